/* The ROM that is patched: what it held, its title, its checksum and its unused bytes. */
#include "dialects/asar/rom/rom.h"

#include "dialects/asar/common/common.h"
#include "source/path.h"
#include "syntax/expression.h"

enum {
    COPIER_HEADER_SIZE = 512,
    TITLE_ADDRESS = 0xFFC0,
    TITLE_SIZE = 21,
    CHECKSUM_ADDRESS = 0xFFDC, /* of its complement; the sum follows */
    CHECKSUM_SIZE = 4,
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
}

void asar_check_title(Parser *p) {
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

static uint32_t sum_of(const uint8_t *bytes, size_t size) {
    uint32_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += bytes[i];
    }
    return sum;
}

/* Stores only as much of it as lies within the ROM. */
static void store_checksum(uint8_t *rom, size_t size, size_t offset, uint16_t sum) {
    uint8_t bytes[CHECKSUM_SIZE];
    store_little_endian(bytes, (int64_t)sum << 16 | (uint16_t)~sum, CHECKSUM_SIZE);
    memcpy(rom + offset, bytes, size - offset < CHECKSUM_SIZE ? size - offset : CHECKSUM_SIZE);
}

/* What lies past the largest power of two counts as often as its mirrors would fill another. */
static void fix_checksum(uint8_t *rom, size_t size, size_t offset) {
    size_t first = 1;
    while (first * 2 <= size) {
        first *= 2;
    }
    store_checksum(rom, size, offset, 0);
    const size_t mirrors = first < size ? first / (size - first) : 0;
    const size_t sum = sum_of(rom, first) + sum_of(rom + first, size - first) * mirrors;
    store_checksum(rom, size, offset, (uint16_t)sum);
}

static bool wants_checksum(const Asar *asar) {
    const Checksum setting = asar->settings.checksum;
    return setting == CHECKSUM_ON || (setting == CHECKSUM_UNLESS_NOROM && !asar->was_flat);
}

static Text patched_file(Parser *p) {
    const Asar *asar = asar_of(p);
    Image *image = &p->program->image;
    const size_t size = image->size > asar->rom.size ? image->size : asar->rom.size;
    uint8_t *file = arena_allocate(p->program->lasting, image->header_size + size);
    uint8_t *rom = file + image->header_size;
    memset(rom, asar->gap_byte, size);
    if (asar->old_output) {
        memcpy(file, asar->old_output->bytes.data, asar->old_output->bytes.size);
    }
    for (const Run *run = image->runs.at; run && run < image->runs.at + image->runs.count; run++) {
        memcpy(rom + run->offset, image->bytes + run->offset, run->size);
    }
    const size_t checksum = (size_t)asar_offset_of(asar->is_flat, CHECKSUM_ADDRESS);
    if (checksum < size && wants_checksum(asar)) {
        fix_checksum(rom, size, checksum);
    }
    return (Text){(const char *)file, image->header_size + size};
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
