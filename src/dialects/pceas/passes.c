/* The order of the original's passes, as the dialect's hooks. */
#include "dialects/pceas/pceas.h"

#include "dialects/pceas/output/output.h"
#include "dialects/pceas/program/program.h"
#include "dialects/pceas/statements/statements.h"

/* What only the end of a pass can tell. */
static const char *const totals[] = {"_bss_end", "_nb_bank", "_call_bank"};

static void add_bare_directives(Parser *p) {
    for (const Directive *const *table = p->dialect->directives; *table; table++) {
        for (const Directive *directive = *table; directive->name; directive++) {
            if (directive->flags & ALSO_BARE) {
                keyword_of(p, intern(p, directive->name + 1))->directive = directive;
            }
        }
    }
}

static void predefine_symbols(Parser *p) {
    const Pceas *state = pceas_of(p);
    pceas_predefine(p, "MAGICKIT", 1);
    pceas_predefine(p, "DEVELO", 0);
    pceas_predefine(p, "CDROM", 0);
    pceas_predefine(p, "USING_NEWPROC", state->flags.is_newproc);
    pceas_predefine(p, "_bank_base", 0);
    pceas_predefine(p, "_bss_end", 0);
    pceas_predefine(p, "_nb_bank", 1);
    pceas_predefine(p, "_call_bank", 0);
}

static void begin_pass(Parser *p) {
    Pceas *state = pceas_of(p);
    if (state->pass == PASS_FIRST) {
        predefine_symbols(p);
        add_bare_directives(p);
        pceas_hide_instructions(p);
    }
    if (state->pass != PASS_LAST) {
        state->last_bank = 0;
    }
    memset(&state->now, 0, sizeof state->now);
    state->now.counter_bank = NO_BANK;
    state->included.count = 0;
    state->branches.count = 0;
    pceas_begin_layout(p);
    pceas_restore_macros(p);
}

void pceas_read_program(Parser *p) {
    Pceas *state = pceas_of(p);
    const StringList *sources = &p->program->job->sources;
    begin_pass(p);
    parse_source(p, open_source(p, sources->at[0]));
    for (uint32_t i = 1; i < sources->count; i++) {
        pceas_note_extent(p);
        pceas_select_section(p, SECTION_CODE);
        pceas_include(p, sources->at[i], NOWHERE);
    }
    pceas_note_extent(p);
    if (state->now.comments.is_open) {
        report_error(p->log, NOWHERE, "unclosed", "the source ends inside a '/*' comment");
    }
    pceas_end_procedures(p);
    pceas_check_branch_banks(p);
    pceas_emit_trampolines(p);
    p->program->image.size = pceas_image_size(p);
    for (size_t i = 0; i < COUNT_OF(totals); i++) {
        state->must_reread |= pceas_global(p, totals[i])->is_referenced;
    }
}

static void prepare_last_pass(Parser *p) {
    const Pceas *state = pceas_of(p);
    pceas_place_procedures(p);
    pceas_place_trampolines(p);
    const int32_t trampoline_bank =
        state->procedures.has_trampolines ? state->procedures.trampoline_bank : 0;
    pceas_predefine(
        p, "_nb_bank",
        (trampoline_bank > state->last_bank ? trampoline_bank & 0xFF : state->last_bank) + 1);
}

bool pceas_wants_another_run(Parser *p) {
    Pceas *state = pceas_of(p);
    pceas_predefine(p, "_bss_end", state->now.layout.bss_end);
    if (p->log->error_count > 0 || state->pass == PASS_LAST ||
        !(state->must_reread || state->needs_extra_pass)) {
        return false;
    }
    if (state->pass == PASS_FIRST && state->flags.strips) {
        pceas_strip_procedures(p);
    }
    if (state->pass == PASS_FIRST ? state->needs_extra_pass : pceas_grow_branches(p)) {
        state->pass = PASS_EXTRA;
    } else {
        prepare_last_pass(p);
        state->pass = PASS_LAST;
    }
    p->program->keeps_lines |= p->program->job->listing != NULL;
    return true;
}
