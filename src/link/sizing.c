/* Choosing among the sizes of an instruction. */
#include "link/layout.h"
#include "link/ranges.h"
#include "program/prefetch.h"

enum {
    /* No more instructions than this fit into the reach of a branch. */
    MOST_NEIGHBOURS = 66,
};

/* A long branch that is still short: the addresses it spans, and how much more would fit there. */
typedef struct Span {
    int64_t from;
    int64_t to;
    int64_t slack;
} Span;

typedef struct Growth {
    uint32_t flexible; /* index in Program.flexible */
    uint32_t bytes;
} Growth;

typedef struct Round {
    Program *program;
    Span *spans; /* parallel to Program.flexible, once there is a long branch */
    VECTOR(Growth) growths;
    bool changed;
} Round;

static int64_t branch_slack(const Item *item, const Form *branch, int64_t target) {
    if (target < 0 || target > LAST_ADDRESS) {
        return -1;
    }
    if (branch->bank != BANK_NONE && target >> BANK_BITS != item->address >> BANK_BITS) {
        return -1;
    }
    const int64_t offset = target - ((int64_t)item->address + branch->size);
    return offset >= 0 ? INT8_MAX - offset : offset - INT8_MIN;
}

const Form *shortest_reaching(const Program *program, const Item *item, const Form *form,
                              int64_t operand) {
    if (form->is_long_branch) {
        return branch_slack(item, form, operand) >= 0 ? form : form->longer;
    }
    while (form->longer && (!operand_fits(program, item, form, form->sized_field, operand) ||
                            index_outruns_mirror(program, item, form, operand))) {
        form = form->longer;
    }
    return form;
}

static void set_form(Item *item, const Form *form) {
    item->form = form->id;
    item->size = form->size;
}

static Item *flexible_item(const Program *program, uint32_t index) {
    return &program->items.at[program->flexible.at[index]];
}

void shorten_long_branches(Program *program) {
    for (uint32_t i = 0; program->run > 1 && i < program->flexible.count; i++) {
        Item *item = flexible_item(program, i);
        const Form *form = item_form(program, item);
        if (form->is_far) {
            set_form(item, form->shortest);
        }
    }
}

static void grow(Round *round, uint32_t index, const Form *longer) {
    Item *item = flexible_item(round->program, index);
    *VECTOR_PUSH(round->program->memory, round->growths) =
        (Growth){index, longer->size - item->size};
    set_form(item, longer);
    round->changed = true;
}

static void record_span(Round *round, uint32_t index, const Form *branch, int64_t target) {
    const Item *item = flexible_item(round->program, index);
    if (!round->spans) {
        const size_t size = round->program->flexible.count * sizeof(Span);
        round->spans = memset(memory_resize(round->program->memory, NULL, size), 0, size);
    }
    const int64_t slack = branch_slack(item, branch, target);
    round->spans[index] = target > item->address ? (Span){item->address + 1, target, slack}
                                                 : (Span){target, item->address, slack};
}

static void resize(Round *round, uint32_t index) {
    Item *item = flexible_item(round->program, index);
    const Form *form = item_form(round->program, item);
    const Form *shortest = form->shortest;
    const Value operand =
        estimate_number(round->program, item_operand(item, shortest, shortest->sized_field));
    if (!value_known(operand)) {
        return;
    }
    const Form *best = shortest_reaching(round->program, item, shortest, operand.number);
    if (best != form && best->size >= form->size) {
        grow(round, index, best);
    } else if (best != form) {
        if (!(item->flags & ITEM_SHRUNK)) {
            item->flags |= ITEM_SHRUNK;
            set_form(item, best);
            round->changed = true;
        }
    } else if (form->is_long_branch && !form->is_far && operand.certainty != VALUE_FINAL) {
        record_span(round, index, form, operand.number);
    }
}

/* Passes a growth on to the branches across it. Without this, branches that each push the next out
 * of reach would need a round each. */
static void push_neighbours(Round *round, Growth growth) {
    const int64_t address = flexible_item(round->program, growth.flexible)->address;
    const uint32_t count = round->program->flexible.count;
    uint32_t index = growth.flexible > MOST_NEIGHBOURS ? growth.flexible - MOST_NEIGHBOURS : 0;
    for (; index < count && index <= growth.flexible + MOST_NEIGHBOURS; index++) {
        Span *span = &round->spans[index];
        if (address >= span->from && address < span->to && (span->slack -= growth.bytes) < 0) {
            *span = (Span){0, 0, 0};
            grow(round, index,
                 round->program->forms.at[flexible_item(round->program, index)->form]->longer);
        }
    }
}

bool resize_flexible_items(Program *program) {
    Round round = {.program = program};
    spend_work(program->log, NOWHERE, program->flexible.count);
    for (uint32_t i = 0; i < program->flexible.count; i++) {
        prefetch_after_flexible(program, i);
        resize(&round, i);
    }
    while (round.spans && round.growths.count > 0) {
        push_neighbours(&round, round.growths.at[--round.growths.count]);
    }
    memory_release(program->memory, round.spans);
    memory_release(program->memory, round.growths.at);
    return round.changed;
}
