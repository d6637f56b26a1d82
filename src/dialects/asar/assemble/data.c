/* Values, strings and fills. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"
#include "syntax/data.h"

static bool begin_list(Parser *p) {
    asar_begin_output(p);
    return true;
}

static bool next_entry(Parser *p) {
    asar_check_bank(p);
    return accept(p, ',');
}

static bool is_string(const Token *token, uint32_t size) {
    (void)size;
    return token->kind == TOKEN_STRING;
}

static const Expr *parse_value(Parser *p, uint32_t size) {
    accept(p, '#');
    return asar_fit_data(p, asar_parse_formula(p), size);
}

const DataRules asar_data_rules = {begin_list, next_entry, is_string, parse_value};

enum {
    MOST_PLAIN_BYTES = 256,
    BYTES_PER_STEP = 4, /* of text, for spend_work */
};

/* Reads a `$` and the digits of at most `size` bytes. Returns their end, or NULL. */
static INLINED const char *scan_plain_number(const char *at, unsigned size, uint32_t *value) {
    if (*at++ != '$') {
        return NULL;
    }
    /* Most have all their digits, which can be taken without a branch for each. */
    unsigned all = 0;
    *value = 0;
    for (unsigned i = 0; i < 2 * size; i++) {
        all |= digit_value(at[i]);
        *value = *value << 4 | digit_value(at[i]);
    }
    if (all <= 0xF) {
        return at + 2 * (size_t)size;
    }
    const char *first = at;
    for (*value = 0; digit_value(*at) <= 0xF; at++) {
        *value = *value << 4 | digit_value(*at);
    }
    return at > first ? at : NULL;
}

/* Reads such numbers with commas between, up to a comment or the end of the line. Returns the end
 * of the last, or NULL if there is anything else. */
static INLINED const char *scan_plain_numbers(const char *at, unsigned size, uint8_t *bytes,
                                              size_t *count) {
    for (size_t filled = 0; filled + size <= MOST_PLAIN_BYTES; at++) {
        while (is_blank(*at)) {
            at++;
        }
        uint32_t value = 0;
        at = scan_plain_number(at, size, &value);
        if (!at) {
            return NULL;
        }
        store_little_endian(bytes + filled, value, size);
        filled += size;
        if (*at != ',') {
            const char *next = skip_spaces(at);
            *count = filled;
            return *next == ';' || *next == '\n' ? at : NULL;
        }
    }
    return NULL;
}

/* Returns the end of the code, or NULL if it is no such list. */
static INLINED const char *read_plain_line(Parser *p, const char *code, uint32_t position) {
    Program *program = p->program;
    if (ascii_lower(code[0]) != 'd' || !is_blank(code[2]) || program->block->offset == UNSET) {
        return NULL;
    }
    const char kind = ascii_lower(code[1]);
    uint8_t bytes[MOST_PLAIN_BYTES];
    size_t count = 0;
    const char *first = skip_spaces(code + 3);
    const char *end = kind == 'b'   ? scan_plain_numbers(first, 1, bytes, &count)
                      : kind == 'w' ? scan_plain_numbers(first, 2, bytes, &count)
                      : kind == 'l' ? scan_plain_numbers(first, 3, bytes, &count)
                                    : NULL;
    if (!end || end - code > UINT16_MAX) {
        return NULL;
    }
    const Place place = {position + (uint32_t)(first - code), p->origin, (uint16_t)(end - first)};
    p->statement_item = program->items.count;
    emit_bytes(p, place, bytes, count);
    p->command = (Place){position, p->origin, 2};
    p->token = NULL;
    p->failed = false;
    asar_check_bank(p);
    return end;
}

bool asar_read_plain_data(Parser *p, const char *code, uint32_t position) {
    TextBody *rest = &p->frame->text;
    bool has_read = false;
    for (const char *end; (end = read_plain_line(p, code, position)) != NULL;) {
        rest->first = (*end == '\n' ? end : strchr(end, '\n')) + 1;
        has_read = true;
        spend_work(p->log, p->command, (size_t)(rest->first - code) / BYTES_PER_STEP);
        if (p->program->keeps_lines || rest->first >= rest->end) {
            break;
        }
        const char *next = skip_spaces(rest->first);
        position += (uint32_t)(next - code);
        code = next;
    }
    return has_read;
}

static void fill_with(Parser *p, PatternKind kind, int64_t count) {
    if (count > 0 && !p->failed) {
        asar_begin_output(p);
        emit_fill(p, kind, expr_number(p->program, p->command, count));
    }
}

static void directive_fill_count(Parser *p, const Directive *directive) {
    (void)directive;
    fill_with(p, PATTERN_FILL, asar_parse_distance(p));
}

static void directive_pad(Parser *p, const Directive *directive) {
    const Asar *asar = asar_of(p);
    asar_refuses(p, directive, asar->free_block != 0, "in free space");
    const int64_t address = asar_parse_address(p, "the address", ASAR_LAST_ADDRESS);
    asar_begin_output(p);
    const int64_t end = asar_offset_of(asar->mapping, address);
    const int64_t start = asar_offset_of(asar->mapping, asar_position(p).load);
    if (end == UNSET && !p->failed) {
        report_warning(p->log, p->command, "ignored",
                       "this pads nothing: $%06X is not in the ROM, and 'base' does not count here",
                       (unsigned)address);
    }
    const int64_t count = start == UNSET || end == UNSET ? 0 : end - start;
    if (count > 0 && address < asar_position(p).load) {
        report_warning(p->log, p->command, "ignored",
                       "this pads nothing: $%06X lies ahead in the ROM, but in a lower mirror",
                       (unsigned)address);
    } else {
        fill_with(p, PATTERN_PAD, count);
    }
}

const Directive asar_data_directives[] = {
    {"db", directive_data, 1, 0},
    {"dw", directive_data, 2, 0},
    {"dl", directive_data, 3, 0},
    {"dd", directive_data, 4, 0},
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
