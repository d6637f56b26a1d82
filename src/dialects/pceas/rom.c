#include "dialects/pceas/rom.h"

#include "dialects/pceas/expressions.h"
#include "support/order.h"

#include <stdlib.h>

enum {
    PCE_HEADER_SIZE = 512,
    INES_HEADER_SIZE = 16,
    SPLIT_CARD_SIZE = 384 << 10,
};

static void directive_ines(Parser *p, const Directive *directive) {
    static const int64_t most[INES_FIELD_COUNT] = {64, 64, 255, 15};
    int32_t value = 0;
    if (pceas_parse_in_range(p, FORWARD_IS_ZERO, "this field",
                             (Range){0, most[directive->argument]}, &value)) {
        pceas_of(p)->ines[directive->argument] = (uint8_t)value;
    }
}

const Directive pceas_ines_directives[] = {
    {".inesprg", directive_ines, INES_PRG, ALSO_BARE},
    {".ineschr", directive_ines, INES_CHR, ALSO_BARE},
    {".inesmap", directive_ines, INES_MAPPER, ALSO_BARE},
    {".inesmir", directive_ines, INES_MIRRORING, ALSO_BARE},
    {0},
};

size_t pceas_image_size(const Parser *p) {
    const Pceas *state = pceas_of(p);
    const int32_t written = state->now.layout.last_written;
    size_t banks = (size_t)larger(written, state->last_bank) + 1;
    while (state->flags.pad && (banks & (banks - 1)) != 0) {
        banks++;
    }
    return banks * BANK_SIZE;
}

static void add_header(const Pceas *state, size_t size, Buffer *file) {
    if (state->machine->is_nes) {
        const uint8_t *field = state->ines;
        const uint8_t header[INES_HEADER_SIZE] = {
            'N',
            'E',
            'S',
            0x1A,
            field[INES_PRG],
            field[INES_CHR],
            (uint8_t)(field[INES_MAPPER] << 4 | field[INES_MIRRORING]),
            field[INES_MAPPER] & 0xF0};
        buffer_add(file, header, sizeof header);
    } else {
        buffer_fill(file, (uint8_t)(size / BANK_SIZE), 1);
        buffer_fill(file, 0, PCE_HEADER_SIZE - 1);
    }
}

static Text written_span(const Image *image) {
    const int64_t start = image->runs.count > 0 ? image->runs.at[0].offset : 0;
    int64_t end = start;
    for (uint32_t i = 0; i < image->runs.count; i++) {
        end = larger(end, image->runs.at[i].offset + image->runs.at[i].size);
    }
    return (Text){(const char *)image->bytes + start, (size_t)(end - start)};
}

static Text rom_file(Parser *p) {
    const Pceas *state = pceas_of(p);
    Image *image = &p->program->image;
    if (state->flags.trim) {
        return written_span(image);
    }
    if (!state->machine->is_nes && image->size == SPLIT_CARD_SIZE) {
        Message *message = report_warning(
            p->log, NOWHERE, "split-card",
            "emulators take a ROM of 384 KiB for a card of two chips, and map it differently");
        add_help(p->log, message, "--pad makes it 512 KiB");
    }
    if (state->flags.raw) {
        return (Text){(const char *)image->bytes, image->size};
    }
    Buffer file = {.memory = p->program->memory};
    add_header(state, image->size, &file);
    image->header_size = file.size;
    buffer_add(&file, image->bytes, image->size);
    return buffer_text(&file);
}

static bool is_listed(const Entry *entry) {
    return entry && (entry->kind == ENTRY_LABEL || entry->kind == ENTRY_CONSTANT) &&
           entry->bank < BANK_UNPLACED && entry->symbol->name->text[0] != '!';
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = *(const Entry *const *)left;
    const Entry *b = *(const Entry *const *)right;
    if (a->bank != b->bank) {
        return a->bank - b->bank;
    }
    if (a->value != b->value) {
        return compare_numbers(a->value, b->value);
    }
    return (int)a->symbol->index - (int)b->symbol->index;
}

static void add_hex(Buffer *table, uint32_t number, int digits) {
    while (digits < 8 && number >> 4 * digits != 0) {
        digits++;
    }
    while (digits-- > 0) {
        buffer_add_char(table, "0123456789abcdef"[number >> 4 * digits & 0xF]);
    }
}

static void add_row(Buffer *table, const Entry *entry) {
    const Name *name = entry->symbol->name;
    buffer_add_string(table, entry->bank == NO_BANK ? "   -" : "  ");
    if (entry->bank != NO_BANK) {
        add_hex(table, (uint32_t)entry->bank, 2);
    }
    buffer_add_char(table, '\t');
    add_hex(table, (uint32_t)entry->value, 4);
    buffer_add_string(table, entry->symbol->scope->owner ? "\t\t" : "\t");
    buffer_add(table, name->text, name->length);
    buffer_add_string(table, "\t\n");
}

/* In the original's columns, which debuggers and its tools read. */
static Text symbol_table(Parser *p) {
    const Pceas *state = pceas_of(p);
    const Entry **rows = ARENA_ARRAY(&p->program->arena, const Entry *, state->entries.count);
    size_t count = 0;
    for (uint32_t i = 0; i < state->entries.count; i++) {
        if (is_listed(state->entries.at[i])) {
            rows[count++] = state->entries.at[i];
        }
    }
    qsort((void *)rows, count, sizeof *rows, compare_entries);
    Buffer table = {.memory = p->program->memory};
    buffer_add_string(&table, "Bank\tAddr\tLabel\n----\t----\t-----\n");
    for (size_t i = 0; i < count; i++) {
        add_row(&table, rows[i]);
    }
    return buffer_text(&table);
}

static bool is_taken(const Job *job, const char *path) {
    for (uint32_t i = 0; i < job->symbol_files.count; i++) {
        if (strcmp(job->symbol_files.at[i], path) == 0) {
            return true;
        }
    }
    return strcmp(job->output, path) == 0;
}

void pceas_write_files(Parser *p) {
    Job *job = p->program->job;
    job_add_output(job, job->output, rom_file(p));
    const char *path = job_with_extension(job, job->sources.at[0], ".sym");
    if (!is_taken(job, path) && strcmp(job->sources.at[0], "-") != 0) {
        job_add_output(job, path, symbol_table(p));
    }
}
