#include "syntax/input.h"

#include "program/references.h"
#include "support/limits.h"
#include "support/order.h"
#include "syntax/conditions.h"
#include "syntax/macros.h"

/* In the steps of spend_work. */
enum {
    FRAME_WORK = 20,
    LINE_WORK = 3,
    BYTES_PER_STEP = 8,
};

static void check_depth(Parser *p, const Frame *frame, Place call) {
    if (frame->include_depth > LIMIT_INCLUDE_DEPTH) {
        report_fatal(p->log, call, "limit",
                     "includes nest more than %d deep; does a file include itself?",
                     LIMIT_INCLUDE_DEPTH);
    }
    if (frame->expansion_depth > LIMIT_EXPANSION_DEPTH) {
        report_fatal(p->log, call, "limit",
                     "macros and repeats nest more than %d deep; does a recursion never end?",
                     LIMIT_EXPANSION_DEPTH);
    }
}

Frame *frame_enter(Parser *p, OriginKind kind, const char *name, Place call) {
    Frame *parent = p->frame;
    Frame *frame = p->spare_frames;
    if (frame) {
        p->spare_frames = frame->parent;
    } else {
        frame = ARENA_NEW(p->program->lasting, Frame);
        frame->rewritten.memory = p->program->memory;
    }
    const bool expands = kind == ORIGIN_MACRO || kind == ORIGIN_REPEAT;
    *frame =
        (Frame){.parent = parent,
                .kind = kind,
                .include_depth = (parent ? parent->include_depth : 0) + (kind == ORIGIN_INCLUDE),
                .expansion_depth = (parent ? parent->expansion_depth : 0) + expands,
                .conditions = p->conditions.count,
                .line = frame->line,
                .rewritten = frame->rewritten};
    check_depth(p, frame, call);
    spend_work(p->log, call, FRAME_WORK);
    frame->origin = log_add_origin(p->log, kind, call, name);
    p->frame = frame;
    return frame;
}

Frame *frame_find(const Parser *p, OriginKind kind) {
    Frame *frame = p->frame;
    while (frame && frame->kind != kind) {
        frame = frame->parent;
        p->log->work++;
    }
    return frame;
}

static void list_line(Parser *p, uint32_t position, bool is_skipped, const char *text) {
    Program *program = p->program;
    if (program->keeps_lines) {
        *VECTOR_PUSH(program->memory, program->lines) =
            (ListedLine){{position, p->origin, 0}, program->items.count, is_skipped, text};
    }
}

/* Shows the body's line with its arguments in place. */
static const char *spell_expanded_line(Parser *p, const Token *end) {
    const SourceLine line = sources_line_at(p->program->sources, end->position);
    Buffer *spelt = &p->scratch;
    spelt->size = 0;
    buffer_add(spelt, line.text.data, (size_t)(skip_blanks(line.text.data) - line.text.data));
    tokens_spell(p->token, end, spelt);
    buffer_add(spelt, " ", line.offset < line.text.size);
    buffer_add(spelt, line.text.data + line.offset, line.text.size - line.offset);
    return arena_copy(&p->program->arena, spelt->data, spelt->size);
}

NOT_INLINED static void list_token_line(Parser *p, bool is_skipped) {
    const Token *end = &VECTOR_LAST(p->frame->line);
    const Token *argument = p->token;
    while (argument < end && !(argument->flags & TOKEN_ARGUMENT)) {
        argument++;
    }
    list_line(p, end->position, is_skipped, argument < end ? spell_expanded_line(p, end) : NULL);
}

static bool has_more(const Frame *frame) {
    return frame->text.file ? frame->text.first < frame->text.end
                            : frame->body.first < frame->body.end;
}

/* Lists the next line of a text frame, and returns its position. */
static uint32_t begin_text_line(Parser *p, bool is_skipped) {
    const TextBody *text = &p->frame->text;
    const uint32_t position = text->file->base + (uint32_t)(text->first - text->file->text.data);
    list_line(p, position, is_skipped, NULL);
    p->lexer.shift_jis = text->file->is_shift_jis;
    return position;
}

static Line take_text_line(Parser *p, bool is_skipped) {
    TextBody *text = &p->frame->text;
    const Line line = {{text->first, (size_t)(strchr(text->first, '\n') - text->first)},
                       begin_text_line(p, is_skipped)};
    text->first += line.text.size + 1;
    spend_work(p->log, (Place){line.position, p->origin, 0},
               LINE_WORK + line.text.size / BYTES_PER_STEP);
    return line;
}

static INLINED void take_token_line(Parser *p, bool is_skipped) {
    Frame *frame = p->frame;
    size_t work = LINE_WORK;
    if (frame->text.file) {
        const char *start = frame->text.first;
        frame->text.first =
            lex_line(&p->lexer, start, begin_text_line(p, is_skipped), &frame->line);
        work += (size_t)(frame->text.first - start) / BYTES_PER_STEP;
        p->token = frame->line.at;
    } else {
        body_next_line(p);
        if (p->program->keeps_lines) {
            list_token_line(p, is_skipped);
        }
    }
    p->failed = false;
    spend_work(p->log, token_place(p, p->token), work + frame->line.count);
}

bool next_text_line(Parser *p, Line *line) {
    if (!p->frame->text.file || !has_more(p->frame)) {
        return false;
    }
    *line = take_text_line(p, true);
    return true;
}

bool next_token_line(Parser *p) {
    if (!has_more(p->frame)) {
        return false;
    }
    take_token_line(p, true);
    return true;
}

/* Tokens in the unchanged start and end of a rewritten line keep their places; the others all
 * point at what was changed. */
static void place_rewritten_tokens(TokenList *tokens, Text text, Line line) {
    const Text old = line.text;
    const size_t shorter = text.size < old.size ? text.size : old.size;
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && text.data[head] == old.data[head]) {
        head++;
    }
    while (head + tail < shorter &&
           text.data[text.size - 1 - tail] == old.data[old.size - 1 - tail]) {
        tail++;
    }
    for (Token *token = tokens->at; token < tokens->at + tokens->count; token++) {
        size_t start = token->position - line.position;
        size_t end = start + token->span;
        start = start < head                ? start
                : start >= text.size - tail ? start + old.size - text.size
                                            : head;
        end = end <= head              ? end
              : end > text.size - tail ? end + old.size - text.size
                                       : old.size - tail;
        token->position = line.position + (uint32_t)start;
        token->span = (uint16_t)(end > start ? end - start : 0);
    }
}

static void blank_out(char *text, size_t size, char unwanted) {
    for (char *at = memchr(text, unwanted, size); at;
         at = memchr(at, unwanted, size - (size_t)(at - text))) {
        *at = ' ';
    }
}

/* The lexer needs one '\n', at the end, and no NUL. A part of a line has neither. */
static const char *terminated_copy(Buffer *buffer, Text text, bool is_part) {
    const bool is_there = text.data == buffer->data;
    buffer->size = is_there ? text.size : 0;
    char *end = buffer_extend(buffer, (is_there ? 0 : text.size) + 1 + LEXER_OVERREAD);
    if (!is_there && text.size > 0) {
        end = (char *)memcpy(end, text.data, text.size) + text.size;
    }
    memset(end, '\n', 1 + LEXER_OVERREAD);
    if (!is_part) {
        blank_out(buffer->data, text.size, '\n');
        blank_out(buffer->data, text.size, '\0');
    }
    return buffer->data;
}

void lex_text(Parser *p, Text text, Line line) {
    Frame *frame = p->frame;
    const size_t offset = (uintptr_t)text.data - (uintptr_t)line.text.data;
    const bool is_part = offset <= line.text.size && text.size <= line.text.size - offset;
    const bool is_terminated = is_part && (text.data[text.size] == '\n');
    const char *start =
        is_terminated ? text.data : terminated_copy(&frame->rewritten, text, is_part);
    lex_line(&p->lexer, start, line.position + (is_part ? (uint32_t)offset : 0), &frame->line);
    if (!is_part) {
        place_rewritten_tokens(&frame->line, (Text){start, text.size}, line);
    }
    Program *program = p->program;
    if (!is_part && program->keeps_lines && frame->expansion_depth && program->lines.count &&
        VECTOR_LAST(program->lines).place.position == line.position &&
        !VECTOR_LAST(program->lines).text) {
        VECTOR_LAST(program->lines).text = arena_copy(&program->arena, start, text.size);
    }
    p->token = frame->line.at;
    p->failed = false;
    spend_work(p->log, token_place(p, p->token), frame->line.count + text.size / BYTES_PER_STEP);
}

void parse_tokens(Parser *p) {
    p->failed = false;
    p->label = NULL;
    p->statement_item = p->program->items.count;
    references_begin_statement(p->program);
    p->dialect->parse_line(p);
}

static void read_line(Parser *p) {
    const bool was_skipping = p->skipping;
    const uint32_t listed = p->program->lines.count;
    if (p->frame->text.file && p->dialect->read_line) {
        const Line line = take_text_line(p, was_skipping);
        p->dialect->read_line(p, &line);
    } else {
        take_token_line(p, was_skipping);
        parse_tokens(p);
    }
    if (was_skipping && !p->skipping && p->program->keeps_lines) {
        p->program->lines.at[listed].is_skipped = false;
    }
}

void frame_read(Parser *p) {
    Frame *frame = p->frame;
    Token *const token = p->token;
    const Token *const label = p->label;
    const bool failed = p->failed;
    const Place command = p->command;
    const uint32_t origin = p->origin;
    p->origin = frame->origin;
    while (has_more(frame) && !frame->is_stopped) {
        read_line(p);
    }
    conditions_leave_frame(p);
    p->frame = frame->parent;
    frame->parent = p->spare_frames;
    p->spare_frames = frame;
    p->token = token;
    p->label = label;
    p->failed = failed;
    p->command = command;
    p->origin = origin;
}

void parse_text_body(Parser *p, TextBody body, OriginKind kind, const char *name, Place call,
                     void *data) {
    Frame *frame = frame_enter(p, kind, name, call);
    frame->text = body;
    frame->data = data;
    frame_read(p);
}

static uint32_t expected_count(const SourceFile *file, int64_t bytes_each) {
    enum {
        MOST_AT_ONCE = 1 << 20
    };
    return (uint32_t)smaller((int64_t)file->text.size / bytes_each, MOST_AT_ONCE);
}

/* Growing by steps would copy a large program's items several times over. Unused room costs a large
 * one nothing, so it gets enough for macros too; a small one stays close together, on few pages. */
static void make_room_for(Program *program, const SourceFile *file) {
    enum {
        LARGE_FILE = 1 << 20,
        BYTES_PER_ITEM = 24,
        BYTES_PER_EXPANDED_LINE = 12,
        MANY_ITEMS = 1 << 16,
        AMPLE_ITEMS = 3 << 18,
    };
    /* A program of many files shows its size only as it goes. */
    if (program->items.count > MANY_ITEMS && program->items.capacity < AMPLE_ITEMS) {
        VECTOR_RESERVE(program->memory, program->items, AMPLE_ITEMS - program->items.count);
    }
    const uint32_t expanded = expected_count(file, BYTES_PER_EXPANDED_LINE);
    VECTOR_RESERVE(program->memory, program->items,
                   file->text.size > LARGE_FILE ? expanded : expected_count(file, BYTES_PER_ITEM));
    if (program->keeps_lines) {
        VECTOR_RESERVE(program->memory, program->lines, expanded);
    }
}

static void parse_file(Parser *p, SourceFile *file, OriginKind kind, Place call) {
    if (file && file->read_in != p->program->run &&
        sources_decode(p->program->sources, file, call)) {
        make_room_for(p->program, file);
        const TextBody body = {file, file->text.data, file->text.data + file->text.size};
        parse_text_body(p, body, kind, NULL, call, NULL);
    }
}

void parse_source(Parser *p, SourceFile *file) {
    parse_file(p, file, ORIGIN_COMMAND_LINE, NOWHERE);
}

void parse_include(Parser *p, SourceFile *file, Place call) {
    parse_file(p, file, ORIGIN_INCLUDE, call);
}

SourceFile *open_source(Parser *p, const char *path) {
    return sources_open(p->program->sources, text_of(path), (SearchPath){.first = ""}, NOWHERE);
}

SearchPath search_beside_source(Parser *p) {
    Sources *sources = p->program->sources;
    const SourceFile *file = sources_file_at(sources, p->command.position);
    return (SearchPath){.first = file ? file->folder : "",
                        .folders = &p->program->job->include_folders};
}
