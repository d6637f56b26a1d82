/* Hints that only some compilers take. */
#ifndef TRIAS_SUPPORT_COMPILER_H
#define TRIAS_SUPPORT_COMPILER_H

#include <stdio.h>

#if defined(__MINGW32__)
#define PRINTF_LIKE(text, first) __attribute__((format(__MINGW_PRINTF_FORMAT, text, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

/* The steps that every line takes are so short that calling them costs as much as they do. INLINED
 * joins such a step to its callers. NOT_INLINED keeps a less usual step from burdening them with
 * its registers, and RARE also moves the paths that lead to it out of the way. */
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define INLINED inline __attribute__((always_inline))
#define NOT_INLINED __attribute__((noinline))
#define RARE __attribute__((cold, noinline))
#else
#define INLINED inline
#define NOT_INLINED
#define RARE
#endif

#endif
