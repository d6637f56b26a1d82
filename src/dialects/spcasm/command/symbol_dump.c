/* The table of symbols that --dump-references prints. */
#include "dialects/spcasm/command/command.h"

#include <inttypes.h>
#include <stdlib.h>

#include "support/order.h"

enum {
    NAME_COLUMNS = 70
};

typedef struct DumpedSymbol {
    const Symbol *symbol;
    int64_t value;
} DumpedSymbol;

static int compare_references(const void *left, const void *right) {
    const DumpedSymbol *a = left;
    const DumpedSymbol *b = right;
    if (a->value != b->value) {
        return compare_numbers(a->value, b->value);
    }
    return strcmp(a->symbol->name->text, b->symbol->name->text);
}

static void print_reference(Buffer *out, DumpedSymbol reference, uint32_t depth) {
    const size_t start = out->size;
    buffer_fill(out, ' ', depth);
    buffer_fill(out, '.', depth);
    buffer_format(out, "%s ", reference.symbol->name->text);
    const size_t width = out->size - start;
    buffer_fill(out, '_', width < NAME_COLUMNS ? NAME_COLUMNS - width : 0);
    buffer_format(out, "    %04" PRIX64 "\n", (uint64_t)reference.value);
}

/* In order of value, each with its local labels under it. */
static void print_scope(Program *program, const Scope *scope, uint32_t depth) {
    DumpedSymbol *references = ARENA_ARRAY(&program->arena, DumpedSymbol, scope->count);
    size_t count = 0;
    for (Symbol *symbol = scope->first; symbol; symbol = symbol->next) {
        if ((symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT) &&
            !(symbol->flags & SYMBOL_HIDDEN)) {
            const Value value = evaluate_number(program, expr_symbol(program, NOWHERE, symbol));
            references[count++] = (DumpedSymbol){symbol, value.number};
        }
    }
    qsort(references, count, sizeof *references, compare_references);
    for (size_t i = 0; i < count; i++) {
        print_reference(&program->job->printed, references[i], depth);
        if (references[i].symbol->members) {
            print_scope(program, references[i].symbol->members, depth + 1);
        }
    }
}

void spcasm_print_references(Program *program) {
    print_scope(program, program->symbols.root, 0);
}
