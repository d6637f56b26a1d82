#include "link/sections/calls.h"

/* An arc's tag is the item that calls or jumps, shifted left, with this bit. */
enum {
    IS_CALL = 1
};

typedef struct CallGraphBuilder {
    Usages *usages;
    Need need;
    ArcList arcs;
    ArcList roots; /* from a thread to where it starts */
    bool *is_address_taken;
} CallGraphBuilder;

static void add_root(CallGraphBuilder *builder, uint32_t thread, uint32_t node) {
    *VECTOR_PUSH(builder->usages->program->memory, builder->roots) = (Arc){thread, node, 0};
}

/* A jump to code that sets the stack pointer and never returns ends every routine. */
static void add_arc(CallGraphBuilder *builder, uint32_t from, uint32_t to, uint32_t item,
                    bool is_call) {
    const Usages *usages = builder->usages;
    const CodeFragment *target = to < usages->fragments.count ? &usages->fragments.at[to] : NULL;
    if (target && target->sets_stack && !target->has_return && !is_call &&
        usages->program->items.at[item].size > 0) {
        add_root(builder, MAIN_THREAD, to);
    } else {
        *VECTOR_PUSH(usages->program->memory, builder->arcs) =
            (Arc){from, to, item << 1 | (is_call ? IS_CALL : 0)};
    }
}

static void add_use(CallGraphBuilder *builder, const Use *use, Arc arc) {
    const CodeFragment *target = &builder->usages->fragments.at[arc.to];
    if (use->kind == USE_ADDRESS) {
        builder->is_address_taken[arc.to] = true;
    } else if (use->kind == USE_ENTRY) {
        add_root(builder, MAIN_THREAD, arc.to);
    } else if (use->kind == USE_VECTOR) {
        const Program *program = builder->usages->program;
        const InterruptVector *vector = vector_at(program, &program->items.at[use->item]);
        add_root(builder, (uint32_t)(vector - program->hardware.console->vectors), arc.to);
    } else if (use->kind >= USE_FALL &&
               (arc.from != arc.to || (use->kind == USE_CALL && use->label == target->routine))) {
        add_arc(builder, arc.from, arc.to, use->item, use->kind == USE_CALL);
    }
}

static void add_arcs(CallGraphBuilder *builder) {
    const Usages *usages = builder->usages;
    const uint32_t anywhere = usages->fragments.count;
    for (uint32_t i = 0; i < usages->uses.count; i++) {
        if (usages->fragments.at[usages->arcs.at[i].from].need >= builder->need) {
            add_use(builder, &usages->uses.at[i], usages->arcs.at[i]);
        }
    }
    for (uint32_t i = 0; i < anywhere; i++) {
        const CodeFragment *fragment = &usages->fragments.at[i];
        if (fragment->need >= builder->need && fragment->unknown_target) {
            add_arc(builder, i, anywhere, fragment->unknown_target - 1, fragment->calls_unknown);
        }
        if (builder->is_address_taken[i] && (!fragment->sets_stack || fragment->has_return)) {
            *VECTOR_PUSH(usages->program->memory, builder->arcs) = (Arc){anywhere, i, 0};
        }
    }
}

static void spread_thread(const CallGraph *graph, uint32_t root, uint32_t thread, uint32_t *stack) {
    const uint16_t bit = (uint16_t)(1U << thread);
    uint32_t depth = 0;
    if (!(graph->threads[root] & bit)) {
        graph->threads[root] |= bit;
        stack[depth++] = root;
    }
    while (depth > 0) {
        const uint32_t caller = stack[--depth];
        FOR_EACH_ARC(arc, &graph->callees, caller) {
            if (!(graph->threads[arc->to] & bit)) {
                graph->threads[arc->to] |= bit;
                stack[depth++] = arc->to;
            }
        }
    }
}

/* Code that nothing is seen to call is part of the main program, unless its address is taken. */
static void find_threads(const CallGraph *graph, const CallGraphBuilder *builder) {
    const Usages *usages = graph->usages;
    uint32_t *stack = ARENA_ARRAY(usages->arena, uint32_t, graph->callees.node_count);
    bool *is_root = ARENA_ARRAY(usages->arena, bool, graph->callees.node_count);
    const Digraph starts =
        digraph_build(usages->arena, THREAD_COUNT, &builder->roots, ARCS_FORWARD);
    for (const Arc *start = starts.arcs; start < starts.arcs + builder->roots.count; start++) {
        if (!is_root[start->to]) { /* spare vectors often name another's handler */
            is_root[start->to] = true;
            spread_thread(graph, start->to, start->from, stack);
        }
    }
    for (uint32_t i = 0; i < usages->fragments.count; i++) {
        if (!graph->threads[i] && !builder->is_address_taken[i] &&
            graph->callers.starts[i] == graph->callers.starts[i + 1]) {
            spread_thread(graph, i, MAIN_THREAD, stack);
        }
    }
    for (uint32_t i = 0; i < usages->fragments.count; i++) {
        if (!graph->threads[i]) {
            spread_thread(graph, i, UNKNOWN_THREAD, stack);
        }
    }
}

CallGraph call_graph_build(Usages *usages, Need need) {
    Arena *arena = usages->arena;
    const uint32_t count = usages->fragments.count + 1;
    CallGraphBuilder builder = {usages, need, .is_address_taken = ARENA_ARRAY(arena, bool, count)};
    add_arcs(&builder);
    CallGraph graph = {usages, digraph_build(arena, count, &builder.arcs, ARCS_FORWARD),
                       digraph_build(arena, count, &builder.arcs, ARCS_BACKWARD),
                       .threads = ARENA_ARRAY(arena, uint16_t, count)};
    graph.components = digraph_components(arena, &graph.callees, &graph.callers);
    find_threads(&graph, &builder);
    memory_release(usages->program->memory, builder.arcs.at);
    memory_release(usages->program->memory, builder.roots.at);
    return graph;
}

static Place place_of_arc(const CallGraph *graph, const Arc *arc) {
    return item_place(&graph->usages->program->items.at[arc->tag >> 1]);
}

static const char *thread_name(const Program *program, unsigned thread) {
    return thread == MAIN_THREAD ? "the main program"
                                 : arena_format(program->lasting, "the %s handler",
                                                program->hardware.console->vectors[thread].name);
}

/* Follows the callers back to the first that runs in `thread` and not in `other`. */
static void note_caller(const CallGraph *graph, Message *message, uint32_t node, unsigned thread,
                        unsigned other) {
    const Program *program = graph->usages->program;
    while (message) {
        const Arc *back = NULL;
        FOR_EACH_ARC(arc, &graph->callers, node) {
            if (graph->threads[arc->to] >> thread & 1 &&
                graph->components[arc->to] != graph->components[node] &&
                (!back || graph->threads[back->to] >> other & 1)) {
                back = arc;
            }
        }
        if (!back) {
            return;
        }
        node = back->to;
        if (!(graph->threads[node] >> other & 1) && node < graph->usages->fragments.count) {
            add_note(program->log, message, place_of_arc(graph, back), "%s gets there from here",
                     thread_name(program, thread));
            return;
        }
    }
}

static void check_interrupts(const CallGraph *graph, const Symbol *routine, uint32_t node) {
    const Program *program = graph->usages->program;
    unsigned found[2];
    unsigned count = 0;
    for (unsigned thread = 0; thread < UNKNOWN_THREAD && count < COUNT_OF(found); thread++) {
        if (graph->threads[node] >> thread & 1) {
            found[count++] = thread;
        }
    }
    if (count < COUNT_OF(found)) {
        return;
    }
    Message *message = report_warning(
        program->log, routine->place, "reentry",
        "'%s' has local variables, but can be entered twice: from %s and from %s",
        routine->name->text, thread_name(program, found[0]), thread_name(program, found[1]));
    note_caller(graph, message, node, found[0], found[1]);
    note_caller(graph, message, node, found[1], found[0]);
    add_help(program->log, message,
             "give each a routine of its own, or keep the values on the stack");
}

static void report_recursion(const CallGraph *graph, const Symbol *routine, uint32_t node,
                             const Arc *call) {
    Log *log = graph->usages->program->log;
    const uint32_t anywhere = graph->usages->fragments.count;
    Message *message = report_warning(
        log, routine->place, "reentry",
        "'%s' has local variables, but can be entered twice: it can come to call itself",
        routine->name->text);
    add_note(log, message, place_of_arc(graph, call), "this call is part of the circle");
    FOR_EACH_ARC(arc, &graph->callers, anywhere) {
        if (graph->components[arc->to] == graph->components[node] &&
            graph->components[anywhere] == graph->components[node]) {
            add_note(log, message, place_of_arc(graph, arc),
                     "this may go to any routine whose address is taken");
            add_help(log, message, "say where it goes with '.targets'");
            return;
        }
    }
    add_help(log, message, "keep what must outlast the call on the stack");
}

void check_reentry(const CallGraph *graph) {
    const Usages *usages = graph->usages;
    const Sections *sections = usages->program->sections;
    const uint32_t count = graph->callees.node_count;
    const Arc **circling =
        ARENA_ARRAY(usages->arena, const Arc *, (size_t)count + 1); /* by component */
    bool *is_checked = ARENA_ARRAY(usages->arena, bool, count);
    for (uint32_t i = 0; i < graph->callees.starts[count]; i++) {
        const Arc *arc = &graph->callees.arcs[i];
        if (arc->tag & IS_CALL && graph->components[arc->from] == graph->components[arc->to]) {
            circling[graph->components[arc->to]] = arc;
        }
    }
    for (uint32_t i = 0; i < sections->locals.count; i++) {
        const Symbol *routine = sections->locals.at[i].routine;
        const uint32_t node = usages->fragment_of[routine->item];
        if (usages->fragments.at[node].need != NEED_ALWAYS || is_checked[node]) {
            continue;
        }
        is_checked[node] = true;
        if (circling[graph->components[node]]) {
            report_recursion(graph, routine, node, circling[graph->components[node]]);
        } else {
            check_interrupts(graph, routine, node);
        }
    }
}

/* The heaviest chain of calls that ends at a node. */
typedef struct CallChain {
    int64_t own; /* bytes of variables */
    int64_t total;
    const Arc *call; /* from the node before, or NULL */
} CallChain;

/* Returns the node that the heaviest of all ends at. */
static uint32_t weigh_chains(const CallGraph *graph, CallChain *chains) {
    const Usages *usages = graph->usages;
    const uint32_t count = graph->callees.node_count;
    ArcList members = {.at = ARENA_ARRAY(usages->arena, Arc, count), .count = count};
    for (uint32_t node = 0; node < count; node++) {
        members.at[node] = (Arc){graph->components[node], node, 0};
    }
    const Digraph sorted = digraph_build(usages->arena, count + 1, &members, ARCS_FORWARD);
    uint32_t heaviest = sorted.arcs[0].to;
    for (const Arc *member = sorted.arcs; member < sorted.arcs + count; member++) {
        CallChain *chain = &chains[member->to];
        chain->total += chain->own;
        heaviest = chain->total > chains[heaviest].total ? member->to : heaviest;
        FOR_EACH_ARC(call, &graph->callees, member->to) {
            if (graph->components[call->to] != member->from &&
                chain->total > chains[call->to].total) {
                chains[call->to].total = chain->total;
                chains[call->to].call = call;
            }
        }
    }
    return heaviest;
}

void note_heaviest_calls(Usages *usages, Message *message, const Section *section) {
    enum {
        MOST_NOTES = 8
    };
    const Sections *sections = usages->program->sections;
    const CallGraph graph = call_graph_build(usages, section->need);
    CallChain *chains = ARENA_ARRAY(usages->arena, CallChain, graph.callees.node_count);
    for (uint32_t i = 0; i < sections->locals.count; i++) {
        const LocalVariable *local = &sections->locals.at[i];
        if (local->block->segment == section->segment && !local->block->is_dropped) {
            chains[usages->fragment_of[local->routine->item]].own += local->size;
        }
    }
    unsigned notes = 0;
    for (const Arc *call = chains[weigh_chains(&graph, chains)].call; call && notes < MOST_NOTES;
         call = chains[call->from].call) {
        if (chains[call->from].own > 0) {
            add_note(usages->program->log, message, place_of_arc(&graph, call),
                     "'%s' still has its %d byte%s of variables while this runs",
                     usages->fragments.at[call->from].routine->name->text,
                     (int)chains[call->from].own, PLURAL(chains[call->from].own));
            notes++;
        }
    }
}
