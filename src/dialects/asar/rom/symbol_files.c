/* Asar's own symbol files, for WLA and no$sns. */
#include "dialects/asar/rom/rom.h"

#include "output/symbol_table.h"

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

void asar_write_symbols(Parser *p) {
    const AsarOptions *settings = &asar_of(p)->settings;
    Job *job = p->program->job;
    if (settings->symbol_format != SYMBOLS_NONE) {
        const char *path = settings->symbol_path ? settings->symbol_path
                                                 : job_with_extension(job, job->output, ".sym");
        write_symbols(p->program, path, settings->symbol_format == SYMBOLS_WLA);
    }
}
