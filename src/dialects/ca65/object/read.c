/* Reading one of our objects into a module, as if its source had just been assembled. The checksum
 * catches accidents, but nothing rests on it: every number is checked before it is used. */
#include "dialects/ca65/object/format.h"
#include "support/limits.h"
#include "support/order.h"

typedef struct StoredForm {
    const InstructionSet *set;
    const Form *form;
} StoredForm;

typedef struct StoredScope {
    Scope *scope;
    uint32_t depth;
} StoredScope;

typedef struct StoredSymbol {
    Symbol *symbol;
    uint32_t depth; /* of its scope */
    uint32_t extent;
    bool is_literal;
} StoredSymbol;

typedef struct ObjectReader {
    Parser *p;
    Decoder in; /* the present part */
    LastPlace last;
    VECTOR(const SourceFile *) files;
    VECTOR(StoredForm) forms;
    VECTOR(StoredScope) scopes;
    VECTOR(StoredSymbol) symbols;
    VECTOR(Fragment *) fragments;
    uint32_t item; /* of the last line or reference */
    uint16_t state;
} ObjectReader;

static Name *take_name(ObjectReader *reader) {
    const Text text = ca65_take_text(&reader->in);
    return name_intern(reader->p->program->names, text);
}

static const char *take_string(ObjectReader *reader) {
    const Text text = ca65_take_text(&reader->in);
    return arena_copy(reader->p->program->lasting, text.data, text.size);
}

static Place take_place(ObjectReader *reader) {
    Decoder *in = &reader->in;
    LastPlace *last = &reader->last;
    const uint64_t head = take_number(in);
    if (head == 0) {
        return NOWHERE;
    }
    if (head & PLACE_HAS_FILE) {
        last->file = reader->files.at[take_below(in, reader->files.count)];
    }
    if (head & PLACE_HAS_ORIGIN) {
        const uint32_t first = module_of(reader->p)->start.origin;
        const uint32_t number = take_below(in, reader->p->log->origins.count - first + 1);
        last->origin = number ? first + number - 1 : 0;
    }
    last->offset += (uint32_t)take_signed(in);
    require_intact(in, last->file && last->offset < last->file->text.size);
    const uint16_t span = (uint16_t)(head >> PLACE_SPAN_SHIFT);
    return (Place){last->file->base + last->offset, last->origin,
                   (uint16_t)smaller(span, (int64_t)(last->file->text.size - last->offset))};
}

/* Modules that include the same file share it, as they would in one step. */
static void take_file(ObjectReader *reader) {
    Sources *sources = reader->p->program->sources;
    const char *path = take_string(reader);
    const bool is_built_in = take_below(&reader->in, 2);
    const Text bytes = ca65_take_text(&reader->in);
    SourceFile *file = NULL;
    spend_work(reader->p->log, NOWHERE, sources->files.count / 4 + bytes.size / 64);
    for (uint32_t i = 0; !file && i < sources->files.count; i++) {
        SourceFile *known = sources->files.at[i];
        if (known->base && text_equal(known->bytes, bytes) && strcmp(known->path, path) == 0) {
            file = known;
        }
    }
    if (!file) {
        file = sources_add_text(sources, path, bytes);
        file->is_virtual = is_built_in;
        file->is_copy = true;
    }
    *VECTOR_PUSH(reader->p->program->memory, reader->files) = file;
}

static void take_origin(ObjectReader *reader) {
    const OriginKind kind = stored_origins[take_below(&reader->in, COUNT_OF(stored_origins))];
    const Place call = take_place(reader);
    const Name *name = take_name(reader);
    log_add_origin(reader->p->log, kind, call, name->length ? name->text : NULL);
}

static const InstructionSet *take_cpu(ObjectReader *reader) {
    const TriasCpu *cpu = program_find_cpu(reader->p->program, ca65_take_text(&reader->in));
    require_intact(&reader->in, cpu != NULL);
    return program_instruction_set(reader->p->program, cpu);
}

static void take_form(ObjectReader *reader) {
    const InstructionSet *set = take_cpu(reader);
    const Text mnemonic = ca65_take_text(&reader->in);
    const Text operands = ca65_take_text(&reader->in);
    const uint64_t opcode = take_number(&reader->in);
    const uint64_t size = take_number(&reader->in);
    spend_work(reader->p->log, NOWHERE, set->form_count / 16);
    for (const Form *form = set->forms; form < set->forms + set->form_count; form++) {
        if (form->row.opcode == opcode && form->size == size && !form->is_long_branch &&
            text_equal(mnemonic, text_of(form->row.mnemonic)) &&
            text_equal(operands, text_of(form->row.operands))) {
            *VECTOR_PUSH(reader->p->program->memory, reader->forms) = (StoredForm){set, form};
            return;
        }
    }
    ca65_report_damage(&reader->in);
}

static StoredSymbol *take_symbol(ObjectReader *reader) {
    return &reader->symbols.at[take_below(&reader->in, reader->symbols.count)];
}

static StoredScope take_scope(ObjectReader *reader) {
    return reader->scopes.at[take_below(&reader->in, reader->scopes.count)];
}

static void declare_scope(ObjectReader *reader, NameCode code) {
    Program *program = reader->p->program;
    StoredScope inner;
    if (code == NAME_NAMELESS_SCOPE) {
        const StoredScope outer = take_scope(reader);
        inner = (StoredScope){scope_nameless(program, outer.scope), outer.depth + 1};
    } else {
        const StoredSymbol *owner = take_symbol(reader);
        inner = (StoredScope){scope_of_members(program, owner->symbol), owner->depth + 1};
    }
    require_intact(&reader->in, inner.depth <= 2 * LIMIT_BLOCK_DEPTH);
    *VECTOR_PUSH(program->memory, reader->scopes) = inner;
}

static StoredSymbol declare_symbol(ObjectReader *reader, NameCode code) {
    Parser *p = reader->p;
    Decoder *in = &reader->in;
    const StoredScope scope = take_scope(reader);
    StoredSymbol stored = {.symbol = scope_symbol(p->program, scope.scope, take_name(reader)),
                           .depth = scope.depth};
    require_intact(in, stored.symbol->kind == SYMBOL_UNDEFINED && stored.symbol->name->length > 0 &&
                           !ca65_info_if_any(p, stored.symbol));
    SymbolInfo *info = ca65_info(p, stored.symbol);
    if (code == NAME_IMPORT) {
        info->is_referenced = take_below(in, 2);
        ca65_import(p, stored.symbol, ADDRESS_ABSOLUTE, take_place(reader));
        info->first_use = take_place(reader);
        return stored;
    }
    const uint64_t flags = take_number(in);
    for (unsigned i = 0; i < COUNT_OF(stored_flags); i++) {
        stored.symbol->flags |= (uint16_t)(flags >> i & 1 ? stored_flags[i] : 0);
    }
    info->is_label = flags & STORED_AS_LABEL;
    stored.is_literal = flags & STORED_AS_LITERAL;
    stored.extent = take_below(in, UINT32_MAX);
    return stored;
}

static void take_declaration(ObjectReader *reader) {
    Parser *p = reader->p;
    const NameCode code = take_below(&reader->in, NAME_CODE_COUNT);
    StoredSymbol stored = {0};
    if (code == NAME_NAMELESS_SCOPE || code == NAME_SCOPE_OF_SYMBOL) {
        declare_scope(reader, code);
        return;
    }
    if (code == NAME_UNNAMED_LABEL) {
        stored.symbol = symbol_new(p->program, module_of(p)->scope, modules_of(p)->unnamed);
        stored.symbol->flags = SYMBOL_HIDDEN | SYMBOL_MINOR;
    } else {
        stored = declare_symbol(reader, code);
    }
    *VECTOR_PUSH(p->program->memory, reader->symbols) = stored;
}

static void take_fragment(ObjectReader *reader) {
    Name *name = take_name(reader);
    const AddressSize size = take_below(&reader->in, ADDRESS_LONG + 1);
    Fragment *fragment = ca65_fragment_named(reader->p, name, size);
    fragment->alignment = take_below(&reader->in, MAX_ALIGNMENT + 1);
    fragment->aligned_at = take_place(reader);
    require_intact(&reader->in, fragment->alignment > 0);
    *VECTOR_PUSH(reader->p->program->memory, reader->fragments) = fragment;
}

static const Expr *take_expression(ObjectReader *reader, uint32_t depth);

static const Expr *take_builtin(ObjectReader *reader, uint32_t index, Place place, uint32_t depth) {
    Program *program = reader->p->program;
    require_intact(&reader->in, index < COUNT_OF(stored_builtins));
    const Expr *data = take_expression(reader, depth);
    if (stored_builtins[index].takes_two) {
        data = expr_list(program, data, expr_list(program, take_expression(reader, depth), NULL));
    }
    return expr_builtin(program, place, stored_builtins[index].builtin, data);
}

static const Expr *take_expression(ObjectReader *reader, uint32_t depth) {
    Parser *p = reader->p;
    Decoder *in = &reader->in;
    const uint32_t code = take_below(in, EXPRESSION_CODE_COUNT);
    const Place place = take_place(reader);
    require_intact(in, ++depth <= 2 * LIMIT_EXPRESSION_TERMS);
    if (code == TERM_NUMBER) {
        return expr_number(p->program, place, take_signed(in));
    }
    if (code == TERM_SYMBOL) {
        return expr_symbol(p->program, place, take_symbol(reader)->symbol);
    }
    if (code == TERM_ADDRESS) {
        const uint32_t first = module_of(p)->start.item;
        Expr *address = expr_new(p->program, EXPR_ADDRESS, place);
        address->item = first + take_below(in, p->program->items.count - first);
        return address;
    }
    if (code == TERM_BANK) {
        return ca65_bank_query(p, take_expression(reader, depth), place);
    }
    if (code < FIRST_OPERATOR_CODE) {
        return take_builtin(reader, code - FIRST_BUILTIN_CODE, place, depth);
    }
    Expr *operation =
        expr_new(p->program, code < FIRST_BINARY_CODE ? EXPR_UNARY : EXPR_BINARY, place);
    operation->op = (uint8_t)stored_operators[code - FIRST_OPERATOR_CODE];
    operation->left = take_expression(reader, depth);
    operation->right = code < FIRST_BINARY_CODE ? NULL : take_expression(reader, depth);
    return operation;
}

static void take_block(ObjectReader *reader, Place place) {
    Parser *p = reader->p;
    Fragment *fragment = reader->fragments.at[take_below(&reader->in, reader->fragments.count)];
    const int64_t counter = (int64_t)take_below(&reader->in, INT32_MAX) - 1;
    p->command = place;
    ca65_open_block(p, fragment, counter < 0 ? UNSET : counter);
    p->program->block->instructions = take_cpu(reader);
    reader->state = program_cpu_state(
        p->program, cpu_initial_state(p->program->block->instructions->cpu), place);
}

static void take_widths(ObjectReader *reader) {
    Program *program = reader->p->program;
    CpuState state = program->cpu_states.at[reader->state];
    state.accumulator = (uint8_t)take_below(&reader->in, WIDTH_16 + 1);
    state.index = (uint8_t)take_below(&reader->in, WIDTH_16 + 1);
    reader->state = program_cpu_state(program, state, NOWHERE);
}

static void take_operands(ObjectReader *reader, const Form *form, Item *item) {
    Parser *p = reader->p;
    const uint64_t flags = take_number(&reader->in);
    const Expr *operands[MAX_OPERANDS] = {0};
    for (unsigned i = 0; i < form->field_count; i++) {
        operands[i] = take_expression(reader, 0);
    }
    item->flags = flags & OPERAND_IS_IN_LOW_PAGE ? ITEM_LOW_PAGE : 0;
    item->expr = form->field_count == 1 ? operands[0] : NULL;
    for (unsigned i = form->field_count; form->field_count > 1 && i-- > 0;) {
        item->expr = expr_list(p->program, operands[i], item->expr);
    }
    if ((flags & OPERAND_COULD_BE_SHORT) && form->field_count > 0) {
        *VECTOR_PUSH(p->program->memory, modules_of(p)->wide_operands) =
            (WideOperand){operands[form->sized_field], p->program->items.count - 1};
    }
}

static void take_instruction(ObjectReader *reader, ItemCode code, Place place) {
    Program *program = reader->p->program;
    const StoredForm stored = reader->forms.at[take_below(&reader->in, reader->forms.count)];
    require_intact(&reader->in, stored.set == program->block->instructions);
    Item *item = program_add_item(program, code == CODE_ENCODED ? ITEM_ENCODED : ITEM_INSTRUCTION,
                                  place, stored.form->size);
    item->form = stored.form->id;
    item->state = reader->state;
    if (code == CODE_ENCODED) {
        memcpy(item->code, ca65_take_bytes(&reader->in, item->size).data, item->size);
        require_intact(&reader->in, item->code[0] == stored.form->row.opcode);
    } else {
        take_operands(reader, stored.form, item);
    }
}

static void take_definition(ObjectReader *reader, ItemCode code, Place place) {
    Parser *p = reader->p;
    const StoredSymbol *stored = take_symbol(reader);
    require_intact(&reader->in, stored->symbol->kind == SYMBOL_UNDEFINED);
    if (code == CODE_LABEL) {
        symbol_define_label(p->program, stored->symbol, place);
        return;
    }
    const Expr *value = take_expression(reader, 0);
    symbol_define_constant(p->program, stored->symbol, value, place);
    if (stored->is_literal && value->kind == EXPR_NUMBER) {
        ca65_info(p, stored->symbol)->folded = ca65_folded_number(value->number);
    }
}

static void take_data(ObjectReader *reader, ItemCode code, Place place) {
    Program *program = reader->p->program;
    const uint32_t size = take_below(&reader->in, LIMIT_FILE_SIZE + 1);
    if (code == CODE_BYTES) {
        program_add_bytes(program, place, ca65_take_bytes(&reader->in, size));
    } else if (code == CODE_VALUE) {
        require_intact(&reader->in, size >= 1 && size <= 4);
        const Expr *value = take_expression(reader, 0);
        program_add_item(program, ITEM_VALUE, place, size)->expr = value;
    } else {
        const Expr *byte =
            code == CODE_FILL ? expr_number(program, place, take_below(&reader->in, 256)) : NULL;
        program_add_gap(program, place, expr_number(program, place, size), byte);
    }
}

static void take_item(ObjectReader *reader) {
    const ItemCode code = take_below(&reader->in, ITEM_CODE_COUNT);
    if (code == CODE_WIDTHS) {
        take_widths(reader);
        return;
    }
    const Place place = take_place(reader);
    if (code == CODE_BLOCK) {
        take_block(reader, place);
    } else if (code == CODE_MARK) {
        program_add_mark(reader->p->program, place);
    } else if (code == CODE_LABEL || code == CODE_CONSTANT) {
        take_definition(reader, code, place);
    } else if (code == CODE_ENCODED || code == CODE_INSTRUCTION) {
        take_instruction(reader, code, place);
    } else {
        take_data(reader, code, place);
    }
}

static void take_assertion(ObjectReader *reader) {
    Program *program = reader->p->program;
    const Place place = take_place(reader);
    Assertion assertion = {.kind = take_below(&reader->in, 2) ? MESSAGE_ERROR : MESSAGE_WARNING,
                           .origin = place.origin};
    assertion.condition = take_expression(reader, 0);
    if (take_below(&reader->in, 2)) {
        const String *text = string_new(program, ca65_take_text(&reader->in));
        assertion.text = expr_list(program, expr_string(program, place, text), NULL);
    }
    *VECTOR_PUSH(program->memory, module_of(reader->p)->assertions) = assertion;
}

static void take_suspect(ObjectReader *reader) {
    Program *program = reader->p->program;
    const Place place = take_place(reader);
    SuspectOperand *suspect = ARENA_NEW(&program->arena, SuspectOperand);
    suspect->direct_page = take_below(&reader->in, MEMORY_SIZE);
    suspect->value = take_expression(reader, 0);
    *VECTOR_PUSH(program->memory, module_of(reader->p)->suspects) =
        (Check){check_missing_hash, place, suspect};
}

static void take_linkage(ObjectReader *reader) {
    Parser *p = reader->p;
    Decoder *in = &reader->in;
    const LinkageCode code = take_below(in, LINKAGE_CODE_COUNT);
    if (code == LINKAGE_EXPORT) {
        Symbol *symbol = take_symbol(reader)->symbol;
        require_intact(in, symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT);
        ca65_info(p, symbol)->is_export = true;
        ca65_info(p, symbol)->exported_as = take_below(in, ADDRESS_LONG + 1);
        *VECTOR_PUSH(p->program->memory, module_of(p)->exports) = symbol;
    } else if (code == LINKAGE_TABLE_ENTRY) {
        TableEntry entry = {.name = take_name(reader)};
        entry.place = take_place(reader);
        entry.type = (uint8_t)take_below(in, TABLE_TYPE_COUNT);
        entry.priority = (uint8_t)take_below(in, MOST_PRIORITY + 1);
        *VECTOR_PUSH(p->program->memory, module_of(p)->table_entries) = entry;
    } else if (code == LINKAGE_ASSERTION) {
        take_assertion(reader);
    } else if (code == LINKAGE_SUSPECT) {
        take_suspect(reader);
    } else {
        module_of(p)->features |= FEATURE_DEBUG_INFO;
    }
}

static uint32_t step_items(ObjectReader *reader, uint64_t step) {
    require_intact(&reader->in, step <= reader->p->program->items.count - reader->item);
    return reader->item += (uint32_t)step;
}

static void take_line(ObjectReader *reader) {
    const uint64_t head = take_number(&reader->in);
    ListedLine line = {.first_item = step_items(reader, head >> LINE_ITEMS_SHIFT),
                       .is_skipped = head & LINE_IS_SKIPPED};
    line.place = take_place(reader);
    line.text = head & LINE_HAS_TEXT ? take_string(reader) : NULL;
    *VECTOR_PUSH(reader->p->program->memory, reader->p->program->lines) = line;
}

static void take_reference(ObjectReader *reader) {
    Program *program = reader->p->program;
    const uint32_t code = take_below(&reader->in, COUNT_OF(stored_references) * MAX_OPERANDS);
    Reference reference = {.kind = (uint8_t)stored_references[code / MAX_OPERANDS],
                           .operand = (uint8_t)(code % MAX_OPERANDS),
                           .item = step_items(reader, take_number(&reader->in))};
    reference.symbol = take_symbol(reader)->symbol;
    reference.place = take_place(reader);
    if (reference.kind != REFERENCE_MENTION) {
        require_intact(&reader->in, reference.item < program->items.count);
        const Item *item = &program->items.at[reference.item];
        require_intact(&reader->in,
                       reference.kind == REFERENCE_ADDRESS ||
                           (item_is_instruction(item) &&
                            reference.operand < item_form(program, item)->field_count));
    }
    *VECTOR_PUSH(program->memory, program->references.all) = reference;
    references_begin_statement(program);
}

/* A routine's end is an item that comes after its label. */
static void mark_extents(ObjectReader *reader) {
    const uint32_t item_count = reader->p->program->items.count;
    for (uint32_t i = 0; i < reader->symbols.count; i++) {
        const StoredSymbol *stored = &reader->symbols.at[i];
        if (stored->extent && stored->symbol->kind == SYMBOL_LABEL) {
            require_intact(&reader->in, stored->extent < item_count - stored->symbol->item);
            stored->symbol->end = stored->symbol->item + stored->extent;
        }
    }
}

void ca65_read_own_object(Parser *p, const ObjectFile *file) {
    Program *program = p->program;
    void (*const take_entry[PART_COUNT])(ObjectReader * reader) = {
        [PART_FILES] = take_file,           [PART_ORIGINS] = take_origin,
        [PART_FORMS] = take_form,           [PART_NAMES] = take_declaration,
        [PART_FRAGMENTS] = take_fragment,   [PART_ITEMS] = take_item,
        [PART_LINKAGE] = take_linkage,      [PART_LINES] = program->keeps_lines ? take_line : NULL,
        [PART_REFERENCES] = take_reference,
    };
    Decoder whole = ca65_open_file(p->log, file);
    ObjectReader reader = {.p = p, .state = p->cpu_index};
    *VECTOR_PUSH(program->memory, reader.scopes) = (StoredScope){module_of(p)->scope, 0};
    for (ObjectPart part = 0; part < PART_COUNT; part++) {
        reader.in = ca65_take_part(&whole);
        reader.last = (LastPlace){0};
        reader.item = module_of(p)->start.item;
        while (take_entry[part] && has_more_bytes(&reader.in)) {
            take_entry[part](&reader);
        }
    }
    mark_extents(&reader);
}

ObjectSummary ca65_summarize_own_object(Parser *p, const ObjectFile *file) {
    Decoder whole = ca65_open_file(p->log, file);
    ObjectSummary summary = {0};
    for (Decoder in = ca65_take_part(&whole); has_more_bytes(&in);) {
        const SummaryCode code = take_below(&in, SUMMARY_CODE_COUNT);
        TextList *names = code == SUMMARY_EXPORT ? &summary.exports : &summary.imports;
        if (code == SUMMARY_TABLE) {
            summary.table_types |= 1U << take_below(&in, TABLE_TYPE_COUNT);
        } else {
            *VECTOR_PUSH(p->program->memory, *names) = ca65_take_text(&in);
        }
    }
    return summary;
}
