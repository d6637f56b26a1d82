#include "dialects/asar/rom.h"

#include "dialects/asar/layout.h"
#include "dialects/asar/scan.h"
#include "output/symbol_table.h"
#include "source/path.h"

enum {
    COPIER_HEADER_SIZE = 512,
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

void asar_open_files(Parser *p) {
    Asar *asar = asar_of(p);
    Job *job = p->program->job;
    const char *source = job->sources.at[0];
    if (!*path_extension(source) && strcmp(source, "-") != 0 &&
        !sources_open_if_present(p->program->sources, text_of(source), (SearchPath){.first = ""},
                                 NOWHERE)) {
        source = job_with_extension(job, source, ".asm");
    }
    asar->source = open_source(p, source);
    job->output = job->output ? job->output : default_output(p, source);
    asar->old_output = open_existing(p, job->output);
    const Text old = asar->old_output ? asar->old_output->bytes : text_of("");
    asar->rom = text_from(old, old.size < header_size(job) ? old.size : header_size(job));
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
    if (checksum < size &&
        (asar->settings.checksum == CHECKSUM_ON ||
         (asar->settings.checksum == CHECKSUM_UNLESS_NOROM && !asar->was_flat))) {
        fix_checksum(rom, size, checksum);
    }
    return (Text){(const char *)file, image->header_size + size};
}

/* Unlike trias's own .sym, these give every label and constant a 24-bit address. */
static void write_symbols(Program *program, const char *path, bool is_wla) {
    const SymbolTable table = symbol_table(program, (NameRules){0});
    Buffer text = {.memory = program->memory};
    buffer_add_string(&text, is_wla ? "; wla symbolic information file\n\n[labels]\n"
                                    : ";no$sns symbolic information file\n\n");
    for (uint32_t i = 0; i < table.count; i++) {
        const unsigned value = (unsigned)table.at[i].value;
        buffer_format(&text, is_wla ? "%02X:%04X %s\n" : "%04X%04X %s\n", value >> 16,
                      value & 0xFFFF, table.at[i].name);
    }
    job_add_output(program->job, path, buffer_text(&text));
}

void asar_write_image(Parser *p) {
    const Asar *asar = asar_of(p);
    const Settings *settings = &asar->settings;
    Job *job = p->program->job;
    job->format = "bin";
    p->program->image.header_size = header_size(job);
    TriasOutput *output = job_add_output(job, job->output, patched_file(p));
    /* A file that was read as source stays an input, which no output may replace. */
    if (asar->old_output && !asar->old_output->base) {
        output->patches_input = true;
        asar->old_output->is_virtual = true; /* or the depfile would make it depend on itself */
    }
    if (settings->symbol_format != SYMBOLS_NONE) {
        const char *path = settings->symbol_path ? settings->symbol_path
                                                 : job_with_extension(job, job->output, ".sym");
        write_symbols(p->program, path, settings->symbol_format == SYMBOLS_WLA);
    }
}
