/* The map: used and free bytes of each segment and each bank. */
#include "output/format.h"
#include "output/outputs.h"
#include "output/print.h"
#include "program/sections.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    BAR_WIDTH = 20,
    NAME_WIDTH = 16,
    SIZE_COLUMN = 28,
};

/* Used bytes that lie together in one bank. */
typedef struct UsedRange {
    int64_t bank;
    int64_t start; /* in the image; for RAM, the address */
    int64_t end;
    int64_t address;
} UsedRange;

/* A row of the map. */
typedef struct Usage {
    int64_t bank;
    int64_t address;
    int64_t size;
    int64_t used;
    bool may_overflow; /* else a size that is too small was only a guess */
} Usage;

typedef VECTOR(UsedRange) UsedRangeList;

typedef struct Map {
    Program *program;
    Buffer text;
    int64_t bank_size;         /* where banks are parts of the file; else 0 */
    int64_t lead;              /* in the first of them, before the image */
    UsedRangeList extents;     /* of the row being made */
    UsedRangeList rom_extents; /* of all rows in ROM */
    VECTOR(Usage) rom_usage;   /* those rows */
} Map;

static void add_extents(Map *map, const Block *block, bool is_stored) {
    const int64_t bank_size =
        is_stored ? larger(map->bank_size, block->instructions->cpu->bank_size) : 0;
    const int64_t first = is_stored ? block->offset : block->load;
    const int64_t last = is_stored ? smaller(first + block->size, (int64_t)map->program->image.size)
                                   : first + block->size;
    for (int64_t start = larger(first, 0); start < last;) {
        const int64_t end =
            bank_size ? smaller(last, start + bank_size - (start + map->lead) % bank_size) : last;
        *VECTOR_PUSH(map->program->memory, map->extents) =
            (UsedRange){block_bank(map->program, block, is_stored ? start : UNSET), start, end,
                        block->load + start - first};
        map->bank_size = larger(map->bank_size, bank_size);
        start = end;
    }
}

static int compare_extents(const void *left, const void *right) {
    const UsedRange *a = left;
    const UsedRange *b = right;
    return a->bank != b->bank ? compare_numbers(a->bank, b->bank)
                              : compare_numbers(a->start, b->start);
}

static void sort_extents(UsedRangeList *extents) {
    if (extents->count > 1) {
        qsort(extents->at, extents->count, sizeof(UsedRange), compare_extents);
    }
}

/* Of the sorted extents `first` to `end` - 1, which may overlap. The size runs from the first byte
 * to the last in each bank. */
static Usage usage_of(const UsedRangeList *extents, uint32_t first, uint32_t end) {
    Usage usage = {0};
    int64_t reached = 0;
    for (uint32_t i = first; i < end; i++) {
        const UsedRange *extent = &extents->at[i];
        if (i == first) {
            usage = (Usage){.bank = extent->bank, .address = extent->address};
        }
        if (i == first || extent->bank != extent[-1].bank) {
            reached = extent->start;
        }
        usage.used += larger(0, extent->end - larger(reached, extent->start));
        usage.size += larger(0, extent->end - reached);
        reached = larger(reached, extent->end);
    }
    return usage;
}

/* Of the segment's blocks that lie in the image, or of those that do not. */
static Usage measure(Map *map, const Segment *segment, bool is_stored) {
    map->extents.count = 0;
    for (const Block *block = segment->first; block; block = block->next) {
        if (!block->is_dropped && !block->is_unstored &&
            block_is_stored(map->program, block) == is_stored) {
            add_extents(map, block, is_stored);
        }
    }
    sort_extents(&map->extents);
    return usage_of(&map->extents, 0, map->extents.count);
}

static void add_figures(Buffer *text, Usage usage) {
    const int64_t size = usage.may_overflow ? usage.size : larger(usage.size, usage.used);
    const int64_t divisor = larger(size, 1);
    /* Rounded so that only what is full looks full, and only what is empty looks empty. */
    const size_t marks =
        (size_t)larger(usage.used > 0, smaller(usage.used, divisor) * BAR_WIDTH / divisor);
    buffer_format(text, " %8" PRId64 " %8" PRId64 " %8" PRId64 "  [", size, usage.used,
                  size - usage.used);
    buffer_fill(text, '#', marks);
    buffer_fill(text, '.', BAR_WIDTH - marks);
    buffer_format(text, "] %3" PRId64 "%%\n", usage.used * 100 / divisor);
}

/* `kind` stands in the place of the bank, unless it is NULL. */
static void add_segment_row(Buffer *text, const Segment *segment, const char *kind, Usage usage) {
    const Text name = text_of(segment_name(segment));
    buffer_add_printable(text, name);
    buffer_fill(text, ' ', name.size < NAME_WIDTH ? NAME_WIDTH - name.size : 0);
    const bool is_long = usage.address > IN_BANK;
    if (kind) {
        buffer_format(text, " %*s", 4 - is_long, kind);
    } else {
        buffer_format(text, " %*" PRId64, 4 - is_long, usage.bank);
    }
    buffer_format(text, is_long ? " $%06" PRIX64 : "  $%04" PRIX64, usage.address);
    add_figures(text, usage);
}

static void add_row(Map *map, const Segment *segment, Usage usage) {
    const char *kind = segment->is_ram ? "ram" : segment->is_video ? "chr" : NULL;
    add_segment_row(&map->text, segment, kind, usage);
    if (!kind && usage.size > 0) {
        *VECTOR_PUSH(map->program->memory, map->rom_usage) = usage;
    }
}

/* Returns the end of the extents from `first` on that lie in `bank`. */
static uint32_t end_of_bank(const UsedRangeList *extents, uint32_t first, int64_t bank) {
    while (first < extents->count && extents->at[first].bank == bank) {
        first++;
    }
    return first;
}

/* For a segment whose blocks a dialect has placed one by one. */
static void add_row_for_each_bank(Map *map, const Segment *segment) {
    for (uint32_t first = 0; first < map->extents.count;) {
        const uint32_t end = end_of_bank(&map->extents, first, map->extents.at[first].bank);
        Usage usage = usage_of(&map->extents, first, end);
        usage.size = segment->is_ram ? usage.size : larger(usage.size, map->bank_size);
        add_row(map, segment, usage);
        first = end;
    }
}

/* A gap that the format leaves after a segment is room for it to grow. */
static int64_t room_of(const Program *program, const Segment *segment) {
    const Segment *next = program->rules.segment_gap && segment_is_stored(segment) &&
                                  segment->capacity == UNSET && !segment->is_placed &&
                                  !segment->section
                              ? next_stored_segment(program, segment)
                              : NULL;
    return next ? next->offset - segment->offset : larger(segment->size, segment->capacity);
}

/* What a segment of bytes reserves outside the image is RAM too, and gets a row of its own. */
static void add_segment(Map *map, const Segment *segment) {
    const Usage reserved = segment->is_ram ? (Usage){0} : measure(map, segment, false);
    if (reserved.size > 0) {
        add_segment_row(&map->text, segment, "ram", reserved);
    }
    Usage usage = measure(map, segment, !segment->is_ram);
    const bool is_scattered =
        addresses_decide_offsets(map->program) && !segment->is_ram && segment->offset == UNSET;
    if ((segment->size > 0 || segment->capacity != UNSET) && !is_scattered) {
        usage.address = segment->start;
        usage.size = room_of(map->program, segment);
        if (usage.used == 0 && segment->first) {
            usage.bank = block_bank(map->program, segment->first, segment->offset);
        }
        add_row(map, segment, usage);
    } else {
        add_row_for_each_bank(map, segment);
    }
    for (uint32_t i = 0; i < map->extents.count && !segment->is_ram && !segment->is_video; i++) {
        UsedRange extent = map->extents.at[i];
        do { /* it lies in the last bank, if in all */
            *VECTOR_PUSH(map->program->memory, map->rom_extents) = extent;
            extent.start -= map->bank_size;
            extent.end -= map->bank_size;
        } while (segment->in_every_bank && extent.start >= 0);
    }
}

/* After an overflow some blocks have no place in the image, so this goes by their addresses. */
static void add_failed_segment(Map *map, const Segment *segment) {
    map->extents.count = 0;
    for (const Block *block = segment->first; block; block = block->next) {
        if (!block->is_dropped && !block->is_unstored) {
            add_extents(map, block, false);
        }
    }
    sort_extents(&map->extents);
    Usage usage = usage_of(&map->extents, 0, map->extents.count);
    if (segment->name && segment->size > 0) {
        const int64_t end = usage.address + usage.size;
        usage.used = end > segment->start + segment->size ? end - segment->start : usage.used;
        usage.address = segment->start;
        usage.size = segment->size;
        usage.may_overflow = true;
    }
    if (usage.size > 0) {
        add_segment_row(&map->text, segment,
                        segment->is_ram                                ? "ram"
                        : segment->section && segment->offset == UNSET ? "none"
                        : segment->is_video                            ? "chr"
                                                                       : NULL,
                        usage);
    }
}

static void add_bank_row(Buffer *text, Usage usage) {
    buffer_format(text, "%-*s %4" PRId64 "%7s", NAME_WIDTH, "", usage.bank, "");
    add_figures(text, usage);
}

static int compare_banks(const void *left, const void *right) {
    return compare_numbers(((const Usage *)left)->bank, ((const Usage *)right)->bank);
}

/* A bank is the segments that have its number. */
static void add_numbered_banks(Map *map) {
    const Usage *row = map->rom_usage.at;
    const Usage *end = row + map->rom_usage.count;
    qsort(map->rom_usage.at, map->rom_usage.count, sizeof(Usage), compare_banks);
    while (row < end) {
        Usage bank = *row++;
        for (; row < end && row->bank == bank.bank; row++) {
            bank.size += row->size;
            bank.used += row->used;
        }
        add_bank_row(&map->text, bank);
    }
}

/* A bank is a part of the file. */
static void add_fixed_banks(Map *map) {
    UsedRangeList *extents = &map->rom_extents;
    for (uint32_t i = 0; i < extents->count; i++) {
        extents->at[i].bank = (extents->at[i].start + map->lead) / map->bank_size;
    }
    sort_extents(extents);
    const Hardware *hardware = &map->program->hardware;
    const bool is_board = hardware_numbers_banks(hardware);
    const int64_t size = is_board ? hardware->rom_size : (int64_t)map->program->image.size;
    uint32_t end = 0;
    for (int64_t bank = 0; bank * map->bank_size < size; bank++) {
        const uint32_t first = end;
        end = end_of_bank(extents, first, bank);
        const int64_t number =
            is_board ? bank << hardware->board->bank_shift
            : addresses_decide_offsets(map->program)
                ? flat_address(hardware, (bank + 1) * map->bank_size - 1) >> BANK_BITS
                : bank;
        add_bank_row(&map->text,
                     (Usage){.bank = number,
                             .size = is_board ? smaller(map->bank_size, size) : map->bank_size,
                             .used = usage_of(extents, first, end).used});
    }
}

static void add_unused(Buffer *text, const Sections *sections) {
    buffer_add_string(text,
                      sections->unused.count ? "\nLEFT OUT, UNUSED                 SIZE\n" : "");
    for (uint32_t i = 0; i < sections->unused.count; i++) {
        const UnusedPart *part = &sections->unused.at[i];
        const size_t start = text->size;
        if (part->routine) {
            symbol_full_name(part->routine, "::", text);
        } else {
            buffer_add_printable(text, text_of(part->section->name));
        }
        buffer_fill(text, ' ', (size_t)larger(SIZE_COLUMN - (int64_t)(text->size - start), 0));
        buffer_format(text, " %8" PRId64 "  %s", part->size,
                      part->routine ? "routine in " : "section");
        buffer_add_printable(text, text_of(part->routine ? part->section->name : ""));
        buffer_add_char(text, '\n');
    }
}

void write_map(Program *program, const char *path) {
    Map map = {.program = program,
               .bank_size = program->rules.bank_size,
               .text = {.memory = program->memory}};
    if (hardware_numbers_banks(&program->hardware) || addresses_decide_offsets(program)) {
        map.bank_size = program->hardware.board->bank_size;
        map.lead = larger(program->hardware.image_offset, 0);
    }
    const bool has_failed = program->log->error_count > 0;
    const bool has_lost_blocks = has_failed && !program->rules.places_own_blocks;
    buffer_add_string(&map.text, "SEGMENT          BANK  START     SIZE     USED     FREE\n");
    for (uint32_t i = 0; i < program->segments.count; i++) {
        if (has_lost_blocks) {
            add_failed_segment(&map, program->segments.at[i]);
        } else {
            add_segment(&map, program->segments.at[i]);
        }
    }
    if (map.rom_usage.count > 0) {
        buffer_add_string(&map.text, "\n                 BANK            SIZE     USED     FREE\n");
        if (map.bank_size) {
            add_fixed_banks(&map);
        } else {
            add_numbered_banks(&map);
        }
    }
    if (!has_failed && !map_is_summary(program->job)) {
        add_routines_to_map(program, &map.text);
    }
    if (program->sections) {
        add_unused(&map.text, program->sections);
    }
    job_add_output(program->job, path, buffer_text(&map.text));
}
