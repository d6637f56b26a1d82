/* What the listing, the map and the symbol files need to know of a linked program. */
#include "dialects/ca65/link/link.h"
#include "output/formats/ines.h"
#include "output/outputs.h"
#include "output/symbols/symbol_table.h"

#include <inttypes.h>
#include <stdlib.h>

static int compare_segments(const void *first, const void *second) {
    const Segment *a = *(const Segment *const *)first;
    const Segment *b = *(const Segment *const *)second;
    if (a->offset != b->offset) {
        return a->offset < b->offset ? -1 : 1;
    }
    return a->start != b->start ? (a->start < b->start ? -1 : 1) : (a->index < b->index ? -1 : 1);
}

void ca65_sort_segments(Program *program) {
    qsort((void *)(program->segments.at + 1), program->segments.count - 1, sizeof(Segment *),
          compare_segments);
    for (uint32_t i = 0; i < program->segments.count; i++) {
        program->segments.at[i]->index = i;
    }
}

/* The machine whose debugger the symbol files are for. */
static const char *format_of(const Parser *p, Text contents) {
    const char *target = settings_of(p)->source.target->name;
    const Text extension = text_of(path_extension(p->program->job->output));
    if (strcmp(target, "pce") == 0 || text_equal_any_case(extension, ".pce")) {
        return "pce";
    }
    if (text_equal_any_case(extension, ".sfc") || text_equal_any_case(extension, ".smc")) {
        return "sfc";
    }
    return ines_has_header(contents) || strcmp(target, "nes") == 0 ? "nes" : "bin";
}

/* The reports tell pattern data from program ROM. */
static void mark_pattern_data(Parser *p, Text cartridge) {
    const int64_t program_end = INES_HEADER_SIZE + (uint8_t)cartridge.data[4] * INES_PRG_UNIT;
    for (uint32_t i = 0; i < p->program->segments.count; i++) {
        Segment *segment = p->program->segments.at[i];
        segment->is_video =
            segment->offset >= program_end && segment->offset < (int64_t)cartridge.size;
    }
}

void ca65_describe_main_file(Parser *p, const char *path, Text contents) {
    Job *job = p->program->job;
    job->output = path;
    job->format = format_of(p, contents);
    if (ines_has_header(contents)) {
        mark_pattern_data(p, contents);
    }
}

static const Name *scope_name(const Symbol *symbol) {
    return symbol->scope->owner ? symbol->scope->owner->name : NULL;
}

/* Name.scratch holds the index, plus one, of the last constant of that name that is shown. */
static void hide_if_repeated(Parser *p, Symbol *symbol) {
    const SymbolInfo *info = ca65_info_if_any(p, symbol);
    if (!info || symbol->kind != SYMBOL_CONSTANT || !info->folded.is_literal ||
        (symbol->flags & SYMBOL_HIDDEN)) {
        return;
    }
    const uint32_t seen = symbol->name->scratch;
    Symbol *shown = seen ? p->program->symbols.all.at[seen - 1] : NULL;
    if (shown && scope_name(shown) == scope_name(symbol) &&
        ca65_info(p, shown)->folded.value == info->folded.value) {
        shown->flags |= symbol->flags & SYMBOL_IS_ADDRESS;
        symbol->flags |= SYMBOL_HIDDEN;
    } else {
        symbol->name->scratch = symbol->index + 1;
    }
}

/* Modules that include the same header have the same constants: the reports list each once. */
static void hide_repeated_constants(Parser *p) {
    for (uint32_t i = 0; i < p->program->symbols.all.count; i++) {
        hide_if_repeated(p, p->program->symbols.all.at[i]);
    }
    for (uint32_t i = 0; i < p->program->symbols.all.count; i++) {
        p->program->symbols.all.at[i]->name->scratch = 0;
    }
}

/* Of `trias ca65`: ld65's lines, not those of the core's VICE file, but for every address. */
static void write_label_file(Parser *p, const char *path) {
    const SymbolTable table = symbol_table(p->program, (NameRules){0});
    Buffer file = {.memory = p->program->memory};
    for (uint32_t i = 0; i < table.count; i++) {
        const SymbolRow *row = &table.at[i];
        if (row->block || row_is_address(row) || ca65_is_shared(p, row->symbol)) {
            buffer_format(&file, "al %06" PRIX32 " .%s\n", (uint32_t)row->value,
                          row->symbol->name->text);
        }
    }
    job_add_output(p->program->job, path, buffer_text(&file));
}

void ca65_write_symbol_files(Parser *p) {
    const Settings *settings = settings_of(p);
    const Job *job = p->program->job;
    const bool has_plain_labels = settings->vice_labels && settings->tool == TOOL_ONE_STEP;
    if (settings->module_map) {
        ca65_write_module_map(p, settings->module_map);
    }
    if (settings->vice_labels && !has_plain_labels) {
        ca65_write_module_labels(p, settings->vice_labels);
    }
    if (job->listing || job->symbol_files.count || has_plain_labels || settings->debug_info) {
        hide_repeated_constants(p);
    }
    if (has_plain_labels) {
        write_label_file(p, settings->vice_labels);
    }
    if (settings->debug_info) {
        write_debug_info(p->program, settings->debug_info);
    }
}
