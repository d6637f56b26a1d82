/* Values, strings and fills. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"
#include "syntax/data.h"
#include "syntax/expression.h"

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

/* The directive's argument is the pattern's size. Its value may rest on a later label. */
static Pattern parse_pattern(Parser *p, const Directive *directive) {
    const Value value = number_now(p, asar_integer(p, parse_expression(p)));
    return (Pattern){(uint32_t)value.number, (uint32_t)directive->argument};
}

static void directive_fill_pattern(Parser *p, const Directive *directive) {
    asar_of(p)->fill_pattern = parse_pattern(p, directive);
}

static void directive_pad_pattern(Parser *p, const Directive *directive) {
    asar_of(p)->pad_pattern = parse_pattern(p, directive);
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
    emit_pattern_bytes(p, asar_of(p)->fill_pattern, asar_parse_distance(p));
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
    emit_pattern_bytes(p, asar->pad_pattern, start == UNSET || end == UNSET ? 0 : end - start);
}

const Directive asar_data_directives[] = {
    {"db", directive_values, 1, 0},
    {"dw", directive_values, 2, 0},
    {"dl", directive_values, 3, 0},
    {"dd", directive_values, 4, 0},
    {"fillbyte", directive_fill_pattern, 1, 0},
    {"fillword", directive_fill_pattern, 2, 0},
    {"filllong", directive_fill_pattern, 3, 0},
    {"filldword", directive_fill_pattern, 4, 0},
    {"padbyte", directive_pad_pattern, 1, 0},
    {"padword", directive_pad_pattern, 2, 0},
    {"padlong", directive_pad_pattern, 3, 0},
    {"paddword", directive_pad_pattern, 4, 0},
    {"fill", directive_fill_count, 0, 0},
    {"pad", directive_pad, 0, 0},
    {0},
};
