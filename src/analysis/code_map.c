#include "analysis/code_map.h"

static bool is_mapped(const Block *block) {
    return block_may_hold_code(block) && block->address >= 0 &&
           block->address + block->size - 1 <= block->instructions->last_address;
}

static size_t last_page(const Block *block) {
    return (size_t)(block->address + block->size - 1) / PAGE_BYTES;
}

static size_t first_page(const Block *block) {
    return (size_t)block->address / PAGE_BYTES;
}

/* A counting sort of the blocks by the pages that they have bytes in. */
static void index_blocks(CodeMap *map) {
    Program *program = map->program;
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        if (is_mapped(block) && last_page(block) >= map->page_count) {
            map->page_count = last_page(block) + 1;
        }
    }
    size_t *starts = map->page_starts = ARENA_ARRAY(&program->arena, size_t, map->page_count + 1);
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        for (size_t page = first_page(block); is_mapped(block) && page <= last_page(block);
             page++) {
            starts[page]++;
        }
    }
    for (size_t page = 0; page < map->page_count; page++) {
        starts[page + 1] += starts[page];
    }
    map->blocks = ARENA_ARRAY(&program->arena, const Block *, starts[map->page_count]);
    for (uint32_t i = program->blocks.count; i-- > 0;) {
        const Block *block = program->blocks.at[i];
        for (size_t page = first_page(block); is_mapped(block) && page <= last_page(block);
             page++) {
            map->blocks[--starts[page]] = block;
        }
    }
}

/* Otherwise it is only the segment's place in the file, which another may have declared as its
 * own number. */
static bool has_real_bank(const Program *program, const Block *block) {
    return hardware_numbers_banks(&program->hardware) || block->bank != UNSET ||
           block->segment->bank != UNSET || block->instructions->cpu->bank_size != 0;
}

static bool in_one_bank(const Program *program, const Block *a, int64_t in_a, const Block *b,
                        int64_t in_b) {
    const bool can_compare =
        a->segment == b->segment || (has_real_bank(program, a) && has_real_bank(program, b));
    return can_compare && block_bank(program, a, code_offset(a, in_a)) ==
                              block_bank(program, b, code_offset(b, in_b));
}

const TriasCpu *cpu_family(const TriasCpu *cpu) {
    while (cpu->base) {
        cpu = cpu->base;
    }
    return cpu;
}

const Block *code_map_find(CodeMap *map, const Block *own, int64_t from, int64_t address,
                           bool *is_ambiguous) {
    *is_ambiguous = false;
    if (block_may_hold_code(own) && block_holds(own, address)) {
        return own;
    }
    if (!map->page_starts) {
        index_blocks(map);
    }
    if (address < 0 || (size_t)address / PAGE_BYTES >= map->page_count) {
        return NULL;
    }
    const size_t *page = &map->page_starts[address / PAGE_BYTES];
    const Block *found = NULL;
    uint32_t count = 0;
    uint32_t neighbours = 0;
    spend_work(map->program->log, own->place, (page[1] - page[0]) / 8);
    for (size_t i = page[0]; i < page[1]; i++) {
        const Block *other = map->blocks[i];
        if (block_holds(other, address) &&
            cpu_family(other->instructions->cpu) == cpu_family(own->instructions->cpu)) {
            const bool is_neighbour = in_one_bank(map->program, own, from, other, address);
            found = is_neighbour || count == 0 ? other : found;
            neighbours += is_neighbour;
            count++;
        }
    }
    *is_ambiguous = count > 1 && neighbours != 1;
    return *is_ambiguous ? NULL : found;
}

uint32_t block_item_at(const Program *program, const Block *block, int64_t address) {
    uint32_t low = block->first;
    uint32_t high = block->end;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (program->items.at[middle].address <= address) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}
