/* Conditions: comparisons joined by `&&` or `||`, none of which an expression can hold. */
#include "dialects/asar/expressions/expressions.h"

#include "support/limits.h"
#include "syntax/expression.h"

static bool accept_comparison(Parser *p, Operator *op) {
    static const struct {
        int kind;
        Operator op;
    } comparisons[] = {
        {TOKEN_EQUAL, OP_EQUAL},
        {'=', OP_EQUAL},
        {TOKEN_NOT_EQUAL, OP_NOT_EQUAL},
        {'<', OP_LESS},
        {TOKEN_LESS_OR_EQUAL, OP_LESS_OR_EQUAL},
        {'>', OP_GREATER},
        {TOKEN_GREATER_OR_EQUAL, OP_GREATER_OR_EQUAL},
    };
    for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
        if (accept(p, comparisons[i].kind)) {
            *op = comparisons[i].op;
            return true;
        }
    }
    return false;
}

/* A number on its own is true if it is above zero. */
static const Expr *parse_comparison(Parser *p) {
    const bool is_negated = accept(p, '!');
    const Expr *left = parse_expression(p);
    Operator op = is_negated ? OP_LESS_OR_EQUAL : OP_GREATER;
    const Expr *right = !is_negated && accept_comparison(p, &op)
                            ? parse_expression(p)
                            : expr_number(p->program, expr_place(left, p->origin), 0);
    return expr_binary(p->program, op, left, right);
}

/* `&&` and `||` have no ranks: the first comparison that settles the operator after it wins. */
const Expr *asar_parse_condition(Parser *p) {
    const Expr *condition = parse_comparison(p);
    const Expr **last = &condition;
    for (int count = 0; p->token->kind == TOKEN_AND || p->token->kind == TOKEN_OR; count++) {
        const Operator op = advance(p)->kind == TOKEN_AND ? OP_AND : OP_OR;
        Expr *link = expr_binary(p->program, op, *last, parse_comparison(p));
        *last = link;
        last = &link->right;
        if (count == LIMIT_PARENTHESES) {
            report_line_error(p, p->command, "limit", "a condition may have at most %d parts",
                              LIMIT_PARENTHESES);
        }
    }
    return condition;
}

static void skip_settled(Parser *p) {
    for (const int settled = p->token->kind; !at_end(p); advance(p)) {
        if (p->token->kind == (settled == TOKEN_OR ? TOKEN_AND : TOKEN_OR)) {
            report_warning(p->log, token_place(p, p->token), "ignored",
                           "'&&' and '||' have no ranks, so the condition ends before this");
        }
    }
}

bool asar_parse_condition_now(Parser *p) {
    for (int previous = TOKEN_END;; previous = advance(p)->kind) {
        const bool holds = asar_parse_constant_with(p, parse_comparison) != 0;
        const int next = p->token->kind;
        if (next != TOKEN_AND && next != TOKEN_OR) {
            return holds;
        }
        if (previous != TOKEN_END && previous != next) {
            report_line_error(
                p, token_place(p, p->token), "syntax",
                "a condition cannot mix '&&' and '||'; nest two, or use and() and or()");
        }
        if (p->failed || holds == (next == TOKEN_OR)) {
            skip_settled(p);
            return holds;
        }
    }
}
