/* Asar's own symbol files, for WLA and no$sns. */
#include "dialects/asar/rom/rom.h"

#include "output/symbols/symbol_table.h"

/* Unlike trias's own .sym, these give every label and constant a 24-bit address. */
static void add_wla_row(Buffer *file, const SymbolRow *row) {
    const unsigned value = (unsigned)row->value;
    buffer_format(file, "%02X:%04X %s\n", value >> 16, value & 0xFFFF, row->name);
}

static void add_nocash_row(Buffer *file, const SymbolRow *row) {
    buffer_format(file, "%08X %s\n", (unsigned)row->value, row->name);
}

static void write_symbols(Program *program, const char *path, bool is_wla) {
    const char *heading = is_wla ? "; wla symbolic information file\n\n[labels]\n"
                                 : ";no$sns symbolic information file\n\n";
    write_symbol_rows(program, path, heading, symbol_table(program, (NameRules){0}),
                      is_wla ? add_wla_row : add_nocash_row);
}

void asar_write_symbols(Parser *p) {
    const AsarOptions *settings = &asar_of(p)->settings;
    Job *job = p->program->job;
    if (settings->symbol_format != SYMBOLS_NONE) {
        const char *path = settings->symbol_path ? settings->symbol_path
                                                 : job_with_extension(job, job->output, ".sym");
        write_symbols(p->program, path, settings->symbol_format == SYMBOLS_WLA);
    }
}
