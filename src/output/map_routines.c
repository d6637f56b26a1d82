/* The map's tables of routines and of entry points. */
#include "analysis/stack.h"
#include "output/format_settings.h"
#include "output/outputs.h"
#include "output/print.h"

#include <inttypes.h>

enum {
    ROUTINE_NAME_WIDTH = 24
};

/* Of the labels just before a node, a routine's wins over a plain one,
 * and that over a local one. */
static const Symbol *label_before(const Program *program, const Node *node) {
    const Symbol *best = NULL;
    for (uint32_t i = node->item; i > node->block->first && program->items.at[i - 1].size == 0;
         i--) {
        const Item *item = &program->items.at[i - 1];
        if (item->kind == ITEM_LABEL && !(item->symbol->flags & SYMBOL_HIDDEN) &&
            (!best || (best->flags & SYMBOL_MINOR) ||
             ((item->symbol->flags & SYMBOL_ROUTINE) && !(best->flags & SYMBOL_ROUTINE)))) {
            best = item->symbol;
        }
    }
    return best;
}

static bool starts_routine(const FlowGraph *graph, const EntryPoints *entries, NodeId id) {
    const uint8_t flags = flow_node(graph, id)->flags;
    bool is_start = flags & (NODE_CALLED | NODE_PROCEDURE);
    for (uint32_t i = 0; (flags & NODE_LEADER) && i < entries->count; i++) {
        is_start |= entries->at[i].node == id;
    }
    return is_start && flow_node(graph, id)->form && !(flags & NODE_IN_DATA);
}

/* Where the source does not say, it ends with data or where the next one starts. */
static int64_t routine_size(FlowGraph *graph, const EntryPoints *entries, NodeId id,
                            const Symbol *label) {
    if (label->end) {
        return symbol_size(graph->program, label);
    }
    const Node *first = flow_node(graph, id);
    const Node *node = first;
    uint32_t end = first->address;
    do {
        end += node->form->size;
        node = ++id < graph->nodes.count ? flow_node(graph, id) : NULL;
    } while (node && node->form && node->block == first->block && node->address == end &&
             !(node->flags & NODE_IN_DATA) && !starts_routine(graph, entries, id));
    return end - first->address;
}

static void add_name(Buffer *text, const Symbol *label, const char *otherwise) {
    const size_t start = text->size;
    Buffer name = {.memory = text->memory};
    if (label) {
        symbol_full_name(label, "::", &name);
    }
    buffer_add_printable(text, label ? buffer_text(&name) : text_of(otherwise));
    buffer_release(&name);
    const size_t width = text->size - start;
    buffer_fill(text, ' ', width < ROUTINE_NAME_WIDTH ? ROUTINE_NAME_WIDTH - width : 0);
}

static void add_place(Buffer *text, const Program *program, const Node *node) {
    buffer_format(
        text, node->address > IN_BANK ? " %3" PRId64 " $%06" PRIX32 : " %4" PRId64 "  $%04" PRIX32,
        block_bank(program, node->block, code_offset(node->block, node->address)), node->address);
}

static void add_depth(Buffer *text, int64_t depth, bool may_go_deeper) {
    buffer_format(text, " %8" PRId64 "%s", depth, may_go_deeper ? "+" : "");
}

static void add_routines(Buffer *text, Stacks *stacks, const EntryPoints *entries) {
    FlowGraph *graph = stacks->search.graph;
    const char *heading = "\nROUTINE                  BANK  START     SIZE    STACK\n";
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        const Node *node = flow_node(graph, id);
        const Symbol *label =
            starts_routine(graph, entries, id) ? label_before(graph->program, node) : NULL;
        if (!label) {
            continue;
        }
        const StackUse use = stack_use(stacks, id);
        buffer_add_string(text, heading);
        heading = "";
        add_name(text, label, "");
        add_place(text, graph->program, node);
        buffer_format(text, " %8" PRId64, routine_size(graph, entries, id, label));
        add_depth(text, use.deepest > use.deepest_fresh ? use.deepest : use.deepest_fresh,
                  use.traits & STACK_MAY_GO_DEEPER);
        buffer_add_char(text, '\n');
    }
}

static void add_entry_points(Buffer *text, const FlowGraph *graph, const EntryPoints *entries) {
    buffer_add_string(text, "\nENTRY POINT              BANK  START    STACK\n");
    for (const EntryPoint *entry = entries->at; entry < entries->at + entries->count; entry++) {
        add_name(text, NULL, entry->vector ? entry->vector->name : "start");
        add_place(text, graph->program, flow_node(graph, entry->node));
        add_depth(text, entry->depth, entry->may_go_deeper);
        buffer_add_string(text, entry->is_enabled ? "\n" : "  (never let in)\n");
    }
    if (entries->count > 1) {
        buffer_format(text, "%-*s", ROUTINE_NAME_WIDTH + 12, "together");
        add_depth(text, entries->depth, entries->may_go_deeper);
        buffer_add_char(text, '\n');
    }
}

/* What the source names as its entry, if it does. */
static NodeId stated_start(FlowGraph *graph) {
    const FormatSettings *settings = format_settings(graph->program);
    for (NodeId id = FIRST_NODE; setting_given(settings, SETTING_ENTRY) && id < graph->nodes.count;
         id++) {
        if (flow_node(graph, id)->address == settings->values[SETTING_ENTRY].number) {
            return id;
        }
    }
    return NO_NODE;
}

void add_routines_to_map(Program *program, Buffer *text) {
    Stacks stacks;
    FlowGraph *graph = flow_graph(program);
    stacks_init(&stacks, graph);
    const EntryPoints entries = find_entry_points(&stacks, stated_start(graph));
    add_routines(text, &stacks, &entries);
    if (entries.count > 0) {
        add_entry_points(text, graph, &entries);
    }
}
