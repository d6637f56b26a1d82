/* Procedures: bodies that get their bank only before the last pass. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/program/program.h"
#include "syntax/instruction.h"

static const char *closer_of(const Procedure *procedure) {
    return procedure->is_group ? ".endprocgroup" : ".endp";
}

/* A group without a name is known by where it stands. */
static Procedure *find_procedure(Parser *p, PceasSymbol *entry) {
    Procedures *procedures = &pceas_of(p)->procedures;
    if (!entry) {
        entry = pceas_global(
            p, arena_format(&p->program->arena, "group %u", (unsigned)p->command.position));
    }
    if (!entry->named) {
        entry->named = ARENA_NEW(p->program->lasting, Procedure);
        *entry->named =
            (Procedure){.entry = entry, .number = procedures->all.count, .bank = BANK_UNPLACED};
        *VECTOR_PUSH(p->program->memory, procedures->all) = entry->named;
    }
    return entry->named;
}

static bool may_open(Parser *p, const Procedure *procedure, bool is_group) {
    const Pceas *state = pceas_of(p);
    const Procedure *open = state->procedures.open;
    if (open && (is_group || !open->is_group)) {
        report_line_error(p, p->command, "syntax",
                          "only a .proc can lie inside a .procgroup, and nothing inside a .proc");
    } else if (state->now.layout.phase.is_open || state->now.layout.section != SECTION_CODE) {
        report_line_error(p, p->command, "syntax",
                          "a procedure must begin in .code, outside any .phase");
    } else if (procedure->opened_in == p->program->run) {
        report_line_error(p, p->command, "redefined", "this procedure is already defined");
    } else if (state->pass == PASS_LAST && procedure->opened_in == 0) {
        report_line_error(p, p->command, "unsettled", "only the last pass sees this procedure");
    }
    return !p->failed;
}

static void enter_body(Parser *p, Procedure *procedure) {
    Pceas *state = pceas_of(p);
    BankLayout *layout = layout_of(p);
    procedure->group = state->procedures.open;
    procedure->outside = layout->at;
    procedure->conditions = p->conditions.count;
    if (state->pass != PASS_LAST) {
        procedure->start = procedure->group ? layout->at.offset : 0;
    }
    const int32_t bank = procedure->is_stripped ? BANK_STRIPPED : procedure->bank;
    layout->at = (BankPosition){.bank = bank,
                                .page = pceas_body_page(p),
                                .offset = procedure->start,
                                .global = layout->at.global};
    layout->has_jumped = true;
    state->procedures.open = procedure;
}

/* argument: whether it is a group. */
static void directive_procedure(Parser *p, const Directive *directive) {
    Pceas *state = pceas_of(p);
    const bool is_group = directive->argument;
    PceasSymbol *entry =
        is_group && !p->label && at_end(p) ? NULL : pceas_parse_defined_name(p, true);
    if (entry && pceas_is_local(p, p->label->name)) {
        report_line_error(p, token_place(p, p->label), "syntax",
                          "a procedure cannot have a local name");
    }
    Procedure *procedure = p->failed ? NULL : find_procedure(p, entry);
    if (!procedure || !may_open(p, procedure, is_group)) {
        return;
    }
    state->must_reread = true;
    procedure->is_group = is_group;
    procedure->place = p->command;
    procedure->opened_in = p->program->run;
    if (procedure->is_skipped) {
        state->procedures.skipped = procedure;
        return;
    }
    enter_body(p, procedure);
    pceas_define_label(p);
    procedure->entry->symbol->flags |= SYMBOL_ROUTINE;
    layout_of(p)->at.global = procedure->entry;
}

static void leave_body(Parser *p, Procedure *procedure) {
    Pceas *state = pceas_of(p);
    BankLayout *layout = layout_of(p);
    if (state->pass != PASS_LAST) {
        procedure->size = layout->at.offset - procedure->start;
        procedure->is_skippable = procedure->conditions == p->conditions.count;
    }
    procedure->entry->attributes[ATTRIBUTE_SIZE] = procedure->size;
    procedure->entry->symbol->end = p->program->items.count;
    if (procedure->group) {
        layout->at.bank = procedure->outside.bank;
    } else {
        layout->at = procedure->outside;
    }
    layout->has_jumped = true;
    state->procedures.open = procedure->group;
}

static void directive_end_procedure(Parser *p, const Directive *directive) {
    Procedure *procedure = pceas_of(p)->procedures.open;
    if (!procedure || procedure->is_group != (directive->argument != 0)) {
        report_line_error(p, p->command, "unmatched", "'%s' has nothing to end", directive->name);
        return;
    }
    if (layout_of(p)->phase.is_open) {
        report_line_error(p, p->command, "unclosed", "the .phase must end before the procedure");
        layout_of(p)->phase.is_open = false;
    }
    pceas_select_section(p, SECTION_CODE);
    leave_body(p, procedure);
}

void pceas_skip_procedure_line(Parser *p) {
    Procedures *procedures = &pceas_of(p)->procedures;
    const Directive *directive = directive_of(p, p->token);
    if (directive && directive->parse == directive_end_procedure &&
        procedures->skipped->is_group == (directive->argument != 0)) {
        procedures->skipped = NULL;
    }
    abandon_line(p);
}

void pceas_end_procedures(Parser *p) {
    Procedures *procedures = &pceas_of(p)->procedures;
    if (procedures->skipped) {
        report_error(p->log, procedures->skipped->place, "unsupported",
                     "--strip needs this procedure's '%s' in the same file, outside macros",
                     closer_of(procedures->skipped));
    } else if (procedures->open) {
        report_error(p->log, procedures->open->place, "unclosed", "this has no '%s'",
                     closer_of(procedures->open));
    }
}

static void directive_call(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *target = pceas_transfer_target(p, pceas_parse_expression(p), false);
    pceas_open_position(p, p->command, CONTENT_CODE);
    if (!p->failed) {
        emit_pattern(p, p->command, "jsr", "abs", target);
    }
    pceas_close_position(p, p->command, CONTENT_CODE);
}

const Directive pceas_procedure_directives[] = {
    {".proc", directive_procedure, false, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".procgroup", directive_procedure, true, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".endp", directive_end_procedure, false, ALSO_BARE},
    {".endprocgroup", directive_end_procedure, true, ALSO_BARE},
    {"call", directive_call, 0, CODE_ONLY},
    {0},
};
