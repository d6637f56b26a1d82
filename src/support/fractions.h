/* Functions that give the same digits on every machine. C libraries differ in the last bit of sin,
 * log and pow, so these use only the operations that IEEE 754 defines exactly. */
#ifndef TRIAS_SUPPORT_FRACTIONS_H
#define TRIAS_SUPPORT_FRACTIONS_H

#include <stdint.h>

/* sin(2 pi * step / period). The step is not negative, and the period is a multiple of 4. */
double portable_sine(int64_t step, int64_t period);

/* The same times the amplitude, to the nearest integer, and a half away from zero. */
int64_t rounded_sine(int64_t step, int64_t period, int64_t amplitude);

/* The natural logarithm of a positive number. */
double portable_log(double x);

/* A negative base needs a whole exponent, and 0 one that is not negative. */
double portable_power(double base, double exponent);

#endif
