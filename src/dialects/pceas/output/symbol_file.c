/* The `.sym` file, or NESASM 3.1's `.fns`, in the original's columns. Debuggers read both. */
#include "dialects/pceas/output/output.h"

#include "support/order.h"

#include <stdlib.h>

static bool is_listed(const PceasSymbol *entry) {
    return entry &&
           (entry->kind == ENTRY_LABEL || entry->kind == ENTRY_CONSTANT ||
            entry->kind == ENTRY_VARIABLE) &&
           entry->value.bank < BANK_UNPLACED && entry->symbol->name->text[0] != '!';
}

static int compare_entries(const void *left, const void *right) {
    const PceasSymbol *a = *(const PceasSymbol *const *)left;
    const PceasSymbol *b = *(const PceasSymbol *const *)right;
    if (a->value.bank != b->value.bank) {
        return a->value.bank - b->value.bank;
    }
    if (a->value.number != b->value.number) {
        return compare_numbers(a->value.number, b->value.number);
    }
    return (int)a->symbol->index - (int)b->symbol->index;
}

/* Only the last digits, and in lower case. */
static void add_hex(Buffer *table, uint32_t number, int digits) {
    while (digits-- > 0) {
        buffer_add_char(table, "0123456789abcdef"[number >> 4 * digits & 0xF]);
    }
}

static void add_bank(Buffer *table, const Pceas *state, int32_t bank) {
    if (overlay_of_bank(state, bank)) {
        buffer_format(table, "%x:", (unsigned)overlay_of_bank(state, bank));
    } else {
        buffer_add_string(table, bank == NO_BANK ? "   -" : "  ");
    }
    if (bank != NO_BANK) {
        add_hex(table, (uint32_t)mapped_bank(state, bank), 2);
    }
}

static void add_function_row(Buffer *table, const Pceas *state, const PceasSymbol *entry) {
    if (entry->kind == ENTRY_LABEL && !entry->symbol->scope->owner &&
        bank_is_rom(state, entry->value.bank)) {
        buffer_format(table, "%-32s = $%04X\n", entry->symbol->name->text,
                      (unsigned)entry->value.number);
    }
}

static void add_symbol_row(Buffer *table, const Pceas *state, const PceasSymbol *entry) {
    const Name *name = entry->symbol->name;
    add_bank(table, state, entry->value.bank);
    buffer_add_char(table, '\t');
    add_hex(table, (uint32_t)entry->value.number, 4);
    buffer_add_string(table, entry->symbol->scope->owner ? "\t\t" : "\t");
    buffer_add(table, name->text, name->length);
    buffer_add_string(table, "\t\n");
}

static Text symbol_table(Parser *p) {
    const Pceas *state = pceas_of(p);
    const PceasSymbol **rows =
        ARENA_ARRAY(&p->program->arena, const PceasSymbol *, state->entries.count);
    size_t count = 0;
    for (uint32_t i = 0; i < state->entries.count; i++) {
        if (is_listed(state->entries.at[i])) {
            rows[count++] = state->entries.at[i];
        }
    }
    qsort((void *)rows, count, sizeof *rows, compare_entries);
    Buffer table = {.memory = p->program->memory};
    if (is_nesasm3(p)) {
        buffer_format(&table, "; %s\n", p->program->job->sources.at[0]);
    } else {
        buffer_add_string(&table, "Bank\tAddr\tLabel\n----\t----\t-----\n");
    }
    for (size_t i = 0; i < count; i++) {
        (is_nesasm3(p) ? add_function_row : add_symbol_row)(&table, state, rows[i]);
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

void pceas_write_symbol_file(Parser *p) {
    Job *job = p->program->job;
    const char *path = job_with_extension(job, job->sources.at[0], is_nesasm3(p) ? ".fns" : ".sym");
    if (!is_taken(job, path) && strcmp(job->sources.at[0], "-") != 0) {
        job_add_output(job, path, symbol_table(p));
    }
}
