/* Where each instruction leads: decodes the image into nodes and edges on demand. */
#include "analysis/timing_loops.h"
#include "analysis/timing_sites.h"

enum {
    MOST_FOLDED = 32, /* so that many entries into one stretch cannot each sum all of it */
};

Paths *paths_of(Program *program) {
    Timing *timing = timing_of(program);
    if (timing->paths) {
        return timing->paths;
    }
    Paths *paths = timing->paths = ARENA_NEW(&program->arena, Paths);
    paths->program = program;
    for (size_t i = 0; i < COUNT_OF(paths->nodes); i++) {
        paths->nodes[i] =
            ARENA_ARRAY(&program->arena, Node **, program->image.size / PAGE_BYTES + 1);
    }
    index_blocks(paths);
    find_loops(paths);
    return paths;
}

static void decode(const Program *program, Node *node, Site site) {
    const InstructionSet *set = site.block->instructions;
    const uint8_t *bytes = program->image.bytes + site_offset(site);
    const Form *form = item_writes(&program->items.at[site.item]) ? set->by_opcode[*bytes] : NULL;
    if (form && block_holds(site.block, site.address + form->size - 1)) {
        node->step = step_decode(set->cpu, form, bytes, site.address);
    }
}

/* Routines share their nodes. A timed block has its own, since its paths end elsewhere. */
static Node *node_at(Paths *paths, const TimedBlock *within, Site site) {
    Program *program = paths->program;
    const int64_t offset = site_offset(site);
    if (offset < 0 || offset >= (int64_t)program->image.size) {
        return NULL;
    }
    Node ***page = &paths->nodes[within != NULL][offset / PAGE_BYTES];
    if (!*page) {
        *page = ARENA_ARRAY(&program->arena, Node *, PAGE_BYTES);
    }
    Node **node = &(*page)[offset % PAGE_BYTES];
    if (!*node) {
        *node = ARENA_NEW(&program->arena, Node);
    } else if ((*node)->within == within) {
        return *node;
    }
    **node = (Node){.within = within,
                    .block = site.block,
                    .item = site.item,
                    .address = (uint32_t)site.address};
    decode(program, *node, site);
    return *node;
}

Node *node_after(Paths *paths, const TimedBlock *within, const Block *block, uint32_t item) {
    const Site from = {block, paths->program->items.at[item].address, item};
    Site site;
    return find_site(paths, from, from.address, &site) ? NULL : node_at(paths, within, site);
}

static Site site_of(const Node *node) {
    return (Site){node->block, node->address, node->item};
}

static Edge *add_edge(Node *node, EdgeKind kind) {
    const Step *step = &node->step;
    const int64_t cycles = step->cycles + (kind == EDGE_ON ? 0 : step->taken_cycles);
    Edge *edge = &node->edges[node->edge_count++];
    *edge = (Edge){NULL, {cycles, cycles + step->may_cross_page}, kind};
    return edge;
}

static bool lies_outside(const TimedBlock *within, Site site) {
    return within && (site.item < within->first || site.item >= within->end);
}

static bool is_start(const Program *program, const TimedBlock *within, Site site) {
    return within && site.address == program->items.at[within->first].address;
}

static bool lies_in_one_block(const TimedBlock *within, const Block *block) {
    return within->first >= block->first && within->end < block->end;
}

static Trouble lead_to(Paths *paths, Edge *edge, const TimedBlock *within, Site site) {
    edge->to = node_at(paths, within, site);
    return edge->to ? TROUBLE_NONE : TROUBLE_NO_TARGET;
}

static Trouble connect_target(Paths *paths, Node *node) {
    const TimedBlock *within = node->within;
    Edge *edge = add_edge(node, EDGE_TAKEN);
    Site site;
    const Trouble trouble = find_site(paths, site_of(node), node->step.target, &site);
    if (trouble) {
        const bool leaves =
            within && (trouble == TROUBLE_NO_TARGET || lies_in_one_block(within, node->block));
        return leaves ? TROUBLE_NONE : trouble;
    }
    if (lies_outside(within, site)) {
        return TROUBLE_NONE;
    }
    if (site.address <= node->address && loop_closed_by(paths->program, node->item)) {
        edge->kind = EDGE_LOOP;
    } else if (is_start(paths->program, within, site)) {
        return TROUBLE_NONE;
    }
    return lead_to(paths, edge, within, site);
}

static Trouble connect_routine(Paths *paths, Node *node) {
    Site site;
    const Trouble trouble = find_site(paths, site_of(node), node->step.target, &site);
    return trouble ? trouble : lead_to(paths, add_edge(node, EDGE_CALL), NULL, site);
}

/* Adds the instructions from `site` on that only take time to the edge, and moves past them. A
 * listing times every routine, and this spares it most of their nodes. */
static void fold_plain_instructions(const Paths *paths, Edge *edge, Site *site) {
    const Program *program = paths->program;
    const InstructionSet *set = site->block->instructions;
    for (int folded = 0; folded < MOST_FOLDED && site->item + 1 < site->block->end; folded++) {
        const Item *item = &program->items.at[site->item];
        if (!item_is_instruction(item) || !item_is_instruction(item + 1) ||
            item->address != site->address || paths->is_loop_head[site->address & ADDRESS_MASK]) {
            return;
        }
        const uint8_t *bytes = program->image.bytes + site_offset(*site);
        const Form *form = set->by_opcode[*bytes];
        if (!form || form->size != item->size ||
            (form->row.traits & ~(TRIAS_PAGE_PENALTY | TRIAS_PREFIXABLE | TRIAS_REVERSED))) {
            return;
        }
        const Step step = step_decode(set->cpu, form, bytes, site->address);
        edge->cycles.least += step.cycles;
        edge->cycles.most += step.cycles + step.may_cross_page;
        site->address += form->size;
        site->item++;
    }
}

static Trouble connect_next(Paths *paths, Node *node) {
    const Item *items = paths->program->items.at;
    const Form *form = node->step.form;
    const int64_t address = node->address + form->size;
    Edge *edge = add_edge(node, EDGE_ON);
    if (node->within && address == items[node->within->end].address) {
        return TROUBLE_NONE;
    }
    Site site;
    if (find_site(paths, site_of(node), address, &site)) {
        return TROUBLE_RUNS_OFF;
    }
    if (lies_outside(node->within, site)) {
        return TROUBLE_NONE;
    }
    if ((form->row.traits & TRIAS_CALL) && item_is_instruction(&items[node->item]) &&
        !item_is_instruction(&items[site.item])) {
        return TROUBLE_INLINE_DATA;
    }
    if (!node->within && !(form->row.traits & TRIAS_PREFIX)) {
        fold_plain_instructions(paths, edge, &site);
    }
    const Trouble trouble = lead_to(paths, edge, node->within, site);
    if (!trouble && (form->row.traits & TRIAS_PREFIX) && edge->to->step.form &&
        (edge->to->step.form->row.traits & TRIAS_PREFIXABLE)) {
        edge->cycles.least += node->block->instructions->cpu->prefix_cycles;
        edge->cycles.most = edge->cycles.least;
    }
    return trouble;
}

static Trouble connect(Paths *paths, Node *node) {
    if (!node->step.form) {
        return TROUBLE_NO_INSTRUCTION;
    }
    const uint16_t traits = node->step.form->row.traits;
    if (traits & TRIAS_RETURN) {
        add_edge(node, EDGE_ON);
        return TROUBLE_NONE;
    }
    if (traits & (TRIAS_COMPUTED | TRIAS_HALT)) {
        return traits & TRIAS_HALT ? TROUBLE_HALT : TROUBLE_COMPUTED;
    }
    Trouble trouble = TROUBLE_NONE;
    if (traits & TRIAS_CALL) {
        trouble = connect_routine(paths, node);
    } else if (traits & (TRIAS_BRANCH | TRIAS_JUMP)) {
        trouble = connect_target(paths, node);
    }
    return trouble || (traits & TRIAS_JUMP) ? trouble : connect_next(paths, node);
}

void node_connect(Paths *paths, Node *node) {
    node->trouble = (uint8_t)connect(paths, node);
}
