/* The order of two sizes or addresses. */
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

/* For qsort. */
static inline int compare_numbers(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

#endif
