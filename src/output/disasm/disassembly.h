/* Bytes back to source. The file is cut into parts, each with the address that it runs at. Then the
 * instructions are found, by a sweep or by following the code,
 * and at last the source is written. */
#ifndef TRIAS_OUTPUT_DISASM_DISASSEMBLY_H
#define TRIAS_OUTPUT_DISASM_DISASSEMBLY_H

#include "isa/effects.h"
#include "program/program.h"
#include "support/order.h"

typedef enum ByteRole {
    ROLE_DATA,
    ROLE_OPCODE,
    ROLE_VECTOR, /* the first of its two bytes */
    ROLE_REST,   /* of either */
} ByteRole;

typedef struct ByteFacts {
    uint8_t role;  /* ByteRole */
    uint8_t depth; /* how far into its instruction or vector it lies */
    bool has_label;
    bool is_wide;        /* of an opcode: its immediate has 16 bits */
    uint8_t entry;       /* 1 + the index in Disassembly.entries of the name that it has; or 0 */
    uint16_t other_part; /* of an opcode: 1 + the part that its target lies in, if that is known */
} ByteFacts;

typedef struct FilePart {
    const char *name; /* of its segment; NULL if it needs none */
    const uint8_t *bytes;
    int64_t size;
    int64_t origin;
    uint32_t number;  /* that its labels carry, unless it is 0 */
    bool has_origin;  /* else `origin` is only a default */
    ByteFacts *facts; /* NULL if it can hold no code */
} FilePart;

typedef struct Disassembly {
    Program *program;
    const InstructionSet *set;
    const Form *forms[256]; /* by opcode; NULL where no spelling gives that opcode back */
    Hardware hardware;      /* without a console for a raw file */
    VECTOR(FilePart) parts; /* in the order of the file */
    uint32_t first_bank;    /* the part that the program ROM starts with */
    VECTOR(const char *) entries;
} Disassembly;

/* The registers' widths along one path, on a CPU that has two. All zeros is 8 bits. */
typedef struct TracedWidths {
    Locations wide;     /* FLAG_SHORT_A and FLAG_SHORT_INDEX, where they are clear */
    Locations saved[4]; /* by each `php`, the last first */
    bool has_carry;     /* the last instruction has set it */
} TracedWidths;

/* ---- source.c ---- */

void choose_forms(Disassembly *d);

/* NULL if the byte starts nothing that could be written as an instruction. */
const Form *form_at(const Disassembly *d, const FilePart *part, int64_t at,
                    const TracedWidths *widths);

/* The address that the parts give to the byte at this one, which may be a mirror of it. */
int64_t own_address(const Disassembly *d, int64_t address);

/* The part that an address surely leads to from `own`, or NULL. */
FilePart *part_at(const Disassembly *d, const FilePart *own, int64_t address);

Text write_source(Disassembly *d);

/* ---- rom.c ---- */

/* Sets Disassembly.hardware if the file is a console's, by its header or else by its name. */
void identify_file(Disassembly *d, const SourceFile *file);

/* Cuts such a file into parts, and follows its code. */
void read_console_file(Disassembly *d, Text file);

/* ---- tracing.c ---- */

/* Changes the widths as the instruction in `bytes` does. */
void trace_widths(const Disassembly *d, TracedWidths *widths, const uint8_t *bytes);

/* Marks the instructions that can be reached from an address of a part. */
void follow_code(Disassembly *d, FilePart *part, int64_t address);

static inline bool has_target(const Form *form) {
    return (form->row.traits & (TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL)) &&
           !(form->row.traits & TRIAS_COMPUTED) && form->field_count > 0;
}

static inline bool part_holds(const FilePart *part, int64_t address) {
    return part->facts && address >= part->origin && address < part->origin + part->size;
}

static inline void mark_bytes(FilePart *part, int64_t at, ByteRole role, int size) {
    for (int depth = 0; depth < size; depth++) {
        part->facts[at + depth].role = (uint8_t)(depth == 0 ? role : ROLE_REST);
        part->facts[at + depth].depth = (uint8_t)depth;
    }
}

static inline void mark_instruction(FilePart *part, int64_t at, const Form *form) {
    mark_bytes(part, at, ROLE_OPCODE, form->size);
    part->facts[at].is_wide = form->field_count == 1 && form->fields[0] == FIELD_WORD;
}

static inline CpuState traced_state(const TracedWidths *widths) {
    return (CpuState){.accumulator = widths->wide & FLAG_SHORT_A ? WIDTH_16 : WIDTH_8,
                      .index = widths->wide & FLAG_SHORT_INDEX ? WIDTH_16 : WIDTH_8};
}

/* `origin` is only a default if the part holds no code. The pointer lasts until the next one. */
static inline FilePart *add_part(Disassembly *d, const char *name, Text bytes, int64_t origin,
                                 bool may_hold_code) {
    FilePart *part = VECTOR_PUSH(d->program->memory, d->parts);
    *part = (FilePart){.name = name,
                       .bytes = (const uint8_t *)bytes.data,
                       .size = (int64_t)bytes.size,
                       .origin = origin,
                       .facts = may_hold_code
                                    ? ARENA_ARRAY(d->program->lasting, ByteFacts, bytes.size + 1)
                                    : NULL};
    return part;
}

#endif
