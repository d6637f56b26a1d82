/* Definitions, references, the outline of a file and the symbols of the workspace. */
#include "lsp/query.h"

enum {
    MOST_WORKSPACE_SYMBOLS = 1000,
    KIND_NAMESPACE = 3,
    KIND_FIELD = 8,
    KIND_FUNCTION = 12,
    KIND_VARIABLE = 13,
    KIND_CONSTANT = 14,
    KIND_STRUCT = 23,
    KIND_OPERATOR = 25,
};

static void add_locations(Query *query, Occurrences found, bool with_definitions, bool with_uses) {
    buffer_add_char(query->answer, '[');
    for (uint32_t i = 0; i < found.count; i++) {
        if (found.at[i].is_definition ? with_definitions : with_uses) {
            add_separator(query->answer);
            add_location(query, query->answer, found.at[i].place);
        }
    }
    buffer_add_char(query->answer, ']');
    memory_release(query->workspace->memory, found.at);
}

/* The start of the file that the cursor's line includes, or NOWHERE. */
static Place included_file(Query *query) {
    const Program *program = query->program;
    const SourceLine line = sources_line_at(program->sources, query->position);
    const Place whole = {query->position - line.offset, 0, (uint16_t)line.text.size};
    for (uint32_t i = 0; i < program->lines.count; i++) {
        const Place place = program->lines.at[i].place;
        const Origin *origin = &program->log->origins.at[place.origin];
        if (origin->kind == ORIGIN_INCLUDE && place_has(whole, origin->call.position)) {
            return (Place){sources_file_at(program->sources, place.position)->base, 0, 0};
        }
    }
    return NOWHERE;
}

void answer_definition(Query *query) {
    const Occurrences found = occurrences_of(query, meaning_at_cursor(query));
    const Place file = found.count ? NOWHERE : included_file(query);
    if (is_in_real_file(query, file)) {
        add_location(query, query->answer, file);
    } else {
        add_locations(query, found, true, false);
    }
}

void answer_references(Query *query) {
    add_locations(query, occurrences_of(query, meaning_at_cursor(query)),
                  json_is(json_at(query->parameters, "context.includeDeclaration"), "true"), true);
}

static int symbol_kind_number(const Program *program, const Symbol *symbol) {
    const Symbol *owner = symbol->scope ? symbol->scope->owner : NULL;
    switch (symbol->kind) {
    case SYMBOL_LABEL:
        return program_block_of(program, symbol->item)->segment->is_ram ? KIND_VARIABLE
                                                                        : KIND_FUNCTION;
    case SYMBOL_SCOPE:
        return symbol->expr ? KIND_STRUCT : KIND_NAMESPACE;
    case SYMBOL_FUNCTION:
        return KIND_FUNCTION;
    case SYMBOL_VARIABLE:
        return KIND_VARIABLE;
    default:
        return owner && owner->kind == SYMBOL_SCOPE && owner->expr ? KIND_FIELD : KIND_CONSTANT;
    }
}

/* Whether the query's letters come in the name, in order. */
static bool matches(const char *name, const char *wanted) {
    for (; *name && *wanted; name++) {
        wanted += ascii_lower(*name) == ascii_lower(*wanted);
    }
    return !*wanted;
}

/* Returns whether it was wanted. */
static bool add_entry(Query *query, const char *wanted, const Name *name, Place place, int kind,
                      const Symbol *owner) {
    if (!(query->file ? file_has(query->file, place.position)
                      : matches(name->text, wanted) && is_in_real_file(query, place))) {
        return false;
    }
    Buffer *json = query->answer;
    add_separator(json);
    buffer_format(json, "{\"kind\":%d,\"name\":", kind);
    json_add_string(json, name_text(name));
    buffer_add_string(json, ",\"containerName\":");
    json_add_string(json, owner ? name_text(owner->name) : text_of(""));
    buffer_add_string(json, ",\"location\":");
    add_location(query, json, place);
    buffer_add_char(json, '}');
    return true;
}

static bool is_listed(const Query *query, const Symbol *symbol) {
    return symbol->kind <= SYMBOL_SCOPE && !(symbol->flags & (SYMBOL_MINOR | SYMBOL_HIDDEN)) &&
           outside_macros(query->program, symbol->place).position == symbol->place.position &&
           definition_of(query, symbol).position;
}

static void add_entries(Query *query, const char *wanted, uint32_t most) {
    const Program *program = query->program;
    const Parser *p = &query->assembly->parser;
    uint32_t count = 0;
    for (uint32_t i = 0; i < program->symbols.all.count && count < most; i++) {
        const Symbol *symbol = program->symbols.all.at[i];
        count += is_listed(query, symbol) &&
                 add_entry(query, wanted, symbol->name, definition_of(query, symbol),
                           symbol_kind_number(program, symbol), symbol->scope->owner);
    }
    for (uint32_t i = 0; i < p->macros.count && count < most; i++) {
        count += add_entry(query, wanted, p->macros.at[i]->name, p->macros.at[i]->place,
                           KIND_OPERATOR, NULL);
    }
}

void answer_outline(Query *query) {
    buffer_add_char(query->answer, '[');
    add_entries(query, "", UINT32_MAX);
    buffer_add_char(query->answer, ']');
}

void answer_workspace_symbols(Query *query) {
    const Text wanted = json_text(&query->workspace->scratch, json_at(query->parameters, "query"));
    add_entries(query, wanted.data ? wanted.data : "", MOST_WORKSPACE_SYMBOLS);
}
