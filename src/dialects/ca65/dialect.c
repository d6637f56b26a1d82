/* `trias ca65` and the tools of cc65: the tables that make the dialect, and the order of a run. */
#include "dialects/ca65/assemble/assemble.h"
#include "dialects/ca65/link/link.h"
#include "program/references.h"

static bool links(const Parser *p) {
    return settings_of(p)->last_step == STEP_LINK;
}

/* Of two with one name the later stays, as when ca65 runs once for each source. */
static void add_module_file(Parser *p, const char *path, Text contents) {
    Ca65 *ca65 = ca65_of(p);
    uint32_t index = 0;
    while (index < ca65->module_files.count &&
           strcmp(ca65->module_files.at[index].path, path) != 0) {
        index++;
    }
    *(index < ca65->module_files.count ? &ca65->module_files.at[index]
                                       : VECTOR_PUSH(p->program->memory, ca65->module_files)) =
        (TriasOutput){path, {(const uint8_t *)contents.data, contents.size}, false};
}

static void make_object(Parser *p, const Input *input) {
    p->log->has_lost_bytes = p->log->error_count > 0;
    ca65_settle_module(p);
    if (p->log->error_count > 0) {
        return;
    }
    add_module_file(p, input->object, ca65_write_object(p));
    if (input->settings->listing) {
        add_module_file(p, input->settings->listing, ca65_write_source_listing(p, input->path));
    }
}

static void read_source(Parser *p, const Input *input) {
    SourceFile *file = input->compiled ? input->compiled : open_source(p, input->path);
    if (file && links(p) && ca65_binary_kind(file->bytes) != NO_BINARY) {
        ca65_link_file(p, file);
        return;
    }
    p->program->keeps_lines |= input->object != NULL;
    ca65_assemble_source(p, file, input);
    if (input->object) {
        make_object(p, input);
    }
    if (links(p)) {
        ca65_add_module(p);
    }
}

/* All that is left to check needs the linker's addresses. */
static void stop_at_objects(Parser *p) {
    Modules *modules = modules_of(p);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < modules->wide_operands.count && p->log->error_count == 0; i++) {
        const WideOperand operand = modules->wide_operands.at[i];
        if (p->program->items.at[operand.item].kind == ITEM_ENCODED) {
            modules->wide_operands.at[kept++] = operand;
        }
    }
    modules->wide_operands.count = kept;
    ca65_check_wide_operands(p);
    for (uint32_t i = 0; i < p->program->blocks.count; i++) {
        p->program->blocks.at[i]->is_dropped = true;
    }
}

static void read_program(Parser *p) {
    const Settings *settings = settings_of(p);
    Arena *arena = &p->program->arena;
    *ca65_of(p) = (Ca65){.settings = ca65_of(p)->settings,
                         .modules = ARENA_NEW(arena, Modules),
                         .preprocessor = ARENA_NEW(arena, Preprocessor),
                         .linker = ARENA_NEW(arena, Linker)};
    modules_of(p)->unnamed = intern(p, ":");
    references_require(p->program); /* only the output will tell whether a console's checks apply */
    if (links(p) && !ca65_begin_link(p)) {
        return;
    }
    Token *no_line = p->token;
    for (uint32_t i = 0; i < settings->inputs.count; i++) {
        const Input *input = &settings->inputs.at[i];
        if (input->settings) {
            read_source(p, input);
        } else if (links(p)) {
            ca65_link_input(p, input);
        }
    }
    p->token = no_line;
    if (links(p)) {
        ca65_link(p);
    } else {
        stop_at_objects(p);
    }
}

static void write_files(Parser *p) {
    const Ca65 *ca65 = ca65_of(p);
    Job *job = p->program->job;
    if (links(p)) {
        ca65_write_image(p);
    } else {
        job->output = ca65->module_files.at[0].path;
    }
    for (uint32_t i = 0; i < ca65->module_files.count; i++) {
        const TriasOutput *file = &ca65->module_files.at[i];
        job_add_output(job, file->path,
                       (Text){(const char *)file->contents.data, file->contents.size});
    }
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
    "zero-page", "hidden-symbol", "alignment",      "missing-segment", "lost-bytes",
    "truncated", "include-order", "missing-member", "smart-width",     NULL,
};

/* They make a number of an address, so an operand that starts with one may lack its `#`. */
static const char *const number_words[] = {"<",         ">",       "^",     ".lobyte", ".hibyte",
                                           ".bankbyte", ".sizeof", ".bank", NULL};

static const Directive *const directives[] = {
    ca65_statement_directives, ca65_condition_directives, ca65_data_directives,
    ca65_file_directives,      ca65_segment_directives,   ca65_scope_directives,
    ca65_linkage_directives,   ca65_record_directives,    ca65_macro_directives,
    ca65_feature_directives,   ca65_processor_directives, NULL,
};

static bool read_one_step_arguments(Parser *p) {
    return ca65_read_arguments(p, TOOL_ONE_STEP);
}

static bool read_ca65_arguments(Parser *p) {
    return ca65_read_arguments(p, TOOL_CA65);
}

static bool read_ld65_arguments(Parser *p) {
    return ca65_read_arguments(p, TOOL_LD65);
}

static bool read_cl65_arguments(Parser *p) {
    return ca65_read_arguments(p, TOOL_CL65);
}

/* The tools differ only in their command lines. */
#define TOOL(tool_name, reader)                                                                    \
    {                                                                                              \
        .name = (tool_name), .warnings = warnings, .rules = &rules, .lex = &ca65_lex_rules,        \
        .operators = ca65_operators, .functions = ca65_functions, .directives = directives,        \
        .operands = {.round_indirection = true,                                                    \
                     .parenthesis_always_indirect = true,                                          \
                     .number_words = number_words},                                                \
        .condition_reach = REACHES_INCLUDES, .data = &ca65_data_rules, .read_arguments = (reader), \
        .read_program = read_program, .parse_line = ca65_parse_line, .parse_term = parse_term,     \
        .parse_operands = ca65_parse_operands, .choose_size = ca65_choose_size,                    \
        .prepare_image = ca65_prepare_image, .write_image = write_files,                           \
    }

const Dialect ca65_dialect = TOOL("ca65", read_one_step_arguments);
const Dialect ca65_object_dialect = TOOL("ca65-object", read_ca65_arguments);
const Dialect ld65_dialect = TOOL("ld65", read_ld65_arguments);
const Dialect cl65_dialect = TOOL("cl65", read_cl65_arguments);
const Dialect ar65_dialect = TOOL("ar65", ca65_run_archiver);
