/* Where the next byte goes, and the bank that it must stay in. */
#include "dialects/asar/rom/rom.h"

#include "dialects/asar/common/common.h"
#include "support/order.h"

void asar_step_to(Parser *p, Position position) {
    Asar *asar = asar_of(p);
    spend_work(p->log, p->command, sizeof(Block));
    const int64_t offset = asar_is_in_hole(asar->mapping, position.load)
                               ? UNSET
                               : asar_offset_of(asar->mapping, position.load);
    Block *block =
        program_open_pinned_block(p->program, p->program->block->segment,
                                  position.address < 0 ? 0 : position.address, offset, p->command);
    block->load = position.load == UNSET ? block->address : position.load;
    block->bank = block->address / BANK_SIZE;
    asar->pinned = position;
    asar->room = 0;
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
    if (asar_of(p)->mapping.mapper == MAPPER_LOROM) {
        add_help(
            p->log, message,
            "LoROM has only $8000-$FFFF of each bank; after 'norom' an address is a file offset");
    }
    p->program->block->is_dropped = true;
}

static bool leaves_bank(int64_t address, int64_t anchor, int64_t size) {
    return anchor != UNSET && (uint64_t)(address - (anchor & -size)) > (uint64_t)size;
}

/* What runs off the end of a bank goes on at $8000 of the next, if that has no ROM before. */
static int64_t step_over_holes(Mapping mapping, int64_t address, int64_t anchor) {
    for (int64_t end = (anchor | 0xFFFF) + 1; anchor != UNSET && address >= end; end += BANK_SIZE) {
        address += asar_is_in_hole(mapping, end) ? HALF_BANK : 0;
    }
    return address;
}

/* However far it goes, a `skip` leaves out just the first hole. */
static int64_t skip_from(const Asar *asar, int64_t address, int64_t count) {
    if (address == UNSET) {
        return UNSET;
    }
    const int64_t end = (address | 0xFFFF) + 1;
    const bool has_hole = asar->bank_check == BANK_CHECK_OFF && address + count >= end &&
                          asar_is_in_hole(asar->mapping, end);
    return address + count + (has_hole ? HALF_BANK : 0);
}

void asar_skip(Parser *p, int64_t count) {
    const Asar *asar = asar_of(p);
    const Position now = asar_position(p);
    const Position next = {skip_from(asar, now.address, count), skip_from(asar, now.load, count)};
    (asar->bank_check == BANK_CHECK_OFF ? asar_move : asar_step_to)(p, next);
}

/* A statement's bytes lie together in the file, which those of two banks need not. */
static void check_bytes_over_border(Parser *p, int64_t load) {
    const Block *block = p->program->block;
    const int64_t offset = asar_offset_of(asar_of(p)->mapping, load);
    if (block->size > 0 && block->offset != UNSET && load % HALF_BANK != 0 &&
        offset != block->offset + block->size) {
        report_line_error(p, p->command, "unsupported",
                          "this runs into a bank that does not follow in the file; only 'incbin' "
                          "can be split there");
    }
}

static void follow_banks(Parser *p, Position now) {
    Asar *asar = asar_of(p);
    const Position next = {step_over_holes(asar->mapping, now.address, asar->anchor.address),
                           step_over_holes(asar->mapping, now.load, asar->anchor.load)};
    const bool has_crossed = now.load != UNSET && (next.load ^ asar->anchor.load) >= BANK_SIZE;
    if (has_crossed && next.load <= ASAR_LAST_ADDRESS) {
        check_bytes_over_border(p, next.load);
    }
    if (has_crossed || next.address != now.address) {
        asar_step_to(p, next);
    }
    asar->anchor = asar_position(p);
    if (asar->anchor.load > ASAR_LAST_ADDRESS + 1 || asar->anchor.address > UINT32_MAX / 2) {
        report_fatal(p->log, p->command, "overflow", "this runs past the last address, $FFFFFF");
    }
}

/* Up to the next half of a bank. */
static int64_t room_after(int64_t address) {
    return address == UNSET ? HALF_BANK : -address & (HALF_BANK - 1);
}

void asar_check_border(Parser *p) {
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
    const Position next = asar_position(p);
    asar->room = p->program->block->size + smaller(room_after(next.address), room_after(next.load));
}
