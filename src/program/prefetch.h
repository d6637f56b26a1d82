/* Sending for memory ahead of a pass. A large program does not fit in the cache, and the way from
 * an item to a value has up to three steps: its tree, its symbol, and what that stands for. Each
 * step is taken some turns after the one that it needs. */
#ifndef TRIAS_PROGRAM_PREFETCH_H
#define TRIAS_PROGRAM_PREFETCH_H

#include "program/references.h"

enum {
    PREFETCH_STEP = 6 /* turns */
};

/* Any address will do. A function that does nothing else must be INLINED, or GCC drops its calls as
 * having no effect. */
#if defined(__GNUC__)
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void)(address))
#endif

/* For a pass through the items: the symbol or the tree of a later one. */
static INLINED void prefetch_after_item(const Program *program, uint32_t index) {
    if (index + 4 * PREFETCH_STEP < program->items.count) {
        const Item *item = &program->items.at[index + 4 * PREFETCH_STEP];
        PREFETCH(item->kind == ITEM_ENCODED ? (const void *)item : item->expr);
    }
}

/* The symbol in the operand of `later`, and what the one in that of `sooner` stands for. */
static INLINED void prefetch_operands(const Item *later, const Item *sooner) {
    if (later->kind == ITEM_INSTRUCTION && later->expr) {
        PREFETCH(later->expr->left); /* where a symbol's node has its symbol */
    }
    if (sooner->kind == ITEM_INSTRUCTION && sooner->expr && sooner->expr->kind == EXPR_SYMBOL) {
        PREFETCH(sooner->expr->symbol->target);
    }
}

/* For a pass through the items that looks into their operands. */
static INLINED void prefetch_after_operand(const Program *program, uint32_t index) {
    const Item *items = program->items.at;
    prefetch_after_item(program, index);
    if (index + 2 * PREFETCH_STEP < program->items.count) {
        prefetch_operands(&items[index + 2 * PREFETCH_STEP], &items[index + PREFETCH_STEP]);
    }
}

/* For a pass through Program.flexible. */
static INLINED void prefetch_after_flexible(const Program *program, uint32_t index) {
    const Item *items = program->items.at;
    const uint32_t *flexible = program->flexible.at;
    if (index + 4 * PREFETCH_STEP < program->flexible.count) {
        PREFETCH(&items[flexible[index + 4 * PREFETCH_STEP]]);
        PREFETCH(items[flexible[index + 3 * PREFETCH_STEP]].expr);
        prefetch_operands(&items[flexible[index + 2 * PREFETCH_STEP]],
                          &items[flexible[index + PREFETCH_STEP]]);
    }
}

/* For a pass through the references. */
static INLINED void prefetch_after_reference(const Program *program, const Reference *reference) {
    const Reference *all = program->references.all.at;
    const uintptr_t index = ((uintptr_t)reference - (uintptr_t)all) / sizeof *all;
    if (index + 2 * PREFETCH_STEP < program->references.all.count) {
        PREFETCH(all[index + 2 * PREFETCH_STEP].symbol);
        PREFETCH(all[index + PREFETCH_STEP].symbol->target);
    }
}

#endif
