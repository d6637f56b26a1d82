/* A debug file as ld65 writes it: which source line made which bytes, and the symbols. */
#include "output/outputs.h"
#include "output/symbol_table.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    NO_SPAN = -1
};

/* That a line made a span of bytes, or defined a symbol. */
typedef struct LineUse {
    uint32_t file;
    uint32_t number;
    bool in_macro;
    int32_t span;
    uint32_t entry; /* in the symbol table, if there is no span */
} LineUse;

typedef struct DebugInfo {
    Program *program;
    SymbolTable table;
    uint32_t *entry_lines; /* for each entry, one more than its line's id; 0 if it has none */
    uint32_t *entry_segs;
    VECTOR(const SourceFile *) files;
    uint32_t *file_ids; /* by SourceFile.index; one more than the id, and 0 if unused */
    const Place *calls; /* by origin: the call, in plain source, of the macro that it lies in */
    VECTOR(LineUse) uses;
    Buffer lines;
    Buffer segs;
    Buffer spans;
    uint32_t line_count;
    uint32_t seg_count;
    int32_t span_count;
} DebugInfo;

/* The format has no escapes. */
static void add_quoted(Buffer *buffer, const char *text) {
    buffer_add_char(buffer, '"');
    for (const char *c = text; *c; c++) {
        buffer_add_char(buffer, (char)(*c == '"' || (uint8_t)*c < ' ' ? '_' : *c));
    }
    buffer_add_char(buffer, '"');
}

static uint32_t file_id(DebugInfo *info, const SourceFile *file) {
    if (info->file_ids[file->index] == 0) {
        *VECTOR_PUSH(info->program->memory, info->files) = file;
        info->file_ids[file->index] = info->files.count;
    }
    return info->file_ids[file->index] - 1;
}

static void add_use(DebugInfo *info, Place place, LineUse use) {
    const SourceLine line =
        place.position ? sources_line_at(info->program->sources, place.position) : (SourceLine){0};
    if (line.file && !line.file->is_virtual) {
        use.file = file_id(info, line.file);
        use.number = line.number;
        *VECTOR_PUSH(info->program->memory, info->uses) = use;
    }
}

static Place *find_outermost_calls(Program *program) {
    const Log *log = program->log;
    Place *calls = ARENA_ARRAY(&program->arena, Place, log->origins.count);
    for (uint32_t i = 1; i < log->origins.count; i++) {
        const Origin *origin = &log->origins.at[i];
        const Place outer = calls[origin->call.origin];
        calls[i] = !outer.position && origin->kind == ORIGIN_MACRO ? origin->call : outer;
    }
    return calls;
}

static void add_span(DebugInfo *info, const Item *item, int64_t start, int64_t size) {
    const Place call = info->calls[item->origin];
    const int32_t span = info->span_count++;
    buffer_format(&info->spans,
                  "span\tid=%" PRId32 ",seg=%" PRIu32 ",start=%" PRId64 ",size=%" PRId64 "%s\n",
                  span, info->seg_count, start, size, item_is_instruction(item) ? "" : ",type=0");
    add_use(info, item_place(item), (LineUse){.in_macro = call.position != 0, .span = span});
    add_use(info, call, (LineUse){.span = span});
}

static bool continues_data(Sources *sources, const Item *first, const Item *next) {
    if (item_is_instruction(first) || item_is_instruction(next) || next->size == 0 ||
        first->origin != next->origin || !first->position || next->position < first->position) {
        return false;
    }
    const SourceLine line = sources_line_at(sources, first->position);
    return line.offset + (next->position - first->position) <= line.text.size;
}

/* One for each instruction, and one for each line of data. */
static void add_spans(DebugInfo *info, const Block *block, int64_t seg_start) {
    const Item *item = info->program->items.at + block->first;
    const Item *end = info->program->items.at + block->end;
    while (item < end) {
        const Item *first = item++;
        int64_t size = first->size;
        while (size > 0 && item < end && continues_data(info->program->sources, first, item)) {
            size += item++->size;
        }
        if (size > 0) {
            add_span(info, first, first->address - seg_start, size);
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
static void place_labels(DebugInfo *info, const Block *block) {
    uint32_t low = 0;
    for (uint32_t high = info->table.count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (info->table.at[middle].symbol->item < block->first) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < info->table.count && info->table.at[low].symbol->item < block->end; low++) {
        info->entry_segs[low] = info->seg_count;
    }
}

static void add_seg_record(DebugInfo *info, const Block *first, int64_t size) {
    const Program *program = info->program;
    const int64_t offset = offset_in_file(program, first);
    buffer_format(&info->segs, "seg\tid=%" PRIu32 ",name=", info->seg_count++);
    add_quoted(&info->segs, first->segment->name ? first->segment->name : "CODE");
    buffer_format(&info->segs,
                  ",start=0x%06" PRIX64 ",size=0x%04" PRIX64 ",addrsize=absolute,type=%s",
                  first->address, size, block_is_stored(program, first) ? "ro" : "rw");
    if (offset != UNSET) {
        buffer_add_string(&info->segs, ",oname=");
        add_quoted(&info->segs, program->job->output ? program->job->output : "-");
        buffer_format(&info->segs, ",ooffs=%" PRId64, offset);
    }
    buffer_add_char(&info->segs, '\n');
}

/* Returns the block after those that the seg covers. */
static const Block *add_seg(DebugInfo *info, const Block *first) {
    const Block *last = NULL;
    const Block *block = first;
    for (; block && (!last || continues_seg(info->program, last, block)); block = block->next) {
        add_spans(info, block, first->address);
        place_labels(info, block);
        last = block;
    }
    add_seg_record(info, first, last->address + last->size - first->address);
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
    if (a->file != b->file) {
        return compare_numbers(a->file, b->file);
    }
    if (a->number != b->number) {
        return compare_numbers(a->number, b->number);
    }
    return a->in_macro - b->in_macro;
}

static int compare_uses(const void *left, const void *right) {
    const LineUse *a = left;
    const LineUse *b = right;
    const int order = compare_lines(a, b);
    return order ? order : compare_numbers(a->span, b->span);
}

/* Returns the first use of another line. */
static const LineUse *add_line(DebugInfo *info, const LineUse *first, const LineUse *end) {
    const uint32_t id = info->line_count++;
    buffer_format(&info->lines, "line\tid=%" PRIu32 ",file=%" PRIu32 ",line=%" PRIu32 "%s", id,
                  first->file, first->number, first->in_macro ? ",type=2,count=1" : "");
    const char *separator = ",span=";
    const LineUse *use = first;
    for (; use < end && compare_lines(first, use) == 0; use++) {
        if (use->span == NO_SPAN) {
            info->entry_lines[use->entry] = id + 1;
        } else {
            buffer_format(&info->lines, "%s%" PRId32, separator, use->span);
            separator = "+";
        }
    }
    buffer_add_char(&info->lines, '\n');
    return use;
}

static void add_lines(DebugInfo *info) {
    for (uint32_t i = 0; i < info->table.count; i++) {
        add_use(info, info->table.at[i].symbol->place, (LineUse){.span = NO_SPAN, .entry = i});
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

static void add_symbol(Buffer *file, const DebugInfo *info, uint32_t id) {
    const Entry *entry = &info->table.at[id];
    const int64_t size = entry_reserved_size(info->program, entry);
    buffer_format(file, "sym\tid=%" PRIu32 ",name=\"%s\",addrsize=%s", id, entry->name,
                  entry->value >= 0 && entry->value <= 0xFF ? "zeropage" : "absolute");
    if (size > 0) {
        buffer_format(file, ",size=%" PRId64, size);
    }
    buffer_add_string(file, ",scope=0");
    if (info->entry_lines[id]) {
        buffer_format(file, ",def=%" PRIu32, info->entry_lines[id] - 1);
    }
    buffer_format(file, ",val=0x%" PRIX32, (uint32_t)entry->value);
    if (entry->block) {
        buffer_format(file, ",seg=%" PRIu32, info->entry_segs[id]);
    }
    buffer_add_string(file, entry->block ? ",type=lab\n" : ",type=equ\n");
}

static void add_head(Buffer *file, const DebugInfo *info) {
    buffer_format(file,
                  "version\tmajor=2,minor=0\ninfo\tcsym=0,file=%" PRIu32 ",lib=0,line=%" PRIu32
                  ",mod=1,scope=1,seg=%" PRIu32 ",span=%" PRId32 ",sym=%" PRIu32 ",type=1\n",
                  info->files.count, info->line_count, info->seg_count, info->span_count,
                  info->table.count);
    for (uint32_t i = 0; i < info->files.count; i++) {
        buffer_format(file, "file\tid=%" PRIu32 ",name=", i);
        add_quoted(file, info->files.at[i]->path);
        buffer_format(file, ",size=%zu,mtime=0x00000000,mod=0\n", info->files.at[i]->bytes.size);
    }
}

void write_debug_info(Program *program, const char *path) {
    Buffer file = {.memory = program->memory};
    DebugInfo info = {.program = program, .lines = file, .segs = file, .spans = file};
    info.table = symbol_table(program, MESEN_NAMES);
    info.entry_lines = ARENA_ARRAY(&program->arena, uint32_t, info.table.count);
    info.entry_segs = ARENA_ARRAY(&program->arena, uint32_t, info.table.count);
    info.file_ids = ARENA_ARRAY(&program->arena, uint32_t, program->sources->files.count);
    info.calls = find_outermost_calls(program);
    add_segs(&info);
    add_lines(&info);
    add_head(&file, &info);
    buffer_add(&file, info.lines.data, info.lines.size);
    buffer_add_string(&file, "mod\tid=0,name=\"program\",file=0\n");
    buffer_add(&file, info.segs.data, info.segs.size);
    buffer_add(&file, info.spans.data, info.spans.size);
    buffer_add_string(&file, "scope\tid=0,name=\"\",mod=0\n");
    for (uint32_t i = 0; i < info.table.count; i++) {
        add_symbol(&file, &info, i);
    }
    buffer_add_string(&file, "type\tid=0,val=\"20\"\n"); /* a byte */
    job_add_output(program->job, path, buffer_text(&file));
}
