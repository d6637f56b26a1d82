/* Builds the flow graph in two sweeps. The first gives each instruction of the source a node, and
 * files it under its place in the image. The second connects the nodes in turn. A way that leads
 * into data, or into the middle of an instruction, adds a node at the end, which the same sweep
 * then reaches. */
#include "analysis/flow.h"

#include "program/prefetch.h"
#include "program/values.h"

static NodeKind kind_of(const Form *form) {
    const uint16_t traits = form ? form->row.traits : 0;
    if (!(traits & (TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL | TRIAS_RETURN | TRIAS_HALT))) {
        return form ? NODE_PLAIN : NODE_INVALID;
    }
    if (traits & (TRIAS_RETURN | TRIAS_HALT)) {
        return traits & TRIAS_RETURN ? NODE_RETURN : NODE_HALT;
    }
    return traits & TRIAS_CALL ? NODE_CALL : traits & TRIAS_JUMP ? NODE_JUMP : NODE_BRANCH;
}

/* The bytes decide. Only the length of an immediate that has two is taken from the source. */
static const Form *decode(const Program *program, const Block *block, const Item *item,
                          int64_t address) {
    const uint8_t opcode = program->image.bytes[code_offset(block, address)];
    const Form *form = item_writes(item) ? block->instructions->by_opcode[opcode] : NULL;
    if (form && form->size != item->size && item_is_instruction(item) && item->address == address) {
        const Form *written = item_form(program, item);
        form = !written->is_far && written->row.opcode == opcode ? written : form;
    }
    const int64_t last = form ? address + form->size - 1 : address;
    const bool fits =
        block_holds(block, last) && code_offset(block, last) < (int64_t)program->image.size;
    return fits ? form : NULL;
}

/* NULL outside the image. */
static NodeId *slot_at(FlowGraph *graph, const Block *block, int64_t address) {
    const int64_t offset = code_offset(block, address);
    if (offset < 0 || offset >= (int64_t)graph->program->image.size) {
        return NULL;
    }
    NodeId **page = &graph->by_offset[(size_t)offset / PAGE_BYTES];
    if (!*page) {
        *page = ARENA_ARRAY(&graph->program->arena, NodeId, PAGE_BYTES);
    }
    return &(*page)[(size_t)offset % PAGE_BYTES];
}

static NodeId add_node(FlowGraph *graph, const Block *block, uint32_t item, int64_t address,
                       uint8_t flags) {
    const Program *program = graph->program;
    const Form *form = decode(program, block, &program->items.at[item], address);
    *VECTOR_PUSH(program->memory, graph->nodes) = (Node){.form = form,
                                                         .block = block,
                                                         .item = item,
                                                         .address = (uint32_t)address,
                                                         .kind = (uint8_t)kind_of(form),
                                                         .flags = flags};
    return graph->nodes.count - 1;
}

static void add_written(FlowGraph *graph, const Block *block, uint32_t item, int64_t address,
                        uint8_t flags) {
    NodeId *slot = slot_at(graph, block, address);
    if (slot) {
        *slot = add_node(graph, block, item, address, flags);
    }
}

/* For the next instruction. What follows a call's arguments is where the routine returns to. */
static uint8_t flags_after(const FlowGraph *graph, const Item *item) {
    const bool is_routine = item->kind == ITEM_LABEL && (item->symbol->flags & SYMBOL_ROUTINE);
    if (is_routine || (item->size > 0 && VECTOR_LAST(graph->nodes).kind == NODE_CALL)) {
        return NODE_LEADER | NODE_ENTRY | (is_routine ? NODE_PROCEDURE : 0);
    }
    return item->kind == ITEM_CONSTANT ? 0 : NODE_LEADER;
}

static void add_instructions(FlowGraph *graph, const Block *block) {
    const Program *program = graph->program;
    uint8_t flags = NODE_LEADER;
    for (uint32_t i = block->first; i < block->end; i++) {
        const Item *item = &program->items.at[i];
        prefetch_after_item(program, i);
        if (!item_is_instruction(item)) {
            flags |= flags_after(graph, item);
            continue;
        }
        add_written(graph, block, i, item->address, flags);
        flags = 0;
        const Form *form = item_form(program, item);
        if (form->is_far) {
            const Form *jump = block->instructions->by_opcode[form->jump_opcode];
            add_written(graph, block, i, item->address + item->size - jump->size, 0);
        }
    }
}

/* Once the graph is built, it only finds nodes. */
static NodeId node_in(FlowGraph *graph, const Block *block, int64_t address) {
    if (graph->is_built) {
        return flow_node_at_offset(graph, code_offset(block, address));
    }
    NodeId *slot = slot_at(graph, block, address);
    if (slot && !*slot) {
        const uint32_t item = block_item_at(graph->program, block, address);
        *slot = add_node(graph, block, item, address, NODE_IN_DATA | NODE_LEADER);
    }
    return slot ? *slot : DEAD_END_NO_CODE;
}

static NodeId node_by_address(FlowGraph *graph, const Block *own, int64_t from, int64_t address) {
    bool is_ambiguous = false;
    const Block *block = code_map_find(&graph->code, own, from, address, &is_ambiguous);
    const Hardware *hardware = &graph->program->hardware;
    if (!block && own->instructions->has_banks && hardware_is_wired(hardware)) {
        const int64_t mirrored = rom_offset_of(hardware->board->ranges, address);
        return flow_node_at_offset(graph, mirrored < 0 ? -1 : mirrored - hardware->image_offset);
    }
    if (!block) {
        return is_ambiguous ? DEAD_END_BANKS : DEAD_END_NO_CODE;
    }
    return node_in(graph, block, address);
}

/* The block with the bytes at an item's address: a later one,
 * if the source went elsewhere first. */
static const Block *block_at_item(const Program *program, const Block *block, uint32_t item) {
    while (program->items.at[item].address == block->address + block->size && block->next &&
           block->next->kind == BLOCK_FOLLOWS) {
        block = block->next;
        program->log->work++;
    }
    return block;
}

static NodeId node_at_item_of(FlowGraph *graph, const Block *block, uint32_t item) {
    const int64_t address = graph->program->items.at[item].address;
    return node_by_address(graph, block_at_item(graph->program, block, item), address, address);
}

NodeId flow_node_at_item(FlowGraph *graph, uint32_t item) {
    return node_at_item_of(graph, program_block_of(graph->program, item), item);
}

NodeId flow_node_at_offset(const FlowGraph *graph, int64_t offset) {
    const bool is_inside = offset >= 0 && offset < (int64_t)graph->program->image.size;
    const NodeId *page = is_inside ? graph->by_offset[offset / PAGE_BYTES] : NULL;
    return page && page[offset % PAGE_BYTES] ? page[offset % PAGE_BYTES] : DEAD_END_NO_CODE;
}

/* The label in its operand, if that lies in another block. A branch cannot leave its bank. */
static const Symbol *distant_label(Program *program, const Node *node) {
    if (node->kind == NODE_BRANCH || (node->flags & NODE_IN_DATA)) {
        return NULL;
    }
    const Symbol *label = operand_label(program, node->item, node->form->field_count - 1U);
    const bool is_near =
        label && label->item >= node->block->first && label->item < node->block->end;
    return is_near ? NULL : label;
}

/* The label says which bank or overlay is meant. */
static NodeId find_target(FlowGraph *graph, Node node) {
    if (node.form->row.traits & TRIAS_COMPUTED) {
        return DEAD_END_COMPUTED;
    }
    const int64_t address = form_target(node.form, node_bytes(graph, &node), node.address);
    const Symbol *label = distant_label(graph->program, &node);
    if (label) {
        const Block *block = block_at_item(
            graph->program, program_block_of(graph->program, label->item), label->item);
        /* A label's bank may be a mirror of the one that the instruction reaches. */
        const bool is_mirrored = (label->value.number - address) % MEMORY_SIZE == 0;
        const int64_t meant = is_mirrored ? label->value.number : address;
        if (block_may_hold_code(block) && (is_mirrored || block_holds(block, meant))) {
            return node_by_address(graph, block, meant, meant);
        }
    }
    return node_by_address(graph, node.block, node.address, address);
}

/* Whether the instructions that run straight into a return leave something on the stack for it. */
static bool returns_to_pushed_address(const FlowGraph *graph, NodeId id) {
    int pushes = node_pushes(graph, flow_node(graph, id));
    for (; node_runs_straight_on(graph, id - 1); id--) {
        const Node *before = flow_node(graph, id - 1);
        if (before->form->row.traits & (TRIAS_PUSH | TRIAS_PULL)) {
            pushes += node_pushes(graph, before);
        }
        if (pushes >= RETURN_ADDRESS_BYTES) {
            return true;
        }
    }
    return false;
}

static NodeId find_next(FlowGraph *graph, NodeId id) {
    const Node node = graph->nodes.at[id];
    const uint32_t address = node.address + node.form->size;
    const Node *after = id + 1 < graph->nodes.count ? flow_node(graph, id + 1) : NULL;
    if (after && after->block == node.block && after->address == address &&
        !(after->flags & NODE_IN_DATA)) {
        return id + 1;
    }
    bool is_ambiguous = false;
    const Block *block =
        code_map_find(&graph->code, node.block, node.address, address, &is_ambiguous);
    /* What lies after a section is there by chance. */
    if (!block || (block->segment != node.block->segment &&
                   (block->segment->section || node.block->segment->section))) {
        return DEAD_END_RUNS_OFF;
    }
    const Item *items = graph->program->items.at;
    if (node.kind == NODE_CALL && item_is_instruction(&items[node.item]) &&
        !item_is_instruction(&items[block_item_at(graph->program, block, address)])) {
        return DEAD_END_INLINE_DATA;
    }
    const NodeId next = node_in(graph, block, address);
    return is_node(next) ? next : DEAD_END_RUNS_OFF;
}

static void add_flags(FlowGraph *graph, NodeId id, uint8_t flags) {
    if (is_node(id)) {
        graph->nodes.at[id].flags |= flags;
    }
}

static void mark_target(FlowGraph *graph, const Node *from, NodeId target) {
    add_flags(graph, target, NODE_LEADER);
    if (from->kind == NODE_CALL) {
        add_flags(graph, target, NODE_ENTRY | (from->flags & NODE_IN_DATA ? 0 : NODE_CALLED));
    }
}

/* Finding a way may move the nodes, so these work on a copy. */
static void connect_target(FlowGraph *graph, NodeId id) {
    const Node node = graph->nodes.at[id];
    const NodeId target = find_target(graph, node);
    graph->nodes.at[id].target = target;
    mark_target(graph, &node, target);
}

static void connect_next(FlowGraph *graph, NodeId id) {
    const NodeId next = find_next(graph, id);
    graph->nodes.at[id].next = next;
    if (next != id + 1) {
        add_flags(graph, next, NODE_LEADER);
    }
    const Form *form = flow_node(graph, next)->form;
    if ((flow_node(graph, id)->form->row.traits & TRIAS_PREFIX) && form &&
        (form->row.traits & TRIAS_PREFIXABLE)) {
        add_flags(graph, next, NODE_PREFIXED);
    }
}

static void connect_node(FlowGraph *graph, NodeId id) {
    const NodeKind kind = flow_node(graph, id)->kind;
    if (kind == NODE_CHOICE) {
        return;
    }
    if ((kind == NODE_BRANCH || kind == NODE_JUMP || kind == NODE_CALL) &&
        flow_node(graph, id)->target == NO_NODE) {
        connect_target(graph, id);
    }
    if (kind == NODE_RETURN) {
        graph->nodes.at[id].target =
            returns_to_pushed_address(graph, id) ? DEAD_END_COMPUTED : NO_NODE;
    } else if (kind != NODE_JUMP && kind != NODE_INVALID) {
        connect_next(graph, id);
    }
}

/* The computed jump, call or return that the code from an item on runs into, or NO_NODE. */
static NodeId next_computed(FlowGraph *graph, uint32_t item) {
    const Program *program = graph->program;
    const Block *block = program_block_of(program, item);
    for (; item < block->end; item++) {
        const Item *at = &program->items.at[item];
        spend_work(program->log, item_place(at), 1);
        if (at->size == 0) {
            continue;
        }
        const uint16_t traits =
            item_is_instruction(at) ? item_form(program, at)->row.traits : TRIAS_JUMP;
        if (traits & (TRIAS_COMPUTED | TRIAS_RETURN)) {
            return flow_node_at_item(graph, item);
        }
        if (traits & TRIAS_JUMP) {
            break;
        }
    }
    return NO_NODE;
}

static void add_stated_target(FlowGraph *graph, NodeId id, Value address) {
    Program *program = graph->program;
    const Node node = graph->nodes.at[id];
    const Block *block = address.item ? program_block_of(program, address.item - 1) : node.block;
    NodeId target =
        node_by_address(graph, block, address.item ? address.number : node.address, address.number);
    mark_target(graph, &node, target);
    add_flags(graph, target, NODE_ENTRY);
    if (node.target != NO_NODE) {
        *VECTOR_PUSH(program->memory, graph->nodes) = (Node){.block = node.block,
                                                             .item = node.item,
                                                             .address = node.address,
                                                             .target = node.target,
                                                             .next = target,
                                                             .kind = NODE_CHOICE,
                                                             .flags = NODE_LEADER};
        target = graph->nodes.count - 1;
    }
    graph->nodes.at[id].target = target;
    graph->nodes.at[id].kind = node.kind == NODE_RETURN ? NODE_JUMP : node.kind;
}

static uint32_t count_addresses(Value value) {
    return !value_known(value) ? 0 : value.type == VALUE_LIST ? value.list->count : 1;
}

static Value address_at(Value value, uint32_t index) {
    return value.type == VALUE_LIST ? list_element(value, index) : value;
}

static void connect_stated_targets(FlowGraph *graph, StatedTargets *stated) {
    const NodeId id = next_computed(graph, stated->item);
    stated->has_jump = flow_node(graph, id)->form != NULL;
    const Value value = evaluate(graph->program, stated->address);
    for (uint32_t i = 0; stated->has_jump && i < count_addresses(value); i++) {
        const Value address = address_at(value, i);
        spend_work(graph->program->log, stated->place, 8);
        if (value_known(address) && address.type == VALUE_NUMBER) {
            add_stated_target(graph, id, address);
        }
    }
}

/* Code whose address is taken may be reached through a pointer. */
static void mark_taken_addresses(FlowGraph *graph) {
    Program *program = graph->program;
    const ReferenceSpan uses = references_of_items(program, 0, program->items.count);
    for (const Reference *use = uses.first; use != uses.end; use++) {
        const Symbol *label = use->kind == REFERENCE_ADDRESS ? reference_label(program, use) : NULL;
        const Block *block = label ? program_block_of(program, label->item) : NULL;
        if (block && block_may_hold_code(block)) {
            add_flags(graph, node_at_item_of(graph, block, label->item), NODE_ENTRY | NODE_LEADER);
        }
    }
}

static FlowGraph *graph_of(Program *program) {
    if (!program->flow) {
        program->flow = ARENA_NEW(&program->arena, FlowGraph);
        *program->flow = (FlowGraph){.program = program, .code = {.program = program}};
    }
    return program->flow;
}

void flow_add_start(Program *program, uint32_t mark) {
    FlowGraph *graph = graph_of(program);
    *VECTOR_PUSH(program->memory, graph->starts) = mark;
}

static void check_targets(Program *program, Place place, const void *data) {
    const StatedTargets *stated = &program->flow->targets.at[*(const uint32_t *)data];
    if (program_block_of(program, stated->item)->is_dropped) {
        return;
    }
    const Value value = evaluate_or_report(program, stated->address, place.origin);
    bool is_address = !value_known(value) || count_addresses(value) > 0;
    for (uint32_t i = 0; i < count_addresses(value); i++) {
        is_address &= address_at(value, i).type == VALUE_NUMBER;
    }
    const bool is_first = stated == program->flow->targets.at || stated[-1].item != stated->item;
    if (!is_address) {
        report_error(program->log, expr_place(stated->address, place.origin), "timing",
                     "a target must be an address, or a list of one or more");
    } else if (is_first && flow_is_reliable(program) && flow_graph(program) && !stated->has_jump) {
        report_error(program->log, place, "timing",
                     "the code after this reaches no indirect jump or call, and no return");
    }
}

void flow_add_targets(Program *program, Place place, const Expr *address) {
    FlowGraph *graph = graph_of(program);
    const uint32_t index = graph->targets.count;
    *VECTOR_PUSH(program->memory, graph->targets) =
        (StatedTargets){.place = place, .item = program->items.count - 1, .address = address};
    program_add_check(program, place, check_targets,
                      arena_copy(&program->arena, &index, sizeof index));
}

/* With some for code in data. */
static uint32_t expected_nodes(const Program *program) {
    return program->instruction_count + program->instruction_count / 8;
}

FlowGraph *flow_graph(Program *program) {
    FlowGraph *graph = graph_of(program);
    if (graph->is_built) {
        return graph;
    }
    graph->by_offset = ARENA_ARRAY(&program->arena, NodeId *, program->image.size / PAGE_BYTES + 1);
    VECTOR_RESERVE(program->memory, graph->nodes, FIRST_NODE + expected_nodes(program));
    while (graph->nodes.count < FIRST_NODE) {
        *VECTOR_PUSH(program->memory, graph->nodes) = (Node){.kind = NODE_INVALID};
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (block_may_hold_code(program->blocks.at[i])) {
            add_instructions(graph, program->blocks.at[i]);
        }
    }
    for (uint32_t i = 0; i < graph->starts.count; i++) {
        add_flags(graph, flow_node_at_item(graph, graph->starts.at[i]), NODE_LEADER);
    }
    for (uint32_t i = 0; i < graph->targets.count; i++) {
        if (block_may_hold_code(program_block_of(program, graph->targets.at[i].item))) {
            connect_stated_targets(graph, &graph->targets.at[i]);
        }
    }
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        connect_node(graph, id);
    }
    graph->is_built = true;
    mark_taken_addresses(graph);
    return graph;
}

bool flow_is_reliable(const Program *program) {
    static const char *const harmless[] = {"timing", "assertion", "user-error"};
    for (uint32_t i = 0; program->log->error_count && i < program->log->messages.count; i++) {
        const Message *message = program->log->messages.at[i];
        bool is_harmless = !message->is_error;
        for (size_t j = 0; j < COUNT_OF(harmless); j++) {
            is_harmless |= strcmp(message->name, harmless[j]) == 0;
        }
        if (!is_harmless) {
            return false;
        }
    }
    return true;
}

/* A counting sort of the edges by where they lead. */
static void find_predecessors(FlowGraph *graph) {
    const uint32_t count = graph->nodes.count;
    uint32_t *starts = ARENA_ARRAY(&graph->program->arena, uint32_t, count + 1);
    for (NodeId id = FIRST_NODE; id < count; id++) {
        starts[graph->nodes.at[id].target] += is_node(graph->nodes.at[id].target);
        starts[graph->nodes.at[id].next] += is_node(graph->nodes.at[id].next);
    }
    for (NodeId id = 1; id <= count; id++) {
        starts[id] += starts[id - 1];
    }
    graph->predecessor_starts = starts;
    graph->predecessors = ARENA_ARRAY(&graph->program->arena, NodeId, starts[count] + 1);
    for (NodeId id = count; id-- > FIRST_NODE;) {
        const NodeId ways[] = {graph->nodes.at[id].target, graph->nodes.at[id].next};
        for (size_t i = 0; i < COUNT_OF(ways); i++) {
            if (is_node(ways[i])) {
                graph->predecessors[--starts[ways[i]]] = id;
            }
        }
    }
}

NodeSpan flow_predecessors(FlowGraph *graph, NodeId id) {
    if (!graph->predecessors) {
        find_predecessors(graph);
    }
    return (NodeSpan){graph->predecessors + graph->predecessor_starts[id],
                      graph->predecessors + graph->predecessor_starts[id + 1]};
}
