/* Building expression trees. */
#include "program/program.h"

Expr *expr_new(Program *program, ExprKind kind, Place place) {
    Expr *expr = ARENA_NEW(&program->arena, Expr);
    expr->kind = (uint8_t)kind;
    expr->position = place.position;
    expr->span = (uint16_t)place.span;
    return expr;
}

Expr *expr_number(Program *program, Place place, int64_t number) {
    Expr *expr = expr_new(program, EXPR_NUMBER, place);
    expr->number = number;
    return expr;
}

Expr *expr_string(Program *program, Place place, const String *string) {
    Expr *expr = expr_new(program, EXPR_STRING, place);
    expr->string = string;
    return expr;
}

Expr *expr_symbol(Program *program, Place place, Symbol *symbol) {
    Expr *expr = expr_new(program, EXPR_SYMBOL, place);
    expr->symbol = symbol;
    return expr;
}

Expr *expr_unary(Program *program, Place place, Operator op, const Expr *operand) {
    Expr *expr = expr_new(program, EXPR_UNARY, place_through(place, expr_place(operand, 0)));
    expr->op = (uint8_t)op;
    expr->left = operand;
    return expr;
}

Expr *expr_binary(Program *program, Operator op, const Expr *left, const Expr *right) {
    Expr *expr = expr_list(program, left, right);
    expr->kind = EXPR_BINARY;
    expr->op = (uint8_t)op;
    return expr;
}

Expr *expr_list(Program *program, const Expr *first, const Expr *rest) {
    const Place place = place_through(expr_place(first, 0), expr_place(rest ? rest : first, 0));
    Expr *expr = expr_new(program, EXPR_LIST, place);
    expr->left = first;
    expr->right = rest;
    return expr;
}

Expr *expr_builtin(Program *program, Place place, Builtin builtin, const void *data) {
    Expr *expr = expr_new(program, EXPR_BUILTIN, place);
    expr->builtin = builtin;
    expr->data = data;
    return expr;
}

const Expr *expr_argument(const Expr *call, size_t index) {
    const Expr *list = call->data;
    for (; list && index > 0; index--) {
        list = list->right;
    }
    return list ? list->left : NULL;
}

String *string_new(Program *program, Text text) {
    String *string = ARENA_NEW(program->lasting, String);
    string->text = (Text){arena_copy(program->lasting, text.data, text.size), text.size};
    return string;
}
