/* The operators, and the terms that only this language has. */
#include "dialects/native/expressions/expressions.h"
#include "syntax/expression.h"

#include "program/references.h"
#include "syntax/labels.h"
#include <inttypes.h>

enum {
    UNARY = 12
};

// clang-format off
const OperatorRule native_operators[] = {
    {"[",  OPERATOR_INFIX, 14, OP_INDEX},
    {"**", OPERATOR_INFIX_RIGHT, 13, OP_POWER},
    {"+",  OPERATOR_PREFIX, UNARY, OP_PLUS},
    {"-",  OPERATOR_PREFIX, UNARY, OP_NEGATE},
    {"~",  OPERATOR_PREFIX, UNARY, OP_COMPLEMENT},
    {"!",  OPERATOR_PREFIX, UNARY, OP_NOT},
    {"*",  OPERATOR_INFIX, 11, OP_MULTIPLY},
    {"/",  OPERATOR_INFIX, 11, OP_DIVIDE},
    {"%",  OPERATOR_INFIX, 11, OP_REMAINDER},
    {"+",  OPERATOR_INFIX, 10, OP_ADD},
    {"-",  OPERATOR_INFIX, 10, OP_SUBTRACT},
    {"<<", OPERATOR_INFIX, 9, OP_SHIFT_LEFT},
    {">>", OPERATOR_INFIX, 9, OP_SHIFT_RIGHT},
    {"<",  OPERATOR_INFIX, 8, OP_LESS},
    {"<=", OPERATOR_INFIX, 8, OP_LESS_OR_EQUAL},
    {">",  OPERATOR_INFIX, 8, OP_GREATER},
    {">=", OPERATOR_INFIX, 8, OP_GREATER_OR_EQUAL},
    {"==", OPERATOR_INFIX, 7, OP_EQUAL},
    {"!=", OPERATOR_INFIX, 7, OP_NOT_EQUAL},
    {"&",  OPERATOR_INFIX, 6, OP_BIT_AND},
    {"^",  OPERATOR_INFIX, 5, OP_BIT_XOR},
    {"|",  OPERATOR_INFIX, 4, OP_BIT_OR},
    {"&&", OPERATOR_INFIX, 3, OP_AND},
    {"||", OPERATOR_INFIX, 2, OP_OR},
    {"?",  OPERATOR_INFIX_RIGHT, 1, OP_CHOOSE},
    {0},
};
// clang-format on

/* `chain` with its leftmost operand `first` replaced. */
static const Expr *with_first(Program *program, const Expr *chain, const Expr *first,
                              const Expr *other) {
    if (chain == first) {
        return other;
    }
    return expr_binary(program, chain->op, with_first(program, chain->left, first, other),
                       chain->right);
}

/* `readings` is the list of the loose reading and the tight one. */
static void compare_readings(Program *program, Place place, const void *data) {
    const Expr *readings = data;
    const Value loose = evaluate_number(program, readings->left);
    const Value tight = evaluate_number(program, readings->right);
    spend_work(program->log, place, 1);
    if (value_known(loose) && value_known(tight) && loose.number != tight.number) {
        const char sign = readings->left->op == OP_LOW_BYTE    ? '<'
                          : readings->left->op == OP_HIGH_BYTE ? '>'
                                                               : '^';
        Message *message = report_warning(program->log, place, "byte-operator",
                                          "'%c' takes everything to its right and gives %" PRId64
                                          "; binding tightly it would give %" PRId64,
                                          sign, loose.number, tight.number);
        add_help(program->log, message, "add parentheses: %c(a+b) or (%ca)+b", sign, sign);
    }
}

NOT_INLINED static const Expr *parse_byte_operator(Parser *p) {
    Program *program = p->program;
    const Operator op = p->token->kind == '<'   ? OP_LOW_BYTE
                        : p->token->kind == '>' ? OP_HIGH_BYTE
                                                : OP_THIRD_BYTE;
    const Place place = token_place(p, advance(p));
    const Expr *first = parse_subexpression(p, UNARY);
    const Expr *all = parse_operators(p, first, 0);
    const Expr *loose = expr_unary(program, place, op, all);
    if (all != first && !p->failed) {
        const Expr *tight = with_first(program, all, first, expr_unary(program, place, op, first));
        program_add_check(program, expr_place(loose, p->origin), compare_readings,
                          expr_list(program, loose, tight));
    }
    return loose;
}

/* Signs with nothing to apply to are a label, and so are those that start `sta + +1`. */
NOT_INLINED static bool at_anonymous_label(Parser *p) {
    const Token *first = p->token;
    const Token *after = first + token_run_length(first);
    if (after->kind == TOKEN_END || after->kind == ',' || token_closes(after)) {
        return true;
    }
    if (p->nesting > 1 || first[-1].kind != TOKEN_NAME ||
        !keyword_of(p, first[-1].name)->mnemonic) {
        return false;
    }
    if (after > first + 1 && after->kind == TOKEN_NUMBER) {
        Message *message = report_line_error(p, token_place(p, first), "syntax",
                                             "these signs could be a label or arithmetic");
        add_help(p->log, message, "for a label plus 1 write '(+)+1'");
    }
    return !p->failed && (after->kind == '+' || after->kind == '-');
}

/* `2**` and `2**-1` multiply by the statement's address, so a power is told by what follows. */
const char *native_lex_power(Lexer *lexer, const char *start, Token *token) {
    (void)lexer;
    if (start[1] != '*') {
        return NULL;
    }
    const char *next = skip_blanks(start + 2);
    const bool is_signed =
        (*next == '-' || *next == '+') && next > start + 2 && skip_blanks(next + 1) == next + 1;
    const bool starts_value = ascii_is_word(*next) || (*next && strchr("$([~@.'", *next)) ||
                              (next[0] == ':' && next[1] == ':');
    token->kind = is_signed || starts_value ? TOKEN_POWER : '*';
    return start + (token->kind == TOKEN_POWER ? 2 : 1);
}

/* In `**2` the first star is the statement's address, and the second is left as the operator. */
RARE static const Expr *parse_address_times(Parser *p) {
    p->token->kind = '*';
    return expr_here(p, token_place(p, p->token));
}

const Expr *native_parse_term(Parser *p) {
    const uint8_t kind = p->token->kind;
    if (kind == TOKEN_NAME) {
        return NULL;
    }
    if (kind == TOKEN_NUMBER) {
        return p->token[1].kind == '.' && native_at_fraction(p) ? native_parse_fraction(p) : NULL;
    }
    if (kind == '[') {
        return native_parse_list(p);
    }
    if (kind == TOKEN_POWER) {
        return parse_address_times(p);
    }
    if (kind == '<' || kind == '>' || kind == '^') {
        return parse_byte_operator(p);
    }
    if (token_is_sign(p->token) && at_anonymous_label(p)) {
        const Token *first = p->token;
        Symbol *label = parse_anonymous_label(p, scope_for(p, first, p->program->symbols.root));
        reference_add(p->program, label, place_since(p, first));
        return expr_symbol(p->program, place_since(p, first), label);
    }
    return NULL;
}
