#include "program/references.h"

#include "isa/effects.h"
#include "program/prefetch.h"
#include "program/values.h"
#include "support/order.h"

void references_require(Program *program) {
    program->references.are_kept = true;
}

void references_begin_run(Program *program) {
    program->references.all.count = 0;
    program->references.first_loose = 0;
    program->references.has_skipped = false;
}

static Symbol *meant_symbol(Program *program, Symbol *symbol) {
    const bool is_itself = symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT;
    return is_itself ? symbol : symbol_resolve(program, symbol);
}

void references_push(Program *program, Reference reference) {
    const Symbol *meant = meant_symbol(program, reference.symbol);
    reference.item = program->items.count;
    reference.assignment = meant->kind == SYMBOL_VARIABLE ? meant->target->item + 1 : 0;
    *VECTOR_PUSH(program->memory, program->references.all) = reference;
}

static void take_as(Program *program, uint32_t first, ReferenceKind kind) {
    for (uint32_t i = first; i < program->references.all.count; i++) {
        Reference *reference = &program->references.all.at[i];
        if (reference->kind == REFERENCE_MENTION) {
            reference->kind = (uint8_t)kind;
        }
    }
}

void references_take_as_numbers(Program *program, uint32_t first) {
    take_as(program, first, REFERENCE_ADDRESS);
}

void references_take_as_targets(Program *program, uint32_t first) {
    take_as(program, first, REFERENCE_TARGET);
}

void references_give_role(Program *program, uint32_t first, ReferenceRole role) {
    for (uint32_t i = first; i < program->references.all.count; i++) {
        program->references.all.at[i].role = (uint8_t)role;
    }
}

/* The last that starts at or before the name. */
static unsigned operand_at(const Form *form, const Expr *const *operands, Place place) {
    unsigned index = 0;
    while (index + 1 < form->field_count && operands[index + 1]->position <= place.position &&
           operands[index + 1]->position > operands[index]->position) {
        index++;
    }
    return index;
}

static ReferenceKind use_of_operand(Program *program, const Form *form, unsigned index) {
    const unsigned traits = form->row.traits;
    switch (form->fields[index]) {
    case FIELD_RELATIVE_WORD:
        return traits & TRIAS_JUMP ? REFERENCE_JUMP : REFERENCE_ADDRESS;
    case FIELD_RELATIVE:
    case FIELD_UPPER_PAGE:
        return traits & TRIAS_CALL ? REFERENCE_CALL : REFERENCE_JUMP;
    case FIELD_DIRECT:
    case FIELD_ABSOLUTE:
    case FIELD_LONG:
    case FIELD_TRANSFER:
    case FIELD_BIT_ADDRESS:
        break;
    default:
        return REFERENCE_ADDRESS;
    }
    if (traits & (TRIAS_CALL | TRIAS_JUMP | TRIAS_BRANCH) && !(traits & TRIAS_COMPUTED) &&
        index + 1 == form->field_count) {
        return traits & TRIAS_CALL ? REFERENCE_CALL : REFERENCE_JUMP;
    }
    const OpcodeEffect *effects = program_effects(program, program->block->instructions);
    return effect_writes_field(&effects[form->row.opcode], index) ? REFERENCE_WRITE
                                                                  : REFERENCE_READ;
}

void references_bind(Program *program, const Form *form, const Expr *const *operands) {
    References *references = &program->references;
    for (; references->first_loose < references->all.count; references->first_loose++) {
        Reference *reference = &references->all.at[references->first_loose];
        const bool is_operand = form && form->field_count > 0;
        const unsigned operand = is_operand ? operand_at(form, operands, reference->place) : 0;
        reference->item = program->items.count - 1;
        reference->operand = (uint8_t)operand;
        reference->is_bound = true;
        if (reference->kind == REFERENCE_MENTION) {
            reference->kind =
                (uint8_t)(is_operand ? use_of_operand(program, form, operand) : REFERENCE_ADDRESS);
        }
    }
}

static const Reference *first_from_item(const References *references, uint32_t item) {
    uint32_t i = 0;
    BISECT(i, references->all.count, references->all.at[i].item < item);
    return references->all.at + i;
}

ReferenceSpan references_of_items(const Program *program, uint32_t first, uint32_t end) {
    const References *references = &program->references;
    if (references->all.count == 0) {
        return (ReferenceSpan){0};
    }
    ReferenceSpan span = {.first = first_from_item(references, first)};
    const Reference *const last = references->all.at + references->all.count;
    for (span.end = span.first; span.end < last && span.end->item < end;) {
        span.end++;
    }
    return span;
}

Symbol *reference_symbol(Program *program, const Reference *reference) {
    prefetch_after_reference(program, reference);
    return reference->assignment ? program->items.at[reference->assignment - 1].symbol
                                 : meant_symbol(program, reference->symbol);
}

/* A search for the one label that some references lead to. */
typedef struct LabelSearch {
    Program *program;
    Symbol *label;
    unsigned steps_left; /* constants may be many, or in a cycle */
    bool has_failed;
} LabelSearch;

static void search_for_label(LabelSearch *search, const Reference *reference) {
    Symbol *symbol = reference_symbol(search->program, reference);
    /* Of the labels that a list names, only the element's own counts. */
    if (symbol->kind == SYMBOL_CONSTANT && symbol->expr->kind == EXPR_BINARY &&
        symbol->expr->op == OP_INDEX) {
        symbol = value_label(search->program, evaluate(search->program, symbol->expr));
        if (!symbol) {
            return;
        }
    }
    if (symbol->kind == SYMBOL_LABEL) {
        search->has_failed |= search->label && search->label != symbol;
        search->label = symbol;
    }
    if (symbol->kind != SYMBOL_CONSTANT ||
        (symbol->expr->kind == EXPR_NUMBER && symbol->expr->radix)) {
        return;
    }
    const ReferenceSpan parts =
        references_of_items(search->program, symbol->item, symbol->item + 1);
    for (const Reference *part = parts.first; part != parts.end && !search->has_failed; part++) {
        search->has_failed = --search->steps_left == 0;
        if (part->kind == REFERENCE_ADDRESS && !search->has_failed) {
            search_for_label(search, part);
        }
    }
}

enum {
    LONGEST_SEARCH = 64
};

Symbol *reference_label(Program *program, const Reference *reference) {
    LabelSearch search = {.program = program, .steps_left = LONGEST_SEARCH};
    search_for_label(&search, reference);
    return search.has_failed ? NULL : search.label;
}

const Reference *use_of_label_at(Program *program, const Item *item, int64_t address) {
    const uint32_t index = (uint32_t)(item - program->items.at);
    const ReferenceSpan uses = references_of_items(program, index, index + 1);
    for (const Reference *use = uses.first; use != uses.end; use++) {
        const Symbol *label = reference_label(program, use);
        if (label && (program->items.at[label->item].address & IN_BANK) == address) {
            return use;
        }
    }
    return NULL;
}

Symbol *operand_label(Program *program, uint32_t item, unsigned operand) {
    LabelSearch search = {.program = program, .steps_left = LONGEST_SEARCH};
    const ReferenceSpan uses = references_of_items(program, item, item + 1);
    for (const Reference *use = uses.first; use != uses.end; use++) {
        if (use->operand == operand && use->kind >= REFERENCE_READ) {
            search_for_label(&search, use);
        }
    }
    return search.has_failed ? NULL : search.label;
}

Place reference_source_place(const Program *program, const Reference *reference) {
    const Name *name = reference->symbol->name;
    for (uint32_t i = 0; reference->spelling && i < program->sources->files.count; i++) {
        const SourceFile *file = program->sources->files.at[i];
        const uintptr_t offset = (uintptr_t)reference->spelling - (uintptr_t)file->text.data;
        if (offset < file->text.size &&
            strncmp(file->text.data + offset, name->text, name->length) == 0) {
            return (Place){file->base + (uint32_t)offset, 0, (uint16_t)name->length};
        }
    }
    return (Place){reference->place.position, 0, reference->place.span};
}
