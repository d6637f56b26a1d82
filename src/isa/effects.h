/* What each opcode does to registers, flags and memory: a CPU's TriasEffect rules, compiled. */
#ifndef TRIAS_ISA_EFFECTS_H
#define TRIAS_ISA_EFFECTS_H

#include "isa/instruction_set.h"

/* trias/target.h has their names. */
typedef enum Location {
    LOCATION_A = 1 << 0,
    LOCATION_X = 1 << 1,
    LOCATION_Y = 1 << 2,
    LOCATION_DIRECT_PAGE = 1 << 3,
    LOCATION_DATA_BANK = 1 << 4,
    LOCATION_PROGRAM_BANK = 1 << 5,
    LOCATION_STACK_POINTER = 1 << 6, /* pushes, pulls, calls and returns do not count as writes */
    LOCATION_MAP = 1 << 7,
    LOCATION_PORT = 1 << 8,
    LOCATION_MEMORY = 1 << 9,
    LOCATION_IMMEDIATE = 1 << 10, /* a number in the instruction; never in `reads` */
    FLAG_NEGATIVE = 1 << 16,
    FLAG_OVERFLOW = 1 << 17,
    FLAG_ZERO = 1 << 18,
    FLAG_CARRY = 1 << 19,
    FLAG_DECIMAL = 1 << 20,
    FLAG_INTERRUPT = 1 << 21,
    FLAG_HALF_CARRY = 1 << 22,
    FLAG_DIRECT_PAGE = 1 << 23,
    FLAG_MEMORY_OPERATION = 1 << 24,
    FLAG_SHORT_A = 1 << 25,
    FLAG_SHORT_INDEX = 1 << 26,
    FLAG_EMULATION = 1 << 27, /* not in the status register */
    LOCATION_STATUS = FLAG_EMULATION - FLAG_NEGATIVE,
    LOCATION_FLAGS = LOCATION_STATUS | FLAG_EMULATION,
    LOCATION_ANY = LOCATION_FLAGS | (LOCATION_IMMEDIATE - 1),
} Location;

/* A set of them. */
typedef uint32_t Locations;

enum {
    NO_FIELD = MAX_OPERANDS
};

/* An instruction's target or source. */
typedef struct EffectOperand {
    Locations location; /* 0 if there is none; several for a pair of registers or of flags */
    uint8_t field;      /* which of the form's has its number or address, or NO_FIELD */
    uint8_t index;      /* the Location of the registers that are added to the address */
    bool is_indirect;   /* the field has the address of a pointer */
} EffectOperand;

typedef struct OpcodeEffect {
    TriasOperation operation;
    EffectOperand target;
    EffectOperand source;
    Locations reads; /* both in all, with the target and the source */
    Locations writes;
    bool reads_target;
    bool writes_target;
    bool is_described; /* else it reads and writes LOCATION_ANY */
} OpcodeEffect;

/* 256 of them, by opcode; a long branch has that of its first instruction. NULL if a rule names
 * something that is no location. */
const OpcodeEffect *effects_compile(Arena *arena, const InstructionSet *set);

/* Whether it stores to the address in a field, with its index. A pointer there is only read. */
static inline bool effect_writes_field(const OpcodeEffect *effect, unsigned field) {
    return effect->writes_target && effect->target.field == field && !effect->target.is_indirect;
}

/* The bytes that a push or pull moves; 0 if that rests on a width that is not known. */
unsigned stack_bytes(const Form *form, const OpcodeEffect *effect, CpuState state);

/* The flag that a bit of the status register holds, or 0. */
Locations status_flag(const TriasCpu *cpu, unsigned bit);

/* Those that the bits of a mask hold. */
Locations status_flags(const TriasCpu *cpu, uint8_t mask);

/* The name of one location, as in a table. */
const char *location_name(Location location);

#endif
