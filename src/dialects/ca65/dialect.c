/* `trias ca65`: the tables that make the dialect, and the order of a run. */
#include "dialects/ca65/conditions.h"
#include "dialects/ca65/data.h"
#include "dialects/ca65/expressions.h"
#include "dialects/ca65/files.h"
#include "dialects/ca65/functions.h"
#include "dialects/ca65/handover.h"
#include "dialects/ca65/image.h"
#include "dialects/ca65/lexing.h"
#include "dialects/ca65/link.h"
#include "dialects/ca65/linkage.h"
#include "dialects/ca65/macros.h"
#include "dialects/ca65/operands.h"
#include "dialects/ca65/state.h"
#include "dialects/ca65/statements.h"

static void predefine_symbols(Parser *p) {
    const Settings *settings = &ca65_of(p)->settings;
    for (const char *word = settings->machine->symbols; *word; word += strspn(word, " ")) {
        const int length = (int)strcspn(word, " ");
        ca65_predefine(p, intern(p, arena_format(&p->program->arena, "__%.*s__", length, word)), 1);
        word += length;
    }
    for (uint32_t i = 0; i < settings->definitions.count; i++) {
        const Definition *definition = &settings->definitions.at[i];
        if (definition->audience & FOR_ASSEMBLER) {
            ca65_predefine(p, definition->name, definition->value);
        }
    }
}

static void begin_module(Parser *p) {
    const Settings *settings = &ca65_of(p)->settings;
    Module *module = module_of(p);
    *module = (Module){.first_symbol = p->program->symbols.all.count,
                       .first_item = p->program->items.count,
                       .first_macro = p->macros.count,
                       .scope = scope_nameless(p->program, p->program->symbols.root)};
    for (size_t i = 0; i < sizeof module->characters; i++) {
        module->characters[i] = (uint8_t)i;
    }
    if (settings->machine->recode) {
        settings->machine->recode(module->characters);
    }
    ca65_of(p)->phase = READING_MODULE;
    ca65_forget_open_studies(p);
    p->scope = module->scope;
    p->command = NOWHERE;
    ca65_set_features(p, settings->features);
    ca65_set_processor(p, settings->processor);
    ca65_begin_pieces(p);
    predefine_symbols(p);
}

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
    begin_module(p);
    parse_source(p, file);
    parser_end_program(p);
    ca65_close_stretch(p);
    ca65_bind_module(p);
    ca65_hand_over_module(p);
    ca65_forget_macros(p);
}

static void read_program(Parser *p) {
    const StringList *sources = &p->program->job->sources;
    *ca65_of(p) = (Ca65){.settings = ca65_of(p)->settings, .unnamed = intern(p, ":")};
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
    .read_arguments = ca65_read_arguments,
    .read_program = read_program,
    .parse_line = ca65_parse_line,
    .parse_term = ca65_parse_term,
    .parse_symbol = ca65_parse_symbol,
    .parse_operands = ca65_parse_operands,
    .choose_size = ca65_choose_size,
    .prepare_image = ca65_prepare_image,
    .write_image = ca65_write_image,
};
