/* The directives that write data. */
#include "syntax/data.h"

#include "dialects/native/expressions/expressions.h"
#include "dialects/native/statements/statements.h"
#include "syntax/characters.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

#include <inttypes.h>

static void directive_asciiz(Parser *p, const Directive *directive) {
    directive_data(p, directive);
    emit_bytes(p, p->command, "", 1);
}

static Value swapped(Evaluator *evaluator, const Expr *call, Value word, const void *unused) {
    (void)unused;
    word = value_as_number(evaluator, call, word);
    if (word.number < INT16_MIN || word.number > UINT16_MAX) {
        return report_failure(evaluator, call, "range",
                              "%" PRId64 " does not fit in a word (-32768..65535)", word.number);
    }
    const uint16_t bits = (uint16_t)word.number;
    return value_of((bits & 0xFF) << 8 | bits >> 8, word.certainty);
}

static Value high_byte_first(Evaluator *evaluator, const Expr *call) {
    return native_map_argument(evaluator, call, swapped, NULL);
}

static void emit_each_through(Parser *p, Builtin builtin, uint32_t size) {
    do {
        const Expr *value = parse_expression(p);
        const Expr *arguments = expr_list(p->program, value, NULL);
        emit_datum(p, expr_builtin(p->program, expr_place(value, 0), builtin, arguments), size);
    } while (accept(p, ','));
}

static void directive_dbyt(Parser *p, const Directive *directive) {
    (void)directive;
    emit_each_through(p, high_byte_first, 2);
}

static void directive_bankbytes(Parser *p, const Directive *directive) {
    (void)directive;
    const uint32_t first_reference = p->program->references.all.count;
    emit_each_through(p, native_bank, 1);
    references_give_role(p->program, first_reference, ROLE_BANK);
}

/* COUNT[, BYTE] */
static void directive_fill(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *count = parse_expression(p);
    const Expr *byte =
        accept(p, ',') ? parse_expression(p) : expr_number(p->program, p->command, 0);
    program_add_gap(p->program, p->command, count, byte);
}

/* FILE[, OFFSET[, LENGTH]] */
static void directive_incbin(Parser *p, const Directive *directive) {
    (void)directive;
    const SourceFile *file = parse_file_name(p);
    if (!file) {
        abandon_line(p);
        return;
    }
    const int64_t size = (int64_t)file->bytes.size;
    int64_t offset = 0;
    bool is_known = !accept(p, ',') || parse_number_now(p, "the offset", 0, size, &offset);
    int64_t length = size - offset;
    if (accept(p, ',')) {
        is_known &= parse_number_now(p, "the length", 0, length, &length);
    }
    if (is_known && length > 0) {
        program_add_bytes(p->program, p->command,
                          (Text){file->bytes.data + offset, (size_t)length});
    }
}

static void directive_charmap(Parser *p, const Directive *directive) {
    (void)directive;
    if (at_end(p)) {
        p->characters = NULL;
        return;
    }
    const String *characters = parse_string_now(p, "the list of characters");
    int64_t code = 0;
    if (!expect(p, ',') || !parse_number_now(p, "the first code", INT8_MIN, UINT32_MAX, &code) ||
        !characters) {
        return;
    }
    spend_work(p->log, p->command, characters->text.size);
    for (Text rest = characters->text; rest.size > 0; code++) {
        character_map_set(p, &rest, code);
    }
}

const Directive native_data_directives[] = {
    {".byte", directive_data, 1, 0},
    {".db", directive_data, 1, 0},
    {".word", directive_data, 2, 0},
    {".dw", directive_data, 2, 0},
    {".long", directive_data, 3, 0},
    {".dword", directive_data, 4, 0},
    {".asciiz", directive_asciiz, 1, 0},
    {".lobytes", directive_byte_of, OP_LOW_BYTE, 0},
    {".hibytes", directive_byte_of, OP_HIGH_BYTE, 0},
    {".bankbytes", directive_bankbytes, 0, 0},
    {".dbyt", directive_dbyt, 0, 0},
    {".fill", directive_fill, 0, 0},
    {".charmap", directive_charmap, 0, 0},
    {".incbin", directive_incbin, 0, 0},
    {0},
};
