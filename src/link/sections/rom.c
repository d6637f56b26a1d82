/* Placing sections in ROM: what goes to the packer, and what its positions mean.
 *
 * Once a section lies in ROM, so do the segments by their addresses: one at an address that is
 * always mapped lies in the fixed ROM, and the others in their `bank=`,
 * or else one after another. */
#include "link/sections/ties.h"

#include "support/banks.h"
#include "support/order.h"

enum {
    PATTERN_TABLES_SIZE = 0x2000
};

static bool is_in_this_rom(const RomPlan *plan, const Segment *segment) {
    return !segment->is_ram && !segment->is_test && segment->is_video == plan->is_video &&
           (segment->section || segment->size > 0);
}

static bool is_fixed_address(const RomView *view, int64_t address) {
    return view->fixed_size > 0 && address >= view->fixed_address && address < MEMORY_SIZE;
}

/* The index of the bank with the number that a source gives. */
static int64_t bank_index(const RomPlan *plan, int64_t number) {
    const Board *board = plan->usages->program->hardware.board;
    if (plan->view.is_flat && number != UNSET) {
        const int64_t offset = rom_offset_of(board->ranges, number << BANK_BITS | IN_BANK);
        return offset < 0 ? INT32_MAX : offset / board->bank_size;
    }
    return number == UNSET || plan->is_video ? number : number >> board->bank_shift;
}

static Parcel parcel_in_place(const RomPlan *plan, Segment *segment, int64_t position) {
    const Hardware *hardware = &plan->usages->program->hardware;
    Parcel parcel = {.segment = segment,
                     .pinned = position,
                     .position = position,
                     .window = plan->is_video ? 0 : switched_window_at(hardware, segment->start),
                     .bank = position == UNSET ? UNSET : position / plan->view.bank_size,
                     .is_switched = true};
    for (const Block *block = segment->first; block; block = block->next) {
        parcel.size += block->size;
    }
    parcel.size = smaller(parcel.size, segment->size);
    const Stretch fixed = fixed_stretch(plan, hardware->board->most_rom);
    parcel.is_fixed = plan->view.is_flat ? position >= fixed.start && position < fixed.end
                                         : position == UNSET || segment->in_every_bank ||
                                               is_fixed_address(&plan->view, segment->start);
    return parcel;
}

/* A segment that runs on from a window into the fixed addresses is the ROM's end, unless another
 * is. */
static bool ends_rom(const RomPlan *plan, const Segment *segment) {
    const Program *program = plan->usages->program;
    if (!plan->view.is_fixed_last || segment->start < MEMORY_SIZE / 2 ||
        !is_fixed_address(&plan->view, segment->start + segment->size - 1)) {
        return false;
    }
    for (uint32_t i = 0; i < program->segments.count && !program->segments.at[i]->section; i++) {
        const Segment *other = program->segments.at[i];
        spend_work(program->log, segment->place, 1);
        if (is_in_this_rom(plan, other) &&
            (i > segment->index || is_fixed_address(&plan->view, other->start))) {
            return false;
        }
    }
    return true;
}

/* UNSET for one at fixed addresses. `*next` is the offset after the last that was not. */
static int64_t position_of_segment(const RomPlan *plan, const Segment *segment, int64_t *next) {
    const int64_t bank_size = plan->view.bank_size;
    if (plan->view.is_flat) {
        return segment->offset;
    }
    if (segment->bank == UNSET &&
        (is_fixed_address(&plan->view, segment->start) || ends_rom(plan, segment))) {
        return UNSET;
    }
    const int64_t in_bank = segment->start % bank_size;
    const int64_t position = segment->bank != UNSET
                                 ? bank_index(plan, segment->bank) * bank_size + in_bank
                                 : align_up(larger(*next - in_bank, 0), bank_size) + in_bank;
    *next = position + segment->size;
    return position;
}

static void aim_at_pattern_rom(const RomPlan *plan, Parcel *parcel) {
    const Section *section = parcel->segment->section;
    parcel->window = larger(section->window, 0);
    /* Boards map larger pieces too, but only from a multiple of their size. */
    for (int64_t size = plan->view.bank_size;
         !section->spans && size < smaller(parcel->size, PATTERN_TABLES_SIZE); size *= 2) {
        parcel->alignment = larger(parcel->alignment, size * 2);
    }
}

static Parcel parcel_to_place(const RomPlan *plan, const Section *section) {
    Program *program = plan->usages->program;
    Parcel parcel = parcel_of_section(program, plan->usages->arena, section);
    parcel.bank = bank_index(plan, section->segment->bank);
    if (plan->is_video) {
        aim_at_pattern_rom(plan, &parcel);
        return parcel;
    }
    parcel.window = section_window(program, section);
    parcel.is_fixed =
        section->kind == SECTION_FIXED || (parcel.window == UNSET && !plan->view.is_flat);
    if (plan->view.is_flat && section->origin != UNSET) {
        const int64_t offset = rom_offset_of(program->hardware.board->ranges, section->origin);
        const Stretch fixed = fixed_stretch(plan, program->hardware.board->most_rom);
        parcel.is_fixed |= offset >= fixed.start && offset < fixed.end;
        parcel.bank = parcel.is_fixed ? UNSET : larger(offset, 0) / plan->view.bank_size;
    }
    parcel.keeps_window = !parcel.is_fixed && section->window != UNSET;
    parcel.is_switched = parcel.bank != UNSET || parcel.keeps_window;
    return parcel;
}

/* Of a section that an earlier pass has placed. The ROM may have to grow for what tests need. */
static int64_t position_of_placed(const RomPlan *plan, const Segment *segment) {
    const RomView *view = &plan->view;
    return plan->is_video ? segment->offset - plan->usages->program->sections->rom_size
           : view->is_fixed_last && !view->is_flat && is_fixed_address(view, segment->start)
               ? UNSET
               : segment->offset;
}

/* Returns whether there are any. */
static bool make_parcels(RomPlan *plan, Need need) {
    const Program *program = plan->usages->program;
    int64_t next = plan->view.is_fixed_last ? 0 : plan->view.fixed_size;
    bool has_any = false;
    plan->parcel_count = program->segments.count;
    plan->parcels = ARENA_ARRAY(plan->usages->arena, Parcel, plan->parcel_count);
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        Segment *segment = program->segments.at[i];
        const Section *section = segment->section;
        if (!is_in_this_rom(plan, segment) || (section && section->need < need)) {
            continue;
        }
        plan->parcels[i] =
            !section ? parcel_in_place(plan, segment, position_of_segment(plan, segment, &next))
            : section->need > need
                ? parcel_in_place(plan, segment, position_of_placed(plan, segment))
                : parcel_to_place(plan, section);
        has_any = true;
    }
    return has_any;
}

static int64_t address_of(const RomPlan *plan, const Parcel *parcel, int64_t rom_size) {
    const Hardware *hardware = &plan->usages->program->hardware;
    const Segment *segment = parcel->segment;
    const Stretch fixed = fixed_stretch(plan, rom_size);
    if (segment->section->origin != UNSET) {
        return segment->section->origin;
    }
    if (plan->view.is_flat) {
        const int64_t usual = flat_address(hardware, parcel->position);
        const int64_t asked =
            segment->bank == UNSET ? usual : segment->bank << BANK_BITS | (usual & IN_BANK);
        return rom_offset_of(hardware->board->ranges, asked) == parcel->position ? asked : usual;
    }
    if (parcel->position >= fixed.start && parcel->position < fixed.end && !parcel->keeps_window) {
        return MEMORY_SIZE - (fixed.end - parcel->position);
    }
    if (plan->is_video && parcel->window < hardware->board->chr_pairs_end &&
        !segment->section->spans) {
        const int64_t pair = 2 * plan->view.bank_size;
        return parcel->window / pair * pair + parcel->position % pair;
    }
    return (parcel->window == UNSET ? plan->view.first_window : parcel->window) +
           parcel->position % plan->view.bank_size;
}

static void apply_positions(const RomPlan *plan, int64_t rom_size, int64_t image_offset) {
    for (const Parcel *parcel = plan->parcels; parcel < plan->parcels + plan->parcel_count;
         parcel++) {
        Segment *segment = parcel->segment;
        if (!segment || (plan->view.is_flat && !segment->section)) {
            continue;
        }
        segment->is_placed = true;
        segment->offset = image_offset + parcel->position;
        segment->number = parcel->position / plan->view.bank_size;
        if (parcel->is_movable) {
            segment->in_every_bank |= parcel->is_fixed && !plan->view.fixed_size;
            segment->section->start->number = address_of(plan, parcel, rom_size);
        }
    }
}

static void note_leaders(const RomPlan *plan) {
    for (uint32_t i = 0; i < plan->fixed.count; i++) {
        plan->fixed.parcels[i]->segment->section->leader = NULL;
    }
    for (const Bundle *bundle = plan->bundles; bundle < plan->bundles + plan->bundle_count;
         bundle++) {
        for (uint32_t i = 0; i < bundle->count; i++) {
            bundle->parcels[i]->segment->section->leader =
                bundle->bank == UNSET && !plan->is_video ? bundle->parcels[0]->segment : NULL;
        }
    }
}

/* Returns the ROM's size, 0 if it has nothing, or UNSET after an error. */
static int64_t place_rom(RomPlan *plan, Need need, Range sizes, int64_t image_offset) {
    if (!make_parcels(plan, need) && plan->is_video) {
        return larger(plan->usages->program->sections->given.chr, 0);
    }
    const int64_t size = tie_parcels(plan) ? pack_banks(plan, sizes) : 0;
    if (size > 0) {
        apply_positions(plan, size, image_offset);
        note_leaders(plan);
    }
    return size > 0 ? size : UNSET;
}

static const Section *first_section_in_rom(const Program *program, Need need, bool is_video) {
    for (uint32_t i = 0; i < program->sections->all.count; i++) {
        const Section *section = program->sections->all.at[i];
        if (section->need == need && !lies_in_ram(program, section) &&
            (!is_video || section->kind == SECTION_CHR)) {
            return section;
        }
    }
    return NULL;
}

static Range sizes_of(int64_t settled, int64_t given, int64_t least, int64_t most) {
    return given != UNSET ? (Range){given, given} : (Range){larger(settled, least), most};
}

bool place_in_rom(Usages *usages, Need need) {
    Program *program = usages->program;
    Sections *sections = program->sections;
    const Board *board = program->hardware.board;
    if (!first_section_in_rom(program, need, false)) {
        return true;
    }
    const Range chr_sizes =
        sizes_of(need == NEED_ALWAYS ? 0 : sections->chr_size, sections->given.chr,
                 PATTERN_TABLES_SIZE, larger(board->most_chr, PATTERN_TABLES_SIZE));
    const Section *tiles = first_section_in_rom(program, need, true);
    if (tiles && (chr_sizes.most == 0 || (board->most_chr == 0 && sections->given.chr == UNSET))) {
        Message *message =
            report_error(program->log, tiles->segment->place, "section",
                         "section '%s' needs a pattern ROM, but %s has none", tiles->segment->name,
                         chr_sizes.most ? board->name : "the cartridge");
        add_help(program->log, message, "make it a 'rom' section, and copy it to the picture chip");
        return false;
    }
    RomPlan prg = {usages, .view = rom_view(&program->hardware)};
    const int64_t rom_size =
        place_rom(&prg, need,
                  sizes_of(need == NEED_ALWAYS ? 0 : sections->rom_size, sections->given.rom,
                           board->least_rom, board->most_rom),
                  0);
    RomPlan chr = {
        usages, {.bank_size = board->chr_bank_size, .is_fixed_last = true}, .is_video = true};
    const int64_t chr_size = rom_size == UNSET      ? UNSET
                             : board->chr_bank_size ? place_rom(&chr, need, chr_sizes, rom_size)
                                                    : 0;
    if (chr_size != UNSET) {
        sections->rom_size = rom_size;
        sections->chr_size = chr_size;
        program->image.size = (size_t)(rom_size + chr_size);
    }
    return chr_size != UNSET;
}
