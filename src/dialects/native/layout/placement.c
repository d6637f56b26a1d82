/* The directives that choose the CPU and say where things go. */
#include "dialects/native/layout/layout.h"
#include "syntax/conditions.h"
#include "syntax/expression.h"

/* A name such as 65c02 is no token of any one kind, so its spelling is taken. */
static void directive_cpu(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *word = p->token;
    if (at_end(p)) {
        report_expected(p, "a CPU's name");
        return;
    }
    advance(p);
    const Text name = word->kind == TOKEN_STRING ? word->string->text : token_text(word);
    const TriasCpu *cpu = program_find_cpu(p->program, name);
    if (!cpu) {
        report_unknown_cpu(p->program, token_place(p, word), name);
        p->program->is_incomplete = true;
        abandon_line(p);
    } else if (cpu != p->instructions->cpu && native_state(p)->upload) {
        report_line_error(p, token_place(p, word), "unsupported",
                          "'.upload' holds only code for the %s", p->instructions->cpu->name);
    } else if (cpu != p->instructions->cpu) {
        parser_set_cpu(p, cpu);
    }
}

bool native_is_outside_base(Parser *p, const Directive *directive) {
    const Place base = native_state(p)->base;
    if (native_state(p)->upload) {
        report_line_error(p, p->command, "segment", "'%s' cannot stand inside '.upload'",
                          directive->name);
        return false;
    }
    if (base.position) {
        Message *message = report_line_error(p, p->command, "segment",
                                             "'%s' cannot stand inside '.base'", directive->name);
        add_note(p->log, message, base, "this needs its '.endbase' first");
    }
    return !base.position;
}

static void directive_origin(Parser *p, const Directive *directive) {
    const BlockStart kind = (BlockStart)directive->argument;
    if (native_state(p)->upload && kind == BLOCK_ORIGIN) {
        native_upload_origin(p, parse_expression(p));
    } else if (kind == BLOCK_ORIGIN && p->program->block->segment->section) {
        Message *message = report_line_error(p, p->command, "section",
                                             "'%s' cannot stand in a section, which trias places",
                                             directive->name);
        add_help(p->log, message, "start a section with the option 'org=ADDRESS', or a segment");
    } else if (native_is_outside_base(p, directive)) {
        const Expr *address = parse_expression(p);
        program_open_block(p->program, p->program->block->segment, kind, address,
                           expr_place(address, p->origin));
        native_state(p)->base = kind == BLOCK_BASE ? p->command : NOWHERE;
    }
}

static void directive_end_base(Parser *p, const Directive *directive) {
    (void)directive;
    if (!native_state(p)->base.position) {
        excuse_lost_opener(p, ".base");
        report_line_error(p, p->command, "unmatched", "this '.endbase' has no '.base'");
        return;
    }
    program_open_block(p->program, p->program->block->segment, BLOCK_END_BASE, NULL, p->command);
    native_state(p)->base = NOWHERE;
}

static void directive_reserve(Parser *p, const Directive *directive) {
    const Expr *count = parse_expression(p);
    if (p->token->kind == ',') {
        add_help(p->log, report_expected(p, "the end of the line"),
                 "'%s' writes nothing; '.fill COUNT, BYTE' writes bytes", directive->name);
    }
    program_add_gap(p->program, p->command, count, NULL);
}

static void directive_align(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *boundary = parse_expression(p);
    program_add_alignment(p->program, p->command, boundary,
                          accept(p, ',') ? parse_expression(p) : NULL);
}

const Directive native_placement_directives[] = {
    {".cpu", directive_cpu, 0, 0},
    {".org", directive_origin, BLOCK_ORIGIN, 0},
    {".base", directive_origin, BLOCK_BASE, 0},
    {".endbase", directive_end_base, 0, 0},
    {".res", directive_reserve, 0, 0},
    {".ds", directive_reserve, 0, 0},
    {".align", directive_align, 0, 0},
    {".segment", native_directive_segment, 0, 0},
    {0},
};
