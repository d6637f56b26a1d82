#include "analysis/timing_sites.h"

enum {
    NEAR_ITEMS = 4
};

static bool may_hold_code(const Block *block) {
    return block->size > 0 && block->offset != UNSET && !block->is_dropped &&
           !block->segment->is_ram && !block->segment->is_chr;
}

static void index_block(Paths *paths, const Block *block) {
    const int64_t last = (block->address + block->size - 1) / PAGE_BYTES;
    for (int64_t page = block->address / PAGE_BYTES; page <= last && page < PAGE_COUNT; page++) {
        *VECTOR_PUSH(paths->program->memory, paths->blocks_by_page[page]) = block;
    }
}

void index_blocks(Paths *paths) {
    const Program *program = paths->program;
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (may_hold_code(program->blocks.at[i]) && program->blocks.at[i]->address >= 0) {
            index_block(paths, program->blocks.at[i]);
        }
    }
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
    if (may_hold_code(from.block) && block_holds(from.block, site->address)) {
        site->block = from.block;
        return TROUBLE_NONE;
    }
    site->address &= ADDRESS_MASK;
    const size_t page = (size_t)site->address / PAGE_BYTES;
    uint32_t count = 0;
    uint32_t neighbours = 0;
    spend_work(paths->program->log, from.block->place, paths->blocks_by_page[page].count);
    for (uint32_t i = 0; i < paths->blocks_by_page[page].count; i++) {
        const Site other = {paths->blocks_by_page[page].at[i], site->address, 0};
        if (block_holds(other.block, site->address)) {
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

Trouble find_site(Paths *paths, Site from, int64_t address, Site *site) {
    *site = (Site){.address = address};
    const Trouble trouble = find_block(paths, from, site);
    if (!trouble) {
        site->item = find_item(paths->program->items.at, *site, from.item);
    }
    return trouble;
}
