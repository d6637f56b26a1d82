/* The language of Asar 1.91. state.h says how the parts fit. */
#include "dialects/asar/assemble/assemble.h"
#include "dialects/asar/command/command.h"
#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/preprocess/preprocess.h"
#include "dialects/asar/rom/rom.h"

static void begin_run(Parser *p) {
    Asar *asar = asar_of(p);
    *asar = (Asar){.settings = asar->settings,
                   .kept = asar->kept,
                   .known_lines = ARENA_ARRAY(&p->program->arena, MarkedCode, KNOWN_LINES),
                   .known_skips = ARENA_ARRAY(&p->program->arena, KnownSkip, KNOWN_SKIPS),
                   .repeats = 1,
                   .mapping = asar_mapping(MAPPER_LOROM),
                   .data_bank = BANK_AUTO,
                   .block_labels = scope_nameless(p->program, p->program->symbols.root),
                   .bank_check = BANK_CHECK_FULL,
                   .muted_warnings = asar->settings.muted_warnings};
    parser_set_operators(p, asar_flat_operators);
    asar_predefine(p);
    asar_read_standard_files(p);
    asar_move(p, (Position){UNSET, UNSET});
}

static void report_unclosed(Parser *p) {
    const Asar *asar = asar_of(p);
    if (asar->saved_positions.count > 0) {
        report_error(p->log, VECTOR_LAST(asar->saved_positions).place, "unclosed",
                     "this 'pushpc' has no 'pullpc'");
    }
    if (asar->saved_warnings.count > 0) {
        report_error(p->log, VECTOR_LAST(asar->saved_warnings).place, "unclosed",
                     "this 'warnings push' has no 'warnings pull'");
    }
}

/* The command line may leave out the `.asm`. */
static const char *source_path(Parser *p) {
    Job *job = p->program->job;
    const char *path = job->sources.at[0];
    const bool is_whole = *path_extension(path) || strcmp(path, "-") == 0 ||
                          sources_open_if_present(p->program->sources, text_of(path),
                                                  (SearchPath){.first = ""}, NOWHERE);
    return is_whole ? path : job_with_extension(job, path, ".asm");
}

static void read_program(Parser *p) {
    begin_run(p);
    const char *path = source_path(p);
    SourceFile *source = open_source(p, path);
    asar_open_rom(p, path);
    parse_source(p, source);
    asar_finish_structs(p);
    asar_leave_architecture(p);
    asar_finish_free_space(p);
    report_unclosed(p);
    p->program->image.size = asar_of(p)->patched.size;
}

static void write_image(Parser *p) {
    asar_write_rom(p);
    asar_write_symbols(p);
}

/* fields.c has cut every value to its size before the core sees it. */
static const Rules rules = {
    .arithmetic = ARITHMETIC_WRAPS_64,
    .data = {{0, 0xFF}, {0, 0xFFFF}, {0, 0xFFFFFF}, {0, 0xFFFFFFFF}},
    .overlap = OVERLAP_WARNS,
    .places_own_blocks = true,
    .branches_wrap = true,
    .labels_are_final = true,
    .separator = "_",
    .place_in_table = asar_place_in_table,
};

static const char *const warnings[] = {"truncated", "branch-wrap", "ignored", "assumed",
                                       "datasize",  "freespace",   NULL};

static const Directive *const directives[] = {
    asar_character_directives, asar_control_directives,
    asar_data_directives,      asar_define_directives,
    asar_width_directives,     asar_function_directives,
    asar_incbin_directives,    asar_include_directives,
    asar_label_directives,     asar_layout_directives,
    asar_macro_directives,     asar_mapping_directives,
    asar_math_directives,      asar_namespace_directives,
    asar_printing_directives,  asar_freespace_directives,
    asar_struct_directives,    asar_upload_directives,
    asar_warning_directives,   NULL,
};

const Dialect asar_dialect = {
    .name = "asar",
    .warnings = warnings,
    .rules = &rules,
    .lex = &asar_lex_rules,
    .operators = asar_flat_operators,
    .directives = directives,
    .operands = {.round_indirection = true,
                 .square_indirection = true,
                 .parentheses_may_group = true,
                 .may_be_symbol = asar_may_be_label},
    .data = &asar_data_rules,
    .read_arguments = asar_read_arguments,
    .read_program = read_program,
    .read_line = asar_read_line,
    .parse_line = asar_parse_line,
    .parse_term = asar_parse_term,
    .parse_symbol = asar_parse_symbol,
    .wants_another_run = asar_has_blocks_to_place,
    .prepare_image = asar_prepare_image,
    .write_image = write_image,
};
