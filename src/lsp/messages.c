/* The build's messages as the editor's diagnostics, and their help as quick fixes. */
#include "lsp/query.h"
#include "source/disk.h"

/* Where a message is shown: a built-in file cannot be, so then at the nearest call. */
typedef struct ShownMessage {
    const char *path; /* full */
    TriasLocation location;
    const TriasDiagnostic *diagnostic;
    const Project *project;
} ShownMessage;

typedef VECTOR(ShownMessage) ShownMessages;

/* NULL if the editor cannot open it. */
static const char *file_of(Workspace *workspace, const Project *project,
                           const TriasLocation *location) {
    const char *path =
        location->path ? full_path(workspace, project->folder, location->path) : NULL;
    FileFacts facts;
    return path && (document_at(workspace, path) || disk_examine(path, &facts) == 0) ? path : NULL;
}

static ShownMessage place_message(Workspace *workspace, const Project *project,
                                  const TriasDiagnostic *diagnostic) {
    for (size_t i = 0; i <= diagnostic->note_count; i++) {
        const TriasLocation *location =
            i ? &diagnostic->notes[i - 1].location : &diagnostic->location;
        const char *path = file_of(workspace, project, location);
        if (path) {
            return (ShownMessage){path, *location, diagnostic, project};
        }
    }
    return (ShownMessage){project->key, {.line = 1, .text = ""}, diagnostic, project};
}

static void add_located_range(Buffer *json, const TriasLocation *at) {
    add_line_range(json, at->line, text_of(at->text), at->offset, at->length);
}

static void add_notes(Workspace *workspace, Buffer *json, Buffer *text, const ShownMessage *shown) {
    buffer_add_string(json, ",\"relatedInformation\":[");
    for (size_t i = 0; i < shown->diagnostic->note_count; i++) {
        const TriasNote *note = &shown->diagnostic->notes[i];
        const char *path = file_of(workspace, shown->project, &note->location);
        if (!path) {
            buffer_format(text, "\nnote: %s", note->message);
            continue;
        }
        add_separator(json);
        buffer_add_string(json, "{\"location\":{\"uri\":");
        add_uri(workspace, json, path);
        buffer_add_string(json, ",\"range\":");
        add_located_range(json, &note->location);
        buffer_add_string(json, "},\"message\":");
        json_add_string(json, text_of(note->message));
        buffer_add_char(json, '}');
    }
    buffer_add_char(json, ']');
}

static void add_diagnostic(Workspace *workspace, Buffer *json, const ShownMessage *shown) {
    const TriasDiagnostic *diagnostic = shown->diagnostic;
    Buffer text = {.memory = workspace->memory};
    buffer_add_string(&text, diagnostic->message);
    add_separator(json);
    buffer_format(json, "{\"source\":\"trias\",\"severity\":%d,\"code\":\"%s\",\"range\":",
                  diagnostic->severity == TRIAS_ERROR ? 1 : 2, diagnostic->name);
    add_located_range(json, &shown->location);
    add_notes(workspace, json, &text, shown);
    if (diagnostic->help) {
        buffer_format(&text, "\nhelp: %s", diagnostic->help);
    }
    buffer_add_string(json, ",\"message\":");
    json_add_string(json, buffer_text(&text));
    buffer_add_char(json, '}');
    buffer_release(&text);
}

static ShownMessages gather_messages(Workspace *workspace) {
    ShownMessages all = {0};
    for (uint32_t i = 0; i < workspace->projects.count; i++) {
        const Project *project = workspace->projects.at[i];
        const TriasResult *result = project->build ? &project->build->result : NULL;
        if (!result) {
            TriasDiagnostic *mistake = ARENA_NEW(&workspace->scratch, TriasDiagnostic);
            *mistake =
                (TriasDiagnostic){.name = "command-line",
                                  .message = project->mistake ? project->mistake : "out of memory"};
            *VECTOR_PUSH(workspace->memory, all) = place_message(workspace, project, mistake);
        }
        for (size_t j = 0; result && j < result->diagnostic_count; j++) {
            *VECTOR_PUSH(workspace->memory, all) =
                place_message(workspace, project, &result->diagnostics[j]);
        }
    }
    return all;
}

static void add_path(Arena *arena, StringList *paths, const char *path) {
    for (uint32_t i = 0; i < paths->count; i++) {
        if (strcmp(paths->at[i], path) == 0) {
            return;
        }
    }
    *VECTOR_PUSH(arena->memory, *paths) = arena_copy(arena, path, strlen(path));
}

void publish_messages_to_editor(Workspace *workspace, ShownFiles *shown,
                                void (*send)(void *context, Text json), void *context) {
    const ShownMessages all = gather_messages(workspace);
    ShownFiles now = {.arena = {.memory = workspace->memory}};
    for (uint32_t i = 0; i < all.count; i++) {
        add_path(&now.arena, &now.paths, all.at[i].path);
        add_path(&shown->arena, &shown->paths, all.at[i].path);
    }
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        add_path(&shown->arena, &shown->paths, workspace->documents.at[i]->path);
    }
    Buffer json = {.memory = workspace->memory};
    for (uint32_t i = 0; i < shown->paths.count; i++) {
        json.size = 0;
        buffer_add_string(&json, "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/"
                                 "publishDiagnostics\",\"params\":{\"uri\":");
        add_uri(workspace, &json, shown->paths.at[i]);
        buffer_add_string(&json, ",\"diagnostics\":[");
        for (uint32_t j = 0; j < all.count; j++) {
            if (strcmp(all.at[j].path, shown->paths.at[i]) == 0) {
                add_diagnostic(workspace, &json, &all.at[j]);
            }
        }
        buffer_add_string(&json, "]}}");
        send(context, buffer_text(&json));
    }
    buffer_release(&json);
    memory_release(workspace->memory, all.at);
    memory_release(workspace->memory, (void *)shown->paths.at);
    arena_release(&shown->arena);
    *shown = now;
}

/* The first words in single quotes. */
static Text quoted(const char *text) {
    const char *start = strchr(text, '\'');
    return start ? (Text){start + 1, strcspn(start + 1, "'")} : (Text){"", 0};
}

/* What "did you mean" replaces: the part of the message's place that ends the
 * name which it quotes. */
static Place misspelt_word(const Query *query, const Message *message) {
    const char *text = text_at(query, message->place.position);
    Text wrong = quoted(message->text);
    const char *meant = quoted(message->help).data;
    for (size_t at = wrong.size; at-- > 1 && !strstr(meant, "::");) {
        wrong = wrong.data[at] == ':' ? (Text){wrong.data + at + 1, wrong.size - at - 1} : wrong;
        at = at < wrong.size ? at : 0;
    }
    for (size_t at = message->place.span + 1U; wrong.size > 0 && at-- > wrong.size;) {
        if (strncmp(text + at - wrong.size, wrong.data, wrong.size) == 0) {
            return (Place){message->place.position + (uint32_t)(at - wrong.size), 0,
                           (uint16_t)wrong.size};
        }
    }
    return NOWHERE;
}

static Place mnemonic_at(const Query *query, Place place) {
    const Program *program = query->program;
    for (uint32_t i = 0; i < program->items.count; i++) {
        const Item *item = &program->items.at[i];
        if (item_is_instruction(item) && place_has(item_place(item), place.position)) {
            return word_at_position(query, item->position);
        }
    }
    return NOWHERE;
}

static void add_fix(Query *query, const Message *message) {
    Text word = quoted(message->help);
    const bool is_other_instruction = strstr(message->help, "' reaches any ") != NULL;
    word.size = is_other_instruction ? strcspn(word.data, " '") : word.size;
    const Place place = is_other_instruction ? mnemonic_at(query, message->place)
                        : strncmp(message->help, "did you mean '", 14) == 0
                            ? misspelt_word(query, message)
                            : NOWHERE;
    if (!place.position) {
        return;
    }
    Buffer *json = query->answer;
    add_separator(json);
    buffer_add_string(json, "{\"kind\":\"quickfix\",\"isPreferred\":true,\"title\":");
    json_add_string(
        json, text_of(arena_format(&query->workspace->scratch, "Use '%.*s'", TEXT_ARGS(word))));
    buffer_add_string(json, ",\"edit\":{\"changes\":{");
    json_add_string(json, text_of(query->document->uri));
    buffer_add_string(json, ":[{\"range\":");
    add_range(query, json, place);
    buffer_add_string(json, ",\"newText\":");
    json_add_string(json, word);
    buffer_add_string(json, "}]}}}");
}

void answer_quick_fixes(Query *query) {
    Sources *sources = query->program->sources;
    const Log *log = query->program->log;
    const int64_t first = json_number(json_at(query->parameters, "range.start.line"));
    const int64_t last = json_number(json_at(query->parameters, "range.end.line"));
    buffer_add_char(query->answer, '[');
    for (uint32_t i = 0; i < log->messages.count; i++) {
        const Message *message = log->messages.at[i];
        if (message->help && file_has(query->file, message->place.position)) {
            const int64_t line = sources_line_at(sources, message->place.position).number - 1;
            if (line >= first && line <= last) {
                add_fix(query, message);
            }
        }
    }
    buffer_add_char(query->answer, ']');
}
