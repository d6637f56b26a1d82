/* A short cut for what macros and loops mostly compute: arithmetic on plain numbers. It works on
 * the line as it is written, with no pasting, no tokens and no tree. An argument or a define counts
 * if it is one number, since only then is pasting it the same as taking its value.
 *
 * It takes only whole numbers from 0 to $FFFFFFFF, at every step. On those all of Asar's modes of
 * arithmetic agree, and nothing has a message. Anything else is left to the parser. */
#include "dialects/asar/expressions/expressions.h"

#include "dialects/asar/common/common.h"
#include "syntax/literals.h"

enum {
    MOST_PLAIN_TERMS = 200, /* well within the limits on terms and on nesting */
    LONGEST_FUNCTION = 12,  /* greaterequal, stringsequal */
    VALUE_BITS = 32,
};

typedef struct PlainScan {
    Parser *p;
    const MacroCall *call;
    int terms_left;
} PlainScan;

static const PlainValue not_plain = {NULL, 0};

static PlainValue scan_operations(PlainScan *scan, const char *at, int precedence);

/* More than 32 bits if it has no plain result. */
static INLINED uint64_t apply(Operator op, uint64_t x, uint64_t y) {
    // clang-format off
    switch (op) {
    case OP_ADD:         return x + y;
    case OP_SUBTRACT:    return x - y;
    case OP_MULTIPLY:    return x * y;
    case OP_SHIFT_LEFT:  return y < VALUE_BITS ? x << y : UINT64_MAX;
    case OP_SHIFT_RIGHT: return y < VALUE_BITS ? x >> y : UINT64_MAX;
    case OP_BIT_AND:     return x & y;
    case OP_BIT_OR:      return x | y;
    case OP_BIT_XOR:     return x ^ y;
    default:             return op < OP_EQUAL ? UINT64_MAX : real_compare(op, (double)x, (double)y);
    }
    // clang-format on
}

static INLINED PlainValue scan_number(const char *at) {
    Token number;
    const char *end = *at == '$'   ? lex_digits(at + 1, 16, &number)
                      : *at == '%' ? lex_digits(at + 1, 2, &number)
                                   : lex_digits(at, 10, &number);
    return end ? (PlainValue){end, (uint64_t)number.number} : not_plain;
}

/* Past `wanted`, which must come next. */
static PlainValue followed_by(PlainValue value, char wanted) {
    const char *next = value.end ? skip_gap(value.end) : "";
    return *next == wanted ? (PlainValue){next + 1, value.number} : not_plain;
}

static const TextMeanings *scan_meaning(const PlainScan *scan, const char *start, const char *end) {
    Parser *p = scan->p;
    return meaning_of(p, name_intern(p->program->names, (Text){start, (size_t)(end - start)}));
}

static PlainValue scan_define(PlainScan *scan, const char *name);

/* What is pasted for the text that ends at `end`. */
static INLINED PlainValue scan_pasted(PlainScan *scan, Text pasted, const char *end) {
    if (pasted.size == 0) {
        return not_plain;
    }
    const PlainValue value =
        pasted.data[0] == '!' ? scan_define(scan, pasted.data + 1) : scan_number(pasted.data);
    return value.end == pasted.data + pasted.size ? (PlainValue){end, value.number} : not_plain;
}

NOT_INLINED static PlainValue scan_define(PlainScan *scan, const char *name) {
    const char *end = ascii_skip_word(name);
    return end > name && --scan->terms_left >= 0
               ? scan_pasted(scan, scan_meaning(scan, name, end)->define, end)
               : not_plain;
}

static INLINED PlainValue scan_argument(PlainScan *scan, const char *name) {
    const TextMacro *macro = scan->call->macro;
    const size_t index = asar_parameter_at(scan->p, macro, name);
    return index < macro->parameter_count ? scan_pasted(scan, scan->call->arguments[index],
                                                        name + macro->parameters[index].size + 1)
                                          : not_plain;
}

/* Takes a string that is one word or one parameter, and the character `after` it. */
static const char *scan_quoted_word(const PlainScan *scan, const char *at, char after, Text *word) {
    at = skip_gap(at);
    if (*at++ != '"') {
        return NULL;
    }
    const TextMacro *macro = scan->call && *at == '<' ? scan->call->macro : NULL;
    const size_t index = macro ? asar_parameter_at(scan->p, macro, at + 1) : 0;
    if (macro && index < macro->parameter_count) {
        *word = scan->call->arguments[index];
        at += macro->parameters[index].size + strlen("<>");
    } else {
        *word = (Text){at, (size_t)(ascii_skip_word(at) - at)};
        at += word->size;
    }
    const bool is_word = *at == '"' && scan_name(*word, 0) == word->size;
    return is_word ? followed_by((PlainValue){at + 1, 0}, after).end : NULL;
}

/* How a macro tells which word it was given. */
static PlainValue scan_string_comparison(const PlainScan *scan, const char *at) {
    Text first;
    Text second;
    at = scan_quoted_word(scan, at, ',', &first);
    at = at ? scan_quoted_word(scan, at, ')', &second) : NULL;
    return at ? (PlainValue){at, text_equal(first, second)} : not_plain;
}

/* Such as `equal(1,2)`, unless the source has its own function of that name. */
NOT_INLINED static PlainValue scan_call(PlainScan *scan, const char *name) {
    const char *end = name;
    while (ascii_is_word(*end) && end - name < LONGEST_FUNCTION) {
        end++;
    }
    const TextMeanings *meaning = *end == '(' ? scan_meaning(scan, name, end) : NULL;
    if (!meaning || meaning->function || !meaning->builtin) {
        return not_plain;
    }
    if (!asar_is_operator(meaning->builtin)) {
        const bool compares = strcmp(meaning->builtin->name, "stringsequal") == 0;
        return compares ? scan_string_comparison(scan, end + 1) : not_plain;
    }
    const Operator op = (Operator)meaning->builtin->detail;
    const PlainValue x = followed_by(scan_operations(scan, end + 1, 0), op == OP_NOT ? ')' : ',');
    if (!x.end || op == OP_NOT) {
        return (PlainValue){x.end, x.number == 0};
    }
    const PlainValue y = followed_by(scan_operations(scan, x.end, 0), ')');
    return (PlainValue){y.end, apply(op, x.number, y.number)};
}

static INLINED PlainValue scan_term(PlainScan *scan, const char *at) {
    if (--scan->terms_left < 0) {
        return not_plain;
    }
    if (*at == '$' || *at == '%' || ascii_is_digit(*at)) {
        return scan_number(at);
    }
    if (*at == '<') {
        return scan->call ? scan_argument(scan, at + 1) : not_plain;
    }
    return *at == '!'   ? scan_define(scan, at + 1)
           : *at == '(' ? followed_by(scan_operations(scan, at + 1, 0), ')')
                        : scan_call(scan, at);
}

/* The token of one character, or the shift, at `at`. */
static INLINED int operator_kind(const char *at) {
    if ((*at == '<' || *at == '>') && at[0] == at[1]) {
        return *at == '<' ? TOKEN_SHIFT_LEFT : TOKEN_SHIFT_RIGHT;
    }
    return (int8_t)*at < 0 ? TOKEN_END : *at;
}

static PlainValue scan_operations(PlainScan *scan, const char *at, int precedence) {
    PlainValue value = scan_term(scan, skip_gap(at));
    while (value.end && value.number <= UINT32_MAX) {
        const char *sign = skip_gap(value.end);
        const int kind = operator_kind(sign);
        const OperatorRule *rule = scan->p->infix[kind];
        if (!rule || rule->precedence <= precedence) {
            return value;
        }
        const PlainValue right =
            scan_operations(scan, sign + 1 + (kind >= TOKEN_SHIFT_LEFT), rule->precedence);
        value = (PlainValue){right.end, apply(rule->op, value.number, right.number)};
    }
    return not_plain;
}

PlainValue asar_scan_plain_value(Parser *p, const char *text, const MacroCall *call) {
    PlainScan scan = {p, call, MOST_PLAIN_TERMS};
    const PlainValue value = scan_operations(&scan, text, 0);
    p->log->work += (uint64_t)(MOST_PLAIN_TERMS - scan.terms_left);
    return value;
}

PlainValue asar_scan_plain_condition(Parser *p, const char *text) {
    const MacroCall *call = asar_of(p)->call;
    const PlainValue left = asar_scan_plain_value(p, text, call);
    const char *sign = left.end ? skip_gap(left.end) : "";
    const bool has_equals = *sign && sign[1] == '=';
    Operator op = OP_GREATER;
    if (*sign == '<' && (has_equals || is_blank(sign[1]))) { /* else it may open a parameter */
        op = has_equals ? OP_LESS_OR_EQUAL : OP_LESS;
    } else if (*sign == '>') {
        op = has_equals ? OP_GREATER_OR_EQUAL : OP_GREATER;
    } else if ((*sign == '=' || *sign == '!') && has_equals) {
        op = *sign == '=' ? OP_EQUAL : OP_NOT_EQUAL;
    } else {
        return (PlainValue){left.end, left.number > 0};
    }
    const PlainValue right = asar_scan_plain_value(p, sign + 1 + has_equals, call);
    return (PlainValue){right.end, apply(op, left.number, right.number)};
}
