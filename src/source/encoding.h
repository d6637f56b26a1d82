/* From the bytes that an editor saved to the one form that the lexer reads. */
#ifndef TRIAS_SOURCE_ENCODING_H
#define TRIAS_SOURCE_ENCODING_H

#include "support/text.h"

enum {
    SPARE_BYTES = 34 /* after a file's contents: room for a last '\n', and NULs for the lexer */
};

typedef struct Decoded {
    Text text;           /* as SourceFile.text describes it */
    const char *problem; /* or NULL; completes a sentence about the file */
    bool is_ascii;
    bool is_shift_jis;
} Decoded;

/* `bytes` must lie in the arena's Memory with SPARE_BYTES after them. They are left as they are,
 * and are copied only if the text differs from them. */
Decoded decode_text(Arena *arena, Text bytes);

/* Counts a byte that belongs to no character as one. */
size_t count_characters(Text text, bool is_shift_jis);

#endif
