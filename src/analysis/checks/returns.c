/* Whether each return finds its address on the stack, and whether the stack has room. */
#include "analysis/checks/flow_checks.h"
#include "analysis/checks/survey.h"
#include "support/limits.h"

enum {
    LONGEST_GLANCE = 4096, /* items */
};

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

static void note_depths(const ReturnSearch *search, const EntryPoints *entries, Message *message) {
    for (const EntryPoint *entry = entries->at; entry < entries->at + entries->count; entry++) {
        if (entry->is_enabled) {
            add_note(search->log, message, place_of(search, entry->node),
                     "%" PRId64 " bytes are needed from here", entry->depth);
        }
    }
}

/* One that ends at the stack's top and is large enough is the stack's own room. */
static void check_variables(const ReturnSearch *search, const EntryPoints *entries, Range reach) {
    Program *program = search->graph->program;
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
                flow_node(search->graph, entries->at[0].node)->block->instructions) {
            Message *message =
                report_warning(search->log, symbol->place, "stack-depth",
                               "'%s' lies where the stack can reach: it goes from $%04" PRIX64
                               " down to $%04" PRIX64,
                               symbol->name->text, reach.most, reach.least);
            note_depths(search, entries, message);
            add_help(search->log, message, "move it to a lower address, or to other RAM");
            return;
        }
    }
}

static void check_room(const ReturnSearch *search, const EntryPoints *entries) {
    const Program *program = search->graph->program;
    const Node *start = flow_node(search->graph, entries->at[0].node);
    const int64_t loaded = search->stacks->top;
    const bool has_page = start->block->instructions->last_address < MEMORY_SIZE;
    const int64_t bottom = has_page ? program->hardware.console->stack : 0;
    if (entry_is_handler(program, entries->at) || (loaded < 0 && !has_page)) {
        return;
    }
    const int64_t room = loaded < 0 ? PAGE_BYTES : loaded + 1;
    if (entries->depth <= room) {
        if (loaded >= 0 && entries->depth > 0) {
            check_variables(search, entries,
                            (Range){bottom + room - entries->depth, bottom + room - 1});
        }
        return;
    }
    Message *message = report_warning(
        search->log, node_place(search->graph, start), "stack-depth",
        "the stack can grow to %" PRId64 " bytes, but has room for %" PRId64, entries->depth, room);
    note_depths(search, entries, message);
    add_help(search->log, message, "the map shows what each routine needs");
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
    const bool checks_returns = warning_is_asked_for(log, "wrong-return");
    const bool checks_routines = checks_returns || warning_is_asked_for(log, "unpaired-push");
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
    ReturnSearch search = {.stacks = &stacks, .graph = program->flow, .log = log};
    if (checks_room && entries.count > 0) {
        check_room(&search, &entries);
    }
    for (const EntryPoint *entry = entries.at; entry < entries.at + entries.count; entry++) {
        if (entry_is_handler(program, entry)) {
            check_handler(&search, entry, checks_returns);
        }
    }
    if (checks_routines) {
        check_routines(&search);
    }
    if (checks_endings) {
        check_endings(&stacks);
    }
    if (checks_registers && entries.count > 1) {
        check_saved_registers(&stacks, &entries);
    }
}
