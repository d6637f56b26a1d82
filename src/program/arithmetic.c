/* The operators on numbers. Each works out its wrapped result and says whether that overflowed. */
#include "program/program.h"

static const char overflow[] = "the result does not fit in 64 bits";

static int64_t wrapped(uint64_t bits) {
    return bits <= INT64_MAX ? (int64_t)bits : -(int64_t)~bits - 1;
}

static int64_t shifted_right(int64_t value, int64_t count) {
    count = count > 63 ? 63 : count;
    return value < 0 ? ~(~value >> count) : value >> count;
}

static const char *multiply(int64_t a, int64_t b, int64_t *result) {
    *result = wrapped((uint64_t)a * (uint64_t)b);
    if (a == -1) {
        return b == INT64_MIN ? overflow : NULL;
    }
    return a != 0 && *result / a != b ? overflow : NULL;
}

static const char *divide(Operator op, int64_t a, int64_t b, int64_t *result) {
    if (b == 0) {
        return "division by zero";
    }
    if (b == -1) {
        return multiply(op == OP_DIVIDE ? -1 : 0, a, result);
    }
    *result = op == OP_DIVIDE ? a / b : a % b;
    return NULL;
}

static const char *power(int64_t base, int64_t exponent, int64_t *result) {
    if (exponent < 0) {
        return "the exponent is negative";
    }
    bool overflowed = false;
    for (*result = 1; exponent > 0; exponent /= 2) {
        overflowed |= exponent % 2 && multiply(*result, base, result);
        overflowed |= exponent > 1 && multiply(base, base, &base);
    }
    return overflowed ? overflow : NULL;
}

static const char *shift(Operator op, int64_t a, int64_t count, int64_t *result) {
    if (count < 0) {
        return "the shift count is negative";
    }
    if (op == OP_SHIFT_RIGHT) {
        *result = shifted_right(a, count);
    } else if (count > 63) {
        *result = 0;
    } else {
        *result = wrapped(op == OP_SHIFT_LEFT ? (uint64_t)a << count : (uint64_t)a >> count);
    }
    return op == OP_SHIFT_LEFT && shifted_right(*result, count) != a ? overflow : NULL;
}

static int64_t apply_safe(Operator op, int64_t a, int64_t b) {
    // clang-format off
    switch (op) {
    case OP_COMPLEMENT:       return ~a;
    case OP_NOT:              return !a;
    case OP_LOW_BYTE:         return a & 0xFF;
    case OP_HIGH_BYTE:        return shifted_right(a, 8) & 0xFF;
    case OP_THIRD_BYTE:       return shifted_right(a, 16) & 0xFF;
    case OP_BIT_AND:          return a & b;
    case OP_BIT_OR:           return a | b;
    case OP_BIT_XOR:          return a ^ b;
    case OP_EQUAL:            return a == b;
    case OP_NOT_EQUAL:        return a != b;
    case OP_LESS:             return a < b;
    case OP_LESS_OR_EQUAL:    return a <= b;
    case OP_GREATER:          return a > b;
    case OP_GREATER_OR_EQUAL: return a >= b;
    case OP_AND:              return a && b;
    case OP_OR:               return a || b;
    case OP_XOR:              return !a != !b;
    default:                  return a;
    }
    // clang-format on
}

static const char *apply_checked(Operator op, int64_t a, int64_t b, int64_t *result) {
    switch (op) {
    case OP_ADD:
        *result = wrapped((uint64_t)a + (uint64_t)b);
        return ((a ^ *result) & (b ^ *result)) < 0 ? overflow : NULL;
    case OP_SUBTRACT:
        *result = wrapped((uint64_t)a - (uint64_t)b);
        return ((a ^ b) & (a ^ *result)) < 0 ? overflow : NULL;
    case OP_NEGATE:
        return multiply(-1, a, result);
    case OP_MULTIPLY:
        return multiply(a, b, result);
    case OP_DIVIDE:
    case OP_REMAINDER:
        return divide(op, a, b, result);
    case OP_POWER:
        return power(a, b, result);
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
    case OP_SHIFT_RIGHT_UNSIGNED:
        return shift(op, a, b, result);
    default:
        *result = apply_safe(op, a, b);
        return NULL;
    }
}

static int64_t wrapped_32(int64_t value) {
    const int64_t low = value & UINT32_MAX;
    return low > INT32_MAX ? low - UINT32_MAX - 1 : low;
}

const char *apply_operator(const Program *program, Operator op, int64_t left, int64_t right,
                           int64_t *result) {
    const Arithmetic arithmetic = program->rules.arithmetic;
    *result = 0;
    if (arithmetic == ARITHMETIC_WRAPS_32) {
        left = op == OP_SHIFT_RIGHT_UNSIGNED ? left & UINT32_MAX : wrapped_32(left);
        right = wrapped_32(right);
    }
    if (op >= OP_SHIFT_LEFT && op <= OP_SHIFT_RIGHT_UNSIGNED && right > 63 &&
        program->rules.refuses_long_shifts) {
        return "the shift count is over 63";
    }
    const char *problem = apply_checked(op, left, right, result);
    if (arithmetic == ARITHMETIC_WRAPS_32) {
        *result = wrapped_32(*result);
    }
    return problem == overflow && arithmetic != ARITHMETIC_CHECKED ? NULL : problem;
}
