/* Cutting the program into fragments, and finding the uses between them.
 *
 * The flow graph needs final bytes, and those need the places that are decided from this. So it
 * reads the items: where they leave a doubt, it assumes a use rather than none. */
#include "link/sections/usage.h"

#include "program/prefetch.h"
#include "program/values.h"
#include "support/order.h"

enum {
    IS_JUMPED_TO = 1 << 0,
    IS_MENTIONED = 1 << 1,
    IS_WRITTEN = 1 << 2,
    NAMES_NO_LABEL = 1 << 3, /* a constant */
    HAS_TARGETS = 1 << 4,    /* an instruction */
};

/* Where reading one segment's items has got to. */
typedef struct SegmentCursor {
    uint32_t base;     /* the fragment that stands for the whole segment */
    uint32_t plain;    /* the present one outside any routine */
    uint32_t previous; /* that had the last item */
    int pushed;        /* bytes, since the routine began */
    bool runs_on;      /* the CPU may come to the next byte */
    bool has_label;    /* a mentioned one, with no bytes after it yet */
} SegmentCursor;

typedef struct Collector {
    Usages *usages;
    Program *program;
    SegmentCursor *cursors; /* by segment */
    uint8_t *marks;         /* by item */
    uint32_t *visits;       /* by the item of a constant: the last search that came to it */
    uint32_t *calls;        /* the same for functions */
    uint32_t search;
    uint32_t labels_found;
    VECTOR(uint32_t) stack;             /* of the open routines */
    VECTOR(const Symbol *) definitions; /* that this search has come to */
} Collector;

static uint32_t add_fragment(Usages *usages, Segment *segment, const Symbol *routine) {
    *VECTOR_PUSH(usages->program->memory, usages->fragments) =
        (CodeFragment){.segment = segment, .routine = routine};
    return usages->fragments.count - 1;
}

static void add_use(Usages *usages, uint32_t from, uint32_t to, Use use) {
    *VECTOR_PUSH(usages->program->memory, usages->arcs) = (Arc){from, to, usages->uses.count};
    *VECTOR_PUSH(usages->program->memory, usages->uses) = use;
}

/* A fragment needs its segment, and that needs all its fragments but a section's routines and
 * variables. What is uploaded stays whole, with the fragment that it lies in:
 * it has its own entry. */
static uint32_t add_member(Collector *collector, const Block *block, const Symbol *routine,
                           uint32_t outer) {
    Usages *usages = collector->usages;
    const Section *section = block->segment->section;
    const bool is_uploaded = is_for_sound_unit(collector->program, block);
    const uint32_t holder = is_uploaded ? outer : collector->cursors[block->segment->index].base;
    const uint32_t member = add_fragment(usages, block->segment, routine);
    add_use(usages, member, holder, (Use){.kind = USE_MENTION});
    if (is_uploaded || !section || section->is_kept || !(routine || section->has_locals)) {
        add_use(usages, holder, member, (Use){.kind = USE_MENTION});
    }
    return member;
}

/* The innermost open routine that began in this segment, else the segment's plain fragment. */
static uint32_t present_fragment(const Collector *collector, const Segment *segment) {
    for (uint32_t i = collector->stack.count; i-- > 0;) {
        if (collector->usages->fragments.at[collector->stack.at[i]].segment == segment) {
            return collector->stack.at[i];
        }
    }
    return collector->cursors[segment->index].plain;
}

static void cut_block(Collector *collector, const Block *block) {
    Usages *usages = collector->usages;
    Segment *segment = block->segment;
    const bool is_local = segment->section && segment->section->has_locals;
    uint32_t present = present_fragment(collector, segment);
    for (uint32_t i = block->first; i < block->end; i++) {
        const Item *item = &collector->program->items.at[i];
        const Symbol *label = item->kind == ITEM_LABEL ? item->symbol : NULL;
        prefetch_after_item(collector->program, i);
        if (label && label->flags & SYMBOL_ROUTINE && label->end) {
            present = add_member(collector, block, label, present);
            *VECTOR_PUSH(usages->program->memory, collector->stack) = present;
        } else if (label && !usages->fragments.at[present].routine &&
                   (is_local || !(label->flags & SYMBOL_MINOR))) {
            present = add_member(collector, block, NULL, present);
            collector->cursors[segment->index].plain = present;
        }
        usages->fragment_of[i] = present;
        if (collector->stack.count > 0 &&
            usages->fragments.at[VECTOR_LAST(collector->stack)].routine->end <= i) {
            collector->stack.count--;
            present = present_fragment(collector, segment);
        }
    }
}

static void cut_into_fragments(Collector *collector) {
    const Program *program = collector->program;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        Segment *segment = program->segments.at[i];
        const uint32_t base = add_fragment(collector->usages, segment, NULL);
        collector->cursors[i] = (SegmentCursor){.base = base, .plain = base, .previous = base};
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        spend_work(program->log, program->blocks.at[i]->place, collector->stack.count);
        cut_block(collector, program->blocks.at[i]);
    }
}

/* Whether the first bytes at a label are an instruction. */
static bool labels_code(const Program *program, uint32_t label) {
    for (const Block *block = program_block_of(program, label); block; block = block->next) {
        for (uint32_t i = label > block->first ? label : block->first; i < block->end; i++) {
            if (program->items.at[i].size > 0) {
                return item_is_instruction(&program->items.at[i]);
            }
            spend_work(program->log, NOWHERE, 1);
        }
    }
    return false;
}

static void use_label(Collector *collector, uint32_t item, const Symbol *label, UseKind kind) {
    Usages *usages = collector->usages;
    collector->marks[label->item] |= kind >= USE_JUMP ? IS_JUMPED_TO : IS_MENTIONED;
    kind =
        kind == USE_ADDRESS && !labels_code(collector->program, label->item) ? USE_MENTION : kind;
    const uint32_t from = usages->fragment_of[item];
    const uint32_t to = usages->fragment_of[label->item];
    collector->labels_found++;
    if (from != to || (kind != USE_MENTION && kind != USE_ACCESS && kind != USE_JUMP)) {
        add_use(usages, from, to, (Use){kind, item, label});
    }
}

/* A mention stays one, whatever the constants that it leads through say. */
static UseKind kind_of_role(const Reference *reference, UseKind usual) {
    if (usual == USE_MENTION || reference->role == ROLE_NONE) {
        return usual;
    }
    return reference->role == ROLE_ENTRY                         ? USE_ENTRY
           : reference->role == ROLE_BANK && reference->is_bound ? USE_BANK
                                                                 : USE_MENTION;
}

static void follow_name(Collector *collector, uint32_t item, const Reference *name, UseKind kind) {
    if (name->kind == REFERENCE_DEFINITION || name->kind == REFERENCE_SCOPE) {
        return;
    }
    const Symbol *symbol = reference_symbol(collector->program, name);
    const bool is_new_constant = symbol->kind == SYMBOL_CONSTANT &&
                                 !(collector->marks[symbol->item] & NAMES_NO_LABEL) &&
                                 collector->visits[symbol->item] != collector->search;
    const bool is_new_function =
        symbol->kind == SYMBOL_FUNCTION && collector->calls[symbol->item] != collector->search;
    if (symbol->kind == SYMBOL_LABEL) {
        use_label(collector, item, symbol, kind_of_role(name, kind));
    } else if (is_new_constant || is_new_function) {
        (is_new_constant ? collector->visits : collector->calls)[symbol->item] = collector->search;
        *VECTOR_PUSH(collector->program->memory, collector->definitions) = symbol;
    }
}

/* Uses each label that a name leads to, also through constants and functions. A function has no
 * item, so its names are among the loose ones before the next. */
static void use_name(Collector *collector, uint32_t item, const Reference *name, UseKind kind) {
    Program *program = collector->program;
    collector->search++;
    collector->definitions.count = 0;
    follow_name(collector, item, name, kind);
    const uint32_t found_before = collector->labels_found;
    for (uint32_t i = 0; i < collector->definitions.count; i++) {
        const Symbol *symbol = collector->definitions.at[i];
        const ReferenceSpan parts = references_of_items(program, symbol->item, symbol->item + 1);
        for (const Reference *part = parts.first; part != parts.end; part++) {
            spend_work(program->log, name->place, 4);
            if (part->is_bound == (symbol->kind == SYMBOL_CONSTANT)) {
                follow_name(collector, item, part, kind_of_role(name, kind));
            }
        }
    }
    const bool found_none = collector->labels_found == found_before;
    for (uint32_t i = 0; found_none && i < collector->definitions.count; i++) {
        const Symbol *symbol = collector->definitions.at[i];
        collector->marks[symbol->item] |= symbol->kind == SYMBOL_CONSTANT ? NAMES_NO_LABEL : 0;
    }
}

const InterruptVector *vector_at(const Program *program, const Item *datum) {
    const InterruptVector *vector = program->hardware.console->vectors;
    while (vector && vector->name && datum->address % MEMORY_SIZE != vector->address) {
        vector++;
    }
    return vector && vector->name ? vector : NULL;
}

static UseKind kind_of_datum(const Collector *collector, uint32_t index) {
    const Section *section = fragment_at(collector->usages, index)->segment->section;
    return (!section || section->origin != UNSET) &&
                   vector_at(collector->program, &collector->program->items.at[index])
               ? USE_VECTOR
               : USE_ADDRESS;
}

static UseKind kind_of_transfer(const Form *form) {
    return form->row.traits & TRIAS_CALL ? USE_CALL : USE_JUMP;
}

static bool transfers_directly(const Form *form) {
    return form->row.traits & (TRIAS_CALL | TRIAS_JUMP | TRIAS_BRANCH) && form->field_count > 0 &&
           !(form->row.traits & TRIAS_COMPUTED);
}

static void use_stated_target(Collector *collector, const Reference *name) {
    const Program *program = collector->program;
    for (uint32_t i = name->item; i < program->items.count; i++) {
        const Item *item = &program->items.at[i];
        spend_work(program->log, name->place, 1);
        if (item_is_instruction(item) &&
            item_form(program, item)->row.traits & (TRIAS_COMPUTED | TRIAS_RETURN)) {
            collector->marks[i] |= HAS_TARGETS;
            use_name(collector, i, name, kind_of_transfer(item_form(program, item)));
            return;
        }
    }
}

/* As most operands are: a label, perhaps plus a number. Else NULL. */
static const Symbol *plain_label_of(Program *program, const Item *item, unsigned field) {
    if (item->kind != ITEM_INSTRUCTION) {
        return NULL;
    }
    const Expr *operand = item_operand(item, item_form(program, item), field);
    if (operand->kind == EXPR_BINARY && operand->op == OP_ADD &&
        operand->right->kind == EXPR_NUMBER && operand->right->radix) {
        operand = operand->left;
    }
    const Symbol *symbol =
        operand->kind == EXPR_SYMBOL ? symbol_resolve(program, operand->symbol) : NULL;
    return symbol && symbol->kind == SYMBOL_LABEL ? symbol : NULL;
}

static void use_names(Collector *collector) {
    const Program *program = collector->program;
    for (uint32_t i = 0; i < program->references.all.count; i++) {
        const Reference *name = &program->references.all.at[i];
        const uint32_t index = (uint32_t)smaller(name->item, program->items.count - 1);
        const uint8_t kind = program->items.at[index].kind;
        prefetch_after_reference(program, name);
        prefetch_after_item(program, index);
        if (name->kind == REFERENCE_TARGET) {
            use_stated_target(collector, name);
        } else if (name->kind >= REFERENCE_READ) {
            if (!plain_label_of(collector->program, &program->items.at[index], name->operand)) {
                use_name(collector, index, name, USE_MENTION); /* use_operands says more */
            }
        } else if (kind != ITEM_CONSTANT || !name->is_bound) {
            use_name(collector, index, name,
                     kind == ITEM_VALUE && name->is_bound ? kind_of_datum(collector, index)
                                                          : USE_ADDRESS);
        }
    }
}

/* The value tells which label it lies by, where names cannot: `table + LENGTH` names two. */
const Symbol *label_of_operand(Program *program, uint32_t index, unsigned field) {
    const Item *item = &program->items.at[index];
    const Symbol *plain = plain_label_of(program, item, field);
    if (plain) {
        return plain;
    }
    const Value value =
        evaluate_number(program, item_operand(item, item_form(program, item), field));
    return value.item ? value_label(program, value) : operand_label(program, index, field);
}

static void note_unknown_target(Collector *collector, uint32_t item, UseKind kind) {
    CodeFragment *fragment = &collector->usages->fragments.at[collector->usages->fragment_of[item]];
    if (!fragment->unknown_target || (kind == USE_CALL && !fragment->calls_unknown)) {
        fragment->unknown_target = item + 1;
        fragment->calls_unknown = kind == USE_CALL;
    }
}

/* As in `jmp *+5`. */
static bool goes_from_here(Program *program, const Item *item, const Form *form) {
    if (plain_label_of(program, item, form->field_count - 1U)) {
        return false;
    }
    const Value target = evaluate_number(program, item_operand(item, form, form->field_count - 1U));
    return target.item && !value_label(program, target);
}

static void use_operands(Collector *collector, const OpcodeEffect *effects, uint32_t index) {
    Program *program = collector->program;
    const Item *item = &program->items.at[index];
    const Form *form = item_form(program, item);
    const unsigned traits = form->row.traits;
    bool is_known = !(traits & (TRIAS_CALL | TRIAS_JUMP)) ||
                    (item->kind == ITEM_INSTRUCTION && transfers_directly(form) &&
                     goes_from_here(program, item, form));
    for (unsigned i = 0; item->kind == ITEM_INSTRUCTION && i < form->field_count; i++) {
        const Symbol *label =
            is_address_field(form->fields[i]) ? label_of_operand(program, index, i) : NULL;
        if (label && transfers_directly(form) && i + 1 == form->field_count) {
            use_label(collector, index, label, kind_of_transfer(form));
            is_known |= !fragment_at(collector->usages, label->item)->segment->is_ram;
        } else if (label) {
            use_label(collector, index, label, USE_ACCESS);
            collector->marks[label->item] |=
                effect_writes_field(&effects[form->row.opcode], i) ? IS_WRITTEN : 0;
        }
    }
    if (!is_known && !(collector->marks[index] & HAS_TARGETS)) {
        note_unknown_target(collector, index, kind_of_transfer(form));
    }
}

static bool is_built_in(const CodeFragment *fragment) {
    return fragment->segment->section && fragment->segment->section->is_built_in;
}

/* A return goes to an unknown place if the routine has pushed one. `pushed_at` has, by the item of
 * a label, the most that a jump to it has pushed. */
static void follow_instruction(Collector *collector, uint32_t index, SegmentCursor *cursor,
                               uint8_t *pushed_at) {
    Program *program = collector->program;
    CodeFragment *fragment =
        &collector->usages->fragments.at[collector->usages->fragment_of[index]];
    const Item *item = &program->items.at[index];
    const Form *form = item_form(program, item);
    const unsigned traits = form->row.traits;
    fragment->has_return |= (traits & TRIAS_RETURN) != 0;
    fragment->sets_stack |= traits & TRIAS_PUSH && traits & TRIAS_PULL;
    cursor->pushed += (traits & TRIAS_PUSH ? 1 : 0) - (traits & TRIAS_PULL ? 1 : 0);
    cursor->runs_on = !(traits & (TRIAS_JUMP | TRIAS_RETURN));
    if (cursor->pushed <= 0 || is_built_in(fragment) || traits & TRIAS_CALL) {
        return;
    }
    const Symbol *target = item->kind == ITEM_INSTRUCTION && transfers_directly(form)
                               ? label_of_operand(program, index, form->field_count - 1U)
                               : NULL;
    if (target && target->item > index) {
        pushed_at[target->item] =
            (uint8_t)larger(pushed_at[target->item], smaller(cursor->pushed, UINT8_MAX));
    } else if (traits & TRIAS_RETURN && !(collector->marks[index] & HAS_TARGETS)) {
        note_unknown_target(collector, index, USE_JUMP);
    }
}

static void follow_label(Collector *collector, uint32_t index, SegmentCursor *cursor, int pushed) {
    const unsigned marks = collector->marks[index];
    cursor->pushed = cursor->runs_on ? (int)larger(cursor->pushed, pushed) : pushed;
    cursor->runs_on |= (marks & IS_JUMPED_TO) != 0;
    cursor->has_label |= (marks & IS_MENTIONED) != 0;
    if (marks & IS_WRITTEN && labels_code(collector->program, index)) {
        note_unknown_target(collector, index, USE_CALL); /* code that changes itself */
    }
}

/* Data does not stop the CPU: it may be arguments, or an instruction written as bytes. */
static void follow_code(Collector *collector) {
    Usages *usages = collector->usages;
    const Program *program = collector->program;
    uint8_t *pushed_at = ARENA_ARRAY(usages->arena, uint8_t, program->items.count);
    for (uint32_t i = 0; i < program->items.count; i++) {
        const Item *item = &program->items.at[i];
        const CodeFragment *fragment = fragment_at(usages, i);
        SegmentCursor *cursor = &collector->cursors[fragment->segment->index];
        if (fragment->segment->is_ram || item->kind == ITEM_CONSTANT) {
            continue;
        }
        if (usages->fragment_of[i] != cursor->previous && (cursor->runs_on || cursor->has_label)) {
            add_use(usages, cursor->previous, usages->fragment_of[i], (Use){USE_FALL, i, NULL});
        }
        cursor->previous = usages->fragment_of[i];
        cursor->has_label &= item->size == 0;
        if (item->kind == ITEM_LABEL) {
            follow_label(collector, i, cursor, pushed_at[i]);
        } else if (item_is_instruction(item)) {
            follow_instruction(collector, i, cursor, pushed_at);
        }
    }
}

void usages_collect(Usages *usages) {
    Program *program = usages->program;
    const size_t item_count = (size_t)program->items.count + 1;
    Arena arena = {.memory = program->memory};
    Collector collector = {.usages = usages,
                           .program = program,
                           .cursors = ARENA_ARRAY(&arena, SegmentCursor, program->segments.count),
                           .marks = ARENA_ARRAY(&arena, uint8_t, item_count),
                           .visits = ARENA_ARRAY(&arena, uint32_t, item_count),
                           .calls = ARENA_ARRAY(&arena, uint32_t, item_count)};
    usages->fragment_of = ARENA_ARRAY(usages->arena, uint32_t, item_count);
    cut_into_fragments(&collector);
    use_names(&collector);
    for (uint32_t b = 0; b < program->blocks.count; b++) {
        const Block *block = program->blocks.at[b];
        const OpcodeEffect *effects = program_effects(program, block->instructions);
        for (uint32_t i = block->first; i < block->end; i++) {
            prefetch_after_operand(program, i);
            if (item_is_instruction(&program->items.at[i])) {
                use_operands(&collector, effects, i);
            }
        }
    }
    for (uint32_t i = 0; i < program->sections->locals.count; i++) {
        const LocalVariable *local = &program->sections->locals.at[i];
        use_label(&collector, local->routine->item, local->label, USE_MENTION);
    }
    follow_code(&collector);
    memory_release(program->memory, collector.stack.at);
    memory_release(program->memory, (void *)collector.definitions.at);
    arena_release(&arena);
}
