/* Data: values, strings and their character map, fills and binary files. */
#ifndef TRIAS_SYNTAX_DATA_H
#define TRIAS_SYNTAX_DATA_H

#include "syntax/parser.h"

/* Adds a value of 1 to 4 bytes, checked against Rules.data. */
void emit_value(Parser *p, const Expr *value, uint32_t size);

/* Adds a copy of the bytes. Those of one statement join into one item. */
void emit_bytes(Parser *p, Place place, const void *bytes, size_t size);

/* A character is a Unicode code point, or CHARACTER_RAW_BYTE plus a byte that is not UTF-8. A map
 * that is `by_byte` takes every byte over 127 for such a one. Setting Parser.characters to NULL
 * resets the map. */
enum {
    CHARACTER_RAW_BYTE = 0x110000
};

/* Takes the first character off `text` and gives its code. False if it has none: an unmapped
 * character of several bytes. */
bool character_take(const Parser *p, Text *text, int64_t *code);

/* Handlers. */
void directive_data(Parser *p, const Directive *directive);    /* argument: bytes for each */
void directive_byte_of(Parser *p, const Directive *directive); /* argument: a unary Operator */
void directive_asciiz(Parser *p, const Directive *directive);
void directive_fill(Parser *p, const Directive *directive); /* COUNT[, BYTE] */
void directive_charmap(Parser *p, const Directive *directive);

/* Parses `[, OFFSET[, LENGTH]]` and adds that part of the file; NULL is ignored. */
void parse_binary_range(Parser *p, const SourceFile *file);

#endif
