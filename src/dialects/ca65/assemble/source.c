/* One source becomes one module. */
#include "dialects/ca65/assemble/assemble.h"

static void predefine_symbols(Parser *p) {
    const Settings *settings = settings_of(p);
    for (const char *word = settings->target->symbols; *word; word += strspn(word, " ")) {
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
    const Settings *settings = settings_of(p);
    Module *module = module_of(p);
    *module = (Module){.first_symbol = p->program->symbols.all.count,
                       .first_item = p->program->items.count,
                       .scope = scope_nameless(p->program, p->program->symbols.root)};
    p->characters = NULL;
    if (settings->target->recode) {
        settings->target->recode(p);
    }
    ca65_of(p)->phase = READING_MODULE;
    ca65_forget_open_folds(p);
    p->scope = module->scope;
    p->command = NOWHERE;
    ca65_set_features(p, settings->features);
    ca65_set_processor(p, settings->processor);
    ca65_begin_fragments(p);
    predefine_symbols(p);
}

void ca65_assemble_source(Parser *p, SourceFile *file) {
    begin_module(p);
    parse_source(p, file);
    parser_end_program(p);
    ca65_close_block(p);
    ca65_bind_module(p);
    ca65_make_relocations(p);
    ca65_forget_macros(p);
}
