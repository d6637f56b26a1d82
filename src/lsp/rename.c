/* Renaming. The edits are tried first: the project is built with them, and if that gives other
 * bytes or more errors, the rename is refused. */
#include "lsp/query.h"
#include "source/path.h"

static const char *why_not(const Query *query, Meaning meaning, Occurrences found) {
    bool is_defined_here = false;
    for (uint32_t i = 0; i < found.count; i++) {
        is_defined_here |= found.at[i].is_definition &&
                           found.at[i].place.span == meaning.place.span &&
                           strncmp(text_at(query, found.at[i].place.position),
                                   text_at(query, meaning.place.position), meaning.place.span) == 0;
    }
    const char *word = text_at(query, meaning.place.position);
    return !meaning.place.position || strchr("+-:", *word) ? "there is no name here"
           : !is_defined_here ? "the project's sources do not spell out a definition of this name"
                              : NULL;
}

void answer_prepare_rename(Query *query) {
    const Meaning meaning = meaning_at_cursor(query);
    const Occurrences found = occurrences_of(query, meaning);
    query->refusal = why_not(query, meaning, found);
    memory_release(query->workspace->memory, found.at);
    if (!query->refusal) {
        add_range(query, query->answer, meaning.place);
    }
}

/* Whether nothing else has the name, so that the word can only mean this. */
static bool is_unique(Query *query, Meaning meaning) {
    const Symbols *symbols = &query->program->symbols;
    for (uint32_t i = 0; meaning.symbol && i < symbols->all.count; i++) {
        Symbol *other = symbols->all.at[i];
        if (other->name == meaning.symbol->name && other != meaning.symbol &&
            other->kind != SYMBOL_UNDEFINED &&
            symbol_resolve(query->program, other) != meaning.symbol) {
            return false;
        }
    }
    const Keyword *keyword = meaning.symbol ? meaning.symbol->name->keyword : NULL;
    return !meaning.parameter_of &&
           !(keyword && (keyword->mnemonic || keyword->register_number || keyword->function));
}

/* One file's text as it is edited, from its start up to `copied`. */
typedef struct FileEdit {
    const SourceFile *file;
    uint32_t copied;
    Buffer text;
    Buffer json;
} FileEdit;

static void replace(Query *query, FileEdit *edit, Place place, Text name) {
    const uint32_t offset = place.position - edit->file->base;
    if (offset < edit->copied) {
        return;
    }
    buffer_add(&edit->text, edit->file->text.data + edit->copied, offset - edit->copied);
    buffer_add(&edit->text, name.data, name.size);
    edit->copied = offset + place.span;
    add_separator(&edit->json);
    buffer_add_string(&edit->json, "{\"range\":");
    add_range(query, &edit->json, place);
    buffer_add_string(&edit->json, ",\"newText\":");
    json_add_string(&edit->json, name);
    buffer_add_char(&edit->json, '}');
}

/* The word, outside strings and the comment, in a line that the build only skipped. */
static void find_in_line(Query *query, Place line, Text word, Occurrences *found) {
    const char *text = text_at(query, line.position);
    bool is_quoted = false;
    for (uint32_t at = 0; at < line.span && (is_quoted || text[at] != ';');) {
        const Place next =
            ascii_is_word(text[at]) ? word_at_position(query, line.position + at) : NOWHERE;
        if (!is_quoted && next.span == word.size &&
            strncmp(text_at(query, next.position), word.data, word.size) == 0 &&
            (at == 0 || text[at - 1] != '$')) {
            *VECTOR_PUSH(query->workspace->memory, *found) = (Occurrence){next, false};
        }
        is_quoted ^= text[at] == '"';
        at = next.position ? next.position + next.span - line.position : at + 1;
    }
}

static void edit_file(Query *query, const SourceFile *file, Occurrences found, Text old_name,
                      Text name, EditedFiles *replacements) {
    Workspace *workspace = query->workspace;
    FileEdit edit = {file, 0, {.memory = workspace->memory}, {.memory = workspace->memory}};
    for (uint32_t i = 0; i < found.count; i++) {
        const Place place = found.at[i].place;
        if (file_has(file, place.position) && place.span == old_name.size &&
            path_names_match((Text){text_at(query, place.position), place.span}, old_name)) {
            replace(query, &edit, place, name);
        }
    }
    if (edit.copied > 0) {
        const char *path = full_path(workspace, query->project->folder, file->path);
        buffer_add(&edit.text, file->text.data + edit.copied, file->text.size - edit.copied);
        *VECTOR_PUSH(workspace->memory, *replacements) = (EditedFile){
            path,
            {arena_copy(&workspace->scratch, edit.text.data, edit.text.size), edit.text.size}};
        add_separator(query->answer);
        add_uri(workspace, query->answer, path);
        buffer_format(query->answer, ":[%s]", edit.json.data);
    }
    buffer_release(&edit.text);
    buffer_release(&edit.json);
}

static const char *first_new_error(Arena *arena, const Log *before, const Log *after) {
    for (uint32_t i = 0; i < after->messages.count; i++) {
        const Message *message = after->messages.at[i];
        if (message->is_error && (i >= before->messages.count ||
                                  strcmp(message->name, before->messages.at[i]->name) != 0)) {
            return arena_format(arena, "that would break the build: %s", message->text);
        }
    }
    return "that would break the build";
}

static const char *try_edits(Query *query, EditedFiles replacements) {
    const Assembly *before = query->assembly;
    Assembly *after = project_build(query->workspace, query->project, replacements);
    if (!after) {
        return "the renamed project cannot be built";
    }
    const Image *old_image = &before->program.image;
    const Image *new_image = &after->program.image;
    const bool is_same =
        old_image->size == new_image->size &&
        (!old_image->bytes ||
         (new_image->bytes && memcmp(old_image->bytes, new_image->bytes, old_image->size) == 0));
    const char *problem =
        after->log.error_count > before->log.error_count
            ? first_new_error(&query->workspace->scratch, &before->log, &after->log)
        : is_same
            ? NULL
            : "that would change the bytes: the name is taken, or is also worked out from text";
    trias_free(&after->result);
    return problem;
}

static bool is_name(Text name) {
    bool is_right = name.size > 0 && !ascii_is_digit(name.data[0]);
    for (size_t i = 0; i < name.size; i++) {
        is_right &= ascii_is_word(name.data[i]) || name.data[i] == '@' || name.data[i] == '.';
    }
    return is_right;
}

void answer_rename(Query *query) {
    Workspace *workspace = query->workspace;
    const Sources *sources = query->program->sources;
    const Meaning meaning = meaning_at_cursor(query);
    const Text name = json_text(&workspace->scratch, json_at(query->parameters, "newName"));
    char *old_name =
        arena_copy(&workspace->scratch, text_at(query, meaning.place.position), meaning.place.span);
    Occurrences found = occurrences_of(query, meaning);
    query->refusal = is_name(name) ? why_not(query, meaning, found) : "that is no name";
    EditedFiles replacements = {0};
    if (!query->refusal) {
        const Places unread = is_unique(query, meaning) ? unread_lines(query) : (Places){0};
        for (uint32_t i = 0; i < unread.count; i++) {
            find_in_line(query, unread.at[i], text_of(old_name), &found);
        }
        memory_release(workspace->memory, unread.at);
        sort_occurrences(&found);
        buffer_add_string(query->answer, "{\"changes\":{");
        for (uint32_t i = 0; i < sources->files.count; i++) {
            if (sources->files.at[i]->base && !sources->files.at[i]->is_virtual) {
                edit_file(query, sources->files.at[i], found, text_of(old_name), name,
                          &replacements);
            }
        }
        buffer_add_string(query->answer, "}}");
        query->refusal = try_edits(query, replacements);
    }
    memory_release(workspace->memory, replacements.at);
    memory_release(workspace->memory, found.at);
}
