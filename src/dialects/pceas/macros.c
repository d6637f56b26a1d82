#include "dialects/pceas/macros.h"

#include "dialects/pceas/expressions.h"
#include "dialects/pceas/lexing.h"
#include "dialects/pceas/lines.h"
#include "dialects/pceas/symbols.h"
#include "syntax/directives.h"

enum {
    MAX_ARGUMENTS = 9,
    LONGEST_LINE = 0x8000,
};

/* What `\?1` gives. */
typedef enum ArgumentType {
    ARGUMENT_NONE,
    ARGUMENT_REGISTER,
    ARGUMENT_IMMEDIATE,
    ARGUMENT_ABSOLUTE,
    ARGUMENT_INDIRECT,
    ARGUMENT_STRING,
    ARGUMENT_LABEL,
} ArgumentType;

typedef struct Call {
    Text arguments[MAX_ARGUMENTS];
    uint32_t count;
    uint32_t number; /* `\@` */
} Call;

static ArgumentType type_of_name(Parser *p, Text argument, Place place) {
    const size_t size = (size_t)(pceas_name_end(argument.data + 1) - argument.data);
    const Token word = {.kind = TOKEN_NAME,
                        .position = place.position,
                        .name = name_intern(p->program->names, (Text){argument.data, size})};
    if (pceas_is_reserved(p, word.name)) {
        return argument.size == 1 ? ARGUMENT_REGISTER : ARGUMENT_LABEL;
    }
    Entry *entry = pceas_reference(p, &word);
    return entry && pceas_is_defined(entry) && entry->bank == NO_BANK ? ARGUMENT_ABSOLUTE
                                                                      : ARGUMENT_LABEL;
}

static ArgumentType type_of(Parser *p, Text argument, Place place) {
    while (argument.size > 0 && (argument.data[0] == ' ' || argument.data[0] == '\t')) {
        argument = (Text){argument.data + 1, argument.size - 1};
    }
    const char first = argument.size > 0 ? argument.data[0] : '\0';
    switch (first) {
    case '\0':
        return ARGUMENT_NONE;
    case '#':
        return ARGUMENT_IMMEDIATE;
    case '[':
        return ARGUMENT_INDIRECT;
    case '"':
        return ARGUMENT_STRING;
    case '!':
        return ARGUMENT_LABEL;
    default:
        return first == '@' ||
                       (pceas_name_end(argument.data) > argument.data && !ascii_is_digit(first))
                   ? type_of_name(p, argument, place)
                   : ARGUMENT_ABSOLUTE;
    }
}

static bool is_argument_digit(char c) {
    return c >= '1' && c <= '9';
}

/* Empty arguments at the end do not count. */
static char argument_count_digit(const Call *call) {
    uint32_t count = call->count;
    while (count > 0 && call->arguments[count - 1].size == 0) {
        count--;
    }
    return (char)('0' + count);
}

/* Adds what the escape after a backslash stands for, and returns its end. */
static const char *paste_escape(Parser *p, const char *escape, Place place) {
    const Call *call = p->frame->data;
    Buffer *text = &p->scratch;
    if (is_argument_digit(escape[0])) {
        const Text argument = call->arguments[escape[0] - '1'];
        buffer_add(text, argument.size > 0 ? argument.data : "", argument.size);
    } else if (escape[0] == '?' && is_argument_digit(escape[1])) {
        buffer_add_char(text, (char)('0' + type_of(p, call->arguments[*++escape - '1'], place)));
    } else if (escape[0] == '#') {
        buffer_add_char(text, argument_count_digit(call));
    } else if (escape[0] == '@') {
        buffer_format(text, "%05u", (unsigned)call->number);
    } else {
        buffer_add_char(text, '\\');
        return escape;
    }
    return escape + 1;
}

Text pceas_paste_arguments(Parser *p, Line line) {
    const Place place = {line.position, p->origin, 0};
    const char *at = line.text.data;
    const char *end = at + line.text.size;
    p->scratch.size = 0;
    for (const char *backslash; (backslash = memchr(at, '\\', (size_t)(end - at))) != NULL;) {
        buffer_add(&p->scratch, at, (size_t)(backslash - at));
        at = paste_escape(p, backslash + 1, place);
        if (p->scratch.size > LONGEST_LINE) {
            report_fatal(p->log, place, "limit",
                         "the arguments make this line longer than %d bytes", LONGEST_LINE);
        }
    }
    buffer_add(&p->scratch, at, (size_t)(end - at));
    spend_work(p->log, place, p->scratch.size / 4);
    return buffer_text(&p->scratch);
}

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

static bool is_index_before_tab(Text text) {
    const size_t size = text.size;
    while (text.size > 0 && (text.data[text.size - 1] == '\t' || text.data[text.size - 1] == ' ')) {
        text.size--;
    }
    return text.size < size && is_index(text);
}

/* An index register belongs to the argument before it. */
static void add_argument(Parser *p, Call *call, Text text, bool may_join) {
    Arena *arena = &p->program->arena;
    if (may_join && is_index(text)) {
        Text *last = &call->arguments[call->count - 1];
        *last = text_of(arena_format(arena, "%.*s,%.*s", TEXT_ARGS(*last), TEXT_ARGS(text)));
        spend_work(p->log, p->command, last->size);
        return;
    }
    if (may_join && is_index_before_tab(text)) {
        Message *message = report_warning(
            p->log, p->command, "lost-index",
            "a tab follows the index ',%c', so it counts as another argument", text.data[0]);
        add_help(p->log, message, "write a space instead of the tab");
    }
    call->arguments[call->count++] = (Text){arena_copy(arena, text.data, text.size), text.size};
}

/* Returns where the next argument starts, or NULL if there is none. */
static const char *read_argument(Parser *p, Call *call, const char *at) {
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
    add_argument(p, call, buffer_text(&p->scratch), !is_enclosed && call->count > 0);
    return *at == ',' ? at + 1 : NULL;
}

static void call_macro(Parser *p, const Macro *macro) {
    const Place place = p->command;
    Call call = {0};
    for (const char *at = at_end(p) ? NULL : p->token->text; at;) {
        at = read_argument(p, &call, at);
    }
    directive_ignored(p, NULL);
    if (!p->failed) {
        const Entry *entry = macro->data;
        call.number = ++pceas_of(p)->now.expansions;
        parse_text_body(p, *entry->lines, ORIGIN_MACRO, macro->name->text, place, &call);
    }
}

static void make_callable(Parser *p, Entry *entry) {
    Macro *macro = macro_define(p, entry->symbol->name, NOWHERE);
    if (macro) {
        macro->call = call_macro;
        macro->data = entry;
    }
}

void pceas_restore_macros(Parser *p) {
    const Pceas *state = pceas_of(p);
    for (uint32_t i = 0; i < state->macros.count; i++) {
        make_callable(p, state->macros.at[i]);
    }
}

static bool is_end_of_macro(Line line) {
    const char *start = skip_blanks(line.text.data);
    start += *start == '.';
    if (ascii_lower(*start) != 'e') {
        return false;
    }
    const Text word = {start, strcspn(start, " \t;\n")};
    return text_equal_any_case(word, "endm") || text_equal_any_case(word, "endmacro");
}

static bool capture_lines(Parser *p, TextBody *body) {
    *body = p->frame->text;
    for (Line line; next_text_line(p, &line);) {
        if (is_end_of_macro(line)) {
            body->end = line.text.data;
            return true;
        }
    }
    report_error(p->log, p->command, "unclosed", "this macro has no '.endm'");
    return false;
}

static void directive_macro(Parser *p, const Directive *directive) {
    (void)directive;
    Entry *entry = pceas_parse_defined_name(p, true);
    expect_end(p);
    TextBody body;
    if (!capture_lines(p, &body) || !entry || !pceas_claim_body(p, entry, ENTRY_MACRO)) {
        return;
    }
    entry->lines = arena_copy(p->program->lasting, &body, sizeof body);
    *VECTOR_PUSH(p->program->memory, pceas_of(p)->macros) = entry;
    make_callable(p, entry);
}

static void directive_end_macro(Parser *p, const Directive *directive) {
    report_line_error(p, p->command, "unmatched", "'%s' has no macro to end", directive->name);
}

const Directive pceas_macro_directives[] = {
    {".macro", directive_macro, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".mac", directive_macro, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".endm", directive_end_macro, 0, ALSO_BARE},
    {".endmacro", directive_end_macro, 0, ALSO_BARE},
    {0},
};
