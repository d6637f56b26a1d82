/* The symbol files that hold only names and addresses. */
#include "output/outputs.h"
#include "output/symbol_table.h"

#include <inttypes.h>

enum {
    FCEUX_BANK_SIZE = 0x4000,
    FCEUX_ROM_START = 0x8000,
    FCEUX_LONGEST_NAME = 480,
};

static const NameRules lenient_names = {.punctuation = "@.:?!", .is_unique = true};
static const NameRules vice_names = {.punctuation = "@?:", .is_unique = true};

void write_wla_symbols(Program *program, const char *path) {
    const SymbolTable table = symbol_table(program, lenient_names);
    Buffer labels = {.memory = program->memory};
    Buffer constants = {.memory = program->memory};
    buffer_add_string(&labels, "[labels]\n");
    buffer_add_string(&constants, "\n[definitions]\n");
    for (uint32_t i = 0; i < table.count; i++) {
        const Entry *entry = &table.at[i];
        if (entry->block && entry->value < MEMORY_SIZE) {
            buffer_format(&labels, "%02" PRIX64 ":%04" PRIX64 " %s\n", entry->bank, entry->value,
                          entry->name);
        } else if (entry->value >= INT32_MIN && entry->value <= UINT32_MAX) {
            buffer_format(&constants, "%08" PRIX32 " %s\n", (uint32_t)entry->value, entry->name);
        }
    }
    buffer_add(&labels, constants.data, constants.size);
    job_add_output(program->job, path, buffer_text(&labels));
}

void write_vice_labels(Program *program, const char *path) {
    const SymbolTable table = symbol_table(program, vice_names);
    Buffer file = {.memory = program->memory};
    for (uint32_t i = 0; i < table.count; i++) {
        if (entry_is_address(&table.at[i])) {
            buffer_format(&file, "al C:%04" PRIX64 " .%s\n", table.at[i].value, table.at[i].name);
        }
    }
    job_add_output(program->job, path, buffer_text(&file));
}

void write_mesen_labels(Program *program, const char *path) {
    SymbolTable table = symbol_table(program, MESEN_NAMES);
    Buffer file = {.memory = program->memory};
    keep_one_for_each_spot(&table);
    for (uint32_t i = 0; i < table.count; i++) {
        const Entry *entry = &table.at[i];
        const int64_t size = entry_extent(program, &table, i);
        buffer_format(&file, "%s:%04" PRIX64, entry->spot.memory, entry->spot.offset);
        if (size > 1) {
            buffer_format(&file, "-%04" PRIX64, entry->spot.offset + size - 1);
        }
        buffer_format(&file, ":%s\n", entry->name);
    }
    job_add_output(program->job, path, buffer_text(&file));
}

/* FCEUX looks for the ROM's whole name before its own endings: game.nes.ram.nl. */
static const char *fceux_stem(Job *job, const char *path) {
    const char *stem = job_with_extension(job, path, "");
    return text_equal_any_case(text_of(path_extension(stem)), ".nes")
               ? stem
               : arena_format(job->arena, "%s.nes", stem);
}

static void add_fceux_line(Buffer *file, const Entry *entry, int64_t size) {
    buffer_format(file, "$%04" PRIX64, entry->value);
    if (size > 1) {
        buffer_format(file, "/%" PRIX64, size);
    }
    buffer_format(file, "#%.*s#\n", FCEUX_LONGEST_NAME, entry->name);
}

static void write_fceux_banks(Program *program, const char *stem, const SymbolTable *table) {
    const int64_t size = (int64_t)image_file(program).size;
    uint32_t i = 0;
    for (int64_t bank = 0; bank * FCEUX_BANK_SIZE <= size; bank++) {
        Buffer file = {.memory = program->memory};
        for (; i < table->count; i++) {
            const Entry *entry = &table->at[i];
            if (entry->spot.is_rom && entry->spot.offset / FCEUX_BANK_SIZE > bank) {
                break;
            }
            if (entry->spot.is_rom) {
                add_fceux_line(&file, entry, entry_extent(program, table, i));
            }
        }
        if (file.size > 0) {
            job_add_output(program->job,
                           arena_format(program->job->arena, "%s.%" PRIX64 ".nl", stem, bank),
                           buffer_text(&file));
        }
    }
}

/* The file that was asked for gets every label, which also gives make a target to look at. */
void write_fceux_labels(Program *program, const char *path) {
    Job *job = program->job;
    SymbolTable table = symbol_table(program, lenient_names);
    Buffer all = {.memory = program->memory};
    Buffer ram = {.memory = program->memory};
    keep_one_for_each_spot(&table);
    for (uint32_t i = 0; i < table.count; i++) {
        const int64_t size = entry_extent(program, &table, i);
        add_fceux_line(&all, &table.at[i], size);
        if (!table.at[i].spot.is_rom && table.at[i].value < FCEUX_ROM_START) {
            add_fceux_line(&ram, &table.at[i], size);
        }
    }
    const char *stem = fceux_stem(job, path);
    job_add_output(job, path, buffer_text(&all));
    job_add_output(job, arena_format(job->arena, "%s.ram.nl", stem), buffer_text(&ram));
    write_fceux_banks(program, stem, &table);
}
