/* Pairs of directives that must nest. */
#include "support/limits.h"
#include "syntax/conditions.h"

OpenBlock *block_open(Parser *p, const char *opener, const char *closer, void *data) {
    if (p->blocks.count >= LIMIT_BLOCK_DEPTH) {
        report_fatal(p->log, p->command, "limit", "blocks nest more than %d deep",
                     LIMIT_BLOCK_DEPTH);
    }
    OpenBlock *block = VECTOR_PUSH(p->program->memory, p->blocks);
    *block = (OpenBlock){opener, closer, p->command, data};
    return block;
}

/* The innermost open block of this kind, or NULL. */
static OpenBlock *block_find(Parser *p, const char *opener) {
    spend_work(p->log, p->command, p->blocks.count);
    for (uint32_t i = p->blocks.count; i-- > 0;) {
        if (strcmp(p->blocks.at[i].opener, opener) == 0) {
            return &p->blocks.at[i];
        }
    }
    return NULL;
}

static void drop_unclosed_block(Parser *p) {
    const OpenBlock *block = &p->blocks.at[--p->blocks.count];
    report_error(p->log, block->place, "unclosed", "this '%s' has no '%s'", block->opener,
                 block->closer);
}

void excuse_lost_opener(Parser *p, const char *opener) {
    for (uint32_t i = 0; i < p->log->lost_names.count; i++) {
        if (strncmp(p->log->lost_names.at[i]->text, opener, strlen(opener)) == 0 &&
            p->log->error_count > 0) {
            abandon_line(p);
        }
    }
}

const OpenBlock *block_close(Parser *p, const char *opener, const char *closer) {
    if (p->blocks.count > 0 && strcmp(VECTOR_LAST(p->blocks).opener, opener) == 0) {
        return &p->blocks.at[--p->blocks.count];
    }
    const OpenBlock *block = block_find(p, opener);
    if (!block) {
        excuse_lost_opener(p, opener);
        report_line_error(p, p->command, "unmatched", "this '%s' has no '%s'", closer, opener);
        return NULL;
    }
    while (&VECTOR_LAST(p->blocks) != block) {
        drop_unclosed_block(p);
    }
    p->blocks.count--;
    return block;
}

void parser_end_program(Parser *p) {
    conditions_unwind(p, 0, true);
    while (p->blocks.count > 0) {
        drop_unclosed_block(p);
    }
}
