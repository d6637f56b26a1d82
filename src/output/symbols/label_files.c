/* The symbol files that hold only names and addresses. */
#include "output/outputs.h"
#include "output/symbols/symbol_table.h"

#include <inttypes.h>

enum {
    FCEUX_BANK_SIZE = 0x4000,
    FCEUX_MOST_BANKS = 256, /* that are looked through for files of an earlier build */
    FCEUX_ROM_START = 0x8000,
    FCEUX_LONGEST_NAME = 480,
};

static const NameRules lenient_names = {.punctuation = "@.:?!", .is_unique = true};
static const NameRules vice_names = {.punctuation = "@?:", .is_unique = true};

/* A debugger would take uploaded labels for addresses of the CPU that sends them. */
static bool is_wla_label(const SymbolRow *row) {
    return row->block && row->value <= row->block->instructions->last_address && !row->is_uploaded;
}

static void add_wla_label(Buffer *file, const SymbolRow *row) {
    if (is_wla_label(row)) {
        buffer_format(file, "%02" PRIX64 ":%04" PRIX64 " %s\n", row->bank, row->value & IN_BANK,
                      row->name);
    }
}

void add_definition_row(Buffer *file, const SymbolRow *row) {
    if (!is_wla_label(row) && row->value >= INT32_MIN && row->value <= UINT32_MAX) {
        buffer_format(file, "%08" PRIX32 " %s\n", (uint32_t)row->value, row->name);
    }
}

void write_wla_symbols(Program *program, const char *path) {
    const SymbolTable table = symbol_table(program, lenient_names);
    Buffer file = {.memory = program->memory};
    add_symbol_rows(&file, "[labels]\n", table, add_wla_label);
    add_symbol_rows(&file, "\n[definitions]\n", table, add_definition_row);
    job_add_output(program->job, path, buffer_text(&file));
}

static void add_vice_label(Buffer *file, const SymbolRow *row) {
    if (row_is_address(row)) {
        buffer_format(file, "al C:%04" PRIX64 " .%s\n", row->value, row->name);
    }
}

void write_vice_labels(Program *program, const char *path) {
    write_symbol_rows(program, path, "", symbol_table(program, vice_names), add_vice_label);
}

static void add_mesen_label(Buffer *file, const SymbolRow *row) {
    buffer_format(file, "%s:%04" PRIX64, row->debugger.memory, row->debugger.offset);
    if (row->size > 1) {
        buffer_format(file, "-%04" PRIX64, row->debugger.offset + row->size - 1);
    }
    buffer_format(file, ":%s\n", row->name);
}

void write_mesen_labels(Program *program, const char *path) {
    SymbolTable table = symbol_table(program, MESEN_NAMES);
    keep_one_for_each_address(&table);
    write_symbol_rows(program, path, "", table, add_mesen_label);
}

/* FCEUX looks for the ROM's whole name before its own endings: game.nes.ram.nl. */
static const char *fceux_stem(Job *job, const char *path) {
    const char *stem = job_with_extension(job, path, "");
    return text_equal_any_case(text_of(path_extension(stem)), ".nes")
               ? stem
               : arena_format(job->arena, "%s.nes", stem);
}

static void add_fceux_label(Buffer *file, const SymbolRow *row) {
    buffer_format(file, "$%04" PRIX64, row->value);
    if (row->size > 1) {
        buffer_format(file, "/%" PRIX64, row->size);
    }
    buffer_format(file, "#%.*s#\n", FCEUX_LONGEST_NAME, row->name);
}

static void add_fceux_ram_label(Buffer *file, const SymbolRow *row) {
    if (!row->debugger.is_rom && row->value < FCEUX_ROM_START) {
        add_fceux_label(file, row);
    }
}

/* A bank without labels gets no file, but one left by an earlier build is emptied. */
static void write_fceux_banks(Program *program, const char *stem, SymbolTable table) {
    const int64_t banks = (int64_t)image_file(program).size / FCEUX_BANK_SIZE + 1;
    uint32_t i = 0;
    for (int64_t bank = 0; bank < larger(banks, FCEUX_MOST_BANKS); bank++) {
        Buffer file = {.memory = program->memory};
        for (; i < table.count; i++) {
            const DebuggerAddress *address = &table.at[i].debugger;
            if (address->is_rom && address->offset / FCEUX_BANK_SIZE > bank) {
                break;
            }
            if (address->is_rom) {
                add_fceux_label(&file, &table.at[i]);
            }
        }
        const char *path = arena_format(program->job->arena, "%s.%" PRIX64 ".nl", stem, bank);
        if (file.size > 0 || sources_is_on_disk(program->sources, path)) {
            job_add_output(program->job, path, buffer_text(&file));
        }
    }
}

/* The file that was asked for gets every label, which also gives make a target to look at. */
void write_fceux_labels(Program *program, const char *path) {
    const char *stem = fceux_stem(program->job, path);
    SymbolTable table = symbol_table(program, lenient_names);
    keep_one_for_each_address(&table);
    write_symbol_rows(program, path, "", table, add_fceux_label);
    write_symbol_rows(program, arena_format(program->job->arena, "%s.ram.nl", stem), "", table,
                      add_fceux_ram_label);
    write_fceux_banks(program, stem, table);
}
