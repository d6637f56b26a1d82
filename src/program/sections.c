#include "program/sections.h"

#include "program/addresses.h"
#include "program/references.h"
#include "support/banks.h"
#include "support/order.h"

enum {
    TILE_BYTES = 16,
    UPPER_HALF = MEMORY_SIZE / 2,
};

RomView rom_view(const Hardware *hardware) {
    const Board *board = hardware->board;
    RomView view = {.bank_size = board->bank_size, .first_window = UNSET, .is_fixed_last = true};
    if (!board->windows) {
        return (RomView){.bank_size = board->bank_size,
                         .fixed_address = UPPER_HALF,
                         .fixed_size = UPPER_HALF,
                         .first_window = UNSET,
                         .is_flat = true};
    }
    for (const RomWindow *window = board->windows; window->address; window++) {
        if (window->kind != WINDOW_SWITCHED) {
            view.fixed_size += view.bank_size;
            view.is_fixed_last = window->bank < 0 || view.first_window == UNSET;
        } else if (view.first_window == UNSET) {
            view.first_window = window->address;
        }
    }
    view.fixed_address = MEMORY_SIZE - view.fixed_size;
    return view;
}

int64_t switched_window_at(const Hardware *hardware, int64_t address) {
    const RomWindow *window = hardware_window_at(hardware, address);
    return window && window->kind == WINDOW_SWITCHED ? window->address : UNSET;
}

/* The upper half of bank 0 is where the vectors lead. Other banks go by their slow mirror too,
 * unless the ROM is fast or that mirror shows only a part of them. */
int64_t flat_address(const Hardware *hardware, int64_t offset) {
    enum {
        FAST_MIRROR = 0x800000
    };
    const BusRange *ranges = hardware->board->ranges;
    const int64_t address = rom_address_of(ranges, offset);
    const int64_t in_first = address & IN_BANK;
    if (in_first >= UPPER_HALF && rom_offset_of(ranges, in_first) == offset) {
        return hardware->is_fast && rom_offset_of(ranges, FAST_MIRROR | in_first) == offset
                   ? FAST_MIRROR | in_first
                   : in_first;
    }
    const bool is_slow = !hardware->is_fast && hardware->board->bank_size == UPPER_HALF &&
                         rom_offset_of(ranges, address & ~FAST_MIRROR) == offset;
    return is_slow ? address & ~FAST_MIRROR : address;
}

int64_t spanning_address(const Program *program, const Segment *segment, int64_t load) {
    const Hardware *hardware = &program->hardware;
    if (!hardware->board || segment->offset == UNSET) {
        return load;
    }
    const int64_t bank_size =
        segment->is_video ? hardware->board->chr_bank_size : hardware->board->bank_size;
    const int64_t window = segment->start - segment->start % bank_size;
    if (load < window + bank_size) {
        return load;
    }
    if (!hardware->board->windows) {
        return flat_address(hardware, segment->offset + load - segment->start);
    }
    return segment->is_video || switched_window_at(hardware, window) != UNSET
               ? window + load % bank_size
               : load;
}

int64_t section_window(const Program *program, const Section *section) {
    const Hardware *hardware = &program->hardware;
    if (section->kind != SECTION_ROM || !hardware->board) {
        return UNSET;
    }
    return section->window == UNSET ? rom_view(hardware).first_window
                                    : switched_window_at(hardware, section->window);
}

Section *section_add(Program *program, const char *name, SectionKind kind, Place place) {
    if (!program->sections) {
        program->sections = ARENA_NEW(&program->arena, Sections);
        program->sections->given = (CartridgeSizes){UNSET, UNSET, UNSET, UNSET};
        references_require(program);
    }
    Section *section = ARENA_NEW(&program->segment_arena, Section);
    Segment *segment = ARENA_NEW(&program->segment_arena, Segment);
    Expr *start = ARENA_NEW(&program->segment_arena, Expr);
    *start = (Expr){.kind = EXPR_NUMBER, .span = (uint16_t)place.span, .position = place.position};
    *section = (Section){.segment = segment,
                         .kind = kind,
                         .alignment = kind == SECTION_CHR ? TILE_BYTES : 1,
                         .origin = UNSET,
                         .window = UNSET,
                         .start = start};
    *segment = (Segment){.name = name,
                         .place = place,
                         .origin = section->start,
                         .capacity = UNSET,
                         .bank = UNSET,
                         .section = section,
                         .is_ram = section_is_ram(section),
                         .is_video = kind == SECTION_CHR,
                         .is_placed = true,
                         .offset = UNSET};
    *VECTOR_PUSH(program->memory, program->sections->all) = section;
    return section;
}

static int64_t start_of_board_ram(const Hardware *hardware) {
    const BusRange *lists[] = {hardware->board ? hardware->board->ranges : NULL,
                               hardware->console->ranges};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const BusRange *range = lists[i]; range && range->last; range++) {
            if (range->kind == BUS_BOARD_RAM) {
                return range->first;
            }
        }
    }
    return 0;
}

/* Where every bank has its own addresses, most `rom` sections will lie outside the first. */
static int64_t start_of_rom(const Program *program, const Section *section) {
    const RomView view = rom_view(&program->hardware);
    const int64_t window = section_window(program, section);
    if (view.is_flat) {
        return view.fixed_address + (section->kind == SECTION_ROM ? MEMORY_SIZE : 0);
    }
    return window != UNSET ? window : view.fixed_size ? view.fixed_address : view.first_window;
}

static int64_t start_of_kind(const Program *program, const Section *section) {
    const Hardware *hardware = &program->hardware;
    const int64_t direct_page = program->block->instructions->cpu->direct_page;
    if (section->kind == SECTION_ZP || !hardware->console) {
        return direct_page;
    }
    if (section->kind == SECTION_CHR) {
        return larger(section->window, 0);
    }
    if (section->kind == SECTION_SAVE) {
        return start_of_board_ram(hardware);
    }
    return section->kind == SECTION_RAM || !hardware->board ? direct_page + 2 * PAGE_BYTES
                                                            : start_of_rom(program, section);
}

void section_estimate(Program *program, Section *section) {
    section->start->number = section->origin != UNSET
                                 ? section->origin
                                 : align_up(start_of_kind(program, section), section->alignment);
}

static Section *section_of_locals(Program *program, SectionKind kind, Place place) {
    Section *section = program->sections ? program->sections->local_sections[kind] : NULL;
    if (!section) {
        section =
            section_add(program, kind == SECTION_ZP ? "(locals)" : "(RAM locals)", kind, place);
        section->has_locals = true;
        section_estimate(program, section);
        program->sections->local_sections[kind] = section;
    }
    return section;
}

/* Its own items would cut the routine's block in two, so they wait. Until then a constant stands in
 * its place, which also shows the address in a listing. */
void section_add_local(Program *program, Symbol *label, const Symbol *routine, SectionKind kind,
                       int64_t size, Place place) {
    Section *section = section_of_locals(program, kind, place);
    if (symbol_claim(program, label, SYMBOL_LABEL, place)) {
        label->value = value_of(section->start->number, VALUE_ESTIMATE);
        references_begin_statement(program);
        symbol_define_constant(program, symbol_nameless(program, label->name),
                               expr_symbol(program, place, label), place);
        *VECTOR_PUSH(program->memory, program->sections->locals) =
            (LocalVariable){.label = label, .routine = routine, .section = section, .size = size};
    }
}

void sections_add_local_items(Program *program) {
    for (uint32_t i = 0; i < program->sections->locals.count; i++) {
        LocalVariable *local = &program->sections->locals.at[i];
        Symbol *label = local->label;
        local->block = program_open_pinned_block(
            program, local->section->segment, local->section->start->number, UNSET, label->place);
        label->item = program->items.count;
        program_add_item(program, ITEM_LABEL, label->place, 0)->symbol = label;
        program_add_gap(program, label->place, expr_number(program, label->place, local->size),
                        NULL);
    }
}

void section_keep_in_page(Program *program, uint32_t first, bool is_required) {
    Section *section = program->block->segment->section;
    if (section) {
        PageRange *range = ARENA_NEW(&program->arena, PageRange);
        *range = (PageRange){section->page_ranges, first, program->items.count, is_required};
        section->page_ranges = range;
    }
}
