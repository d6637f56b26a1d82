/* `.upload`: a program for the sound unit, stored in the ROM as a list of chunks.
 *
 * Each `.org` or `.segment` starts a chunk: a header of length and address, and then a block that
 * is stored there but runs at that address. What a chunk only reserves at its end takes no room. A
 * length of 0 and the entry address end the list, so an empty chunk has no header. */
#include "dialects/native/expressions/expressions.h"
#include "dialects/native/layout/layout.h"
#include "output/format_settings.h"
#include "output/formats/sound_unit.h"
#include "program/addresses.h"
#include "program/hardware.h"
#include "program/sections.h"
#include "support/order.h"

enum {
    HEADER_SIZE = 4,
    FIRST_FREE_ADDRESS = 0x200,
    BOOT_ROM = 0xFFC0,
};

typedef struct UploadChunk {
    struct UploadChunk *next;
    const Block *first;
    const Block *after; /* the block that follows its last; NULL while it is open */
    struct UploadSegment *segment;
} UploadChunk;

typedef struct UploadSegment {
    struct UploadSegment *previous;
    Segment declared; /* only for its attributes */
    const Name *name;
    const UploadChunk *first;
    const UploadChunk *last;
} UploadSegment;

typedef struct SoundUpload {
    const Console *unit;
    Symbol *label;
    UploadChunk *first;
    UploadChunk *last;
    UploadSegment *segments; /* the last declared */
    /* To go back to. */
    Scope *outer_scope;
    const InstructionSet *host;
    CpuState host_state;
    FormatSettings *host_settings;
} SoundUpload;

static int64_t stored_size(const UploadChunk *chunk) {
    return chunk->after ? chunk->after->load - chunk->first->load : 0;
}

static int64_t end_address(const UploadChunk *chunk) {
    const Block *last = chunk->after ? chunk->after->previous : chunk->first;
    return last->address + last->size;
}

static Value header_size(Evaluator *evaluator, const Expr *call) {
    (void)evaluator;
    return value_of(stored_size(call->data) > 0 ? HEADER_SIZE : 0, VALUE_ESTIMATE);
}

static Value header_value(Evaluator *evaluator, const Expr *call) {
    const UploadChunk *chunk = call->data;
    (void)evaluator;
    return value_of((chunk->first->address & IN_BANK) << 16 | (stored_size(chunk) & IN_BANK),
                    VALUE_ESTIMATE);
}

static Value chunk_end(Evaluator *evaluator, const Expr *call) {
    (void)evaluator;
    return value_of(end_address(call->data), VALUE_ESTIMATE);
}

static Value segment_end(Evaluator *evaluator, const Expr *call) {
    const UploadSegment *segment = call->data;
    const int64_t size = segment->declared.capacity;
    (void)evaluator;
    return value_of(size == UNSET ? end_address(segment->last)
                                  : segment->first->first->address + size,
                    VALUE_ESTIMATE);
}

/* Moves what the open block has after its last byte into a block that is not stored. */
static void split_off_reserves(Program *program, Place place) {
    Block *block = program->block;
    Block *rest = program_open_block(program, block->segment, BLOCK_FOLLOWS, NULL, place);
    while (block->end > block->first && !item_writes(&program->items.at[block->end - 1]) &&
           program->items.at[block->end - 1].kind != ITEM_FILL) {
        const int64_t size = program->items.at[--block->end].size;
        block->size -= size;
        rest->size += size;
    }
    rest->first = block->end;
    rest->is_unstored = true;
    block_place(program, rest);
}

static void close_chunk(Parser *p, SoundUpload *upload) {
    Program *program = p->program;
    split_off_reserves(program, p->command);
    Block *after =
        program_open_block(program, program->block->segment, BLOCK_END_BASE, NULL, p->command);
    after->instructions = upload->host;
    upload->last->after = after;
}

static void open_chunk(Parser *p, SoundUpload *upload, const Expr *address,
                       UploadSegment *segment) {
    Program *program = p->program;
    UploadChunk *chunk = ARENA_NEW(&program->arena, UploadChunk);
    if (upload->last) {
        close_chunk(p, upload);
    }
    *(upload->last ? &upload->last->next : &upload->first) = chunk;
    upload->last = chunk;
    program_add_fill(program, p->command,
                     (Gap){expr_builtin(program, p->command, header_size, chunk),
                           expr_builtin(program, p->command, header_value, chunk), HEADER_SIZE});
    Block *block = program_open_block(program, program->block->segment, BLOCK_BASE, address,
                                      expr_place(address, p->origin));
    block->instructions = p->instructions;
    *chunk = (UploadChunk){.first = block, .segment = segment};
    if (segment) {
        segment->first = segment->first ? segment->first : chunk;
        segment->last = chunk;
    }
}

void native_upload_origin(Parser *p, const Expr *address) {
    SoundUpload *upload = native_state(p)->upload;
    open_chunk(p, upload, address, upload->last->segment);
}

static void declare_segment(Parser *p, SoundUpload *upload, const Name *name, Place place) {
    Program *program = p->program;
    UploadSegment *segment = ARENA_NEW(&program->arena, UploadSegment);
    Segment *declared = &segment->declared;
    *segment = (UploadSegment){
        upload->segments, {.place = place, .capacity = UNSET, .bank = UNSET}, .name = name};
    native_parse_segment_attributes(p, declared);
    if (declared->fill || declared->bank != UNSET || declared->is_video) {
        report_line_error(p, place, "segment",
                          "a segment in '.upload' takes only 'org', 'size' and 'ram'");
    }
    const Expr *start = declared->origin ? declared->origin
                        : segment->previous
                            ? expr_builtin(program, place, segment_end, segment->previous)
                            : expr_builtin(program, place, chunk_end, upload->last);
    upload->segments = segment;
    open_chunk(p, upload, start, segment);
}

void native_upload_segment(Parser *p, const Name *name, Place place) {
    SoundUpload *upload = native_state(p)->upload;
    UploadSegment *segment = upload->segments;
    for (; segment && segment->name != name; segment = segment->previous) {
        spend_work(p->log, place, 1);
    }
    if (!segment) {
        declare_segment(p, upload, name, place);
    } else if (p->token->kind == ',') {
        Message *message = report_line_error(p, place, "redefined",
                                             "the segment '%s' is already declared", name->text);
        add_note(p->log, message, segment->declared.place, "'%s' is declared here", name->text);
    } else {
        open_chunk(p, upload, expr_builtin(p->program, place, chunk_end, segment->last), segment);
    }
}

static void check_segment(Program *program, const UploadChunk *chunk) {
    const UploadSegment *segment = chunk->segment;
    const Segment *declared = &segment->declared;
    const int64_t excess =
        declared->capacity == UNSET
            ? 0
            : end_address(chunk) - segment->first->first->address - declared->capacity;
    if (declared->is_ram && stored_size(chunk) > 0) {
        report_error(program->log, chunk->first->place, "segment",
                     "the RAM segment '%s' cannot hold bytes", segment->name->text);
    } else if (excess > 0 && chunk == segment->last) {
        report_error(program->log, declared->place, "overflow",
                     "segment '%s' overflows by %d byte%s (its size is %d)", segment->name->text,
                     (int)excess, PLURAL(excess), (int)declared->capacity);
    }
}

static bool covers(const UploadChunk *chunk, int64_t first, int64_t end) {
    return larger(chunk->first->address, first) <
           smaller(chunk->first->address + stored_size(chunk), end);
}

static void check_chunk(Program *program, const SoundUpload *upload, const UploadChunk *chunk) {
    Log *log = program->log;
    const Block *block = chunk->first;
    if (covers(chunk, 0, upload->unit->boot_bytes) ||
        covers(chunk, SOUND_REGISTERS, SOUND_REGISTERS_END)) {
        Message *message = report_error(
            log, block->place, "format",
            "these bytes would be loaded over $00-$01 or $F0-$FF, which the upload uses");
        add_help(log, message,
                 "start code at $0200 or above with '.org', and reserve variables with '.res'");
    }
    for (const UploadChunk *other = upload->first; other != chunk; other = other->next) {
        spend_work(log, block->place, 1);
        if (covers(other, block->address, block->address + stored_size(chunk))) {
            Message *message =
                report_error(log, block->place, "overlap", "this overlaps earlier bytes at $%04X",
                             (unsigned)larger(block->address, other->first->address));
            add_note(log, message, other->first->place, "the earlier bytes start here");
        }
    }
}

static void check_upload(Program *program, Place place, const void *data) {
    const SoundUpload *upload = data;
    (void)place;
    for (const UploadChunk *chunk = upload->first; chunk; chunk = chunk->next) {
        if (chunk->first->is_dropped) {
            continue;
        }
        if (chunk->segment) {
            check_segment(program, chunk);
        }
        check_chunk(program, upload, chunk);
    }
}

static void directive_upload(Parser *p, const Directive *directive) {
    Program *program = p->program;
    const Console *console = console_of_format(p->instructions->cpu->format);
    if (!console || !console->sound_unit) {
        report_line_error(p, p->command, "unsupported",
                          "'%s' is not for the %s, which has no sound unit to load",
                          directive->name, p->instructions->cpu->name);
    }
    const Section *section = program->block->segment->section;
    if (section && section->spans) {
        add_help(p->log,
                 report_line_error(p, p->command, "unsupported",
                                   "'%s' cannot stand in a section that spans banks",
                                   directive->name),
                 "split it into lists of a bank or less, and send those of data alone first");
    }
    const Token *name =
        !p->failed && native_is_outside_base(p, directive) ? expect_name(p, "a name") : NULL;
    Symbol *label = name ? native_define_label(p, name) : NULL;
    SoundUpload *upload = label ? ARENA_NEW(&program->arena, SoundUpload) : NULL;
    block_open(p, ".upload", ".endupload", upload);
    if (!upload) {
        program->is_incomplete = true;
        return;
    }
    *upload = (SoundUpload){console->sound_unit,     label,
                            .outer_scope = p->scope, .host = p->instructions,
                            .host_state = p->cpu,    .host_settings = format_settings(program)};
    native_state(p)->upload = upload;
    p->scope = scope_of_members(program, label);
    program->format_settings = NULL;
    format_settings(program)->sound_unit = upload->unit;
    parser_set_cpu(p, program_find_cpu(program, text_of(upload->unit->cpu)));
    program->block->instructions = upload->host;
    open_chunk(p, upload, expr_number(program, p->command, FIRST_FREE_ADDRESS), NULL);
    program_add_check(program, p->command, check_upload, upload);
}

/* Without code, the boot ROM starts again and waits for more. */
static const Expr *entry_of(Parser *p, const SoundUpload *upload) {
    Program *program = p->program;
    const Expr *given = format_settings(program)->values[SETTING_ENTRY].expr;
    for (uint32_t i = upload->label->item; !given && i < program->items.count; i++) {
        if (item_is_instruction(&program->items.at[i])) {
            Expr *first = expr_new(program, EXPR_ADDRESS, p->command);
            first->item = i;
            return first;
        }
    }
    return given ? given : expr_number(program, p->command, BOOT_ROM);
}

static void directive_end_upload(Parser *p, const Directive *directive) {
    Program *program = p->program;
    const OpenBlock *open = block_close(p, ".upload", directive->name);
    SoundUpload *upload = open ? open->data : NULL;
    if (!upload) {
        return;
    }
    hardware_define_registers(program, upload->unit, p->scope, open->place);
    close_chunk(p, upload);
    program_add_bytes(program, p->command, (Text){"\0\0", 2});
    const Expr *entry = entry_of(p, upload);
    program_add_item(program, ITEM_VALUE, p->command, 2)->expr = entry;
    upload->label->end = program_add_mark(program, p->command);
    program->format_settings = upload->host_settings;
    parser_set_cpu(p, upload->host->cpu);
    parser_set_cpu_state(p, upload->host_state);
    p->scope = upload->outer_scope;
    native_state(p)->upload = NULL;
}

const Directive native_upload_directives[] = {
    {".upload", directive_upload, 0, 0},
    {".endupload", directive_end_upload, 0, 0},
    {0},
};
