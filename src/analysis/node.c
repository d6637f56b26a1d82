/* What one node of the flow graph works on, and what it does to the stack. */
#include "analysis/flow.h"
#include "analysis/widths/widths.h"

static CpuState stated_cpu_state(const FlowGraph *graph, const Node *node) {
    const Item *item = &graph->program->items.at[node->item];
    return item_is_instruction(item) ? item_state(graph->program, item)
                                     : cpu_initial_state(node->block->instructions->cpu);
}

CpuState node_cpu_state(const FlowGraph *graph, const Node *node) {
    CpuState state = stated_cpu_state(graph, node);
    if (node->block->instructions->has_widths && graph->is_built) {
        apply_proved_widths(graph->program->flow, (NodeId)(node - graph->nodes.at), &state);
    }
    return state;
}

int64_t node_field(const FlowGraph *graph, const Node *node, unsigned field) {
    int64_t values[MAX_OPERANDS];
    const Form *form = node->form;
    form_decode(form, node_bytes(graph, node), node->address, values);
    if (form->fields[field] == FIELD_DIRECT) {
        return (values[field] + stated_cpu_state(graph, node).direct_page) & IN_BANK;
    }
    return form->bank == BANK_DATA
               ? values[field] + form_bank_start(form, node->address, stated_cpu_state(graph, node))
               : values[field];
}

Width node_width(const FlowGraph *graph, const Node *node) {
    const OpcodeEffect *effect = node_effect(graph, node);
    const Locations both = effect->target.location | effect->source.location;
    const Locations decisive =
        effect->target.location & ~(Locations)LOCATION_MEMORY ? effect->target.location : both;
    if (effect->source.location == LOCATION_IMMEDIATE && node->form->field_count == 1) {
        return node->form->size > 2 ? WIDTH_16 : WIDTH_8;
    }
    if ((both & LOCATION_DIRECT_PAGE) || decisive == (LOCATION_Y | LOCATION_A) ||
        (effect->operation == TRIAS_SAVE && both == LOCATION_MEMORY)) {
        return WIDTH_16;
    }
    if (decisive & (LOCATION_X | LOCATION_Y)) {
        return node_cpu_state(graph, node).index;
    }
    return decisive & (LOCATION_A | LOCATION_MEMORY) ? node_cpu_state(graph, node).accumulator
                                                     : WIDTH_8;
}

int node_pushes(const FlowGraph *graph, const Node *node) {
    const OpcodeEffect *effect = node_effect(graph, node);
    if (effect->operation == TRIAS_SAVE || effect->operation == TRIAS_RESTORE) {
        const int bytes = node_width(graph, node) == WIDTH_16 ? 2 : 1;
        return effect->operation == TRIAS_SAVE ? bytes : -bytes;
    }
    const uint16_t traits = node->form->row.traits;
    return ((traits & TRIAS_PUSH) != 0) - ((traits & TRIAS_PULL) != 0);
}

int node_address_bytes(const Node *node) {
    return RETURN_ADDRESS_BYTES + ((node->form->row.traits & TRIAS_FAR) != 0);
}

int node_stack_change(const FlowGraph *graph, const Node *node) {
    const uint16_t traits = node->form->row.traits;
    if (node->kind == NODE_JUMP && (traits & TRIAS_RETURN)) {
        return node_pushes(graph, node) - node_address_bytes(node);
    }
    return node->kind == NODE_PLAIN && (traits & (TRIAS_PUSH | TRIAS_PULL))
               ? node_pushes(graph, node)
               : 0;
}
