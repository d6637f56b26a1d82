/* The listing of one source, in the columns of ca65, which scripts read. An address with an `r` is
 * an offset in its segment, `rr` is a byte that the linker supplies, and `xx` one that is reserved.
 * What a macro or repeat makes stands beside the line that started it. */
#include "dialects/ca65/object/object.h"
#include "output/print.h"

enum {
    ROW_BYTES = 4,
    BYTES_COLUMN = 11,
    SOURCE_COLUMN = 24,
};

typedef struct SourceListing {
    Parser *p;
    Buffer text;
    const FragmentBlock *part; /* that the line starts in */
    int64_t address;
    uint32_t *depths; /* of inclusion, by origin; 0 inside a macro or repeat */
} SourceListing;

/* The line being listed, and the row of it that is being filled. */
typedef struct ListedRow {
    Text source; /* only the first row has it */
    uint32_t depth;
    int64_t byte_count;
    char columns[SOURCE_COLUMN];
} ListedRow;

static void begin_row(const SourceListing *listing, ListedRow *row) {
    memset(row->columns, ' ', sizeof row->columns);
    print_hex(row->columns, (uint64_t)(listing->address + row->byte_count) & 0xFFFFFF, 6);
    row->columns[6] = listing->part->is_absolute ? ' ' : 'r';
    row->columns[8] = (char)(row->depth < 10 ? '0' + row->depth : '+');
}

static void end_row(SourceListing *listing, ListedRow *row) {
    buffer_add(&listing->text, row->columns, sizeof row->columns);
    buffer_add(&listing->text, row->source.data, row->source.size);
    buffer_add_char(&listing->text, '\n');
    row->source.size = 0;
}

static void spell_byte(const Program *program, const Item *item, uint32_t index, char *to) {
    if (item->kind == ITEM_ENCODED || item->kind == ITEM_BYTES) {
        print_hex(to, item->kind == ITEM_BYTES ? item->bytes[index] : item->code[index], 2);
    } else if (item->kind == ITEM_FILL) {
        print_hex(to, (uint64_t)item->gap->byte->number, 2);
    } else if (item->kind == ITEM_INSTRUCTION && index == 0) {
        print_hex(to, item_form(program, item)->row.opcode, 2);
    } else {
        memset(to, item->kind == ITEM_RESERVE ? 'x' : 'r', 2);
    }
}

static void list_bytes(SourceListing *listing, ListedRow *row, const Item *item) {
    const int64_t most = module_of(listing->p)->listed_bytes;
    for (uint32_t i = 0; i < item->size && (most <= 0 || row->byte_count < most); i++) {
        if (row->byte_count > 0 && row->byte_count % ROW_BYTES == 0) {
            end_row(listing, row);
            begin_row(listing, row);
        }
        spell_byte(listing->p->program, item, i,
                   row->columns + BYTES_COLUMN + 3 * (row->byte_count++ % ROW_BYTES));
    }
}

/* Goes past the blocks that were opened before `line`, and past those before its items. */
static void find_block(SourceListing *listing, const ListedLine *line, uint32_t end) {
    const FragmentBlock *last = &VECTOR_LAST(modules_of(listing->p)->blocks);
    while (listing->part < last && listing->part[1].block->first <= line->first_item) {
        const Place opened = listing->part[1].block->place;
        const bool is_earlier = opened.origin == line->place.origin
                                    ? opened.position < line->place.position
                                    : listing->depths[opened.origin] != 0 || opened.origin == 0 ||
                                          listing->p->log->origins.at[opened.origin].call.position <
                                              line->place.position;
        if (line->first_item == end && !is_earlier) {
            return;
        }
        listing->address = (++listing->part)->block->address;
    }
}

static void list_line(SourceListing *listing, const ListedLine *line, uint32_t end) {
    Program *program = listing->p->program;
    const Item *items = program->items.at;
    ListedRow row = {.source = sources_line_at(program->sources, line->place.position).text,
                     .depth = listing->depths[line->place.origin]};
    find_block(listing, line, end);
    if (line->first_item < end) {
        listing->address = items[line->first_item].address;
    }
    begin_row(listing, &row);
    for (uint32_t i = line->first_item; i < end; i++) {
        list_bytes(listing, &row, &items[i]);
    }
    end_row(listing, &row);
    if (line->first_item < end) {
        listing->part = ca65_block_of(listing->p, end - 1);
        listing->address = (int64_t)items[end - 1].address + items[end - 1].size;
    }
}

static uint32_t *find_depths(Parser *p) {
    uint32_t *depths = ARENA_ARRAY(&p->program->arena, uint32_t, p->log->origins.count);
    for (uint32_t i = module_of(p)->start.origin; i < p->log->origins.count; i++) {
        const Origin *origin = &p->log->origins.at[i];
        if (origin->kind == ORIGIN_COMMAND_LINE || origin->kind == ORIGIN_INCLUDE) {
            depths[i] = depths[origin->call.origin] + 1;
        }
    }
    return depths;
}

Text ca65_write_source_listing(Parser *p, const char *source) {
    const Program *program = p->program;
    const ModuleStart start = module_of(p)->start;
    SourceListing listing = {
        p, {.memory = program->memory}, &modules_of(p)->blocks.at[start.block], 0, find_depths(p)};
    buffer_format(&listing.text, "trias " TRIAS_VERSION "\nMain file   : %s\nCurrent file: %s\n\n",
                  source, source);
    const ListedLine *pending = NULL;
    for (uint32_t i = start.line; i < program->lines.count; i++) {
        const ListedLine *line = &program->lines.at[i];
        if (listing.depths[line->place.origin] != 0) {
            if (pending) {
                list_line(&listing, pending, line->first_item);
            }
            pending = line;
        }
    }
    if (pending) {
        list_line(&listing, pending, program->items.count);
    }
    return buffer_text(&listing.text);
}
