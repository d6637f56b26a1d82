/* Defines: text that is pasted wherever `!name` stands, even inside a string. */
#include "dialects/asar/preprocess/preprocess.h"

#include <inttypes.h>

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "support/limits.h"
#include "support/spelling.h"

typedef struct Paste {
    Parser *p;
    Text text;
    size_t at;
    Buffer *out;
    const Place *use; /* of the outermost define that this text came from, or NULL */
    int depth;
} Paste;

static void paste_all(Paste *paste);

void asar_define(Parser *p, Name *name, Text value) {
    TextMeanings *meaning = meaning_of(p, name);
    meaning->define = value;
    meaning->spare = 0;
}

static void define_read_only(Parser *p, const char *name, const char *value) {
    asar_define(p, intern(p, name), text_of(value));
    meaning_of(p, intern(p, name))->is_read_only = true;
}

void asar_predefine(Parser *p) {
    const StringList *defines = &p->program->job->defines;
    for (uint32_t i = 0; i < defines->count; i++) {
        const Text define = text_of(defines->at[i]);
        const size_t end = scan_name(define, 0);
        asar_define(p, name_intern(p->program->names, text_before(define, end)),
                    text_from(define, end + 1));
    }
    define_read_only(p, "assembler", "asar");
    define_read_only(p, "assembler_ver", "10901");
}

/* Text that is being pasted may still refer to the old value, which therefore stays as it is. */
static void append(Parser *p, TextMeanings *meaning, Text more) {
    const Text old = meaning->define;
    char *data = (char *)old.data;
    if (more.size >= meaning->spare) {
        meaning->spare = old.size + 2 * more.size + 1;
        data =
            memcpy(arena_allocate(&p->program->arena, old.size + meaning->spare), data, old.size);
    }
    memcpy(data + old.size, more.data, more.size);
    meaning->define = (Text){data, old.size + more.size};
    meaning->spare -= more.size;
}

static Message *fail(const Paste *paste, Place place, const char *name, const char *format, ...)
    PRINTF_LIKE(4, 5);

static Message *fail(const Paste *paste, Place place, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Message *message = report_verror(paste->p->log, place, name, format, arguments);
    va_end(arguments);
    asar_of(paste->p)->reading->is_broken = true;
    return message;
}

static bool is_define(void *parser, Name *name) {
    return name->text_meanings && meaning_of(parser, name)->define.data;
}

static const char *similar_define(Parser *p, const Name *misspelt) {
    const char *nearest = nearest_known_name(p->program->names, misspelt, is_define, p);
    return nearest ? arena_format(&p->program->arena, "!%s", nearest) : NULL;
}

static void report_undefined(const Paste *paste, const Name *name, Place place) {
    Parser *p = paste->p;
    const size_t next = scan_spaces(paste->text, paste->at);
    Message *message = fail(paste, place, "undefined", "'!%s' is not defined", name->text);
    if (message && next < paste->text.size && paste->text.data[next] == '=') {
        add_help(p->log, message,
                 "a define starts its statement and has spaces round '=': '!%s = 1'", name->text);
    } else if (message) {
        add_suggestion(p->log, message, similar_define(p, name));
    }
}

static void paste_inner(const Paste *outer, Text text, Place place, Buffer *out) {
    Paste paste = {outer->p, text, 0, out, &place, outer->depth + 1};
    if (paste.depth > LIMIT_FUNCTION_DEPTH) {
        report_fatal(paste.p->log, place, "limit",
                     "defines are nested more than %d deep; does one contain itself?",
                     LIMIT_FUNCTION_DEPTH);
    }
    spend_work(paste.p->log, place, 4 + text.size);
    paste_all(&paste);
}

/* From `start` to where pasting has come. */
static Place place_from(const Paste *paste, size_t start) {
    const Text text = text_between(paste->text, start, paste->at);
    return paste->use ? *paste->use : asar_place(paste->p, text);
}

static size_t closing_brace(Text text, size_t at) {
    for (int depth = 0; at < text.size; at++) {
        depth += (text.data[at] == '{') - (text.data[at] == '}');
        if (depth == 0) {
            break;
        }
    }
    return at;
}

static Name *take_built_name(Paste *paste) {
    const size_t start = paste->at;
    const size_t end = closing_brace(paste->text, start + 1);
    const bool is_closed = end < paste->text.size;
    Buffer spelling = {.memory = paste->out->memory};
    Name *name = NULL;
    paste->at = end + is_closed;
    const Place place = place_from(paste, start);
    paste_inner(paste, text_between(paste->text, start + 2, end), place, &spelling);
    if (is_closed && scan_is_name(buffer_text(&spelling))) {
        name = name_intern(paste->p->program->names, buffer_text(&spelling));
    } else if (!asar_of(paste->p)->reading->is_broken) {
        fail(paste, place, "syntax", "expected the name of a define between '!{' and '}'");
    }
    buffer_release(&spelling);
    return name;
}

static Name *take_name(Paste *paste) {
    const size_t start = paste->at + 1;
    if (paste->text.data[start] == '{') {
        return take_built_name(paste);
    }
    paste->at = scan_name(paste->text, start);
    return name_intern(paste->p->program->names, text_between(paste->text, start, paste->at));
}

/* Returns the first character of the operator of an assignment, or 0. */
static char take_operator(Paste *paste) {
    const size_t start = scan_spaces(paste->text, paste->at);
    const Text rest = text_from(paste->text, start);
    const size_t size = rest.size > 0 && strchr("+:#?", rest.data[0]) ? 2 : 1;
    if (start == paste->at || rest.size <= size || rest.data[size - 1] != '=' ||
        !is_blank(rest.data[size])) {
        return 0;
    }
    paste->at = scan_spaces(paste->text, start + size);
    return rest.data[0];
}

/* Leaves one space for each run of blanks, and none after a comma or at either end. Apostrophes
 * count as quotes here, and one without a partner leaves the text as it is. */
static Text tidy(Parser *p, Text text) {
    char *tidied = arena_allocate(&p->program->arena, text.size + 1);
    size_t size = 0;
    text = scan_trim(text);
    for (size_t at = 0, end = 0; at < text.size; at = end) {
        end = scan_step(text, at);
        if (text.data[at] == '\'' && end == at + 1) {
            const char *next =
                at + 2 < text.size ? memchr(text.data + at + 2, '\'', text.size - at - 2) : NULL;
            if (!next) {
                return (Text){memcpy(tidied, text.data, text.size), text.size};
            }
            end = (size_t)(next - text.data) + 1;
        }
        if (!is_blank(text.data[at]) && end == at + 1) {
            tidied[size++] = text.data[at];
        } else if (!is_blank(text.data[at])) {
            memcpy(tidied + size, text.data + at, end - at);
            size += end - at;
        } else if (tidied[size - 1] != ' ' && tidied[size - 1] != ',') {
            tidied[size++] = ' ';
        }
    }
    return (Text){tidied, size};
}

static size_t value_end(Text text, size_t at) {
    if (at < text.size && text.data[at] == '"') {
        return scan_step(text, at);
    }
    while (at < text.size && !is_blank(text.data[at])) {
        at = text.data[at] == ',' ? scan_spaces(text, at + 1) : at + 1;
    }
    return at;
}

static Text take_value(Paste *paste) {
    const size_t start = paste->at;
    paste->at = value_end(paste->text, start);
    const Text value = text_between(paste->text, start, paste->at);
    const size_t next = scan_spaces(paste->text, paste->at);
    if (next < paste->text.size && !scan_is_separator(paste->text, next)) {
        paste->at = paste->text.size;
        fail(paste, place_from(paste, start), "syntax",
             "the value of a define needs quotes round all of it if it has spaces");
    }
    Parser *p = paste->p;
    return tidy(p, text_starts(value, "\"") ? scan_unquote(&p->program->arena, value) : value);
}

/* The value for `:=`, or for `#=` if it is to be calculated. */
static Text resolve(Paste *paste, Text value, Place place, bool calculates) {
    Parser *p = paste->p;
    Buffer text = asar_borrow_buffer(p);
    const PlainValue plain =
        calculates ? asar_scan_plain_value(p, value.data, NULL) : (PlainValue){0};
    const bool is_plain = plain.end == value.data + value.size;
    if (!is_plain) {
        paste_inner(paste, value, place, &text);
    }
    if (calculates && !asar_of(p)->reading->is_broken) {
        const double number =
            is_plain ? (double)plain.number : asar_evaluate_text(p, buffer_text(&text));
        text.size = 0;
        real_format(&text, number, REAL_MOST_DECIMALS);
        spend_work(p->log, place, 4 * text.size);
    }
    value = (Text){arena_copy(&p->program->arena, buffer_text(&text).data, text.size), text.size};
    asar_return_buffer(p, &text);
    return value;
}

static void assign(Paste *paste, Name *name, char kind, Place place) {
    Parser *p = paste->p;
    TextMeanings *meaning = meaning_of(p, name);
    const Text value = take_value(paste);
    if (scan_starts_with_word(buffer_text(paste->out), "if")) {
        report_warning(p->log, place, "ignored",
                       "'!%s' is assigned whatever the condition on its line says", name->text);
    }
    if (meaning->is_read_only) {
        fail(paste, place, "redefined", "'!%s' is built in and cannot be changed", name->text);
    } else if (kind == ':' || kind == '#') {
        asar_define(p, name, resolve(paste, value, place, kind == '#'));
    } else if (kind == '+' && meaning->define.data) {
        append(p, meaning, value);
    } else if (kind == '+') {
        report_undefined(paste, name, place);
    } else if (kind == '=' || !meaning->define.data) {
        asar_define(p, name, value);
    }
}

static bool starts_statement(Text text, size_t at) {
    while (at > 0 && is_blank(text.data[at - 1])) {
        at--;
    }
    return at == 0 || scan_is_separator(text, at - 1);
}

static void paste_define(Paste *paste) {
    const size_t start = paste->at;
    Name *name = take_name(paste);
    if (!name) {
        return;
    }
    const Place place = place_from(paste, start);
    const Text value = meaning_of(paste->p, name)->define;
    const char kind = starts_statement(paste->text, start) ? take_operator(paste) : 0;
    if (kind) {
        assign(paste, name, kind, place);
    } else if (value.data) {
        paste_inner(paste, value, place, paste->out);
    } else {
        report_undefined(paste, name, place);
    }
}

/* Whether any of eight bytes is `wanted`: only such a one borrows from its top bit. */
static bool word_has(const char *bytes, uint8_t wanted) {
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    const uint64_t difference = word_at(bytes) ^ ones * wanted;
    return (difference - ones) & ~difference & ones << 7;
}

/* Of a define or an escape. */
static size_t next_mark(Text text, size_t at) {
    while (text.size - at >= sizeof(uint64_t) && !word_has(text.data + at, '!') &&
           !word_has(text.data + at, '\\')) {
        at += sizeof(uint64_t);
    }
    while (at < text.size && text.data[at] != '!' && text.data[at] != '\\') {
        at++;
    }
    return at;
}

static void paste_all(Paste *paste) {
    const Text text = paste->text;
    size_t plain = 0; /* what lies between it and `at` is still to be copied */
    for (size_t at = next_mark(text, 0); at + 1 < text.size; at = next_mark(text, at)) {
        const char c = text.data[at];
        const char next = text.data[at + 1];
        if (c == '\\' && (next == '\\' || next == '!')) {
            buffer_add_short(paste->out, text_between(text, plain, at));
            plain = at + 1;
            at += 2;
        } else if (c == '!' && (next == '{' || ascii_is_word(next))) {
            buffer_add_short(paste->out, text_between(text, plain, at));
            paste->at = at;
            paste_define(paste);
            plain = at = paste->at;
        } else {
            at++;
        }
    }
    buffer_add_short(paste->out, text_from(text, plain));
}

void asar_paste_defines(Parser *p, Text text, Buffer *out) {
    paste_all(&(Paste){.p = p, .text = text, .out = out});
}

static void directive_undef(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    Name *name =
        name_intern(p->program->names, scan_unquote(&p->program->arena, asar_take_rest(p)));
    const TextMeanings *meaning = meaning_of(p, name);
    if (!meaning->define.data || meaning->is_read_only) {
        report_line_error(p, place, "undefined", "there is no define '!%s' to remove", name->text);
    } else {
        asar_define(p, name, (Text){0});
    }
}

const Directive asar_define_directives[] = {
    {"undef", directive_undef, 0, 0},
    {0},
};
