/* Tables, text, fills and binary files. */
#include "dialects/spcasm/assemble/assemble.h"

#include "syntax/data.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

/* A list may be empty or end in a comma. */
static bool has_entry(Parser *p) {
    return accept(p, '#') || !at_end(p);
}

static bool begin_list(Parser *p) {
    return spcasm_begin_bytes(p) && has_entry(p);
}

static bool next_entry(Parser *p) {
    return accept(p, ',') && has_entry(p);
}

static bool is_string(const Token *token, uint32_t size) {
    return size == 1 && token->kind == TOKEN_STRING;
}

static const Expr *parse_value(Parser *p, uint32_t size) {
    return spcasm_cut_value(p, parse_expression(p), 8 * size);
}

const DataRules spcasm_data_rules = {begin_list, next_entry, is_string, parse_value};

/* argument: 1 to add the NUL that follows every string. */
static void directive_text(Parser *p, const Directive *directive) {
    if (spcasm_begin_bytes(p) && p->token->kind != TOKEN_STRING) {
        report_expected(p, "a string");
    }
    if (!p->failed) {
        const Token *token = advance(p);
        const Text text = token->string->text;
        emit_bytes(p, token_place(p, token), text.data, text.size + (size_t)directive->argument);
    }
}

static void fill_with(Parser *p, PatternKind kind, const Expr *count) {
    const char *name = kind == PATTERN_FILL ? "fill" : "pad";
    if (spcasm_begin_bytes(p) && !p->patterns[kind].byte) {
        report_line_error(p, p->command, "undefined",
                          "'%s' has no value; set one first, as with '%sbyte'", name, name);
    }
    const int64_t now = p->patterns[kind].width > 1 ? number_now(p, count).number : 0;
    if (now < 0 || now > MEMORY_SIZE) {
        report_line_error(p, p->command, "range", "'%s' must add 0 to %d bytes", name, MEMORY_SIZE);
    }
    if (!p->failed) {
        emit_fill(p, kind, count);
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
    fill_with(p, PATTERN_FILL, accept_word(p, "align") ? parse_alignment(p) : parse_expression(p));
}

static void directive_pad(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *target = parse_expression(p);
    const Expr *here = expr_here(p, expr_place(target, p->origin));
    fill_with(p, PATTERN_PAD, expr_binary(p->program, OP_SUBTRACT, target, here));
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
    {"db", directive_data, 1, 0},
    {"byte", directive_data, 1, 0},
    {"dw", directive_data, 2, 0},
    {"word", directive_data, 2, 0},
    {"dl", directive_data, 3, 0},
    {"dd", directive_data, 4, 0},
    {"ascii", directive_text, 0, 0},
    {"asciiz", directive_text, 1, 0},
    {"fill", directive_fill_count, 0, 0},
    {"fillbyte", directive_fill_pattern, 1, 0},
    {"fillword", directive_fill_pattern, 2, 0},
    {"filllong", directive_fill_pattern, 3, 0},
    {"filldword", directive_fill_pattern, 4, 0},
    {"pad", directive_pad, 0, 0},
    {"padbyte", directive_pad_pattern, 1, 0},
    {"padword", directive_pad_pattern, 2, 0},
    {"padlong", directive_pad_pattern, 3, 0},
    {"paddword", directive_pad_pattern, 4, 0},
    {"incbin", directive_binary, 0, 0},
    {0},
};
