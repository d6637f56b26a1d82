/* The PCEAS and NESASM dialects: one language for two machines, and its older version for one. */
#include "dialects/pceas/pceas.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/graphics/graphics.h"
#include "dialects/pceas/output/output.h"
#include "dialects/pceas/preprocess/preprocess.h"
#include "dialects/pceas/statements/statements.h"

static const PceasMachine pc_engine = {
    .name = "pceas",
    .cpu = "huc6280",
    .extension = ".pce",
    .include_variable = "PCE_INCLUDE",
    .ram_bank = BANK_OUTSIDE + 0xF8,
    .ram_start = 0x2000,
    .ram_size = 0x2000,
};

static const PceasMachine nes = {
    .name = "nesasm",
    .cpu = "6502x",
    .extension = ".nes",
    .include_variable = "NES_INCLUDE",
    .is_nes = true,
    .ram_bank = NO_BANK,
    .ram_size = 0x800,
};

static const PceasMachine old_nes = {
    .name = "nesasm3",
    .cpu = "6502",
    .extension = ".nes",
    .include_variable = "NES_INCLUDE",
    .is_nes = true,
    .is_version_3 = true,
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
    pceas_equate_directives, pceas_bank_directives, pceas_data_directives, pceas_macro_directives, \
        pceas_function_directives, pceas_procedure_directives, pceas_file_directives,              \
        pceas_tile_directives, pceas_condition_directives, pceas_setting_directives,               \
        pceas_refused_directives

static const Directive *const pc_engine_directives[] = {SHARED_DIRECTIVES,
                                                        pceas_pc_engine_directives, NULL};
static const Directive *const nes_directives[] = {SHARED_DIRECTIVES, pceas_ines_directives, NULL};

static const char *const warnings[] = {
    "not-indirect", "branch-bank",    "lost-index",       "lost-operator", "lost-text",
    "late-include", "second-else",    "picture-edge",     "split-card",    "tile-zero",
    "not-on-nes",   "nesasm-version", "lost-instruction", "wrapped-label", NULL};

static const char *const number_words[] = {"low", "high", "bank", "sizeof", NULL};

static void write_files(Parser *p) {
    Job *job = p->program->job;
    const Text rom = pceas_rom_file(p);
    job_add_output(job, job->output, rom);
    pceas_write_symbol_file(p);
    if (pceas_of(p)->machine == &nes) {
        pceas_compare_versions(p, rom);
    }
}

static bool start(Parser *p, const PceasMachine *machine) {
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

static bool start_old_nes(Parser *p) {
    return start(p, &old_nes);
}

#define SHARED_MEMBERS                                                                             \
    .warnings = warnings, .rules = &rules,                                                         \
    .operands = {.square_indirection = true, .short_mark = true, .number_words = number_words},    \
    .condition_reach = REACHES_BODIES, .read_program = pceas_read_program,                         \
    .read_line = pceas_read_line, .parse_line = pceas_parse_line, .parse_term = pceas_parse_term,  \
    .wants_another_run = pceas_wants_another_run, .write_image = write_files

const Dialect pceas_dialect = {.name = "pceas",
                               .lex = &pceas_lex_rules,
                               .operators = pceas_operators,
                               .directives = pc_engine_directives,
                               .read_arguments = start_pc_engine,
                               SHARED_MEMBERS};

const Dialect nesasm_dialect = {.name = "nesasm",
                                .lex = &pceas_lex_rules,
                                .operators = pceas_operators,
                                .directives = nes_directives,
                                .read_arguments = start_nes,
                                SHARED_MEMBERS};

const Dialect nesasm3_dialect = {.name = "nesasm3",
                                 .lex = &nesasm3_lex_rules,
                                 .operators = pceas_operators + FIRST_OLD_OPERATOR,
                                 .directives = nes_directives,
                                 .read_arguments = start_old_nes,
                                 SHARED_MEMBERS};
