/* The directives that write data. */
#include "syntax/data.h"

#include "dialects/native/native.h"
#include "syntax/characters.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

static void directive_asciiz(Parser *p, const Directive *directive) {
    directive_data(p, directive);
    emit_bytes(p, p->command, "", 1);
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
    {".fill", directive_fill, 0, 0},
    {".charmap", directive_charmap, 0, 0},
    {".incbin", directive_incbin, 0, 0},
    {0},
};
