/* A debug file as ld65 writes it: which source line made which bytes, and the symbols. */
#include "output/outputs.h"
#include "output/print.h"
#include "output/symbols/source_lines.h"
#include "output/symbols/symbol_table.h"
#include "support/order.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    NO_SPAN = -1,
    NO_SEG = -1,
    USUAL_RECORD = 40, /* bytes */
};

/* That a line made a span of bytes, or defined a symbol. */
typedef struct LineUse {
    NumberedLine line;
    bool in_macro;
    bool is_instruction;
    int32_t span;
    uint32_t row; /* in the symbol table, if there is no span */
} LineUse;

typedef struct DebugInfo {
    Program *program;
    SymbolTable table;
    uint32_t *row_lines; /* for each row, one more than its line's id; 0 if it has none */
    int64_t *row_segs;
    LineIndex index;
    VECTOR(LineUse) uses;
    Buffer lines;
    Buffer segs;
    Buffer spans;
    uint32_t line_count;
    uint32_t seg_count;
    int32_t span_count;
} DebugInfo;

/* There are some ten for each line of the source,
 * and printf would take most of the build's time. */
static inline void add_field(Buffer *buffer, const char *key, int64_t number) {
    char field[2 * LONGEST_NUMBER];
    const char *end = print_decimal(print_text(field, text_of(key)), (uint64_t)number, 0);
    buffer_add(buffer, field, (size_t)(end - field));
}

static void add_use(DebugInfo *info, Place place, LineUse use) {
    use.line = numbered_line(&info->index, place);
    if (use.line.number) {
        *VECTOR_PUSH(info->program->memory, info->uses) = use;
    }
}

static void add_span(DebugInfo *info, LineBytes bytes, int64_t seg_start) {
    const Item *item = bytes.first;
    const Place call = info->index.calls[item->origin];
    LineUse use = {.span = info->span_count++, .is_instruction = item_is_instruction(item)};
    add_field(&info->spans, "span\tid=", use.span);
    add_field(&info->spans, ",seg=", info->seg_count);
    add_field(&info->spans, ",start=", (uint32_t)(item->address - seg_start));
    add_field(&info->spans, ",size=", bytes.size);
    buffer_add_string(&info->spans, use.is_instruction ? "\n" : ",type=0\n");
    add_use(info, call, use);
    use.in_macro = call.position != 0;
    add_use(info, item_place(item), use);
}

static void add_spans(DebugInfo *info, const Block *block, int64_t seg_start) {
    for (uint32_t item = block->first; item < block->end;) {
        const LineBytes bytes = next_line_bytes(info->program, block, &item);
        if (bytes.size > 0) {
            add_span(info, bytes, seg_start);
        }
    }
}

static int64_t offset_in_file(const Program *program, const Block *block) {
    const Format *format = format_named(program->job->format);
    return format && format->is_addressed ? UNSET : file_offset(program, block, block->address);
}

/* Whether one seg can describe both: its bytes lie in the file as they do in memory. */
static bool continues_seg(const Program *program, const Block *before, const Block *block) {
    const int64_t offset = offset_in_file(program, block);
    const int64_t offset_before = offset_in_file(program, before);
    if (block->address != before->address + before->size || block->is_dropped) {
        return false;
    }
    return offset == UNSET ? offset_before == UNSET
                           : offset_before != UNSET && offset == offset_before + before->size;
}

/* The table is in order of items, and so a block's labels lie together. */
static void place_labels(DebugInfo *info, const Block *block, int64_t seg) {
    uint32_t row = 0;
    BISECT(row, info->table.count, info->table.at[row].symbol->item < block->first);
    for (; row < info->table.count && info->table.at[row].symbol->item < block->end; row++) {
        info->row_segs[row] = seg;
    }
}

static void add_seg_record(DebugInfo *info, const Block *first, int64_t size, bool is_stored) {
    const Program *program = info->program;
    const int64_t offset = is_stored ? offset_in_file(program, first) : UNSET;
    buffer_format(&info->segs, "seg\tid=%" PRIu32 ",name=", info->seg_count++);
    add_quoted_name(&info->segs, first->segment->name ? first->segment->name : "CODE", "");
    buffer_format(&info->segs,
                  ",start=0x%06" PRIX64 ",size=0x%04" PRIX64 ",addrsize=absolute,type=%s",
                  first->address, size, is_stored ? "ro" : "rw");
    if (offset != UNSET) {
        buffer_add_string(&info->segs, ",oname=");
        add_quoted_name(&info->segs, program->job->output ? program->job->output : "-", "");
        buffer_format(&info->segs, ",ooffs=%" PRId64, offset);
    }
    buffer_add_char(&info->segs, '\n');
}

/* Whether a console's ROM stores the block, for the program to copy to RAM. */
static bool is_copied_to_ram(const Program *program, const Block *block) {
    const Format *format = format_named(program->job->format);
    if (!format || !format->locate || format->is_addressed || !block_is_stored(program, block)) {
        return false;
    }
    const DebuggerAddress address =
        row_at_item(program, block, &program->items.at[block->first]).debugger;
    return address.memory && !address.is_rom && block->address != block->load;
}

/* Returns the block after those that the seg covers. Mesen puts a label into ROM if its seg is
 * stored, and else into whatever is mapped when it loads the file. So copied code gets a second seg
 * for its labels, and where RAM is not mapped yet, its labels get none. */
static const Block *add_seg(DebugInfo *info, const Block *first) {
    const Program *program = info->program;
    const bool is_stored = block_is_stored(program, first);
    const bool is_copied = is_copied_to_ram(program, first);
    const bool has_labels = (is_stored && !is_copied) || !block_ram_is_mapped_late(program, first);
    const Block *last = NULL;
    const Block *block = first;
    for (; block && (!last || continues_seg(program, last, block)); block = block->next) {
        if (is_stored || has_labels) {
            add_spans(info, block, first->address);
        }
        place_labels(info, block, has_labels ? (int64_t)info->seg_count + is_copied : NO_SEG);
        last = block;
    }
    const int64_t size = last->address + last->size - first->address;
    add_seg_record(info, first, size, is_stored);
    if (is_copied && has_labels) {
        add_seg_record(info, first, size, false);
    }
    return block;
}

static bool needs_seg(const Program *program, const Block *block) {
    bool has_label = false;
    for (uint32_t i = block->first; i < block->end && block->size == 0; i++) {
        has_label |= program->items.at[i].kind == ITEM_LABEL;
    }
    return !block->is_dropped && (block->size > 0 || has_label);
}

static void add_segs(DebugInfo *info) {
    const Program *program = info->program;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        for (const Block *block = program->segments.at[i]->first; block;) {
            block = needs_seg(program, block) ? add_seg(info, block) : block->next;
        }
    }
}

static int compare_lines(const LineUse *a, const LineUse *b) {
    if (a->line.file != b->line.file) {
        return compare_numbers(a->line.file, b->line.file);
    }
    if (a->line.number != b->line.number) {
        return compare_numbers(a->line.number, b->line.number);
    }
    return a->in_macro - b->in_macro;
}

/* A breakpoint on a line goes to the span that is listed last, so that is its first instruction. */
static int compare_uses(const void *left, const void *right) {
    const LineUse *a = left;
    const LineUse *b = right;
    const int order = compare_lines(a, b);
    if (order == 0 && a->is_instruction != b->is_instruction) {
        return a->is_instruction - b->is_instruction;
    }
    return order ? order : compare_numbers(b->span, a->span);
}

/* Returns the first use of another line. */
static const LineUse *add_line(DebugInfo *info, const LineUse *first, const LineUse *end) {
    const uint32_t id = info->line_count++;
    add_field(&info->lines, "line\tid=", id);
    add_field(&info->lines, ",file=", first->line.file);
    add_field(&info->lines, ",line=", first->line.number);
    if (first->in_macro) {
        buffer_add_string(&info->lines, ",type=2,count=1");
    }
    const char *separator = ",span=";
    const LineUse *use = first;
    for (; use < end && compare_lines(first, use) == 0; use++) {
        if (use->span == NO_SPAN) {
            info->row_lines[use->row] = id + 1;
        } else {
            add_field(&info->lines, separator, use->span);
            separator = "+";
        }
    }
    buffer_add_char(&info->lines, '\n');
    return use;
}

static void add_lines(DebugInfo *info) {
    for (uint32_t i = 0; i < info->table.count; i++) {
        add_use(info, info->table.at[i].symbol->place, (LineUse){.span = NO_SPAN, .row = i});
    }
    if (info->uses.count == 0) {
        return;
    }
    qsort(info->uses.at, info->uses.count, sizeof(LineUse), compare_uses);
    const LineUse *end = info->uses.at + info->uses.count;
    for (const LineUse *use = info->uses.at; use < end;) {
        use = add_line(info, use, end);
    }
}

static void add_symbol(Buffer *file, const DebugInfo *info, const SymbolRow *row, uint32_t id) {
    const ptrdiff_t index = row - info->table.at;
    const bool is_label = row->block && info->row_segs[index] != NO_SEG;
    add_field(file, "sym\tid=", id);
    buffer_add_string(file, ",name=\"");
    buffer_add_string(file, row->name);
    buffer_add_string(file, row->value >= 0 && row->value <= 0xFF ? "\",addrsize=zeropage"
                                                                  : "\",addrsize=absolute");
    if (row->size > 0) {
        add_field(file, ",size=", row->size);
    }
    buffer_add_string(file, ",scope=0");
    if (info->row_lines[index]) {
        add_field(file, ",def=", info->row_lines[index] - 1);
    }
    buffer_add_string(file, ",val=0x");
    buffer_add_hex(file, (uint32_t)row->value, 1);
    if (is_label) {
        add_field(file, ",seg=", info->row_segs[index]);
    }
    buffer_add_string(file, is_label ? ",type=lab\n" : ",type=equ\n");
}

static int compare_ranks(const void *left, const void *right) {
    return compare_numbers(row_rank(*(const SymbolRow *const *)left),
                           row_rank(*(const SymbolRow *const *)right));
}

/* Mesen shows the last name for an address, so the best come last. */
static void add_symbols(Buffer *file, const DebugInfo *info) {
    const uint32_t count = info->table.count;
    const SymbolRow **rows = ARENA_ARRAY(&info->program->arena, const SymbolRow *, count);
    for (uint32_t i = 0; i < count; i++) {
        rows[i] = &info->table.at[i];
    }
    qsort((void *)rows, count, sizeof *rows, compare_ranks);
    for (uint32_t i = 0; i < count; i++) {
        add_symbol(file, info, rows[i], i);
    }
}

static void add_head(Buffer *file, const DebugInfo *info) {
    buffer_format(file,
                  "version\tmajor=2,minor=0\ninfo\tcsym=0,file=%" PRIu32 ",lib=0,line=%" PRIu32
                  ",mod=1,scope=1,seg=%" PRIu32 ",span=%" PRId32 ",sym=%" PRIu32 ",type=1\n",
                  info->index.files.count, info->line_count, info->seg_count, info->span_count,
                  info->table.count);
    for (uint32_t i = 0; i < info->index.files.count; i++) {
        buffer_format(file, "file\tid=%" PRIu32 ",name=", i);
        add_quoted_name(file, info->index.files.at[i]->path, "");
        buffer_format(file, ",size=%zu,mtime=0x00000000,mod=0\n",
                      info->index.files.at[i]->bytes.size);
    }
}

void write_debug_info(Program *program, const char *path) {
    Buffer file = {.memory = program->memory};
    DebugInfo info = {.program = program, .lines = file, .segs = file, .spans = file};
    info.table = symbol_table(program, MESEN_NAMES);
    info.row_lines = ARENA_ARRAY(&program->arena, uint32_t, info.table.count);
    info.row_segs = ARENA_ARRAY(&program->arena, int64_t, info.table.count);
    info.index = line_index(program);
    /* Growing by steps would copy each of these several times. */
    buffer_reserve(&info.spans, (size_t)program->items.count * USUAL_RECORD);
    buffer_reserve(&info.lines, (size_t)program->items.count * USUAL_RECORD);
    VECTOR_RESERVE(program->memory, info.uses, program->items.count);
    add_segs(&info);
    add_lines(&info);
    buffer_reserve(&file,
                   info.lines.size + info.spans.size + (size_t)info.table.count * 3 * USUAL_RECORD);
    add_head(&file, &info);
    buffer_add(&file, info.lines.data, info.lines.size);
    buffer_add_string(&file, "mod\tid=0,name=\"program\",file=0\n");
    buffer_add(&file, info.segs.data, info.segs.size);
    buffer_add(&file, info.spans.data, info.spans.size);
    buffer_add_string(&file, "scope\tid=0,name=\"\",mod=0\n");
    add_symbols(&file, &info);
    buffer_add_string(&file, "type\tid=0,val=\"20\"\n"); /* a byte */
    job_add_output(program->job, path, buffer_text(&file));
}
