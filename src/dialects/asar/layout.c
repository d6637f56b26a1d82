#include "dialects/asar/layout.h"

#include "dialects/asar/formula.h"
#include "dialects/asar/lines.h"
#include "dialects/asar/messages.h"
#include "dialects/asar/upload.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

enum {
    HALF_BANK = 0x8000,
    BANK_SIZE = 0x10000,
    LOROM_SIZE = 0x400000,
};

int64_t asar_offset_of(bool is_flat, int64_t address) {
    if (address < 0 || address > ASAR_LAST_ADDRESS) {
        return UNSET;
    }
    if (is_flat) {
        return address;
    }
    const int64_t bank = address / BANK_SIZE % 0x80;
    const bool is_work_ram = address / BANK_SIZE == 0x7E || address / BANK_SIZE == 0x7F;
    const bool is_rom = address & HALF_BANK || (bank >= 0x40 && bank < 0x70);
    return is_rom && !is_work_ram ? bank * HALF_BANK + address % HALF_BANK : UNSET;
}

int64_t asar_address_of(bool is_flat, int64_t offset) {
    if (offset < 0 || is_flat) {
        return offset < 0 ? UNSET : offset;
    }
    return offset < LOROM_SIZE ? offset / HALF_BANK * BANK_SIZE + offset % HALF_BANK + 0x808000
                               : UNSET;
}

Position asar_position(const Parser *p) {
    const Position start = asar_of(p)->pinned;
    const int64_t size = p->program->block->size;
    return (Position){start.address == UNSET ? UNSET : start.address + size,
                      start.load == UNSET ? UNSET : start.load + size};
}

/* Moves on without changing which banks must be kept to. */
static void pin(Parser *p, Position position) {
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
    pin(p, position);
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
        pin(p, next);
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

/* Asar would leave an upload block with a wrong length. */
static bool refuses_in_upload(Parser *p, const Directive *directive) {
    const Asar *asar = asar_of(p);
    return asar_refuses(p, directive, asar->in_spcblock, "in an spcblock") ||
           asar_refuses(p, directive, asar->architecture == ARCH_SPC700_INLINE,
                        "after 'arch spc700-inline'");
}

static void directive_org(Parser *p, const Directive *directive) {
    const Asar *asar = asar_of(p);
    if (asar_refuses(p, directive, asar->record != NULL, "in a struct")) {
        return;
    }
    if (asar->architecture == ARCH_SPC700_INLINE) {
        asar_begin_upload(p, asar_parse_address(p, "the address", UINT16_MAX));
    } else if (!refuses_in_upload(p, directive)) {
        const int64_t address = asar_parse_address(p, "the address", ASAR_LAST_ADDRESS);
        asar_move(p, p->failed ? (Position){HALF_BANK, HALF_BANK} : (Position){address, address});
    }
}

static void directive_base(Parser *p, const Directive *directive) {
    if (!refuses_in_upload(p, directive)) {
        const int64_t address = accept_word(p, "off")
                                    ? asar_position(p).load
                                    : asar_parse_address(p, "the address", ASAR_LAST_ADDRESS);
        asar_move(p, (Position){address, asar_position(p).load});
    }
}

int64_t asar_parse_distance(Parser *p) {
    const Token *first = p->token;
    if (!accept_word(p, "align")) {
        const int64_t count = asar_parse_constant(p);
        if (count > ASAR_LAST_ADDRESS + 1 || count < -ASAR_LAST_ADDRESS) {
            report_line_error(p, place_since(p, first), "range",
                              "%lld bytes are more than there are addresses", (long long)count);
        }
        return p->failed ? 0 : count;
    }
    const int64_t boundary = asar_parse_constant(p);
    const int64_t offset = accept_word(p, "offset") ? asar_parse_constant(p) : 0;
    if (boundary < 1 || boundary > ASAR_LAST_ADDRESS || boundary & (boundary - 1)) {
        report_line_error(p, place_since(p, first), "range",
                          "an alignment must be a power of two, up to $800000");
        return 0;
    }
    if (asar_position(p).address == UNSET) {
        report_line_error(p, place_since(p, first), "unsupported",
                          "aligning is not supported before the first 'org'");
    }
    return (int64_t)((uint64_t)offset - (uint64_t)program_address(p->program)) & (boundary - 1);
}

static void directive_skip(Parser *p, const Directive *directive) {
    const Asar *asar = asar_of(p);
    const bool starts_upload = asar->architecture == ARCH_SPC700_INLINE && !asar->record &&
                               !token_is_word(p->token, "align");
    const int64_t count = asar_parse_distance(p);
    const Position now = asar_position(p);
    if (asar_refuses(p, directive, now.address == UNSET, "before the first 'org'")) {
        return;
    }
    if (now.address + count < 0 || (now.load != UNSET && now.load + count < 0)) {
        report_line_error(p, p->command, "range", "this goes back past address 0");
    } else if (starts_upload) {
        asar_begin_upload(p, now.address + count);
    } else {
        asar_of(p)->bytes_written += count; /* as Asar counts them */
        pin(p, (Position){now.address + count, now.load == UNSET ? UNSET : now.load + count});
    }
}

static void directive_push_pc(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (!refuses_in_upload(p, directive)) {
        *VECTOR_PUSH(p->program->memory, asar->saved_positions) =
            (SavedPosition){asar_position(p), p->command};
        asar_move(p, (Position){UNSET, UNSET});
    }
}

static void directive_pull_pc(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (!refuses_in_upload(p, directive) &&
        asar_can_pull(p, directive, asar->saved_positions.count)) {
        asar_move(p, asar->saved_positions.at[--asar->saved_positions.count].position);
    }
}

static void directive_push_base(Parser *p, const Directive *directive) {
    (void)directive;
    *VECTOR_PUSH(p->program->memory, asar_of(p)->saved_bases) = asar_position(p).address;
}

static void directive_pull_base(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (!refuses_in_upload(p, directive) && asar_can_pull(p, directive, asar->saved_bases.count)) {
        const int64_t address = asar->saved_bases.at[--asar->saved_bases.count];
        const int64_t load = asar_position(p).load;
        asar_move(p, (Position){address == UNSET ? load : address, load});
    }
}

void asar_map(Parser *p, bool is_flat) {
    Asar *asar = asar_of(p);
    if (asar->has_mapper && asar->is_flat != is_flat) {
        asar_warn(p, WARNING_MAPPER_SET, p->command, "another mapping has been chosen before");
    }
    asar->has_mapper = true;
    asar->is_flat = is_flat;
    asar->was_flat |= is_flat;
    pin(p, asar_position(p));
}

static void directive_mapper(Parser *p, const Directive *directive) {
    asar_map(p, directive->argument);
}

static void check_title(Parser *p) {
    enum {
        TITLE_ADDRESS = 0xFFC0,
        TITLE_SIZE = 21
    };
    const Asar *asar = asar_of(p);
    const size_t start = (size_t)asar_offset_of(asar->is_flat, TITLE_ADDRESS);
    const String *title = parse_string_now(p, "the title");
    if (!title || (asar->rom.size >= start + TITLE_SIZE &&
                   text_equal(title->text, (Text){asar->rom.data + start, TITLE_SIZE}))) {
        return;
    }
    const char *text = "the output file does not have this title of 21 characters";
    if (asar->settings.skips_title_check) {
        asar_warn(p, WARNING_TITLE, p->command, text);
    } else {
        report_line_error(p, p->command, "assertion", "%s", text);
    }
}

static void directive_check(Parser *p, const Directive *directive) {
    (void)directive;
    static const char *const subjects[] = {"title", "bankcross", NULL};
    static const char *const checks[] = {"off", "half", "full", "on", NULL};
    if (expect_choice(p, subjects, "what to check") == 0) {
        check_title(p);
        return;
    }
    const int check = expect_choice(p, checks, "a setting");
    asar_of(p)->bank_check =
        check == BANK_CHECK_OFF || check == BANK_CHECK_HALF ? (BankCheck)check : BANK_CHECK_FULL;
    asar_of(p)->anchor = asar_position(p);
}

static void directive_gap_byte(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    const uint8_t byte = (uint8_t)asar_parse_constant(p);
    asar_refuses(p, directive, asar->has_output && byte != asar->gap_byte, "after the first bytes");
    asar->gap_byte = byte;
}

static void directive_refuse_mapper(Parser *p, const Directive *directive) {
    asar_refuses(p, directive, true, "(the mappings are 'lorom' and 'norom')");
}

static void directive_refuse_freespace(Parser *p, const Directive *directive) {
    asar_refuses(p, directive, true, "(trias does not manage free space; give an 'org')");
}

const Directive asar_layout_directives[] = {
    {"org", directive_org, 0, 0},
    {"base", directive_base, 0, 0},
    {"skip", directive_skip, 0, 0},
    {"pushpc", directive_push_pc, 0, 0},
    {"pullpc", directive_pull_pc, 0, 0},
    {"pushbase", directive_push_base, 0, 0},
    {"pullbase", directive_pull_base, 0, 0},
    {"check", directive_check, 0, 0},
    {"lorom", directive_mapper, false, 0},
    {"norom", directive_mapper, true, 0},
    {"freespacebyte", directive_gap_byte, 0, 0},
    {"fastrom", directive_ignored, 0, 0},
    {"header", directive_ignored, 0, 0},
    {"hirom", directive_refuse_mapper, 0, 0},
    {"exlorom", directive_refuse_mapper, 0, 0},
    {"exhirom", directive_refuse_mapper, 0, 0},
    {"sa1rom", directive_refuse_mapper, 0, 0},
    {"fullsa1rom", directive_refuse_mapper, 0, 0},
    {"sfxrom", directive_refuse_mapper, 0, 0},
    {"freespace", directive_refuse_freespace, 0, 0},
    {"freecode", directive_refuse_freespace, 0, 0},
    {"freedata", directive_refuse_freespace, 0, 0},

    {"autoclean", directive_refuse_freespace, 0, 0},
    {"autoclear", directive_refuse_freespace, 0, 0},
    {"prot", directive_refuse_freespace, 0, 0},
    {"xkas", directive_unsupported, 0, 0},
    {0},
};
