/* The order of the original's passes, as the dialect's hooks. */
#include "dialects/pceas/pceas.h"

#include "dialects/pceas/output/output.h"
#include "dialects/pceas/program/program.h"
#include "dialects/pceas/statements/statements.h"

/* What only the end of a pass can tell. */
static const char *const totals[] = {"_bss_end", "_nb_bank", "_call_bank"};

/* All of NESASM 3.1's. In each the dot may be left off. */
static const char old_directives[] =
    " .bank .bss .byte call .code .data .db .defchr .ds .dw .else .endif .endm .endp .endprocgroup"
    " .equ .fail .func .if .ifdef .ifndef .incbin .incchr .include .ineschr .inesmap .inesmir"
    " .inesprg .list .mac .macro .mlist .nolist .nomlist .opt .org .page .proc .procgroup .rs"
    " .rsset .word .zp ";

static void add_directive(Parser *p, const Directive *directive) {
    if (is_nesasm3(p) &&
        !strstr(old_directives, arena_format(&p->program->arena, " %s ", directive->name))) {
        keyword_of(p, intern(p, directive->name))->directive = NULL;
    } else if ((directive->flags & ALSO_BARE) || (is_nesasm3(p) && directive->name[0] == '.')) {
        keyword_of(p, intern(p, directive->name + 1))->directive = directive;
    }
}

static void add_directives(Parser *p) {
    for (const Directive *const *table = p->dialect->directives; *table; table++) {
        for (const Directive *directive = *table; directive->name; directive++) {
            add_directive(p, directive);
        }
    }
}

static void predefine_symbols(Parser *p) {
    const Pceas *state = pceas_of(p);
    pceas_predefine(p, "MAGICKIT", 1);
    pceas_predefine(p, "DEVELO", 0);
    pceas_predefine(p, "CDROM", state->flags.medium.cd_kind);
    if (!is_nesasm3(p)) {
        pceas_predefine(p, "USING_NEWPROC", state->flags.is_newproc);
    }
    pceas_predefine(p, "_bank_base", state->flags.medium.bank_base);
    pceas_predefine(p, "_bss_end", 0);
    pceas_predefine(p, "_nb_bank", 1);
    pceas_predefine(p, "_call_bank", state->flags.medium.bank_base);
}

static void begin_pass(Parser *p) {
    Pceas *state = pceas_of(p);
    if (state->pass == PASS_FIRST) {
        predefine_symbols(p);
        add_directives(p);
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

static void read_further_source(Parser *p, const char *name, Place place) {
    pceas_note_extent(p);
    pceas_select_section(p, SECTION_CODE);
    pceas_include(p, name, place);
}

void pceas_read_program(Parser *p) {
    Pceas *state = pceas_of(p);
    const StringList *sources = &p->program->job->sources;
    begin_pass(p);
    const SearchPath search = {"", &p->program->job->include_folders, NULL};
    SourceFile *first = sources_open(p->program->sources, text_of(sources->at[0]), search, NOWHERE);
    state->now.file = first;
    parse_source(p, first);
    for (uint32_t i = 1; i < sources->count; i++) {
        read_further_source(p, sources->at[i], NOWHERE);
    }
    if (state->now.hucc_place.position) {
        /* The compiler's library, of which it picks what the program has used. */
        read_further_source(p, "hucc-final.asm", state->now.hucc_place);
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
    pceas_place_initialised(p);
    pceas_place_procedures(p);
    pceas_place_trampolines(p);
    const int32_t trampoline_bank =
        state->procedures.has_trampolines ? state->procedures.trampoline_bank : 0;
    pceas_predefine(p, "_nb_bank",
                    (trampoline_bank > state->last_bank ? trampoline_bank : state->last_bank) + 1);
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
