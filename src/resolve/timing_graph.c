/* Where each instruction leads: decodes the image into nodes and edges, as far as they are needed.
 */
#include "resolve/timing_paths.h"

enum {
    PAGE_SIZE = 256,
    ADDRESS_MASK = MEMORY_SIZE - 1,
    NEAR_ITEMS = 4,
    MOST_FOLDED = 32, /* so that many entries into one stretch cannot each sum all of it */
};

static bool may_hold_code(const Block *block) {
    return block->size > 0 && block->offset != UNSET && !block->is_dropped &&
           !block->segment->is_ram && !block->segment->is_chr;
}

static bool holds(const Block *block, int64_t address) {
    return address >= block->address && address < block->address + block->size;
}

static void index_block(Paths *paths, const Block *block) {
    const int64_t last = (block->address + block->size - 1) / PAGE_SIZE;
    for (int64_t page = block->address / PAGE_SIZE; page <= last && page < PAGE_COUNT; page++) {
        *VECTOR_PUSH(paths->program->memory, paths->blocks_by_page[page]) = block;
    }
}

static int64_t backward_target(const Program *program, uint32_t index) {
    const Item *item = &program->items.at[index];
    const Block *block = program_block_of(program, index);
    if (!item_is_instruction(item) || block->offset == UNSET) {
        return UNSET;
    }
    const Form *form = program->forms.at[item->form];
    const uint8_t *bytes = program->image.bytes + item_offset(block, item);
    if (form->is_far) {
        form = block->instructions->by_opcode[form->jump_opcode];
        bytes += item->size - form->size;
    }
    const uint16_t traits = form->row.traits;
    if (!(traits & (TRIAS_BRANCH | TRIAS_JUMP)) || (traits & TRIAS_COMPUTED)) {
        return UNSET;
    }
    const int64_t target = step_decode(block->instructions->cpu, form, bytes, item->address).target;
    return target <= item->address ? target : UNSET;
}

/* Layout decides which items have a size, so this cannot be known while reading. */
static void find_loops(Paths *paths) {
    Program *program = paths->program;
    paths->is_loop_head = ARENA_ARRAY(&program->arena, bool, MEMORY_SIZE);
    uint32_t item = 0;
    for (uint32_t i = 0; i < program->timing->loops.count; i++) {
        Loop *loop = &program->timing->loops.at[i];
        item = item > loop->mark ? item : loop->mark;
        while (item + 1 < program->items.count && program->items.at[item].size == 0) {
            item++;
        }
        loop->branch = item;
        loop->head = backward_target(program, item);
        if (loop->head != UNSET) {
            paths->is_loop_head[loop->head & ADDRESS_MASK] = true;
        }
    }
}

Paths *paths_of(Program *program) {
    Timing *timing = timing_of(program);
    if (timing->paths) {
        return timing->paths;
    }
    Paths *paths = timing->paths = ARENA_NEW(&program->arena, Paths);
    paths->program = program;
    for (size_t i = 0; i < COUNT_OF(paths->nodes); i++) {
        paths->nodes[i] =
            ARENA_ARRAY(&program->arena, Node **, program->image.size / PAGE_SIZE + 1);
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (may_hold_code(program->blocks.at[i]) && program->blocks.at[i]->address >= 0) {
            index_block(paths, program->blocks.at[i]);
        }
    }
    find_loops(paths);
    return paths;
}

const Loop *loop_closed_by(const Program *program, uint32_t item) {
    const Timing *timing = program->timing;
    uint32_t low = 0;
    uint32_t high = timing->loops.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (timing->loops.at[middle].branch < item) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const bool found = low < timing->loops.count && timing->loops.at[low].branch == item;
    return found ? &timing->loops.at[low] : NULL;
}

/* An address of the program, and the item that it lies in. */
typedef struct Site {
    const Block *block;
    int64_t address;
    uint32_t item;
} Site;

static int64_t site_offset(Site site) {
    return site.block->offset + site.address - site.block->address;
}

/* Otherwise it is only the segment's place in the file, which another may have declared as its
 * own number. */
static bool has_real_bank(const Block *block) {
    return block->bank != UNSET || block->segment->bank != UNSET ||
           block->instructions->cpu->bank_size != 0;
}

static bool in_one_bank(Site a, Site b) {
    const bool can_compare =
        a.block->segment == b.block->segment || (has_real_bank(a.block) && has_real_bank(b.block));
    return can_compare &&
           block_bank(a.block, site_offset(a)) == block_bank(b.block, site_offset(b));
}

/* Which bytes the CPU finds at an address: the only ones assembled for it, or else those in the
 * bank that it is running from. */
static Trouble find_block(Paths *paths, Site from, Site *site) {
    if (may_hold_code(from.block) && holds(from.block, site->address)) {
        site->block = from.block;
        return TROUBLE_NONE;
    }
    site->address &= ADDRESS_MASK;
    const size_t page = (size_t)site->address / PAGE_SIZE;
    uint32_t count = 0;
    uint32_t neighbours = 0;
    spend_work(paths->program->log, from.block->place, paths->blocks_by_page[page].count);
    for (uint32_t i = 0; i < paths->blocks_by_page[page].count; i++) {
        const Site other = {paths->blocks_by_page[page].at[i], site->address, 0};
        if (holds(other.block, site->address)) {
            const bool is_neighbour = in_one_bank(from, other);
            site->block = is_neighbour || count == 0 ? other.block : site->block;
            neighbours += is_neighbour;
            count++;
        }
    }
    if (count == 0) {
        return TROUBLE_NO_TARGET;
    }
    return count == 1 || neighbours == 1 ? TROUBLE_NONE : TROUBLE_BANKS;
}

/* The last item of the block that starts at or before the address; most often just after `near`. */
static uint32_t find_item(const Item *items, Site site, uint32_t near) {
    uint32_t low = site.block->first;
    uint32_t high = site.block->end;
    if (near >= low && near + NEAR_ITEMS < high && items[near].address <= site.address &&
        items[near + NEAR_ITEMS].address > site.address) {
        low = near;
        high = near + NEAR_ITEMS;
    }
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (items[middle].address <= site.address) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

static Trouble find_site(Paths *paths, Site from, int64_t address, Site *site) {
    *site = (Site){.address = address};
    const Trouble trouble = find_block(paths, from, site);
    if (!trouble) {
        site->item = find_item(paths->program->items.at, *site, from.item);
    }
    return trouble;
}

static void decode(const Program *program, Node *node, Site site) {
    const InstructionSet *set = site.block->instructions;
    const uint8_t *bytes = program->image.bytes + site_offset(site);
    const Form *form = item_writes(&program->items.at[site.item]) ? set->by_opcode[*bytes] : NULL;
    if (form && holds(site.block, site.address + form->size - 1)) {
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
    Node ***page = &paths->nodes[within != NULL][offset / PAGE_SIZE];
    if (!*page) {
        *page = ARENA_ARRAY(&program->arena, Node *, PAGE_SIZE);
    }
    Node **node = &(*page)[offset % PAGE_SIZE];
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
