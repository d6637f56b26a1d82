#include "link/image.h"

#include "link/ranges.h"
#include "program/prefetch.h"
#include "support/limits.h"

#include <inttypes.h>

static void extend_image(Program *program, int64_t end, Place place) {
    if (end > LIMIT_OUTPUT_SIZE) {
        report_fatal(program->log, place, "limit",
                     "the output would be at least %" PRId64 " bytes (the limit is %d MiB)", end,
                     LIMIT_OUTPUT_SIZE >> 20);
    }
    if (end > (int64_t)program->image.size) {
        program->image.size = (size_t)end;
    }
}

static void extend_for_block(Program *program, const Block *block) {
    int64_t end = block->offset + block->size;
    for (uint32_t i = block->end; i-- > block->first;) {
        const Item *item = &program->items.at[i];
        if (item_writes(item)) {
            extend_image(program, end, item_place(item));
            return;
        }
        end -= item->size;
    }
}

static bool is_in_image(const Segment *segment) {
    return !segment->is_ram && segment->size > 0 && segment->offset >= 0;
}

void image_allocate(Program *program) {
    Image *image = &program->image;
    extend_image(program, (int64_t)image->size, NOWHERE);
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        if (block->offset != UNSET && !block->is_dropped) {
            extend_for_block(program, block);
        }
    }
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (is_in_image(segment)) {
            extend_image(program, segment->offset + segment->size, segment->place);
        }
    }
    image->bytes = memory_resize(program->memory, NULL, image->size);
    memset(image->bytes, program->rules.gap_fill, image->size);
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (is_in_image(segment) && segment->fill != program->rules.gap_fill) {
            spend_work(program->log, segment->place, (uint64_t)segment->size / 64);
            memset(image->bytes + segment->offset, segment->fill, (size_t)segment->size);
        }
    }
}

/* In 16 bits, a label with a bank stands for its address within that bank. */
static Value within_bank(const Program *program, Value value, uint32_t size) {
    if (size == 2 && value_is_number(value) && value.number > IN_BANK && value.item &&
        program->rules.states_widths &&
        program_block_of(program, value.item - 1)->instructions->has_banks) {
        value.number &= IN_BANK;
    }
    return value;
}

/* In each of these, `bytes` is NULL for an item that is checked but not stored. */
static void encode_instruction(Program *program, const Block *block, const Item *item,
                               uint8_t *bytes) {
    const Form *form = item_form(program, item);
    int64_t values[MAX_OPERANDS] = {0};
    for (unsigned i = 0; i < form->field_count; i++) {
        Value value = evaluate_number_or_report(program, item_operand(item, form, i), item->origin);
        if (form->fields[i] == FIELD_WORD) {
            value = within_bank(program, value, field_size(FIELD_WORD));
        }
        if (value_known(value) && check_operand(program, block, item, i, value.number)) {
            values[i] = value.number;
        }
    }
    if (bytes) {
        form_encode(form, values, item->address, bytes);
    }
}

static int64_t data_value(Program *program, const Expr *expr, uint32_t origin, uint32_t size) {
    const Value value =
        within_bank(program, evaluate_number_or_report(program, expr, origin), size);
    if (value_known(value)) {
        check_data(program, expr_place(expr, origin), value.number, size);
    }
    return value.number;
}

static void encode_value(Program *program, const Item *item, uint8_t *bytes) {
    const int64_t value = data_value(program, item->expr, item->origin, item->size);
    if (bytes) {
        store_little_endian(bytes, value, item->size);
    }
}

static void encode_gap(Program *program, const Item *item, uint8_t *bytes) {
    const Gap *gap = item->gap;
    const bool aligns = item->flags & ITEM_ALIGNMENT;
    const Value count = evaluate_number_or_report(program, gap->count, item->origin);
    const Place place = expr_place(gap->count, item->origin);
    if (value_known(count) && count.number > LIMIT_OUTPUT_SIZE) {
        report_error(program->log, place, "limit",
                     "%" PRId64 " bytes are too many (the limit is %d MiB)", count.number,
                     LIMIT_OUTPUT_SIZE >> 20);
    } else if (value_known(count)) {
        check_range(program->log, place, aligns ? "the alignment" : "the count", count.number,
                    (Range){aligns, LIMIT_OUTPUT_SIZE});
    }
    const int64_t value = gap->byte ? data_value(program, gap->byte, item->origin, gap->width) : 0;
    if (!bytes) {
        return;
    }
    spend_work(program->log, place, item->size / (gap->width == 1 ? 64 : 4));
    memset(bytes, (uint8_t)value, item->size);
    for (uint32_t i = 0; gap->width > 1 && i < item->size; i++) {
        bytes[i] = (uint8_t)((uint64_t)value >> (i % gap->width * 8));
    }
}

static void check_constant(Program *program, Symbol *constant) {
    if (constant->kind == SYMBOL_CONSTANT && constant->value.certainty != VALUE_FINAL) {
        evaluate_or_report(program, &(Expr){.kind = EXPR_SYMBOL, .symbol = constant}, 0);
    }
}

static INLINED void copy_bytes(Program *program, const Item *item, uint8_t *bytes) {
    if (!bytes) {
        return;
    }
    if (item->kind == ITEM_BYTES) {
        spend_work(program->log, item_place(item), item->size / 64);
        memcpy(bytes, item->bytes, item->size);
        return;
    }
    /* Three stores serve up to three bytes, and spare a branch that cannot be predicted. */
    const uint32_t size = item->size;
    bytes[0] = item->code[0];
    bytes[size / 2] = item->code[size / 2];
    bytes[size - 1] = item->code[size - 1];
    if (size > 3) {
        memcpy(bytes, item->code, size);
    }
}

static INLINED void encode_item(Program *program, const Block *block, const Item *item,
                                uint8_t *bytes) {
    switch (item->kind) {
    case ITEM_ENCODED:
    case ITEM_BYTES:
        copy_bytes(program, item, bytes);
        break;
    case ITEM_INSTRUCTION:
        encode_instruction(program, block, item, bytes);
        break;
    case ITEM_VALUE:
        encode_value(program, item, bytes);
        break;
    case ITEM_FILL:
    case ITEM_RESERVE:
        encode_gap(program, item, bytes);
        break;
    case ITEM_CONSTANT:
        check_constant(program, item->symbol);
        break;
    default:
        break;
    }
}

void image_encode_item(Program *program, const Block *block, const Item *item, uint8_t *bytes) {
    encode_item(program, block, item, bytes);
}

static void encode_block(Program *program, const Block *block) {
    Image *image = &program->image;
    Run *run = NULL;
    int64_t done = 0;
    for (uint32_t i = block->first; i < block->end; i++) {
        const Item *item = &program->items.at[i];
        uint8_t *bytes = NULL;
        prefetch_after_item(program, i);
        if (item_writes(item) && block->offset != UNSET && block->offset + done >= 0) {
            const int64_t offset = block->offset + done;
            const bool is_placeholder =
                item->kind == ITEM_FILL && program->rules.overlap == OVERLAP_WARNS;
            if (!run || run->offset + run->size != offset ||
                run->is_placeholder != is_placeholder) {
                run = VECTOR_PUSH(program->memory, image->runs);
                *run = (Run){block, i, 0, offset, block->load + done, is_placeholder};
            }
            run->size += item->size;
            bytes = image->bytes + offset;
        }
        encode_item(program, block, item, bytes);
        done += item->size;
    }
}

void image_encode(Program *program) {
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (!program->blocks.at[i]->is_dropped) {
            encode_block(program, program->blocks.at[i]);
        }
    }
}
