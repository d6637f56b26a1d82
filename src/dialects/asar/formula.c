#include "dialects/asar/formula.h"

#include "dialects/asar/lines.h"
#include "dialects/asar/scan.h"
#include "dialects/asar/terms.h"
#include "support/limits.h"
#include "syntax/expression.h"

#include <inttypes.h>

// clang-format off
#define OPERATORS(power, product, sum, shift) { \
    {"+",  OPERATOR_PREFIX, PREFIX_LEVEL, OP_PLUS}, \
    {"-",  OPERATOR_PREFIX, PREFIX_LEVEL, OP_NEGATE}, \
    {"~",  OPERATOR_PREFIX, PREFIX_LEVEL, OP_COMPLEMENT}, \
    {"**", OPERATOR_INFIX, power, OP_POWER}, \
    {"*",  OPERATOR_INFIX, product, OP_MULTIPLY}, \
    {"/",  OPERATOR_INFIX, product, OP_DIVIDE}, \
    {"%",  OPERATOR_INFIX, product, OP_REMAINDER}, \
    {"+",  OPERATOR_INFIX, sum, OP_ADD}, \
    {"-",  OPERATOR_INFIX, sum, OP_SUBTRACT}, \
    {"<<", OPERATOR_INFIX, shift, OP_SHIFT_LEFT}, \
    {">>", OPERATOR_INFIX, shift, OP_SHIFT_RIGHT}, \
    {"&",  OPERATOR_INFIX, 1, OP_BIT_AND}, \
    {"|",  OPERATOR_INFIX, 1, OP_BIT_OR}, \
    {"^",  OPERATOR_INFIX, 1, OP_BIT_XOR}, \
    {0}, \
}
// clang-format on

const OperatorRule asar_flat_operators[] = OPERATORS(1, 1, 1, 1);
static const OperatorRule ranked_operators[] = OPERATORS(5, 4, 3, 2);

Calculation asar_calculation(const Parser *p, const Expr *tree) {
    return (Calculation){tree, asar_of(p)->keeps_fractions};
}

const Expr *asar_integer(Parser *p, const Expr *tree) {
    return real_as_integer(p->program, asar_calculation(p, tree));
}

static Formula parse_with(Parser *p, const Expr *(*parse)(Parser *p)) {
    Asar *asar = asar_of(p);
    asar->terms = (Terms){0};
    const Expr *tree = parse(p);
    return (Formula){asar_calculation(p, tree), asar->terms};
}

Formula asar_parse_formula(Parser *p) {
    return parse_with(p, parse_expression);
}

static double value_while_reading(Parser *p, Formula formula, bool allows_addresses) {
    const Expr *tree = formula.calculation.tree;
    if (formula.terms.later) {
        report_line_error(p, expr_place(formula.terms.later, p->origin), "undefined",
                          "'%s' must be defined before it is used here",
                          formula.terms.later->symbol->name->text);
    } else if (formula.terms.has_address && !allows_addresses) {
        report_line_error(p, expr_place(tree, p->origin), "type",
                          "Asar allows only constants here, not the address of a label");
    }
    if (p->failed) {
        return 0;
    }
    Evaluator evaluator = {.program = p->program, .origin = p->origin, .reporting = true};
    const Real real = real_evaluate(&evaluator, formula.calculation);
    if (real.certainty == VALUE_ESTIMATE) {
        /* To read again if it turns out otherwise. */
        number_now(p, real_as_bits(p->program, formula.calculation));
    } else if (real.certainty != VALUE_FINAL) {
        abandon_line(p);
    }
    return real.number;
}

int64_t asar_parse_constant(Parser *p) {
    return real_to_integer(value_while_reading(p, asar_parse_formula(p), false));
}

int64_t asar_parse_any_number(Parser *p) {
    return real_to_integer(value_while_reading(p, asar_parse_formula(p), true));
}

int64_t asar_parse_address(Parser *p, const char *what, int64_t most) {
    const Token *first = p->token;
    const int64_t address = asar_parse_any_number(p);
    if (address < 0 || address > most) {
        report_line_error(p, place_since(p, first), "range",
                          "%s must lie in $0..$%" PRIX64 ", but is %" PRId64, what, (uint64_t)most,
                          address);
        return 0;
    }
    return address;
}

double asar_evaluate_text(Parser *p, Text text) {
    lex_text(p, text, asar_of(p)->reading->source);
    const Formula formula = asar_parse_formula(p);
    expect_end(p);
    return value_while_reading(p, formula, false);
}

void asar_evaluate_range(Parser *p, Text text, int64_t *start, int64_t *end) {
    size_t dots = scan_for(text, 0, '.');
    while (dots < text.size && !text_starts(text_from(text, dots), "..")) {
        dots = scan_for(text, dots + 1, '.');
    }
    if (dots == text.size) {
        report_line_error(p, asar_place(p, text), "syntax", "expected a range: START..END");
        return;
    }
    *start = real_to_integer(asar_evaluate_text(p, text_before(text, dots)));
    if (!p->failed) {
        *end = real_to_integer(asar_evaluate_text(p, text_from(text, dots + 2)));
    }
}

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
        const bool holds = value_while_reading(p, parse_with(p, parse_comparison), false) != 0;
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

static void directive_math(Parser *p, const Directive *directive) {
    (void)directive;
    Asar *asar = asar_of(p);
    const int setting = expect_choice(p, (const char *const[]){"pri", "round", NULL}, "a setting");
    const bool is_on = asar_parse_switch(p);
    if (asar->is_modern) {
        return;
    }
    if (setting == 0) {
        parser_set_operators(p, is_on ? ranked_operators : asar_flat_operators);
    } else {
        asar->keeps_fractions = !is_on;
    }
}

/* 1.91 or 1.9.1 as 10901; -1 if it is neither. */
static int parse_version(Text text) {
    const bool has_two_dots = text.size == 5 && text.data[3] == '.';
    if (text.size != 4U + has_two_dots || text.data[1] != '.') {
        return -1;
    }
    const char digits[] = {text.data[0], text.data[2], text.data[text.size - 1], '\0'};
    if (strspn(digits, "0123456789") != 3) {
        return -1;
    }
    return (digits[0] - '0') * 10000 + (digits[1] - '0') * 100 + (digits[2] - '0');
}

static void directive_version(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    const Text text = asar_take_rest(p);
    const int version = parse_version(text);
    if (version < 0) {
        report_line_error(p, asar_place(p, text), "syntax", "expected a version such as 1.91");
    } else if (version > 10901) {
        report_line_error(p, asar_place(p, text), "unsupported",
                          "Asar %.*s is not supported: trias reads the language of 1.91",
                          TEXT_ARGS(text));
    } else if (!asar_refuses(p, directive, asar->has_begun, "after a file's first statement") &&
               version >= 10900) {
        asar->is_modern = asar->keeps_fractions = true;
        parser_set_operators(p, ranked_operators);
    }
}

const Directive asar_math_directives[] = {
    {"math", directive_math, 0, 0},
    {"asar", directive_version, 0, 0},
    {0},
};
