/* What the statements build: the position in the banks, the symbols, and the procedures with
 * their trampolines. */
#ifndef TRIAS_DIALECTS_PCEAS_PROGRAM_H
#define TRIAS_DIALECTS_PCEAS_PROGRAM_H

#include "dialects/pceas/state.h"

/* ---- position.c ---- */

static inline int32_t stored_address(const BankPosition *at) {
    return at->page * BANK_SIZE + at->offset;
}

static inline bool in_procedure(const Parser *p) {
    return pceas_of(p)->procedures.open && layout_of(p)->section == SECTION_CODE;
}

/* The bank that listings and debugger files show. */
int64_t pceas_block_bank(const Pceas *state, int32_t bank);

void pceas_begin_layout(Parser *p);
void pceas_select_section(Parser *p, PceasSection section);
void pceas_select_bank(Parser *p, int32_t bank);

/* Counts the position as the end of what its bank holds, unless the last line jumped there. */
void pceas_note_extent(Parser *p);

/* The value of a label at the position. */
BankedValue pceas_here(const Parser *p);

/* In NESASM 3.1 a label after a bank's last byte gets the address of its first. */
bool pceas_label_wraps(const Parser *p);

typedef enum Content {
    CONTENT_NONE, /* a label: a bank that it steps into does not count as used */
    CONTENT_BYTES,
    CONTENT_CODE, /* instructions and values, which must not run past $FFFF in a code section */
} Content;

/* Before adding items: leaves a full bank, and brings the core's block to the position. */
void pceas_open_position(Parser *p, Place place, Content content);

/* After adding them: moves the position past them. */
void pceas_close_position(Parser *p, Place place, Content content);

/* Adds `size` bytes over as many banks as they need: `bytes`, or if that is NULL, `fill`. */
void pceas_store(Parser *p, Place place, const char *bytes, size_t size, const Expr *fill);

/* Pads to the next multiple of a power of two. */
void pceas_align(Parser *p, int32_t boundary);

/* Moves on from a bank that is filled to its last byte, without using the next. */
void pceas_leave_full_bank(Parser *p, Place place);

/* After `.ds`, which alone moves `_bss_end`. */
void pceas_note_bss_end(Parser *p);

/* ---- initialised.c ---- */

/* When a pass begins: gives `.xdata` and its kin their starts. */
void pceas_begin_initialised(Parser *p);

/* Before the last pass, and before the procedures are placed. */
void pceas_place_initialised(Parser *p);

/* ---- symbols.c ---- */

/* The built-in functions, whose names no symbol can have. */
typedef enum BuiltinFunction {
    FUNCTION_SIZE = ATTRIBUTE_SIZE,
    FUNCTION_TILES = ATTRIBUTE_TILES,
    FUNCTION_VRAM = ATTRIBUTE_VRAM,
    FUNCTION_PALETTE = ATTRIBUTE_PALETTE,
    FUNCTION_BANK = ATTRIBUTE_COUNT,
    FUNCTION_PAGE,
    FUNCTION_LINEAR,
    FUNCTION_OVERLAY,
    FUNCTION_DEFINED,
    FUNCTION_LOW,
    FUNCTION_HIGH,
    FUNCTION_COUNT,
} BuiltinFunction;

extern const char *const pceas_function_names[FUNCTION_COUNT];

/* FUNCTION_COUNT if the name is no function. */
BuiltinFunction pceas_function_named(const Parser *p, const Name *name);

/* The name of a register or of a built-in function. */
bool pceas_is_reserved(const Parser *p, const Name *name);

/* An undefined entry that no name leads to. */
PceasSymbol *pceas_new_entry(Arena *arena, Symbol *symbol);

PceasSymbol *pceas_global(Parser *p, const char *name);

/* The entry of a global or local name, not following aliases; NULL after an error. */
PceasSymbol *pceas_entry(Parser *p, Name *name, Place place);

/* What an entry stands for, which may be itself or NULL. */
PceasSymbol *pceas_follow_aliases(PceasSymbol *entry);

/* Whether a name belongs to the label before it. */
bool pceas_is_local(const Parser *p, const Name *name);

/* Whether the name has been defined or used, in any pass. */
bool pceas_is_mentioned(Parser *p, const Name *name);

/* What a name or a use of a multi-label stands for. It counts as referenced from now on. */
PceasSymbol *pceas_reference(Parser *p, const Token *token);

/* Whether it is defined. If not, a later definition has the source read again. */
bool pceas_is_defined(PceasSymbol *entry);

/* The entry of a name that is not reserved; NULL after an error. */
PceasSymbol *pceas_entry_to_define(Parser *p, const Token *name);

/* The entry for a directive's name, which stands before it or, if `may_follow`, after it. */
PceasSymbol *pceas_parse_defined_name(Parser *p, bool may_follow);

/* Makes `entry` the macro or function that p->label names, or reports that it has another meaning.
 * A later pass keeps the first body, so this is true only for a new one. */
bool pceas_claim_body(Parser *p, PceasSymbol *entry, PceasSymbolKind kind);

/* Makes it a label, a constant or a variable. The same value may be given twice. */
bool pceas_define(Parser *p, PceasSymbol *entry, PceasSymbolKind kind, BankedValue value,
                  Place place);

void pceas_define_alias(Parser *p, PceasSymbol *entry, PceasSymbol *target, Place place);

/* Defines p->label, if there is one, at the present address. */
void pceas_define_label(Parser *p);

/* Sets a symbol that the source cannot define. */
void pceas_predefine(Parser *p, const char *name, int32_t value);

/* ---- packing.c ---- */

int32_t pceas_body_page(const Parser *p);

/* The address that a placed body is entered at. */
int32_t pceas_body_address(const Parser *p, const Procedure *procedure);

/* After the first pass. */
void pceas_strip_procedures(Parser *p);

/* Before the last pass: finds room for each body, and moves its labels there. */
void pceas_place_procedures(Parser *p);

/* ---- trampolines.c ---- */

/* Once the procedures are placed: decides where the trampolines go. */
void pceas_place_trampolines(Parser *p);

/* What a procedure's name counts as in an expression. */
int32_t pceas_procedure_value(Parser *p, Procedure *procedure);

/* Where a call or a jump goes to reach `target`, the expression that was just parsed. */
const Expr *pceas_transfer_target(Parser *p, const Expr *target, bool is_jump);

/* At the end of the last pass. */
void pceas_emit_trampolines(Parser *p);

#endif
