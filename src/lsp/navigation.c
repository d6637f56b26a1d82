/* Definitions, references, the outline of a file and the symbols of the workspace. */
#include "lsp/question.h"
#include "program/segment.h"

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

static void add_locations(Query *question, Occurrences found, bool with_definitions,
                          bool with_uses) {
    buffer_add_char(question->answer, '[');
    for (uint32_t i = 0; i < found.count; i++) {
        if (found.at[i].is_definition ? with_definitions : with_uses) {
            add_separator(question->answer);
            add_location(question, question->answer, found.at[i].place);
        }
    }
    buffer_add_char(question->answer, ']');
    memory_release(question->workspace->memory, found.at);
}

/* The start of the file that the cursor's line includes, or NOWHERE. */
static Place included_file(Query *question) {
    const Program *program = question->program;
    const SourceLine line = sources_line_at(program->sources, question->position);
    const Place whole = {question->position - line.offset, 0, (uint16_t)line.text.size};
    for (uint32_t i = 0; i < program->lines.count; i++) {
        const Place place = program->lines.at[i].place;
        const Origin *origin = &program->log->origins.at[place.origin];
        if (origin->kind == ORIGIN_INCLUDE && place_has(whole, origin->call.position)) {
            return (Place){sources_file_at(program->sources, place.position)->base, 0, 0};
        }
    }
    return NOWHERE;
}

void answer_definition(Query *question) {
    const Occurrences found = occurrences_of(question, meaning_at_cursor(question));
    const Place file = found.count ? NOWHERE : included_file(question);
    if (is_in_real_file(question, file)) {
        add_location(question, question->answer, file);
    } else {
        add_locations(question, found, true, false);
    }
}

void answer_references(Query *question) {
    add_locations(question, occurrences_of(question, meaning_at_cursor(question)),
                  json_is(json_at(question->parameters, "context.includeDeclaration"), "true"),
                  true);
}

int symbol_kind_number(const Program *program, const Symbol *symbol) {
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
static bool matches(const char *name, const char *query) {
    for (; *name && *query; name++) {
        query += ascii_lower(*name) == ascii_lower(*query);
    }
    return !*query;
}

/* Returns whether it was wanted. A name that is not spelt where it is defined is not the user's. */
static bool add_entry(Query *question, const char *query, const Name *name, Place place, int kind,
                      const Symbol *owner) {
    if (!(question->file ? file_has(question->file, place.position)
                         : matches(name->text, query) && is_in_real_file(question, place))) {
        return false;
    }
    Buffer *json = question->answer;
    add_separator(json);
    buffer_format(json, "{\"kind\":%d,\"name\":", kind);
    json_add_string(json, name_text(name));
    buffer_add_string(json, ",\"containerName\":");
    json_add_string(json, owner ? name_text(owner->name) : text_of(""));
    buffer_add_string(json, ",\"location\":");
    add_location(question, json, place);
    buffer_add_char(json, '}');
    return true;
}

static bool is_listed(const Query *question, const Symbol *symbol) {
    const bool is_own = symbol->kind != SYMBOL_UNDEFINED && symbol->kind <= SYMBOL_SCOPE;
    const Program *program = question->program;
    return is_own && !(symbol->flags & (SYMBOL_MINOR | SYMBOL_HIDDEN)) &&
           outside_macros(program, symbol->place).position == symbol->place.position &&
           ascii_lower(*text_at(question, definition_of(question, symbol).position)) ==
               ascii_lower(symbol->name->text[0]);
}

static void add_entries(Query *question, const char *query, uint32_t most) {
    const Program *program = question->program;
    const Parser *p = &question->assembly->parser;
    uint32_t count = 0;
    for (uint32_t i = 0; i < program->symbols.all.count && count < most; i++) {
        const Symbol *symbol = program->symbols.all.at[i];
        count += is_listed(question, symbol) &&
                 add_entry(question, query, symbol->name, definition_of(question, symbol),
                           symbol_kind_number(program, symbol), symbol->scope->owner);
    }
    for (uint32_t i = 0; i < p->macros.count && count < most; i++) {
        count += add_entry(question, query, p->macros.at[i]->name, p->macros.at[i]->place,
                           KIND_OPERATOR, NULL);
    }
}

void answer_outline(Query *question) {
    buffer_add_char(question->answer, '[');
    add_entries(question, "", UINT32_MAX);
    buffer_add_char(question->answer, ']');
}

void answer_workspace_symbols(Query *question) {
    const Text query =
        json_text(&question->workspace->scratch, json_at(question->parameters, "query"));
    add_entries(question, query.data ? query.data : "", MOST_WORKSPACE_SYMBOLS);
}
