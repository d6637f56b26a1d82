/* The directives that read files, and where each looks. */
#include "dialects/ca65/preprocess/preprocess.h"

/* Beside each file that is being read, innermost first, and then `folders`. It lasts until the next
 * call. */
static SearchPath search_path(Parser *p, const StringList *folders) {
    StringList *all = &preprocessor_of(p)->search_folders;
    all->count = 0;
    for (const Frame *frame = p->frame; frame; frame = frame->parent) {
        spend_work(p->log, p->command, 1);
        if (frame->text.file && !frame->text.file->is_virtual) {
            const char *folder = frame->text.file->folder;
            if (all->count == 0 || strcmp(folder, VECTOR_LAST(*all)) != 0) {
                *VECTOR_PUSH(p->program->memory, *all) = folder;
            }
        }
    }
    for (uint32_t i = 0; i < folders->count; i++) {
        *VECTOR_PUSH(p->program->memory, *all) = folders->at[i];
    }
    return (SearchPath){.folders = all};
}

/* No expression gives a string here. One with an unknown escape may be a path from Windows. */
static bool parse_quoted_path(Parser *p, Text *name) {
    const Token *token = p->token;
    const bool may_be_quoted = token->kind == TOKEN_STRING || token->kind == TOKEN_INVALID;
    if (!may_be_quoted || (token[1].kind != TOKEN_END && token[1].kind != ',')) {
        report_expected(p, "a file's name in quotes");
    }
    return !p->failed && parse_path(p, name);
}

/* The project's own folders, and then those of an installed cc65. */
static SearchPath include_path(Parser *p) {
    const StringList *installed = &settings_of(p)->installed_includes;
    const SearchPath search = search_path(p, &module_of(p)->settings->include_folders);
    for (uint32_t i = 0; i < installed->count; i++) {
        *VECTOR_PUSH(p->program->memory, preprocessor_of(p)->search_folders) = installed->at[i];
    }
    return search;
}

/* The working folder comes first, unlike for `.include`. */
static SourceFile *open_binary(Parser *p, Text name, Place place) {
    SearchPath search = search_path(p, &module_of(p)->settings->binary_folders);
    search.first = "";
    return sources_open(p->program->sources, name, search, place);
}

static void directive_binary(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    Text name;
    const SourceFile *file = parse_quoted_path(p, &name) ? open_binary(p, name, place) : NULL;
    if (!file) {
        abandon_line(p);
        return;
    }
    const int64_t size = (int64_t)file->bytes.size;
    int64_t offset = 0;
    int64_t length = -1; /* any negative one takes the rest */
    if (accept(p, ',') && ca65_parse_constant(p, "the offset", (Range){0, size}, &offset) &&
        accept(p, ',')) {
        ca65_parse_constant(p, "the length", (Range){INT32_MIN, size - offset}, &length);
    }
    if (!p->failed) {
        program_add_bytes(
            p->program, p->command,
            (Text){file->bytes.data + offset, (size_t)(length < 0 ? size - offset : length)});
    }
}

static void include(Parser *p, SourceFile *file) {
    if (p->frame->text.file) {
        parse_include(p, file, p->command);
    } else if (file) {
        *VECTOR_PUSH(p->program->memory, preprocessor_of(p)->waiting_includes) =
            (WaitingInclude){file, p->command, p->program->items.count, p->scope, ca65_fragment(p)};
    }
}

/* Whether anything has happened since the directive that could change what the file gives. */
static bool is_overtaken(const Parser *p, const WaitingInclude *waiting) {
    return waiting->item_count != p->program->items.count || waiting->scope != p->scope ||
           waiting->fragment != ca65_fragment(p);
}

void ca65_read_waiting_includes(Parser *p) {
    Preprocessor *state = preprocessor_of(p);
    WaitingInclude *const first = state->waiting_includes.at;
    const WaitingInclude *waiting = first + state->waiting_includes.count;
    memset(&state->waiting_includes, 0, sizeof state->waiting_includes);
    while (waiting > first && !p->frame->is_stopped) {
        waiting--;
        if (is_overtaken(p, waiting)) {
            Message *message =
                report_warning(p->log, waiting->place, "include-order",
                               "this file is read only after the rest of the macro or repeat");
            add_help(p->log, message, "include it outside, or in the body's last line");
        }
        parse_include(p, waiting->file, waiting->place);
    }
    memory_release(p->program->memory, first);
}

static void directive_include_source(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    SearchPath search = include_path(p);
    search.last = "";
    Text name;
    if (parse_quoted_path(p, &name) && expect_end(p)) {
        SourceFile *file = sources_open(p->program->sources, name, search, place);
        p->program->is_incomplete |= !file;
        include(p, file);
    }
}

/* The project's own NAME.mac comes first, then a built-in one, then that of an installed cc65. */
static void directive_package(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *name = expect_name(p, "a macro package's name");
    if (!expect_end(p)) {
        return;
    }
    const Place place = token_place(p, name);
    const Text path = text_of(arena_format(&p->program->arena, "%s.mac", name->name->text));
    const StringList *own_folders = &module_of(p)->settings->include_folders;
    Sources *sources = p->program->sources;
    SourceFile *file = sources_open_if_present(sources, path, search_path(p, own_folders), place);
    file = file ? file : ca65_built_in_package(p, name->name);
    if (!file) {
        file = sources_open(sources, path, include_path(p), place);
    }
    include(p, file);
}

const Directive ca65_file_directives[] = {
    {".incbin", directive_binary, 0, 0},
    {".include", directive_include_source, 0, 0},
    {".macpack", directive_package, 0, 0},
    {0},
};
