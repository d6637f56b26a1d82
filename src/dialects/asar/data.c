#include "dialects/asar/data.h"

#include "dialects/asar/control.h"
#include "dialects/asar/fields.h"
#include "dialects/asar/layout.h"
#include "dialects/asar/lines.h"
#include "dialects/asar/scan.h"
#include "dialects/asar/terms.h"
#include "syntax/data.h"

enum {
    FOR_FILL,
    FOR_PAD,
};

int64_t asar_character(Parser *p, char character, Place place) {
    const CharacterTable *table = asar_of(p)->table;
    const int64_t code = table ? table->codes[(uint8_t)character] : (uint8_t)character;
    if (code == UNSET) {
        report_line_error(p, place, "undefined", "the table has no code for the character $%02X",
                          (uint8_t)character);
        return 0;
    }
    return code;
}

/* A copy of `table`, of which NULL maps each byte to itself. */
static CharacterTable *copy_table(Parser *p, const CharacterTable *table) {
    CharacterTable *copy = ARENA_NEW(&p->program->arena, CharacterTable);
    spend_work(p->log, p->command, sizeof *copy);
    for (size_t i = 0; i < COUNT_OF(copy->codes); i++) {
        copy->codes[i] = table ? table->codes[i] : (int64_t)i;
    }
    return copy;
}

bool asar_parse_mapping(Parser *p) {
    Asar *asar = asar_of(p);
    const Token *character = p->token;
    if (!is_character_token(character) || character[1].kind != '=') {
        return false;
    }
    p->token += 2;
    const int64_t code = asar_parse_constant(p);
    expect_end(p);
    asar->table = asar->table ? asar->table : copy_table(p, NULL);
    asar->table->codes[character->number] = code & UINT32_MAX;
    return true;
}

/* Up to 32 bits of hex digits without a `$`; UNSET if the text is anything else. */
static int64_t bare_hex(Text text) {
    static const char digits[] = "0123456789abcdef";
    int64_t value = text.size > 0 && text.size <= 8 ? 0 : UNSET;
    for (size_t i = 0; i < text.size && value != UNSET; i++) {
        const char *digit = memchr(digits, ascii_lower(text.data[i]), sizeof digits - 1);
        value = digit ? value * 16 + (digit - digits) : UNSET;
    }
    return value;
}

/* A line is `A=1F`, or `1F=A` if the code comes first. */
static bool add_table_line(CharacterTable *table, Text line, bool code_is_first) {
    if (line.size < 3 || line.data[code_is_first ? line.size - 2 : 1] != '=') {
        return line.size == 0;
    }
    const Text digits = code_is_first ? text_before(line, line.size - 2) : text_from(line, 2);
    const int64_t code = bare_hex(digits);
    table->codes[(uint8_t)line.data[code_is_first ? line.size - 1 : 0]] = code;
    return code != UNSET;
}

static void load_table(Parser *p, const SourceFile *file, bool code_is_first) {
    CharacterTable *table = copy_table(p, NULL);
    for (size_t i = 0; i < COUNT_OF(table->codes); i++) {
        table->codes[i] = UNSET;
    }
    asar_of(p)->table = table;
    spend_work(p->log, p->command, file->bytes.size);
    Text rest = file->bytes;
    for (unsigned number = 1; rest.size > 0; number++) {
        const char *end = memchr(rest.data, '\n', rest.size);
        Text line = text_before(rest, end ? (size_t)(end - rest.data) : rest.size);
        rest = text_from(rest, line.size + (end != NULL));
        line.size -= line.size > 0 && line.data[line.size - 1] == '\r';
        if (!add_table_line(table, line, code_is_first)) {
            report_line_error(p, p->command, "format", "line %u of '%s' is not like '%s'", number,
                              file->path, code_is_first ? "1F=A" : "A=1F");
        }
    }
}

static void directive_table(Parser *p, const Directive *directive) {
    (void)directive;
    const Text text = asar_take_rest(p);
    const Text name = text_before(text, scan_for(text, 0, ','));
    const Text order =
        name.size < text.size ? scan_trim(text_from(text, name.size + 1)) : text_of("ltr");
    if (!text_equal_any_case(order, "ltr") && !text_equal_any_case(order, "rtl")) {
        report_line_error(p, asar_place(p, order), "syntax", "expected 'ltr' or 'rtl'");
        return;
    }
    const SourceFile *file = asar_open(p, name, asar_place(p, name));
    if (file) {
        load_table(p, file, text_equal_any_case(order, "rtl"));
    }
}

static void directive_clear_table(Parser *p, const Directive *directive) {
    (void)directive;
    asar_of(p)->table = NULL;
}

static void directive_push_table(Parser *p, const Directive *directive) {
    (void)directive;
    Asar *asar = asar_of(p);
    *VECTOR_PUSH(p->program->memory, asar->saved_tables) = copy_table(p, asar->table);
}

static void directive_pull_table(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (asar_can_pull(p, directive, asar->saved_tables.count)) {
        asar->table = asar->saved_tables.at[--asar->saved_tables.count];
    }
}

static void emit_characters(Parser *p, const Token *string, uint32_t size) {
    const Place place = token_place(p, string);
    const Text text = string->string->text;
    for (size_t i = 0; i < text.size; i++) {
        uint8_t bytes[4];
        store_little_endian(bytes, asar_character(p, text.data[i], place), size);
        emit_bytes(p, place, bytes, size);
    }
}

/* argument: the bytes of each value. */
static void directive_values(Parser *p, const Directive *directive) {
    const uint32_t size = (uint32_t)directive->argument;
    asar_begin_output(p);
    do {
        if (p->token->kind == TOKEN_STRING) {
            emit_characters(p, advance(p), size);
        } else {
            accept(p, '#');
            emit_value(p, asar_fit_data(p, asar_parse_formula(p), size), size);
        }
        asar_check_bank(p);
    } while (accept(p, ','));
}

/* argument: FOR_FILL or FOR_PAD, plus twice the pattern's size. */
static void directive_pattern(Parser *p, const Directive *directive) {
    const uint32_t size = (uint32_t)directive->argument / 2;
    const int64_t value = asar_parse_any_number(p);
    asar_of(p)->patterns[directive->argument % 2] = (Pattern){(uint32_t)value, size};
}

static void emit_pattern_bytes(Parser *p, Pattern pattern, int64_t count) {
    if (count <= 0 || p->failed) {
        return;
    }
    asar_begin_output(p);
    spend_work(p->log, p->command, (uint64_t)count / 4);
    uint8_t *bytes = arena_allocate(&p->program->arena, (size_t)count);
    for (uint32_t i = 0; pattern.value != 0 && i < count; i++) {
        bytes[i] = (uint8_t)(pattern.value >> (i % pattern.size * 8));
    }
    program_add_bytes(p->program, p->command, (Text){(const char *)bytes, (size_t)count});
}

static void directive_fill_count(Parser *p, const Directive *directive) {
    (void)directive;
    emit_pattern_bytes(p, asar_of(p)->patterns[FOR_FILL], asar_parse_distance(p));
}

static void directive_pad(Parser *p, const Directive *directive) {
    (void)directive;
    const Asar *asar = asar_of(p);
    const int64_t address = asar_parse_address(p, "the address", ASAR_LAST_ADDRESS);
    asar_begin_output(p);
    const int64_t end = asar_offset_of(asar->is_flat, address);
    const int64_t start = asar_offset_of(asar->is_flat, asar_position(p).load);
    if (end == UNSET && !p->failed) {
        report_warning(p->log, p->command, "ignored",
                       "this pads nothing: $%06X is not in the ROM, and 'base' does not count here",
                       (unsigned)address);
    }
    emit_pattern_bytes(p, asar->patterns[FOR_PAD],
                       start == UNSET || end == UNSET ? 0 : end - start);
}

/* A bound of the older range, which is bare hex or an expression in parentheses. */
static int64_t old_bound(Parser *p, Text text, Text range) {
    const bool is_expression =
        text_starts(text, "(") && scan_outside_parentheses(text, 1, ')') == text.size - 1;
    if (is_expression && !p->failed) {
        return real_to_integer(asar_evaluate_text(p, text));
    }
    if (bare_hex(text) == UNSET) {
        report_line_error(p, asar_place(p, range), "syntax", "expected a range: START..END");
    }
    return bare_hex(text);
}

static Text part_of_file(Parser *p, const SourceFile *file, Text range) {
    const size_t dash = scan_outside_parentheses(range, 0, '-');
    int64_t start = 0;
    int64_t end = 0;
    if (dash < range.size && scan_for(range, 0, '.') == range.size) {
        start = old_bound(p, text_before(range, dash), range);
        end = old_bound(p, text_from(range, dash + 1), range);
    } else {
        asar_evaluate_range(p, range, &start, &end);
    }
    end = end == 0 ? (int64_t)file->bytes.size : end;
    if (start < 0 || start > end || end > (int64_t)file->bytes.size) {
        report_line_error(p, asar_place(p, range), "range",
                          "the range %lld..%lld does not lie in '%s', which has %zu bytes",
                          (long long)start, (long long)end, file->path, file->bytes.size);
        return (Text){0};
    }
    return (Text){file->bytes.data + start, (size_t)(end - start)};
}

/* The index of the `->` of an incbin, or the size. */
static size_t find_arrow(Text text) {
    size_t at = scan_for(text, 0, '-');
    while (at < text.size && !text_starts(text_from(text, at), "->")) {
        at = scan_for(text, at + 1, '-');
    }
    return at;
}

static void emit_binary(Parser *p, Text bytes) {
    if (bytes.size > 0 && !p->failed) {
        asar_begin_output(p);
        program_add_bytes(p->program, p->command, bytes);
    }
}

static void emit_elsewhere(Parser *p, const Directive *directive, Text bytes, Text target) {
    const Position position = asar_position(p);
    const bool is_label = scan_is_name(target) && !ascii_is_digit(target.data[0]);
    if (!p->failed && !asar_refuses(p, directive, is_label, "into free space")) {
        const int64_t address = real_to_integer(asar_evaluate_text(p, target)) & ASAR_LAST_ADDRESS;
        asar_move(p, (Position){address, address});
        emit_binary(p, bytes);
        asar_move(p, position);
    }
}

static void directive_binary(Parser *p, const Directive *directive) {
    const Text whole = asar_take_rest(p);
    const size_t arrow = find_arrow(whole);
    const Text text = scan_trim(text_before(whole, arrow));
    const bool has_drive = text.size > 2 && text.data[1] == ':' && strchr("/\\", text.data[2]);
    const Text name = text_before(text, scan_for(text, has_drive ? 2 : 0, ':'));
    const SourceFile *file = asar_open(p, name, asar_place(p, name));
    if (!file) {
        return;
    }
    const Text bytes =
        name.size < text.size ? part_of_file(p, file, text_from(text, name.size + 1)) : file->bytes;
    if (arrow < whole.size) {
        emit_elsewhere(p, directive, bytes, scan_trim(text_from(whole, arrow + 2)));
    } else {
        emit_binary(p, bytes);
    }
}

const Directive asar_data_directives[] = {
    {"db", directive_values, 1, 0},
    {"dw", directive_values, 2, 0},
    {"dl", directive_values, 3, 0},
    {"dd", directive_values, 4, 0},
    {"table", directive_table, 0, 0},
    {"cleartable", directive_clear_table, 0, 0},
    {"pushtable", directive_push_table, 0, 0},
    {"pulltable", directive_pull_table, 0, 0},
    {"fillbyte", directive_pattern, FOR_FILL + 2 * 1, 0},
    {"fillword", directive_pattern, FOR_FILL + 2 * 2, 0},
    {"filllong", directive_pattern, FOR_FILL + 2 * 3, 0},
    {"filldword", directive_pattern, FOR_FILL + 2 * 4, 0},
    {"padbyte", directive_pattern, FOR_PAD + 2 * 1, 0},
    {"padword", directive_pattern, FOR_PAD + 2 * 2, 0},
    {"padlong", directive_pattern, FOR_PAD + 2 * 3, 0},
    {"paddword", directive_pattern, FOR_PAD + 2 * 4, 0},
    {"fill", directive_fill_count, 0, 0},
    {"pad", directive_pad, 0, 0},
    {"incbin", directive_binary, 0, 0},
    {0},
};
