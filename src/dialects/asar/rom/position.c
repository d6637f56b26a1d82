/* Where the next byte goes, and the bank that it must stay in. */
#include "dialects/asar/rom/rom.h"

#include "dialects/asar/common/common.h"

Position asar_position(const Parser *p) {
    const Position start = asar_of(p)->pinned;
    const int64_t size = p->program->block->size;
    return (Position){start.address == UNSET ? UNSET : start.address + size,
                      start.load == UNSET ? UNSET : start.load + size};
}

void asar_step_to(Parser *p, Position position) {
    Asar *asar = asar_of(p);
    spend_work(p->log, p->command, sizeof(Block));
    const bool is_stored = asar->is_flat || position.load & HALF_BANK;
    const int64_t offset = is_stored ? asar_offset_of(asar->is_flat, position.load) : UNSET;
    Block *block =
        program_open_pinned_block(p->program, p->program->block->segment,
                                  position.address < 0 ? 0 : position.address, offset, p->command);
    block->load = position.load == UNSET ? block->address : position.load;
    block->bank = block->address / BANK_SIZE;
    asar->pinned = position;
}

void asar_move(Parser *p, Position position) {
    asar_step_to(p, position);
    asar_of(p)->anchor = position;
}

void asar_need_origin(Parser *p, Place place) {
    if (asar_of(p)->pinned.load == UNSET && !asar_of(p)->record) {
        asar_warn(p, WARNING_MISSING_ORG, place, "there is no 'org' before this; it goes to $8000");
        asar_move(p, (Position){HALF_BANK, HALF_BANK});
    }
}

int64_t asar_address(Parser *p, Place place) {
    if (asar_of(p)->pinned.address == UNSET) {
        asar_need_origin(p, place);
    }
    return program_address(p->program);
}

void asar_begin_output(Parser *p) {
    asar_need_origin(p, p->command);
    asar_of(p)->has_output = true;
    if (p->program->block->offset != UNSET || p->program->block->is_dropped) {
        return;
    }
    if (asar_of(p)->record) {
        report_line_error(p, p->command, "unsupported",
                          "bytes are not supported in a struct, which only reserves with 'skip'");
        return;
    }
    Message *message =
        report_line_error(p, p->command, "range", "the address $%06X is not in the ROM",
                          (unsigned)asar_position(p).load);
    add_help(p->log, message,
             "LoROM has only $8000-$FFFF of each bank; after 'norom' an address is a file offset");
    p->program->block->is_dropped = true;
}

static bool leaves_bank(int64_t address, int64_t anchor, int64_t size) {
    const int64_t start = anchor - anchor % size;
    return anchor != UNSET && (address < start || address > start + size);
}

/* In LoROM, what runs off the end of a bank goes on at $8000 of the next. */
static int64_t step_over_holes(int64_t address, int64_t anchor) {
    for (int64_t end = (anchor | 0xFFFF) + 1; anchor != UNSET && address >= end; end += BANK_SIZE) {
        address += HALF_BANK;
    }
    return address;
}

static void follow_banks(Parser *p, Position now) {
    Asar *asar = asar_of(p);
    const Position next = {step_over_holes(now.address, asar->anchor.address),
                           step_over_holes(now.load, asar->anchor.load)};
    if (!asar->is_flat && (next.address != now.address || next.load != now.load)) {
        asar_step_to(p, next);
    }
    asar->anchor = asar_position(p);
    if (asar->anchor.load > ASAR_LAST_ADDRESS + 1 || asar->anchor.address > UINT32_MAX / 2) {
        report_fatal(p->log, p->command, "overflow", "this runs past the last address, $FFFFFF");
    }
}

void asar_check_bank(Parser *p) {
    Asar *asar = asar_of(p);
    const Position now = asar_position(p);
    const int64_t size = asar->bank_check == BANK_CHECK_HALF ? HALF_BANK : BANK_SIZE;
    if (asar->bank_check == BANK_CHECK_OFF) {
        follow_banks(p, now);
    } else if (leaves_bank(now.address, asar->anchor.address, size) ||
               leaves_bank(now.load, asar->anchor.load, size)) {
        Message *message =
            report_line_error(p, p->command, "overflow", "this crosses the border of a bank");
        add_help(p->log, message, "'check bankcross off' allows that");
        follow_banks(p, now);
    }
}
