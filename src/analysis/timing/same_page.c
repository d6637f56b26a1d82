/* The check that some bytes lie in one page. */
#include "analysis/timing/paths.h"
#include "program/references.h"
#include "support/order.h"

#include <inttypes.h>

static uint32_t last_address(const Item *item) {
    return item->address + item->size - 1;
}

static bool lies_in_page_of(const Item *item, const Item *first) {
    const uint32_t page = first->address >> 8;
    return item->address >> 8 == page && last_address(item) >> 8 == page;
}

static void report_two_pages(Log *log, Place place, const Item *first, const Item *stray) {
    Message *message = report_error(log, place, "timing",
                                    "these bytes lie in two pages: they start at $%04" PRIX32
                                    " and reach $%04" PRIX32,
                                    first->address, last_address(stray));
    add_note(log, message, item_place(stray), "this leaves the page");
    add_help(log, message, "move the block, or write '.align 256' before it");
}

static void check_one_page(Program *program, Place place, const void *data) {
    const PageBlock *range = data;
    const Item *first = NULL;
    if (range->first == range->end || program_block_of(program, range->first)->is_dropped) {
        return;
    }
    spend_work(program->log, place, range->end - range->first);
    for (uint32_t i = range->first; i < range->end; i++) {
        const Item *item = &program->items.at[i];
        if (item->size == 0) {
            continue;
        }
        first = first ? first : item;
        if (!lies_in_page_of(item, first)) {
            report_two_pages(program->log, place, first, item);
            return;
        }
    }
}

void timing_require_one_page(Program *program, uint32_t first_item, Place place) {
    const PageBlock range = {first_item, program->items.count};
    Timing *timing = timing_of(program);
    while (timing->pages.count > 0 && VECTOR_LAST(timing->pages).first >= first_item) {
        timing->pages.count--;
    }
    *VECTOR_PUSH(program->memory, timing->pages) = range;
    program_add_check(program, place, check_one_page,
                      arena_copy(&program->arena, &range, sizeof range));
}

bool table_lies_in_one_page(const Paths *paths, const Node *node, int64_t address) {
    Program *program = paths->program;
    const Timing *timing = program->timing;
    const Symbol *table = timing->pages.count ? operand_label(program, node->item, 0) : NULL;
    if (!table) {
        return false;
    }
    uint32_t page = 0;
    BISECT(page, timing->pages.count, timing->pages.at[page].end <= table->item);
    if (page == timing->pages.count) {
        return false;
    }
    /* The label may stand just before the block. */
    uint32_t item = table->item;
    while (item < timing->pages.at[page].first && program->items.at[item].size == 0) {
        item++;
    }
    return item >= timing->pages.at[page].first &&
           (table->value.number ^ address) % MEMORY_SIZE < PAGE_BYTES;
}
