/* Segments as the modules fill them. Each module adds one fragment to a segment, and a fragment is
 * made of blocks of the core. Until the linker places it, a block has its offset in the fragment
 * for an address, or what `.org` gave it. */
#include "dialects/ca65/module/module.h"

static const char *const stock_names[STOCK_COUNT] = {"CODE", "RODATA",   "BSS",
                                                     "DATA", "ZEROPAGE", "NULL"};

static const FragmentBlock *present_block(const Parser *p) {
    return &VECTOR_LAST(modules_of(p)->blocks);
}

Fragment *ca65_fragment(const Parser *p) {
    return present_block(p)->fragment;
}

int64_t ca65_fragment_size(const Parser *p, const Fragment *fragment) {
    const FragmentBlock *part = present_block(p);
    return fragment == part->fragment ? part->offset + part->block->size : fragment->size;
}

const FragmentBlock *ca65_block_of(const Parser *p, uint32_t item) {
    const FragmentBlock *blocks = modules_of(p)->blocks.at;
    uint32_t low = 0;
    uint32_t high = modules_of(p)->blocks.count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (blocks[middle].block->first <= item) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return &blocks[low];
}

/* Where `.org` has got to, or UNSET. */
static int64_t present_counter(const Parser *p) {
    const FragmentBlock *part = present_block(p);
    return part->is_absolute ? part->block->address + part->block->size : UNSET;
}

void ca65_close_block(Parser *p) {
    Fragment *fragment = ca65_fragment(p);
    fragment->size = ca65_fragment_size(p, fragment);
    if (has_feature(p, FEATURE_ORG_PER_SEGMENT)) {
        fragment->counter = present_counter(p);
    }
}

static void open_block(Parser *p, Fragment *fragment, int64_t counter) {
    LinkSegment *segment = fragment->segment;
    if (!segment->core) {
        segment->core = program_add_segment(p->program, segment->name->text, p->command);
    }
    const bool is_absolute = counter != UNSET;
    Block *block = program_open_pinned_block(
        p->program, segment->core, is_absolute ? counter : fragment->size, UNSET, p->command);
    *VECTOR_PUSH(p->program->memory, modules_of(p)->blocks) =
        (FragmentBlock){block, fragment, fragment->size, is_absolute};
}

void ca65_open_block(Parser *p, Fragment *fragment, int64_t counter) {
    ca65_close_block(p);
    open_block(p, fragment, counter);
}

void ca65_switch_fragment(Parser *p, Fragment *fragment) {
    ca65_close_block(p);
    open_block(p, fragment,
               has_feature(p, FEATURE_ORG_PER_SEGMENT) ? fragment->counter : present_counter(p));
}

void ca65_move_counter(Parser *p, int64_t counter) {
    ca65_open_block(p, ca65_fragment(p), counter);
}

void ca65_resume_fragment(Parser *p) {
    ca65_move_counter(p, present_counter(p));
}

LinkSegment *ca65_find_segment(const Parser *p, const Name *name) {
    const Modules *modules = modules_of(p);
    spend_work(p->log, p->command, modules->segments.count / 8);
    for (uint32_t i = 0; i < modules->segments.count; i++) {
        if (modules->segments.at[i]->name == name) {
            return modules->segments.at[i];
        }
    }
    return NULL;
}

Fragment *ca65_fragment_named(Parser *p, Name *name, AddressSize size) {
    Module *module = module_of(p);
    LinkSegment *segment = ca65_find_segment(p, name);
    if (!segment) {
        segment = ARENA_NEW(&p->program->arena, LinkSegment);
        segment->name = name;
        *VECTOR_PUSH(p->program->memory, modules_of(p)->segments) = segment;
    }
    if (segment->last_module != module->scope) {
        Fragment *fragment = ARENA_NEW(&p->program->arena, Fragment);
        *fragment = (Fragment){.segment = segment,
                               .number = module->fragments.count,
                               .alignment = 1,
                               .counter = UNSET};
        fragment->start = (Term){.fragment = fragment, .factor = 1, .size = size};
        segment->last_module = module->scope;
        *VECTOR_PUSH(p->program->memory, segment->fragments) = fragment;
        *VECTOR_PUSH(p->program->memory, module->fragments) = fragment;
    }
    return VECTOR_LAST(segment->fragments);
}

void ca65_begin_fragments(Parser *p) {
    for (int i = 0; i < STOCK_COUNT; i++) {
        ca65_fragment_named(p, intern(p, stock_names[i]),
                            i == STOCK_ZEROPAGE ? ADDRESS_ZERO_PAGE : ADDRESS_ABSOLUTE);
    }
    open_block(p, module_of(p)->fragments.at[STOCK_CODE], UNSET);
}

Folded ca65_folded_here(const Parser *p) {
    const FragmentBlock *part = present_block(p);
    const int64_t address = program_address(p->program);
    if (part->is_absolute) {
        return ca65_folded_number(address);
    }
    const Term *start = &part->fragment->start;
    return (Folded){.value = address, .terms = start, .size = start->size, .is_linear = true};
}

const Expr *ca65_here(Parser *p, Place place) {
    if (present_block(p)->is_absolute) {
        return expr_number(p->program, place, program_address(p->program));
    }
    Expr *here = expr_new(p->program, EXPR_ADDRESS, place);
    here->item = program_add_mark(p->program, place);
    return here;
}

FragmentSizes ca65_fragment_sizes(Parser *p) {
    const Module *module = module_of(p);
    int64_t *sizes = ARENA_ARRAY(&p->program->arena, int64_t, module->fragments.count);
    FragmentSizes earlier = {sizes, module->fragments.count, 0};
    for (uint32_t i = 0; i < earlier.count; i++) {
        sizes[i] = ca65_fragment_size(p, module->fragments.at[i]);
        earlier.present = module->fragments.at[i] == ca65_fragment(p) ? i : earlier.present;
    }
    return earlier;
}

static int64_t growth(const Parser *p, FragmentSizes earlier, uint32_t index) {
    return ca65_fragment_size(p, module_of(p)->fragments.at[index]) -
           (index < earlier.count ? earlier.sizes[index] : 0);
}

int64_t ca65_bytes_since(const Parser *p, FragmentSizes earlier) {
    int64_t bytes = growth(p, earlier, earlier.present);
    for (uint32_t i = 0; bytes == 0 && i < module_of(p)->fragments.count; i++) {
        bytes = growth(p, earlier, i);
    }
    return bytes;
}
