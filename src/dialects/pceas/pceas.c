/* The PCEAS and NESASM dialects: one language for two machines, and the order of its passes. */
#include "dialects/pceas/arguments.h"
#include "dialects/pceas/banks.h"
#include "dialects/pceas/branches.h"
#include "dialects/pceas/conditions.h"
#include "dialects/pceas/data.h"
#include "dialects/pceas/expressions.h"
#include "dialects/pceas/functions.h"
#include "dialects/pceas/graphics.h"
#include "dialects/pceas/instructions.h"
#include "dialects/pceas/lexing.h"
#include "dialects/pceas/lines.h"
#include "dialects/pceas/macros.h"
#include "dialects/pceas/procedures.h"
#include "dialects/pceas/rom.h"
#include "dialects/pceas/settings.h"
#include "dialects/pceas/stubs.h"
#include "dialects/pceas/symbols.h"

static const Machine pc_engine = {
    .name = "pceas",
    .cpu = "huc6280",
    .extension = ".pce",
    .include_variable = "PCE_INCLUDE",
    .ram_bank = 0xF8,
    .ram_start = 0x2000,
    .ram_size = 0x2000,
};

static const Machine nes = {
    .name = "nesasm",
    .cpu = "6502x",
    .extension = ".nes",
    .include_variable = "NES_INCLUDE",
    .is_nes = true,
    .ram_bank = NO_BANK,
    .ram_size = 0x800,
};

static const Rules rules = {
    .arithmetic = ARITHMETIC_WRAPS_32,
    .data = {{-0x100, 0xFF}, {-0x10000, 0xFFFF}, {INT32_MIN, INT32_MAX}, {INT32_MIN, INT32_MAX}},
    .overlap = OVERLAP_WARNS,
    .gap_fill = 0xFF,
    .bank_size = BANK_SIZE,
    .places_own_blocks = true,
    .labels_are_final = true,
    .separator = "",
};

#define SHARED_DIRECTIVES                                                                          \
    pceas_symbol_directives, pceas_bank_directives, pceas_data_directives, pceas_macro_directives, \
        pceas_function_directives, pceas_procedure_directives, pceas_call_directives,              \
        pceas_tile_directives, pceas_condition_directives, pceas_setting_directives

static const Directive *const pc_engine_directives[] = {SHARED_DIRECTIVES,
                                                        pceas_pc_engine_directives, NULL};
static const Directive *const nes_directives[] = {SHARED_DIRECTIVES, pceas_ines_directives, NULL};

static const char *const warnings[] = {"not-indirect", "branch-bank", "lost-index", "lost-operator",
                                       "picture-edge", "split-card",  NULL};

/* What only the end of a pass can tell. */
static const char *const totals[] = {"_bss_end", "_nb_bank", "_call_bank"};

static void add_bare_directives(Parser *p) {
    for (const Directive *const *table = p->dialect->directives; *table; table++) {
        for (const Directive *directive = *table; directive->name; directive++) {
            if (directive->flags & ALSO_BARE) {
                keyword_of(p, intern(p, directive->name + 1))->directive = directive;
            }
        }
    }
}

static void predefine_symbols(Parser *p) {
    const Pceas *state = pceas_of(p);
    pceas_predefine(p, "MAGICKIT", 1);
    pceas_predefine(p, "DEVELO", 0);
    pceas_predefine(p, "CDROM", 0);
    pceas_predefine(p, "USING_NEWPROC", state->flags.new_stubs);
    pceas_predefine(p, "_bank_base", 0);
    pceas_predefine(p, "_bss_end", 0);
    pceas_predefine(p, "_nb_bank", 1);
    pceas_predefine(p, "_call_bank", 0);
}

static void begin_pass(Parser *p) {
    Pceas *state = pceas_of(p);
    if (state->pass == PASS_FIRST) {
        predefine_symbols(p);
        add_bare_directives(p);
        pceas_hide_instructions(p);
    }
    if (state->pass != PASS_LAST) {
        state->last_bank = 0;
    }
    memset(&state->now, 0, sizeof state->now);
    state->now.counter_bank = NO_BANK;
    state->included.count = 0;
    state->branches.count = 0;
    pceas_begin_layout(p);
    pceas_restore_macros(p);
}

static void read_program(Parser *p) {
    Pceas *state = pceas_of(p);
    const StringList *sources = &p->program->job->sources;
    begin_pass(p);
    parse_source(p, open_source(p, sources->at[0]));
    for (uint32_t i = 1; i < sources->count; i++) {
        pceas_note_extent(p);
        pceas_select_section(p, SECTION_CODE);
        pceas_include(p, sources->at[i], NOWHERE);
    }
    pceas_note_extent(p);
    pceas_end_procedures(p);
    pceas_check_branch_banks(p);
    pceas_emit_stubs(p);
    p->program->image.size = pceas_image_size(p);
    for (size_t i = 0; i < COUNT_OF(totals); i++) {
        state->must_reread |= pceas_global(p, totals[i])->is_referenced;
    }
}

static void prepare_last_pass(Parser *p) {
    const Pceas *state = pceas_of(p);
    pceas_place_procedures(p);
    pceas_place_stubs(p);
    const int32_t stub_bank = state->procedures.has_stubs ? state->procedures.stub_bank : 0;
    pceas_predefine(p, "_nb_bank",
                    (stub_bank > state->last_bank ? stub_bank & 0xFF : state->last_bank) + 1);
}

static bool wants_another_run(Parser *p) {
    Pceas *state = pceas_of(p);
    pceas_predefine(p, "_bss_end", state->now.layout.bss_end);
    if (p->log->error_count > 0 || state->pass == PASS_LAST ||
        !(state->must_reread || state->needs_extra_pass)) {
        return false;
    }
    if (state->pass == PASS_FIRST && state->flags.strips) {
        pceas_strip_procedures(p);
    }
    if (state->pass == PASS_FIRST ? state->needs_extra_pass : pceas_grow_branches(p)) {
        state->pass = PASS_EXTRA;
    } else {
        prepare_last_pass(p);
        state->pass = PASS_LAST;
    }
    p->program->keeps_lines |= p->program->job->listing != NULL;
    return true;
}

static bool start(Parser *p, const Machine *machine) {
    Pceas *state = ARENA_NEW(p->program->lasting, Pceas);
    state->machine = machine;
    p->state = state;
    return pceas_read_arguments(p);
}

static bool start_pc_engine(Parser *p) {
    return start(p, &pc_engine);
}

static bool start_nes(Parser *p) {
    return start(p, &nes);
}

#define SHARED_MEMBERS                                                                             \
    .warnings = warnings, .rules = &rules, .lex = &pceas_lex_rules, .operators = pceas_operators,  \
    .operands = {.square_indirection = true, .short_mark = true}, .read_program = read_program,    \
    .read_line = pceas_read_line, .parse_line = pceas_parse_line, .parse_term = pceas_parse_term,  \
    .wants_another_run = wants_another_run, .write_image = pceas_write_files

const Dialect pceas_dialect = {.name = "pceas",
                               .directives = pc_engine_directives,
                               .read_arguments = start_pc_engine,
                               SHARED_MEMBERS};

const Dialect nesasm_dialect = {
    .name = "nesasm", .directives = nes_directives, .read_arguments = start_nes, SHARED_MEMBERS};
