/* Placing the segments in the memory areas, and the areas in the output files. */
#include "dialects/ca65/link/link.h"
#include "link/pieces.h"

static const Range address_range = {0, INT32_MAX};
static const Range alignment_range = {1, MAX_ALIGNMENT};

/* An area being filled. */
typedef struct Filling {
    Parser *p;
    LinkLayout *layout;
    const Area *area;
    OutputFile *file;
    int64_t file_start;
    int64_t start;
    int64_t size;
    int64_t address;
    uint8_t fill;
    bool is_filled;
    const Placement *last;
    Placement *last_used;         /* by a source, unlike the segments that every module has */
    const Placement *overflowing; /* the first that does */
} Filling;

/* `absent` if it is not given, or wrong. */
static int64_t setting_value(Parser *p, const Setting *setting, Range range, int64_t absent) {
    int64_t value;
    p->failed = false;
    p->command = setting->place;
    return setting->is_given &&
                   ca65_constant_in(p, setting->expr, setting->attribute, range, &value)
               ? value
               : absent;
}

int64_t ca65_bank_of(Parser *p, const SegmentRule *rule) {
    return setting_value(p, &rule->run->settings[AREA_BANK], (Range){0, UINT32_MAX}, UNSET);
}

static void define_symbol(Parser *p, const Name *owner, const char *suffix, int64_t value,
                          Place place) {
    Name *name = intern(p, arena_format(&p->program->arena, "__%s_%s__", owner->text, suffix));
    ca65_publish(p, name, expr_number(p->program, place, value), place, false);
    ca65_info(p, ca65_shared_symbol(p, name))->is_label =
        strcmp(suffix, "SIZE") != 0 && strcmp(suffix, "FILEOFFS") != 0;
}

static OutputFile *file_named(Parser *p, LinkLayout *layout, const char *path) {
    if (!*path) {
        return &layout->discarded;
    }
    spend_work(p->log, NOWHERE, layout->files.count);
    for (uint32_t i = 0; i < layout->files.count; i++) {
        if (strcmp(layout->files.at[i]->path, path) == 0) {
            return layout->files.at[i];
        }
    }
    OutputFile *file = ARENA_NEW(&p->program->arena, OutputFile);
    file->path = path;
    *VECTOR_PUSH(p->program->memory, layout->files) = file;
    return file;
}

static bool is_written(const Filling *filling) {
    return filling->file != &filling->layout->discarded;
}

static void pad(Filling *filling, int64_t size, uint8_t byte) {
    OutputFile *file = filling->file;
    if (size > 0 && is_written(filling)) {
        *VECTOR_PUSH(filling->p->program->memory, filling->layout->paddings) =
            (Padding){file, file->size, size, byte};
    }
    file->size += size > 0 ? size : 0;
}

/* The address that `start` or `offset` asks for, or UNSET. */
static int64_t fixed_address(Filling *filling, const SegmentRule *rule) {
    Parser *p = filling->p;
    const int64_t offset = setting_value(p, &rule->settings[RULE_OFFSET], address_range, UNSET);
    return offset != UNSET ? filling->start + offset
                           : setting_value(p, &rule->settings[RULE_START], address_range, UNSET);
}

static void check_alignment(Filling *filling, const Placement *placement, int64_t address) {
    Parser *p = filling->p;
    const LinkSegment *segment = placement->segment;
    for (uint32_t i = 0; i < segment->fragments.count; i++) {
        const Fragment *fragment = segment->fragments.at[i];
        if (address % fragment->alignment != 0) {
            Message *message = report_warning(
                p->log, fragment->aligned_at, "alignment",
                "this does not align: segment '%s' starts at $%04llX, which is no multiple of %lld",
                segment->name->text, (unsigned long long)address, (long long)fragment->alignment);
            add_note(p->log, message, placement->rule->place, "add 'align = %lld' here",
                     (long long)segment->alignment);
            return;
        }
    }
}

static int64_t run_address(Filling *filling, const SegmentRule *rule) {
    Parser *p = filling->p;
    const int64_t fixed = fixed_address(filling, rule);
    const int64_t least = segment_type(rule) == TYPE_OVERWRITE ? filling->start : filling->address;
    if (fixed == UNSET) {
        return align_up(filling->address,
                        setting_value(p, &rule->settings[RULE_ALIGN], alignment_range, 1));
    }
    if (fixed < least) {
        report_error(
            p->log, rule->place, "overlap",
            "segment '%s' cannot start at $%04llX: in '%s' the first free address is $%04llX",
            rule->name->text, (unsigned long long)fixed, filling->area->name->text,
            (unsigned long long)least);
        return least;
    }
    return fixed;
}

static void set_run_address(Filling *filling, Placement *placement, int64_t address) {
    const SegmentRule *rule = placement->rule;
    LinkSegment *segment = placement->segment;
    check_alignment(filling, placement, address);
    placement->run = address;
    for (uint32_t i = 0; i < segment->fragments.count; i++) {
        segment->fragments.at[i]->address = address + segment->fragments.at[i]->offset;
        segment->fragments.at[i]->is_placed = true;
    }
    if (rule->settings[RULE_DEFINE].choice) {
        define_symbol(filling->p, rule->name, "RUN", address, rule->place);
        define_symbol(filling->p, rule->name, "SIZE", segment->size, rule->place);
    }
}

static uint8_t area_fill(Parser *p, const Area *area) {
    return (uint8_t)setting_value(p, &area->settings[AREA_FILL_VALUE], BYTE_RANGE, 0);
}

/* The same in the area where it only runs. */
static uint8_t segment_fill(Parser *p, const SegmentRule *rule) {
    return (uint8_t)setting_value(p, &rule->settings[RULE_FILL_VALUE], BYTE_RANGE,
                                  area_fill(p, rule->load));
}

static void set_load_address(Filling *filling, Placement *placement, int64_t address) {
    const SegmentRule *rule = placement->rule;
    placement->load = address;
    placement->fill = segment_fill(filling->p, rule);
    if (rule->settings[RULE_DEFINE].choice) {
        define_symbol(filling->p, rule->name, "LOAD", address, rule->place);
    }
}

/* A segment that is not stored here, and the gap before it, reach the file only if it is filled. */
static void pass_over(Filling *filling, const Placement *placement, int64_t address) {
    if (filling->is_filled) {
        pad(filling, address - filling->address, filling->fill);
        pad(filling, placement->segment->size, segment_fill(filling->p, placement->rule));
    }
}

static void store(Filling *filling, Placement *placement, int64_t address) {
    const int64_t size = placement->segment->size;
    OutputFile *file = filling->file;
    placement->file = is_written(filling) ? file : NULL;
    if (segment_type(placement->rule) == TYPE_OVERWRITE) {
        placement->offset = filling->file_start + address - filling->start;
        pad(filling, size > 0 ? placement->offset + size - file->size : 0, 0);
        return;
    }
    pad(filling, address - filling->address, filling->fill);
    placement->offset = file->size;
    file->size += size;
}

/* Free addresses count for the segment before them. */
static void add_room(const Filling *filling, int64_t size) {
    if (size > 0 && filling->last_used && filling->last_used->rule->load == filling->area) {
        filling->last_used->room += size;
    }
}

static void check_order(const Filling *filling, const SegmentRule *rule) {
    if (filling->last && segment_type(filling->last->rule) == TYPE_OVERWRITE &&
        segment_type(rule) != TYPE_OVERWRITE) {
        report_error(filling->p->log, rule->place, "overlap",
                     "segment '%s' follows one that overwrites; those must come last in '%s'",
                     rule->name->text, filling->area->name->text);
    }
}

static void place_segment(Filling *filling, Placement *placement) {
    Parser *p = filling->p;
    const SegmentRule *rule = placement->rule;
    check_order(filling, rule);
    const int64_t address =
        rule->run == filling->area
            ? run_address(filling, rule)
            : align_up(filling->address,
                       setting_value(p, &rule->settings[RULE_ALIGN_LOAD], alignment_range, 1));
    if (rule->run == filling->area) {
        set_run_address(filling, placement, address);
    }
    if (rule->load == filling->area) {
        set_load_address(filling, placement, address);
    }
    if (rule->load == filling->area && !is_uninitialized(rule)) {
        store(filling, placement, address);
    } else {
        pass_over(filling, placement, address);
    }
    add_room(filling, address - filling->address);
    filling->address = address + placement->segment->size;
    filling->last = placement;
    filling->last_used = placement->segment->core ? placement : filling->last_used;
    if (!filling->overflowing && filling->address > filling->start + filling->size) {
        filling->overflowing = placement;
    }
}

static void report_overflow(const Filling *filling) {
    const SegmentRule *rule = filling->overflowing->rule;
    const int64_t own_end =
        (rule->run == filling->area ? filling->overflowing->run : filling->overflowing->load) +
        filling->overflowing->segment->size;
    const int64_t end = own_end > filling->address ? own_end : filling->address;
    const int64_t excess = end - filling->start - filling->size;
    Log *log = filling->p->log;
    Message *message = report_error(
        log, rule->place, "overflow",
        "from segment '%s' on, memory area '%s' overflows by %lld byte%s", rule->name->text,
        filling->area->name->text, (long long)excess, PLURAL(excess));
    add_note(log, message, filling->area->place, "'%s' holds %lld bytes", filling->area->name->text,
             (long long)filling->size);
    if (filling->overflowing->segment->core) {
        note_largest_pieces(filling->p->program, message, filling->overflowing->segment->core);
    }
}

/* ld65 counts the rest from the end of the last segment, even if that one overwrites. */
static void close_area(Filling *filling) {
    const Area *area = filling->area;
    const int64_t rest = filling->start + filling->size - filling->address;
    if (filling->overflowing) {
        report_overflow(filling);
        return;
    }
    add_room(filling, rest);
    pad(filling, filling->is_filled ? rest : 0, filling->fill);
    if (is_written(filling) && filling->file->size - filling->file_start > filling->size) {
        report_warning(filling->p->log, area->place, "overlap",
                       "'%s' takes %lld bytes of the file, not %lld: ld65 fills it from the end of "
                       "the last segment, which overwrites",
                       area->name->text, (long long)(filling->file->size - filling->file_start),
                       (long long)filling->size);
    }
}

void ca65_place_area(Parser *p, LinkLayout *layout, const Area *area) {
    const Setting *settings = area->settings;
    const bool defines = settings[AREA_DEFINE].choice;
    Filling filling = {p, layout, area, .file = file_named(p, layout, settings[AREA_FILE].path)};
    filling.file_start = filling.file->size;
    filling.start = setting_value(p, &settings[AREA_START], address_range, 0);
    if (defines) {
        define_symbol(p, area->name, "START", filling.start, area->place);
    }
    const int64_t size = setting_value(p, &settings[AREA_SIZE], (Range){0, UINT32_MAX}, UNSET);
    filling.size = size == UNSET ? UINT32_MAX : size;
    filling.address = filling.start;
    filling.fill = area_fill(p, area);
    filling.is_filled = settings[AREA_FILL].choice && size != UNSET;
    spend_work(p->log, area->place, layout->placements.count);
    for (uint32_t i = 0; i < layout->placements.count; i++) {
        Placement *placement = &layout->placements.at[i];
        if (placement->rule->load == area || placement->rule->run == area) {
            place_segment(&filling, placement);
        }
    }
    close_area(&filling);
    if (defines) {
        define_symbol(p, area->name, "SIZE", filling.size, area->place);
        define_symbol(p, area->name, "LAST", filling.address, area->place);
        define_symbol(p, area->name, "FILEOFFS", filling.file_start, area->place);
    }
}
