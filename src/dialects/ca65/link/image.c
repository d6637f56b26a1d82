/* From the placed segments to the output files. The core's image holds the main file, then the
 * others, then each segment that overwrites. */
#include "dialects/ca65/link/link.h"
#include "support/limits.h"

static bool is_main_file(const Parser *p, const OutputFile *file) {
    return strcmp(file->path, p->program->job->output) == 0;
}

/* Returns the size of the files together. */
static int64_t join_files(const Parser *p, LinkLayout *layout) {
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
    core->capacity = core->size + placement->room;
    core->bank = ca65_bank_of(p, placement->rule);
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
    for (uint32_t i = 0; i < modules_of(p)->blocks.count; i++) {
        const FragmentBlock *part = &modules_of(p)->blocks.at[i];
        const Fragment *fragment = part->fragment;
        const Segment *segment = fragment->segment->core;
        Block *block = part->block;
        const bool is_stored = fragment->is_placed && segment->offset != UNSET;
        block->load = fragment->address + part->offset;
        block->address = part->is_absolute ? block->address : block->load;
        block->offset = is_stored ? segment->offset + fragment->offset + part->offset : UNSET;
    }
}

void ca65_lay_out_image(Parser *p, LinkLayout *layout) {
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
    ca65_sort_segments(p->program);
}

void ca65_prepare_image(Parser *p) {
    const LinkLayout *layout = &linker_of(p)->layout;
    for (uint32_t i = 0; i < layout->paddings.count; i++) {
        const Padding *padding = &layout->paddings.at[i];
        memset(p->program->image.bytes + padding->file->base + padding->offset, padding->byte,
               (size_t)padding->size);
    }
}

static Text file_contents(Parser *p, const LinkLayout *layout, const OutputFile *file) {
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

void ca65_write_image(Parser *p) {
    const LinkLayout *layout = &linker_of(p)->layout;
    Job *job = p->program->job;
    job->format = "bin";
    for (uint32_t i = 0; i < layout->files.count; i++) {
        const OutputFile *file = layout->files.at[i];
        const Text contents = file_contents(p, layout, file);
        job_add_output(job, file->path, contents);
        if (i == 0) {
            ca65_describe_main_file(p, file->path, contents);
        }
    }
    ca65_write_symbol_files(p);
}
