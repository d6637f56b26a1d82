/* The kinds of value that an instruction holds; trias/target.h describes them for table writers. */
#ifndef TRIAS_ISA_FIELDS_H
#define TRIAS_ISA_FIELDS_H

#include "support/banks.h"
#include "support/text.h"

enum {
    VECTOR_SHIFT = 4,
    BIT_ADDRESS_BITS = 13,
    LAST_PAGE = 0xFF00,
};

typedef enum Field {
    FIELD_IMMEDIATE,
    FIELD_WORD,
    FIELD_MASK,
    FIELD_DIRECT,
    FIELD_ABSOLUTE,
    FIELD_LONG,
    FIELD_STACK,
    FIELD_BANK,
    FIELD_TRANSFER, /* src, dst */
    FIELD_LENGTH,
    FIELD_RELATIVE,
    FIELD_RELATIVE_WORD,
    FIELD_UPPER_PAGE,
    FIELD_BIT,
    FIELD_BIT_ADDRESS, /* the `mem` of mem.bit */
    FIELD_ADDRESS_BIT, /* the `bit` of mem.bit */
    FIELD_PACKED,
    FIELD_VECTOR,
    FIELD_COUNT,
} Field;

/* What the stored number is counted from. */
typedef enum FieldBase {
    BASE_NUMBER,      /* nothing: it is no address */
    BASE_DATA,        /* nothing, and the language decides on the range, as it does for data */
    BASE_ZERO,        /* address 0 */
    BASE_BANK,        /* the start of the bank that Form.bank names */
    BASE_DIRECT_PAGE, /* the start of the direct page */
    BASE_LAST_PAGE,   /* $FF00 */
    BASE_NEXT,        /* the end of the instruction */
} FieldBase;

typedef struct FieldType {
    const char *names[2]; /* in a pattern */
    uint8_t bytes;        /* that it has to itself; 0 if it shares the opcode's or another's */
    FieldBase base;
    int32_t least; /* from the base */
    int32_t most;
    const char *noun; /* for messages about a BASE_NUMBER */
} FieldType;

extern const FieldType field_types[FIELD_COUNT];

static inline unsigned field_size(Field field) {
    return field_types[field].bytes;
}

static inline bool field_is_relative(Field field) {
    return field_types[field].base == BASE_NEXT;
}

/* The length of the word that a pattern goes on with; 0 before punctuation. */
static inline size_t pattern_word_length(const char *pattern) {
    size_t length = 0;
    while ((pattern[length] >= 'a' && pattern[length] <= 'z') || ascii_is_digit(pattern[length])) {
        length++;
    }
    return length;
}

/* The field that a word of a pattern names; false for anything else. `previous` is the field
 * before it, or NULL. */
bool field_named(Text word, const uint8_t *previous, Field *field);

#endif
