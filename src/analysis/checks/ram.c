/* Variables that lie on something else: on other variables, on code, on registers or on nothing.
 *
 * An area is a stretch of one segment that reserves RAM, or of bytes that are to run in RAM. Two
 * with the same start are an overlay, and so is one that the source places at a label. */
#include "analysis/checks/survey.h"

#include "program/addresses.h"
#include "program/sections.h"

#include <stdlib.h>

typedef struct RamArea {
    const Block *first;
    const Block *last;
    const Console *console; /* whose memory it is; may be NULL */
    int64_t bank;           /* as declared, where that tells memories apart; else UNSET */
    int64_t start;
    int64_t end;
    int64_t limit; /* the end of a declared size, else `end` */
    bool has_bytes;
} RamArea;

typedef VECTOR(RamArea) RamAreas;

static const BusRange *area_range_at(const Survey *survey, const RamArea *area, int64_t address) {
    const Hardware other = {.console = area->console};
    return hardware_range_at(area->console == survey->hardware->console ? survey->hardware : &other,
                             address);
}

static bool block_has(const Program *program, const Block *block,
                      bool (*matches)(const Item *item)) {
    for (uint32_t i = block->first; i < block->end && !block->segment->is_ram; i++) {
        if (matches(&program->items.at[i])) {
            return true;
        }
    }
    return false;
}

/* In a ROM, a header or tiles may have the addresses of RAM without ever being copied there. */
static bool runs_in_ram(const Program *program, const RamArea *area) {
    const Block *block = area->first;
    return !area->has_bytes || !area->console->boards || block->address != block->load ||
           block_has(program, block, item_is_instruction);
}

/* False if the block is no part of one. */
static bool start_area(const Survey *survey, const Block *block, RamArea *area) {
    const Program *program = survey->program;
    const Segment *segment = block->segment;
    const Console *console = survey->hardware->console;
    if (console && console->sound_unit &&
        strcmp(block->instructions->cpu->name, console->sound_unit->cpu) == 0) {
        console = console->sound_unit;
    }
    const int64_t end = block->address + block->size;
    const bool has_size = !program->rules.places_own_blocks && segment->is_ram &&
                          segment->capacity != UNSET && block == segment->first;
    *area = (RamArea){block,
                      block,
                      console,
                      block->bank != UNSET ? block->bank : segment->bank,
                      block->address,
                      end,
                      has_size ? segment->start + segment->capacity : end,
                      block_has(program, block, item_writes)};
    const BusRange *range = area_range_at(survey, area, block->address);
    if (range->kind == BUS_RAM && (!range->bank || area->bank == range->bank || area->has_bytes)) {
        area->bank = UNSET;
    }
    return !block->is_dropped && !segment->is_video && area->limit > area->start &&
           (segment->is_ram || (range->kind == BUS_RAM && runs_in_ram(program, area)) ||
            (!area->has_bytes && !program->rules.places_own_blocks &&
             !block_is_stored(program, block)));
}

static void gather_areas(const Survey *survey, const Segment *segment, RamAreas *areas) {
    const uint32_t first = areas->count;
    for (const Block *block = segment->first; block; block = block->next) {
        RamArea area;
        if (!start_area(survey, block, &area)) {
            continue;
        }
        RamArea *last = areas->count > first ? &VECTOR_LAST(*areas) : NULL;
        if (last && last->end == area.start && last->has_bytes == area.has_bytes &&
            last->bank == area.bank && block->kind != BLOCK_ORIGIN) {
            last->last = block;
            last->end = area.end;
            last->limit = larger(last->limit, area.end);
        } else {
            *VECTOR_PUSH(survey->program->memory, *areas) = area;
        }
    }
}

/* The item that has an address, which must lie before the area's end. */
static Site site_in_area(const Program *program, const RamArea *area, int64_t address) {
    const Block *block = area->first;
    while (block != area->last &&
           (address < block->address || address >= block->address + block->size)) {
        block = block->next;
    }
    const Item *item = &program->items.at[block->first];
    while (item->address + (int64_t)item->size <= address) {
        item++;
    }
    spend_work(program->log, block->place, (uint64_t)(item - program->items.at - block->first) / 8);
    return (Site){block, item};
}

static Place area_place(const Program *program, const RamArea *area) {
    const Block *block = area->first;
    if (block == block->segment->first && block->segment->place.position) {
        return block->segment->place;
    }
    return block->place.position || block->first == block->end
               ? block->place
               : item_place(&program->items.at[block->first]);
}

static const char *area_title(Program *program, const RamArea *area) {
    const Segment *segment = area->first->segment;
    if (area->has_bytes) {
        return "the code or data";
    }
    return segment->name && segment->start == area->start
               ? arena_format(&program->arena, "segment '%s'", segment->name)
               : "the variables";
}

static bool is_placed_at_label(Program *program, const RamArea *area) {
    const Block *block = area->first;
    const Expr *origin = block->start ? block->start : block->segment->origin;
    return origin && evaluate(program, origin).item != 0;
}

/* Else it only counts, as a segment that numbers tokens does. */
static bool names_anything_from(const Program *program, const RamArea *area, Site site) {
    const Item *item = site.item;
    while (item > &program->items.at[site.block->first] && item[-1].size == 0) {
        item--;
    }
    for (const Block *block = site.block;;
         block = block->next, item = &program->items.at[block->first]) {
        for (; item < &program->items.at[block->end]; item++) {
            if (item->kind == ITEM_LABEL && item->address < area->end) {
                return true;
            }
        }
        spend_work(program->log, block->place, (block->end - block->first) / 8);
        if (block == area->last) {
            return false;
        }
    }
}

static bool is_overlay(const Survey *survey, const RamArea *lower, const RamArea *upper,
                       Site site) {
    const Segment *segment = upper->first->segment;
    const bool has_own_room = site.item && site.item->kind == ITEM_RESERVE &&
                              site.item->address == upper->start &&
                              site.item->size >= upper->end - upper->start;
    return has_own_room ||
           (lower->first->segment == segment && segment->is_ram &&
            upper->first->kind != BLOCK_ORIGIN) ||
           is_placed_at_label(survey->program, upper);
}

static void check_pair(const Survey *survey, const RamArea *lower, const RamArea *upper) {
    Program *program = survey->program;
    const int64_t end = lower ? (upper->has_bytes ? lower->limit : lower->end) : INT64_MIN;
    if (upper->start >= end) {
        return;
    }
    const Site site =
        upper->start < lower->end ? site_in_area(program, lower, upper->start) : (Site){0};
    if (is_overlay(survey, lower, upper, site) ||
        (site.item && !lower->has_bytes && !names_anything_from(program, lower, site))) {
        return;
    }
    const int64_t count = smaller(end, upper->limit) - upper->start;
    Message *message = report_warning(
        survey->log, site.item ? item_place(site.item) : area_place(program, lower), "ram-overlap",
        "%s overlaps %s at $%04" PRIX64 ", by %" PRId64 " byte%s in all",
        site.item ? site_title(program, site) : area_title(program, lower),
        area_title(program, upper), upper->start, count, PLURAL(count));
    add_note(survey->log, message, area_place(program, upper), "$%04" PRIX64 " is given here",
             upper->start);
    add_help(survey->log, message, "move one of them; an overlay starts where the other does");
}

static int compare_memories(const RamArea *a, const RamArea *b) {
    const int order =
        strcmp(a->console ? a->console->name : "", b->console ? b->console->name : "");
    return order ? order : compare_numbers(a->bank, b->bank);
}

static int compare_areas(const void *left, const void *right) {
    const RamArea *a = left;
    const RamArea *b = right;
    const int order = compare_memories(a, b);
    return order                  ? order
           : a->start != b->start ? compare_numbers(a->start, b->start)
                                  : compare_numbers(a->first->first, b->first->first);
}

/* Each area is held against the two that reach furthest of those that start before it: one with
 * bytes and one without. Bytes on bytes are overlays, or else an error of the format. */
static void check_areas_apart(const Survey *survey, const RamAreas *areas) {
    const RamArea *furthest[2] = {NULL, NULL};
    const RamArea *pending = areas->at;
    for (uint32_t i = 0; i < areas->count; i++) {
        const RamArea *area = &areas->at[i];
        if (compare_memories(pending, area) != 0) {
            furthest[false] = furthest[true] = NULL;
            pending = area;
        }
        for (; pending->start < area->start; pending++) {
            const RamArea **kin = &furthest[pending->has_bytes];
            *kin = !*kin || pending->end >= (*kin)->end ? pending : *kin;
        }
        check_pair(survey, furthest[false], area);
        check_pair(survey, area->has_bytes ? NULL : furthest[true], area);
    }
}

/* The first address from the area's start on that is not the next byte of the same RAM. */
static int64_t end_of_ram(const BusRange *range, int64_t start) {
    const int64_t bank = start & ~(int64_t)UINT16_MAX;
    const int64_t first = bank + (range->first & UINT16_MAX);
    const int64_t end = bank + (range->last & UINT16_MAX) + 1;
    if (end - first == MEMORY_SIZE) {
        return (int64_t)range->last + 1;
    }
    return range->size ? smaller(end, first + range->size) : end;
}

/* An area that starts on registers names them, and a gap without a name may step over them. */
static void check_extent(const Survey *survey, const RamArea *area) {
    Program *program = survey->program;
    const BusRange *range = area_range_at(survey, area, area->start);
    const int64_t end = larger(end_of_ram(range, area->start), area->start);
    if (range->kind != BUS_RAM || area->has_bytes || area->end <= end || area->bank != UNSET) {
        return;
    }
    const Site site = site_in_area(program, area, end);
    const char *title = site_title(program, site);
    const BusRange *beyond = area_range_at(survey, area, end);
    if (beyond->kind == BUS_REGISTERS && *title != '\'') {
        return;
    }
    Message *message = report_warning(
        survey->log, item_place(site.item), "ram-range", "%s reaches $%04" PRIX64 ", %s", title,
        end,
        beyond->kind == BUS_REGISTERS ? "where the I/O registers are"
        : beyond == range ? arena_format(&program->arena, "which is a mirror of $%04" PRIX64,
                                         range->first + range_offset(range, end) - range->offset)
                          : "which is past the end of the RAM");
    add_note(survey->log, message, area_place(program, area),
             "the variables start here, and end %" PRId64 " bytes too late", area->end - end);
    add_help(survey->log, message, "move some of them to other RAM");
}

static bool is_placed_by_trias(const RamArea *area) {
    const Section *section = area->first->segment->section;
    return section && section->origin == UNSET && !area->has_bytes;
}

/* The source counts on a buffer at `address`, of which placing could not know. */
static void report_undeclared_buffer(const Survey *survey, const RamArea *area, Place place,
                                     const char *buffer, int64_t address) {
    Message *message = report_warning(
        survey->log, place, "ram-overlap", "trias has put section '%s' in %s, at $%04" PRIX64,
        area->first->segment->name, buffer, larger(address, area->start));
    add_help(survey->log, message,
             "declare the buffer: '.section NAME, ram, org=$%04" PRIX64 ", keep' and '.res SIZE'",
             address);
}

/* Returns whether it has warned. A section that fills the page may be the buffer itself. */
static bool check_placed_in_sprite_page(const Survey *survey, const RamArea *area, Site store,
                                        int64_t start) {
    const bool collides = is_placed_by_trias(area) && area->start >= start &&
                          area->start < start + PAGE_BYTES &&
                          (area->start > start || area->end < start + PAGE_BYTES);
    if (collides) {
        report_undeclared_buffer(survey, area, item_place(store.item), "the sprite buffer", start);
    }
    return collides;
}

static void check_sprite_page(const Survey *survey, const RamArea *area, Site store,
                              int64_t start) {
    if (area->start >= start || area->end <= start || area->has_bytes) {
        return;
    }
    const Site site = site_in_area(survey->program, area, start);
    const char *title = site_title(survey->program, site);
    const bool may_be_buffer = site.item->address == start && area->end >= start + PAGE_BYTES;
    if (*title == '\'' && !may_be_buffer) {
        Message *message =
            report_warning(survey->log, item_place(site.item), "ram-overlap",
                           "%s overlaps the sprite buffer at $%04" PRIX64, title, start);
        add_note(survey->log, message, item_place(store.item),
                 "that page is sent to the sprite memory here");
        add_help(survey->log, message, "move the variables or the buffer");
    }
}

/* The page that a store sends to the sprite memory, if no label has kept variables out of it, as
 * after `lda #2`. Else -1. */
static int64_t unnamed_sprite_page(const Survey *survey, const DeviceStore *store) {
    const HardwareRegister *known = hardware_register_at(survey->hardware, store->address);
    Site loader = {0};
    const int64_t page =
        known && known->takes_page ? constant_stored(survey->program, store->site, &loader) : -1;
    const Reference *use = page >= 0 ? site_first_use(survey->program, loader) : NULL;
    return use && reference_label(survey->program, use) ? -1 : page;
}

static void check_sprite_pages(const Survey *survey, const RamAreas *areas) {
    bool is_checked[UINT8_MAX + 1] = {false};
    for (uint32_t i = 0; i < survey->stores.count; i++) {
        const DeviceStore *store = &survey->stores.at[i];
        const int64_t page = store->kind == BUS_REGISTERS ? unnamed_sprite_page(survey, store) : -1;
        if (page < 0 || is_checked[page]) {
            continue;
        }
        is_checked[page] = true;
        for (const RamArea *area = areas->at; area < areas->at + areas->count; area++) {
            check_sprite_page(survey, area, store->site, page * PAGE_BYTES);
            if (check_placed_in_sprite_page(survey, area, store->site, page * PAGE_BYTES)) {
                break;
            }
        }
    }
}

/* The value of a constant that an instruction takes for the address of a variable; else -1. */
static int64_t constant_address(Program *program, const Reference *use) {
    if ((use->kind != REFERENCE_READ && use->kind != REFERENCE_WRITE) ||
        program->items.at[use->item].kind != ITEM_ENCODED) {
        return -1;
    }
    const Block *block = program_block_of(program, use->item);
    const Symbol *symbol = reference_symbol(program, use);
    const Site site = {block, &program->items.at[use->item]};
    return symbol->kind == SYMBOL_CONSTANT && !block->is_dropped && !block->segment->is_test &&
                   site_field(program, site, 0) == symbol->value.number
               ? symbol->value.number
               : -1;
}

/* Placing spares an address that code names, but not one with an index. A plain number is likely
 * a loop that clears RAM, and a small constant the offset of a field; any other names a buffer. */
static void check_named_buffers(const Survey *survey, const RamAreas *areas) {
    Program *program = survey->program;
    bool *is_reported = ARENA_ARRAY(&program->arena, bool, areas->count);
    for (uint32_t i = 0; i < program->references.all.count; i++) {
        const Reference *use = &program->references.all.at[i];
        const int64_t address = constant_address(program, use);
        if (address < 0 || hardware_range_at(survey->hardware, address)->kind != BUS_RAM) {
            continue;
        }
        spend_work(survey->log, use->place, areas->count / 8);
        for (uint32_t j = 0; j < areas->count; j++) {
            const RamArea *area = &areas->at[j];
            if (address >= area->start && address < area->end && !is_reported[j] &&
                is_placed_by_trias(area) && area->first->segment->section->kind == SECTION_RAM) {
                is_reported[j] = true;
                report_undeclared_buffer(
                    survey, area, use->place,
                    arena_format(&program->arena, "the buffer '%s'", use->symbol->name->text),
                    address);
            }
        }
    }
}

void check_ram(const Survey *survey) {
    Program *program = survey->program;
    RamAreas areas = {0};
    for (uint32_t i = 0; i < program->segments.count; i++) {
        gather_areas(survey, program->segments.at[i], &areas);
    }
    if (areas.count == 0) {
        return;
    }
    qsort(areas.at, areas.count, sizeof *areas.at, compare_areas);
    check_areas_apart(survey, &areas);
    for (uint32_t i = 0; i < areas.count; i++) {
        check_extent(survey, &areas.at[i]);
    }
    check_sprite_pages(survey, &areas);
    if (program->sections) {
        check_named_buffers(survey, &areas);
    }
}
