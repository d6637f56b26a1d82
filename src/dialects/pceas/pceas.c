/* The PCEAS and NESASM dialects: one language for two machines. */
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
    .ram_bank = 0xF8,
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
    "not-indirect", "branch-bank", "lost-index",   "lost-operator", "lost-text",
    "late-include", "second-else", "picture-edge", "split-card",    NULL};

static void write_files(Parser *p) {
    Job *job = p->program->job;
    job_add_output(job, job->output, pceas_rom_file(p));
    pceas_write_symbol_file(p);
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

#define SHARED_MEMBERS                                                                             \
    .warnings = warnings, .rules = &rules, .lex = &pceas_lex_rules, .operators = pceas_operators,  \
    .operands = {.square_indirection = true, .short_mark = true},                                  \
    .condition_reach = REACHES_BODIES, .read_program = pceas_read_program,                         \
    .read_line = pceas_read_line, .parse_line = pceas_parse_line, .parse_term = pceas_parse_term,  \
    .wants_another_run = pceas_wants_another_run, .write_image = write_files

const Dialect pceas_dialect = {.name = "pceas",
                               .directives = pc_engine_directives,
                               .read_arguments = start_pc_engine,
                               SHARED_MEMBERS};

const Dialect nesasm_dialect = {
    .name = "nesasm", .directives = nes_directives, .read_arguments = start_nes, SHARED_MEMBERS};
