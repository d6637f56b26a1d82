/* Where the vectors lead, and how deep the stack goes from each. */
#include "analysis/stack.h"
#include "program/references.h"
#include "support/order.h"

enum {
    INTERRUPT_BYTES = 3, /* and one for the program bank, where there is one */
};

/* Where no bank is sure, it is the last that the source writes at the vector's address. Returns the
 * item that has it, or NULL, and its offset in the image. */
static const Item *find_vector(const Program *program, const InterruptVector *vector,
                               int64_t *offset) {
    const Hardware *hardware = &program->hardware;
    const int64_t fixed = hardware_fixed_offset(hardware, vector->address);
    const Item *found = NULL;
    for (uint32_t i = 0; i < program->image.runs.count; i++) {
        const Run *run = &program->image.runs.at[i];
        const int64_t into =
            fixed >= 0 ? fixed - hardware->image_offset - run->offset : vector->address - run->load;
        const Item *item =
            into >= 0 && into < run->size ? run_item_at(program, run, run->offset + into) : NULL;
        if (item && item->kind != ITEM_FILL &&
            run->offset + into + 1 < (int64_t)program->image.size) {
            found = item;
            *offset = run->offset + into;
        }
    }
    return found;
}

const Symbol *vector_label(Program *program, const InterruptVector *vector) {
    int64_t offset = 0;
    const Item *item = find_vector(program, vector, &offset);
    if (!item) {
        return NULL;
    }
    const int64_t address = (int64_t)load_little_endian(program->image.bytes + offset, 2);
    const Reference *use = use_of_label_at(program, item, address);
    return use ? reference_label(program, use) : NULL;
}

static EntryPoint measure_entry(Stacks *stacks, const InterruptVector *vector, NodeId node,
                                bool is_handler) {
    const StackUse use = stack_use(stacks, node);
    EntryPoint entry = {vector, node, larger(use.deepest, use.deepest_fresh),
                        use.traits & STACK_MAY_GO_DEEPER, true};
    if (is_handler) {
        const InstructionSet *set = flow_node(stacks->search.graph, node)->block->instructions;
        const bool has_bank = set->last_address >= MEMORY_SIZE && !vector->is_in_emulation;
        entry.depth = INTERRUPT_BYTES + has_bank + use.deepest;
    }
    return entry;
}

/* One maskable interrupt keeps the others out, but any other may come on top. */
static void add_up(const Program *program, EntryPoints *entries) {
    int64_t maskable = 0;
    for (const EntryPoint *entry = entries->at; entry < entries->at + entries->count; entry++) {
        if (!entry->is_enabled) {
            continue;
        }
        if (entry_is_handler(program, entry) && entry->vector->is_maskable) {
            maskable = larger(maskable, entry->depth);
        } else {
            entries->depth += entry->depth;
        }
        entries->may_go_deeper |= entry->may_go_deeper;
    }
    entries->depth += maskable;
}

EntryPoints find_entry_points(Stacks *stacks, NodeId start) {
    FlowGraph *graph = stacks->search.graph;
    Program *program = graph->program;
    const Console *console = program->hardware.console;
    const InterruptVector *reset = console ? console->vectors : NULL;
    EntryPoints entries = {0};
    start = is_node(start) || graph->nodes.count == FIRST_NODE ? start : FIRST_NODE;
    if (console && !reset && is_node(start)) {
        entries.at[entries.count++] = measure_entry(stacks, NULL, start, false);
    }
    NodeId first = NO_NODE;
    bool unmasks = false;
    for (const InterruptVector *vector = reset;
         vector && vector->name && entries.count < MOST_ENTRY_POINTS; vector++) {
        const Symbol *label = vector_label(program, vector);
        const NodeId node = label ? flow_node_at_item(graph, label->item) : NO_NODE;
        if (!is_node(node) || node == first || (flow_node(graph, node)->flags & NODE_IN_DATA)) {
            continue;
        }
        EntryPoint *entry = &entries.at[entries.count++];
        *entry = measure_entry(stacks, vector, node, vector != reset);
        entry->is_enabled = !vector->is_maskable || unmasks;
        if (!vector->is_maskable) {
            unmasks |= (stacks->uses[node].traits & STACK_UNMASKS) != 0;
        }
        first = vector == reset ? node : first;
    }
    add_up(program, &entries);
    return entries;
}
