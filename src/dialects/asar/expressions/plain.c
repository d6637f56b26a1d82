/* A short cut for what macros and loops mostly compute: arithmetic on plain numbers. It works on
 * the text, with no tokens and no tree.
 *
 * It takes only whole numbers from 0 to $FFFFFFFF, at every step. On those all of Asar's modes of
 * arithmetic agree, and nothing has a message. For anything else it gives NULL, and the parser
 * takes over. */
#include "dialects/asar/expressions/expressions.h"

#include "dialects/asar/common/common.h"
#include "syntax/literals.h"

enum {
    MOST_PLAIN_TERMS = 200, /* well within the parser's limits on terms and nesting */
    VALUE_BITS = 32,
};

typedef struct PlainScan {
    Parser *p;
    int terms_left;
} PlainScan;

static const char *scan_operations(PlainScan *scan, const char *at, int precedence,
                                   uint64_t *value);

/* More than 32 bits if it has no plain result. */
static INLINED uint64_t apply(Operator op, uint64_t x, uint64_t y) {
    // clang-format off
    switch (op) {
    case OP_ADD:              return x + y;
    case OP_SUBTRACT:         return x - y;
    case OP_MULTIPLY:         return x * y;
    case OP_SHIFT_LEFT:       return y < VALUE_BITS ? x << y : UINT64_MAX;
    case OP_SHIFT_RIGHT:      return y < VALUE_BITS ? x >> y : UINT64_MAX;
    case OP_BIT_AND:          return x & y;
    case OP_BIT_OR:           return x | y;
    case OP_BIT_XOR:          return x ^ y;
    default:                  return op >= OP_EQUAL && op <= OP_XOR ? real_compare(op, (double)x, (double)y) : UINT64_MAX;
    }
    // clang-format on
}

/* Such as `equal(1,2)`, unless the source has its own function of that name. */
NOT_INLINED static const char *scan_call(PlainScan *scan, const char *name, uint64_t *value) {
    const char *at = name;
    while (ascii_is_word(*at) && at - name < (ptrdiff_t)strlen("greaterequal")) { /* the longest */
        at++;
    }
    if (*at != '(') {
        return NULL;
    }
    const TextMeanings *meaning = meaning_of(
        scan->p, name_intern(scan->p->program->names, (Text){name, (size_t)(at - name)}));
    if (meaning->function || !meaning->builtin || !asar_is_operator(meaning->builtin)) {
        return NULL;
    }
    const Operator op = (Operator)meaning->builtin->detail;
    uint64_t second = 0;
    at = scan_operations(scan, at + 1, 0, value);
    if (at && op != OP_NOT) {
        at = skip_gap(at);
        at = *at == ',' ? scan_operations(scan, at + 1, 0, &second) : NULL;
    }
    *value = apply(op == OP_NOT ? OP_EQUAL : op, *value, second);
    return at;
}

static INLINED const char *scan_term(PlainScan *scan, const char *at, uint64_t *value) {
    Token number;
    if (--scan->terms_left < 0) {
        return NULL;
    }
    if (*at == '$' || *at == '%' || ascii_is_digit(*at)) {
        at = *at == '$'   ? lex_digits(at + 1, 16, &number)
             : *at == '%' ? lex_digits(at + 1, 2, &number)
                          : lex_digits(at, 10, &number);
        *value = at ? (uint64_t)number.number : 0;
        return at;
    }
    at = *at == '(' ? scan_operations(scan, at + 1, 0, value) : scan_call(scan, at, value);
    at = at ? skip_gap(at) : NULL;
    return at && *at == ')' ? at + 1 : NULL;
}

/* The token of one character, or the shift, at `at`. */
static INLINED int operator_kind(const char *at) {
    if (at[0] == at[1] && (*at == '<' || *at == '>')) {
        return *at == '<' ? TOKEN_SHIFT_LEFT : TOKEN_SHIFT_RIGHT;
    }
    return (int8_t)*at < 0 ? TOKEN_END : *at;
}

static const char *scan_operations(PlainScan *scan, const char *at, int precedence,
                                   uint64_t *value) {
    at = scan_term(scan, skip_gap(at), value);
    while (at && *value <= UINT32_MAX) {
        const char *sign = skip_gap(at);
        const int kind = operator_kind(sign);
        const OperatorRule *rule = scan->p->infix[kind];
        if (!rule || rule->precedence <= precedence) {
            return at;
        }
        uint64_t right = 0;
        at = scan_operations(scan, sign + 1 + (kind >= TOKEN_SHIFT_LEFT), rule->precedence, &right);
        *value = apply(rule->op, *value, right);
    }
    return NULL;
}

const char *asar_scan_plain_value(Parser *p, const char *text, uint32_t *value) {
    PlainScan scan = {p, MOST_PLAIN_TERMS};
    uint64_t wide = 0;
    const char *end = scan_operations(&scan, text, 0, &wide);
    spend_work(p->log, p->command, (uint64_t)(MOST_PLAIN_TERMS - scan.terms_left));
    *value = (uint32_t)wide;
    return end;
}

const char *asar_scan_plain_condition(Parser *p, const char *text, bool *holds) {
    uint32_t left = 0;
    uint32_t right = 0;
    const char *end = asar_scan_plain_value(p, text, &left);
    const char *sign = end ? skip_gap(end) : "";
    Operator op = OP_GREATER;
    if (*sign == '<' || *sign == '>') {
        op = *sign == '<' ? (sign[1] == '=' ? OP_LESS_OR_EQUAL : OP_LESS)
                          : (sign[1] == '=' ? OP_GREATER_OR_EQUAL : OP_GREATER);
        end = asar_scan_plain_value(p, sign + 1 + (sign[1] == '='), &right);
    } else if ((*sign == '=' || *sign == '!') && sign[1] == '=') {
        op = *sign == '=' ? OP_EQUAL : OP_NOT_EQUAL;
        end = asar_scan_plain_value(p, sign + 2, &right);
    }
    *holds = real_compare(op, left, right);
    return end;
}
