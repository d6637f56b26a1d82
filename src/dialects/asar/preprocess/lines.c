/* From the lines of a file to statements. The short cuts get the first try. For any other line, one
 * scan finds its comment and notes which characters it has, so that it is spared what it does not
 * need of pasting, joining and splitting. */
#include "dialects/asar/preprocess/preprocess.h"

#include "dialects/asar/assemble/assemble.h"
#include "dialects/asar/common/common.h"
#include "support/scan.h"

enum {
    SKIPPED_LINE_WORK = 5
};

/* The characters that call for more than lexing. */
typedef enum LineMark {
    MARK_DEFINE = 1 << 0,
    MARK_ARGUMENT = 1 << 1,
    MARK_COLON = 1 << 2,
    MARK_ODD = 1 << 3, /* may start a blank other than a space or tab */
    ALL_MARKS = 0xFF,
} LineMark;

static const uint8_t marks_of[UINT8_MAX + 1] = {
    ['!'] = MARK_DEFINE, ['\\'] = MARK_DEFINE, ['<'] = MARK_ARGUMENT, [':'] = MARK_COLON,
    ['\f'] = MARK_ODD,   ['\v'] = MARK_ODD,    [0xA0] = MARK_ODD,     [0xC2] = MARK_ODD,
    [0xE2] = MARK_ODD,   [0xE3] = MARK_ODD,    [0xEF] = MARK_ODD,
};

static const char *start_of_code(const char *line) {
    const char *start = skip_spaces(line);
    if (marks_of[(uint8_t)*start] & MARK_ODD) {
        start = skip_blanks(start);
    }
    return start + (start[0] == ';' && start[1] == '@'); /* hidden from xkas, but code for Asar */
}

static bool ends_code(char c) {
    return c == ';' || c == '\n';
}

static unsigned marks_in(Text text) {
    unsigned marks = 0;
    for (size_t i = 0; i < text.size; i++) {
        marks |= marks_of[(uint8_t)text.data[i]];
    }
    return marks;
}

/* `rest` runs from the start of the code to the end of its line. */
static MarkedCode scan_code(Text rest) {
    const char *at = rest.data;
    const char *end = at;
    unsigned marks = 0;
    while (!ends_code(*at)) {
        const PlainRun run = scan_plain(at);
        end = run.trimmed_size ? at + run.trimmed_size : end;
        at += run.size;
        if (is_blank(*at)) {
            at = skip_spaces(at);
        } else if (*at == ':' && at == end) { /* a label's, which separates no statements */
            end = ++at;
        } else if (!ends_code(*at)) {
            end = rest.data + scan_step(rest, (size_t)(at - rest.data));
            marks |= marks_in((Text){at, (size_t)(end - at)});
            at = end;
        }
    }
    return (MarkedCode){.text = {rest.data, (size_t)(end - rest.data)}, .marks = marks};
}

static Text rest_of_line(Text line) {
    return text_from(line, (size_t)(start_of_code(line.data) - line.data));
}

Text asar_code_of(Text line) {
    return scan_trim(scan_code(rest_of_line(line)).text);
}

static Line line_part(Line line, Text part) {
    return (Line){part, line.position + (uint32_t)(part.data - line.text.data)};
}

static Text expand(Parser *p, Text code, unsigned marks, Buffer *buffer) {
    if (!(asar_of(p)->call && marks & MARK_ARGUMENT)) {
        if (!(marks & MARK_DEFINE)) {
            return code;
        }
        asar_paste_defines(p, code, buffer);
        return buffer_text(buffer);
    }
    asar_paste_arguments(p, code, buffer);
    if (marks & MARK_DEFINE || memchr(buffer->data, '!', buffer->size) ||
        memchr(buffer->data, '\\', buffer->size)) {
        Buffer pasted = *buffer;
        *buffer = asar_borrow_buffer(p);
        asar_paste_defines(p, buffer_text(&pasted), buffer);
        asar_return_buffer(p, &pasted);
    }
    return buffer_text(buffer);
}

Text asar_expand(Parser *p, Text text, Buffer *buffer) {
    return expand(p, text, ALL_MARKS, buffer);
}

/* In a skipped block, what opens or closes none need not even be lexed. */
static bool is_passed_over(Text statement) {
    return statement.size > 0 && statement.data[0] != '@' && !asar_block_command(statement);
}

/* A macro's arguments are text, so a call with nothing before it needs no lexing. */
static bool is_plain_call(const LineState *reading) {
    return reading->statement.data[0] == '%' && !reading->is_muted && !reading->is_broken;
}

static void run_statement(Parser *p, LineState *reading) {
    Asar *asar = asar_of(p);
    const int64_t repeats = asar->repeats;
    const uint32_t errors = p->log->error_count;
    asar->repeats = 1;
    if (p->skipping && is_passed_over(reading->statement)) {
        spend_work(p->log, p->command, STATEMENT_WORK);
        return;
    }
    for (int64_t i = 0; i < repeats && reading->statement.size > 0; i++) {
        spend_work(p->log, p->command, STATEMENT_WORK);
        if (is_plain_call(reading)) {
            p->failed = false;
            asar_call_macro(p, reading->statement);
            asar->has_begun = true;
        } else {
            lex_text(p, reading->statement, reading->source);
            parse_tokens(p);
        }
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

/* Takes the next statement off `text`, and pairs it with the next of `written`, if there is one. */
NOT_INLINED static void split_statement(LineState *reading, Line whole, Text *text, Text *written) {
    const bool is_as_written = text->data == written->data;
    reading->statement = take_statement(text);
    if (is_as_written) {
        reading->source = line_part(whole, reading->statement);
        *written = *text;
    } else if (written->data) {
        reading->source = line_part(whole, take_statement(written));
    }
}

/* `text` is what became of reading->source. */
static void run_statements(Parser *p, LineState *reading, Text text, bool has_colon) {
    const Line whole = reading->source;
    Text written = whole.text;
    for (reading->is_first = true; text.data; reading->is_first = false) {
        if (has_colon) {
            split_statement(reading, whole, &text, &written);
        } else {
            reading->statement = scan_trim(text);
            text.data = NULL;
        }
        reading->is_last = !text.data;
        run_statement(p, reading);
    }
}

/* Up to a blank, a quote, or anything outside ASCII. */
static size_t plain_word_size(Text text) {
    size_t size = 0;
    while (size < text.size && (int8_t)text.data[size] > '"' && text.data[size] != '\'') {
        size++;
    }
    return size;
}

/* Adds `code` with one plain space for each run of blanks, as scan.h knows no no-break spaces. */
static void add_code(Buffer *joined, Text code) {
    buffer_add(joined, "", 0);
    for (size_t at = 0; at < code.size;) {
        const size_t word = plain_word_size(text_from(code, at));
        if (word > 0) {
            buffer_add(joined, code.data + at, word);
            at += word;
            continue;
        }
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

NOT_INLINED static Text join_lines(Parser *p, Text code, Buffer *joined) {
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

static void run_code(Parser *p, LineState *reading, Text code, unsigned marks) {
    if (reading->is_expanded && ascii_lower(code.data[0]) == 'm' &&
        scan_starts_with_word(code, "macro")) {
        asar_define_macro(p, code);
        return;
    }
    Buffer expanded;
    const bool is_pasted = reading->is_expanded && marks & (MARK_DEFINE | MARK_ARGUMENT);
    if (is_pasted) {
        expanded = asar_borrow_buffer(p);
        code = expand(p, code, marks, &expanded);
        if (p->program->keeps_lines && asar_of(p)->call && expanded.size > 0) {
            list_expansion(p, reading, code);
        }
        marks |= memchr(code.data, ':', code.size) ? MARK_COLON : 0;
    }
    run_statements(p, reading, code, marks & MARK_COLON);
    asar_end_line(p);
    if (is_pasted) {
        asar_return_buffer(p, &expanded);
    }
}

static void run_joined(Parser *p, LineState *reading, MarkedCode code) {
    Buffer joined;
    const bool is_joined = code.marks & MARK_ODD || continues(code.text);
    if (is_joined) {
        joined = asar_borrow_buffer(p);
        code.text = join_lines(p, code.text, &joined);
        code.marks = marks_in(code.text);
    }
    run_code(p, reading, code.text, code.marks);
    if (is_joined) {
        asar_return_buffer(p, &joined);
    }
}

static void run_line(Parser *p, const Line *line, MarkedCode code) {
    Asar *asar = asar_of(p);
    LineState *outer = asar->reading;
    LineState reading = {.start = line->text.data,
                         .source = line_part(*line, code.text),
                         .is_expanded = !p->skipping};
    asar->reading = &reading;
    p->command = asar_place(p, code.text);
    if (code.block_command && asar->repeats == 1 && !p->program->keeps_lines &&
        asar_run_plain_command(p, code.block_command)) {
        spend_work(p->log, p->command, STATEMENT_WORK);
        asar->has_begun = true;
        asar_end_line(p);
    } else {
        run_joined(p, &reading, code);
    }
    asar->reading = outer;
}

static bool is_read_again(const Asar *asar) {
    return asar->call || asar->loops.count > 0;
}

static bool run_short_cut(Parser *p, const Line *line, Text rest) {
    Asar *asar = asar_of(p);
    const Line code = line_part(*line, rest);
    const char first = rest.data[0];
    if (ascii_lower(first) == 'd' && !(asar->call && p->program->keeps_lines) &&
        asar_read_plain_table(p, rest.data, code.position)) {
        asar->has_begun = true;
        return true;
    }
    return (ascii_is_word(first) || first == '.') && !is_read_again(asar) &&
           asar_run_as_written(p, line->text.data, code);
}

static bool is_one_statement(MarkedCode code) {
    return !(code.marks & (MARK_COLON | MARK_ODD)) && !continues(code.text);
}

static MarkedCode with_block_command(MarkedCode code) {
    code.block_command = is_one_statement(code) ? asar_block_command(code.text) : NULL;
    return code;
}

/* Macros and loops come to a line again and again. */
static MarkedCode recall_code(const Parser *p, Text rest) {
    const Asar *asar = asar_of(p);
    if (!is_read_again(asar)) {
        const MarkedCode code = scan_code(rest);
        return p->skipping ? with_block_command(code) : code;
    }
    MarkedCode *known = &asar->known_lines[(uintptr_t)rest.data % KNOWN_LINES];
    if (known->text.data != rest.data) {
        *known = with_block_command(scan_code(rest));
    }
    return *known;
}

void asar_read_line(Parser *p, const Line *line) {
    Asar *asar = asar_of(p);
    if (!p->skipping) {
        asar->skip = NULL;
    } else if (asar_jump_over_branch(p, line->text.data)) {
        return;
    }
    const Text rest = rest_of_line(line->text);
    if (!p->skipping && asar->repeats == 1 && run_short_cut(p, line, rest)) {
        return;
    }
    const MarkedCode code = ends_code(rest.data[0]) ? (MarkedCode){0} : recall_code(p, rest);
    if (code.text.size == 0 || (p->skipping && is_one_statement(code) && !code.block_command &&
                                code.text.data[0] != '@')) {
        asar->repeats = 1;
        spend_work(p->log, p->command, SKIPPED_LINE_WORK);
    } else {
        run_line(p, line, code);
    }
}
