/* Completion: the symbols that the cursor's scope sees, macros, directives and the CPU's
 * instructions. */
#include "lsp/query.h"

enum {
    MOST_COMPLETIONS = 500,
    COMPLETES_FUNCTION = 3,
    COMPLETES_VARIABLE = 6,
    COMPLETES_MODULE = 9,
    COMPLETES_KEYWORD = 14,
    COMPLETES_SNIPPET = 15,
    COMPLETES_CONSTANT = 21,
    COMPLETES_OPERATOR = 24,
};

typedef struct Completion {
    Query *query;
    Place word;
    Text typed; /* of the word, up to the cursor */
    uint32_t count;
} Completion;

static void offer(Completion *completion, const char *name, int kind) {
    const Text typed = completion->typed;
    const bool is_marked = name[0] == '.' || name[0] == '@';
    bool is_wanted = typed.size > 0 || is_marked || ascii_is_word(name[0]);
    for (size_t i = 0; is_wanted && i < typed.size; i++) {
        is_wanted = ascii_lower(name[i]) == ascii_lower(typed.data[i]);
    }
    if (!is_wanted || completion->count++ >= MOST_COMPLETIONS) {
        return;
    }
    Buffer *json = completion->query->answer;
    add_separator(json);
    buffer_format(json, "{\"kind\":%d,\"label\":", kind);
    json_add_string(json, text_of(name));
    buffer_add_string(json, ",\"textEdit\":{\"newText\":");
    json_add_string(json, text_of(name));
    buffer_add_string(json, ",\"range\":");
    add_range(completion->query, json, completion->word);
    buffer_add_string(json, "}}");
}

static void offer_scope(Completion *completion, const Scope *scope) {
    for (const Symbol *symbol = scope ? scope->first : NULL; symbol; symbol = symbol->next) {
        if (symbol->kind != SYMBOL_UNDEFINED && symbol->kind <= SYMBOL_ALIAS) {
            offer(completion, symbol->name->text,
                  symbol->kind == SYMBOL_SCOPE      ? COMPLETES_MODULE
                  : symbol->kind == SYMBOL_FUNCTION ? COMPLETES_FUNCTION
                  : symbol->kind == SYMBOL_LABEL    ? COMPLETES_VARIABLE
                                                    : COMPLETES_CONSTANT);
        }
    }
}

/* The last item that the file's own text has before the cursor; with `needs_name`, of a plain label
 * or a constant. 0 if there is none. */
static uint32_t item_before(const Query *query, bool needs_name) {
    const Program *program = query->program;
    uint32_t best = 0;
    uint32_t best_position = 0;
    for (uint32_t i = 0; i < program->items.count; i++) {
        const Item *item = &program->items.at[i];
        const bool has_name = item->kind == ITEM_LABEL && !(item->symbol->flags & SYMBOL_MINOR);
        if (item->position >= best_position && item->position <= query->position &&
            file_has(query->file, item->position) && (has_name || !needs_name)) {
            best = i;
            best_position = item->position;
        }
    }
    return best;
}

static bool has_ended(const Query *query, const Symbol *owner) {
    const Program *program = query->program;
    return owner && owner->end && owner->end < program->items.count &&
           program->items.at[owner->end].position < query->position;
}

static const Scope *scope_at_cursor(const Query *query) {
    const Program *program = query->program;
    const Item *item = program->items.count ? &program->items.at[item_before(query, true)] : NULL;
    if (!item || item->kind != ITEM_LABEL || !file_has(query->file, item->position)) {
        return program->symbols.root;
    }
    const Scope *scope = item->symbol->members ? item->symbol->members : item->symbol->scope;
    for (const Scope *outer = scope; outer; outer = outer->parent) {
        scope = has_ended(query, outer->owner) ? outer->parent : scope;
    }
    return scope;
}

/* The members of what stands before `::`. */
static const Scope *qualifying_scope(Query *query, const Scope *scope, uint32_t position) {
    const Place word = word_at_position(query, position);
    if (word.span == 0) {
        return query->program->symbols.root;
    }
    const Name *name =
        name_intern(query->program->names, (Text){text_at(query, word.position), word.span});
    const bool is_qualified = word.position >= query->file->base + 2 &&
                              strncmp(text_at(query, word.position - 2), "::", 2) == 0;
    const Scope *outer = is_qualified ? qualifying_scope(query, scope, word.position - 2) : scope;
    Symbol *owner = !outer         ? NULL
                    : is_qualified ? scope_find(outer, name)
                                   : scope_lookup(query->program, outer, name);
    return owner ? symbol_resolve(query->program, owner)->members : NULL;
}

static void offer_statements(Completion *completion) {
    const Query *query = completion->query;
    const Parser *p = &query->assembly->parser;
    const InstructionSet *set =
        program_block_of(query->program, item_before(query, false))->instructions;
    for (uint32_t i = 0; i < set->mnemonic_count; i++) {
        offer(completion, set->mnemonics[i].name, COMPLETES_OPERATOR);
    }
    for (uint32_t i = 0; i < p->directive_names.count; i++) {
        offer(completion, p->directive_names.at[i], COMPLETES_KEYWORD);
    }
    for (uint32_t i = 0; i < p->macros.count; i++) {
        offer(completion, p->macros.at[i]->name->text, COMPLETES_SNIPPET);
    }
}

/* Whether no more than a label comes before the word. */
static bool starts_statement(Text before) {
    size_t at = 0;
    while (at < before.size && !strchr(" \t:", before.data[at])) {
        at++;
    }
    at += strspn(before.data + at, " \t:");
    const size_t word = strcspn(before.data + at, " \t:\n");
    at += before.data[at + word] == ':' ? word + strspn(before.data + at + word, " \t:") : 0;
    return at >= before.size;
}

void answer_completion(Query *query) {
    const uint32_t cursor = query->position;
    const SourceLine line = sources_line_at(query->program->sources, cursor);
    Place word = word_at_position(query, cursor);
    word.span = (uint16_t)(cursor - word.position);
    Completion completion = {query, word, {text_at(query, word.position), word.span}, 0};
    const Text before = {line.text.data, line.offset - word.span};
    const Scope *scope = scope_at_cursor(query);
    buffer_add_string(query->answer, "{\"items\":[");
    if (memchr(before.data, ';', before.size)) {
        /* Nothing, in a comment. */
    } else if (before.size >= 2 && strncmp(before.data + before.size - 2, "::", 2) == 0) {
        offer_scope(&completion, qualifying_scope(query, scope, word.position - 2));
    } else if (starts_statement(before)) {
        offer_statements(&completion);
    } else {
        for (; scope; scope = scope->parent) {
            offer_scope(&completion, scope);
        }
        for (uint32_t i = 0; i < query->program->function_names.count; i++) {
            offer(&completion, query->program->function_names.at[i], COMPLETES_FUNCTION);
        }
    }
    buffer_format(query->answer, "],\"isIncomplete\":%s}",
                  completion.count > MOST_COMPLETIONS ? "true" : "false");
}
