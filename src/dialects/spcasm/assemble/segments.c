/* Every `org` starts a segment, which lies in the image at its own address. */
#include "dialects/spcasm/assemble/assemble.h"

#include <inttypes.h>

bool spcasm_expect_segment(Parser *p) {
    if (!spcasm_run(p)->in_segment) {
        Message *message = report_line_error(p, p->command, "segment", "there is no segment here");
        add_help(p->log, message, "start one with 'org', or go back to one with 'pullpc'");
        spcasm_run(p)->in_segment = true; /* once is enough */
    }
    return !p->failed;
}

bool spcasm_begin_bytes(Parser *p) {
    spcasm_place_labels(p);
    return spcasm_expect_segment(p);
}

static void directive_org(Parser *p, const Directive *directive) {
    (void)directive;
    Program *program = p->program;
    int64_t address = 0;
    spcasm_run(p)->in_segment = true;
    if (spcasm_parse_fixed(p, "the address", MEMORY_SIZE - 1, &address)) {
        spcasm_place_labels(p);
        const char *name = arena_format(&program->arena, "org_%04X", (unsigned)address);
        Segment *segment = program_add_segment(program, name, p->command);
        segment->start = segment->offset = address;
        program_open_pinned_block(program, segment, address, address, p->command);
    }
}

static void directive_push(Parser *p, const Directive *directive) {
    (void)directive;
    SpcasmRun *run = spcasm_run(p);
    if (spcasm_begin_bytes(p)) {
        *VECTOR_PUSH(p->program->memory, run->pushed_segments) = p->program->block->segment;
        run->in_segment = false;
    }
}

static void directive_pull(Parser *p, const Directive *directive) {
    (void)directive;
    SpcasmRun *run = spcasm_run(p);
    run->in_segment = true;
    if (run->pushed_segments.count == 0) {
        report_line_error(p, p->command, "unmatched", "'pullpc' has no 'pushpc' before it");
        return;
    }
    spcasm_place_labels(p);
    Segment *segment = run->pushed_segments.at[--run->pushed_segments.count];
    program_open_block(p->program, segment, BLOCK_FOLLOWS, NULL, p->command);
}

/* Only the ELF output would hold the entry point. */
static void directive_startpos(Parser *p, const Directive *directive) {
    (void)directive;
    SpcasmRun *run = spcasm_run(p);
    if (run->startpos.position) {
        Message *message =
            report_line_error(p, p->command, "redefined", "there can be only one 'startpos'");
        add_note(p->log, message, run->startpos, "the first is here");
    }
    run->startpos = p->command;
}

/* spcasm promises only that `endasm` ends its own segment. What becomes of a segment above it that
 * was written earlier, or of one below it that is written later, is left open. */
static void warn_of_other_segment(Parser *p, Place place) {
    report_warning(
        p->log, place, "endasm-segments",
        "'endasm' drops exactly the lines after it; spcasm may treat this segment otherwise");
}

static void directive_end(Parser *p, const Directive *directive) {
    (void)directive;
    const Program *program = p->program;
    spcasm_run(p)->has_ended = true;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        if (program->segments.at[i]->start > program->block->segment->start) {
            warn_of_other_segment(p, program->segments.at[i]->place);
        }
    }
}

void spcasm_skip_after_end(Parser *p) {
    const Directive *directive = directive_of(p, p->token);
    if (directive && (directive->parse == directive_org || directive->parse == directive_pull)) {
        warn_of_other_segment(p, token_place(p, p->token));
    }
}

/* Warns of the labels that end a block and are used. False once it meets a byte. */
static bool check_last_labels(Program *program, const Block *block) {
    for (uint32_t i = block->end; i > block->first; i--) {
        const Item *item = &program->items.at[i - 1];
        if (item->size > 0) {
            return false;
        }
        if (item->kind == ITEM_LABEL && (item->symbol->dialect_flags & SPCASM_USED)) {
            Message *message = report_warning(program->log, item_place(item), "stranded-label",
                                              "'%s' is taken as the end of its segment; spcasm may "
                                              "give it the next byte's address",
                                              item->symbol->name->text);
            add_help(program->log, message, "a 'db 0' after it makes both agree");
        }
    }
    return true;
}

void spcasm_close_segments(Parser *p) {
    Program *program = p->program;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        Segment *segment = program->segments.at[i];
        const Block *block = segment->last;
        segment->size = block->address + block->size - segment->start;
        if (segment->start + segment->size > MEMORY_SIZE) {
            report_error(p->log, segment->place, "overflow",
                         "this segment ends at $%" PRIX64 ", past $FFFF",
                         (uint64_t)(segment->start + segment->size - 1));
        }
        /* At the end of the source there is no next byte to disagree about. */
        while (block && block != program->block && check_last_labels(program, block)) {
            block = block->previous;
        }
    }
}

const Directive spcasm_segment_directives[] = {
    {"org", directive_org, 0, 0},     {"pushpc", directive_push, 0, 0},
    {"pullpc", directive_pull, 0, 0}, {"startpos", directive_startpos, 0, 0},
    {"endasm", directive_end, 0, 0},  {0},
};
