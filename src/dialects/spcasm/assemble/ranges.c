/* The part of a file that `incbin` or `brr` takes. */
#include "dialects/spcasm/assemble/assemble.h"

/* Turns each `-` outside parentheses into a comma, since it ends a range's start. */
static void split_range(Token *token) {
    for (int depth = 0; token->kind != TOKEN_END; token++) {
        depth += (token->kind == '(') - (token->kind == ')');
        if (token->kind == '-' && depth == 0) {
            token->kind = ',';
        }
    }
}

bool spcasm_parse_range(Parser *p, size_t *start, size_t *count) {
    const bool has_end = accept(p, ':');
    if (has_end) {
        split_range(p->token);
    } else if (!accept(p, ',')) {
        return !p->failed;
    }
    const Token *range = p->token;
    int64_t first = 0;
    int64_t second = INT64_MAX;
    if (!spcasm_parse_fixed(p, "the start", (int64_t)*count, &first) ||
        (accept(p, ',') && !spcasm_parse_fixed(p, "the range", INT64_MAX, &second))) {
        return false;
    }
    const int64_t length = has_end ? second - first : second;
    if (length < 0) {
        report_line_error(p, place_since(p, range), "range", "the range ends before it starts");
        return false;
    }
    *start = (size_t)first;
    *count -= *start;
    *count = (uint64_t)length < *count ? (size_t)length : *count;
    return true;
}
