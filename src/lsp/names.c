/* Which name the cursor is on, and where else the source spells it.
 *
 * A line of a macro is read many times, and its names may mean another symbol each time. So
 * spellings and symbols form a graph, and one name is all that is connected in it. */
#include "lsp/query.h"
#include "program/references.h"
#include "source/path.h"
#include "support/hash.h"
#include "support/order.h"

#include <stdlib.h>

/* A spelling of a symbol. */
typedef struct Spelling {
    Occurrence occurrence;
    const void *symbol;
    bool is_taken;
} Spelling;

typedef VECTOR(Spelling) Spellings;

typedef struct SeenKey {
    uintptr_t key;
    UT_hash_handle hh;
} SeenKey;

/* The name within a place that may have more round it; the whole place if it is spelt otherwise. */
static Place name_within(const Query *query, Place place, const Name *name) {
    const char *text = text_at(query, place.position);
    for (uint32_t at = 0; *text && at + name->length <= place.span; at++) {
        if (strncmp(text + at, name->text, name->length) == 0) {
            return (Place){place.position + at, 0, (uint16_t)name->length};
        }
    }
    return (Place){place.position, 0, place.span};
}

/* A sublabel's name may start with its parent's, which the source leaves out. */
Place definition_of(const Query *query, const Symbol *symbol) {
    const Place place = name_within(query, symbol->place, symbol->name);
    const char *text = text_at(query, place.position);
    const size_t marks = strspn(text, ".?#");
    const size_t size = place.span > marks ? place.span - marks : 0;
    const Name *name = symbol->name;
    const bool is_spelt = symbol->kind != SYMBOL_UNDEFINED && size > 0 && size <= name->length &&
                          (marks > 0 || size == name->length) &&
                          path_names_match((Text){text + marks, size},
                                           (Text){name->text + name->length - size, size});
    return is_spelt ? place : NOWHERE;
}

/* All the values of a variable are one name. */
static Symbol *named_symbol(Program *program, const Reference *reference) {
    Symbol *symbol = reference->symbol;
    if (reference->assignment && symbol->kind != SYMBOL_VARIABLE) {
        Symbol *variable = scope_lookup(program, symbol->scope, symbol->name);
        return variable ? variable : symbol;
    }
    return symbol->kind == SYMBOL_VARIABLE ? symbol : symbol_resolve(program, symbol);
}

static bool spells(const Query *query, Place place, const Name *name) {
    return place.span == name->length &&
           strncmp(text_at(query, place.position), name->text, place.span) == 0;
}

/* Where macros paste text, a name that their line lacks was an argument of one of the calls. */
static Place argument_spelling(const Query *query, Place place, const Name *name) {
    const Origin *origins = query->program->log->origins.at;
    for (; place.origin && origins[place.origin].kind != ORIGIN_INCLUDE;
         place = origins[place.origin].call) {
        const uint32_t call = origins[place.origin].call.position;
        const char *text = text_at(query, call);
        for (uint32_t at = 0; text[at] && text[at] != '\n'; at++) {
            const bool may_start = text[at] == name->text[0] && (at == 0 || text[at - 1] != '"');
            if (may_start && spells(query, word_at_position(query, call + at), name)) {
                return word_at_position(query, call + at);
            }
        }
    }
    return NOWHERE;
}

/* A name that is worked out is spelt nowhere. */
static Place spelling_of(const Query *query, const Reference *reference) {
    const Name *name = reference->symbol->name;
    if (reference->spelling && !*reference->spelling) {
        return NOWHERE;
    }
    const Place place = name_within(query, reference_source_place(query->program, reference), name);
    const Place argument =
        spells(query, place, name) ? NOWHERE : argument_spelling(query, reference->place, name);
    return argument.position ? argument : place;
}

static Meaning symbol_at_cursor(Query *query) {
    Program *program = query->program;
    const uint32_t cursor = query->position;
    const Place word = word_at_position(query, cursor);
    const Name *name =
        name_intern(program->names, (Text){text_at(query, word.position), word.span});
    for (uint32_t i = 0; i < program->references.all.count; i++) {
        const Reference *reference = &program->references.all.at[i];
        const bool is_near = place_has(reference->place, cursor) ||
                             (reference->place.origin && reference->symbol->name == name);
        const Place place = is_near ? spelling_of(query, reference) : NOWHERE;
        if (place_has(place, cursor)) {
            return (Meaning){place, .symbol = named_symbol(program, reference)};
        }
    }
    for (uint32_t i = 0; i < program->symbols.all.count; i++) {
        Symbol *symbol = program->symbols.all.at[i];
        if (place_has(symbol->place, cursor) && place_has(definition_of(query, symbol), cursor)) {
            return (Meaning){definition_of(query, symbol),
                             .symbol = symbol_resolve(program, symbol)};
        }
    }
    return (Meaning){0};
}

static const Token *parameter_named(const Query *query, const Macro *macro, Place word) {
    const Text text = {text_at(query, word.position), word.span};
    for (uint32_t i = 0; i < macro->body.parameter_count; i++) {
        const Token *name = &macro->body.parameters[i].name;
        if (name->kind == TOKEN_NAME && text_equal(name_text(name->name), text)) {
            return name;
        }
    }
    return NULL;
}

static Meaning macro_at_cursor(Query *query) {
    const Parser *p = &query->assembly->parser;
    const Place word = word_at_position(query, query->position);
    const Text text = {text_at(query, word.position), word.span};
    for (uint32_t i = 0; i < p->macros.count; i++) {
        const Macro *macro = p->macros.at[i];
        const uint32_t end =
            macro->body.count ? macro->body.tokens[macro->body.count - 1].position : 0;
        const Token *parameter = parameter_named(query, macro, word);
        if (parameter && word.position >= parameter->position &&
            (word.position <= end || word.position == parameter->position)) {
            return (Meaning){word, .parameter_of = macro};
        }
        if (text_equal(name_text(macro->name), text)) {
            return (Meaning){word, .macro = macro};
        }
    }
    return (Meaning){0};
}

Meaning meaning_at_cursor(Query *query) {
    const Meaning macro = macro_at_cursor(query);
    const Meaning symbol = macro.parameter_of ? (Meaning){0} : symbol_at_cursor(query);
    return symbol.symbol ? symbol : macro;
}

static void add_occurrence(Query *query, Occurrences *found, Place place, bool is_definition) {
    if (is_in_real_file(query, place)) {
        *VECTOR_PUSH(query->workspace->memory, *found) = (Occurrence){place, is_definition};
    }
}

static Spellings spellings_like(Query *query, const Symbol *wanted) {
    Program *program = query->program;
    Memory *memory = query->workspace->memory;
    Spellings all = {0};
    for (uint32_t i = 0; i < program->references.all.count; i++) {
        const Reference *reference = &program->references.all.at[i];
        const Symbol *symbol = named_symbol(program, reference);
        const Place place = symbol->name == wanted->name ? spelling_of(query, reference) : NOWHERE;
        if (place.position) {
            *VECTOR_PUSH(memory, all) =
                (Spelling){{place, reference->kind == REFERENCE_DEFINITION}, symbol, false};
        }
    }
    for (uint32_t i = 0; i < program->symbols.all.count; i++) {
        Symbol *symbol = program->symbols.all.at[i];
        const Place place = symbol->name == wanted->name ? definition_of(query, symbol) : NOWHERE;
        if (place.position) {
            const Symbol *meant =
                symbol->kind == SYMBOL_VARIABLE ? symbol : symbol_resolve(program, symbol);
            *VECTOR_PUSH(memory, all) = (Spelling){{place, meant == symbol}, meant, false};
        }
    }
    return all;
}

/* Whether the set had the key. With `adds`, it has now. */
static bool seen(Workspace *workspace, SeenKey **set, uintptr_t key, bool adds) {
    Memory *memory = workspace->memory;
    SeenKey *entry = NULL;
    HASH_FIND(hh, *set, &key, sizeof key, entry);
    if (!entry && adds) {
        SeenKey *added = ARENA_NEW(&workspace->scratch, SeenKey);
        added->key = key;
        HASH_ADD(hh, *set, key, sizeof key, added);
    }
    return entry != NULL;
}

static void find_symbol(Query *query, Meaning meaning, Occurrences *found) {
    Workspace *workspace = query->workspace;
    Memory *memory = workspace->memory;
    const Spellings all = spellings_like(query, meaning.symbol);
    SeenKey *symbols = NULL;
    SeenKey *positions = NULL;
    seen(workspace, &symbols, (uintptr_t)meaning.symbol, true);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (uint32_t i = 0; i < all.count; i++) {
            Spelling *one = &all.at[i];
            const Occurrence at = one->occurrence;
            if (!one->is_taken && (seen(workspace, &symbols, (uintptr_t)one->symbol, false) ||
                                   seen(workspace, &positions, at.place.position, false))) {
                seen(workspace, &symbols, (uintptr_t)one->symbol, true);
                seen(workspace, &positions, at.place.position, true);
                add_occurrence(query, found, at.place, at.is_definition);
                has_grown = one->is_taken = true;
            }
        }
    }
    HASH_CLEAR(hh, symbols);
    HASH_CLEAR(hh, positions);
    memory_release(memory, all.at);
}

static void find_macro(Query *query, const Macro *macro, Occurrences *found) {
    const Log *log = query->program->log;
    const SourceLine line = sources_line_at(query->program->sources, macro->place.position);
    const Place heading = {macro->place.position - line.offset, 0, (uint16_t)line.text.size};
    const bool is_exact = spells(query, macro->place, macro->name);
    add_occurrence(query, found, name_within(query, is_exact ? macro->place : heading, macro->name),
                   true);
    for (uint32_t i = 1; i < log->origins.count; i++) {
        const Origin *origin = &log->origins.at[i];
        if (origin->kind == ORIGIN_MACRO && origin->name &&
            strcmp(origin->name, macro->name->text) == 0) {
            add_occurrence(query, found, name_within(query, origin->call, macro->name), false);
        }
    }
}

static void find_parameter(Query *query, Meaning meaning, Occurrences *found) {
    const Body *body = &meaning.parameter_of->body;
    const Token *name = parameter_named(query, meaning.parameter_of, meaning.place);
    add_occurrence(query, found, (Place){name->position, 0, name->span}, true);
    for (uint32_t i = 0; i < body->count; i++) {
        const Token *token = &body->tokens[i];
        if (token->kind == TOKEN_PARAMETER && &body->parameters[token->number].name == name) {
            add_occurrence(query, found,
                           name_within(query, (Place){token->position, 0, token->span}, name->name),
                           false);
        }
    }
}

static int compare_occurrences(const void *first, const void *second) {
    const Occurrence *a = first;
    const Occurrence *b = second;
    return a->place.position != b->place.position
               ? compare_numbers(a->place.position, b->place.position)
               : b->is_definition - a->is_definition;
}

void sort_occurrences(Occurrences *found) {
    if (found->count > 1) {
        qsort(found->at, found->count, sizeof *found->at, compare_occurrences);
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < found->count; i++) {
        if (kept == 0 || found->at[i].place.position != found->at[kept - 1].place.position) {
            found->at[kept++] = found->at[i];
        }
    }
    found->count = kept;
}

Occurrences occurrences_of(Query *query, Meaning meaning) {
    Occurrences found = {0};
    if (meaning.symbol) {
        find_symbol(query, meaning, &found);
    } else if (meaning.macro && meaning.macro->place.position) {
        find_macro(query, meaning.macro, &found);
    } else if (meaning.parameter_of) {
        find_parameter(query, meaning, &found);
    }
    sort_occurrences(&found);
    return found;
}
