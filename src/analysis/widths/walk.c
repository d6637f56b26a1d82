/* Follows every path through the flow graph with the registers' widths.
 *
 * A path carries the widths, the mode, and what its routine has pushed, so that a `plp` finds what
 * its `php` saw. Paths are never merged: one ends where another has been in the same state. A
 * routine is walked once for each set of widths that it is called with. That is an activation; it
 * collects its callers and its exits, and each caller goes on after each exit.
 *
 * Paths start at the console's vectors, and then at whatever code none has reached. */
#include "analysis/known.h"
#include "analysis/widths/path.h"
#include "source/memo.h"
#include "support/limits.h"

typedef struct RoutineExit {
    Widths widths;
    NodeId node; /* a return that takes the caller's address; else NO_NODE */
} RoutineExit;

/* Most routines have few callers and exits, so these are lists in the walk's arena. */
typedef struct CallerLink {
    WidthPath path; /* still at its call */
    struct CallerLink *next;
} CallerLink;

typedef struct ExitLink {
    RoutineExit exit;
    struct ExitLink *next;
} ExitLink;

typedef struct Activation {
    NodeId entry;
    Widths widths; /* there */
    bool is_root;  /* nothing known leads to it */
    CallerLink *callers;
    CallerLink **callers_end;
    ExitLink *exits;
} Activation;

/* What the source states at a node. */
typedef struct NodeStatements {
    const WidthStatement *routine;
    uint8_t widths[WIDTH_REGISTERS];
} NodeStatements;

typedef struct StateEntry {
    PathState key;
    void *value;
    struct StateEntry *next; /* at the same node */
} StateEntry;

/* From a PathState to a pointer. Most nodes see only a few states, which need no hashing. */
typedef struct StateTable {
    StateEntry **firsts; /* by node */
    Memo *others;
} StateTable;

typedef struct WidthWalk {
    FlowGraph *graph;
    Program *program;
    WidthProof *proof;
    Arena arena;
    NodeStatements *statements; /* by node; NULL if there are none */
    StateTable
        states; /* those visited; and for one without an activation, the one that it starts */
    VECTOR(WidthPath) pending;
    int64_t steps_left;
    bool skips_impossible;
} WidthWalk;

static const Widths unknown_widths = {{WIDTH_UNKNOWN, WIDTH_UNKNOWN}, MODE_UNKNOWN};

static NodeStatements statements_at(const WidthWalk *walk, NodeId id) {
    return walk->statements ? walk->statements[id] : (NodeStatements){0};
}

static void add_flaw(WidthWalk *walk, const Activation *activation, Flaw flaw) {
    flaw.entry = activation->entry;
    flaw.entered = activation->widths;
    uint8_t *recorded = &walk->proof->arrivals[flaw.node].flaws;
    if (!(*recorded >> flaw.kind & 1)) {
        *recorded |= (uint8_t)(1 << flaw.kind);
        *VECTOR_PUSH(walk->program->memory, walk->proof->flaws) = flaw;
    }
}

/* Records a flaw unless the register has the wanted width. The path then goes on as if it had, so
 * that one mistake gives one message. */
static void require_width(WidthWalk *walk, WidthPath *path, Flaw flaw, Width wanted) {
    flaw.found = path->state.widths.of[flaw.which];
    flaw.cause = path->causes[flaw.which];
    flaw.is_in_emulation = path->state.widths.mode == MODE_EMULATION;
    if (!wanted || flaw.found == wanted) {
        return;
    }
    if (flaw.found) {
        add_flaw(walk, path->state.activation, flaw);
    } else if (flaw.kind == FLAW_WRONG_WIDTH && walk->program->rules.states_widths) {
        flaw.kind = FLAW_UNKNOWN_WIDTH;
        add_flaw(walk, path->state.activation, flaw);
    }
    path_set_width(path, flaw.which, wanted, flaw.node);
    path->state.widths.mode = wanted == WIDTH_16 ? MODE_NATIVE : path->state.widths.mode;
}

static void require_immediate(WidthWalk *walk, WidthPath *path, const Form *form) {
    if (form->wide || (form->fields[0] == FIELD_WORD && !(form->row.traits & TRIAS_PUSH))) {
        const Flaw flaw = {.kind = FLAW_WRONG_WIDTH,
                           .node = path->state.node,
                           .which = form->extra_cycles[TRIAS_WIDE_A] ? REGISTER_ACCUMULATOR
                                                                     : REGISTER_INDEX};
        require_width(walk, path, flaw, form->wide ? WIDTH_8 : WIDTH_16);
    }
}

static void require_entry(WidthWalk *walk, WidthPath *path, const WidthStatement *statement) {
    Flaw flaw = {.kind = FLAW_ENTRY_WIDTH, .node = path->state.node, .statement = statement};
    require_width(walk, path, flaw, statement->accumulator);
    flaw.which = REGISTER_INDEX;
    require_width(walk, path, flaw, statement->index);
}

/* ---- Calls and returns ---- */

static void **state_slot(WidthWalk *walk, const PathState *key) {
    enum {
        MOST_LISTED = 12
    };
    StateEntry **link = &walk->states.firsts[key->node];
    for (int listed = 0; listed < MOST_LISTED; listed++, link = &(*link)->next) {
        if (!*link) {
            *link = ARENA_NEW(&walk->arena, StateEntry);
            memcpy(&(*link)->key, key, sizeof *key);
        }
        if (memcmp(&(*link)->key, key, sizeof *key) == 0) {
            return &(*link)->value;
        }
    }
    return memo_slot(&walk->arena, &walk->states.others, (Text){(const char *)key, sizeof *key});
}

/* False if another path has been there in this state. */
static bool is_first_visit(WidthWalk *walk, PathState *state) {
    state->carry = CARRY_UNKNOWN;
    void **slot = state_slot(walk, state);
    const bool is_first = *slot == NULL;
    *slot = walk;
    return is_first;
}

static void go_to(WidthWalk *walk, WidthPath path, NodeId id) {
    path.state.node = id;
    if (id != NO_NODE && is_first_visit(walk, &path.state)) {
        *VECTOR_PUSH(walk->program->memory, walk->pending) = path;
    }
}

static bool is_far(const Node *node) {
    return node->form->row.traits & TRIAS_FAR;
}

/* A near call after pushing the program bank is a far one. */
static bool has_pushed_bank(const PathState *state) {
    return state->depth > 0 && state->stack[state->depth - 1] == PUSHED_PROGRAM_BANK;
}

static void pair_with_return(WidthWalk *walk, PathState *caller, NodeId exit) {
    enum {
        UNMIRRORED_BANK = 0x3F0000 /* the bits in which no two mirrors differ */
    };
    const Node *call = flow_node(walk->graph, caller->node);
    const Node *back = flow_node(walk->graph, exit);
    const WidthStatement *statement = statements_at(walk, call->target).routine;
    Flaw flaw = {.kind = FLAW_REACH, .node = caller->node, .other = exit};
    if (is_far(back) && !is_far(call) && has_pushed_bank(caller)) {
        path_pull(caller);
    } else if (is_far(back) != is_far(call) && !(statement && statement->reach)) {
        add_flaw(walk, caller->activation, flaw);
    } else if (!is_far(back) && !is_far(call) &&
               (back->address ^ call->address) & UNMIRRORED_BANK) {
        flaw.kind = FLAW_RETURN_BANK;
        add_flaw(walk, caller->activation, flaw);
    }
}

static void resume(WidthWalk *walk, WidthPath caller, RoutineExit exit) {
    const NodeId call = caller.state.node;
    walk->steps_left--;
    if (exit.node) {
        pair_with_return(walk, &caller.state, exit.node);
    }
    for (unsigned i = 0; i < WIDTH_REGISTERS; i++) {
        path_set_width(&caller, i, exit.widths.of[i], call);
    }
    caller.state.widths.mode = exit.widths.mode;
    go_to(walk, caller, flow_node(walk->graph, call)->next);
}

static void add_exit(WidthWalk *walk, Activation *activation, RoutineExit exit) {
    ExitLink **link = &activation->exits;
    for (; *link; link = &(*link)->next) {
        const RoutineExit *known = &(*link)->exit;
        walk->steps_left--;
        if (known->node == exit.node && memcmp(&known->widths, &exit.widths, sizeof(Widths)) == 0) {
            return;
        }
    }
    *link = ARENA_NEW(&walk->arena, ExitLink);
    (*link)->exit = exit;
    for (const CallerLink *caller = activation->callers; caller; caller = caller->next) {
        resume(walk, caller->path, exit);
    }
}

/* Finds or starts the activation that a path enters. */
static Activation *activate(WidthWalk *walk, WidthPath path, NodeId entry, bool is_root) {
    const PathState key = {.node = entry, .widths = path.state.widths, .depth = is_root};
    void **slot = state_slot(walk, &key);
    if (!*slot) {
        Activation *activation = *slot = ARENA_NEW(&walk->arena, Activation);
        *activation = (Activation){.entry = entry,
                                   .widths = key.widths,
                                   .is_root = is_root,
                                   .callers_end = &activation->callers};
        path.state = (PathState){.activation = activation, .widths = key.widths};
        go_to(walk, path, entry);
    }
    return *slot;
}

static void start_handler(WidthWalk *walk, NodeId entry) {
    for (unsigned both = 0; both < 4; both++) {
        const WidthPath path = {
            .state.widths.of = {both & 1 ? WIDTH_16 : WIDTH_8, both & 2 ? WIDTH_16 : WIDTH_8},
            .causes = {{entry, true}, {entry, true}}};
        activate(walk, path, entry, false);
    }
}

static void follow_call(WidthWalk *walk, WidthPath path, const Node *node) {
    if (node_effect(walk->graph, node)->operation == TRIAS_SAVE) {
        go_to(walk, path, node->next); /* a software interrupt restores the flags */
        return;
    }
    const WidthStatement *statement = statements_at(walk, node->target).routine;
    if (statement) {
        require_entry(walk, &path, statement);
    }
    if (statement && statement->reach && (statement->reach == REACH_FAR) != is_far(node) &&
        (is_far(node) || !has_pushed_bank(&path.state))) {
        add_flaw(walk, path.state.activation,
                 (Flaw){.kind = FLAW_REACH, .node = path.state.node, .statement = statement});
    }
    Activation *callee = activate(walk, path, node->target, false);
    CallerLink *caller = *callee->callers_end = ARENA_NEW(&walk->arena, CallerLink);
    caller->path = path;
    callee->callers_end = &caller->next;
    for (const ExitLink *link = callee->exits; link; link = link->next) {
        resume(walk, path, link->exit);
    }
}

/* With more on the stack than it came with, a return is a jump to anywhere; with less, it does not
 * come back to this caller. */
static void follow_return(WidthWalk *walk, WidthPath *path, const Node *node) {
    PathState *state = &path->state;
    Activation *activation = state->activation;
    const WidthStatement *statement = statements_at(walk, activation->entry).routine;
    if (is_node(node->target)) { /* the source has said where to */
        for (int i = node_address_bytes(node); i > 0; i--) {
            path_pull(state);
        }
        go_to(walk, *path, node->target);
    } else if (node_effect(walk->graph, node)->operation == TRIAS_RESTORE) {
        if (activation->is_root && state->depth == 0 && !state->has_lost_entry) {
            start_handler(walk, activation->entry);
        }
    } else if (state->depth > 0) {
        add_exit(walk, activation, (RoutineExit){unknown_widths, NO_NODE});
    } else if (state->has_lost_entry) {
        add_exit(walk, activation, (RoutineExit){state->widths, NO_NODE});
    } else if (state->depth == 0) {
        if (statement && statement->reach && (statement->reach == REACH_FAR) != is_far(node)) {
            add_flaw(walk, activation,
                     (Flaw){.kind = FLAW_REACH, .node = state->node, .statement = statement});
        }
        add_exit(walk, activation, (RoutineExit){state->widths, state->node});
    }
}

/* ---- Paths ---- */

static bool can_follow(const FlowGraph *graph, NodeId id) {
    const Node *node = flow_node(graph, id);
    return is_node(id) && node->kind != NODE_INVALID && !(node->flags & NODE_IN_DATA) &&
           node->block->instructions->has_widths;
}

static void arrive(WidthWalk *walk, WidthPath *path) {
    const NodeId id = path->state.node;
    const NodeStatements stated = statements_at(walk, id);
    Widths *widths = &path->state.widths;
    Arrivals *arrivals = &walk->proof->arrivals[id];
    if (stated.routine) {
        require_entry(walk, path, stated.routine);
    }
    for (unsigned i = 0; i < WIDTH_REGISTERS; i++) {
        if (widths->of[i] == WIDTH_UNKNOWN) {
            path_set_width(path, i, stated.widths[i], id);
        }
        arrivals->widths[i] |= (uint8_t)(1 << widths->of[i]);
    }
    arrivals->modes |= (uint8_t)(1 << widths->mode);
}

static bool may_go(WidthWalk *walk, NodeId id, const Node *node, bool to_target) {
    return node->kind != NODE_BRANCH || !walk->skips_impossible ||
           way_is_possible(walk->graph, id, to_target);
}

/* Only a reset ends it. */
static bool stops_for_good(const FlowGraph *graph, const Node *node) {
    return node->kind == NODE_HALT && node_effect(graph, node)->writes & FLAG_EMULATION;
}

/* Runs one node. Returns the one that the path runs on into, or NO_NODE. */
static NodeId step(WidthWalk *walk, WidthPath *path) {
    const NodeId id = path->state.node;
    const Node *node = flow_node(walk->graph, id);
    if (!can_follow(walk->graph, id)) {
        add_exit(walk, path->state.activation, (RoutineExit){unknown_widths, NO_NODE});
        return NO_NODE;
    }
    arrive(walk, path);
    if (node->kind == NODE_CALL) {
        follow_call(walk, *path, node);
    } else if (node->kind == NODE_RETURN) {
        follow_return(walk, path, node);
    } else if (!stops_for_good(walk->graph, node)) {
        if (node->kind == NODE_PLAIN) {
            require_immediate(walk, path, node->form);
            path_execute(walk->graph, path, node);
        } else if (may_go(walk, id, node, true)) {
            go_to(walk, *path, node->target);
        }
        return may_go(walk, id, node, false) ? node->next : NO_NODE;
    }
    return NO_NODE;
}

static void follow_pending(WidthWalk *walk) {
    while (walk->pending.count > 0 && !walk->proof->gave_up_at) {
        WidthPath path = walk->pending.at[--walk->pending.count];
        do {
            if (--walk->steps_left < 0 && is_node(path.state.node)) {
                walk->proof->gave_up_at = path.state.node;
            }
            path.state.node = step(walk, &path);
        } while (path.state.node &&
                 (!(flow_node(walk->graph, path.state.node)->flags & NODE_LEADER) ||
                  is_first_visit(walk, &path.state)));
    }
}

/* ---- Where paths start ---- */

static NodeId node_of_vector(WidthWalk *walk, const InterruptVector *vector) {
    const Program *program = walk->program;
    const Hardware *hardware = &program->hardware;
    const int64_t at =
        rom_offset_of(hardware->board->ranges, vector->address) - hardware->image_offset;
    if (at < 0 || at + 2 > (int64_t)program->image.size) {
        return NO_NODE;
    }
    const int64_t address = (int64_t)load_little_endian(program->image.bytes + at, 2);
    const int64_t offset = rom_offset_of(hardware->board->ranges, address);
    return offset < 0 ? NO_NODE : flow_node_at_offset(walk->graph, offset - hardware->image_offset);
}

/* A vector that is never used often names the reset routine. */
static void start_at_vectors(WidthWalk *walk) {
    const Hardware *hardware = &walk->program->hardware;
    if (!hardware_is_wired(hardware)) {
        return;
    }
    const InterruptVector *reset = hardware->console->vectors;
    for (const InterruptVector *vector = reset; vector->name; vector++) {
        const NodeId entry = node_of_vector(walk, vector);
        if (!is_node(entry) || (vector != reset && entry == node_of_vector(walk, reset))) {
            continue;
        }
        if (vector->is_in_emulation) {
            const WidthPath path = {.state.widths = {{WIDTH_8, WIDTH_8}, MODE_EMULATION},
                                    .causes = {{entry, false}, {entry, false}}};
            activate(walk, path, entry, false);
        } else {
            start_handler(walk, entry);
        }
    }
    follow_pending(walk);
}

static bool is_unreached(const WidthWalk *walk, NodeId id) {
    return !walk->proof->arrivals[id].modes && can_follow(walk->graph, id);
}

static void start_if_unreached(WidthWalk *walk, NodeId id, bool is_root) {
    if (is_unreached(walk, id) && flow_node(walk->graph, id)->form && !walk->proof->gave_up_at) {
        const Program *program = walk->program;
        const CpuState stated =
            item_state(program, &program->items.at[flow_node(walk->graph, id)->item]);
        const Widths widths = {{stated.accumulator, stated.index}, stated.mode};
        const WidthPath path = {.state.widths =
                                    program->rules.states_widths ? widths : unknown_widths,
                                .causes = {{id, false}, {id, false}}};
        activate(walk, path, id, is_root);
        follow_pending(walk);
    }
}

/* A routine should get its widths from its callers, even if they stand after it. Each node that no
 * earlier one leads to is a candidate, and so none leads to a later one: they start last first. */
static void start_at_the_rest(WidthWalk *walk) {
    const FlowGraph *graph = walk->graph;
    Memory *memory = walk->program->memory;
    bool *is_led_to = ARENA_ARRAY(&walk->arena, bool, graph->nodes.count);
    NodeList candidates = {0};
    NodeList targets = {0};
    for (NodeId first = FIRST_NODE; first < graph->nodes.count; first++) {
        if (!is_led_to[first] && is_unreached(walk, first)) {
            *VECTOR_PUSH(memory, candidates) = first;
            *VECTOR_PUSH(memory, targets) = first;
        }
        while (targets.count > 0) {
            NodeId id = targets.at[--targets.count];
            for (; !is_led_to[id] && is_unreached(walk, id); id = flow_node(graph, id)->next) {
                is_led_to[id] = true;
                if (is_node(flow_node(graph, id)->target)) {
                    *VECTOR_PUSH(memory, targets) = flow_node(graph, id)->target;
                }
            }
        }
    }
    while (candidates.count > 0) {
        start_if_unreached(walk, candidates.at[--candidates.count], true);
    }
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        start_if_unreached(walk, id, false); /* as after a call that never returns */
    }
    memory_release(memory, candidates.at);
    memory_release(memory, targets.at);
}

static void file_statements(WidthWalk *walk) {
    const Program *program = walk->program;
    for (uint32_t i = 0; i < program->width_statements.count; i++) {
        const WidthStatement *statement = &program->width_statements.at[i];
        const NodeId id = program_block_of(program, statement->item)->is_dropped
                              ? NO_NODE
                              : flow_node_at_item(walk->graph, statement->item);
        if (!is_node(id)) {
            continue;
        }
        if (!walk->statements) {
            walk->statements = ARENA_ARRAY(&walk->arena, NodeStatements, walk->graph->nodes.count);
        }
        NodeStatements *all = &walk->statements[id];
        const uint8_t widths[] = {statement->accumulator, statement->index};
        all->routine = statement->routine ? statement : all->routine;
        for (unsigned which = 0; which < WIDTH_REGISTERS; which++) {
            all->widths[which] = widths[which] ? widths[which] : all->widths[which];
        }
    }
}

static WidthWalk begin_walk(FlowGraph *graph) {
    Program *program = graph->program;
    WidthWalk walk = {.graph = graph,
                      .program = program,
                      .proof = ARENA_NEW(&program->arena, WidthProof),
                      .arena = {.memory = program->memory},
                      .steps_left =
                          LIMIT_WIDTH_STEPS + (int64_t)LIMIT_WIDTH_STEPS_EACH * graph->nodes.count};
    walk.proof->arrivals = FLOW_ARRAY(graph, Arrivals);
    walk.states.firsts = ARENA_ARRAY(&walk.arena, StateEntry *, graph->nodes.count);
    file_statements(&walk);
    return walk;
}

static void end_walk(WidthWalk *walk) {
    memory_release(walk->program->memory, walk->pending.at);
    arena_release(&walk->arena);
}

WidthProof *prove_widths(FlowGraph *graph) {
    WidthWalk walk = begin_walk(graph);
    start_at_vectors(&walk);
    start_at_the_rest(&walk);
    end_walk(&walk);
    return walk.proof;
}

void drop_impossible_flaws(FlowGraph *graph, WidthProof *proof) {
    WidthWalk walk = begin_walk(graph);
    walk.skips_impossible = true;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < proof->flaws.count; i++) {
        const Flaw flaw = proof->flaws.at[i];
        activate(&walk, (WidthPath){.state.widths = flaw.entered}, flaw.entry, false);
        follow_pending(&walk);
        if (walk.proof->arrivals[flaw.node].flaws >> flaw.kind & 1) {
            proof->flaws.at[kept++] = flaw;
        }
    }
    proof->flaws.count = kept;
    end_walk(&walk);
}

/* The one member of a set, or `otherwise`. */
static uint8_t only_member(uint8_t set, uint8_t otherwise) {
    return set == 1 ? 0 : set == 2 ? 1 : set == 4 ? 2 : otherwise;
}

void apply_proved_widths(FlowGraph *graph, NodeId id, CpuState *state) {
    if (!graph->widths) {
        graph->widths = prove_widths(graph);
    }
    const Arrivals all = graph->widths->gave_up_at ? (Arrivals){0} : graph->widths->arrivals[id];
    state->accumulator = only_member(all.widths[REGISTER_ACCUMULATOR], WIDTH_UNKNOWN);
    state->index = only_member(all.widths[REGISTER_INDEX], WIDTH_UNKNOWN);
    state->mode = only_member(all.modes, MODE_UNKNOWN);
}
