#include "output/symbols/symbol_table.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct TableBuilder {
    Program *program;
    NameRules rules;
    SymbolTable table;
    Buffer name;
    VECTOR(Name *) taken; /* each one's `scratch` counts its uses */
    bool *is_uploading;   /* by segment: whether its latest block is uploaded */
} TableBuilder;

static void restrict_name(Buffer *name, const char *punctuation) {
    for (char *c = name->data; c < name->data + name->size; c++) {
        if (!ascii_is_word(*c) && !(*c && strchr(punctuation, *c))) {
            *c = '_';
        }
    }
    if (ascii_is_digit(name->data[0])) {
        buffer_extend(name, 1);
        memmove(name->data + 1, name->data, name->size - 1);
        name->data[0] = '_';
    }
}

static const char *unique_name(TableBuilder *builder) {
    Program *program = builder->program;
    const size_t size = builder->name.size;
    Name *wanted = name_intern(program->names, buffer_text(&builder->name));
    Name *name = wanted;
    while (name->scratch) {
        builder->name.size = size;
        buffer_format(&builder->name, "_%" PRIu32, ++wanted->scratch);
        name = name_intern(program->names, buffer_text(&builder->name));
    }
    name->scratch = 1;
    *VECTOR_PUSH(program->memory, builder->taken) = name;
    return name->text;
}

static const char *name_of(TableBuilder *builder, const Symbol *symbol) {
    const NameRules *rules = &builder->rules;
    Program *program = builder->program;
    Buffer *name = &builder->name;
    name->size = 0;
    symbol_full_name(symbol, rules->separator ? rules->separator : program->rules.separator, name);
    if (rules->punctuation) {
        restrict_name(name, rules->punctuation);
    }
    return rules->is_unique ? unique_name(builder)
                            : arena_copy(&program->arena, name->data, name->size);
}

int64_t file_offset(const Program *program, const Block *block, int64_t address) {
    if (!block_is_stored(program, block)) {
        return UNSET;
    }
    const int64_t offset = block->offset + address - block->address;
    return offset < 0 ? UNSET : (int64_t)program->image.header_size + offset;
}

Text image_file(const Program *program) {
    const Job *job = program->job;
    if (job->outputs.count == 0) {
        return (Text){(const char *)program->image.bytes, program->image.size};
    }
    const TriasBytes file = job->outputs.at[0].contents;
    return (Text){(const char *)file.data, file.size};
}

/* The output's format if it belongs to a machine, else that of the CPU's usual machine. */
static const Format *machine_of(const Program *program, const Block *block) {
    const Format *format = format_named(program->job->format);
    const Format *usual = format_named(block->instructions->cpu->format);
    const Console *console = format ? console_of_format(format->name) : NULL;
    const bool is_uploaded = console && usual && console->sound_unit &&
                             console->sound_unit == console_of_format(usual->name);
    return format && format->locate && !is_uploaded ? format : usual;
}

static DebuggerAddress locate(const Program *program, const Format *machine, const Block *block,
                              LabelAddress label) {
    if (!machine || !machine->locate || label.address < 0 ||
        label.address > block->instructions->last_address) {
        return (DebuggerAddress){NULL, 0, UNSET, false};
    }
    return machine->locate(image_file(program), label);
}

/* `<name` may give a place in the direct page by its low byte alone. */
static int64_t meant_address(const Block *block, const Symbol *symbol, int64_t value) {
    const bool is_offset = (symbol->flags & SYMBOL_IS_DIRECT) && value >= 0 && value <= UINT8_MAX;
    return is_offset ? block->instructions->cpu->direct_page + value : value;
}

/* Code that is copied to RAM runs in none of the ROM's banks. */
static int64_t running_bank(const Program *program, const Block *block, const Item *item,
                            LabelAddress label, DebuggerAddress debugger) {
    const bool is_copied = label.offset != UNSET && debugger.memory && !debugger.is_rom;
    if (debugger.bank != UNSET && (label.bank == UNSET || is_copied)) {
        return debugger.bank;
    }
    if (is_copied && block->address != block->load) {
        return 0;
    }
    return larger(0, block_bank(program, block, item_offset(block, item)));
}

static SymbolRow locate_item(const Program *program, const Format *machine, const Block *block,
                             const Item *item) {
    const int64_t address = item->kind == ITEM_LABEL
                                ? meant_address(block, item->symbol, item->address)
                                : item->address;
    const LabelAddress label = {address, file_offset(program, block, item->address),
                                block->bank != UNSET ? block->bank : block->segment->bank};
    const DebuggerAddress debugger = locate(program, machine, block, label);
    return (SymbolRow){.block = block,
                       .value = item->address,
                       .bank = running_bank(program, block, item, label, debugger),
                       .debugger = debugger};
}

SymbolRow row_at_item(const Program *program, const Block *block, const Item *item) {
    return locate_item(program, machine_of(program, block), block, item);
}

bool block_ram_is_mapped_late(const Program *program, const Block *block) {
    const Format *machine = machine_of(program, block);
    return machine && machine->maps_ram_late;
}

static int64_t reserved_size(const Program *program, const Block *block, const Item *label) {
    const Item *next = label + 1;
    const bool reserves = next < program->items.at + block->end && next->kind == ITEM_RESERVE &&
                          !(next->flags & ITEM_ALIGNMENT);
    return reserves ? next->size : 0;
}

static void add_symbol(TableBuilder *builder, const Format *machine, const Block *block,
                       const Item *item) {
    Program *program = builder->program;
    const Symbol *symbol = item->symbol;
    SymbolRow row = {0};
    if (symbol->kind == SYMBOL_LABEL) {
        row = locate_item(program, machine, block, item);
        row.size = reserved_size(program, block, item);
        row.is_uploaded = builder->is_uploading[block->segment->index];
    } else {
        const Value value = evaluate(program, symbol->expr);
        if (!value_is_number(value)) {
            return;
        }
        row.value = value.number;
        row.debugger =
            locate(program, machine, block,
                   (LabelAddress){meant_address(block, symbol, value.number), UNSET, UNSET});
    }
    row.symbol = symbol;
    row.name = name_of(builder, symbol);
    *VECTOR_PUSH(program->memory, builder->table) = row;
}

static bool defines_shown_symbol(const Item *item) {
    if (item->kind != ITEM_LABEL && item->kind != ITEM_CONSTANT) {
        return false;
    }
    const Symbol *symbol = item->symbol;
    return (symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT) &&
           !(symbol->flags & SYMBOL_HIDDEN) &&
           (symbol->flags & (SYMBOL_PREDEFINED | SYMBOL_IS_ADDRESS)) != SYMBOL_PREDEFINED;
}

/* An upload lasts until its segment changes the CPU or the address. */
static void note_upload(const TableBuilder *builder, const Block *block) {
    const InstructionSet *before = block->previous ? block->previous->instructions : NULL;
    if (!block->is_dropped && (block->kind != BLOCK_FOLLOWS || before != block->instructions)) {
        builder->is_uploading[block->segment->index] = block->kind == BLOCK_BASE && before &&
                                                       before->has_banks &&
                                                       !block->instructions->has_banks;
    }
}

SymbolTable symbol_table(Program *program, NameRules rules) {
    TableBuilder builder = {.program = program,
                            .rules = rules,
                            .name = {.memory = program->memory},
                            .is_uploading =
                                ARENA_ARRAY(&program->arena, bool, program->segments.count)};
    for (uint32_t b = 0; b < program->blocks.count; b++) {
        const Block *block = program->blocks.at[b];
        const Format *machine = machine_of(program, block);
        note_upload(&builder, block);
        for (uint32_t i = block->first; i < block->end; i++) {
            const Item *item = &program->items.at[i];
            const bool is_there =
                !block->is_dropped || (block->segment->section && item->kind == ITEM_CONSTANT &&
                                       item->symbol->value.certainty == VALUE_FINAL);
            if (is_there && defines_shown_symbol(item)) {
                add_symbol(&builder, machine, block, item);
            }
        }
    }
    for (uint32_t i = 0; i < builder.taken.count; i++) {
        builder.taken.at[i]->scratch = 0;
    }
    return builder.table;
}

bool row_is_address(const SymbolRow *row) {
    if (row->value < 0 || (row->value >= MEMORY_SIZE && !row->debugger.memory)) {
        return false;
    }
    return row->block ? !row->block->segment->is_video
                      : (row->symbol->flags & SYMBOL_IS_ADDRESS) != 0;
}

static int compare_addresses(const DebuggerAddress *a, const DebuggerAddress *b) {
    const int order = strcmp(a->memory, b->memory);
    return order ? order : compare_numbers(a->offset, b->offset);
}

/* A routine beats a plain label, that a local one, and that a constant. Of equals the later wins,
 * as the earlier usually marks the end of something else. */
int64_t row_rank(const SymbolRow *row) {
    const unsigned flags = row->symbol->flags;
    const int64_t kind = !row->block              ? 0
                         : flags & SYMBOL_ROUTINE ? 3
                         : flags & SYMBOL_MINOR   ? 1
                                                  : 2;
    return kind << 32 | row->symbol->item;
}

static int compare_rows(const void *left, const void *right) {
    const SymbolRow *a = left;
    const SymbolRow *b = right;
    const int order = compare_addresses(&a->debugger, &b->debugger);
    return order ? order : compare_numbers(row_rank(b), row_rank(a));
}

static void cut_sizes_at_next(SymbolTable table) {
    for (uint32_t i = 0; i + 1 < table.count; i++) {
        SymbolRow *row = &table.at[i];
        if (strcmp(row[1].debugger.memory, row->debugger.memory) == 0) {
            row->size = smaller(row->size, row[1].debugger.offset - row->debugger.offset);
        }
    }
}

void keep_one_for_each_address(SymbolTable *table) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < table->count; i++) {
        if (row_is_address(&table->at[i]) && table->at[i].debugger.memory) {
            table->at[count++] = table->at[i];
        }
    }
    if (count > 1) {
        qsort(table->at, count, sizeof(SymbolRow), compare_rows);
    }
    table->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (i == 0 ||
            compare_addresses(&VECTOR_LAST(*table).debugger, &table->at[i].debugger) != 0) {
            table->at[table->count++] = table->at[i];
        }
    }
    cut_sizes_at_next(*table);
}

void add_symbol_rows(Buffer *file, const char *heading, SymbolTable table, RowWriter add_row) {
    buffer_add_string(file, heading);
    for (uint32_t i = 0; i < table.count; i++) {
        add_row(file, &table.at[i]);
    }
}

void write_symbol_rows(Program *program, const char *path, const char *heading, SymbolTable table,
                       RowWriter add_row) {
    Buffer file = {.memory = program->memory};
    add_symbol_rows(&file, heading, table, add_row);
    job_add_output(program->job, path, buffer_text(&file));
}
