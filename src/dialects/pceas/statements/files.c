/* Included sources and binary files. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/preprocess/preprocess.h"
#include "dialects/pceas/program/program.h"
#include "source/path.h"
#include "syntax/directives.h"
#include "syntax/input.h"

/* As written: a backslash separates folders. */
static const char *parse_quoted_name(Parser *p) {
    const Token *token = p->token;
    if (at_end(p) || token->text[0] != '"' || token->length < 2 ||
        token->text[token->length - 1] != '"') {
        report_expected(p, "a file name in double quotes");
        return NULL;
    }
    advance(p);
    return arena_copy(&p->program->arena, token->text + 1, token->length - 2U);
}

static SourceFile *open_file(Parser *p, const char *name, Place place) {
    const SearchPath search = {"", &p->program->job->include_folders, NULL};
    SourceFile *file = sources_open(p->program->sources, text_of(name), search, place);
    if (!file) {
        p->program->is_incomplete = true;
        abandon_line(p);
    }
    return file;
}

SourceFile *pceas_parse_file(Parser *p) {
    const Place place = token_place(p, p->token);
    const char *name = parse_quoted_name(p);
    return name ? open_file(p, name, place) : NULL;
}

/* The path that the original would open, which is what it knows a file by. */
static const Name *path_as_found(Parser *p, const char *name) {
    const StringList *folders = &p->program->job->include_folders;
    const char *folder = "";
    for (uint32_t i = 0; i < folders->count; i++) {
        if (sources_open_if_present(p->program->sources, text_of(name),
                                    (SearchPath){folder, NULL, NULL}, NOWHERE)) {
            break;
        }
        folder = folders->at[i];
    }
    char *path = path_join(&p->program->arena, folder, name);
    for (char *slash = strchr(path, '\\'); slash; slash = strchr(slash, '\\')) {
        *slash = '/';
    }
    return intern(p, path);
}

static bool is_first_inclusion(Parser *p, const char *name) {
    Pceas *state = pceas_of(p);
    const Name *path = path_as_found(p, name);
    spend_work(p->log, p->command, state->included.count);
    for (uint32_t i = 0; i < state->included.count; i++) {
        if (state->included.at[i] == path) {
            return false;
        }
    }
    *VECTOR_PUSH(p->program->memory, state->included) = path;
    return true;
}

static void read_included(Parser *p, SourceFile *file, Place place) {
    PassState *now = &pceas_of(p)->now;
    const SourceFile *outer = now->file;
    now->file = file;
    parse_include(p, file, place);
    now->file = outer;
}

void pceas_include(Parser *p, const char *name, Place place) {
    if (*path_extension(name) == '\0') {
        name = arena_format(&p->program->arena, "%s.asm", name);
    }
    SourceFile *file = open_file(p, name, place);
    pceas_of(p)->now.data_label = NULL;
    if (!file) {
        return;
    }
    if (!is_nesasm3(p) && !is_first_inclusion(p, name)) {
        note_difference(p, DIFFERS_IN_INCLUDE, place);
        return;
    }
    if (in_macro(p)) {
        *VECTOR_PUSH(p->program->memory, pceas_of(p)->late_includes) =
            (LateInclude){file, place, p->program->items.count};
    } else {
        read_included(p, file, place);
    }
}

void pceas_read_late_includes(Parser *p, uint32_t kept) {
    Pceas *state = pceas_of(p);
    while (state->late_includes.count > kept) {
        const LateInclude include = state->late_includes.at[--state->late_includes.count];
        if (p->program->items.count != include.item_count) {
            report_warning(p->log, include.place, "late-include",
                           "PCEAS reads this file only after the rest of the macro");
        }
        read_included(p, include.file, include.place);
    }
}

static void ignore_rest(Parser *p, const char *reason) {
    if (!at_end(p)) {
        report_warning(p->log, token_place(p, p->token), "lost-text", "%s", reason);
        directive_ignored(p, NULL);
    }
}

static void directive_source(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    const char *name = parse_quoted_name(p);
    if (is_nesasm3(p)) {
        ignore_rest(p, "NESASM 3.1 ignores what follows the file's name");
    }
    if (!name || !expect_end(p)) {
        return;
    }
    pceas_include(p, name, place);
}

/* From `[, OFFSET[, LENGTH]]`. */
static Text parse_part(Parser *p, Text whole, Place place) {
    const int32_t size = (int32_t)whole.size;
    int32_t offset = 0;
    if (pceas_accept_comma(p)) {
        pceas_parse_in_range(p, FORWARD_REFUSED, "the offset", (Range){0, size}, &offset);
    }
    int32_t length = size - offset;
    if (pceas_accept_comma(p)) {
        pceas_parse_in_range(p, FORWARD_REFUSED, "the length", (Range){0, length}, &length);
    }
    if (length < size) {
        note_difference(p, DIFFERS_IN_BINARY, place);
    }
    return (Text){whole.data + offset, (size_t)length};
}

static void directive_binary(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    const SourceFile *file = pceas_parse_file(p);
    if (!file) {
        return;
    }
    Text bytes = file->bytes;
    if (text_equal_any_case(text_of(path_extension(file->path)), ".mx")) {
        report_line_error(p, place, "unsupported", "importing .mx files is not supported");
    } else if (pceas_convert_map_file(p, file, place, &bytes)) {
        ignore_rest(p, "an offset and a length are ignored for a map file");
    } else if (is_nesasm3(p)) {
        ignore_rest(p, "NESASM 3.1 ignores an offset and a length, and includes the whole file");
    } else {
        bytes = parse_part(p, bytes, place);
    }
    if (p->failed) {
        return;
    }
    pceas_store(p, place, bytes.data, bytes.size, NULL);
    pceas_count_data(p, DATA_FILE, bytes.size, NO_VALUE);
    if (is_nesasm3(p)) {
        pceas_leave_full_bank(p, place);
    }
}

const Directive pceas_file_directives[] = {
    {".include", directive_source, 0, KEEPS_DATA_LABEL | ALSO_BARE},
    {".incbin", directive_binary, 0, ROM_ONLY | KEEPS_DATA_LABEL | ALSO_BARE},
    {0},
};
