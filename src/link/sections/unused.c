/* Leaving out the sections and routines that nothing leads to.
 *
 * Needs spread from the roots along every use. Then each block is cut where the need changes: the
 * unneeded parts leave their section's chain, and those that only tests need go to a twin of it. */
#include "link/sections/usage.h"

static Need need_of_root(const Segment *segment) {
    if (segment->is_test) {
        return NEED_FOR_TESTS;
    }
    return !segment->section || segment->section->is_kept ? NEED_ALWAYS : NEED_NONE;
}

static void spread_need(Usages *usages, const Digraph *graph, uint32_t root, Need need,
                        uint32_t *stack) {
    CodeFragment *fragments = usages->fragments.at;
    uint32_t depth = 0;
    if (fragments[root].need < need) {
        fragments[root].need = need;
        stack[depth++] = root;
    }
    while (depth > 0) {
        const uint32_t user = stack[--depth];
        FOR_EACH_ARC(arc, graph, user) {
            if (fragments[arc->to].need < need) {
                fragments[arc->to].need = need;
                stack[depth++] = arc->to;
            }
        }
    }
}

/* The first fragments stand for the segments, in their order. */
static void find_needs(Usages *usages) {
    const Program *program = usages->program;
    Arena arena = {.memory = program->memory};
    const Digraph graph =
        digraph_build(&arena, usages->fragments.count, &usages->arcs, ARCS_FORWARD);
    uint32_t *stack = ARENA_ARRAY(&arena, uint32_t, graph.node_count);
    for (uint32_t i = 0; i < usages->uses.count; i++) {
        if (usages->uses.at[i].kind == USE_ENTRY) {
            spread_need(usages, &graph, usages->arcs.at[i].to, NEED_ALWAYS, stack);
        }
    }
    for (uint32_t i = 0; i < program->segments.count; i++) {
        spread_need(usages, &graph, i, need_of_root(program->segments.at[i]), stack);
    }
    for (uint32_t i = 0; i < program->segments.count; i++) {
        Section *section = program->segments.at[i]->section;
        if (section) {
            section->need = usages->fragments.at[i].need;
        }
    }
    arena_release(&arena);
}

typedef struct Cutter {
    Usages *usages;
    Segment **twins;      /* by segment; NULL where tests need nothing more */
    int64_t *unused_size; /* by fragment */
    VECTOR(Block *) blocks;
} Cutter;

static Segment *add_twin(Program *program, const Section *section) {
    const Segment *segment = section->segment;
    Section *twin = section_add(program, segment->name, section->kind, segment->place);
    twin->need = NEED_FOR_TESTS;
    twin->alignment = section->alignment;
    twin->window = section->window;
    twin->page_ranges = section->page_ranges;
    twin->is_built_in = section->is_built_in;
    twin->has_trampolines = section->has_trampolines;
    twin->has_locals = section->has_locals;
    twin->start->number = section->start->number;
    return twin->segment;
}

static void move_to_twins(Cutter *cutter) {
    const Usages *usages = cutter->usages;
    for (uint32_t i = 0; i < usages->fragments.count; i++) {
        CodeFragment *fragment = &usages->fragments.at[i];
        const Section *section = fragment->segment->section;
        if (section && section->need == NEED_ALWAYS && fragment->need == NEED_FOR_TESTS) {
            Segment **twin = &cutter->twins[fragment->segment->index];
            *twin = *twin ? *twin : add_twin(usages->program, section);
            fragment->segment = *twin;
        }
    }
}

static void refuse_falls_from_twins(const Usages *usages) {
    for (uint32_t i = 0; i < usages->uses.count; i++) {
        const CodeFragment *from = &usages->fragments.at[usages->arcs.at[i].from];
        const CodeFragment *to = &usages->fragments.at[usages->arcs.at[i].to];
        if (usages->uses.at[i].kind == USE_FALL && from->segment != to->segment &&
            from->need == NEED_FOR_TESTS && from->routine) {
            Log *log = usages->program->log;
            Message *message = report_error(
                log, from->routine->place, "section",
                "only tests use '%s', so it lies apart from the code that it falls into",
                from->routine->name->text);
            add_help(log, message, "end it with a jump");
        }
    }
}

static void chain_block(Cutter *cutter, Block *block, Segment *segment) {
    block->segment = segment;
    block->previous = block->is_dropped ? NULL : segment->last;
    block->next = NULL;
    if (!block->is_dropped) {
        *(segment->last ? &segment->last->next : &segment->first) = block;
        segment->last = block;
    }
    *VECTOR_PUSH(cutter->usages->program->memory, cutter->blocks) = block;
}

static Block *copy_block(Program *program, const Block *block) {
    return arena_copy(&program->block_arena, block, sizeof *block);
}

/* Each label of a section that spans banks starts a block, whose address can wrap round. */
static bool ends_part(const Usages *usages, const Block *part) {
    return fragment_at(usages, part->end)->need != fragment_at(usages, part->first)->need ||
           (part->segment->section->spans && part->size > 0 &&
            usages->program->items.at[part->end].kind == ITEM_LABEL);
}

/* Makes `part` the items from its first on that have one need. */
static void take_part(Cutter *cutter, Block *part, uint32_t end) {
    const Usages *usages = cutter->usages;
    const Item *items = usages->program->items.at;
    const CodeFragment *first = fragment_at(usages, part->first);
    part->is_dropped = first->need == NEED_NONE;
    part->address = part->load = items[part->first].address;
    part->size = 0;
    for (part->end = part->first; part->end < end && !ends_part(usages, part); part->end++) {
        part->size += items[part->end].size;
        cutter->unused_size[usages->fragment_of[part->end]] += items[part->end].size;
    }
    chain_block(cutter, part, first->segment);
}

/* What moves the address stays in both chains, without items, whatever becomes of these. */
static void keep_start(Cutter *cutter, Block *start, Segment *segment) {
    start->end = start->first;
    start->size = 0;
    chain_block(cutter, start, segment);
}

static void cut_block(Cutter *cutter, Block *block) {
    Program *program = cutter->usages->program;
    const Block whole = *block;
    Segment *twin = cutter->twins[block->segment->index];
    const bool is_empty = whole.first == whole.end;
    const bool moves_address = whole.kind == BLOCK_BASE || whole.kind == BLOCK_END_BASE;
    if (twin && moves_address) {
        keep_start(cutter, copy_block(program, block), twin);
    }
    if (is_empty || (moves_address && fragment_at(cutter->usages, whole.first)->need <
                                          whole.segment->section->need)) {
        keep_start(cutter, block, whole.segment);
        block = NULL;
    }
    for (uint32_t first = whole.first; first < whole.end; block = NULL) {
        if (!block) {
            block = copy_block(program, &whole);
            block->kind = BLOCK_FOLLOWS;
            block->start = NULL;
        }
        block->first = first;
        take_part(cutter, block, whole.end);
        first = block->end;
    }
}

static void cut_blocks(Cutter *cutter) {
    Program *program = cutter->usages->program;
    for (uint32_t i = 0; i < program->sections->all.count; i++) {
        const Section *section = program->sections->all.at[i];
        if (section->need != NEED_NONE) {
            section->segment->first = section->segment->last = NULL;
        }
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        Block *block = program->blocks.at[i];
        const Section *section = block->segment->section;
        if (section && section->need != NEED_NONE) {
            cut_block(cutter, block);
        } else {
            block->is_dropped |= section != NULL;
            *VECTOR_PUSH(program->memory, cutter->blocks) = block;
        }
    }
    program->blocks.count = 0;
    program->block_firsts.count = 0;
    for (uint32_t i = 0; i < cutter->blocks.count; i++) {
        program_list_block(program, cutter->blocks.at[i]);
    }
    memory_release(program->memory, (void *)cutter->blocks.at);
}

static void list_unused(const Cutter *cutter) {
    const Usages *usages = cutter->usages;
    Program *program = usages->program;
    for (uint32_t i = 0; i < usages->fragments.count; i++) {
        const CodeFragment *fragment = &usages->fragments.at[i];
        const Section *section = fragment->segment->section;
        const bool is_whole = i < program->segments.count;
        if (fragment->need == NEED_NONE && !section->is_built_in && !section->has_locals &&
            (is_whole || (fragment->routine && section->need != NEED_NONE))) {
            *VECTOR_PUSH(program->memory, program->sections->unused) =
                (UnusedPart){fragment->segment, fragment->routine,
                             is_whole ? fragment->segment->size : cutter->unused_size[i]};
        }
    }
}

/* Those that named an unused partner are left with one another. */
static void replace_unused_partner(Program *program, Section *section) {
    for (uint32_t steps = program->sections->all.count;
         section->partner && section->partner->section &&
         section->partner->section->need == NEED_NONE;
         steps--) {
        Section *unused = section->partner->section;
        spend_work(program->log, section->partner_place, 1);
        section->partner = steps > 0 ? unused->partner : NULL;
        unused->partner = section->segment;
    }
}

static void list_needed_sections(Program *program) {
    while (VECTOR_LAST(program->segments)->section) {
        program->segments.count--;
    }
    for (uint32_t i = 0; i < program->sections->all.count; i++) {
        Section *section = program->sections->all.at[i];
        if (section->need != NEED_NONE) {
            replace_unused_partner(program, section);
            section->segment->index = program->segments.count;
            *VECTOR_PUSH(program->memory, program->segments) = section->segment;
        }
    }
}

void leave_out_unused(Usages *usages) {
    Program *program = usages->program;
    Cutter cutter = {.usages = usages,
                     .twins = ARENA_ARRAY(usages->arena, Segment *, program->segments.count),
                     .unused_size = ARENA_ARRAY(usages->arena, int64_t, usages->fragments.count)};
    find_needs(usages);
    move_to_twins(&cutter);
    refuse_falls_from_twins(usages);
    cut_blocks(&cutter);
    list_unused(&cutter);
    list_needed_sections(program);
}
