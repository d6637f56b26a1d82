/* `trias ca65`: the tables that make the dialect, and the order of a run. */
#include "dialects/ca65/assemble/assemble.h"
#include "dialects/ca65/link/link.h"

static bool is_object_file(const SourceFile *file) {
    static const char object[] = "Uzna";
    static const char library[] = "naUz";
    return file->bytes.size > 5 && file->bytes.data[5] == 0 &&
           (memcmp(file->bytes.data, object, 4) == 0 || memcmp(file->bytes.data, library, 4) == 0);
}

static void read_module(Parser *p, const char *path) {
    SourceFile *file = open_source(p, path);
    if (file && is_object_file(file)) {
        ca65_refuse_object(p, path);
        file = NULL;
    }
    ca65_assemble_source(p, file);
}

static void read_program(Parser *p) {
    const StringList *sources = &p->program->job->sources;
    Arena *arena = &p->program->arena;
    *ca65_of(p) = (Ca65){.settings = ca65_of(p)->settings,
                         .modules = ARENA_NEW(arena, Modules),
                         .preprocessor = ARENA_NEW(arena, Preprocessor),
                         .linker = ARENA_NEW(arena, Linker)};
    modules_of(p)->unnamed = intern(p, ":");
    if (!ca65_read_config(p)) {
        return;
    }
    Token *no_line = p->token;
    for (uint32_t i = 0; i < sources->count; i++) {
        read_module(p, sources->at[i]);
    }
    p->token = no_line;
    ca65_link(p);
}

static const Expr *parse_term(Parser *p) {
    return ca65_of(p)->phase == READING_CONFIG ? ca65_parse_config_term(p) : ca65_parse_term(p);
}

static const Rules rules = {
    .arithmetic = ARITHMETIC_WRAPS_64,
    .data = {{0, UINT8_MAX}, {0, UINT16_MAX}, {0, 0xFFFFFF}, {0, UINT32_MAX}},
    .places_own_blocks = true,
    .refuses_long_shifts = true,
    .separator = "::",
};

static const char *const warnings[] = {
    "zero-page",  "hidden-symbol", "alignment",     "missing-segment",
    "lost-bytes", "truncated",     "include-order", NULL,
};

static const Directive *const directives[] = {
    ca65_statement_directives, ca65_condition_directives, ca65_data_directives,
    ca65_file_directives,      ca65_segment_directives,   ca65_scope_directives,
    ca65_linkage_directives,   ca65_record_directives,    ca65_macro_directives,
    ca65_feature_directives,   ca65_processor_directives, NULL,
};

const Dialect ca65_dialect = {
    .name = "ca65",
    .warnings = warnings,
    .rules = &rules,
    .lex = &ca65_lex_rules,
    .operators = ca65_operators,
    .functions = ca65_functions,
    .directives = directives,
    .operands = {.round_indirection = true, .parenthesis_always_indirect = true},
    .condition_reach = REACHES_INCLUDES,
    .data = &ca65_data_rules,
    .read_arguments = ca65_read_arguments,
    .read_program = read_program,
    .parse_line = ca65_parse_line,
    .parse_term = parse_term,
    .parse_operands = ca65_parse_operands,
    .choose_size = ca65_choose_size,
    .prepare_image = ca65_prepare_image,
    .write_image = ca65_write_image,
};
