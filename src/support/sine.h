/* A sine that is the same on every machine: it uses no maths library. */
#ifndef TRIAS_SUPPORT_SINE_H
#define TRIAS_SUPPORT_SINE_H

#include <stdint.h>

/* amplitude * sin(2 pi * step / period) to the nearest integer, halves away from zero. `step` is
 * not negative, and `period` is a positive multiple of 4. */
int64_t rounded_sine(int64_t step, int64_t period, int64_t amplitude);

#endif
