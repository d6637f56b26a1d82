/* Whether each return finds its address on the stack. */
#include "analysis/checks/flow_checks.h"
#include "support/limits.h"

typedef struct ReturnSearch {
    Stacks *stacks;
    FlowGraph *graph;
    Log *log;
    uint32_t *visits; /* by node: the last search that came by */
    uint32_t count;
} ReturnSearch;

/* A path from a routine's start. */
typedef struct ReturnPath {
    NodeId last;
    int left;    /* on the stack at the return, from here on */
    NodeId push; /* the last on the way; NO_NODE if there is none */
} ReturnPath;

/* Follows the sums to a return of a kind, where `left` bytes are on the stack. */
static ReturnPath find_return(ReturnSearch *search, NodeId start, StackTrait kind, int left) {
    FlowGraph *graph = search->graph;
    search->visits = search->visits ? search->visits : FLOW_ARRAY(graph, uint32_t);
    search->count++;
    VECTOR(ReturnPath) open = {0};
    ReturnPath found = {0};
    *VECTOR_PUSH(graph->program->memory, open) = (ReturnPath){start, left, NO_NODE};
    while (open.count > 0 && !found.last) {
        const ReturnPath path = open.at[--open.count];
        const Node *node = flow_node(graph, path.last);
        const StackUse use = search->stacks->uses[path.last];
        if (!(use.traits & kind) || search->visits[path.last] == search->count ||
            (use.least_left != path.left && use.most_left != path.left)) {
            continue;
        }
        search->visits[path.last] = search->count;
        spend_work(search->log, node_place(graph, node), 2);
        found = node->kind == NODE_RETURN && !(node->flags & NODE_IN_DATA) ? path : found;
        const int pushes = node->form ? node_stack_change(graph, node) : 0;
        const NodeId ways[] = {sure_next(search->stacks, path.last), node_jump_target(node)};
        for (size_t i = 0; i < COUNT_OF(ways); i++) {
            *VECTOR_PUSH(graph->program->memory, open) =
                (ReturnPath){ways[i], path.left - pushes,
                             pushes * left > 0 && !path.push ? path.last : path.push};
        }
    }
    memory_release(graph->program->memory, open.at);
    return found;
}

static Place place_of(const ReturnSearch *search, NodeId id) {
    return node_place(search->graph, flow_node(search->graph, id));
}

static const char *mnemonic_of(const ReturnSearch *search, NodeId id) {
    return flow_node(search->graph, id)->form->row.mnemonic;
}

/* Of the return that the CPU of a node has for interrupts, or else for calls. */
static const char *return_mnemonic(const ReturnSearch *search, NodeId id, bool for_interrupt) {
    const InstructionSet *set = flow_node(search->graph, id)->block->instructions;
    const OpcodeEffect *effects = program_effects(search->graph->program, set);
    const Form *form = set->forms;
    while (form + 1 < set->forms + set->form_count &&
           ((form->row.traits & (TRIAS_RETURN | TRIAS_FAR)) != TRIAS_RETURN ||
            (effects[form->row.opcode].operation == TRIAS_RESTORE) != for_interrupt)) {
        form++;
    }
    return form->row.mnemonic;
}

static void report_unpaired(ReturnSearch *search, NodeId start, StackTrait kind, int left) {
    const ReturnPath path = find_return(search, start, kind, left);
    /* A whole address that is pushed or pulled is a jump, or a return to the caller's caller. */
    if (!path.last || (kind == STACK_RETURNS &&
                       left % node_address_bytes(flow_node(search->graph, path.last)) == 0)) {
        return;
    }
    const int count = left < 0 ? -left : left;
    Message *message = report_warning(
        search->log, place_of(search, path.last), "unpaired-push",
        "a path to this '%s' has %s %d byte%s more than it has %s", mnemonic_of(search, path.last),
        left > 0 ? "pushed" : "pulled", count, PLURAL(count), left > 0 ? "pulled" : "pushed");
    add_note(search->log, message, place_of(search, path.push ? path.push : start),
             left > 0 ? "its first push is here" : "its first pull is here");
    add_help(search->log, message, "pull on every path what has been pushed on it");
}

static bool is_balanced(StackUse use) {
    return use.least_left == 0 && use.most_left == 0;
}

static void check_handler(ReturnSearch *search, const EntryPoint *entry, bool checks_all) {
    const StackUse use = search->stacks->uses[entry->node];
    const bool may_happen =
        entry->vector->enabling_bit || (entry->vector->is_maskable && entry->is_enabled);
    if (is_balanced(use) && (may_happen || checks_all)) {
        const NodeId end = find_return(search, entry->node, STACK_RETURNS, 0).last;
        if (end) {
            Message *message =
                report_warning(search->log, place_of(search, end), "wrong-return",
                               "the %s handler ends with '%s', which leaves the flags on the stack",
                               entry->vector->name, mnemonic_of(search, end));
            add_note(search->log, message, place_of(search, entry->node),
                     "the handler starts here");
            add_help(search->log, message, "write '%s'", return_mnemonic(search, end, true));
        }
    } else if (!is_balanced(use) && warning_is_asked_for(search->log, "unpaired-push")) {
        report_unpaired(search, entry->node, STACK_RETURNS_FROM_INTERRUPT,
                        use.most_left ? use.most_left : use.least_left);
    }
}

/* One that pushes no flags, or NO_NODE. */
static NodeId find_caller(FlowGraph *graph, NodeId routine) {
    const NodeSpan sources = flow_predecessors(graph, routine);
    for (const NodeId *id = sources.first; id != sources.end; id++) {
        const Node *node = flow_node(graph, *id);
        if (node->kind == NODE_CALL && node->target == routine && !(node->flags & NODE_IN_DATA) &&
            node_pushes(graph, node) == 0) {
            return *id;
        }
    }
    return NO_NODE;
}

static void check_called(ReturnSearch *search, NodeId routine) {
    const StackUse use = stack_use(search->stacks, routine);
    const bool is_handler = (use.traits & STACK_RETURNS_FROM_INTERRUPT) && is_balanced(use);
    const NodeId caller = is_handler ? find_caller(search->graph, routine) : NO_NODE;
    if (!caller) {
        return;
    }
    const NodeId end = find_return(search, routine, STACK_RETURNS_FROM_INTERRUPT, 0).last;
    if (end) {
        Message *message =
            report_warning(search->log, place_of(search, end), "wrong-return",
                           "a routine that is called ends with '%s', which pulls a byte too many",
                           mnemonic_of(search, end));
        add_note(search->log, message, place_of(search, caller), "it is called here");
        add_help(search->log, message, "write '%s'", return_mnemonic(search, end, false));
    }
}

/* Code that is only jumped to may well pull what its caller has pushed. */
static void check_routine(ReturnSearch *search, NodeId id) {
    const StackUse use = stack_use(search->stacks, id);
    if (!(use.traits & STACK_RETURNS) || (use.traits & STACK_IS_INSPECTED)) {
        return;
    }
    if (use.most_left > 0 && use.most_left % 2 != 0 && use.floor == 0) {
        report_unpaired(search, id, STACK_RETURNS, use.most_left);
    } else if (use.least_left == -1 && use.most_left == -1 &&
               (flow_node(search->graph, id)->flags & NODE_CALLED)) {
        report_unpaired(search, id, STACK_RETURNS, use.least_left);
    }
}

static void check_routines(ReturnSearch *search) {
    const bool checks_calls = warning_is_asked_for(search->log, "wrong-return");
    const bool checks_pushes = warning_is_asked_for(search->log, "unpaired-push");
    if (!checks_calls && !checks_pushes) {
        return;
    }
    for (NodeId id = FIRST_NODE;
         id < search->graph->nodes.count && search->log->warning_count < LIMIT_WARNINGS; id++) {
        const Node *node = flow_node(search->graph, id);
        if (node->flags & NODE_IN_DATA) {
            continue;
        }
        if (checks_calls && (node->flags & NODE_CALLED)) {
            check_called(search, id);
        }
        if (checks_pushes && (node->flags & (NODE_CALLED | NODE_PROCEDURE))) {
            check_routine(search, id);
        }
    }
}

void check_returns(Stacks *stacks, const EntryPoints *entries) {
    FlowGraph *graph = stacks->search.graph;
    ReturnSearch search = {.stacks = stacks, .graph = graph, .log = graph->program->log};
    const bool checks_all = warning_is_asked_for(search.log, "wrong-return");
    for (const EntryPoint *entry = entries->at; entry < entries->at + entries->count; entry++) {
        if (entry_is_handler(graph->program, entry)) {
            check_handler(&search, entry, checks_all);
        }
    }
    check_routines(&search);
}
