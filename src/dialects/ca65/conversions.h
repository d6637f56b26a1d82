/* The `%` conversions of `.sprintf`. */
#ifndef TRIAS_DIALECTS_CA65_CONVERSIONS_H
#define TRIAS_DIALECTS_CA65_CONVERSIONS_H

#include "support/text.h"

enum {
    MAX_FIELD_WIDTH = 4096
};

typedef struct Conversion {
    bool is_left;
    bool has_zeros;
    bool has_prefix;
    char sign; /* shown before a positive number; 0 for none */
    size_t width;
    size_t precision;
    bool has_precision;
    char letter;
} Conversion;

/* Reads what follows a `%`, and leaves `format` at its letter. False if ca65 has no such one. */
bool ca65_parse_conversion(const char **format, Conversion *conversion);

/* These add the converted value to `text`. */
void ca65_convert_number(Buffer *text, const Conversion *conversion, int64_t number);
void ca65_convert_text(Buffer *text, const Conversion *conversion, Text field);

#endif
