/* The `.sym` file, in the original's columns, which debuggers and its tools read. */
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

static void add_row(Buffer *table, const PceasSymbol *entry) {
    const Name *name = entry->symbol->name;
    buffer_add_string(table, entry->value.bank == NO_BANK ? "   -" : "  ");
    if (entry->value.bank != NO_BANK) {
        add_hex(table, (uint32_t)entry->value.bank, 2);
    }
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

void pceas_write_symbol_file(Parser *p) {
    Job *job = p->program->job;
    const char *path = job_with_extension(job, job->sources.at[0], ".sym");
    if (!is_taken(job, path) && strcmp(job->sources.at[0], "-") != 0) {
        job_add_output(job, path, symbol_table(p));
    }
}
