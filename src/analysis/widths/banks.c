/* The program bank, data bank and direct page registers against what the source takes them to be.
 *
 * From each instruction that puts a constant into one of the last two, the code is searched a
 * little way for an operand that was assembled for another value,
 * and so lands on the wrong byte. */
#include "analysis/known.h"
#include "analysis/widths/widths.h"

enum {
    SEARCHED_NODES = 200
};

/* A constant in LOCATION_DATA_BANK or LOCATION_DIRECT_PAGE. */
typedef struct BaseSetting {
    FlowGraph *graph;
    const Node *setter;
    Locations location;
    uint16_t value;
    Hardware hardware; /* for its mirrors */
} BaseSetting;

static void check_bank_edge(FlowGraph *graph, const Node *node) {
    const uint32_t end = (node->address & IN_BANK) + node->form->size;
    const bool runs_on =
        node->kind == NODE_PLAIN || node->kind == NODE_BRANCH || node->kind == NODE_CALL;
    if (end + runs_on > MEMORY_SIZE) {
        Program *program = graph->program;
        const char *text = arena_format(
            &program->arena, "this code runs over the end of bank $%02X, where the CPU wraps round",
            (unsigned)(node->address >> BANK_BITS));
        add_help(program->log, report_flaw(program, node_place(graph, node), "bank-edge", text),
                 "only a long jump or call leaves a bank; move the code, or jump to the next bank");
    }
}

static CpuState stated_at(const FlowGraph *graph, const Node *node) {
    return item_state(graph->program, &graph->program->items.at[node->item]);
}

static uint16_t stated_value(const BaseSetting *setting, const Node *node) {
    const CpuState state = stated_at(setting->graph, node);
    return setting->location == LOCATION_DATA_BANK ? state.data_bank : state.direct_page;
}

static int64_t address_of(const BaseSetting *setting, uint16_t base, int64_t stored) {
    return setting->location == LOCATION_DATA_BANK ? (int64_t)base << BANK_BITS | stored
                                                   : (base + stored) & IN_BANK;
}

static bool agrees(const BaseSetting *setting, const Node *node, int64_t stored) {
    return hardware_is_mirror(&setting->hardware, address_of(setting, setting->value, stored),
                              address_of(setting, stated_value(setting, node), stored));
}

/* An operand whose size the source forces may be meant as an offset. */
static bool misses_its_byte(const BaseSetting *setting, const Node *node) {
    const Form *form = node->form;
    const bool uses_it =
        setting->location == LOCATION_DATA_BANK ? form->bank == BANK_DATA : form->is_direct;
    return uses_it && !(setting->graph->program->items.at[node->item].flags & ITEM_LOW_PAGE) &&
           !agrees(setting, node,
                   form_target(form, node_bytes(setting->graph, node), node->address));
}

static bool is_written_instruction(const FlowGraph *graph, NodeId id) {
    const Node *node = flow_node(graph, id);
    return is_node(id) && node->form && !(node->flags & NODE_IN_DATA) &&
           node->block->instructions->has_banks;
}

static const Node *find_victim(const BaseSetting *setting) {
    FlowGraph *graph = setting->graph;
    NodeId queue[SEARCHED_NODES + 2] = {setting->setter->next};
    for (unsigned taken = 0, count = 1; taken < count; taken++) {
        const Node *node = flow_node(graph, queue[taken]);
        if (!is_written_instruction(graph, queue[taken]) ||
            node_effect(graph, node)->writes & setting->location) {
            continue;
        }
        if (misses_its_byte(setting, node)) {
            return node;
        }
        if (count < SEARCHED_NODES && is_node(node->target)) {
            queue[count++] = node->target;
        }
        if (count < SEARCHED_NODES &&
            (node->kind != NODE_CALL ||
             !(routine_changes(graph, node->target) & setting->location))) {
            queue[count++] = node->next;
        }
    }
    return NULL;
}

/* Without a victim, only a value that the source has gone to the trouble of stating counts. */
static const Node *find_contradiction(const BaseSetting *setting) {
    const FlowGraph *graph = setting->graph;
    const Node *next = flow_node(graph, setting->setter->next);
    const bool is_stated = is_written_instruction(graph, setting->setter->next) &&
                           stated_value(setting, next) && setting->setter->form->field_count == 0 &&
                           !(node_effect(graph, next)->writes & setting->location);
    const int64_t probe = setting->location == LOCATION_DATA_BANK ? IN_BANK : 0;
    return is_stated && !agrees(setting, next, probe) ? next : NULL;
}

static void check_setting(const BaseSetting *setting) {
    const FlowGraph *graph = setting->graph;
    Log *log = graph->program->log;
    const Node *victim = find_victim(setting);
    const Node *stating = victim ? victim : find_contradiction(setting);
    if (!stating) {
        return;
    }
    const bool is_bank = setting->location == LOCATION_DATA_BANK;
    const char *directive = is_bank ? ".databank" : ".dp";
    const int digits = is_bank ? 2 : 4;
    Message *message = report_warning(log, node_place(graph, setting->setter), "assumed-register",
                                      "this sets the %s to $%0*X, but '%s' is $%0*X",
                                      is_bank ? "data bank" : "direct page", digits, setting->value,
                                      directive, digits, stated_value(setting, stating));
    if (victim) {
        add_note(log, message, node_place(graph, victim), "so this does not reach its address");
    }
    add_help(log, message, "write '%s $%0*X' for the code that runs with it, or set it back first",
             directive, digits, setting->value);
}

/* The known values leave out the program bank, since code may run in a mirror; here that is as
 * good. */
static bool find_constant(BaseSetting *setting, NodeId id) {
    FlowGraph *graph = setting->graph;
    const Node *before = flow_node(graph, id - 1);
    if (before->form && before->next == id && setting->location == LOCATION_DATA_BANK &&
        node_effect(graph, before)->source.location == LOCATION_PROGRAM_BANK) {
        setting->value = (uint16_t)(setting->setter->address >> BANK_BITS);
        return true;
    }
    const Known *reached = known_before(graph, id);
    Known known = reached ? *reached : (Known){0};
    known_step(graph, id, false, &known);
    return known_value(&known, setting->location,
                       setting->location == LOCATION_DATA_BANK ? WIDTH_8 : WIDTH_16,
                       &setting->value);
}

/* Without a console, the CPU's usual one is the likeliest. */
static Hardware hardware_for(const Program *program, const TriasCpu *cpu) {
    const Console *usual = console_of_format(cpu->format);
    return program->hardware.board || !usual ? program->hardware
                                             : (Hardware){.console = usual, .board = usual->boards};
}

void check_bank_registers(Program *program) {
    if (!program_has_widths(program) ||
        !(program->rules.states_widths || warning_is_on(program->log, "bank-edge"))) {
        return;
    }
    FlowGraph *graph = flow_graph(program);
    const bool checks_constants =
        program->rules.states_widths && warning_is_on(program->log, "assumed-register");
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        const Node *node = flow_node(graph, id);
        if (!is_written_instruction(graph, id)) {
            continue;
        }
        check_bank_edge(graph, node);
        const Locations set = checks_constants ? node_effect(graph, node)->writes &
                                                     (LOCATION_DATA_BANK | LOCATION_DIRECT_PAGE)
                                               : 0;
        if (set) {
            BaseSetting setting = {graph, node, set, 0,
                                   hardware_for(program, node->block->instructions->cpu)};
            if (find_constant(&setting, id)) {
                check_setting(&setting);
            }
        }
    }
}
