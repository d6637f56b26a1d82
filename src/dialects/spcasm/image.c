/* What spcasm writes: the image, its hex dump and the list of references. */
#include "dialects/spcasm/spcasm.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    DUMP_COLUMNS = 16,
    NAME_COLUMNS = 70,
};

/* -W NAME. */
static void promote_warnings(Log *log, const StringList *names) {
    for (uint32_t i = 0; i < log->messages.count; i++) {
        Message *message = log->messages.at[i];
        for (uint32_t j = 0; j < names->count && !message->is_error; j++) {
            if (strcmp(message->name, names->at[j]) == 0) {
                message->is_error = true;
                log->error_count++;
                log->warning_count--;
            }
        }
    }
}

typedef struct Reference {
    const Symbol *symbol;
    int64_t value;
} Reference;

static int compare_references(const void *left, const void *right) {
    const Reference *a = left;
    const Reference *b = right;
    if (a->value != b->value) {
        return a->value < b->value ? -1 : 1;
    }
    return strcmp(a->symbol->name->text, b->symbol->name->text);
}

static void print_reference(Buffer *out, Reference reference, uint32_t depth) {
    const size_t start = out->size;
    buffer_fill(out, ' ', depth);
    buffer_fill(out, '.', depth);
    buffer_format(out, "%s ", reference.symbol->name->text);
    const size_t width = out->size - start;
    buffer_fill(out, '_', width < NAME_COLUMNS ? NAME_COLUMNS - width : 0);
    buffer_format(out, "    %04" PRIX64 "\n", (uint64_t)reference.value);
}

/* In order of value, each with its local labels under it. */
static void print_references(Program *program, const Scope *scope, uint32_t depth) {
    Reference *references = ARENA_ARRAY(&program->arena, Reference, scope->count);
    size_t count = 0;
    for (Symbol *symbol = scope->first; symbol; symbol = symbol->next) {
        if ((symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT) &&
            !(symbol->flags & SYMBOL_HIDDEN)) {
            const Value value = evaluate_number(program, expr_symbol(program, NOWHERE, symbol));
            references[count++] = (Reference){symbol, value.number};
        }
    }
    qsort(references, count, sizeof *references, compare_references);
    for (size_t i = 0; i < count; i++) {
        print_reference(&program->job->printed, references[i], depth);
        if (references[i].symbol->members) {
            print_references(program, references[i].symbol->members, depth + 1);
        }
    }
}

static Text hex_dump(Memory *memory, Text image) {
    Buffer dump = {.memory = memory};
    for (size_t i = 0; i < image.size; i++) {
        buffer_format(&dump, " %02X", (uint8_t)image.data[i]);
        if ((i + 1) % DUMP_COLUMNS == 0 || i + 1 == image.size) {
            buffer_add_char(&dump, '\n');
        }
    }
    return buffer_text(&dump);
}

void spcasm_write_image(Parser *p) {
    const SpcasmOptions *options = &((const Spcasm *)p->state)->options;
    Program *program = p->program;
    promote_warnings(p->log, &options->promoted);
    if (options->dumps_references) {
        print_references(program, program->symbols.root, 0);
    }
    const Text image = {(const char *)program->image.bytes, program->image.size};
    if (program->job->output) {
        job_add_output(program->job, program->job->output,
                       options->format == SPCASM_HEX_DUMP ? hex_dump(program->memory, image)
                                                          : image);
    }
}
