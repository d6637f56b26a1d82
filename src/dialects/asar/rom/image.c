/* The ROM that is patched: what it held, its title, its checksum and its unused bytes. */
#include "dialects/asar/rom/rom.h"

#include "dialects/asar/common/common.h"
#include "output/formats/sfc.h"
#include "source/path.h"
#include "syntax/expression.h"

enum {
    COPIER_HEADER_SIZE = 512,
};

/* Under exactly this name: a file that differs in letter case is another ROM. */
static SourceFile *open_existing(Parser *p, const char *path) {
    if (strcmp(path, "-") == 0 || text_starts(text_of(path), "/dev/")) {
        return NULL;
    }
    SourceFile *file = sources_open_if_present(p->program->sources, text_of(path),
                                               (SearchPath){.first = ""}, NOWHERE);
    return file && strcmp(path_name(file->path), path_name(path)) == 0 ? file : NULL;
}

static const char *default_output(Parser *p, const char *source) {
    const char *bare = job_with_extension(p->program->job, source, ".sfc");
    const char *headed = job_with_extension(p->program->job, source, ".smc");
    return open_existing(p, headed) && !open_existing(p, bare) ? headed : bare;
}

static size_t header_size(const Job *job) {
    return text_equal_any_case(text_of(path_extension(job->output)), ".smc") ? COPIER_HEADER_SIZE
                                                                             : 0;
}

void asar_open_rom(Parser *p, const char *source) {
    Asar *asar = asar_of(p);
    Job *job = p->program->job;
    job->output = job->output ? job->output : default_output(p, source);
    asar->old_output = open_existing(p, job->output);
    const Text old = asar->old_output ? asar->old_output->bytes : text_of("");
    asar->rom = text_from(old, old.size < header_size(job) ? old.size : header_size(job));
    asar->patched = asar->kept.first_rom.data ? buffer_text(&asar->kept.first_rom) : asar->rom;
}

void asar_check_title(Parser *p) {
    const Asar *asar = asar_of(p);
    const size_t start = (size_t)asar_offset_of(asar->mapping, SFC_TITLE_ADDRESS);
    const String *title = parse_string_now(p, "the title");
    if (!title || (asar->rom.size >= start + SFC_TITLE_SIZE &&
                   text_equal(title->text, (Text){asar->rom.data + start, SFC_TITLE_SIZE}))) {
        return;
    }
    const char *text = "the output file does not have this title of 21 characters";
    if (asar->settings.skips_title_check) {
        asar_warn(p, WARNING_TITLE, p->command, text);
    } else {
        report_line_error(p, p->command, "assertion", "%s", text);
    }
}

static bool wants_checksum(const Asar *asar) {
    const Checksum setting = asar->settings.checksum;
    return setting == CHECKSUM_ON || (setting == CHECKSUM_UNLESS_NOROM && !asar->was_flat);
}

void asar_set_gap_byte(Parser *p, uint8_t byte) {
    Asar *asar = asar_of(p);
    *VECTOR_PUSH(p->program->memory, asar->earlier_gap_bytes) =
        (GapByte){asar->gap_byte, p->program->items.count};
    asar->gap_byte = byte;
    asar_step_to(p, asar_position(p)); /* so that no run has items from both sides */
}

/* The file grows write by write, each time by the gap byte of the moment. */
static void fill_gaps(Parser *p, uint8_t *rom, size_t size) {
    const Asar *asar = asar_of(p);
    const Program *program = p->program;
    size_t filled = asar->patched.size;
    uint32_t block = 0;
    for (uint32_t i = 0; i < asar->earlier_gap_bytes.count; i++) {
        const GapByte gap = asar->earlier_gap_bytes.at[i];
        for (; block < program->blocks.count && program->blocks.at[block]->first < gap.end;
             block++) {
            const Block *written = program->blocks.at[block];
            const size_t end = written->size > 0 && written->offset != UNSET
                                   ? (size_t)(written->offset + written->size)
                                   : 0;
            memset(rom + filled, gap.byte, end > filled ? end - filled : 0);
            filled = end > filled ? end : filled;
        }
    }
    if (asar->gap_byte != 0) {
        memset(rom + filled, asar->gap_byte, size - filled);
    }
}

/* The search for free space does not see the source's own bytes. */
static void check_tags(Parser *p, Text rom) {
    const Asar *asar = asar_of(p);
    for (uint32_t i = 0; i < asar->free_block_count; i++) {
        const FreeBlock *block = &asar->kept.blocks.at[i];
        if (block->tag != UNSET && block->length > 0 &&
            asar_tagged_length(rom, block->tag) != block->length) {
            report_warning(p->log, block->place, "freespace",
                           "other bytes overwrite the tag of this block, so it is not protected");
        }
    }
}

void asar_prepare_image(Parser *p) {
    const Asar *asar = asar_of(p);
    const Image *image = &p->program->image;
    memcpy(image->bytes, asar->patched.data, asar->patched.size);
    fill_gaps(p, image->bytes, image->size);
}

/* The old file's header is kept. */
static Text with_header(Parser *p, Text rom) {
    const Asar *asar = asar_of(p);
    const Text old = asar->old_output ? asar->old_output->bytes : text_of("");
    const size_t kept = old.size - asar->rom.size;
    Buffer file = {.memory = p->program->memory};
    buffer_reserve(&file, COPIER_HEADER_SIZE + rom.size);
    buffer_add(&file, old.data, kept);
    buffer_fill(&file, 0, COPIER_HEADER_SIZE - kept);
    buffer_add(&file, rom.data, rom.size);
    return buffer_text(&file);
}

static Text patched_file(Parser *p) {
    const Asar *asar = asar_of(p);
    const Image *image = &p->program->image;
    const Text rom = {(const char *)image->bytes, image->size};
    const size_t checksum = (size_t)asar_offset_of(asar->mapping, SFC_CHECKSUM_ADDRESS);
    check_tags(p, rom);
    if (checksum < rom.size && wants_checksum(asar)) {
        sfc_fix_checksum(image->bytes, rom.size, checksum);
    }
    return image->header_size ? with_header(p, rom) : rom;
}

void asar_write_rom(Parser *p) {
    const Asar *asar = asar_of(p);
    Job *job = p->program->job;
    job->format = "bin";
    p->program->image.header_size = header_size(job);
    TriasOutput *output = job_add_output(job, job->output, patched_file(p));
    /* A file that was read as source stays an input, which no output may replace. */
    if (asar->old_output && !asar->old_output->base) {
        output->patches_input = true;
        asar->old_output->is_virtual = true; /* or the depfile would make it depend on itself */
    }
}
