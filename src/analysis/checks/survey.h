/* What the checks against the console share: the finished ROM, seen by item.
 *
 * They run in every build for a console, so they make one pass over the items and look only a few
 * instructions round each place of interest, instead of solving the flow graph. */
#ifndef TRIAS_ANALYSIS_CHECKS_SURVEY_H
#define TRIAS_ANALYSIS_CHECKS_SURVEY_H

#include "isa/effects.h"
#include "program/hardware.h"
#include "program/references.h"
#include "support/order.h"

#include <inttypes.h>

/* An item with its block. Both are NULL for none. */
typedef struct Site {
    const Block *block;
    const Item *item;
} Site;

/* An instruction that stores to a register or to ROM, or that maps memory. */
typedef struct DeviceStore {
    Site site;
    BusKind kind; /* BUS_NOTHING if it maps memory */
    int64_t address;
} DeviceStore;

typedef struct Survey {
    Program *program;
    Log *log;
    const Hardware *hardware;
    const TriasCpu *family;     /* the base of the console's CPU */
    VECTOR(DeviceStore) stores; /* in the order of the items; none without a board */
    bool has_code;              /* likewise */
    Site unmasking;             /* the first instruction that lets interrupts in */
} Survey;

Survey survey_program(Program *program);

/* Else it is code for another processor, which the ROM only stores. */
bool block_is_for_console(const Survey *survey, const Block *block);

static inline uint32_t site_index(const Program *program, Site site) {
    return (uint32_t)(site.item - program->items.at);
}

static inline Site site_of_label(const Program *program, const Symbol *label) {
    return (Site){program_block_of(program, label->item), &program->items.at[label->item]};
}

/* From the program ROM's start, or -1. */
static inline int64_t site_offset(const Program *program, Site site) {
    return item_rom_offset(program, site.block, site.item);
}

/* These need an instruction that lies in the image. */

static inline const Form *site_form(const Program *program, Site site) {
    return item_form(program, site.item);
}

static inline const OpcodeEffect *site_effect(Program *program, Site site) {
    return &program_effects(program,
                            site.block->instructions)[site_form(program, site)->row.opcode];
}

/* The number in one of its fields; for a direct field, the byte alone. */
int64_t site_field(const Program *program, Site site, unsigned field);

/* The immediate that it loads into a register, or -1. */
int64_t constant_loaded(Program *program, Site site);

/* The number that it stores, if the straight code before it loads that as an immediate; else -1.
 * `loader`, unless NULL, gets the instruction that does. */
int64_t constant_stored(Program *program, Site site, Site *loader);

/* The first name that an item's value has, or NULL. */
const Reference *site_first_use(const Program *program, Site site);

/* The item that wrote the byte at an offset of the ROM. */
Site site_at_rom_offset(const Program *program, int64_t offset);

/* -1 outside the image. */
int rom_byte(const Program *program, int64_t offset);
bool rom_bytes_are_equal(const Program *program, int64_t first, int64_t second, int64_t size);

/* The first item after a label that has a size, or NULL. */
const Item *label_content(const Program *program, Site label);

/* "'name'" for the label at an item, else "this". */
const char *site_title(Program *program, Site site);

void note_label(Log *log, Message *message, const Symbol *label);

/* The checks, each in the file of its subject. */
bool check_rom_size(const Survey *survey); /* false if the header does not describe the file */
void check_opcodes(const Survey *survey);
bool check_vectors(const Survey *survey); /* false if the banks are in the wrong order */
void check_banks(const Survey *survey);
void check_bank_switches(const Survey *survey);
void check_ram(const Survey *survey);
void check_rom_stores(const Survey *survey);
void check_constants_read(const Survey *survey);

/* vectors.c: the item with the reset vector's address, in whatever bank. */
Site find_reset_vector(const Survey *survey);

/* banks.c: whether an operand's value is the label's address or near it, so that no arithmetic has
 * moved it to another window. */
bool operand_is_at_label(const Survey *survey, Site user, unsigned operand, const Symbol *label);

/* banks.c: whether another offset of the ROM has a copy of what starts at a label. */
bool label_has_copy_at(const Program *program, Site label, int64_t offset);

#endif
