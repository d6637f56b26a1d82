/* Counting a run of like bytes without a loop. Where a loop over a name ends cannot be predicted,
 * and that costs more than all its turns.
 *
 * Each count may fall short, so the caller goes on byte by byte: it is at most 32, and 0 on
 * a machine without SSE2. 32 bytes must be readable. */
#ifndef TRIAS_SUPPORT_SCAN_H
#define TRIAS_SUPPORT_SCAN_H

#include <stddef.h>
#include <stdint.h>

/* Text that means nothing to a preprocessor. */
typedef struct PlainRun {
    size_t size;
    size_t trimmed_size; /* without the blanks at its end */
} PlainRun;

#if defined(__SSE2__) && defined(__GNUC__)

#include <emmintrin.h>

static inline __m128i scan_equal(__m128i bytes, char wanted) {
    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(wanted));
}

/* Comparisons are signed, so `first` is moved to the lowest value. */
static inline __m128i scan_between(__m128i bytes, char first, char last) {
    return _mm_cmplt_epi8(_mm_add_epi8(bytes, _mm_set1_epi8((char)(INT8_MAX + 1 - first))),
                          _mm_set1_epi8((char)(INT8_MIN + last - first + 1)));
}

static inline __m128i scan_is_blank(__m128i bytes) {
    return _mm_or_si128(scan_equal(bytes, ' '), scan_equal(bytes, '\t'));
}

static inline __m128i scan_is_word(__m128i bytes) {
    const __m128i lower = _mm_or_si128(bytes, _mm_set1_epi8('a' - 'A'));
    return _mm_or_si128(scan_between(lower, 'a', 'z'),
                        _mm_or_si128(scan_between(bytes, '0', '9'), scan_equal(bytes, '_')));
}

/* No quote, backslash, `!`, `:`, `;`, `<` or control character but the tab, and in ASCII. */
static inline __m128i scan_is_plain(__m128i bytes) {
    const __m128i odd =
        _mm_or_si128(_mm_or_si128(scan_between(bytes, '!', '"'), scan_between(bytes, ':', '<')),
                     _mm_or_si128(scan_equal(bytes, '\''), scan_equal(bytes, '\\')));
    const __m128i printable = _mm_cmpgt_epi8(bytes, _mm_set1_epi8(' ' - 1));
    return _mm_andnot_si128(odd, _mm_or_si128(printable, scan_equal(bytes, '\t')));
}

/* A bit for each of 32 bytes. */
static inline uint64_t scan_members(const char *text, __m128i (*belongs)(__m128i bytes)) {
    const __m128i *halves = (const __m128i *)text;
    const uint64_t low = (uint32_t)_mm_movemask_epi8(belongs(_mm_loadu_si128(halves)));
    const uint64_t high = (uint32_t)_mm_movemask_epi8(belongs(_mm_loadu_si128(halves + 1)));
    return high << sizeof *halves | low;
}

static inline size_t scan_run(const char *text, __m128i (*belongs)(__m128i bytes)) {
    return (size_t)__builtin_ctzll(~scan_members(text, belongs));
}

static inline PlainRun scan_plain(const char *text) {
    const size_t size = scan_run(text, scan_is_plain);
    const uint64_t filled = ~scan_members(text, scan_is_blank) & (((uint64_t)1 << size) - 1);
    return (PlainRun){size, (size_t)(63 - __builtin_clzll(filled << 1 | 1))};
}

/* Spaces and tabs. */
static inline size_t scan_blanks(const char *text) {
    return scan_run(text, scan_is_blank);
}

/* Letters, digits and `_`. */
static inline size_t scan_word(const char *text) {
    return scan_run(text, scan_is_word);
}

#else

static inline PlainRun scan_plain(const char *text) {
    (void)text;
    return (PlainRun){0, 0};
}

static inline size_t scan_blanks(const char *text) {
    (void)text;
    return 0;
}

static inline size_t scan_word(const char *text) {
    (void)text;
    return 0;
}

#endif

#endif
