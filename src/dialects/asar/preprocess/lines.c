/* From the lines of a file to statements. */
#include "dialects/asar/preprocess/preprocess.h"

#include "dialects/asar/common/common.h"

enum {
    STATEMENT_WORK = 40
};

Text asar_code_of(Text line) {
    const char *start = skip_blanks(line.data);
    line = text_from(line, (size_t)(start - line.data));
    if (text_starts(line, ";@")) { /* hidden from xkas, but code for Asar */
        line = text_from(line, 1);
    }
    return scan_trim(text_before(line, scan_for(line, 0, ';')));
}

static Line line_part(Line line, Text part) {
    return (Line){part, line.position + (uint32_t)(part.data - line.text.data)};
}

Text asar_expand(Parser *p, Text text, Buffer *buffer) {
    Buffer pasted = {.memory = buffer->memory};
    if (asar_of(p)->call && memchr(text.data, '<', text.size)) {
        asar_paste_arguments(p, text, &pasted);
        text = buffer_text(&pasted);
    }
    if (pasted.data || memchr(text.data, '!', text.size) || memchr(text.data, '\\', text.size)) {
        asar_paste_defines(p, text, buffer);
        text = buffer_text(buffer);
    }
    buffer_release(&pasted);
    return text;
}

/* In a skipped block, what opens or closes none need not even be lexed. */
static bool is_passed_over(Parser *p, Text statement) {
    const Text word = text_before(statement, p->skipping ? scan_name(statement, 0) : 0);
    if (word.size == 0) {
        return false;
    }
    const Directive *directive = keyword_of(p, name_intern(p->program->names, word))->directive;
    return !directive || !(directive->flags & DIRECTIVE_CONDITION);
}

static void run_statement(Parser *p, LineState *reading) {
    Asar *asar = asar_of(p);
    const int64_t repeats = asar->repeats;
    const uint32_t errors = p->log->error_count;
    asar->repeats = 1;
    if (is_passed_over(p, reading->statement)) {
        spend_work(p->log, p->command, STATEMENT_WORK);
        return;
    }
    for (int64_t i = 0; i < repeats && reading->statement.size > 0; i++) {
        lex_text(p, reading->statement, reading->source);
        spend_work(p->log, token_place(p, p->token), STATEMENT_WORK);
        parse_tokens(p);
        if (p->log->error_count != errors) {
            break;
        }
    }
}

/* Takes the first statement off `text`, which has no data once the last is gone. */
static Text take_statement(Text *text) {
    size_t end = scan_for(*text, 0, ':');
    while (end < text->size && !scan_is_separator(*text, end)) {
        end = scan_for(*text, end + 1, ':');
    }
    const Text statement = scan_trim(text_before(*text, end));
    *text = end < text->size ? text_from(*text, end + 1) : (Text){0};
    return statement;
}

/* `text` is what became of reading->source. Their statements are paired off as far as they go. */
static void run_statements(Parser *p, LineState *reading, Text text) {
    const Line whole = reading->source;
    Text written = whole.text;
    for (reading->is_first = true; text.data; reading->is_first = false) {
        const bool is_as_written = text.data == written.data;
        reading->statement = take_statement(&text);
        reading->is_last = !text.data;
        if (is_as_written) {
            reading->source = line_part(whole, reading->statement);
            written = text;
        } else if (written.data) {
            reading->source = line_part(whole, take_statement(&written));
        }
        run_statement(p, reading);
    }
}

static bool has_odd_characters(Text code) {
    unsigned odd = 0;
    for (size_t i = 0; i < code.size; i++) {
        odd |= (uint8_t)code.data[i] >= 0x80 || code.data[i] == '\f' || code.data[i] == '\v';
    }
    return odd;
}

/* Adds `code` with one plain space for each run of blanks, as scan.h knows no no-break spaces. */
static void add_code(Buffer *joined, Text code) {
    buffer_add(joined, "", 0);
    for (size_t at = 0; at < code.size;) {
        const size_t blanks = (size_t)(skip_blanks(code.data + at) - code.data) - at;
        uint32_t character = 0;
        const size_t encoded = utf8_decode(text_from(code, at), &character);
        const size_t size = blanks ? blanks : encoded > 1 ? encoded : scan_step(code, at) - at;
        if (!blanks || at + blanks < code.size) {
            buffer_add(joined, blanks ? " " : code.data + at, blanks ? 1 : size);
        }
        at += size;
    }
}

static bool continues(Text code) {
    return code.size > 0 && (code.data[code.size - 1] == ',' || code.data[code.size - 1] == '\\');
}

static Text join_lines(Parser *p, Text code, Buffer *joined) {
    Line next;
    add_code(joined, code);
    while (continues(buffer_text(joined)) && next_text_line(p, &next)) {
        joined->size -= joined->data[joined->size - 1] == '\\';
        add_code(joined, asar_code_of(next.text));
    }
    return buffer_text(joined);
}

/* The listing shows a macro's line with its arguments in place. */
static void list_expansion(Parser *p, const LineState *reading, Text text) {
    Program *program = p->program;
    const Text indent = {reading->start, (size_t)(reading->source.text.data - reading->start)};
    VECTOR_LAST(program->lines).text =
        arena_format(&program->arena, "%.*s%.*s", TEXT_ARGS(indent), TEXT_ARGS(text));
}

static void run_code(Parser *p, LineState *reading, Text code) {
    Buffer expanded = {.memory = p->program->memory};
    if (reading->is_expanded && scan_starts_with_word(code, "macro")) {
        asar_define_macro(p, code);
        return;
    }
    const Text text = reading->is_expanded ? asar_expand(p, code, &expanded) : code;
    if (p->program->keeps_lines && asar_of(p)->call && expanded.size > 0) {
        list_expansion(p, reading, text);
    }
    run_statements(p, reading, text);
    asar_end_line(p);
    buffer_release(&expanded);
}

void asar_read_line(Parser *p, Line line) {
    Asar *asar = asar_of(p);
    const Text code = asar_code_of(line.text);
    LineState *outer = asar->reading;
    LineState reading = {
        .start = line.text.data, .source = line_part(line, code), .is_expanded = !p->skipping};
    Buffer joined = {.memory = p->program->memory};
    const bool is_plain = !continues(code) && !has_odd_characters(code);
    asar->reading = &reading;
    p->command = asar_place(p, code);
    run_code(p, &reading, is_plain ? code : join_lines(p, code, &joined));
    asar->reading = outer;
    buffer_release(&joined);
}
