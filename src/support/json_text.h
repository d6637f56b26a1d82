/* Writing JSON. */
#ifndef TRIAS_SUPPORT_JSON_TEXT_H
#define TRIAS_SUPPORT_JSON_TEXT_H

#include "support/text.h"

/* In quotes. Only ASCII is written, which no terminal or code page can misread. */
void json_add_string(Buffer *out, Text text);

#endif
