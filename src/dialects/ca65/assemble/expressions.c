/* The operators, and the terms that are ca65's own. */
#include "dialects/ca65/assemble/assemble.h"
#include "syntax/characters.h"
#include "syntax/expression.h"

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

static const Expr *parse_reference(Parser *p) {
    const Token *first = p->token;
    const ScopedName path = ca65_parse_scoped_name(p);
    Symbol *symbol = ca65_mention(p, path);
    if (!symbol) {
        return failed_expression(p);
    }
    /* Debuggers want to know the constants that are addresses. */
    const Instruction *instruction = module_of(p)->instruction;
    if (instruction && (instruction->shape & 0xFF) != '#' && !p->infix[first[-1].kind]) {
        symbol->flags |= SYMBOL_IS_ADDRESS;
    }
    note_name(p, path.token, symbol, REFERENCE_MENTION);
    return ca65_reference(p, path.place, symbol);
}

static const Expr *parse_character(Parser *p) {
    const Token *token = p->token;
    const Text text = token->string->text;
    if (text.size != 1 ||
        (token->kind == TOKEN_STRING && !has_feature(p, FEATURE_LOOSE_CHARACTERS))) {
        report_line_error(p, token_place(p, token), "type",
                          "a number is needed here, not a string");
        return failed_expression(p);
    }
    advance(p);
    return expr_number(p->program, token_place(p, token), byte_code(p, text.data[0], p->command));
}

static bool is_reserved_word(Parser *p, Name *name) {
    if (name->text[0] != '.') {
        return false;
    }
    const Keyword *keyword = keyword_of(p, name);
    return keyword->function || keyword->prefix;
}

const Expr *ca65_parse_term(Parser *p) {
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
