/* The native language: its tables, and a run over its sources. */
#include "dialects/native/assets/assets.h"
#include "dialects/native/expressions/expressions.h"
#include "dialects/native/functions.h"
#include "dialects/native/instructions/instructions.h"
#include "dialects/native/layout/layout.h"
#include "dialects/native/statements/statements.h"
#include "dialects/native/tests/tests.h"
#include "output/format_settings.h"
#include "output/outputs.h"
#include "program/hardware.h"
#include "simulator/suite.h"
#include "syntax/conditions.h"
#include "syntax/directives.h"

static const Directive shared_directives[] = {
    {".include", directive_include, 0, 0},
    {".once", directive_once, 0, 0},
    {".if", directive_if, 0, DIRECTIVE_CONDITION},
    {".ifdef", native_directive_if_defined, 1, DIRECTIVE_CONDITION},
    {".ifndef", native_directive_if_defined, 0, DIRECTIVE_CONDITION},
    {".elseif", directive_else_if, 0, DIRECTIVE_CONDITION},
    {".else", directive_else, 0, DIRECTIVE_CONDITION},
    {".endif", directive_end_if, 0, DIRECTIVE_CONDITION},
    {".equ", native_directive_equ, 0, 0},
    {".set", native_directive_set, 0, 0},
    {".label", native_directive_label, 0, 0},
    {".tag", native_directive_tag, 0, 0},
    {".function", native_directive_function, 0, 0},
    {0},
};

static const Directive *const directives[] = {
    shared_directives,           native_asset_directives,
    native_data_directives,      native_message_directives,
    native_placement_directives, native_cpu_state_directives,
    native_upload_directives,    native_section_directives,
    native_scope_directives,     native_macro_directives,
    format_directives,           native_timing_directives,
    native_test_directives,      NULL,
};

static const LexRules lex_rules = {
    .name_start = ".@",
    .pairs = "<< >> <= >= == != && || ::",
    .hex_prefix = true,
    .binary_prefix = true,
    .hex_suffix = true,
    .digit_separators = true,
    .escapes = ESCAPES_C,
    .special = "*",
    .lex_special = native_lex_power,
};

static const Rules rules = {
    .arithmetic = ARITHMETIC_CHECKED,
    .data = {{INT8_MIN, UINT8_MAX},
             {INT16_MIN, UINT16_MAX},
             {-0x800000, 0xFFFFFF},
             {INT32_MIN, UINT32_MAX}},
    .overlap = OVERLAP_IS_ERROR,
    .states_widths = true,
    .has_byte_operators = true,
    .separator = "::",
};

static const char *const number_words[] = {"<",    ">",      "^",      "lo", "hi",
                                           "bank", "sizeof", "strlen", NULL};

static const char *const warnings[] = {
    "byte-operator",  "index-wrap",        "low-address",    "missing-bit",
    "segment-kind",   "segment-origin",    "register-name",  "segment-name",
    "merged-colours", "missing-shade",     "palette-format", "sample-address",
    "sound-loop",     "transparent-entry", "reentry",        NULL};

static bool is_overridden(const StringList *defines, uint32_t index, size_t length) {
    for (uint32_t later = index + 1; later < defines->count; later++) {
        const char *other = defines->at[later];
        if (strcspn(other, "=") == length && memcmp(other, defines->at[index], length) == 0) {
            return true;
        }
    }
    return false;
}

static void add_define(Parser *p, uint32_t index) {
    static const char name_characters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    Program *program = p->program;
    const char *define = program->job->defines.at[index];
    const size_t length = strspn(define, name_characters);
    const bool has_value = define[length] == '=' && define[length + 1];
    if (length == 0 || ascii_is_digit(*define) || (define[length] && !has_value) ||
        strpbrk(define, "\r\n")) {
        report_error(p->log, NOWHERE, "command-line", "-D needs NAME or NAME=EXPR, not '%s'",
                     define);
    } else if (!is_overridden(&program->job->defines, index, length)) {
        const char *line = arena_format(program->lasting, "%s%s", define, has_value ? "" : "=1");
        SourceFile *file = sources_add_text(program->sources, "<command line>", text_of(line));
        *VECTOR_PUSH(program->memory, native_state(p)->defines) = file;
    }
}

static bool read_arguments(Parser *p) {
    const Job *job = p->program->job;
    p->state = ARENA_NEW(p->program->lasting, NativeState);
    if (job->sources.count == 0) {
        report_error(p->log, NOWHERE, "command-line", "no source file is given");
        return false;
    }
    for (uint32_t i = 0; i < job->defines.count; i++) {
        add_define(p, i);
    }
    return format_choose(p->program, NULL);
}

static void read_program(Parser *p) {
    NativeState *state = native_state(p);
    const Job *job = p->program->job;
    state->record = NULL;
    state->upload = NULL;
    state->hid_used_builtin = false;
    state->saved_states.count = 0;
    state->restored = (CpuState){0};
    state->base = NOWHERE;
    state->allowed.count = 0;
    state->sections = NULL;
    state->pushed.count = 0;
    state->far_calls.count = 0;
    state->vectors = NULL;
    format_choose(p->program, NULL); /* the last run may have declared a console */
    hardware_set_console(p->program, console_of_job(job));
    if (p->program->tests && p->program->tests->subject != p->program) {
        native_import_subject(p);
    }
    for (uint32_t i = 0; i < state->defines.count; i++) {
        parse_source(p, state->defines.at[i]);
    }
    for (uint32_t i = 0; i < job->sources.count; i++) {
        SourceFile *file = open_source(p, job->sources.at[i]);
        p->program->is_incomplete |= !file;
        parse_source(p, file);
    }
    if (p->program->tests) {
        native_read_tests(p);
    }
    if (p->program->hardware.is_declared) {
        native_read_library(p);
        format_complete_console(p->program);
    }
    native_finish_sections(p);
    if (state->base.position) {
        report_error(p->log, state->base, "unclosed", "this '.base' has no '.endbase'");
    }
}

/* Data that names a later symbol is read as one number, and must be read again if it is a string or
 * a list. What another reading does not mend is left to the last pass to report. */
static bool has_late_data(Parser *p) {
    Program *program = p->program;
    NativeState *state = native_state(p);
    const uint32_t before = state->late_data;
    state->late_data = 0;
    for (uint32_t i = 0;
         (state->has_string_constants || state->has_lists) && i < program->items.count; i++) {
        const Item *item = &program->items.at[i];
        if (item->kind == ITEM_VALUE && (item->expr->kind == EXPR_SYMBOL || state->has_lists)) {
            const unsigned type = evaluate(program, item->expr).type;
            state->late_data += type == VALUE_STRING || type == VALUE_LIST;
        }
    }
    return state->late_data > 0 && state->late_data != before;
}

static bool wants_another_run(Parser *p) {
    return native_finds_later_symbol(p) || has_late_data(p) || native_state(p)->hid_used_builtin;
}

static void write_image(Parser *p) {
    format_write(p->program);
}

const Dialect native_dialect = {
    .warnings = warnings,
    .rules = &rules,
    .lex = &lex_rules,
    .operators = native_operators,
    .functions = native_functions,
    .directives = directives,
    .operands = {.round_indirection = true,
                 .square_indirection = true,
                 .bit_marks = true,
                 .short_mark = true,
                 .wide_mark = true,
                 .long_branches = true,
                 .number_words = number_words,
                 .may_be_symbol = native_may_be_symbol},
    .read_arguments = read_arguments,
    .read_program = read_program,
    .parse_line = native_parse_line,
    .parse_term = native_parse_term,
    .parse_symbol = native_parse_symbol,
    .parse_operands = native_parse_operands,
    .choose_size = native_choose_size,
    .wants_another_run = wants_another_run,
    .write_image = write_image,
};
