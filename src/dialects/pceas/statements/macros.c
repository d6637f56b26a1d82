/* Defining and calling macros, whose lines are kept as text. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/preprocess/preprocess.h"
#include "dialects/pceas/program/program.h"

static void call_macro(Parser *p, const Macro *macro) {
    Pceas *state = pceas_of(p);
    const MacroBody *body = ((const PceasSymbol *)macro->data)->body;
    const Place place = p->command;
    MacroArguments call = {.comments = body->comments};
    pceas_parse_call(p, &call);
    if (p->failed) {
        return;
    }
    const uint32_t waiting = state->late_includes.count;
    call.number = ++state->now.expansions;
    parse_text_body(p, body->lines, ORIGIN_MACRO, macro->name->text, place, &call);
    if (!in_macro(p)) {
        pceas_read_late_includes(p, waiting);
    }
}

static void make_callable(Parser *p, PceasSymbol *entry) {
    Macro *macro = macro_define(p, entry->symbol->name, NOWHERE, call_macro);
    if (macro) {
        macro->data = entry;
    }
}

void pceas_restore_macros(Parser *p) {
    const Pceas *state = pceas_of(p);
    for (uint32_t i = 0; i < state->macros.count; i++) {
        make_callable(p, state->macros.at[i]);
    }
}

static bool is_end_of_macro(Parser *p, Line line) {
    Comments *comments = &pceas_of(p)->now.comments;
    const char *start = skip_blanks(
        comments->are_allowed ? pceas_skip_comments(line, &comments->is_open) : line.text.data);
    start += *start == '.';
    if (ascii_lower(*start) != 'e') {
        return false;
    }
    const Text word = {start, strcspn(start, comments->are_allowed ? " \t;\n/" : " \t;\n")};
    return text_equal_any_case(word, "endm") || text_equal_any_case(word, "endmacro");
}

static void directive_macro(Parser *p, const Directive *directive) {
    (void)directive;
    PceasSymbol *entry = pceas_parse_defined_name(p, true);
    expect_end(p);
    MacroBody body = {.comments = pceas_of(p)->now.comments};
    if (!text_body_capture(p, &body.lines, is_end_of_macro)) {
        report_error(p->log, p->command, "unclosed", "this macro has no '.endm'");
        return;
    }
    if (!entry || !pceas_claim_body(p, entry, ENTRY_MACRO)) {
        return;
    }
    entry->body = arena_copy(p->program->lasting, &body, sizeof body);
    *VECTOR_PUSH(p->program->memory, pceas_of(p)->macros) = entry;
    make_callable(p, entry);
}

static void directive_end_macro(Parser *p, const Directive *directive) {
    report_line_error(p, p->command, "unmatched", "'%s' has no macro to end", directive->name);
}

const Directive pceas_macro_directives[] = {
    {".macro", directive_macro, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".mac", directive_macro, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".endm", directive_end_macro, 0, ALSO_BARE},
    {".endmacro", directive_end_macro, 0, ALSO_BARE},
    {0},
};
