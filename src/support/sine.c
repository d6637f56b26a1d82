#include "support/sine.h"

/* For angles up to a right angle, where the series is past the precision of a double. */
static double series(double angle) {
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

int64_t rounded_sine(int64_t step, int64_t period, int64_t amplitude) {
    static const double turn = 6.283185307179586476925286766559;
    const int64_t half = period / 2;
    const int64_t sign = (step % period < half) == (amplitude >= 0) ? 1 : -1;
    const int64_t into_half = step % half;
    const int64_t folded = into_half > half / 2 ? half - into_half : into_half;
    /* At 30 degrees the result can be exactly a half, so the sine must be exact too. */
    const double sine =
        folded * 12 == period ? 0.5 : series(turn * (double)folded / (double)period);
    const double scaled = sine * (double)(amplitude < 0 ? -amplitude : amplitude);
    return sign * (int64_t)(scaled + 0.5);
}
