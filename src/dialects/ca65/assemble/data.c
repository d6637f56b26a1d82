/* Data directives and the character map. */
#include "syntax/data.h"
#include "dialects/ca65/assemble/assemble.h"
#include "support/limits.h"
#include "syntax/characters.h"
#include "syntax/expression.h"

const Expr *ca65_force_range(Parser *p, const Expr *value, uint32_t size) {
    if (!has_feature(p, FEATURE_FORCE_RANGE)) {
        return value;
    }
    if (size == 4) { /* a mask of 32 bits would reach the linker as -1 */
        return expr_builtin(p->program, expr_place(value, p->origin), ca65_low_32_bits, value);
    }
    const int64_t mask = ((int64_t)1 << (8 * size)) - 1;
    return expr_binary(p->program, OP_BIT_AND, value,
                       expr_number(p->program, expr_place(value, p->origin), mask));
}

static bool is_string(const Token *token, uint32_t size) {
    return size == 1 && is_string_token(token);
}

static const Expr *parse_value(Parser *p, uint32_t size) {
    return ca65_force_range(p, parse_expression(p), size);
}

const DataRules ca65_data_rules = {NULL, ca65_next_datum, is_string, parse_value};

/* Its strings pass the character map by, though a character in a value does not. */
static void directive_literal(Parser *p, const Directive *directive) {
    (void)directive;
    do {
        if (is_string_token(p->token)) {
            const Token *string = advance(p);
            const Text text = string->string->text;
            emit_bytes(p, token_place(p, string), text.data, text.size);
        } else {
            emit_value(p, parse_value(p, 1), 1);
        }
    } while (ca65_next_datum(p));
}

static void directive_swapped_words(Parser *p, const Directive *directive) {
    (void)directive;
    do {
        const Expr *word = parse_value(p, 2);
        int64_t value;
        if (ca65_fold(p, word).is_literal &&
            !ca65_constant_in(p, word, "the word", (Range){0, UINT16_MAX}, &value)) {
            return;
        }
        emit_value(
            p, expr_builtin(p->program, expr_place(word, p->origin), ca65_swapped_bytes, word), 2);
    } while (ca65_next_datum(p));
}

/* On the 65816 an address loses its bank. */
static void directive_addresses(Parser *p, const Directive *directive) {
    if (!ca65_is_for_65816(p)) {
        directive_data(p, directive);
        return;
    }
    do {
        const Expr *address = parse_expression(p);
        const Expr *mask = expr_number(p->program, expr_place(address, p->origin), UINT16_MAX);
        emit_value(p, expr_binary(p->program, OP_BIT_AND, address, mask), 2);
    } while (ca65_next_datum(p));
}

static void directive_zero_ended(Parser *p, const Directive *directive) {
    (void)directive;
    do {
        if (ca65_expect_string(p, "a string")) {
            emit_string(p, token_place(p, p->token - 1), p->token[-1].string->text, 1);
        }
    } while (ca65_next_datum(p));
    emit_bytes(p, p->command, "", 1);
}

void ca65_parse_gap(Parser *p, int64_t count) {
    int64_t byte = UNSET;
    if (accept(p, ',') && !ca65_parse_constant(p, "the fill value", BYTE_RANGE, &byte)) {
        return;
    }
    program_add_gap(p->program, p->command, expr_number(p->program, p->command, count),
                    byte == UNSET ? NULL : expr_number(p->program, p->command, byte));
}

static void directive_reserve(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t count;
    if (ca65_parse_constant(p, "the count", (Range){0, LIMIT_OUTPUT_SIZE}, &count)) {
        ca65_parse_gap(p, count);
    }
}

static void directive_tag(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t size = ca65_parse_record_size(p);
    int64_t count = 1;
    if (accept(p, ',')) {
        ca65_parse_constant(p, "the count", (Range){1, LIMIT_OUTPUT_SIZE / (size ? size : 1)},
                            &count);
    }
    if (!p->failed) {
        ca65_parse_gap(p, size * count);
    }
}

static void directive_character_map(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t character;
    int64_t code;
    if (ca65_parse_constant(p, "the character", BYTE_RANGE, &character) && expect(p, ',') &&
        ca65_parse_constant(p, "the code", BYTE_RANGE, &code)) {
        character_map_set_byte(p, (uint8_t)character, code);
    }
}

static void directive_push_character_map(Parser *p, const Directive *directive) {
    (void)directive;
    *VECTOR_PUSH(p->program->memory, module_of(p)->pushed_characters) = character_map_copy(p);
}

static void directive_pop_character_map(Parser *p, const Directive *directive) {
    (void)directive;
    Module *module = module_of(p);
    if (module->pushed_characters.count == 0) {
        report_line_error(p, p->command, "unmatched", "'.popcharmap' without '.pushcharmap'");
        return;
    }
    p->characters = module->pushed_characters.at[--module->pushed_characters.count];
}

const Directive ca65_data_directives[] = {
    {".byte", directive_data, 1, DIRECTIVE_TAKES_LIST},
    {".byt", directive_data, 1, DIRECTIVE_TAKES_LIST},
    {".literal", directive_literal, 0, DIRECTIVE_TAKES_LIST},
    {".word", directive_data, 2, DIRECTIVE_TAKES_LIST},
    {".addr", directive_addresses, 2, DIRECTIVE_TAKES_LIST},
    {".faraddr", directive_data, 3, DIRECTIVE_TAKES_LIST},
    {".dword", directive_data, 4, DIRECTIVE_TAKES_LIST},
    {".dbyt", directive_swapped_words, 2, DIRECTIVE_TAKES_LIST},
    {".lobytes", directive_byte_of, OP_LOW_BYTE, 0},
    {".hibytes", directive_byte_of, OP_HIGH_BYTE, 0},
    {".bankbytes", directive_byte_of, OP_THIRD_BYTE, 0},
    {".asciiz", directive_zero_ended, 0, DIRECTIVE_TAKES_LIST},
    {".res", directive_reserve, 0, 0},
    {".tag", directive_tag, 0, 0},
    {".charmap", directive_character_map, 0, 0},
    {".pushcharmap", directive_push_character_map, 0, 0},
    {".popcharmap", directive_pop_character_map, 0, 0},
    {0},
};
