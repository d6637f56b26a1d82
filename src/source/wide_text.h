/* UTF-16 and UTF-32 of either byte order. */
#ifndef TRIAS_SOURCE_WIDE_TEXT_H
#define TRIAS_SOURCE_WIDE_TEXT_H

#include "support/text.h"

typedef struct WideForm {
    size_t unit_size; /* 0 if the text is not wide */
    bool is_big_endian;
} WideForm;

WideForm find_wide_form(Text bytes);

/* False if the bytes are no valid text of that form. */
bool convert_wide(Text bytes, WideForm form, Buffer *utf8);

#endif
