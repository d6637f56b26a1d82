#include "dialects/ca65/terms.h"

#include "dialects/ca65/matching.h"
#include "dialects/ca65/operands.h"
#include "dialects/ca65/rewrite.h"
#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "syntax/expression.h"

enum {
    CA65_VERSION = 0x320, /* what 2.19 reports */
};

/* A dotted spelling follows its sign; matching.c relies on that. */
const OperatorRule ca65_operators[] = {
    {"!", OPERATOR_PREFIX, 1, OP_NOT},
    {".not", OPERATOR_PREFIX, 1, OP_NOT},
    {"||", OPERATOR_INFIX, 2, OP_OR},
    {".or", OPERATOR_INFIX, 2, OP_OR},
    {"&&", OPERATOR_INFIX, 3, OP_AND},
    {".and", OPERATOR_INFIX, 3, OP_AND},
    {".xor", OPERATOR_INFIX, 3, OP_XOR},
    {"=", OPERATOR_INFIX, 4, OP_EQUAL},
    {"<>", OPERATOR_INFIX, 4, OP_NOT_EQUAL},
    {"<", OPERATOR_INFIX, 4, OP_LESS},
    {">", OPERATOR_INFIX, 4, OP_GREATER},
    {"<=", OPERATOR_INFIX, 4, OP_LESS_OR_EQUAL},
    {">=", OPERATOR_INFIX, 4, OP_GREATER_OR_EQUAL},
    {"+", OPERATOR_INFIX, 5, OP_ADD},
    {"-", OPERATOR_INFIX, 5, OP_SUBTRACT},
    {"|", OPERATOR_INFIX, 5, OP_BIT_OR},
    {".bitor", OPERATOR_INFIX, 5, OP_BIT_OR},
    {"*", OPERATOR_INFIX, 6, OP_MULTIPLY},
    {"/", OPERATOR_INFIX, 6, OP_DIVIDE},
    {".mod", OPERATOR_INFIX, 6, OP_REMAINDER},
    {"&", OPERATOR_INFIX, 6, OP_BIT_AND},
    {".bitand", OPERATOR_INFIX, 6, OP_BIT_AND},
    {"^", OPERATOR_INFIX, 6, OP_BIT_XOR},
    {".bitxor", OPERATOR_INFIX, 6, OP_BIT_XOR},
    {"<<", OPERATOR_INFIX, 6, OP_SHIFT_LEFT},
    {".shl", OPERATOR_INFIX, 6, OP_SHIFT_LEFT},
    {">>", OPERATOR_INFIX, 6, OP_SHIFT_RIGHT_UNSIGNED},
    {".shr", OPERATOR_INFIX, 6, OP_SHIFT_RIGHT_UNSIGNED},
    {"+", OPERATOR_PREFIX, 7, OP_PLUS},
    {"-", OPERATOR_PREFIX, 7, OP_NEGATE},
    {"~", OPERATOR_PREFIX, 7, OP_COMPLEMENT},
    {".bitnot", OPERATOR_PREFIX, 7, OP_COMPLEMENT},
    {"<", OPERATOR_PREFIX, 7, OP_LOW_BYTE},
    {">", OPERATOR_PREFIX, 7, OP_HIGH_BYTE},
    {"^", OPERATOR_PREFIX, 7, OP_THIRD_BYTE},
    {0},
};

static const Expr *failure(Parser *p) {
    return expr_new(p->program, EXPR_ERROR, NOWHERE);
}

/* The function's name is the token before its arguments. */
static const Token *open_call(Parser *p) {
    const Token *name = p->token - 1;
    expect(p, '(');
    return name;
}

static const Expr *close_call(Parser *p, const Token *name, int64_t result) {
    return expect(p, ')') ? expr_number(p->program, place_since(p, name), result) : failure(p);
}

static const Expr *parse_sole_argument(Parser *p) {
    expect(p, '(');
    const Expr *argument = parse_subexpression(p, 0);
    expect(p, ')');
    return argument;
}

static const Expr *parse_byte_of(Parser *p, Operator op) {
    const Token *name = p->token - 1;
    const Expr *argument = parse_sole_argument(p);
    return expr_unary(p->program, place_since(p, name), op, argument);
}

static const Expr *function_low_byte(Parser *p, const Function *function) {
    (void)function;
    return parse_byte_of(p, OP_LOW_BYTE);
}

static const Expr *function_high_byte(Parser *p, const Function *function) {
    (void)function;
    return parse_byte_of(p, OP_HIGH_BYTE);
}

static const Expr *function_bank_byte(Parser *p, const Function *function) {
    (void)function;
    return parse_byte_of(p, OP_THIRD_BYTE);
}

static const Expr *parse_word_of(Parser *p, int shift) {
    const Token *name = p->token - 1;
    const Expr *word = parse_sole_argument(p);
    const Place place = place_since(p, name);
    word = expr_binary(p->program, OP_SHIFT_RIGHT_UNSIGNED, word,
                       expr_number(p->program, place, shift));
    word = expr_binary(p->program, OP_BIT_AND, word, expr_number(p->program, place, UINT16_MAX));
    return ca65_study(p, word).is_literal ? word : ca65_sized(p, word, ADDRESS_ABSOLUTE);
}

static const Expr *function_low_word(Parser *p, const Function *function) {
    (void)function;
    return parse_word_of(p, 0);
}

static const Expr *function_high_word(Parser *p, const Function *function) {
    (void)function;
    return parse_word_of(p, 16);
}

static Value evaluate_bank(Evaluator *evaluator, const Expr *call) {
    (void)evaluator;
    const BankQuery *query = call->data;
    return query->bank;
}

static const Expr *function_bank(Parser *p, const Function *function) {
    (void)function;
    const Token *name = p->token - 1;
    BankQuery *query = ARENA_NEW(&p->program->arena, BankQuery);
    query->address = parse_sole_argument(p);
    query->place = place_since(p, name);
    query->bank = value_of(0, VALUE_UNKNOWN);
    *VECTOR_PUSH(p->program->memory, ca65_of(p)->bank_queries) = query;
    return expr_builtin(p->program, query->place, evaluate_bank, query);
}

static const Expr *function_const(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const Study study = ca65_study(p, parse_subexpression(p, 0));
    return close_call(p, name, is_constant(&study));
}

bool ca65_test_defined(Parser *p) {
    const Path path = ca65_parse_path(p);
    Symbol *symbol = ca65_find_symbol(p, path);
    if (!symbol || is_defined(symbol, ca65_traits(p, symbol))) {
        return symbol != NULL;
    }
    const Symbol *outer = path.scope ? NULL : ca65_outer_definition(p, symbol);
    if (outer && outer->kind != SYMBOL_ALIAS && symbol->kind == SYMBOL_UNDEFINED) {
        Message *message =
            report_warning(p->log, path.place, "hidden-symbol",
                           "'%s' counts as undefined, because this scope has used the name already",
                           path.name->text);
        add_help(p->log, message, "name it with its scope, as in '::%s'", path.name->text);
    }
    return false;
}

bool ca65_test_referenced(Parser *p) {
    const Traits *traits = ca65_traits_if_any(p, ca65_find_symbol(p, ca65_parse_path(p)));
    return traits && traits->is_referenced;
}

static const Expr *function_defined(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    return close_call(p, name, ca65_test_defined(p));
}

static const Expr *function_referenced(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    return close_call(p, name, ca65_test_referenced(p));
}

static const Expr *function_defined_macro(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const Token *word = expect_name(p, "a macro's name");
    return close_call(p, name, word && word->name->macro);
}

static const Expr *function_is_mnemonic(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const Token *word = expect_name(p, "a name");
    /* ca65 misses the first mnemonic of its table. */
    return close_call(p, name,
                      word && !word->name->macro && ca65_mnemonic(p, word) &&
                          !token_is_word(word, "adc"));
}

static const Expr *function_address_size(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const Path path = ca65_parse_path(p);
    const Traits *traits = ca65_traits_if_any(p, ca65_find_symbol(p, path));
    if (!traits && path.name) {
        report_line_error(p, path.place, "undefined", "'%s' is not defined yet", path.name->text);
    }
    return close_call(p, name, traits ? traits->size : 0);
}

static const Expr *function_sizeof(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const Path path = ca65_parse_path(p);
    const Traits *scope = ca65_traits_if_any(p, ca65_find_scope(p, path));
    const Traits *label = ca65_traits_if_any(p, ca65_find_symbol(p, path));
    const int64_t bytes = scope ? scope->scope_bytes : label ? label->bytes : UNSET;
    if (bytes == UNSET && path.name) {
        add_help(p->log,
                 report_line_error(p, path.place, "undefined", "the size of '%s' is not known here",
                                   path.name->text),
                 "a label, scope or struct has a size once it is complete");
    }
    return close_call(p, name, bytes);
}

static const Expr *function_count(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const TokenRange list = ca65_take_token_list(p, ')');
    return close_call(p, name, list.end - list.first);
}

static const Expr *function_blank(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const TokenRange list = ca65_take_token_list(p, ')');
    return close_call(p, name, list.first == list.end);
}

static const Expr *parse_match(Parser *p, bool is_exact) {
    const Token *name = open_call(p);
    const TokenRange first = ca65_take_token_list(p, ',');
    expect(p, ',');
    const TokenRange second = ca65_take_token_list(p, ')');
    return close_call(p, name, ca65_lists_match(p, first, second, is_exact));
}

static const Expr *function_match(Parser *p, const Function *function) {
    (void)function;
    return parse_match(p, false);
}

static const Expr *function_exact_match(Parser *p, const Function *function) {
    (void)function;
    return parse_match(p, true);
}

static const Expr *function_strlen(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const String *string = ca65_expect_string(p, "a string");
    return close_call(p, name, string ? (int64_t)string->text.size : 0);
}

static const Expr *function_strat(Parser *p, const Function *function) {
    (void)function;
    const Token *name = open_call(p);
    const String *string = ca65_expect_string(p, "a string");
    int64_t index;
    if (!expect(p, ',') || !string ||
        !ca65_constant_in(p, parse_subexpression(p, 0), "the index",
                          (Range){0, (int64_t)string->text.size - 1}, &index)) {
        return failure(p);
    }
    return close_call(p, name, module_of(p)->characters[(uint8_t)string->text.data[index]]);
}

static const Expr *variable_cpu(Parser *p, const Function *function) {
    (void)function;
    return expr_number(p->program, token_place(p, p->token - 1), module_of(p)->processor->code);
}

static const Expr *variable_version(Parser *p, const Function *function) {
    (void)function;
    return expr_number(p->program, token_place(p, p->token - 1), CA65_VERSION);
}

static const Expr *variable_register_bits(Parser *p, const Function *function) {
    (void)function;
    return expr_number(p->program, token_place(p, p->token - 1), 8);
}

/* The same input must give the same bytes, so the clock is never read. */
static const Expr *variable_time(Parser *p, const Function *function) {
    (void)function;
    const Place place = token_place(p, p->token - 1);
    const char *epoch = job_variable(p->program->job, "SOURCE_DATE_EPOCH");
    int64_t time;
    if (epoch && ca65_read_number(epoch, &time)) {
        return expr_number(p->program, place, time);
    }
    add_help(p->log,
             report_line_error(p, place, "unsupported", "'.time' would make each build differ"),
             "set SOURCE_DATE_EPOCH to the number that it should give");
    return failure(p);
}

const Function ca65_functions[] = {
    {".lobyte", .parse = function_low_byte},
    {".hibyte", .parse = function_high_byte},
    {".bankbyte", .parse = function_bank_byte},
    {".loword", .parse = function_low_word},
    {".hiword", .parse = function_high_word},
    {".min", 2, 2, .evaluate = ca65_minimum},
    {".max", 2, 2, .evaluate = ca65_maximum},
    {".bank", .parse = function_bank},
    {".const", .parse = function_const},
    {".def", .parse = function_defined},
    {".defined", .parse = function_defined},
    {".ref", .parse = function_referenced},
    {".referenced", .parse = function_referenced},
    {".definedmacro", .parse = function_defined_macro},
    {".ismnem", .parse = function_is_mnemonic},
    {".ismnemonic", .parse = function_is_mnemonic},
    {".addrsize", .parse = function_address_size},
    {".sizeof", .parse = function_sizeof},
    {".blank", .parse = function_blank},
    {".tcount", .parse = function_count},
    {".match", .parse = function_match},
    {".xmatch", .parse = function_exact_match},
    {".strlen", .parse = function_strlen},
    {".strat", .parse = function_strat},
    {".cpu", .parse = variable_cpu},
    {".version", .parse = variable_version},
    {".asize", .parse = variable_register_bits},
    {".isize", .parse = variable_register_bits},
    {".time", .parse = variable_time},
    {".left", .parse = ca65_token_function},
    {".right", .parse = ca65_token_function},
    {".mid", .parse = ca65_token_function},
    {".concat", .parse = ca65_token_function},
    {".ident", .parse = ca65_token_function},
    {".string", .parse = ca65_token_function},
    {".sprintf", .parse = ca65_token_function},
    {0},
};

Symbol *ca65_parse_symbol(Parser *p) {
    return ca65_mention(p, ca65_parse_path(p));
}

static const Expr *parse_reference(Parser *p) {
    const Token *first = p->token;
    const Path path = ca65_parse_path(p);
    Symbol *symbol = ca65_mention(p, path);
    if (!symbol) {
        return failure(p);
    }
    /* Debuggers want to know the constants that are addresses. */
    const Instruction *instruction = ca65_of(p)->instruction;
    if (instruction && (instruction->shape & 0xFF) != '#' && !p->infix[first[-1].kind]) {
        symbol->flags |= SYMBOL_IS_ADDRESS;
    }
    return ca65_reference(p, path.place, symbol);
}

static const Expr *parse_character(Parser *p) {
    const Token *token = p->token;
    const Text text = token->string->text;
    if (text.size != 1 ||
        (token->kind == TOKEN_STRING && !has_feature(p, FEATURE_LOOSE_CHARACTERS))) {
        report_line_error(p, token_place(p, token), "type",
                          "a number is needed here, not a string");
        return failure(p);
    }
    advance(p);
    return expr_number(p->program, token_place(p, token),
                       module_of(p)->characters[(uint8_t)text.data[0]]);
}

static bool is_reserved_word(Parser *p, Name *name) {
    if (name->text[0] != '.') {
        return false;
    }
    const Keyword *keyword = keyword_of(p, name);
    return keyword->function || keyword->prefix;
}

const Expr *ca65_parse_term(Parser *p) {
    if (ca65_of(p)->reads_config) {
        return ca65_parse_config_term(p);
    }
    switch (p->token->kind) {
    case TOKEN_NAME:
        return is_reserved_word(p, p->token->name) ? NULL : parse_reference(p);
    case TOKEN_SCOPE:
        return parse_reference(p);
    case TOKEN_STRING:
    case TOKEN_CHARACTER:
        return parse_character(p);
    case '*':
        return ca65_star(p, token_place(p, advance(p)));
    default:
        return own_kind(p->token) == OWN_UNNAMED_LABEL ? ca65_unnamed_reference(p, advance(p))
                                                       : NULL;
    }
}
