/* Tables, text, fills and binary files. */
#include "dialects/spcasm/assemble/assemble.h"

#include "syntax/data.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

typedef enum PatternKind {
    PATTERN_FILL,
    PATTERN_PAD,
} PatternKind;

static void parse_text(Parser *p, bool with_nul) {
    const Token *token = advance(p);
    const Text text = token->string->text;
    emit_bytes(p, token_place(p, token), text.data, text.size + with_nul);
}

/* argument: the bytes of each value. The list may be empty or end in a comma. */
static void directive_table(Parser *p, const Directive *directive) {
    const uint32_t size = (uint32_t)directive->argument;
    for (bool more = spcasm_begin_bytes(p); more && !at_end(p); more = accept(p, ',')) {
        accept(p, '#');
        if (size == 1 && p->token->kind == TOKEN_STRING) {
            parse_text(p, false);
        } else {
            emit_value(p, spcasm_cut_value(p, parse_expression(p), 8 * size), size);
        }
    }
}

/* argument: 1 to add the NUL that follows every string. */
static void directive_text(Parser *p, const Directive *directive) {
    if (spcasm_begin_bytes(p) && p->token->kind != TOKEN_STRING) {
        report_expected(p, "a string");
    }
    if (!p->failed) {
        parse_text(p, directive->argument);
    }
}

static void parse_pattern(Parser *p, PatternKind kind, int size) {
    const Expr *value = spcasm_cut_value(p, parse_expression(p), 8 * (uint32_t)size);
    spcasm_run(p)->patterns[kind] = (SpcasmPattern){value, (uint32_t)size};
}

static void directive_fill_value(Parser *p, const Directive *directive) {
    parse_pattern(p, PATTERN_FILL, directive->argument);
}

static void directive_pad_value(Parser *p, const Directive *directive) {
    parse_pattern(p, PATTERN_PAD, directive->argument);
}

/* Whole values, and then the low bytes of one more. */
static void emit_wide_pattern(Parser *p, SpcasmPattern pattern, int64_t count) {
    Program *program = p->program;
    spend_work(p->log, p->command, (uint64_t)count);
    for (; count >= pattern.size; count -= pattern.size) {
        emit_value(p, pattern.value, pattern.size);
    }
    if (count > 0) {
        const Expr *mask = expr_number(program, p->command, ((int64_t)1 << 8 * count) - 1);
        emit_value(p, expr_binary(program, OP_BIT_AND, pattern.value, mask), (uint32_t)count);
    }
}

static void emit_fill(Parser *p, PatternKind kind, const Expr *count) {
    const SpcasmPattern pattern = spcasm_run(p)->patterns[kind];
    const char *name = kind == PATTERN_FILL ? "fill" : "pad";
    if (spcasm_begin_bytes(p) && !pattern.value) {
        report_line_error(p, p->command, "undefined",
                          "'%s' has no value; set one first, as with '%sbyte'", name, name);
    }
    if (p->failed) {
        return;
    }
    if (pattern.size == 1) {
        program_add_gap(p->program, p->command, count, pattern.value);
        return;
    }
    const Value now = number_now(p, count);
    if (value_known(now) && (now.number < 0 || now.number > MEMORY_SIZE)) {
        report_line_error(p, p->command, "range", "'%s' must add 0 to %d bytes", name, MEMORY_SIZE);
    } else if (value_known(now)) {
        emit_wide_pattern(p, pattern, now.number);
    }
}

/* `BOUNDARY [offset MORE]` as a count of bytes. */
static const Expr *parse_alignment(Parser *p) {
    Program *program = p->program;
    int64_t number = 0;
    const bool known = parse_number_now(p, "the alignment", 0, MEMORY_SIZE, &number);
    const Expr *boundary = expr_number(program, p->command, known && number > 0 ? number : 1);
    const Expr *past = expr_binary(program, OP_REMAINDER, expr_here(p, p->command), boundary);
    const Expr *count = expr_binary(program, OP_REMAINDER,
                                    expr_binary(program, OP_SUBTRACT, boundary, past), boundary);
    return accept_word(p, "offset") ? expr_binary(program, OP_ADD, count, parse_expression(p))
                                    : count;
}

static void directive_fill_count(Parser *p, const Directive *directive) {
    (void)directive;
    emit_fill(p, PATTERN_FILL, accept_word(p, "align") ? parse_alignment(p) : parse_expression(p));
}

static void directive_pad(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *target = parse_expression(p);
    const Expr *here = expr_here(p, expr_place(target, p->origin));
    emit_fill(p, PATTERN_PAD, expr_binary(p->program, OP_SUBTRACT, target, here));
}

static void directive_binary(Parser *p, const Directive *directive) {
    (void)directive;
    const SourceFile *file = spcasm_begin_bytes(p) ? parse_file_name(p) : NULL;
    size_t start = 0;
    size_t count = file ? file->bytes.size : 0;
    if (file && spcasm_parse_range(p, &start, &count)) {
        program_add_bytes(p->program, p->command, (Text){file->bytes.data + start, count});
    } else {
        abandon_line(p);
    }
}

const Directive spcasm_data_directives[] = {
    {"db", directive_table, 1, 0},
    {"byte", directive_table, 1, 0},
    {"dw", directive_table, 2, 0},
    {"word", directive_table, 2, 0},
    {"dl", directive_table, 3, 0},
    {"dd", directive_table, 4, 0},
    {"ascii", directive_text, 0, 0},
    {"asciiz", directive_text, 1, 0},
    {"fill", directive_fill_count, 0, 0},
    {"fillbyte", directive_fill_value, 1, 0},
    {"fillword", directive_fill_value, 2, 0},
    {"filllong", directive_fill_value, 3, 0},
    {"filldword", directive_fill_value, 4, 0},
    {"pad", directive_pad, 0, 0},
    {"padbyte", directive_pad_value, 1, 0},
    {"padword", directive_pad_value, 2, 0},
    {"padlong", directive_pad_value, 3, 0},
    {"paddword", directive_pad_value, 4, 0},
    {"incbin", directive_binary, 0, 0},
    {0},
};
