/* Values and reserved space, and the sizes that labels get from them. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/preprocess/preprocess.h"
#include "dialects/pceas/program/program.h"
#include "support/order.h"
#include "syntax/data.h"

typedef enum ValueType {
    TYPE_BYTE,
    TYPE_WORD,
    TYPE_DWORD,
    TYPE_LOW_BYTE, /* of a word */
    TYPE_HIGH_BYTE,
} ValueType;

static void add_to_attribute(PceasSymbol *entry, DataAttribute attribute, int32_t amount,
                             bool is_first) {
    int32_t *total = &entry->attributes[attribute];
    if (amount != NO_VALUE) {
        *total = is_first || *total == NO_VALUE
                     ? amount
                     : (int32_t)smaller((int64_t)*total + amount, INT32_MAX);
    }
}

void pceas_count_data(Parser *p, DataKind kind, size_t size, int32_t tiles) {
    PassState *now = &pceas_of(p)->now;
    PceasSymbol *entry = now->label ? now->label : now->data_label;
    if (!entry || (!now->label && now->data_kind != kind)) {
        now->data_label = NULL;
        return;
    }
    add_to_attribute(entry, ATTRIBUTE_SIZE, (int32_t)size, now->label != NULL);
    add_to_attribute(entry, ATTRIBUTE_TILES, tiles, now->label != NULL);
    now->data_label = entry == now->layout.at.global || kind >= DATA_PICTURE ? entry : NULL;
    now->data_kind = kind;
}

static void report_data_in_ram(Parser *p, Place place) {
    report_line_error(p, place, "range", "the .zp and .bss sections can hold only zeros");
}

/* RAM takes zeros, as a way to reserve space. */
static void reserve_zeros(Parser *p, const Expr *value, size_t size) {
    const Value known = evaluate_number(p->program, value);
    const Place place = expr_place(value, p->origin);
    if (value_known(known) && known.number != 0) {
        report_data_in_ram(p, place);
    }
    pceas_store(p, place, NULL, size, NULL);
}

static Value evaluate_word(Evaluator *evaluator, const Expr *call) {
    const Value word = evaluate_number_part(evaluator, call->data);
    if (value_known(word) && (word.number < -0x10000 || word.number > 0xFFFF)) {
        return report_failure(evaluator, call, "range", "%d does not fit in a word",
                              (int)word.number);
    }
    return word;
}

static size_t parse_value(Parser *p, ValueType type) {
    const uint32_t size = type == TYPE_DWORD ? 4 : type == TYPE_WORD ? 2 : 1;
    const Expr *value = pceas_parse_expression(p);
    const Place place = expr_place(value, p->origin);
    if (section_is_ram(layout_of(p)->section)) {
        reserve_zeros(p, value, size);
        return size;
    }
    if (type == TYPE_LOW_BYTE || type == TYPE_HIGH_BYTE) {
        value = expr_unary(p->program, place, type == TYPE_LOW_BYTE ? OP_LOW_BYTE : OP_HIGH_BYTE,
                           expr_builtin(p->program, place, evaluate_word, value));
    }
    pceas_open_position(p, place, CONTENT_CODE);
    emit_value(p, value, size);
    pceas_close_position(p, place, CONTENT_CODE);
    return size;
}

/* Whether NESASM 3.1 reads other bytes from a string's token. */
static bool differs_by_version(Text token) {
    for (size_t i = 0; i + 1 < token.size; i++) {
        if (token.data[i] == '\t' ||
            (token.data[i] == '\\' && !strchr("nrt\\'\"", token.data[++i]))) {
            return true;
        }
    }
    return false;
}

static size_t parse_string(Parser *p) {
    const Token *token = advance(p);
    const Place place = token_place(p, token);
    const Text text = token->string->text;
    if (pceas_of(p)->machine->is_nes && differs_by_version(token_text(token))) {
        note_difference(p, DIFFERS_IN_STRING, place);
    }
    if (section_is_ram(layout_of(p)->section)) {
        report_data_in_ram(p, place);
    } else if (text.size > 0) {
        pceas_open_position(p, place, CONTENT_CODE);
        emit_bytes(p, place, text.data, text.size);
        pceas_close_position(p, place, CONTENT_CODE);
    }
    return text.size;
}

static void directive_values(Parser *p, const Directive *directive) {
    PassState *now = &pceas_of(p)->now;
    const ValueType type = (ValueType)directive->argument;
    size_t total = 0;
    pceas_open_position(p, p->command, CONTENT_CODE);
    now->list_start = pceas_here(p);
    now->in_list = true;
    do {
        const bool is_string = p->token->kind == TOKEN_STRING && type == TYPE_BYTE;
        total += is_string ? parse_string(p) : parse_value(p, type);
    } while (pceas_accept_comma(p));
    now->in_list = false;
    pceas_count_data(p, DATA_VALUES, total, NO_VALUE);
}

static void directive_space(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *first = p->token;
    int32_t size = 0;
    const int32_t banks = (int32_t)larger(pceas_of(p)->flags.medium.bank_count, CARD_BANKS);
    const int32_t most = is_nesasm3(p) ? BANK_SIZE - layout_of(p)->at.offset : banks * BANK_SIZE;
    pceas_parse_in_range(p, FORWARD_NEXT_PASS, "a size", (Range){0, most}, &size);
    const Place place = place_since(p, first);
    const Expr *fill =
        pceas_accept_comma(p) ? pceas_parse_expression(p) : expr_number(p->program, place, 0);
    if (section_is_ram(layout_of(p)->section)) {
        reserve_zeros(p, fill, (size_t)size);
    } else {
        pceas_store(p, place, NULL, (size_t)size, expr_unary(p->program, place, OP_LOW_BYTE, fill));
    }
    pceas_note_bss_end(p);
    pceas_count_data(p, DATA_VALUES, (size_t)size, NO_VALUE);
}

const Directive pceas_data_directives[] = {
    {".db", directive_values, TYPE_BYTE, KEEPS_DATA_LABEL | ALSO_BARE},
    {".byte", directive_values, TYPE_BYTE, KEEPS_DATA_LABEL},
    {".text", directive_values, TYPE_BYTE, KEEPS_DATA_LABEL},
    {".ascii", directive_values, TYPE_BYTE, KEEPS_DATA_LABEL},
    {".dw", directive_values, TYPE_WORD, KEEPS_DATA_LABEL | ALSO_BARE},
    {".word", directive_values, TYPE_WORD, KEEPS_DATA_LABEL},
    {".dd", directive_values, TYPE_DWORD, KEEPS_DATA_LABEL | ALSO_BARE},
    {".dword", directive_values, TYPE_DWORD, KEEPS_DATA_LABEL},
    {".dwl", directive_values, TYPE_LOW_BYTE, KEEPS_DATA_LABEL | ALSO_BARE},
    {".dwh", directive_values, TYPE_HIGH_BYTE, KEEPS_DATA_LABEL | ALSO_BARE},
    {".ds", directive_space, 0, KEEPS_DATA_LABEL | ALSO_BARE},
    {".fill", directive_space, 0, KEEPS_DATA_LABEL},
    {0},
};
