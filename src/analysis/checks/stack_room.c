/* Whether the stack has room, and stays clear of the variables. */
#include "analysis/checks/flow_checks.h"
#include "analysis/checks/survey.h"

static void note_depths(const FlowGraph *graph, const EntryPoints *entries, Message *message) {
    Log *log = graph->program->log;
    for (const EntryPoint *entry = entries->at; entry < entries->at + entries->count; entry++) {
        if (entry->is_enabled) {
            add_note(log, message, node_place(graph, flow_node(graph, entry->node)),
                     "%" PRId64 " bytes are needed from here", entry->depth);
        }
    }
}

/* One that ends at the stack's top and is large enough is the stack's own room. */
static void check_variables(const FlowGraph *graph, const EntryPoints *entries, Range reach) {
    Program *program = graph->program;
    const ReferenceSpan uses = references_of_items(program, 0, program->items.count);
    for (const Reference *use = uses.first; use != uses.end; use++) {
        if (use->kind != REFERENCE_READ && use->kind != REFERENCE_WRITE) {
            continue;
        }
        const Symbol *symbol = reference_symbol(program, use);
        const int64_t start = symbol->value.number;
        const bool is_label = symbol->kind == SYMBOL_LABEL;
        if (start > reach.most ||
            !(is_label || (symbol->kind == SYMBOL_CONSTANT && use->kind == REFERENCE_WRITE &&
                           symbol->value.type == VALUE_NUMBER))) {
            continue;
        }
        const Item *content =
            is_label ? label_content(program, site_of_label(program, symbol)) : NULL;
        const int64_t end = start + (content ? content->size : 1);
        if (end > reach.least && (content ? content->kind == ITEM_RESERVE : !is_label) &&
            (end != reach.most + 1 || start > reach.least) &&
            (!is_label || !program_block_of(program, symbol->item)->is_dropped) &&
            program_block_of(program, use->item)->instructions ==
                flow_node(graph, entries->at[0].node)->block->instructions) {
            Message *message =
                report_warning(program->log, symbol->place, "stack-depth",
                               "'%s' lies where the stack can reach: it goes from $%04" PRIX64
                               " down to $%04" PRIX64,
                               symbol->name->text, reach.most, reach.least);
            note_depths(graph, entries, message);
            add_help(program->log, message, "move it to a lower address, or to other RAM");
            return;
        }
    }
}

void check_stack_room(const Stacks *stacks, const EntryPoints *entries) {
    const FlowGraph *graph = stacks->search.graph;
    const Program *program = graph->program;
    const Node *start = flow_node(graph, entries->at[0].node);
    const int64_t loaded = stacks->top;
    const bool has_page = start->block->instructions->last_address < MEMORY_SIZE;
    const int64_t bottom = has_page ? program->hardware.console->stack : 0;
    if (entry_is_handler(program, entries->at) || (loaded < 0 && !has_page)) {
        return;
    }
    const int64_t room = loaded < 0 ? PAGE_BYTES : loaded + 1;
    if (entries->depth <= room) {
        if (loaded >= 0 && entries->depth > 0) {
            check_variables(graph, entries,
                            (Range){bottom + room - entries->depth, bottom + room - 1});
        }
        return;
    }
    Message *message = report_warning(
        program->log, node_place(graph, start), "stack-depth",
        "the stack can grow to %" PRId64 " bytes, but has room for %" PRId64, entries->depth, room);
    note_depths(graph, entries, message);
    add_help(program->log, message, "the map shows what each routine needs");
}
