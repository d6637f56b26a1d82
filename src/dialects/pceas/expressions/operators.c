/* The operators, and the places where the original applies them in its own way. */
#include "dialects/pceas/expressions/expressions.h"

#include "syntax/expression.h"

const OperatorRule pceas_operators[] = {
    {"||", OPERATOR_INFIX, 1, OP_OR},
    {"&&", OPERATOR_INFIX, 2, OP_AND},
    {"==", OPERATOR_INFIX, 6, OP_EQUAL},
    {"<", OPERATOR_PREFIX, RANK_BYTE_OF, OP_LOW_BYTE},
    {">", OPERATOR_PREFIX, RANK_BYTE_OF, OP_HIGH_BYTE},
    [FIRST_OLD_OPERATOR] = {"|", OPERATOR_INFIX, 3, OP_BIT_OR},
    {"^", OPERATOR_INFIX, 4, OP_BIT_XOR},
    {"&", OPERATOR_INFIX, 5, OP_BIT_AND},
    {"=", OPERATOR_INFIX, 6, OP_EQUAL},
    {"!=", OPERATOR_INFIX, 6, OP_NOT_EQUAL},
    {"<>", OPERATOR_INFIX, 6, OP_NOT_EQUAL},
    {"<", OPERATOR_INFIX, 7, OP_LESS},
    {"<=", OPERATOR_INFIX, 7, OP_LESS_OR_EQUAL},
    {">", OPERATOR_INFIX, 7, OP_GREATER},
    {">=", OPERATOR_INFIX, 7, OP_GREATER_OR_EQUAL},
    {"<<", OPERATOR_INFIX, RANK_SHIFT, OP_SHIFT_LEFT},
    {">>", OPERATOR_INFIX, RANK_SHIFT, OP_SHIFT_RIGHT},
    {"+", OPERATOR_INFIX, 10, OP_ADD},
    {"-", OPERATOR_INFIX, 10, OP_SUBTRACT},
    {"*", OPERATOR_INFIX, 11, OP_MULTIPLY},
    {"/", OPERATOR_INFIX, 11, OP_DIVIDE},
    {"%", OPERATOR_INFIX, 11, OP_REMAINDER},
    {"!", OPERATOR_PREFIX, RANK_NOT, OP_NOT},
    {"-", OPERATOR_PREFIX, RANK_FUNCTION, OP_NEGATE},
    {"~", OPERATOR_PREFIX, RANK_FUNCTION, OP_COMPLEMENT},
    {0},
};

/* 0 if no prefix operator or function starts at the token. */
static int prefix_rank(const Parser *p, const Token *token) {
    if (p->prefix[token->kind]) {
        return p->prefix[token->kind]->precedence;
    }
    return pceas_is_builtin(p, token) ? RANK_FUNCTION : 0;
}

static const Expr *report_misapplied(Parser *p, const Token *culprit) {
    const Place place = token_place(p, culprit);
    Message *message =
        report_line_error(p, place, "unsupported", "PCEAS applies this '%.*s' to the wrong value",
                          TEXT_ARGS(token_text(culprit)));
    add_help(p->log, message, "put parentheses round what follows it");
    return expr_new(p->program, EXPR_ERROR, place);
}

/* When a prefix follows an operator that binds at least as tightly, the original applies that
 * operator too early. Before the first value this merely loses it. */
static const Expr *parse_clashing_operators(Parser *p, int rank) {
    const Token *token = p->token;
    const bool is_first = !pceas_of(p)->now.mentions.has_value;
    const OperatorRule *before = is_first ? NULL : p->infix[token[-1].kind];
    if (rank == RANK_BYTE_OF && before && before->precedence > RANK_BYTE_OF) {
        return report_misapplied(p, token - 1);
    }
    const int next = prefix_rank(p, token + 1);
    if (next == 0 || next > rank) {
        return NULL;
    }
    if (!is_first) {
        return report_misapplied(p, token);
    }
    Message *message = report_warning(p->log, token_place(p, advance(p)), "lost-operator",
                                      "PCEAS ignores this '%.*s'", TEXT_ARGS(token_text(token)));
    add_help(p->log, message, "put parentheses round what follows it");
    return parse_subexpression(p, RANK_FUNCTION);
}

static bool starts_shift_count(const Parser *p) {
    const Mentions *mentions = &pceas_of(p)->now.mentions;
    const Token *token = p->token;
    return token != mentions->first_token && token != mentions->shift_count &&
           (token[-1].kind == TOKEN_SHIFT_LEFT || token[-1].kind == TOKEN_SHIFT_RIGHT);
}

/* Only its low five bits count. */
static const Expr *parse_shift_count(Parser *p) {
    pceas_of(p)->now.mentions.shift_count = p->token;
    const Expr *count = parse_subexpression(p, RANK_SHIFT);
    return expr_binary(p->program, OP_BIT_AND, count,
                       expr_number(p->program, expr_place(count, p->origin), 31));
}

const Expr *pceas_parse_operator_term(Parser *p) {
    if (starts_shift_count(p)) {
        return parse_shift_count(p);
    }
    const int rank = prefix_rank(p, p->token);
    if (rank == 0) {
        return NULL;
    }
    const Expr *clash = parse_clashing_operators(p, rank);
    return clash ? clash : pceas_parse_builtin(p);
}
