/* The map and the label file of ld65, line for line, since projects have scripts that read them. */
#include "dialects/ca65/link/link.h"
#include "output/print.h"
#include "source/memo.h"
#include "support/order.h"

#include <inttypes.h>
#include <stdlib.h>

static const char linker_itself[] = "[linker generated]";

/* A module's use of an export. */
typedef struct Importer {
    const struct Importer *next;
    const char *module;
    Place place;
} Importer;

typedef struct ExportRow {
    const Name *name;
    uint32_t value;
    const char *module;
    const Importer *importers;
    AddressSize size;
    bool is_label;
    bool is_in_table;
} ExportRow;

typedef VECTOR(ExportRow) ExportTable;

static uint32_t value_of_symbol(Parser *p, Symbol *symbol) {
    return (uint32_t)evaluate_number(p->program, &(Expr){.kind = EXPR_SYMBOL, .symbol = symbol})
        .number;
}

static int compare_names(const void *first, const void *second) {
    return strcmp(((const ExportRow *)first)->name->text, ((const ExportRow *)second)->name->text);
}

static int compare_values(const void *first, const void *second) {
    const int order =
        compare_numbers(((const ExportRow *)first)->value, ((const ExportRow *)second)->value);
    return order ? order : compare_names(first, second);
}

static void sort_exports(ExportTable table, int (*compare)(const void *, const void *)) {
    if (table.count > 1) {
        qsort(table.at, table.count, sizeof(ExportRow), compare);
    }
}

/* By name, as if the linker had defined them all. */
static ExportTable gather_exports(Parser *p) {
    ExportTable table = {0};
    for (Symbol *shared = p->program->symbols.root->first; shared; shared = shared->next) {
        if (shared->kind != SYMBOL_UNDEFINED) {
            const SymbolInfo *info = ca65_info_if_any(p, shared);
            *VECTOR_PUSH(p->program->memory, table) =
                (ExportRow){shared->name,     value_of_symbol(p, shared), linker_itself, NULL,
                            ADDRESS_ABSOLUTE, info && info->is_label,     false};
        }
    }
    sort_exports(table, compare_names);
    return table;
}

static ExportRow *row_named(ExportTable table, const Name *name) {
    return table.count ? bsearch(&(ExportRow){.name = name}, table.at, table.count,
                                 sizeof(ExportRow), compare_names)
                       : NULL;
}

static bool is_label(Parser *p, Symbol *symbol) {
    return symbol->kind == SYMBOL_LABEL || ca65_info(p, symbol)->is_label;
}

static void add_importer(Parser *p, ExportRow *row, const char *module, Place place) {
    if (row) {
        const Importer importer = {row->importers, module, place};
        row->importers = arena_copy(&p->program->arena, &importer, sizeof importer);
    }
}

static void describe_exports(Parser *p, ExportTable table, const Module *module) {
    const char *name = module->name ? module->name : linker_itself;
    for (uint32_t i = 0; i < module->exports.count; i++) {
        Symbol *symbol = module->exports.at[i];
        ExportRow *row = row_named(table, symbol->name);
        if (row->module == linker_itself) {
            row->module = name;
            row->size = ca65_info(p, symbol)->exported_as;
            row->is_label = is_label(p, symbol);
        }
    }
    for (uint32_t i = module->table_entries.count; i-- > 0;) {
        const TableEntry *entry = &module->table_entries.at[i];
        const Name *import = linker_of(p)->config.tables[entry->type].import;
        ExportRow *row = row_named(table, entry->name);
        if (row) {
            row->is_in_table = true;
            add_importer(p, import ? row_named(table, import) : NULL, name,
                         ca65_shared_symbol(p, entry->name)->place);
        }
    }
    for (uint32_t i = 0; i < module->symbols.count; i++) {
        Symbol *symbol = module->symbols.at[i];
        if (ca65_info(p, symbol)->is_import && ca65_info(p, symbol)->is_referenced) {
            add_importer(p, row_named(table, symbol->name), name, symbol->place);
        }
    }
}

static void describe_forced_imports(Parser *p, ExportTable table) {
    const Config *config = &linker_of(p)->config;
    const StringList *forced = &settings_of(p)->forced_imports;
    for (uint32_t i = 0; i < forced->count; i++) {
        add_importer(p, row_named(table, intern(p, forced->at[i])), linker_itself, NOWHERE);
    }
    for (uint32_t i = 0; i < config->symbols.count; i++) {
        const ConfigSymbol *symbol = &config->symbols.at[i];
        if (symbol->type == CONFIG_IMPORT) {
            add_importer(p, row_named(table, symbol->name), linker_itself, symbol->place);
        }
    }
}

static void add_module(Parser *p, Buffer *map, const Module *module) {
    if (module->library) {
        buffer_format(map, "%s(%s):\n", module->library, module->name);
    } else {
        buffer_format(map, "%s:\n", module->name);
    }
    for (uint32_t i = 0; i < module->fragments.count; i++) {
        const Fragment *fragment = module->fragments.at[i];
        if (fragment->size > 0 || settings_of(p)->has_full_map) {
            buffer_format(map,
                          "    %-17s Offs=%06" PRIX64 "  Size=%06" PRIX64 "  Align=%05" PRIX64
                          "  Fill=%04" PRIX64 "\n",
                          fragment->segment->name->text, fragment->offset, fragment->size,
                          fragment->alignment, fragment->padding);
        }
    }
}

static int64_t start_of(const LinkSegment *segment) {
    return segment->fragments.at[0]->address;
}

static int compare_segments(const void *first, const void *second) {
    const LinkSegment *a = *(const LinkSegment *const *)first;
    const LinkSegment *b = *(const LinkSegment *const *)second;
    const int order = compare_numbers(start_of(a), start_of(b));
    return order ? order : strcmp(a->name->text, b->name->text);
}

static void add_segments(Parser *p, Buffer *map) {
    const Modules *modules = modules_of(p);
    const LinkSegment **sorted = arena_copy(&p->program->arena, (const void *)modules->segments.at,
                                            modules->segments.count * sizeof *sorted);
    qsort((void *)sorted, modules->segments.count, sizeof *sorted, compare_segments);
    buffer_add_string(map, "\n\nSegment list:\n-------------\n"
                           "Name                   Start     End    Size  Align\n"
                           "----------------------------------------------------\n");
    for (uint32_t i = 0; i < modules->segments.count; i++) {
        const LinkSegment *segment = sorted[i];
        if (segment->size > 0 || settings_of(p)->has_full_map) {
            buffer_format(map,
                          "%-20s  %06" PRIX64 "  %06" PRIX64 "  %06" PRIX64 "  %05" PRIX64 "\n",
                          segment->name->text, start_of(segment),
                          start_of(segment) + larger(segment->size - 1, 0), segment->size,
                          segment->alignment);
        }
    }
}

/* In two columns. */
static void add_exports(Parser *p, Buffer *map, ExportTable table) {
    unsigned shown = 0;
    for (const ExportRow *row = table.at; row && row < table.at + table.count; row++) {
        if (row->importers || row->is_in_table || settings_of(p)->has_full_map) {
            buffer_format(map, "%-25s %06" PRIX32 " %c%c%c%c   %s", row->name->text, row->value,
                          row->importers ? 'R' : ' ', row->is_label ? 'L' : 'E', "AZAFL"[row->size],
                          row -> is_in_table ? 'I' : ' ', ++shown % 2 ? "" : "\n");
        }
    }
    buffer_add_char(map, '\n');
}

static void add_imports(Parser *p, Buffer *map, ExportTable table) {
    for (const ExportRow *row = table.at; row && row < table.at + table.count; row++) {
        if (row->importers || settings_of(p)->has_full_map) {
            buffer_format(map, "%s (%s):\n", row->name->text, row->module);
        }
        for (const Importer *importer = row->importers; importer; importer = importer->next) {
            buffer_format(map, "    %-25s", importer->module);
            if (importer->place.position) {
                const SourceLine line =
                    sources_line_at(p->program->sources, importer->place.position);
                buffer_format(map, " %s(%" PRIu32 ")", line.file->path, line.number);
            }
            buffer_add_char(map, '\n');
        }
    }
    buffer_add_char(map, '\n');
}

void ca65_write_module_map(Parser *p, const char *path) {
    const Modules *modules = modules_of(p);
    const ExportTable exports = gather_exports(p);
    Buffer map = {.memory = p->program->memory};
    describe_forced_imports(p, exports);
    buffer_add_string(&map, "Modules list:\n-------------\n");
    for (uint32_t i = 0; i < modules->shared.count; i++) {
        describe_exports(p, exports, &modules->shared.at[i]);
        if (modules->shared.at[i].name) {
            add_module(p, &map, &modules->shared.at[i]);
        }
    }
    add_segments(p, &map);
    buffer_add_string(&map, "\n\nExports list by name:\n---------------------\n");
    add_exports(p, &map, exports);
    buffer_add_string(&map, "\n\nExports list by value:\n----------------------\n");
    sort_exports(exports, compare_values);
    add_exports(p, &map, exports);
    buffer_add_string(&map, "\n\nImports list:\n-------------\n");
    sort_exports(exports, compare_names);
    add_imports(p, &map, exports);
    job_add_output(p->program->job, path, buffer_text(&map));
}

static void add_label_line(Buffer *file, const Name *name, uint32_t value) {
    buffer_add_string(file, "al ");
    buffer_add_hex(file, value, 6);
    buffer_add_string(file, " .");
    buffer_add(file, name->text, name->length);
    buffer_add_char(file, '\n');
}

/* A label is left out if an earlier one has the same name and value. */
static void add_private_labels(Parser *p, Buffer *file, const Module *module, Memo **seen) {
    for (uint32_t i = module->symbols.count; i-- > 0;) {
        Symbol *symbol = module->symbols.at[i];
        if (symbol->kind == SYMBOL_ALIAS || symbol->kind == SYMBOL_UNDEFINED ||
            (symbol->flags & SYMBOL_HIDDEN) || !is_label(p, symbol)) {
            continue;
        }
        const uint32_t value = value_of_symbol(p, symbol);
        const uint64_t key[] = {(uintptr_t)symbol->name, value};
        void **slot = memo_slot(&p->program->arena, seen, (Text){(const char *)key, sizeof key});
        if (!*slot) {
            *slot = symbol;
            add_label_line(file, symbol->name, value);
        }
    }
}

void ca65_write_module_labels(Parser *p, const char *path) {
    const Modules *modules = modules_of(p);
    const ExportTable exports = gather_exports(p);
    Buffer file = {.memory = p->program->memory};
    Memo *seen = NULL;
    for (uint32_t i = 0; i < exports.count; i++) {
        add_label_line(&file, exports.at[i].name, exports.at[i].value);
    }
    for (uint32_t i = 0; i < modules->shared.count; i++) {
        if (modules->shared.at[i].features & FEATURE_DEBUG_INFO) {
            add_private_labels(p, &file, &modules->shared.at[i], &seen);
        }
    }
    job_add_output(p->program->job, path, buffer_text(&file));
}
