/* A CPU's table, with its base's rows merged in and its patterns compiled for matching. */
#ifndef TRIAS_ISA_INSTRUCTION_SET_H
#define TRIAS_ISA_INSTRUCTION_SET_H

#include "isa/cpu_state.h"
#include "isa/fields.h"

enum {
    MAX_OPERANDS = 3,
    MAX_INSTRUCTION_SIZE = 8,
    MAX_REGISTERS = 8,
    CONDITION_COUNT = TRIAS_NATIVE_MODE + 1,
};

/* How far an address reaches, short to long. */
typedef enum OperandSize {
    SIZE_SHORTEST, /* only as a request: the shortest form that reaches the final value */
    SIZE_DIRECT,
    SIZE_ABSOLUTE,
    SIZE_LONG,
} OperandSize;

/* The bank that a form's address lies in. */
typedef enum FormBank {
    BANK_NONE, /* the CPU has addresses of 16 bits */
    BANK_ZERO,
    BANK_DATA,
    BANK_PROGRAM,
} FormBank;

/* How operands are written, a byte for each element: punctuation as itself, SHAPE_VALUE for an
 * expression, and a register's number from 1.
 * Brackets are round unless the CPU tells them apart. */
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

/* One way to write and encode an instruction. Forms that are written alike make a list of sizes,
 * from short to long, such as direct and absolute, or a long branch's near and far. */
typedef struct Form {
    Shape shape;
    Shape comma_shape;           /* with `,bit` for `.bit` */
    struct Form *next;           /* of the same mnemonic */
    const struct Form *shortest; /* of its list; may be itself */
    const struct Form *longer;   /* the next in its list, or NULL */
    const struct Form *wide;     /* the same with an immediate of 16 bits, or NULL */
    const TriasCpu *owner;       /* whose table has the row */
    TriasOpcode row;             /* with a `#` and its digit worked in */
    uint16_t id;                 /* index in Program.forms */
    uint8_t size;
    uint8_t field_count;
    uint8_t fields[MAX_OPERANDS]; /* Field, in the order written */
    uint8_t sized_field;          /* the index of the one that differs along the list */
    uint8_t operand_size;         /* OperandSize: its place in the list */
    uint8_t bank;                 /* FormBank */
    uint8_t extra_cycles[CONDITION_COUNT];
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
    int64_t last_address;
    bool has_banks;             /* its addresses have more than 16 bits */
    bool has_widths;            /* its registers may have 8 or 16 bits */
    bool brackets_differ;       /* `[dp]` is not `(dp)` */
    bool has_bit_operands;      /* `addr.3` */
    bool indexes_with_plus;     /* `addr+x` */
    uint16_t plus_registers;    /* a bit for the number of each register that follows such a `+` */
    const Form *by_opcode[256]; /* no aliases; a `bit` or `vector` form fills all of its opcodes */
} InstructionSet;

/* Returns NULL for a table that is malformed, and then says why in `*problem`. */
InstructionSet *instruction_set_compile(Arena *arena, const TriasCpu *cpu, const char **problem);

const Mnemonic *instruction_set_find(const InstructionSet *set, Text name);

/* The shape of operands written as in a table, such as "(zp),y" or "#imm". */
Shape instruction_set_shape(const InstructionSet *set, const char *pattern);

/* The shortest form that operands of this shape have, or NULL. */
static inline const Form *mnemonic_form(const Mnemonic *mnemonic, Shape shape) {
    for (const Form *form = mnemonic->forms; form; form = form->next) {
        if (form->shape == shape || form->comma_shape == shape) {
            return form->shortest;
        }
    }
    return NULL;
}

/* The form that has a `#` before the value that this shape ends with, or NULL. */
static inline const Form *immediate_twin(const Mnemonic *mnemonic, Shape shape) {
    return (uint8_t)shape == SHAPE_VALUE
               ? mnemonic_form(mnemonic, shape_append(shape ^ SHAPE_VALUE ^ '#', SHAPE_VALUE))
               : NULL;
}

/* The member of `form`'s list whose address has this size, or NULL. */
const Form *form_of_size(const Form *form, OperandSize size);

/* Of the register that the form works on; WIDTH_8 if no flag decides that. */
static inline Width form_width(const Form *form, CpuState state) {
    return form->extra_cycles[TRIAS_WIDE_A]       ? state.accumulator
           : form->extra_cycles[TRIAS_WIDE_INDEX] ? state.index
                                                  : WIDTH_8;
}

/* A jump or a call whose operand is the target itself. */
static inline bool form_goes_to_operand(const Form *form) {
    return form->row.traits & (TRIAS_JUMP | TRIAS_CALL) && !(form->row.traits & TRIAS_COMPUTED);
}

/* An opcode's form at these widths, or NULL. */
static inline const Form *form_of_opcode(const InstructionSet *set, uint8_t opcode,
                                         CpuState state) {
    const Form *form = set->by_opcode[opcode];
    return form && form->wide && form_width(form, state) == WIDTH_16 ? form->wide : form;
}

/* The first address of the bank that a FIELD_ABSOLUTE counts from. */
static inline int64_t form_bank_start(const Form *form, int64_t address, CpuState state) {
    return form->bank == BANK_DATA      ? (int64_t)state.data_bank << BANK_BITS
           : form->bank == BANK_PROGRAM ? address & ~(int64_t)IN_BANK
                                        : 0;
}

/* The number of the register that a word of a pattern names, from 1; else 0. */
int instruction_set_register(const InstructionSet *set, Text word);

/* The jump, call or return that differs from this one in TRIAS_FAR, or NULL. */
const Form *far_twin(const InstructionSet *set, const Form *form);

/* ---- encoding.c ---- */

/* Reads the field values back from `form->size` bytes that lie at `address`. A relative field gives
 * its target, which wraps round within 64 KiB, and a FIELD_UPPER_PAGE or one in the program bank
 * its whole address. A FIELD_DIRECT or one in the data bank gives only what is stored. */
void form_decode(const Form *form, const uint8_t *bytes, int64_t address,
                 int64_t values[MAX_OPERANDS]);

/* Just the last of them, which is where a branch, jump or call goes. The form must have one. */
int64_t form_target(const Form *form, const uint8_t *bytes, int64_t address);

/* The reverse of form_decode, for values that are in range. */
void form_encode(const Form *form, const int64_t values[MAX_OPERANDS], int64_t address,
                 uint8_t *bytes);

#endif
