#include "analysis/checks/flow_checks.h"

#include "analysis/checks/survey.h"

enum {
    LONGEST_GLANCE = 4096, /* items */
};

/* As the handler of an interrupt that should never come often does. */
static bool hangs_at(const Program *program, Site site, const Symbol *label) {
    const Item *item = site.item;
    if (!item_is_instruction(item) || item->address != label->value.number ||
        site_offset(program, site) < 0) {
        return false;
    }
    const Form *form = site_form(program, site);
    const uint8_t *bytes = program->image.bytes + item_offset(site.block, item);
    return (form->row.traits & (TRIAS_JUMP | TRIAS_COMPUTED)) == TRIAS_JUMP && !form->is_far &&
           form_target(form, bytes, item->address) == item->address;
}

/* Whether the first return after the start of some handler is a routine's. */
static bool handler_looks_wrong(Program *program) {
    const Console *console = program->hardware.console;
    const InterruptVector *vector = console && console->vectors ? console->vectors + 1 : NULL;
    for (; vector && vector->name; vector++) {
        const Symbol *label = vector_label(program, vector);
        const Block *block = label ? program_block_of(program, label->item) : NULL;
        for (uint32_t i = label ? label->item : 0;
             block && i < smaller(block->end, label->item + LONGEST_GLANCE); i++) {
            const Site site = {block, &program->items.at[i]};
            if (hangs_at(program, site, label)) {
                break;
            }
            if (item_is_instruction(site.item) &&
                (site_form(program, site)->row.traits & TRIAS_RETURN)) {
                if (site_effect(program, site)->operation != TRIAS_RESTORE &&
                    label != vector_label(program, console->vectors)) {
                    return true;
                }
                break;
            }
        }
    }
    return false;
}

void check_flow(Program *program) {
    Log *log = program->log;
    const bool checks_routines =
        warning_is_asked_for(log, "wrong-return") || warning_is_asked_for(log, "unpaired-push");
    const bool checks_room = warning_is_asked_for(log, "stack-depth");
    const bool checks_endings = warning_is_asked_for(log, "runs-into-data");
    const bool checks_registers = warning_is_asked_for(log, "unsaved-register");
    if (!checks_routines && !checks_room && !checks_endings && !checks_registers &&
        !(warning_is_on(log, "wrong-return") && handler_looks_wrong(program))) {
        return;
    }
    Stacks stacks;
    stacks_init(&stacks, flow_graph(program));
    const EntryPoints entries = find_entry_points(&stacks, NO_NODE);
    if (checks_room && entries.count > 0) {
        check_stack_room(&stacks, &entries);
    }
    check_returns(&stacks, &entries);
    if (checks_endings) {
        check_endings(&stacks);
    }
    if (checks_registers && entries.count > 1) {
        check_saved_registers(&stacks, &entries);
    }
}
