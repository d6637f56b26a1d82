/* Placing sections in RAM, round the stack,
 * the segments and the addresses that code names itself. */
#include "link/sections/space.h"

#include "link/sections/calls.h"
#include "link/sections/pointers.h"
#include "program/addresses.h"
#include "support/banks.h"
#include "support/order.h"

/* Addresses within one bank that show a memory. No byte of it is in two areas. */
typedef struct RamWindow {
    BusKind kind;
    int64_t offset; /* in the memory */
    Stretch addresses;
} RamWindow;

typedef struct RamPlanner {
    Program *program;
    Usages *usages;
    const Nearness *nearness; /* by segment */
    VECTOR(RamWindow) areas;
    FreeSpace spaces[SECTION_SAVE + 1];
} RamPlanner;

/* `*covered` is how much of the memory has an area so far. */
static void add_areas(RamPlanner *planner, const BusRange *range, int64_t size, int64_t *covered) {
    const int64_t length = (range->last & IN_BANK) - (range->first & IN_BANK) + 1;
    for (int64_t first = range->first; first <= range->last; first += MEMORY_SIZE) {
        const int64_t offset = range_offset(range, first);
        const int64_t start = larger(offset, *covered);
        const int64_t end = smaller(offset + length, size);
        if (start < end) {
            *VECTOR_PUSH(planner->program->memory, planner->areas) =
                (RamWindow){range->kind, start, {first + start - offset, first + end - offset}};
            *covered = end;
        }
    }
}

static void find_areas(RamPlanner *planner, BusKind kind, int64_t size) {
    const Hardware *hardware = &planner->program->hardware;
    const BusRange *lists[] = {hardware->board ? hardware->board->ranges : NULL,
                               hardware->console->ranges};
    int64_t covered = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const BusRange *range = lists[i]; range && range->last; range++) {
            if (range->kind == kind) {
                add_areas(planner, range, range->size ? smaller(range->size, size) : size,
                          &covered);
            }
        }
    }
}

/* Takes the bytes that these addresses show, under whichever address the spaces have them. */
static void take_addresses(RamPlanner *planner, int64_t address, int64_t size) {
    const BusRange *range = hardware_range_at(&planner->program->hardware, address);
    const int64_t offset = range_offset(range, address);
    for (uint32_t i = 0; i < planner->areas.count; i++) {
        const RamWindow *area = &planner->areas.at[i];
        const int64_t start = area->addresses.start + offset - area->offset;
        const Stretch taken = {larger(start, area->addresses.start),
                               smaller(start + size, area->addresses.end)};
        for (size_t kind = 0; area->kind == range->kind && kind < COUNT_OF(planner->spaces);
             kind++) {
            space_take(planner->program->memory, &planner->spaces[kind], taken);
        }
    }
}

static void find_spaces(RamPlanner *planner) {
    Program *program = planner->program;
    const Console *console = program->hardware.console;
    const CartridgeSizes *given = &program->sections->given;
    const int64_t direct_page = program_find_cpu(program, text_of(console->cpu))->direct_page;
    find_areas(planner, BUS_RAM, LAST_ADDRESS);
    find_areas(planner, BUS_BOARD_RAM, larger(given->saved_ram, given->work_ram));
    for (uint32_t i = 0; i < planner->areas.count; i++) {
        const RamWindow *area = &planner->areas.at[i];
        const bool is_saved = area->kind == BUS_BOARD_RAM && given->saved_ram > 0;
        space_add(program->memory, &planner->spaces[is_saved ? SECTION_SAVE : SECTION_RAM],
                  area->addresses);
        space_add(program->memory, &planner->spaces[SECTION_ZP],
                  (Stretch){larger(area->addresses.start, direct_page),
                            smaller(area->addresses.end, direct_page + PAGE_BYTES)});
    }
    /* At reset the stack lies in the page after, wherever a program may move it. */
    space_take(program->memory, &planner->spaces[SECTION_RAM],
               (Stretch){direct_page, direct_page + 2 * PAGE_BYTES});
    take_addresses(planner, console->stack, PAGE_BYTES);
    take_addresses(planner, 0, console->boot_bytes);
    if (console->boot_rom) {
        take_addresses(planner, console->boot_rom, MEMORY_SIZE - console->boot_rom);
    }
}

static void take_segment(RamPlanner *planner, const Segment *segment) {
    if (segment->is_ram) {
        take_addresses(planner, segment->start, segment->size);
    }
    for (const Block *block = segment->first; block && !segment->is_video; block = block->next) {
        if (!is_for_sound_unit(planner->program, block)) {
            take_addresses(planner, block->address, block->size);
        }
    }
}

/* How far an index reaches is not known, and a loop that clears RAM would take it all. */
static void take_named_address(RamPlanner *planner, const Block *block, const Item *item) {
    Program *program = planner->program;
    const Form *form = item_form(program, item);
    const OpcodeEffect *effect = &program_effects(program, block->instructions)[form->row.opcode];
    const EffectOperand operands[] = {effect->target, effect->source};
    int64_t values[MAX_OPERANDS];
    form_decode(form, item->code, item->address, values);
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        const EffectOperand *operand = &operands[i];
        if (operand->location == LOCATION_MEMORY && operand->field < form->field_count &&
            (!operand->index || operand->is_indirect)) {
            const bool is_direct = form->fields[operand->field] == FIELD_DIRECT;
            take_addresses(
                planner,
                values[operand->field] + (is_direct ? item_state(program, item).direct_page : 0),
                operand->is_indirect ? 2 : larger(form_width(form, item_state(program, item)), 1));
        }
    }
}

static void take_named_addresses(RamPlanner *planner, const Segment *segment) {
    const Program *program = planner->program;
    for (const Block *block = segment->first; block; block = block->next) {
        const bool is_own = !is_for_sound_unit(program, block);
        for (uint32_t i = block->first; is_own && i < block->end; i++) {
            if (program->items.at[i].kind == ITEM_ENCODED) {
                take_named_address(planner, block, &program->items.at[i]);
            }
        }
    }
}

/* With an address, a section may lie on the stack's page, or where code names the address. */
static bool place_at_origin(RamPlanner *planner, const Section *section) {
    Program *program = planner->program;
    const Segment *segment = section->segment;
    const int64_t last = section->origin + larger(segment->size, 1) - 1;
    const BusRange *range = hardware_range_at(&program->hardware, section->origin);
    const bool is_ram = range->kind == BUS_RAM || range->kind == BUS_BOARD_RAM;
    if (!is_ram || hardware_range_at(&program->hardware, last) != range ||
        range_offset(range, last) - range_offset(range, section->origin) !=
            last - section->origin) {
        report_error(program->log, segment->place, "overflow",
                     "section '%s' needs $%04X-$%04X, which is not all RAM", segment->name,
                     (unsigned)section->origin, (unsigned)last);
        return false;
    }
    take_addresses(planner, section->origin, segment->size);
    return true;
}

/* Where RAM goes on beyond the first bank, those that need that bank most choose first. */
static Nearness *find_nearness(const Usages *usages) {
    const Program *program = usages->program;
    Nearness *nearness = ARENA_ARRAY(usages->arena, Nearness, program->segments.count);
    const bool is_flat = program->hardware.board && rom_view(&program->hardware).is_flat;
    for (uint32_t i = 0; is_flat && i < usages->uses.count; i++) {
        const CodeFragment *user = &usages->fragments.at[usages->arcs.at[i].from];
        const CodeFragment *used = &usages->fragments.at[usages->arcs.at[i].to];
        if (usages->uses.at[i].label && user->need != NEED_NONE && used->segment->is_ram) {
            Nearness *most = &nearness[used->segment->index];
            *most = (Nearness)larger(*most, nearness_of(usages->program, &usages->uses.at[i]));
        }
    }
    return nearness;
}

static bool fill_space(RamPlanner *planner, SectionKind kind, Need need, Nearness nearness) {
    static const char *const names[] = {"the direct page", "the RAM", "the battery RAM"};
    Program *program = planner->program;
    Parcel **parcels = ARENA_ARRAY(planner->usages->arena, Parcel *, program->sections->all.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < program->sections->all.count; i++) {
        const Section *section = program->sections->all.at[i];
        if (section->need == need && lies_in_ram(program, section) && section->origin == UNSET &&
            (section_is_ram(section) ? section->kind : SECTION_RAM) == kind &&
            (kind == SECTION_RAM ? planner->nearness[section->segment->index] : NEAR_NOT_NEEDED) ==
                nearness) {
            parcels[count] = ARENA_NEW(planner->usages->arena, Parcel);
            *parcels[count++] = parcel_of_section(program, planner->usages->arena, section);
        }
    }
    const Parcel *misfit = space_fit(program, &planner->spaces[kind], parcels, count, 0);
    if (misfit) {
        const Section *locals =
            kind <= SECTION_RAM ? program->sections->local_sections[kind] : NULL;
        Message *message =
            report_no_room(program, &planner->spaces[kind], parcels, count, misfit, names[kind]);
        if (locals && locals->need == need) {
            note_heaviest_calls(planner->usages, message, locals);
        }
        if (locals && kind == SECTION_ZP) {
            add_help(program->log, message, "'.local SIZE, ram' keeps a variable out of it");
        }
    }
    for (uint32_t i = 0; i < count && !misfit; i++) {
        parcels[i]->segment->section->start->number = parcels[i]->position;
    }
    return !misfit;
}

/* Code and data that get loaded into RAM lie in the image by their addresses,
 * after the segments. */
static void store_loaded_sections(Program *program, Need need) {
    int64_t base = 0;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        Segment *segment = program->segments.at[i];
        if (!segment->section && segment->offset != UNSET) {
            base = larger(base, segment->offset + segment->size);
        } else if (segment->section && segment->section->need == need && !segment->is_ram) {
            segment->offset = base + segment->section->start->number;
        }
    }
}

bool place_in_ram(Usages *usages, Need need) {
    Program *program = usages->program;
    RamPlanner planner = {.program = program, .usages = usages, .nearness = find_nearness(usages)};
    bool fits = true;
    find_spaces(&planner);
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        const Section *section = segment->section;
        const Need own = section ? section->need : segment->is_test ? NEED_FOR_TESTS : NEED_ALWAYS;
        if (own >= need) {
            take_named_addresses(&planner, segment);
        }
        if (section ? own > need : !segment->is_test) {
            take_segment(&planner, segment);
        } else if (own == need && section && section->origin != UNSET &&
                   lies_in_ram(program, section)) {
            fits &= place_at_origin(&planner, section);
        }
    }
    for (SectionKind kind = SECTION_ZP; kind <= SECTION_SAVE; kind++) {
        for (int nearness = NEAR_FOR_OPERAND; nearness >= NEAR_NOT_NEEDED; nearness--) {
            fits &= fill_space(&planner, kind, need, (Nearness)nearness);
        }
        memory_release(program->memory, planner.spaces[kind].holes.at);
    }
    memory_release(program->memory, planner.areas.at);
    if (fits && !program->hardware.console->boards) {
        store_loaded_sections(program, need);
    }
    return fits;
}
