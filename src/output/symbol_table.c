#include "output/symbol_table.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct Gatherer {
    Program *program;
    NameRules rules;
    SymbolTable table;
    Buffer name;
    VECTOR(Name *) taken; /* each one's `scratch` counts its uses */
} Gatherer;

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

static const char *unique_name(Gatherer *gatherer) {
    Program *program = gatherer->program;
    const size_t size = gatherer->name.size;
    Name *wanted = name_intern(program->names, buffer_text(&gatherer->name));
    Name *name = wanted;
    while (name->scratch) {
        gatherer->name.size = size;
        buffer_format(&gatherer->name, "_%" PRIu32, ++wanted->scratch);
        name = name_intern(program->names, buffer_text(&gatherer->name));
    }
    name->scratch = 1;
    *VECTOR_PUSH(program->memory, gatherer->taken) = name;
    return name->text;
}

static const char *name_of(Gatherer *gatherer, const Symbol *symbol) {
    const NameRules *rules = &gatherer->rules;
    Program *program = gatherer->program;
    Buffer *name = &gatherer->name;
    name->size = 0;
    symbol_full_name(symbol, rules->separator ? rules->separator : program->rules.separator, name);
    if (rules->punctuation) {
        restrict_name(name, rules->punctuation);
    }
    return rules->is_unique ? unique_name(gatherer)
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
    return format && format->locate ? format : format_named(block->instructions->cpu->format);
}

static MachineSpot locate(const Program *program, const Format *machine, Spot spot) {
    if (!machine || !machine->locate || spot.address < 0 || spot.address >= MEMORY_SIZE) {
        return (MachineSpot){NULL, 0, UNSET, false};
    }
    return machine->locate(image_file(program), spot);
}

/* `<name` may give a place in the direct page by its low byte alone. */
static int64_t meant_address(const Block *block, const Symbol *symbol, int64_t value) {
    const bool is_offset = (symbol->flags & SYMBOL_IS_DIRECT) && value >= 0 && value <= UINT8_MAX;
    return is_offset ? block->instructions->cpu->direct_page + value : value;
}

static Entry label_entry(const Program *program, const Format *machine, const Block *block,
                         const Item *item) {
    const Spot spot = {meant_address(block, item->symbol, item->address),
                       file_offset(program, block, item->address),
                       block->bank != UNSET ? block->bank : block->segment->bank};
    Entry entry = {.block = block, .value = item->address, .spot = locate(program, machine, spot)};
    entry.bank = spot.bank == UNSET && entry.spot.bank != UNSET
                     ? entry.spot.bank
                     : larger(0, block_bank(block, item_offset(block, item)));
    return entry;
}

static void add_symbol(Gatherer *gatherer, const Format *machine, const Block *block,
                       const Item *item) {
    Program *program = gatherer->program;
    const Symbol *symbol = item->symbol;
    Entry entry = {0};
    if (symbol->kind == SYMBOL_LABEL) {
        entry = label_entry(program, machine, block, item);
    } else {
        const Value value = evaluate(program, symbol->expr);
        if (!value_known(value) || value.is_string) {
            return;
        }
        entry.value = value.number;
        entry.spot = locate(program, machine,
                            (Spot){meant_address(block, symbol, value.number), UNSET, UNSET});
    }
    entry.symbol = symbol;
    entry.name = name_of(gatherer, symbol);
    *VECTOR_PUSH(program->memory, gatherer->table) = entry;
}

static bool defines_shown_symbol(const Item *item) {
    if (item->kind != ITEM_LABEL && item->kind != ITEM_CONSTANT) {
        return false;
    }
    const Symbol *symbol = item->symbol;
    return (symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT) &&
           !(symbol->flags & SYMBOL_HIDDEN);
}

SymbolTable symbol_table(Program *program, NameRules rules) {
    Gatherer gatherer = {.program = program, .rules = rules, .name = {.memory = program->memory}};
    for (uint32_t b = 0; b < program->blocks.count; b++) {
        const Block *block = program->blocks.at[b];
        const Format *machine = machine_of(program, block);
        for (uint32_t i = block->first; i < block->end && !block->is_dropped; i++) {
            if (defines_shown_symbol(&program->items.at[i])) {
                add_symbol(&gatherer, machine, block, &program->items.at[i]);
            }
        }
    }
    for (uint32_t i = 0; i < gatherer.taken.count; i++) {
        gatherer.taken.at[i]->scratch = 0;
    }
    return gatherer.table;
}

bool entry_is_address(const Entry *entry) {
    if (entry->value < 0 || entry->value >= MEMORY_SIZE) {
        return false;
    }
    return entry->block ? !entry->block->segment->is_chr
                        : (entry->symbol->flags & SYMBOL_IS_ADDRESS) != 0;
}

int64_t entry_reserved_size(const Program *program, const Entry *entry) {
    const uint32_t next = entry->symbol->item + 1;
    if (!entry->block || next >= entry->block->end) {
        return 0;
    }
    const Item *item = &program->items.at[next];
    return item->kind == ITEM_RESERVE && !(item->flags & ITEM_ALIGNMENT) ? item->size : 0;
}

static int compare_spots(const MachineSpot *a, const MachineSpot *b) {
    const int order = strcmp(a->memory, b->memory);
    return order ? order : compare_numbers(a->offset, b->offset);
}

/* A plain label beats a local one, and that a constant. Of equals the later wins, as the earlier
 * usually marks the end of something else. */
static int64_t merit(const Entry *entry) {
    const int64_t rank = !entry->block ? 0 : entry->symbol->flags & SYMBOL_MINOR ? 1 : 2;
    return rank << 32 | entry->symbol->item;
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    const int order = compare_spots(&a->spot, &b->spot);
    return order ? order : compare_numbers(merit(b), merit(a));
}

void keep_one_for_each_spot(SymbolTable *table) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < table->count; i++) {
        if (entry_is_address(&table->at[i]) && table->at[i].spot.memory) {
            table->at[count++] = table->at[i];
        }
    }
    if (count > 1) {
        qsort(table->at, count, sizeof(Entry), compare_entries);
    }
    table->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (i == 0 || compare_spots(&VECTOR_LAST(*table).spot, &table->at[i].spot) != 0) {
            table->at[table->count++] = table->at[i];
        }
    }
}

int64_t entry_extent(const Program *program, const SymbolTable *table, uint32_t index) {
    const Entry *entry = &table->at[index];
    const int64_t size = entry_reserved_size(program, entry);
    if (index + 1 < table->count && strcmp(entry[1].spot.memory, entry->spot.memory) == 0) {
        return smaller(size, entry[1].spot.offset - entry->spot.offset);
    }
    return size;
}
