/* Looking at a line as text, before it is lexed. Quoted text is opaque to all of this. */
#ifndef TRIAS_DIALECTS_ASAR_SCAN_H
#define TRIAS_DIALECTS_ASAR_SCAN_H

#include "support/text.h"

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline Text text_from(Text text, size_t start) {
    return (Text){text.data + start, text.size - start};
}

static inline Text text_before(Text text, size_t end) {
    return (Text){text.data, end};
}

static inline Text text_between(Text text, size_t start, size_t end) {
    return (Text){text.data + start, end - start};
}

static inline bool text_starts(Text text, const char *prefix) {
    return text.size >= strlen(prefix) && memcmp(text.data, prefix, strlen(prefix)) == 0;
}

Text scan_trim(Text text);

/* These return an index, which is the text's size if they run out. */
size_t scan_blanks(Text text, size_t at);
size_t scan_name(Text text, size_t at);
size_t scan_step(Text text, size_t at); /* past a character, or a whole quotation */
size_t scan_for(Text text, size_t at, char wanted);
size_t scan_for_string(Text text, const char *wanted);
size_t scan_outside_parentheses(Text text, size_t at, char wanted);

/* Whether text[at] is the colon between two statements. */
bool scan_is_separator(Text text, size_t at);

bool scan_is_name(Text text);

/* A name that does not start with a digit. */
bool scan_is_identifier(Text text);

/* Takes the first line off the text of a file, and gives it without its end. */
Text scan_take_line(Text *text);

/* Whether the text starts with `word` in any letter case, and a blank or the end follows. */
bool scan_starts_with_word(Text text, const char *word);

/* Copies the text; if it is one quotation, only its contents, with "" as one quote. */
Text scan_unquote(Arena *arena, Text text);

/* Up to 32 bits of hex digits without a `$`; -1 if the text is anything else. */
int64_t scan_hex(Text text);

#endif
