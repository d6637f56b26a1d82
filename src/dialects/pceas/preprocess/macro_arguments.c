/* Splitting the text of a macro call into its arguments. */
#include "dialects/pceas/preprocess/preprocess.h"

#include "syntax/directives.h"

static bool ends_arguments(char c) {
    return c == ';' || c == '\n';
}

/* Up to a comma outside brackets. Comments of C are dropped, and so are spaces at the end, but not
 * tabs. */
static const char *read_plain_argument(const char *at, Buffer *text) {
    for (int depth = 0; !ends_arguments(*at) && (*at != ',' || depth > 0); at++) {
        depth += (*at == '(' || *at == '[') - (depth > 0 && (*at == ')' || *at == ']'));
        if (at[0] != '/' || at[1] != '*') {
            buffer_add_char(text, *at);
            continue;
        }
        for (at += 2; *at != '\n' && (at[0] != '*' || at[1] != '/');) {
            at++;
        }
        at += *at == '\n' ? -1 : 1;
    }
    while (text->size > 0 && text->data[text->size - 1] == ' ') {
        text->size--;
    }
    return at;
}

/* A string with its quotes, or what stands between braces. NULL if it is not closed. */
static const char *read_enclosed_argument(const char *at, Buffer *text) {
    const size_t brace = *at == '{';
    const char *end = brace ? at + strcspn(at, "}\n") + 1 : pceas_string_end(at);
    if (!end || end[-1] == '\n') {
        return NULL;
    }
    buffer_add(text, at + brace, (size_t)(end - at) - 2 * brace);
    return skip_blanks(end);
}

static bool is_index(Text text) {
    return text_equal_any_case(text, "x") || text_equal_any_case(text, "y") ||
           text_equal_any_case(text, "x++") || text_equal_any_case(text, "y++");
}

static Text without_last_blanks(Text text) {
    while (text.size > 0 && (text.data[text.size - 1] == '\t' || text.data[text.size - 1] == ' ')) {
        text.size--;
    }
    return text;
}

/* An index register belongs to the argument before it. */
static void add_argument(Parser *p, MacroArguments *call, Text text, bool may_join) {
    Arena *arena = &p->program->arena;
    if (may_join && is_index(text)) {
        Text *last = &call->arguments[call->count - 1];
        *last = text_of(arena_format(arena, "%.*s,%.*s", TEXT_ARGS(*last), TEXT_ARGS(text)));
        spend_work(p->log, p->command, last->size);
        return;
    }
    if (may_join && is_index(without_last_blanks(text))) {
        Message *message = report_warning(
            p->log, p->command, "lost-index",
            "a tab follows the index ',%c', so it counts as another argument", text.data[0]);
        add_help(p->log, message, "write a space instead of the tab%s",
                 pceas_of(p)->machine->is_nes ? ", or use 'trias nesasm3', which joins it" : "");
    }
    call->arguments[call->count++] = (Text){arena_copy(arena, text.data, text.size), text.size};
}

/* Returns where the next argument starts, or NULL if there is none. */
static const char *read_argument(Parser *p, MacroArguments *call, const char *at) {
    at = skip_blanks(at);
    if (*at == '\\' && ends_arguments(*skip_blanks(at + 1))) {
        return pceas_continue_line(p) && !at_end(p) ? p->token->text : NULL;
    }
    if (call->count == MAX_ARGUMENTS && !ends_arguments(*at)) {
        report_line_error(p, p->command, "arguments", "a macro takes at most nine arguments");
    }
    if (p->failed || ends_arguments(*at)) {
        return NULL;
    }
    const bool is_enclosed = *at == '"' || *at == '{';
    p->scratch.size = 0;
    at = is_enclosed ? read_enclosed_argument(at, &p->scratch)
                     : read_plain_argument(at, &p->scratch);
    if (!at || (*at != ',' && !ends_arguments(*at))) {
        report_line_error(p, p->command, "syntax",
                          "argument %u must end with its closing quote or brace",
                          (unsigned)call->count + 1);
        return NULL;
    }
    const Text text = buffer_text(&p->scratch);
    add_argument(p, call, is_nesasm3(p) && !is_enclosed ? without_last_blanks(text) : text,
                 !is_enclosed && call->count > 0);
    return *at == ',' ? at + 1 : NULL;
}

void pceas_parse_call(Parser *p, MacroArguments *call) {
    for (const char *at = at_end(p) ? NULL : p->token->text; at;) {
        at = read_argument(p, call, at);
    }
    directive_ignored(p, NULL);
}
