/* The tables of constructors and their kin, which CONDES describes. A table is made only if its
 * label is imported, and is a module of the linker's own, after all the others. */
#include "dialects/ca65/link/link.h"
#include "program/references.h"
#include "support/order.h"

#include <stdlib.h>

typedef VECTOR(TableEntry) TableEntryList;

static int compare_entries(const void *first, const void *second) {
    const TableEntry *a = first;
    const TableEntry *b = second;
    return a->priority != b->priority ? compare_numbers(a->priority, b->priority)
                                      : strcmp(a->name->text, b->name->text);
}

static TableEntryList gather_entries(Parser *p, unsigned type) {
    const Modules *modules = modules_of(p);
    TableEntryList entries = {0};
    for (uint32_t i = 0; i < modules->shared.count; i++) {
        const Module *module = &modules->shared.at[i];
        for (uint32_t j = 0; j < module->table_entries.count; j++) {
            if (module->table_entries.at[j].type == type) {
                *VECTOR_PUSH(p->program->memory, entries) = module->table_entries.at[j];
            }
        }
    }
    if (entries.count > 1) {
        qsort(entries.at, entries.count, sizeof(TableEntry), compare_entries);
    }
    return entries;
}

static void build_table(Parser *p, const TableRule *table, TableEntryList entries) {
    Program *program = p->program;
    ca65_begin_module(p, NULL, NULL);
    p->command = table->place;
    ca65_open_block(p, ca65_fragment_named(p, table->segment, ADDRESS_ABSOLUTE), UNSET);
    if (program->keeps_lines) {
        *VECTOR_PUSH(program->memory, program->lines) =
            (ListedLine){.place = table->place, .first_item = program->items.count};
    }
    Symbol *label = scope_symbol(program, module_of(p)->scope, table->label);
    symbol_define_label(program, label, table->place);
    ca65_info(p, label)->is_export = true;
    ca65_info(p, label)->exported_as = ADDRESS_ABSOLUTE;
    *VECTOR_PUSH(program->memory, module_of(p)->exports) = label;
    for (uint32_t i = 0; i < entries.count; i++) {
        const TableEntry *entry = &entries.at[table->is_decreasing ? entries.count - 1 - i : i];
        Symbol *routine = ca65_shared_symbol(p, entry->name);
        const Place place = {entry->place.position, 0, entry->place.span};
        references_begin_statement(program);
        reference_add(program, routine, place);
        program_add_item(program, ITEM_VALUE, place, 2)->expr =
            expr_symbol(program, place, routine);
        references_bind_value(program);
    }
    ca65_close_block(p);
    ca65_share_module(p);
    if (table->count) {
        ca65_publish(p, table->count, expr_number(program, table->place, entries.count),
                     table->place, false);
    }
}

void ca65_build_tables(Parser *p) {
    for (unsigned type = 0; type < TABLE_TYPE_COUNT; type++) {
        const TableRule *table = &linker_of(p)->config.tables[type];
        if (table->label && ca65_is_wanted(p, table->label) &&
            !ca65_is_published(p, table->label)) {
            build_table(p, table, gather_entries(p, type));
        }
    }
}
