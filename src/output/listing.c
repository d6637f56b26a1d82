/* The listing: each source line with its address, bytes and cycles, and then the symbols. */
#include "analysis/timing/timing.h"
#include "analysis/widths/widths.h"
#include "output/outputs.h"
#include "output/print.h"
#include "output/symbols/symbol_table.h"
#include "program/sections.h"

#include <stdlib.h>

enum {
    LINE_WIDTH = 5,
    ADDRESS_COLUMN = 7,
    BYTES_COLUMN = 13,
    CYCLES_COLUMN = 26,
    SOURCE_COLUMN = 34,
    USUAL_PREFIX = 48,    /* takes in every column */
    LONGEST_PREFIX = 160, /* with every column overflowing */
    ROW_BYTES = 4,
    MOST_BYTES = 256, /* shown of one run of data */
    MOST_FILL_BYTES = 16,
    AMPLE_ROW = 100, /* room is made at once, to spare copying the text as it grows */
    MOST_ROWS_RESERVED = 1 << 19,
};

typedef struct Listing {
    Program *program;
    Buffer text;
    const SourceFile *file; /* named by the last heading */
    uint32_t block;         /* both follow the items as they are listed */
    uint32_t timed_block;
    uint32_t assumption;
    int indent; /* of the columns after the address, which may have 2 more digits */
    /* The line being listed. Only its first row shows it. */
    bool is_first_row;
    bool is_expansion;
    uint32_t number;
    Text source;
} Listing;

/* A row is built in place: `at` is the end of the columns so far. */
typedef struct ListingRow {
    char *start;
    char *at;
    int indent;
} ListingRow;

static void row_move_to(ListingRow *row, int column) {
    char *wanted = row->start + column + (column > ADDRESS_COLUMN ? row->indent : 0);
    *row->at = ' ';
    row->at = row->at < wanted ? wanted : row->at + 1;
}

/* Over the row's spaces, from the right. Every line has one, and this is quicker than
 * print_decimal. */
static char *print_line_number(char *row, uint32_t number) {
    enum {
        FIRST_TOO_WIDE = 100000 /* for LINE_WIDTH */
    };
    char *end = row + LINE_WIDTH;
    for (uint32_t rest = number / FIRST_TOO_WIDE; rest > 0; rest /= 10) {
        end++;
    }
    for (char *digit = end; number > 0; number /= 10) {
        *--digit = (char)('0' + number % 10);
    }
    return end;
}

static ListingRow row_begin(Listing *listing) {
    char *start = memset(buffer_extend(&listing->text, LONGEST_PREFIX), ' ', USUAL_PREFIX);
    ListingRow row = {start, start, listing->indent};
    if (listing->is_first_row && listing->number) {
        row.at = print_line_number(start, listing->number);
        if (listing->is_expansion) {
            *row.at++ = '+';
        }
    }
    return row;
}

static ListingRow row_begin_at(Listing *listing, uint32_t address) {
    ListingRow row = row_begin(listing);
    row_move_to(&row, ADDRESS_COLUMN);
    row.at = print_hex(row.at, address, 4 + listing->indent);
    return row;
}

static void row_end(Listing *listing, ListingRow row) {
    const bool has_source = listing->is_first_row && listing->source.size > 0;
    if (has_source) {
        row_move_to(&row, SOURCE_COLUMN);
    }
    listing->text.size = (size_t)(row.at - listing->text.data);
    if (has_source) {
        buffer_add_printable(&listing->text, listing->source);
    }
    buffer_add_char(&listing->text, '\n');
    listing->is_first_row = false;
}

static void row_add_bytes(ListingRow *row, const uint8_t *bytes, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        row_move_to(row, BYTES_COLUMN);
        row->at = print_hex(row->at, bytes[i], 2);
    }
}

static void row_add_size(ListingRow *row, int64_t size, const char *adjective) {
    row_move_to(row, BYTES_COLUMN);
    *row->at++ = '(';
    row->at = print_decimal(row->at, (uint64_t)size, 0);
    row->at = print_text(row->at, text_of(adjective));
    row->at = print_text(row->at, text_of(size == 1 ? " byte)" : " bytes)"));
}

static void row_add_cycles(ListingRow *row, Range cycles, const char *between) {
    row_move_to(row, CYCLES_COLUMN);
    row->at = print_decimal(row->at, (uint64_t)cycles.least, 0);
    if (cycles.most != cycles.least) {
        row->at = print_text(row->at, text_of(between));
        row->at = print_decimal(row->at, (uint64_t)cycles.most, 0);
    }
}

static char *print_value(char *to, int64_t value) {
    to = print_text(to, text_of(value < 0 ? "-$" : "$"));
    const uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    return print_hex(to, magnitude, magnitude > 0xFF ? 4 : 2);
}

/* Shows up to `most` of the bytes, and counts the rest. */
static void list_bytes(Listing *listing, uint32_t address, const uint8_t *bytes, int64_t size,
                       int64_t most) {
    for (int64_t done = 0; done < size && done <= most; done += ROW_BYTES) {
        ListingRow row = row_begin_at(listing, address + (uint32_t)done);
        if (done < most) {
            row_add_bytes(&row, bytes + done, smaller(ROW_BYTES, size - done));
        } else {
            row_add_size(&row, size - done, " more");
        }
        row_end(listing, row);
    }
}

/* NULL if they are not stored. */
static const uint8_t *bytes_of(const Program *program, const Block *block, const Item *item) {
    const bool is_stored = item_writes(item) && block->offset != UNSET && !block->is_dropped;
    return is_stored ? program->image.bytes + item_offset(block, item) : NULL;
}

static void list_instruction(Listing *listing, const Block *block, uint32_t index,
                             const uint8_t *bytes) {
    const Item *item = &listing->program->items.at[index];
    ListingRow row = row_begin_at(listing, item->address);
    row_add_bytes(&row, bytes, smaller(ROW_BYTES, item->size));
    row_add_cycles(&row, instruction_cycles(listing->program, block, index), "/");
    row_end(listing, row);
    if (item->size > ROW_BYTES) {
        list_bytes(listing, item->address + ROW_BYTES, bytes + ROW_BYTES, item->size - ROW_BYTES,
                   MOST_BYTES);
    }
}

/* Lists the data that lies together from an item on, and returns the item after it. */
static uint32_t list_data(Listing *listing, const Block *block, uint32_t index, uint32_t end) {
    const Program *program = listing->program;
    const Item *first = &program->items.at[index];
    int64_t size = 0;
    for (; index < end && index < block->end; index++) {
        const Item *item = &program->items.at[index];
        if (item_is_instruction(item) || !bytes_of(program, block, item)) {
            break;
        }
        size += item->size;
    }
    const bool is_fill = first->kind == ITEM_FILL && size == first->size;
    list_bytes(listing, first->address, bytes_of(program, block, first), size,
               is_fill ? MOST_FILL_BYTES : MOST_BYTES);
    return index;
}

static void row_add_count(ListingRow *row, CycleCount count) {
    row_add_cycles(row, count.cycles, "..");
    row->at = print_text(row->at, text_of(count.is_assumed ? "*" : ""));
}

static void list_routine(Listing *listing, uint32_t index) {
    Program *program = listing->program;
    const Item *item = &program->items.at[index];
    const int64_t size = symbol_size(program, item->symbol);
    CycleCount count;
    const bool is_bounded = size > 0 && routine_cycles(program, index, &count);
    ListingRow row = row_begin_at(listing, item->address);
    if (size >= 0) {
        row_add_size(&row, size, "");
    }
    if (is_bounded) {
        row_add_count(&row, count);
    }
    row_end(listing, row);
}

static void list_assumption(Listing *listing, const Timing *timing, uint32_t index) {
    for (; listing->assumption < timing->assumptions.count; listing->assumption++) {
        const Assumption *assumption = &timing->assumptions.at[listing->assumption];
        if (assumption->mark > index) {
            return;
        }
        if (assumption->mark == index) {
            ListingRow row = row_begin_at(listing, listing->program->items.at[index].address);
            row_move_to(&row, BYTES_COLUMN);
            row.at = print_text(row.at, text_of("(assumed)"));
            row_add_count(&row, (CycleCount){assumption->cycles, true});
            row_end(listing, row);
        }
    }
}

static void list_mark(Listing *listing, uint32_t index) {
    const Timing *timing = listing->program->timing;
    if (timing) {
        list_assumption(listing, timing, index);
    }
    for (; timing && listing->timed_block < timing->blocks.count; listing->timed_block++) {
        const TimedBlock *timed = timing->blocks.at[listing->timed_block];
        if (timed->first > index) {
            return;
        }
        if (timed->first == index) {
            ListingRow row = row_begin_at(listing, listing->program->items.at[index].address);
            row_add_count(&row, timed->count);
            row_end(listing, row);
        }
    }
}

static void list_constant(Listing *listing, const Symbol *symbol) {
    const Value value = symbol->kind == SYMBOL_CONSTANT ? evaluate(listing->program, symbol->expr)
                                                        : value_of(0, VALUE_UNKNOWN);
    if (value_is_number(value) && !(symbol->flags & SYMBOL_PREDEFINED)) {
        ListingRow row = row_begin(listing);
        row_move_to(&row, BYTES_COLUMN);
        row.at = print_value(print_text(row.at, text_of("= ")), value.number);
        row_end(listing, row);
    }
}

static void list_without_bytes(Listing *listing, uint32_t index) {
    const Item *item = &listing->program->items.at[index];
    if (item->size > 0) {
        ListingRow row = row_begin_at(listing, item->address);
        row_add_size(&row, item->size, "");
        row_end(listing, row);
    } else if (item->kind == ITEM_LABEL && (item->symbol->flags & SYMBOL_ROUTINE)) {
        list_routine(listing, index);
    } else if (item->kind == ITEM_MARK) {
        list_mark(listing, index);
    } else if (item->kind == ITEM_CONSTANT && listing->is_first_row &&
               !(item->symbol->scope && item->symbol->flags & SYMBOL_HIDDEN)) {
        list_constant(listing, item->symbol);
    }
}

static const Block *block_of_next(Listing *listing, uint32_t item) {
    Block *const *blocks = listing->program->blocks.at;
    while (item >= blocks[listing->block]->end) {
        listing->block++;
    }
    return blocks[listing->block];
}

static void list_items(Listing *listing, uint32_t index, uint32_t end) {
    const Item *label = NULL;
    while (index < end) {
        const Item *item = &listing->program->items.at[index];
        const Block *block = block_of_next(listing, index);
        const uint8_t *bytes = bytes_of(listing->program, block, item);
        if (block->is_dropped || (block->segment->section && block->segment->section->has_locals)) {
            index++;
        } else if (!bytes) {
            label = item->kind == ITEM_LABEL ? item : label;
            list_without_bytes(listing, index++);
        } else if (item_is_instruction(item)) {
            list_instruction(listing, block, index++, bytes);
        } else {
            index = list_data(listing, block, index, end);
        }
    }
    if (listing->is_first_row) {
        row_end(listing, label ? row_begin_at(listing, label->address) : row_begin(listing));
    }
}

/* Names the file wherever the line numbers start to count in another. */
static void note_file(Listing *listing, const SourceFile *file) {
    if (listing->file && file != listing->file) {
        buffer_fill(&listing->text, ' ', SOURCE_COLUMN + (size_t)listing->indent);
        buffer_add_string(&listing->text, "; ---- ");
        buffer_add_printable(&listing->text, text_of(file->path));
        buffer_add_char(&listing->text, '\n');
    }
    listing->file = file;
}

static void list_line(Listing *listing, const ListedLine *listed, uint32_t end) {
    Program *program = listing->program;
    const SourceLine line = listed->place.position
                                ? sources_line_at(program->sources, listed->place.position)
                                : (SourceLine){0};
    const OriginKind origin = program->log->origins.at[listed->place.origin].kind;
    listing->is_first_row = true;
    listing->is_expansion = origin == ORIGIN_MACRO || origin == ORIGIN_REPEAT;
    listing->number = line.number;
    listing->source = listed->text ? text_of(listed->text) : line.text;
    const bool is_built_in = line.file && line.file->is_virtual && !line.file->is_standard_input;
    if (listed->first_item == end && (listing->is_expansion ? listed->is_skipped : is_built_in)) {
        return;
    }
    if (is_built_in && !listing->is_expansion) {
        listing->number = 0;
    } else if (line.file && !listing->is_expansion) {
        note_file(listing, line.file);
    }
    list_items(listing, listed->first_item, end);
}

static int compare_names(const void *left, const void *right) {
    const SymbolRow *a = *(const SymbolRow *const *)left;
    const SymbolRow *b = *(const SymbolRow *const *)right;
    const int order = strcmp(a->name, b->name);
    return order ? order : (a > b) - (a < b);
}

static void list_symbol(Listing *listing, const SymbolRow *symbol) {
    ListingRow row = row_begin(listing);
    if (symbol->block) {
        row.at = print_hex(row.at + LINE_WIDTH - 2, (uint64_t)symbol->bank, 2);
    }
    row_move_to(&row, ADDRESS_COLUMN);
    row.at = symbol->block ? print_hex(row.at, (uint64_t)symbol->value, 4 + listing->indent)
                           : print_value(row.at, symbol->value);
    row_move_to(&row, BYTES_COLUMN + 1);
    listing->text.size = (size_t)(row.at - listing->text.data);
    buffer_add_printable(&listing->text, text_of(symbol->name));
    buffer_add_char(&listing->text, '\n');
}

static void list_symbols(Listing *listing) {
    const SymbolTable table = symbol_table(listing->program, (NameRules){0});
    if (table.count == 0) {
        return;
    }
    const SymbolRow **sorted =
        ARENA_ARRAY(&listing->program->arena, const SymbolRow *, table.count);
    for (uint32_t i = 0; i < table.count; i++) {
        sorted[i] = &table.at[i];
    }
    qsort(sorted, table.count, sizeof *sorted, compare_names);
    buffer_format(&listing->text, "\n BANK  VALUE  %*sSYMBOL\n", listing->indent, "");
    listing->is_first_row = false;
    for (uint32_t i = 0; i < table.count; i++) {
        list_symbol(listing, sorted[i]);
    }
}

void write_listing(Program *program, const char *path) {
    Listing listing = {.program = program, .text = {.memory = program->memory}};
    const ListedLine *lines = program->lines.at;
    const uint32_t count = program->lines.count;
    buffer_reserve(&listing.text, (size_t)smaller(count, MOST_ROWS_RESERVED) * AMPLE_ROW);
    listing.indent = program_has_widths(program) ? 2 : 0;
    buffer_format(&listing.text, " LINE  ADDR  %*sBYTES        CYCLES  SOURCE\n", listing.indent,
                  "");
    list_items(&listing, 0, count ? lines[0].first_item : program->items.count);
    for (uint32_t i = 0; i < count; i++) {
        list_line(&listing, &lines[i],
                  i + 1 < count ? lines[i + 1].first_item : program->items.count);
    }
    list_symbols(&listing);
    job_add_output(program->job, path, buffer_text(&listing.text));
}
