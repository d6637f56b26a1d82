#include "dialects/pceas/procedures.h"

#include "dialects/pceas/banks.h"
#include "dialects/pceas/symbols.h"

#include <stdlib.h>

static int32_t body_page(const Parser *p) {
    return pceas_of(p)->flags.new_stubs ? 6 : 5;
}

int32_t pceas_body_address(const Parser *p, const Procedure *procedure) {
    return body_page(p) * BANK_SIZE + procedure->start;
}

static const char *closer_of(const Procedure *procedure) {
    return procedure->is_group ? ".endprocgroup" : ".endp";
}

/* A group without a name is known by where it stands. */
static Procedure *find_procedure(Parser *p, Entry *entry) {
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
    Layout *layout = layout_of(p);
    procedure->group = state->procedures.open;
    procedure->outside = layout->at;
    procedure->conditions = p->conditions.count;
    if (state->pass != PASS_LAST) {
        procedure->start = procedure->group ? layout->at.offset : 0;
    }
    const int32_t bank = procedure->is_stripped ? BANK_STRIPPED : procedure->bank;
    layout->at = (Cursor){bank, body_page(p), procedure->start, layout->at.global};
    layout->has_jumped = true;
    state->procedures.open = procedure;
}

/* argument: whether it is a group. */
static void directive_procedure(Parser *p, const Directive *directive) {
    Pceas *state = pceas_of(p);
    const bool is_group = directive->argument;
    Entry *entry = is_group && !p->label && at_end(p) ? NULL : pceas_parse_defined_name(p, true);
    if (entry && entry->symbol->scope != p->program->symbols.root) {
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
    Layout *layout = layout_of(p);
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

/* With an extra pass to come, a body can be passed over, and so be taken out of a group that stays.
 * Otherwise it is still assembled, and only its bytes are dropped. */
void pceas_strip_procedures(Parser *p) {
    const Pceas *state = pceas_of(p);
    const Procedures *procedures = &state->procedures;
    for (uint32_t i = 0; i < procedures->all.count; i++) {
        Procedure *procedure = procedures->all.at[i];
        if (procedure->entry->is_referenced) {
            procedure->is_used = true;
            (procedure->group ? procedure->group : procedure)->is_used = true;
        }
    }
    for (uint32_t i = 0; i < procedures->all.count; i++) {
        Procedure *procedure = procedures->all.at[i];
        const bool is_needed = (procedure->group ? procedure->group : procedure)->is_used;
        procedure->is_skipped =
            !procedure->is_used && procedure->is_skippable && state->needs_extra_pass;
        procedure->is_stripped = !is_needed || procedure->is_skipped;
    }
}

/* Largest first; of equals, the first in the source. */
static int compare_sizes(const void *left, const void *right) {
    const Procedure *a = *(Procedure *const *)left;
    const Procedure *b = *(Procedure *const *)right;
    return a->size != b->size ? b->size - a->size : (int)a->number - (int)b->number;
}

/* The fullest bank with room enough, from `first` on; else a new one, or NO_BANK. An empty body
 * never joins an empty bank. */
static int32_t find_room(Pceas *state, int32_t first, int32_t size) {
    const int32_t *extents = state->now.layout.extents;
    int32_t best = NO_BANK;
    for (int32_t bank = first; bank < BANK_COUNT && (bank <= state->last_bank || best == NO_BANK);
         bank++) {
        const int32_t end = extents[bank] + size;
        const bool fits =
            extents[bank] < BANK_SIZE && end <= BANK_SIZE && (end > 0 || bank > state->last_bank);
        if (fits && (best == NO_BANK || extents[bank] > extents[best])) {
            best = bank;
        }
    }
    state->last_bank = best > state->last_bank ? best : state->last_bank;
    return best;
}

static void place_bodies(Parser *p) {
    Pceas *state = pceas_of(p);
    int32_t first = state->flags.packs_procedures ? 0 : state->last_bank + 1;
    for (uint32_t i = 0; i < state->procedures.all.count; i++) {
        Procedure *procedure = state->procedures.all.at[i];
        if (procedure->group || procedure->is_stripped) {
            continue;
        }
        procedure->bank = find_room(state, first, procedure->size);
        if (procedure->bank == NO_BANK) {
            report_fatal(p->log, procedure->place, "overflow",
                         "no bank has room for this procedure's %d bytes", procedure->size);
        }
        procedure->start = state->now.layout.extents[procedure->bank];
        state->now.layout.extents[procedure->bank] += procedure->size;
        first = state->flags.packs_procedures ? 0 : procedure->bank;
    }
}

static void move_entry(Entry *entry) {
    const Procedure *owner = entry->owner;
    const Procedure *whole = owner->group ? owner->group : owner;
    if (entry->bank >= BANK_UNPLACED) {
        entry->bank = owner->is_stripped ? BANK_STRIPPED : whole->bank;
    }
    if (!entry->is_fixed && !owner->is_stripped) {
        entry->value += whole->start;
    }
}

void pceas_place_procedures(Parser *p) {
    const Pceas *state = pceas_of(p);
    const Procedures *procedures = &state->procedures;
    if (state->flags.packs_procedures && procedures->all.count > 0) {
        qsort(procedures->all.at, procedures->all.count, sizeof(Procedure *), compare_sizes);
    }
    place_bodies(p);
    for (uint32_t i = 0; i < state->entries.count; i++) {
        if (state->entries.at[i] && state->entries.at[i]->owner) {
            move_entry(state->entries.at[i]);
        }
    }
    for (uint32_t i = 0; i < procedures->all.count; i++) {
        Procedure *member = procedures->all.at[i];
        if (member->group) {
            member->bank = member->group->bank;
            member->start += member->group->start;
        }
    }
}

const Directive pceas_procedure_directives[] = {
    {".proc", directive_procedure, false, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".procgroup", directive_procedure, true, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".endp", directive_end_procedure, false, ALSO_BARE},
    {".endprocgroup", directive_end_procedure, true, ALSO_BARE},
    {0},
};
