/* The sources of targets/routines, which are built into the command.
 *
 * The first two lines of each say which consoles it is for, and which names it provides. It is read
 * only if a source uses one of those without defining it: its macros at once, and all from its
 * first `.section` on after the last source. Its symbols lie in a scope that sees no others. */
#include "console/routines.h"
#include "dialects/native/layout/layout.h"
#include "output/format_settings.h"
#include "program/references.h"
#include "support/order.h"

#include <stdlib.h>

#define LIBRARY_SCOPE "__trias"

typedef struct LibraryFile {
    SourceFile *file;    /* once it has been needed */
    uint32_t macros_run; /* the last runs that read each part */
    uint32_t code_run;
    Place cause;
} LibraryFile;

static bool is_for(const BuiltInSource *source, const Hardware *hardware) {
    const size_t length = strlen(hardware->console->name);
    const char *word = source->text + strlen("; for:");
    for (; *word == ' '; word += strcspn(word, " \n")) {
        if (strncmp(++word, hardware->console->name, length) == 0 &&
            (word[length] == '/' ? strtol(word + length + 1, NULL, 10) == hardware->mapper
                                 : word[length] <= ' ')) {
            return true;
        }
    }
    return false;
}

/* Takes the next name off the list at `*rest`; false at its end. */
static bool next_provided(const char **rest, Text *name) {
    if (**rest != ' ') {
        return false;
    }
    *name = (Text){*rest + 1, strcspn(*rest + 1, " \n")};
    *rest = name->data + name->size;
    return true;
}

static const char *provided_names(const BuiltInSource *source) {
    return strchr(strchr(source->text, '\n'), ':') + 1;
}

static LibraryFile *library_file(Parser *p, const BuiltInSource *source) {
    NativeState *state = native_state(p);
    if (!state->library) {
        size_t count = 0;
        while (trias_routines[count].name) {
            count++;
        }
        state->library = ARENA_ARRAY(p->program->lasting, LibraryFile, count);
    }
    return &state->library[source - trias_routines];
}

bool native_is_built_in(const Parser *p, Place place) {
    const SourceFile *file =
        native_state(p)->library ? sources_file_at(p->program->sources, place.position) : NULL;
    return file && file->is_built_in;
}

bool native_may_define_macro(Parser *p, const Token *name) {
    const Macro *existing = name->name->macro;
    if (existing && native_is_built_in(p, existing->place)) {
        name->name->macro = NULL;
    }
    return !name->name->macro || !native_is_built_in(p, token_place(p, name));
}

/* While reading, by the bytes so far: a fair estimate spares a second reading. */
static Value count_banks(const Program *program, bool is_video) {
    const Hardware *hardware = &program->hardware;
    const int64_t bank_size = !hardware->board ? 0
                              : is_video       ? hardware->board->chr_bank_size
                                               : hardware->board->bank_size;
    int64_t size = is_video ? hardware->chr_size : hardware->rom_size;
    for (uint32_t i = 0; !program->symbols.is_linked && i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        size += !block->segment->is_ram && block->segment->is_video == is_video ? block->size : 0;
    }
    return value_of(bank_size ? align_up(size, bank_size) / bank_size : 0, VALUE_ESTIMATE);
}

static Value rom_banks(Evaluator *evaluator, const Expr *call) {
    (void)call;
    return count_banks(evaluator->program, false);
}

static Value chr_banks(Evaluator *evaluator, const Expr *call) {
    (void)call;
    return count_banks(evaluator->program, true);
}

void native_define_in(Parser *p, Scope *scope, const char *name, const Expr *value, Place place) {
    symbol_define_constant(p->program, scope_symbol(p->program, scope, intern(p, name)), value,
                           place);
}

Scope *native_library_scope(Parser *p, Place place) {
    Program *program = p->program;
    Symbol *owner = scope_symbol(program, program->symbols.root, intern(p, LIBRARY_SCOPE));
    Scope *scope = scope_of_members(program, owner);
    if (owner->kind == SYMBOL_UNDEFINED) {
        const uint32_t loose = program->references.first_loose;
        const int64_t mirroring = format_settings(program)->values[SETTING_MIRRORING].number;
        scope->parent = NULL;
        symbol_claim(program, owner, SYMBOL_SCOPE, place);
        program_add_mark(program, place);
        references_begin_statement(program);
        native_define_in(p, scope, "MAPPER", expr_number(program, place, program->hardware.mapper),
                         place);
        native_define_in(p, scope, "IS_VERTICAL",
                         expr_number(program, place, mirroring == MIRRORING_VERTICAL), place);
        native_define_in(p, scope, "ROM_BANKS", expr_builtin(program, place, rom_banks, NULL),
                         place);
        native_define_in(p, scope, "CHR_BANKS", expr_builtin(program, place, chr_banks, NULL),
                         place);
        program->references.first_loose = loose;
    }
    return scope;
}

/* The start of the line with the first section after its macros, or its end. */
static const char *start_of_code(const SourceFile *file) {
    const char *found = file->text.data;
    for (const char *end; (end = strstr(found, ".endmacro"));) {
        found = end + 1;
    }
    found = strstr(found, "\n        .section ");
    return found ? found + 1 : file->text.data + file->text.size;
}

static void read_part(Parser *p, const LibraryFile *entry, const char *first, const char *end) {
    Scope *const outer = p->scope;
    p->scope = native_library_scope(p, entry->cause);
    parse_text_body(p, (TextBody){entry->file, first, end}, ORIGIN_INCLUDE, NULL, entry->cause,
                    NULL);
    p->scope = outer;
}

static void read_macros(Parser *p, const BuiltInSource *source, Place cause) {
    Program *program = p->program;
    LibraryFile *entry = library_file(p, source);
    if (entry->macros_run == program->run) {
        return;
    }
    if (!entry->file) {
        entry->file = sources_add_text(program->sources,
                                       arena_format(program->lasting, "<trias>/%s", source->name),
                                       text_of(source->text));
        entry->file->is_built_in = true;
    }
    entry->macros_run = program->run;
    entry->cause = cause;
    const bool keeps_lines = program->keeps_lines;
    program->keeps_lines = false;
    read_part(p, entry, entry->file->text.data, start_of_code(entry->file));
    program->keeps_lines = keeps_lines;
}

static bool provides(const BuiltInSource *source, const Name *name) {
    const char *rest = provided_names(source);
    for (Text provided; next_provided(&rest, &provided);) {
        if (text_equal(provided, name_text(name))) {
            return true;
        }
    }
    return false;
}

void native_find_built_in(Parser *p, const Name *name, Place cause) {
    for (const BuiltInSource *source = trias_routines; source->name; source++) {
        if (is_for(source, &p->program->hardware) && provides(source, name)) {
            read_macros(p, source, cause);
        }
    }
}

void native_explain_built_in(Parser *p, Message *message, const Name *name) {
    for (const BuiltInSource *source = trias_routines; message && source->name; source++) {
        if (provides(source, name)) {
            add_help(p->log, message, "it is built in %s",
                     p->program->hardware.is_declared ? "for other consoles or boards only"
                                                      : "once '.console' names the machine");
            return;
        }
    }
}

void native_expand_built_in(Parser *p, const char *macro, Scope *scope, Place cause) {
    Name *name = intern(p, macro);
    Scope *const outer = p->scope;
    native_find_built_in(p, name, cause);
    if (name->macro) {
        p->scope = scope;
        body_expand(p, &name->macro->body, NULL, ORIGIN_MACRO, name->text, cause);
        p->scope = outer;
    }
}

/* Calls `visit` for each name that a source for this console provides. */
static void visit_provided(Parser *p, void (*visit)(Parser *p, Name *name, uint32_t number)) {
    for (const BuiltInSource *source = trias_routines; source->name; source++) {
        const char *rest = is_for(source, &p->program->hardware) ? provided_names(source) : "";
        for (Text provided; next_provided(&rest, &provided);) {
            visit(p, name_intern(p->program->names, provided),
                  (uint32_t)(source - trias_routines) + 1);
        }
    }
}

static void mark_name(Parser *p, Name *name, uint32_t number) {
    (void)p;
    name->scratch = number;
}

static void clear_name(Parser *p, Name *name, uint32_t number) {
    (void)number;
    mark_name(p, name, 0);
}

static void export_name(Parser *p, Name *name, uint32_t number) {
    Program *program = p->program;
    const LibraryFile *entry = library_file(p, &trias_routines[number - 1]);
    Symbol *own = entry->code_run == program->run
                      ? scope_find(native_library_scope(p, entry->cause), name)
                      : NULL;
    Symbol *global = own && own->kind != SYMBOL_UNDEFINED
                         ? scope_symbol(program, program->symbols.root, name)
                         : NULL;
    if (global && global->kind == SYMBOL_UNDEFINED) {
        symbol_claim(program, global, SYMBOL_ALIAS, own->place);
        global->target = own;
    }
}

static void find_undefined_names(Parser *p) {
    Program *program = p->program;
    VECTOR(Reference) wanted = {0};
    visit_provided(p, mark_name);
    for (uint32_t i = 0; i < program->references.all.count; i++) {
        const Reference *use = &program->references.all.at[i];
        if (use->symbol->name->scratch && !symbol_is_defined(program, use->symbol)) {
            use->symbol->name->scratch = 0;
            *VECTOR_PUSH(program->memory, wanted) = *use;
        }
    }
    visit_provided(p, clear_name);
    for (uint32_t i = 0; i < wanted.count; i++) {
        native_find_built_in(p, wanted.at[i].symbol->name, wanted.at[i].place);
    }
    memory_release(program->memory, wanted.at);
}

/* Reading one may call for another. */
static void read_code(Parser *p) {
    Program *program = p->program;
    for (const BuiltInSource *source = trias_routines; native_state(p)->library && source->name;) {
        LibraryFile *entry = library_file(p, source++);
        if (entry->macros_run == program->run && entry->code_run != program->run) {
            entry->code_run = program->run;
            parser_set_cpu(p, program_find_cpu(program, text_of(program->hardware.console->cpu)));
            read_part(p, entry, start_of_code(entry->file),
                      entry->file->text.data + entry->file->text.size);
            source = trias_routines;
        }
    }
}

/* They would only crowd the symbol files. */
static void hide_constants(Parser *p) {
    const Program *program = p->program;
    const Scope *library = native_state(p)->library ? native_library_scope(p, NOWHERE) : NULL;
    for (uint32_t i = 0; library && i < program->symbols.all.count; i++) {
        Symbol *symbol = program->symbols.all.at[i];
        const Scope *scope = symbol->kind == SYMBOL_LABEL ? NULL : symbol->scope;
        for (; scope && scope != library; scope = scope->parent) {
            p->log->work++;
        }
        symbol->flags |= scope ? SYMBOL_HIDDEN : 0;
    }
}

void native_read_library(Parser *p) {
    Program *program = p->program;
    const NativeState *state = native_state(p);
    references_begin_statement(program);
    find_undefined_names(p);
    if (p->blocks.count > 0 || state->base.position) {
        program->is_incomplete |= state->library != NULL;
        return;
    }
    p->characters = NULL;
    read_code(p);
    visit_provided(p, export_name);
    native_find_partners(p);
    native_add_trampolines(p);
    native_add_vectors(p);
    read_code(p);
    hide_constants(p);
    references_begin_statement(program);
    if (program->block->segment->section) {
        program_open_block(program, program->segments.at[0], BLOCK_FOLLOWS, NULL, NOWHERE);
    }
}
