#include "dialects/ca65/link.h"

#include "dialects/ca65/linkage.h"
#include "dialects/ca65/operands.h"
#include "dialects/ca65/placement.h"
#include "dialects/ca65/state.h"
#include "dialects/ca65/terms.h"
#include "output/outputs.h"
#include "support/limits.h"
#include "support/spelling.h"

enum {
    INES_HEADER_SIZE = 16,
    INES_PRG_UNIT = 0x4000,
};

static void publish_definitions(Parser *p) {
    const Ca65 *ca65 = ca65_of(p);
    for (uint32_t i = 0; i < ca65->settings.definitions.count; i++) {
        const Definition *definition = &ca65->settings.definitions.at[i];
        if (definition->audience & FOR_LINKER) {
            ca65_publish(p, definition->name, expr_number(p->program, NOWHERE, definition->value),
                         NOWHERE, definition->audience & FOR_ASSEMBLER);
        }
    }
    for (uint32_t i = 0; i < ca65->config.symbols.count; i++) {
        const ConfigSymbol *symbol = &ca65->config.symbols.at[i];
        if (symbol->type != CONFIG_IMPORT) {
            ca65_publish(p, symbol->name, symbol->value, symbol->place,
                         symbol->type == CONFIG_WEAK);
        }
    }
}

static void require_export(Parser *p, const Name *name, Place place) {
    if (!ca65_is_published(p, name)) {
        add_help(p->log,
                 report_error(p->log, place, "undefined",
                              "'%s' is required, but nothing exports it", name->text),
                 "name every source on the command line; libraries are not read");
    }
}

static void check_forced_imports(Parser *p) {
    const Ca65 *ca65 = ca65_of(p);
    for (uint32_t i = 0; i < ca65->config.symbols.count; i++) {
        require_export(p, ca65->config.symbols.at[i].name, ca65->config.symbols.at[i].place);
    }
    for (uint32_t i = 0; i < ca65->settings.forced_imports.count; i++) {
        require_export(p, intern(p, ca65->settings.forced_imports.at[i]), NOWHERE);
    }
}

static void join_pieces(Parser *p, LinkSegment *segment) {
    segment->alignment = 1;
    for (uint32_t i = 0; i < segment->pieces.count; i++) {
        Piece *piece = segment->pieces.at[i];
        piece->offset = round_up(segment->size, piece->alignment);
        segment->size = piece->offset + piece->size;
        if (segment->alignment <= MAX_ALIGNMENT) {
            segment->alignment = common_multiple(segment->alignment, piece->alignment);
        }
    }
    if (segment->size > LIMIT_OUTPUT_SIZE) {
        report_fatal(p->log, segment->core->place, "limit", "segment '%s' is larger than %d MiB",
                     segment->name->text, LIMIT_OUTPUT_SIZE >> 20);
    }
}

static void match_rules(Parser *p, Layout *layout) {
    const Config *config = &ca65_of(p)->config;
    for (uint32_t i = 0; i < config->rules.count; i++) {
        SegmentRule *rule = config->rules.at[i];
        LinkSegment *segment = ca65_find_segment(p, rule->name);
        if (segment) {
            segment->rule = rule;
            *VECTOR_PUSH(p->program->memory, layout->placements) =
                (Placement){.rule = rule, .segment = segment, .room = UNSET};
        } else if (!rule->settings[RULE_OPTIONAL].choice) {
            Message *message = report_warning(p->log, rule->place, "missing-segment",
                                              "no source has a segment '%s'", rule->name->text);
            add_help(p->log, message, "'optional = yes' says that this is intended");
        }
    }
}

static void check_is_configured(Parser *p, const LinkSegment *segment) {
    const Config *config = &ca65_of(p)->config;
    if (segment->rule || segment->size == 0) {
        return;
    }
    Message *message =
        report_error(p->log, segment->core->place, "segment",
                     "the linker configuration does not place segment '%s'", segment->name->text);
    Suggestion suggestion = suggestion_for(name_text(segment->name));
    for (uint32_t i = 0; message && i < config->rules.count; i++) {
        suggestion_consider(&suggestion, config->rules.at[i]->name->text);
    }
    if (suggestion.best) {
        add_suggestion(p->log, message, suggestion.best);
    } else if (!ca65_of(p)->settings.config) {
        add_help(p->log, message, "name the project's configuration with -C");
    }
}

static int64_t bank_of(Parser *p, const SegmentRule *rule) {
    return ca65_setting_value(p, &rule->run->settings[AREA_BANK], (Range){0, UINT32_MAX}, UNSET);
}

/* Before placement, while an address still shows which segment it lies in. */
static const SegmentRule *rule_of_query(Parser *p, const BankQuery *query) {
    const Study study = ca65_study(p, query->address);
    const SegmentRule *rule = study.terms ? study.terms->piece->segment->rule : NULL;
    if (study.is_open || (study.obstacle && study.obstacle->kind == EXPR_ERROR)) {
        evaluate_number_or_report(p->program, query->address, query->place.origin);
    } else if (!rule || study.terms->next) {
        report_error(p->log, query->place, "type",
                     "'.bank' needs one label of a placed segment, outside any '.org'");
    } else if (!rule->run->settings[AREA_BANK].is_given) {
        Message *message = report_error(p->log, query->place, "undefined",
                                        "memory area '%s' has no 'bank'", rule->run->name->text);
        add_note(p->log, message, rule->run->place, "'%s' is declared here", rule->run->name->text);
    } else {
        return rule;
    }
    return NULL;
}

static void answer_bank_queries(Parser *p) {
    for (uint32_t i = 0; i < ca65_of(p)->bank_queries.count; i++) {
        BankQuery *query = ca65_of(p)->bank_queries.at[i];
        const SegmentRule *rule = rule_of_query(p, query);
        query->bank = rule ? value_of(bank_of(p, rule), VALUE_ESTIMATE) : value_of(0, VALUE_FAILED);
    }
}

static bool is_main_file(const Parser *p, const OutputFile *file) {
    return strcmp(file->path, p->program->job->output) == 0;
}

/* Returns the size of the files together. */
static int64_t join_files(const Parser *p, Layout *layout) {
    int64_t size = 0;
    for (uint32_t i = 1; i < layout->files.count; i++) {
        OutputFile *file = layout->files.at[i];
        if (is_main_file(p, file)) {
            layout->files.at[i] = layout->files.at[0];
            layout->files.at[0] = file;
        }
    }
    for (uint32_t i = 0; i < layout->files.count; i++) {
        layout->files.at[i]->base = size;
        size += layout->files.at[i]->size;
    }
    return size;
}

static void describe_segment(Parser *p, const Placement *placement, int64_t *image_size) {
    Segment *core = placement->segment->core;
    core->start = placement->run;
    core->size = placement->segment->size;
    core->capacity = placement->room == UNSET ? UNSET : core->size + placement->room;
    core->bank = bank_of(p, placement->rule);
    core->number = core->bank == UNSET ? 0 : core->bank;
    core->fill = placement->fill;
    core->is_ram = !placement->file;
    core->offset = placement->file ? placement->file->base + placement->offset : UNSET;
    if (placement->file && segment_type(placement->rule) == TYPE_OVERWRITE) {
        core->offset = *image_size;
        *image_size += core->size;
    }
}

/* The first item of a block that gives more than zeros, or NULL. */
static const Item *first_data(const Program *program, const Block *block) {
    for (uint32_t i = block->first; i < block->end; i++) {
        const Item *item = &program->items.at[i];
        bool is_data = item_writes(item) && (item->kind != ITEM_FILL || item->gap->byte->number);
        if (item->kind == ITEM_BYTES) {
            is_data = false;
            for (uint32_t j = 0; j < item->size; j++) {
                is_data |= item->bytes[j] != 0;
            }
        }
        if (is_data) {
            return item;
        }
    }
    return NULL;
}

static void check_stays_empty(Parser *p, const Placement *placement) {
    for (const Block *block = placement->segment->core->first; block; block = block->next) {
        const Item *item = first_data(p->program, block);
        if (item) {
            Message *message = report_warning(p->log, item_place(item), "lost-bytes",
                                              "these bytes are lost: segment '%s' is not stored",
                                              placement->rule->name->text);
            add_note(p->log, message, placement->rule->settings[RULE_TYPE].place,
                     "because it has this type");
            return;
        }
    }
}

static void pin_blocks(Parser *p) {
    for (uint32_t i = 0; i < ca65_of(p)->stretches.count; i++) {
        const Stretch *stretch = &ca65_of(p)->stretches.at[i];
        const Piece *piece = stretch->piece;
        const Segment *segment = piece->segment->core;
        Block *block = stretch->block;
        const bool is_stored = piece->is_placed && segment->offset != UNSET;
        block->load = piece->address + stretch->offset;
        block->address = stretch->is_absolute ? block->address : block->load;
        block->offset = is_stored ? segment->offset + piece->offset + stretch->offset : UNSET;
    }
}

static void describe_layout(Parser *p, Layout *layout) {
    int64_t image_size = join_files(p, layout);
    for (uint32_t i = 0; i < layout->placements.count; i++) {
        const Placement *placement = &layout->placements.at[i];
        if (!placement->segment->core) {
            continue;
        }
        describe_segment(p, placement, &image_size);
        if (is_uninitialized(placement->rule)) {
            check_stays_empty(p, placement);
        }
    }
    if (image_size > LIMIT_OUTPUT_SIZE) {
        report_fatal(p->log, NOWHERE, "limit", "the output would be larger than %d MiB",
                     LIMIT_OUTPUT_SIZE >> 20);
    }
    p->program->image.size = (size_t)image_size;
    pin_blocks(p);
}

void ca65_link(Parser *p) {
    Ca65 *ca65 = ca65_of(p);
    Layout *layout = ARENA_NEW(&p->program->arena, Layout);
    ca65->layout = layout;
    ca65->is_linking = true;
    publish_definitions(p);
    match_rules(p, layout);
    for (uint32_t i = 0; i < ca65->segments.count; i++) {
        join_pieces(p, ca65->segments.at[i]);
        check_is_configured(p, ca65->segments.at[i]);
    }
    answer_bank_queries(p);
    for (uint32_t i = 0; i < ca65->config.areas.count; i++) {
        ca65_place_area(p, layout, ca65->config.areas.at[i]);
    }
    check_forced_imports(p);
    ca65_check_imports(p);
    describe_layout(p, layout);
    ca65_check_wide_operands(p);
}

void ca65_prepare_image(Parser *p) {
    const Layout *layout = ca65_of(p)->layout;
    for (uint32_t i = 0; layout && i < layout->paddings.count; i++) {
        const Padding *padding = &layout->paddings.at[i];
        memset(p->program->image.bytes + padding->file->base + padding->offset, padding->byte,
               (size_t)padding->size);
    }
}

static Text file_contents(Parser *p, const Layout *layout, const OutputFile *file) {
    const uint8_t *image = p->program->image.bytes;
    char *bytes = arena_copy(p->program->lasting, image + file->base, (size_t)file->size);
    for (uint32_t i = 0; i < layout->placements.count; i++) {
        const Placement *placement = &layout->placements.at[i];
        const Segment *core = placement->segment->core;
        if (core && placement->file == file && segment_type(placement->rule) == TYPE_OVERWRITE) {
            memcpy(bytes + placement->offset, image + core->offset, (size_t)core->size);
        }
    }
    return (Text){bytes, (size_t)file->size};
}

static bool has_ines_header(Text contents) {
    return contents.size >= INES_HEADER_SIZE && memcmp(contents.data, "NES\x1A", 4) == 0;
}

/* The machine whose debugger the symbol files are for. */
static const char *format_of(const Parser *p, Text contents) {
    const char *machine = ca65_of(p)->settings.machine->name;
    const Text extension = text_of(path_extension(p->program->job->output));
    if (strcmp(machine, "pce") == 0 || text_equal_any_case(extension, ".pce")) {
        return "pce";
    }
    return has_ines_header(contents) || strcmp(machine, "nes") == 0 ? "nes" : "bin";
}

/* The reports tell pattern data from program ROM. */
static void mark_pattern_data(Parser *p, Text cartridge) {
    const int64_t program_end = INES_HEADER_SIZE + (uint8_t)cartridge.data[4] * INES_PRG_UNIT;
    for (uint32_t i = 0; i < p->program->segments.count; i++) {
        Segment *segment = p->program->segments.at[i];
        segment->is_chr =
            segment->offset >= program_end && segment->offset < (int64_t)cartridge.size;
    }
}

void ca65_write_image(Parser *p) {
    const Ca65 *ca65 = ca65_of(p);
    Job *job = p->program->job;
    job->format = "bin";
    for (uint32_t i = 0; i < ca65->layout->files.count; i++) {
        const OutputFile *file = ca65->layout->files.at[i];
        const Text contents = file_contents(p, ca65->layout, file);
        job_add_output(job, file->path, contents);
        if (i == 0) {
            job->output = file->path;
            job->format = format_of(p, contents);
        }
        if (i == 0 && has_ines_header(contents)) {
            mark_pattern_data(p, contents);
        }
    }
    if (ca65->settings.vice_labels) {
        write_vice_labels(p->program, ca65->settings.vice_labels);
    }
    if (ca65->settings.debug_info) {
        write_debug_info(p->program, ca65->settings.debug_info);
    }
}
