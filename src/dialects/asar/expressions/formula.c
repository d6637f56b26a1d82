/* Parsing expressions under either mode of arithmetic, and taking their values while reading. */
#include "dialects/asar/expressions/expressions.h"

#include <inttypes.h>
#include <math.h>

#include "dialects/asar/common/common.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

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

/* As in !assembler_ver. */
enum {
    FIRST_MODERN_VERSION = 10900,
    LAST_KNOWN_VERSION = 10901,
};

/* `tree` under the present rule for fractions. */
static Calculation asar_calculation(const Parser *p, const Expr *tree) {
    return (Calculation){tree, asar_of(p)->keeps_fractions};
}

const Expr *asar_integer(Parser *p, const Expr *tree) {
    return real_as_integer(p->program, asar_calculation(p, tree));
}

/* By a shift, a division or a function. */
static bool may_take_high_byte(const Token *first, const Token *end) {
    for (const Token *token = first; token < end; token++) {
        if (token->kind == TOKEN_SHIFT_RIGHT || token->kind == '/' ||
            (token->kind == TOKEN_NAME && token[1].kind == '(')) {
            return true;
        }
    }
    return false;
}

static bool works_on_bits(const Expr *tree) {
    return tree->kind == EXPR_BINARY &&
           (tree->op == OP_BIT_OR || tree->op == OP_SHIFT_LEFT || tree->op == OP_SHIFT_RIGHT);
}

/* Most expressions have their final value at once. The tree of such a one gives way to a number. */
static const Expr *fold(Parser *p, Calculation calculation, const TreeMark *mark) {
    Program *program = p->program;
    const Real real = real_evaluate(&(Evaluator){.program = program}, calculation);
    const int64_t number = real_to_integer(real.number);
    if (real.certainty != VALUE_FINAL || (double)number != real.number || number == INT64_MAX ||
        (number == 0 && signbit(real.number))) {
        return calculation.tree;
    }
    const Place place = expr_place(calculation.tree, p->origin);
    asar_drop_trees(p, mark);
    return expr_number(program, place, number);
}

static Formula parse_with(Parser *p, const Expr *(*parse)(Parser *p)) {
    Asar *asar = asar_of(p);
    const Token *first = p->token;
    asar->terms = (Terms){0};
    const Expr *tree = parse(p);
    if (asar->terms.address && may_take_high_byte(first, p->token)) {
        asar->terms.address->dialect_flags |= SYMBOL_IS_SPLIT;
    }
    return (Formula){asar_calculation(p, tree), asar->terms, works_on_bits(tree)};
}

Formula asar_parse_formula(Parser *p) {
    const TreeMark mark = asar_mark_trees(p);
    Formula formula = parse_with(p, parse_expression);
    const Expr *tree = formula.calculation.tree;
    if (tree->kind != EXPR_NUMBER && tree->kind != EXPR_SYMBOL && !formula.terms.later) {
        formula.calculation.tree = fold(p, formula.calculation, &mark);
    }
    return formula;
}

static double value_while_reading(Parser *p, Formula formula, bool allows_addresses) {
    const Expr *tree = formula.calculation.tree;
    if (formula.terms.later) {
        report_line_error(p, expr_place(formula.terms.later, p->origin), "undefined",
                          "'%s' must be defined before it is used here",
                          formula.terms.later->symbol->name->text);
    } else if (formula.terms.address && !allows_addresses) {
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

double asar_parse_constant_with(Parser *p, const Expr *(*parse)(Parser *p)) {
    const TreeMark mark = asar_mark_trees(p);
    const double value = value_while_reading(p, parse_with(p, parse), false);
    asar_drop_trees(p, &mark);
    return value;
}

int64_t asar_parse_constant(Parser *p) {
    return real_to_integer(asar_parse_constant_with(p, parse_expression));
}

int64_t asar_parse_address(Parser *p, const char *what, int64_t most) {
    const Token *first = p->token;
    const int64_t address = real_to_integer(value_while_reading(p, asar_parse_formula(p), true));
    if (address < 0 || address > most) {
        report_line_error(p, place_since(p, first), "range",
                          "%s must lie in $0..$%" PRIX64 ", but is %" PRId64, what, (uint64_t)most,
                          address);
        return 0;
    }
    return address;
}

int64_t asar_parse_value_so_far(Parser *p) {
    const Formula formula = asar_parse_formula(p);
    return formula.terms.later ? UNSET : real_to_integer(value_while_reading(p, formula, true));
}

static const Expr *parse_to_end(Parser *p) {
    const Expr *tree = parse_expression(p);
    expect_end(p);
    return tree;
}

double asar_evaluate_text(Parser *p, Text text) {
    lex_text(p, text, asar_of(p)->reading->source);
    return asar_parse_constant_with(p, parse_to_end);
}

void asar_evaluate_range(Parser *p, Text text, int64_t *start, int64_t *end) {
    const size_t dots = scan_for_string(text, "..");
    if (dots == text.size) {
        report_line_error(p, asar_place(p, text), "syntax", "expected a range: START..END");
        return;
    }
    *start = real_to_integer(asar_evaluate_text(p, text_before(text, dots)));
    if (!p->failed) {
        *end = real_to_integer(asar_evaluate_text(p, text_from(text, dots + 2)));
    }
}

static void directive_math(Parser *p, const Directive *directive) {
    (void)directive;
    Asar *asar = asar_of(p);
    const bool is_priority =
        expect_choice(p, (const char *const[]){"pri", "round", NULL}, "a setting") == 0;
    const bool is_on = asar_parse_switch(p);
    if (asar->is_modern) {
        return;
    }
    if (is_priority) {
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
    } else if (version > LAST_KNOWN_VERSION) {
        report_line_error(p, asar_place(p, text), "unsupported",
                          "Asar %.*s is not supported: trias reads the language of 1.91",
                          TEXT_ARGS(text));
    } else if (!asar_refuses(p, directive, asar->has_begun, "after a file's first statement") &&
               version >= FIRST_MODERN_VERSION) {
        asar->is_modern = asar->keeps_fractions = true;
        parser_set_operators(p, ranked_operators);
    }
}

const Directive asar_math_directives[] = {
    {"math", directive_math, 0, 0},
    {"asar", directive_version, 0, 0},
    {"xkas", directive_unsupported, 0, 0},
    {0},
};
