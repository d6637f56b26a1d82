/* What a label covers, and the bank that it lies in. */
#include "program/program.h"

static bool ends_plain_label(const Item *item, const Item *first_content) {
    if (item->kind == ITEM_LABEL) {
        return first_content && !(item->symbol->flags & SYMBOL_MINOR);
    }
    if (item->flags & ITEM_ALIGNMENT) {
        return true;
    }
    return first_content && item_is_instruction(item) && !item_is_instruction(first_content);
}

/* The block that was read right after this one, or resumes it, if its bytes are stored right after
 * these. */
static const Block *continuation(const Block *block) {
    const Block *next = block->next;
    const bool follows = next && (next->kind == BLOCK_FOLLOWS || next->kind == BLOCK_BASE);
    return follows && (next->first == block->end || next->resumes) ? next : NULL;
}

/* The labels inside a relocated block name other addresses, so they do not end it. */
static int64_t relocated_size(const Block *block) {
    int64_t size = block->size;
    for (block = block->next; block && block->kind == BLOCK_FOLLOWS; block = block->next) {
        size += block->size;
    }
    return size;
}

static int64_t plain_label_size(Program *program, const Symbol *label) {
    const Block *block = program_block_of(program, label->item);
    const Item *first_content = NULL;
    int64_t size = 0;
    uint32_t index = label->item + 1;
    while (block) {
        if (index == block->end) {
            block = continuation(block);
            if (block && block->kind == BLOCK_BASE) {
                size = first_content ? size : relocated_size(block);
                break;
            }
            index = block ? block->first : index;
            continue;
        }
        const Item *item = &program->items.at[index++];
        if (ends_plain_label(item, first_content)) {
            break;
        }
        if (!first_content && (item->size > 0 || item_is_gap(item))) {
            first_content = item;
        }
        size += item->size;
    }
    spend_work(program->log, label->place, (index - label->item) / 4);
    return size;
}

/* A block may visit other segments on the way; only what it puts in its own counts. */
static int64_t block_size(Program *program, const Symbol *symbol) {
    const Block *first = program_block_of(program, symbol->item);
    const Item *items = program->items.at;
    int64_t size = (int64_t)(uint32_t)first->address - items[symbol->item].address;
    for (const Block *block = first; block && block->first <= symbol->end; block = block->next) {
        size += symbol->end < block->end ? items[symbol->end].address - (uint32_t)block->address
                                         : block_stored_size(block);
        spend_work(program->log, symbol->place, 1);
    }
    return size;
}

int64_t symbol_size(Program *program, const Symbol *symbol) {
    if (symbol->kind != SYMBOL_CONSTANT && symbol->end && symbol->end < program->items.count) {
        return block_size(program, symbol);
    }
    return symbol->kind == SYMBOL_LABEL ? plain_label_size(program, symbol) : -1;
}

int64_t block_bank(const Program *program, const Block *block, int64_t offset) {
    const uint32_t bank_size = block->instructions->cpu->bank_size;
    if (block->bank != UNSET) {
        return block->bank;
    }
    const Segment *segment = block->segment;
    const Hardware *hardware = &program->hardware;
    if (hardware->is_declared && hardware_is_wired(hardware) && offset >= 0 &&
        !block->instructions->has_banks) {
        return (block->load + offset - block->offset) >> BANK_BITS;
    }
    if (block->instructions->has_banks) {
        return (block->address + (offset < 0 ? 0 : offset - block->offset)) >> BANK_BITS;
    }
    if (hardware_numbers_banks(hardware) && offset >= 0) {
        return hardware_bank_number(hardware, offset + hardware->image_offset);
    }
    if (offset < 0 && segment->bank == UNSET) {
        const BusRange *range = hardware_range_at(hardware, block->address);
        return range->kind == BUS_RAM && range->bank ? range->bank : segment->number;
    }
    if (!bank_size || offset < 0) {
        return segment->number;
    }
    return segment->bank == UNSET ? offset / bank_size
                                  : segment->bank + (offset - segment->offset) / bank_size;
}

int64_t symbol_bank(const Program *program, const Symbol *symbol) {
    const Block *block = program_block_of(program, symbol->item);
    return block_bank(program, block, item_offset(block, &program->items.at[symbol->item]));
}
