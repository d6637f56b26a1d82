/* The conversation with the editor. Messages are handled one by one. The projects are built when a
 * question needs it, or when no further message is waiting, so a burst of edits costs one build. */
#include "lsp/query.h"
#include "lsp/transport.h"

typedef enum ReplyError {
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_NO_SUCH_METHOD = -32601,
    ERROR_INVALID_PARAMETERS = -32602,
    ERROR_NOT_INITIALIZED = -32002,
    ERROR_CANCELLED = -32800,
    ERROR_REFUSED = -32803,
} ReplyError;

typedef struct Server {
    Memory memory;
    Transport transport;
    Workspace workspace;
    Arena lasting;
    ShownFiles shown;
    Buffer answer;
    Buffer reply;
    const Json *id; /* of the request being handled, or NULL */
    bool is_initialized;
    bool is_shut_down;
    bool must_exit;
    bool has_news; /* the diagnostics may be out of date */
    bool refreshes_hints;
    bool refreshes_dimming;
} Server;

typedef struct QueryKind {
    const char *method;
    void (*answer)(Query *query);
    bool has_cursor;
} QueryKind;

static const QueryKind query_kinds[] = {
    {"textDocument/definition", answer_definition, true},
    {"textDocument/references", answer_references, true},
    {"textDocument/prepareRename", answer_prepare_rename, true},
    {"textDocument/rename", answer_rename, true},
    {"textDocument/completion", answer_completion, true},
    {"textDocument/hover", answer_hover, true},
    {"textDocument/documentSymbol", answer_outline, false},
    {"textDocument/inlayHint", answer_inlay_hints, false},
    {"textDocument/semanticTokens/full", answer_dimmed_lines, false},
    {"textDocument/codeAction", answer_quick_fixes, false},
};

static const char capabilities[] =
    "{\"serverInfo\":{\"name\":\"trias\",\"version\":\"" TRIAS_VERSION "\"},\"capabilities\":{"
    "\"positionEncoding\":\"utf-16\",\"textDocumentSync\":{\"openClose\":true,\"change\":2,"
    "\"save\":true},"
    "\"definitionProvider\":true,\"referencesProvider\":true,\"renameProvider\":{"
    "\"prepareProvider\":true},"
    "\"completionProvider\":{\"triggerCharacters\":[\".\",\":\",\"@\"]},\"hoverProvider\":true,"
    "\"documentSymbolProvider\":true,\"workspaceSymbolProvider\":true,\"inlayHintProvider\":true,"
    "\"codeActionProvider\":true,\"semanticTokensProvider\":{\"full\":true,"
    "\"legend\":{\"tokenTypes\":[\"comment\"],\"tokenModifiers\":[]}}}}";

static void send(void *context, Text json) {
    transport_send(&((Server *)context)->transport, json);
}

static void begin_reply(Server *server) {
    const Json *id = server->id;
    const char *quote = id && id->kind == JSON_STRING ? "\"" : "";
    server->reply.size = 0;
    buffer_format(&server->reply, "{\"jsonrpc\":\"2.0\",\"id\":%s%.*s%s,", quote,
                  TEXT_ARGS(id ? id->text : text_of("null")), quote);
    server->id = NULL;
}

static void reply(Server *server, Text result) {
    begin_reply(server);
    buffer_format(&server->reply, "\"result\":%.*s}",
                  TEXT_ARGS(result.size ? result : text_of("null")));
    send(server, buffer_text(&server->reply));
}

static void reply_error(Server *server, ReplyError code, const char *text) {
    begin_reply(server);
    buffer_format(&server->reply, "\"error\":{\"code\":%d,\"message\":", code);
    json_add_string(&server->reply, text_of(text));
    buffer_add_string(&server->reply, "}}");
    send(server, buffer_text(&server->reply));
}

static Document *document_of(Workspace *workspace, const Json *parameters) {
    const Text uri = json_text(&workspace->scratch, json_at(parameters, "textDocument.uri"));
    return document_at(workspace, path_of_uri(workspace, uri));
}

static const SourceFile *file_of_document(const Query *query) {
    const Sources *sources = query->program->sources;
    for (uint32_t i = 0; i < sources->files.count; i++) {
        const SourceFile *file = sources->files.at[i];
        if (file->base && file->text.size > 0 && !file->is_virtual &&
            document_at(query->workspace, full_path(query->workspace, query->project->folder,
                                                    file->path)) == query->document) {
            return file;
        }
    }
    return NULL;
}

/* An answer has the limits of a build. */
static void ask(Query *query, void (*answer)(Query *query)) {
    Log *const log = &query->assembly->log;
    const Log before = *log;
    jmp_buf escape;
    query->assembly->memory.escape = &escape;
    log->work = 0;
    if (setjmp(escape) == 0) {
        answer(query);
    } else {
        query->refusal = "the answer would pass a limit of the assembler";
        log->messages.count = before.messages.count; /* that error is not the build's */
        log->error_count = before.error_count;
    }
    query->assembly->memory.escape = NULL;
}

/* Its `assembly` is NULL if the build did not get as far as the sources. */
static Query query_about(Server *server, Project *project, const Json *parameters) {
    Assembly *assembly = project_to_query(&server->workspace, project);
    assembly = assembly && assembly->program.blocks.count > 0 ? assembly : NULL;
    return (Query){&server->workspace, project,
                   assembly,           assembly ? &assembly->program : NULL,
                   parameters,         .answer = &server->answer};
}

static void answer_about_document(Server *server, const QueryKind *kind, const Json *parameters) {
    Document *document = document_of(&server->workspace, parameters);
    const Json *cursor = json_at(parameters, "position");
    if (!document || (kind->has_cursor && (json_number(json_at(cursor, "line")) < 0 ||
                                           json_number(json_at(cursor, "character")) < 0))) {
        reply_error(server, ERROR_INVALID_PARAMETERS,
                    document ? "the request has no position" : "that document is not open");
        return;
    }
    Query query = query_about(server, project_of(&server->workspace, document), parameters);
    query.document = document;
    query.file = query.assembly ? file_of_document(&query) : NULL;
    if (query.file) {
        const uint32_t last = query.file->base + (uint32_t)query.file->text.size - 1;
        query.position = position_of(&query, cursor);
        query.position = query.position < last ? query.position : last;
        ask(&query, kind->answer);
    }
    if (query.refusal) {
        reply_error(server, ERROR_REFUSED, query.refusal);
    } else {
        reply(server, buffer_text(&server->answer));
    }
}

static void update_projects(Workspace *workspace) {
    for (uint32_t i = 0; i < workspace->documents.count; i++) {
        project_of(workspace, workspace->documents.at[i]);
    }
    projects_prune(workspace);
}

static void answer_about_workspace(Server *server, const Json *parameters) {
    Workspace *workspace = &server->workspace;
    update_projects(workspace);
    buffer_add_char(&server->answer, '[');
    for (uint32_t i = 0; i < workspace->projects.count; i++) {
        Query query = query_about(server, workspace->projects.at[i], parameters);
        if (query.assembly) {
            ask(&query, answer_workspace_symbols);
        }
        if (query.refusal) {
            reply_error(server, ERROR_REFUSED, query.refusal);
            return;
        }
    }
    buffer_add_char(&server->answer, ']');
    reply(server, buffer_text(&server->answer));
}

static void initialize(Server *server, const Json *parameters) {
    Workspace *workspace = &server->workspace;
    const char *root =
        path_of_uri(workspace, json_text(&workspace->scratch, json_at(parameters, "rootUri")));
    workspace->root = root ? arena_copy(&server->lasting, root, strlen(root)) : NULL;
    const Json *abilities = json_at(parameters, "capabilities.workspace");
    server->refreshes_hints = json_is(json_at(abilities, "inlayHint.refreshSupport"), "true");
    server->refreshes_dimming =
        json_is(json_at(abilities, "semanticTokens.refreshSupport"), "true");
    server->is_initialized = true;
    reply(server, text_of(capabilities));
}

static bool is_cancelled(Server *server) {
    enum {
        LONGEST_CANCELLATION = 256
    };
    Text body;
    for (size_t cursor = 0; transport_peek(&server->transport, &cursor, &body);) {
        const Json *later =
            body.size <= LONGEST_CANCELLATION ? json_parse(&server->workspace.scratch, body) : NULL;
        const Json *id = json_at(later, "params.id");
        if (id && text_equal(id->text, server->id->text) &&
            text_equal(json_text(&server->workspace.scratch, json_at(later, "method")),
                       text_of("$/cancelRequest"))) {
            return true;
        }
    }
    return false;
}

static void handle_request(Server *server, const char *method, const Json *parameters) {
    const QueryKind *kind = query_kinds;
    while (kind < query_kinds + COUNT_OF(query_kinds) && strcmp(method, kind->method) != 0) {
        kind++;
    }
    server->answer.size = 0;
    if (strcmp(method, "initialize") == 0 && !server->is_initialized) {
        initialize(server, parameters);
    } else if (!server->is_initialized) {
        reply_error(server, ERROR_NOT_INITIALIZED, "'initialize' must come first");
    } else if (server->is_shut_down) {
        reply_error(server, ERROR_INVALID_REQUEST, "the server is shut down");
    } else if (is_cancelled(server)) {
        reply_error(server, ERROR_CANCELLED, "the request is cancelled");
    } else if (strcmp(method, "shutdown") == 0) {
        server->is_shut_down = true;
        reply(server, (Text){0});
    } else if (strcmp(method, "workspace/symbol") == 0) {
        answer_about_workspace(server, parameters);
    } else if (kind < query_kinds + COUNT_OF(query_kinds)) {
        answer_about_document(server, kind, parameters);
    } else {
        reply_error(server, ERROR_NO_SUCH_METHOD, "the server has no such method");
    }
}

static void handle_notification(Server *server, const char *method, const Json *parameters) {
    Workspace *workspace = &server->workspace;
    Document *document = document_of(workspace, parameters);
    const bool is_edit = strcmp(method, "textDocument/didChange") == 0 && document;
    server->must_exit = strcmp(method, "exit") == 0;
    if (is_edit) {
        const Json *changes = json_at(parameters, "contentChanges");
        for (const Json *change = changes ? changes->first : NULL; change; change = change->next) {
            document_change(workspace, document, change);
        }
    } else if (strcmp(method, "textDocument/didOpen") == 0 && server->is_initialized) {
        document_open(workspace,
                      json_text(&workspace->scratch, json_at(parameters, "textDocument.uri")),
                      json_text(&workspace->scratch, json_at(parameters, "textDocument.text")));
    } else if (strcmp(method, "textDocument/didClose") == 0 && document) {
        document_close(workspace, document);
    } else if (strcmp(method, "textDocument/didSave") != 0 &&
               strcmp(method, "workspace/didChangeWatchedFiles") != 0) {
        return;
    }
    projects_invalidate(workspace, !is_edit);
    server->has_news = true;
}

static void handle_message(Server *server, Text body) {
    const Json *message = json_parse(&server->workspace.scratch, body);
    const Json *id = json_at(message, "id");
    const Text method = json_text(&server->workspace.scratch, json_at(message, "method"));
    const bool is_number =
        id && id->kind == JSON_WORD && strspn(id->text.data, "-0123456789") == id->text.size;
    server->id = is_number || (id && id->kind == JSON_STRING) ? id : NULL;
    if (!message) {
        reply_error(server, ERROR_PARSE,
                    "the message is not JSON, or is too deep, or has too many parts");
    } else if (method.data && server->id) {
        handle_request(server, method.data, json_at(message, "params"));
    } else if (method.data && !id) {
        handle_notification(server, method.data, json_at(message, "params"));
    } else if (!json_at(message, "result") && !json_at(message, "error")) {
        reply_error(server, ERROR_INVALID_REQUEST, "the message is no request");
    }
    server->id = NULL;
}

/* An edit in one file can change what another shows. The editor's replies are not looked at. */
static void publish(Server *server) {
    server->has_news = false;
    update_projects(&server->workspace);
    publish_messages_to_editor(&server->workspace, &server->shown, send, server);
    if (server->refreshes_hints) {
        send(server,
             text_of("{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"workspace/inlayHint/refresh\"}"));
    }
    if (server->refreshes_dimming) {
        send(server,
             text_of(
                 "{\"jsonrpc\":\"2.0\",\"id\":2,\"method\":\"workspace/semanticTokens/refresh\"}"));
    }
}

static void take_turn(Server *server) {
    Text body;
    const Arrival arrival = transport_receive(&server->transport, !server->has_news, &body);
    if (arrival == ARRIVED_MESSAGE) {
        handle_message(server, body);
    } else if (arrival != ARRIVED_NOTHING) {
        reply_error(server, arrival == ARRIVED_MALFORMED ? ERROR_PARSE : ERROR_INVALID_REQUEST,
                    arrival == ARRIVED_MALFORMED ? "the header has no Content-Length"
                                                 : "the message is too large");
    } else if (server->has_news) {
        publish(server);
    }
    arena_release(&server->workspace.scratch);
}

static void converse(Server *server) {
    jmp_buf escape;
    server->memory.escape = &escape;
    if (setjmp(escape) != 0) {
        server->must_exit = true; /* the editor starts it again */
        server->memory.is_unlimited = true;
    }
    while (!server->must_exit && !server->transport.has_ended) {
        take_turn(server);
    }
}

int serve_editor(const ServerHost *host) {
    if (!json_is_available()) {
        return -1;
    }
    Server server = {0};
    Memory *memory = &server.memory;
    server.transport = (Transport){.host = host, .input = {.memory = memory}};
    server.workspace = (Workspace){.host = host, .memory = memory, .scratch = {.memory = memory}};
    server.lasting = server.shown.arena = (Arena){.memory = memory};
    server.answer = server.reply = (Buffer){.memory = memory};
    converse(&server);
    server.workspace.documents.count = 0;
    projects_prune(&server.workspace);
    memory_release_all(memory);
    return server.is_shut_down ? 0 : 1;
}
