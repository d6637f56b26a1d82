/* What the editor draws over the text: each instruction's cycles,
 * and the lines that give no code. */
#include "lsp/query.h"
#include "support/order.h"

typedef enum LineFate {
    LINE_READ = 1 << 0,
    LINE_UNREAD = 1 << 1,
    LINE_STORED = 1 << 2,
    LINE_DROPPED = 1 << 3,
} LineFate;

typedef struct LineHint {
    uint32_t position; /* 0 if the line has no instruction */
    Range cycles;
    CpuState state;
} LineHint;

static uint32_t line_number(const Query *query, uint32_t position) {
    return sources_line_at(query->program->sources, position).number;
}

static uint32_t line_count(const Query *query, const SourceFile *file) {
    return file->text.size ? line_number(query, file->base + (uint32_t)file->text.size - 1) : 0;
}

/* A body is skipped where it is defined, so a stretch counts only if no line of it is ever read. */
static void mark_unread(const Query *query, const SourceFile *file, uint8_t *marks) {
    const ListedLine *const lines = query->program->lines.at;
    const uint32_t count = query->program->lines.count;
    for (uint32_t i = 0; i < count; i++) {
        if (!lines[i].is_skipped && file_has(file, lines[i].place.position)) {
            marks[line_number(query, lines[i].place.position)] |= LINE_READ;
        }
    }
    for (uint32_t first = 0, end = 0; first<count; first = end> first ? end : first + 1) {
        bool is_ever_read = false;
        for (end = first;
             end < count && lines[end].is_skipped && file_has(file, lines[end].place.position);
             end++) {
            is_ever_read |= marks[line_number(query, lines[end].place.position)] & LINE_READ;
        }
        for (uint32_t i = first; i < end && !is_ever_read; i++) {
            marks[line_number(query, lines[i].place.position)] |= LINE_UNREAD;
        }
    }
}

static void mark_dropped(const Query *query, const SourceFile *file, uint8_t *marks) {
    const Program *program = query->program;
    for (uint32_t i = 0; program->image.size > 0 && i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        for (uint32_t item = block->first; item < block->end && !block->segment->is_test; item++) {
            const Item *at = &program->items.at[item];
            const Place place = outside_macros(program, item_place(at));
            if (file_has(file, place.position) && (at->size > 0 || at->kind == ITEM_LABEL)) {
                marks[line_number(query, place.position)] |=
                    block->is_dropped ? LINE_DROPPED : LINE_STORED;
            }
        }
    }
}

static void add_marked_lines(Query *query, const SourceFile *file, bool with_dropped,
                             Places *found) {
    uint8_t *marks = arena_allocate(&query->workspace->scratch, line_count(query, file) + 2);
    mark_unread(query, file, marks);
    if (with_dropped) {
        mark_dropped(query, file, marks);
    }
    for (uint32_t at = 0, number = 1; at < file->text.size; number++) {
        const uint32_t size = (uint32_t)strcspn(file->text.data + at, "\n");
        if (size > 0 && (marks[number] & LINE_UNREAD ||
                         (marks[number] & (LINE_DROPPED | LINE_STORED)) == LINE_DROPPED)) {
            *VECTOR_PUSH(query->workspace->memory, *found) =
                (Place){file->base + at, 0, (uint16_t)smaller(size, UINT16_MAX)};
        }
        at += size + 1;
    }
}

Places unread_lines(Query *query) {
    const Sources *sources = query->program->sources;
    Places found = {0};
    for (uint32_t i = 0; i < sources->files.count; i++) {
        if (sources->files.at[i]->base && !sources->files.at[i]->is_virtual) {
            add_marked_lines(query, sources->files.at[i], false, &found);
        }
    }
    return found;
}

/* As semantic tokens of the one type that the server has, a comment. */
void answer_dimmed_lines(Query *query) {
    Places lines = {0};
    add_marked_lines(query, query->file, true, &lines);
    buffer_add_string(query->answer, "{\"data\":[");
    for (uint32_t i = 0, previous = 1; i < lines.count; i++) {
        const SourceLine line = sources_line_at(query->program->sources, lines.at[i].position);
        add_separator(query->answer);
        buffer_format(query->answer, "%u,0,%u,0,0", (unsigned)(line.number - previous),
                      (unsigned)utf16_length(line.text));
        previous = line.number;
    }
    buffer_add_string(query->answer, "]}");
    memory_release(query->workspace->memory, lines.at);
}

/* A line of a macro gets what holds for all its calls. */
static void widen_hint(LineHint *hint, LineHint more) {
    if (hint->position) {
        more.cycles = (Range){smaller(hint->cycles.least, more.cycles.least),
                              larger(hint->cycles.most, more.cycles.most)};
        more.state.accumulator = hint->state.accumulator == more.state.accumulator
                                     ? more.state.accumulator
                                     : WIDTH_UNKNOWN;
        more.state.index = hint->state.index == more.state.index ? more.state.index : WIDTH_UNKNOWN;
    }
    *hint = more;
}

static void add_hint(Query *query, const LineHint *hint, bool has_widths) {
    const SourceLine line = sources_line_at(query->program->sources, hint->position);
    Buffer *json = query->answer;
    add_separator(json);
    buffer_format(
        json, "{\"paddingLeft\":true,\"position\":{\"line\":%u,\"character\":%u},\"label\":\"",
        (unsigned)line.number - 1, (unsigned)utf16_length((Text){line.text.data, line.offset}));
    add_cycles_text(json, hint->cycles);
    if (has_widths) {
        buffer_add_char(json, ' ');
        add_widths_text(json, hint->state);
    }
    buffer_add_string(json, "\"}");
}

void answer_inlay_hints(Query *query) {
    const Program *program = query->program;
    const uint32_t first = position_of(query, json_at(query->parameters, "range.start"));
    const uint32_t end = position_of(query, json_at(query->parameters, "range.end"));
    const uint32_t count = line_count(query, query->file) + 1;
    LineHint *hints = ARENA_ARRAY(&query->workspace->scratch, LineHint, count);
    bool *has_widths = ARENA_ARRAY(&query->workspace->scratch, bool, count);
    for (uint32_t i = 0; i < program->items.count; i++) {
        const Item *item = &program->items.at[i];
        Range cycles;
        if (item->position >= first && item->position <= end &&
            file_has(query->file, item->position) && item_cycles(program, i, &cycles)) {
            const SourceLine line = sources_line_at(program->sources, item->position);
            const uint32_t after =
                item->position +
                (uint32_t)smaller(item->span, (int64_t)(line.text.size - line.offset));
            widen_hint(&hints[line.number], (LineHint){after, cycles, item_state(program, item)});
            has_widths[line.number] = item_has_widths(program, i);
        }
    }
    buffer_add_char(query->answer, '[');
    for (uint32_t i = 0; i < count; i++) {
        if (hints[i].position) {
            add_hint(query, &hints[i], has_widths[i]);
        }
    }
    buffer_add_char(query->answer, ']');
}
