#include "syntax/expression.h"

#include "link/ranges.h"
#include "program/guesses.h"
#include "program/values.h"
#include "support/limits.h"
#include "syntax/characters.h"
#include "syntax/literals.h"

static const Expr *error_node(Parser *p) {
    return expr_new(p->program, EXPR_ERROR, token_place(p, p->token));
}

const Expr *expr_here(Parser *p, Place place) {
    Expr *expr = expr_new(p->program, EXPR_ADDRESS, place);
    expr->item = p->statement_item < p->program->items.count ? p->statement_item
                                                             : program_add_mark(p->program, place);
    return expr;
}

const Expr *expr_indirect_reference(Parser *p, Place place, Symbol *symbol) {
    const Symbol *meant = symbol_resolve(p->program, symbol);
    if (meant->kind != SYMBOL_VARIABLE) {
        return expr_symbol(p->program, place, symbol);
    }
    symbol->flags |= meant != symbol ? SYMBOL_TOOK_VARIABLE : 0;
    return expr_symbol(p->program, place, meant->target);
}

const Expr *parse_call_arguments(Parser *p, size_t *count) {
    const Expr *list = NULL;
    const Expr **tail = &list;
    *count = 0;
    if (expect(p, '(') && !accept(p, ')')) {
        do {
            Expr *entry = expr_list(p->program, parse_subexpression(p, 0), NULL);
            *tail = entry;
            tail = &entry->right;
            ++*count;
        } while (accept(p, ','));
        expect(p, ')');
    }
    return list;
}

const Expr *parse_builtin_arguments(Parser *p, const Function *function) {
    const Token *word = p->token - 1;
    size_t count = 0;
    const uint32_t first_reference = p->program->references.all.count;
    const Expr *arguments = parse_call_arguments(p, &count);
    references_take_as_numbers(p->program, first_reference);
    const Place place = place_since(p, word);
    if (count < function->least_arguments || count > function->most_arguments) {
        const bool is_short = count < function->least_arguments;
        const int bound = is_short ? function->least_arguments : function->most_arguments;
        const bool is_exact = function->least_arguments == function->most_arguments;
        report_line_error(p, place, "arguments", "'%s' takes %s%d argument%s, not %zu",
                          function->name,
                          is_exact   ? ""
                          : is_short ? "at least "
                                     : "at most ",
                          bound, PLURAL(bound), count);
    }
    return p->failed ? error_node(p)
                     : expr_builtin(p->program, place, function->evaluate, arguments);
}

NOT_INLINED static const Expr *parse_builtin(Parser *p, const Function *function) {
    advance(p)->name->called_builtin = true;
    return (function->parse ? function->parse : parse_builtin_arguments)(p, function);
}

static const Expr *parse_parameter(Parser *p) {
    for (size_t i = 0; i < p->parameter_count; i++) {
        if (p->parameters[2 * i].name == p->token->name) {
            Expr *expr = expr_new(p->program, EXPR_PARAMETER, token_place(p, advance(p)));
            expr->number = (int64_t)i;
            return expr;
        }
    }
    return NULL;
}

static INLINED const Expr *parse_reference(Parser *p) {
    const Token *first = p->token;
    Symbol *symbol = p->dialect->parse_symbol(p);
    if (p->failed || !symbol) {
        return error_node(p);
    }
    const Expr *reference = expr_reference(p, place_since(p, first), symbol);
    if (p->token->kind != '(') {
        return reference;
    }
    size_t count = 0;
    const Expr *arguments = parse_call_arguments(p, &count);
    Expr *call = expr_new(p->program, EXPR_CALL, place_since(p, first));
    symbol->flags |= SYMBOL_IS_CALLED;
    call->left = reference;
    call->right = arguments;
    return call;
}

static const Expr *parse_name(Parser *p) {
    const Token *word = p->token;
    const Expr *parameter = parse_parameter(p);
    if (parameter) {
        return parameter;
    }
    const bool may_be_function = word[1].kind == '(' || token_is_dotted(word);
    const Function *function = may_be_function ? keyword_of(p, word->name)->function : NULL;
    return function && !word->name->hides_builtin ? parse_builtin(p, function) : parse_reference(p);
}

const Expr *parse_number_token(Parser *p) {
    const Token *token = advance(p);
    Expr *expr = expr_number(p->program, token_place(p, token), token->number);
    expr->radix = token->radix;
    expr->digits = token->digits;
    return expr;
}

/* One character is mapped here, where the character map is still the right one. */
NOT_INLINED static const Expr *parse_quoted(Parser *p) {
    const Token *token = advance(p);
    const Place place = token_place(p, token);
    Text rest = token->string->text;
    int64_t code = 0;
    uint32_t character = 0;
    const bool is_wide = rest.size > 1 && utf8_decode(rest, &character) == rest.size;
    if (rest.size == 0 || !character_take(p, &rest, &code) || rest.size > 0) {
        if (is_wide && token->kind == TOKEN_CHARACTER) {
            report_line_error(p, place, "range",
                              "the character U+%04X needs a code from the character map",
                              (unsigned)character);
        }
        return expr_string(p->program, place, token->string);
    }
    if (token->kind == TOKEN_CHARACTER) {
        character_check_given(p, *token->string->text.data, place);
    }
    if (token->kind == TOKEN_CHARACTER) {
        return expr_number(p->program, place, code);
    }
    String *string = ARENA_NEW(p->program->lasting, String);
    *string = (String){.text = token->string->text, .character = code, .is_character = true};
    return expr_string(p->program, place, string);
}

/* The node is copied so that it can take in the parentheses without changing a shared one. */
NOT_INLINED static const Expr *parse_parentheses(Parser *p) {
    const Token *open = advance(p);
    const Expr *inner = parse_subexpression(p, 0);
    if (!expect(p, ')') || (inner->kind != EXPR_BINARY && inner->kind != EXPR_UNARY)) {
        return inner;
    }
    const Place place = place_since(p, open);
    Expr *whole = expr_new(p->program, EXPR_ERROR, place);
    *whole = *inner;
    whole->position = place.position;
    whole->span = (uint16_t)place.span;
    return whole;
}

static const Expr *parse_term(Parser *p) {
    const Token *token = p->token;
    const Expr *own = p->dialect->parse_term ? p->dialect->parse_term(p) : NULL;
    if (own) {
        return own;
    }
    const OperatorRule *prefix =
        token_is_dotted(token) ? keyword_of(p, token->name)->prefix : p->prefix[token->kind];
    if (prefix) {
        const Place place = token_place(p, advance(p));
        return expr_unary(p->program, place, prefix->op,
                          parse_subexpression(p, prefix->precedence));
    }
    switch (token->kind) {
    case TOKEN_NAME:
        return parse_name(p);
    case TOKEN_SCOPE:
        return parse_reference(p);
    case TOKEN_NUMBER:
        return parse_number_token(p);
    case TOKEN_STRING:
    case TOKEN_CHARACTER:
        return parse_quoted(p);
    case '(':
        return parse_parentheses(p);
    case '*':
        return expr_here(p, token_place(p, advance(p)));
    default:
        report_expected(p, "a value");
        return error_node(p);
    }
}

/* After a value, `%10` is the remainder by ten. */
static bool is_percent_number(const Token *token) {
    return token->kind == TOKEN_NUMBER && token->length > 0 && token->text[0] == '%' &&
           !(token->flags & TOKEN_ARGUMENT);
}

static INLINED const OperatorRule *infix_at(Parser *p) {
    const Token *token = p->token;
    if (token->kind == TOKEN_NAME || token->kind == TOKEN_NUMBER) {
        return token_is_dotted(token)     ? keyword_of(p, token->name)->infix
               : is_percent_number(token) ? p->infix['%']
                                          : NULL;
    }
    return p->infix[token->kind];
}

static void take_infix(Parser *p) {
    Token *token = p->token;
    if (!is_percent_number(token)) {
        advance(p);
        return;
    }
    token->text++;
    token->length--;
    lex_number(&p->lexer, token->text, token);
}

NOT_INLINED static const Expr *parse_index(Parser *p, const Expr *list) {
    Expr *element = expr_binary(p->program, OP_INDEX, list, parse_subexpression(p, 0));
    element->span = (uint16_t)place_through(expr_place(list, 0), token_place(p, p->token)).span;
    expect(p, ']');
    return element;
}

const Expr *parse_operators(Parser *p, const Expr *left, int precedence) {
    for (const OperatorRule *rule = infix_at(p); rule && rule->precedence > precedence;
         rule = infix_at(p)) {
        take_infix(p);
        if (rule->op == OP_INDEX) {
            left = parse_index(p, left);
            continue;
        }
        const Expr *chosen = NULL;
        if (rule->op == OP_CHOOSE) {
            chosen = parse_subexpression(p, 0);
            expect(p, ':');
        }
        const Expr *right =
            parse_subexpression(p, rule->precedence - (rule->position == OPERATOR_INFIX_RIGHT));
        left = expr_binary(p->program, rule->op, left,
                           chosen ? expr_list(p->program, chosen, right) : right);
    }
    return left;
}

const Expr *parse_subexpression(Parser *p, int precedence) {
    p->terms = p->nesting ? p->terms + 1 : 1;
    if (p->nesting > LIMIT_PARENTHESES) {
        report_line_error(p, token_place(p, p->token), "limit",
                          "the expression nests more than %d deep", LIMIT_PARENTHESES);
    } else if (p->terms > LIMIT_EXPRESSION_TERMS) {
        report_line_error(p, token_place(p, p->token), "limit",
                          "the expression has more than %d terms", LIMIT_EXPRESSION_TERMS);
    }
    p->nesting++;
    const Expr *term = parse_term(p);
    const bool is_alone = at_end(p) || p->token->kind == ',';
    const Expr *expr = is_alone ? term : parse_operators(p, term, precedence);
    p->nesting--;
    return expr;
}

const Expr *parse_expression(Parser *p) {
    const Expr *expr = parse_subexpression(p, 0);
    return p->failed ? error_node(p) : expr;
}

Value value_now(Parser *p, const Expr *expr) {
    return guess_value(p->program, expr, p->origin, false);
}

Value truth_now(Parser *p, const Expr *expr) {
    return guess_value(p->program, expr, p->origin, true);
}

Value number_now(Parser *p, const Expr *expr) {
    const Value value = value_now(p, expr);
    if (value.type == VALUE_NUMBER) {
        return value;
    }
    Evaluator evaluator = {.program = p->program, .origin = p->origin, .reporting = !p->failed};
    const Value number = value_as_number(&evaluator, expr, value);
    if (!value_known(number)) {
        abandon_line(p);
    }
    return number;
}

bool parse_number_now(Parser *p, const char *what, int64_t least, int64_t most, int64_t *number) {
    const Expr *expr = parse_expression(p);
    const Value value = number_now(p, expr);
    if (!value_known(value) || !check_range(p->log, expr_place(expr, p->origin), what, value.number,
                                            (Range){least, most})) {
        return false;
    }
    *number = value.number;
    return true;
}

const String *parse_string_now(Parser *p, const char *what) {
    if (p->token->kind == TOKEN_CHARACTER) {
        return advance(p)->string;
    }
    const Expr *expr = parse_expression(p);
    const Value value = value_now(p, expr);
    if (value_known(value) && value.type != VALUE_STRING) {
        report_line_error(p, expr_place(expr, p->origin), "type", "%s must be a string", what);
    }
    return value.type == VALUE_STRING ? value.string : NULL;
}

const List *parse_list_now(Parser *p, const char *what) {
    const Expr *expr = parse_expression(p);
    const Value value = value_now(p, expr);
    if (value_known(value) && value.type != VALUE_LIST) {
        report_line_error(p, expr_place(expr, p->origin), "type", "%s must be a list", what);
    }
    return value.type == VALUE_LIST && value.list->certainty <= VALUE_ESTIMATE ? value.list : NULL;
}

static Value length_of(Evaluator *evaluator, const Expr *call) {
    const Value list = evaluate_part(evaluator, call->data);
    if (list.type != VALUE_LIST && value_known(list)) {
        return report_failure(evaluator, call, "type", "a list is needed here, not %s",
                              value_type_name(list));
    }
    return value_known(list) ? value_of(list.list->count, list.certainty) : list;
}

uint32_t list_length_now(Parser *p, const Expr **list) {
    const Place place = expr_place(*list, p->origin);
    *list = expr_shared(p->program, intern(p, "the list"), *list, place);
    return (uint32_t)value_now(p, expr_builtin(p->program, place, length_of, *list)).number;
}

const Expr *expr_element(Parser *p, const Expr *list, uint32_t index) {
    spend_work(p->log, p->command, 20);
    return expr_binary(p->program, OP_INDEX, list,
                       expr_number(p->program, expr_place(list, 0), index));
}
