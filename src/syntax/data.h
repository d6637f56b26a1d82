/* Data: lists of values and strings, and fills. Dialect.data says where a language differs. */
#ifndef TRIAS_SYNTAX_DATA_H
#define TRIAS_SYNTAX_DATA_H

#include "syntax/parser.h"

/* Adds a value of 1 to 4 bytes, checked against Rules.data. */
void emit_value(Parser *p, const Expr *value, uint32_t size);

/* The same, or else each character of a string, or each element of a list. */
void emit_datum(Parser *p, const Expr *expr, uint32_t size);

/* Adds a copy of the bytes. Those of one statement join into one item. */
void emit_bytes(Parser *p, Place place, const void *bytes, size_t size);

/* Adds each character's code, in `size` bytes. */
void emit_string(Parser *p, Place place, Text text, uint32_t size);

typedef enum PatternKind {
    PATTERN_FILL,
    PATTERN_PAD,
} PatternKind;

/* Adds `count` bytes of the pattern, or of zeros if none is set. */
void emit_fill(Parser *p, PatternKind kind, const Expr *count);

/* Handlers. Their argument is the bytes of a value, but for directive_byte_of a unary Operator. */
void directive_data(Parser *p, const Directive *directive);
void directive_byte_of(Parser *p, const Directive *directive);
void directive_fill_pattern(Parser *p, const Directive *directive);
void directive_pad_pattern(Parser *p, const Directive *directive);

#endif
