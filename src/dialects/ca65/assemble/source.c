/* One source becomes one module. */
#include "dialects/ca65/assemble/assemble.h"
#include "source/path.h"

static void predefine_symbols(Parser *p) {
    const SourceSettings *settings = module_of(p)->settings;
    const char *symbols = settings->target->symbols;
    for (Text word; next_word(&symbols, &word);) {
        const char *name = arena_format(&p->program->arena, "__%.*s__", TEXT_ARGS(word));
        ca65_predefine(p, intern(p, name), 1);
    }
    for (uint32_t i = 0; i < settings->definitions.count; i++) {
        const Definition *definition = &settings->definitions.at[i];
        ca65_predefine(p, definition->name, definition->value);
    }
}

static void begin_source(Parser *p, const Input *input) {
    const SourceSettings *settings = input->settings;
    ca65_begin_module(p, path_name(input->object ? input->object : input->path), NULL);
    module_of(p)->settings = settings;
    module_of(p)->listed_bytes = settings->listed_bytes;
    p->characters = NULL;
    if (settings->target->recode) {
        settings->target->recode(p);
    }
    ca65_of(p)->phase = READING_MODULE;
    ca65_set_features(p, settings->features);
    ca65_set_processor(p, ca65_first_processor(p, settings));
    predefine_symbols(p);
}

void ca65_assemble_source(Parser *p, SourceFile *file, const Input *input) {
    begin_source(p, input);
    parse_source(p, file);
    parser_end_program(p);
    ca65_close_block(p);
    ca65_bind_module(p);
    ca65_make_relocations(p);
    ca65_forget_macros(p);
}
