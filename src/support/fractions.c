#include "support/fractions.h"

#include <math.h>

static const double LOG_OF_2 = 0.69314718055994530942;

/* For angles up to a right angle, where the series is past the precision of a double. */
static double sine_series(double angle) {
    enum {
        LAST_POWER = 27
    };
    double sum = 1;
    for (int power = LAST_POWER; power > 1; power -= 2) {
        const double part = sum * angle * angle / (power * (power - 1));
        sum = 1 - part;
    }
    return sum * angle;
}

double portable_sine(int64_t step, int64_t period) {
    static const double turn = 6.283185307179586476925286766559;
    const int64_t half = period / 2;
    const int64_t into_half = step % half;
    const int64_t folded = into_half > half / 2 ? half - into_half : into_half;
    /* At 30 degrees the result can be exactly a half, so the sine must be exact too. */
    const double sine =
        folded * 12 == period ? 0.5 : sine_series(turn * (double)folded / (double)period);
    return step % period < half ? sine : -sine;
}

int64_t rounded_sine(int64_t step, int64_t period, int64_t amplitude) {
    const double scaled = portable_sine(step, period) * (double)amplitude;
    return (int64_t)(scaled < 0 ? scaled - 0.5 : scaled + 0.5);
}

/* x = m * 2^e with m near 1, and log m = 2 * (s + s^3/3 + s^5/5 ...) with s = (m - 1) / (m + 1). */
double portable_log(double x) {
    enum {
        LAST_POWER = 29
    };
    int exponent = 0;
    double mantissa = frexp(x, &exponent);
    if (mantissa < 0.7) {
        mantissa *= 2;
        exponent--;
    }
    const double s = (mantissa - 1) / (mantissa + 1);
    double sum = 0;
    for (int power = LAST_POWER; power > 0; power -= 2) {
        sum = sum * s * s + 1.0 / power;
    }
    return 2 * s * sum + exponent * LOG_OF_2;
}

/* e^x = 2^k * e^r, where r is small enough for the series. */
static double exponential(double x) {
    enum {
        LAST_POWER = 18
    };
    const double doublings = floor(x / LOG_OF_2 + 0.5);
    const double rest = x - doublings * LOG_OF_2;
    double sum = 1;
    for (int power = LAST_POWER; power > 0; power--) {
        sum = 1 + sum * rest / power;
    }
    return ldexp(sum, (int)doublings);
}

/* The whole part of the exponent goes by squaring, which is exact wherever it can be. */
double portable_power(double base, double exponent) {
    const double whole = floor(fabs(exponent));
    const double part = fabs(exponent) - whole;
    double result = part == 0 ? 1 : base == 0 ? 0 : exponential(part * portable_log(base));
    /* Any larger power is even, and gives 0, 1 or too much, as this one does. */
    for (uint64_t left = whole < 0x1p63 ? (uint64_t)whole : 1ULL << 63; left > 0; left /= 2) {
        result *= left % 2 ? base : 1;
        base *= base;
    }
    return exponent < 0 ? 1 / result : result;
}
