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
