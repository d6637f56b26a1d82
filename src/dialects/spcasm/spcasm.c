/* The language of spcasm 2.0. docs/migrating/spcasm.md says where it differs from the original. */
#include "dialects/spcasm/assemble/assemble.h"
#include "dialects/spcasm/command/command.h"
#include "dialects/spcasm/preprocess/preprocess.h"
#include "syntax/conditions.h"
#include "syntax/directives.h"

static const Rules rules = {
    .arithmetic = ARITHMETIC_CHECKED,
    .data = {{INT8_MIN, UINT8_MAX},
             {INT16_MIN, UINT16_MAX},
             {-0x800000, 0xFFFFFF},
             {INT32_MIN, UINT32_MAX}},
    .overlap = OVERLAP_IS_ERROR,
    .places_own_blocks = true,
    .branches_wrap = true,
    .separator = "_",
};

static const LexRules lex_rules = {
    .name_start = "",
    .name_inside = "",
    .pairs = "<< >> <= >= == != **",
    .escapes = ESCAPES_C,
    .special = "!<\\",
    .lex_special = spcasm_lex_special,
};

static const OperatorRule operators[] = {
    {"==", OPERATOR_INFIX, 1, OP_EQUAL},
    {"!=", OPERATOR_INFIX, 1, OP_NOT_EQUAL},
    {"<", OPERATOR_INFIX, 1, OP_LESS},
    {"<=", OPERATOR_INFIX, 1, OP_LESS_OR_EQUAL},
    {">", OPERATOR_INFIX, 1, OP_GREATER},
    {">=", OPERATOR_INFIX, 1, OP_GREATER_OR_EQUAL},
    {"|", OPERATOR_INFIX, 2, OP_BIT_OR},
    {"&", OPERATOR_INFIX, 3, OP_BIT_AND},
    {"^", OPERATOR_INFIX, 4, OP_BIT_XOR},
    {"<<", OPERATOR_INFIX, 5, OP_SHIFT_LEFT},
    {">>", OPERATOR_INFIX, 5, OP_SHIFT_RIGHT},
    {"+", OPERATOR_INFIX, 6, OP_ADD},
    {"-", OPERATOR_INFIX, 6, OP_SUBTRACT},
    {"*", OPERATOR_INFIX, 7, OP_MULTIPLY},
    {"/", OPERATOR_INFIX, 7, OP_DIVIDE},
    {"%", OPERATOR_INFIX, 7, OP_REMAINDER},
    {"**", OPERATOR_INFIX_RIGHT, 8, OP_POWER},
    {"+", OPERATOR_PREFIX, 9, OP_PLUS},
    {"-", OPERATOR_PREFIX, 9, OP_NEGATE},
    {"~", OPERATOR_PREFIX, 9, OP_COMPLEMENT},
    {0},
};

static void directive_arch(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *first = p->token;
    if (!accept_word(p, "spc700") || (accept(p, '-') && !accept_word(p, "raw"))) {
        report_line_error(p, token_place(p, first), "unsupported",
                          "spcasm takes only 'arch spc700' and 'arch spc700-raw'");
    }
}

static const Directive general_directives[] = {
    {"include", directive_include, 0, 0},
    {"incsrc", directive_include, 0, 0},
    {"if", directive_if, 0, DIRECTIVE_CONDITION},
    {"elseif", directive_else_if, 0, DIRECTIVE_CONDITION},
    {"else", directive_else, 0, DIRECTIVE_CONDITION},
    {"endif", directive_end_if, 0, DIRECTIVE_CONDITION},
    {"arch", directive_arch, 0, 0},
    {"math", directive_unsupported, 0, 0},
    {"namespace", directive_unsupported, 0, 0},
    {0},
};

static const Directive *const directives[] = {
    general_directives,
    spcasm_segment_directives,
    spcasm_data_directives,
    spcasm_body_directives,
    spcasm_sample_directives,
    spcasm_mnemonic_aliases,
    NULL,
};

static const Function functions[] = {{0}};

static const Expr *parse_term(Parser *p) {
    const Expr *value = spcasm_parse_expansion_value(p);
    return value ? value : spcasm_parse_reference(p);
}

static void read_program(Parser *p) {
    Spcasm *spcasm = spcasm_of(p);
    spcasm->table_size = spcasm->run.sample_count;
    spcasm->run = (SpcasmRun){0};
    program_open_pinned_block(p->program, p->program->block->segment, 0, 0, NOWHERE);
    parse_source(p, open_source(p, p->program->job->sources.at[0]));
    spcasm_place_labels(p);
    spcasm_resolve_pseudo_names(p);
}

static bool wants_another_run(Parser *p) {
    const Spcasm *spcasm = spcasm_of(p);
    return spcasm_macros_changed(p) ||
           (spcasm->run.has_sample_table && spcasm->run.sample_count != spcasm->table_size);
}

const Dialect spcasm_dialect = {
    .name = "spcasm",
    .warnings = spcasm_warnings,
    .rules = &rules,
    .lex = &lex_rules,
    .operators = operators,
    .functions = functions,
    .directives = directives,
    .operands = {.round_indirection = true, .square_indirection = true, .bit_marks = true},
    .data = &spcasm_data_rules,
    .read_arguments = spcasm_read_arguments,
    .read_program = read_program,
    .read_line = spcasm_read_line,
    .parse_line = spcasm_parse_statement,
    .parse_term = parse_term,
    .parse_symbol = spcasm_parse_symbol,
    .parse_operands = spcasm_parse_operands,
    .choose_size = spcasm_choose_size,
    .wants_another_run = wants_another_run,
    .prepare_image = spcasm_close_segments,
    .write_image = spcasm_write_image,
};
