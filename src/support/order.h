/* Comparing, rounding and searching sizes and addresses. */
#ifndef TRIAS_SUPPORT_ORDER_H
#define TRIAS_SUPPORT_ORDER_H

#include <stdint.h>

static inline int64_t smaller(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* To a multiple of `step`; neither may be below 0. */
static inline int64_t align_up(int64_t number, int64_t step) {
    return (number + step - 1) / step * step;
}

static inline int64_t least_common_multiple(int64_t a, int64_t b) {
    int64_t divisor = a;
    for (int64_t rest = b; rest != 0;) {
        const int64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return a / divisor * b;
}

/* For qsort. */
static inline int compare_numbers(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

/* Binary search: moves the variable `index` on, at most to `end`, past all that `is_before` holds
 * for. That is an expression in `index`, and once it is false it must stay so. */
#define BISECT(index, end, is_before)                                                              \
    for (uint32_t bisect_low = (index), bisect_high = (end);                                       \
         (index) = bisect_low + (bisect_high - bisect_low) / 2, bisect_low < bisect_high;          \
         (is_before) ? (bisect_low = (index) + 1) : (bisect_high = (index))) {                     \
    }

#endif
