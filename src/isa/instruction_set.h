/* A CPU's table, with its base's rows merged in and its patterns compiled for matching. */
#ifndef TRIAS_ISA_INSTRUCTION_SET_H
#define TRIAS_ISA_INSTRUCTION_SET_H

#include "support/text.h"
#include "trias/target.h"

enum {
    MAX_OPERANDS = 3,
    MAX_INSTRUCTION_SIZE = 8,
    MAX_REGISTERS = 8,
    VECTOR_SHIFT = 4,
    BIT_ADDRESS_BITS = 13,
};

/* The fields of a pattern; trias/target.h describes them. */
typedef enum Field {
    FIELD_IMMEDIATE,
    FIELD_MASK,
    FIELD_DIRECT,
    FIELD_ABSOLUTE,
    FIELD_TRANSFER, /* src, dst */
    FIELD_LENGTH,
    FIELD_RELATIVE,
    FIELD_UPPER_PAGE,
    FIELD_BIT,
    FIELD_BIT_ADDRESS, /* the `mem` of mem.bit */
    FIELD_ADDRESS_BIT, /* the `bit` of mem.bit */
    FIELD_PACKED,
    FIELD_VECTOR,
} Field;

/* How operands are written, a byte for each element: punctuation as itself with round brackets
 * only, SHAPE_VALUE for an expression, and a register's number from 1. */
typedef uint64_t Shape;

enum {
    SHAPE_VALUE = 'e'
};

#define SHAPE_TOO_LONG UINT64_MAX

static inline Shape shape_append(Shape shape, int element) {
    return shape >> 56 ? SHAPE_TOO_LONG : shape << 8 | (uint8_t)element;
}

static inline bool shape_has_register(Shape shape) {
    while (shape && (uint8_t)shape > MAX_REGISTERS) {
        shape >>= 8;
    }
    return shape != 0;
}

/* One way to write and encode an instruction. */
typedef struct Form {
    Shape shape;
    Shape comma_shape;  /* with `,bit` for `.bit` */
    struct Form *next;  /* of the same mnemonic */
    struct Form *other; /* of the same shape: the absolute twin of a direct form, the far twin of a
                           long branch, and the reverse; or NULL */
    TriasOpcode row;    /* with a `#` and its digit worked in */
    uint16_t id;        /* index in Program.forms */
    uint8_t size;
    uint8_t field_count;
    uint8_t fields[MAX_OPERANDS]; /* Field, in the order written */
    uint8_t bit_shift;
    uint8_t implied_mask; /* if not 0, the operand byte of a TRIAS_DIGIT_IS_MASK row */
    uint8_t jump_opcode;  /* of a far long branch, whose own opcode is the opposite branch */
    bool is_direct;       /* has a FIELD_DIRECT */
    bool is_absolute;     /* has a FIELD_ABSOLUTE or FIELD_TRANSFER */
    bool is_long_branch;
    bool is_far; /* the long branch's form of two instructions */
} Form;

typedef struct Mnemonic {
    const char *name;
    Form *forms;
    bool takes_brackets; /* else parentheses round an operand can only be arithmetic */
} Mnemonic;

typedef struct InstructionSet {
    const TriasCpu *cpu;
    Form *forms;
    uint32_t form_count;
    Mnemonic *mnemonics;
    uint32_t mnemonic_count;
    Text registers[MAX_REGISTERS];
    uint32_t register_count;
    bool indexes_with_plus;     /* `addr+x` */
    const Form *by_opcode[256]; /* no aliases; a `bit` or `vector` form fills all of its opcodes */
} InstructionSet;

/* Returns NULL if a pattern is malformed. */
InstructionSet *instruction_set_compile(Arena *arena, const TriasCpu *cpu);

const Mnemonic *instruction_set_find(const InstructionSet *set, Text name);

/* The shape of operands written as in a table, such as "(zp),y" or "#imm". */
Shape instruction_set_shape(const InstructionSet *set, const char *pattern);

/* The field that a word of a pattern names; false for anything else. `previous` is the field
 * before it, or NULL. */
bool field_named(Text word, const uint8_t *previous, Field *field);

/* The bytes that a field has to itself. */
unsigned field_size(Field field);

/* Reads the field values back from `form->size` bytes that lie at `address`. A FIELD_RELATIVE gives
 * its target, which may lie outside 0 to $FFFF, a FIELD_UPPER_PAGE its whole address, and a
 * FIELD_DIRECT only its byte. */
void form_decode(const Form *form, const uint8_t *bytes, int64_t address,
                 int64_t values[MAX_OPERANDS]);

/* The reverse, for values that are in range. */
void form_encode(const Form *form, const int64_t values[MAX_OPERANDS], int64_t address,
                 uint8_t *bytes);

#endif
