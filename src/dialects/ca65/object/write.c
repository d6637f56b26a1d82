/* Writing a module as an object.
 *
 * The object holds the module as reading left it: items, symbols and the text that they point into.
 * So the linker lexes nothing, and yet knows all that a build in one step does. Files, forms,
 * scopes and symbols get their numbers when they are first used, and their entries are added to
 * their own parts at that moment. */
#include "dialects/ca65/object/format.h"

typedef struct PartWriter {
    Buffer bytes;
    LastPlace last;
} PartWriter;

/* From the program's indexes to the object's numbers. */
typedef struct Numbering {
    uint32_t *numbers; /* each one more than it is, and 0 while it has none */
    uint32_t count;
} Numbering;

typedef struct ObjectWriter {
    Parser *p;
    const Module *module;
    PartWriter parts[PART_COUNT];
    Numbering files;
    Numbering forms;
    Numbering scopes;
    Numbering symbols;
    VECTOR(const SourceFile *) used_files;
    uint32_t wide_operand; /* the next in Modules.wide_operands */
    CpuState state;
} ObjectWriter;

static Numbering numbering_of(Parser *p, uint32_t size) {
    return (Numbering){ARENA_ARRAY(&p->program->arena, uint32_t, size), 0};
}

/* True if it had none. */
static bool give_number(Numbering *numbering, uint32_t index) {
    if (numbering->numbers[index]) {
        return false;
    }
    numbering->numbers[index] = ++numbering->count;
    return true;
}

static void put_string(Buffer *buffer, const char *string) {
    ca65_put_text(buffer, text_of(string ? string : ""));
}

static void put_place(ObjectWriter *writer, PartWriter *part, Place place) {
    if (place.position == 0) {
        put_number(&part->bytes, 0);
        return;
    }
    Program *program = writer->p->program;
    const LastPlace last = part->last;
    const bool is_in_last = last.file && place.position - last.file->base <= last.file->text.size;
    const SourceFile *file =
        is_in_last ? last.file : sources_file_at(program->sources, place.position);
    part->last = (LastPlace){file, place.origin, place.position - file->base};
    put_number(&part->bytes, PLACE_EXISTS | (is_in_last ? 0U : PLACE_HAS_FILE) |
                                 (place.origin == last.origin ? 0U : PLACE_HAS_ORIGIN) |
                                 (uint32_t)place.span << PLACE_SPAN_SHIFT);
    if (!is_in_last) {
        if (give_number(&writer->files, file->index)) {
            *VECTOR_PUSH(program->memory, writer->used_files) = file;
        }
        put_number(&part->bytes, writer->files.numbers[file->index] - 1);
    }
    if (place.origin != last.origin) {
        put_number(&part->bytes,
                   place.origin ? place.origin - writer->module->start.origin + 1 : 0);
    }
    put_signed(&part->bytes, (int64_t)part->last.offset - last.offset);
}

static void put_origins(ObjectWriter *writer) {
    const Log *log = writer->p->log;
    PartWriter *part = &writer->parts[PART_ORIGINS];
    for (uint32_t i = writer->module->start.origin; i < log->origins.count; i++) {
        const Origin *origin = &log->origins.at[i];
        unsigned code = 0;
        while (stored_origins[code] != origin->kind) {
            code++;
        }
        put_number(&part->bytes, code);
        put_place(writer, part, origin->call);
        put_string(&part->bytes, origin->name);
    }
}

static uint32_t symbol_number(ObjectWriter *writer, Symbol *symbol);

static uint32_t scope_number(ObjectWriter *writer, const Scope *scope) {
    if (!writer->scopes.numbers[scope->index]) {
        Buffer *names = &writer->parts[PART_NAMES].bytes;
        const uint32_t outer = scope->owner ? symbol_number(writer, scope->owner)
                                            : scope_number(writer, scope->parent);
        put_number(names, scope->owner ? NAME_SCOPE_OF_SYMBOL : NAME_NAMELESS_SCOPE);
        put_number(names, outer);
        give_number(&writer->scopes, scope->index);
    }
    return writer->scopes.numbers[scope->index] - 1;
}

static unsigned stored_flags_of(const Symbol *symbol, const SymbolInfo *info) {
    unsigned flags = (info->is_label ? STORED_AS_LABEL : 0U) |
                     (info->folded.is_literal ? STORED_AS_LITERAL : 0U);
    for (unsigned i = 0; i < COUNT_OF(stored_flags); i++) {
        flags |= symbol->flags & stored_flags[i] ? 1U << i : 0;
    }
    return flags;
}

static void put_symbol(ObjectWriter *writer, const Symbol *symbol, const SymbolInfo *info) {
    PartWriter *names = &writer->parts[PART_NAMES];
    const uint32_t scope = scope_number(writer, symbol->scope);
    put_number(&names->bytes, info->is_import ? NAME_IMPORT : NAME_SYMBOL);
    put_number(&names->bytes, scope);
    ca65_put_text(&names->bytes, name_text(symbol->name));
    if (info->is_import) {
        put_number(&names->bytes, info->is_referenced);
        put_place(writer, names, symbol->place);
        put_place(writer, names, info->first_use);
    } else {
        put_number(&names->bytes, stored_flags_of(symbol, info));
        put_number(&names->bytes, symbol->end ? symbol->end - symbol->item : 0);
    }
}

static uint32_t symbol_number(ObjectWriter *writer, Symbol *symbol) {
    if (!writer->symbols.numbers[symbol->index]) {
        const SymbolInfo *info = ca65_info_if_any(writer->p, symbol);
        if (info) {
            put_symbol(writer, symbol, info);
        } else {
            put_number(&writer->parts[PART_NAMES].bytes, NAME_UNNAMED_LABEL);
        }
        give_number(&writer->symbols, symbol->index);
    }
    return writer->symbols.numbers[symbol->index] - 1;
}

static unsigned code_of(const Expr *expr) {
    unsigned index = 0;
    switch (expr->kind) {
    case EXPR_NUMBER:
        return TERM_NUMBER;
    case EXPR_SYMBOL:
        return TERM_SYMBOL;
    case EXPR_ADDRESS:
        return TERM_ADDRESS;
    case EXPR_BUILTIN:
        while (index < COUNT_OF(stored_builtins) &&
               stored_builtins[index].builtin != expr->builtin) {
            index++;
        }
        return index < COUNT_OF(stored_builtins) ? FIRST_BUILTIN_CODE + index : TERM_BANK;
    default:
        while (stored_operators[index] != expr->op) {
            index++;
        }
        return FIRST_OPERATOR_CODE + index;
    }
}

/* An operator comes before its operands. Their places have the origin of the last. */
static void put_expression(ObjectWriter *writer, PartWriter *part, const Expr *expr) {
    while (expr->kind == EXPR_BUILTIN && expr->builtin == ca65_evaluate_sized) {
        expr = expr_argument(expr, 0);
    }
    const unsigned code = code_of(expr);
    put_number(&part->bytes, code);
    put_place(writer, part, expr_place(expr, part->last.origin));
    if (code == TERM_NUMBER) {
        put_signed(&part->bytes, expr->number);
    } else if (code == TERM_SYMBOL) {
        put_number(&part->bytes,
                   symbol_number(writer, ca65_within_module(writer->p, expr->symbol)));
    } else if (code == TERM_ADDRESS) {
        put_number(&part->bytes, expr->item - writer->module->start.item);
    } else if (code == TERM_BANK) {
        put_expression(writer, part, ((const BankQuery *)expr->data)->address);
    } else if (code >= FIRST_OPERATOR_CODE) {
        put_expression(writer, part, expr->left);
        if (code >= FIRST_BINARY_CODE) {
            put_expression(writer, part, expr->right);
        }
    } else if (stored_builtins[code - FIRST_BUILTIN_CODE].takes_two) {
        put_expression(writer, part, expr_argument(expr, 0));
        put_expression(writer, part, expr_argument(expr, 1));
    } else {
        put_expression(writer, part, expr->data);
    }
}

static uint32_t form_number(ObjectWriter *writer, const Block *block, const Form *form) {
    if (give_number(&writer->forms, form->id)) {
        Buffer *forms = &writer->parts[PART_FORMS].bytes;
        put_string(forms, block->instructions->cpu->name);
        put_string(forms, form->row.mnemonic);
        put_string(forms, form->row.operands);
        put_number(forms, form->row.opcode);
        put_number(forms, form->size);
    }
    return writer->forms.numbers[form->id] - 1;
}

static bool could_be_short(ObjectWriter *writer, uint32_t item) {
    const Modules *modules = modules_of(writer->p);
    while (writer->wide_operand < modules->wide_operands.count &&
           modules->wide_operands.at[writer->wide_operand].item < item) {
        writer->wide_operand++;
    }
    return writer->wide_operand < modules->wide_operands.count &&
           modules->wide_operands.at[writer->wide_operand].item == item;
}

static void put_instruction(ObjectWriter *writer, const Block *block, uint32_t index) {
    const Program *program = writer->p->program;
    const Item *item = &program->items.at[index];
    const Form *form = item_form(program, item);
    const CpuState state = item_state(program, item);
    PartWriter *part = &writer->parts[PART_ITEMS];
    if (state.accumulator != writer->state.accumulator || state.index != writer->state.index) {
        put_number(&part->bytes, CODE_WIDTHS);
        put_number(&part->bytes, state.accumulator);
        put_number(&part->bytes, state.index);
        writer->state = state;
    }
    put_number(&part->bytes, item->kind == ITEM_ENCODED ? CODE_ENCODED : CODE_INSTRUCTION);
    put_place(writer, part, item_place(item));
    put_number(&part->bytes, form_number(writer, block, form));
    if (item->kind == ITEM_ENCODED) {
        buffer_add(&part->bytes, item->code, item->size);
        return;
    }
    put_number(&part->bytes, (item->flags & ITEM_LOW_PAGE ? OPERAND_IS_IN_LOW_PAGE : 0U) |
                                 (could_be_short(writer, index) ? OPERAND_COULD_BE_SHORT : 0U));
    for (unsigned i = 0; i < form->field_count; i++) {
        put_expression(writer, part, item_operand(item, form, i));
    }
}

static void put_other_item(ObjectWriter *writer, const Item *item) {
    static const ItemCode codes[] = {
        [ITEM_MARK] = CODE_MARK,       [ITEM_LABEL] = CODE_LABEL, [ITEM_CONSTANT] = CODE_CONSTANT,
        [ITEM_BYTES] = CODE_BYTES,     [ITEM_VALUE] = CODE_VALUE, [ITEM_FILL] = CODE_FILL,
        [ITEM_RESERVE] = CODE_RESERVE,
    };
    PartWriter *part = &writer->parts[PART_ITEMS];
    put_number(&part->bytes, codes[item->kind]);
    put_place(writer, part, item_place(item));
    if (item->kind == ITEM_LABEL || item->kind == ITEM_CONSTANT) {
        put_number(&part->bytes, symbol_number(writer, item->symbol));
    } else if (item->kind != ITEM_MARK) {
        put_number(&part->bytes, item->size);
    }
    if (item->kind == ITEM_CONSTANT || item->kind == ITEM_VALUE) {
        put_expression(writer, part, item->kind == ITEM_VALUE ? item->expr : item->symbol->expr);
    } else if (item->kind == ITEM_BYTES) {
        buffer_add(&part->bytes, item->bytes, item->size);
    } else if (item->kind == ITEM_FILL) {
        put_number(&part->bytes, (uint64_t)item->gap->byte->number);
    }
}

static void put_block(ObjectWriter *writer, const FragmentBlock *source) {
    const Program *program = writer->p->program;
    const Block *block = source->block;
    PartWriter *part = &writer->parts[PART_ITEMS];
    put_number(&part->bytes, CODE_BLOCK);
    put_place(writer, part, block->place);
    put_number(&part->bytes, source->fragment->number);
    put_number(&part->bytes, source->is_absolute ? (uint64_t)block->address + 1 : 0);
    put_string(&part->bytes, block->instructions->cpu->name);
    writer->state = cpu_initial_state(block->instructions->cpu);
    for (uint32_t i = block->first; i < block->end; i++) {
        if (item_is_instruction(&program->items.at[i])) {
            put_instruction(writer, block, i);
        } else {
            put_other_item(writer, &program->items.at[i]);
        }
    }
}

static void put_fragments(ObjectWriter *writer) {
    PartWriter *part = &writer->parts[PART_FRAGMENTS];
    for (uint32_t i = 0; i < writer->module->fragments.count; i++) {
        const Fragment *fragment = writer->module->fragments.at[i];
        ca65_put_text(&part->bytes, name_text(fragment->segment->name));
        put_number(&part->bytes, fragment->start.size);
        put_number(&part->bytes, (uint64_t)fragment->alignment);
        put_place(writer, part, fragment->aligned_at);
    }
}

/* The symbols are numbered in order of first mention, which is that of ld65's label file. */
static void put_names(ObjectWriter *writer) {
    Buffer *summary = &writer->parts[PART_SUMMARY].bytes;
    for (uint32_t i = 0; i < writer->module->symbols.count; i++) {
        Symbol *symbol = writer->module->symbols.at[i];
        const SymbolInfo *info = ca65_info(writer->p, symbol);
        if (info->is_import && info->is_referenced) {
            put_number(summary, SUMMARY_IMPORT);
            ca65_put_text(summary, name_text(symbol->name));
        }
        if (is_defined(symbol, info) || (info->is_import && info->is_referenced)) {
            symbol_number(writer, symbol);
        }
    }
}

static void put_exports(ObjectWriter *writer) {
    const Module *module = writer->module;
    Buffer *summary = &writer->parts[PART_SUMMARY].bytes;
    PartWriter *part = &writer->parts[PART_LINKAGE];
    for (uint32_t i = 0; i < module->exports.count; i++) {
        Symbol *symbol = module->exports.at[i];
        put_number(summary, SUMMARY_EXPORT);
        ca65_put_text(summary, name_text(symbol->name));
        put_number(&part->bytes, LINKAGE_EXPORT);
        put_number(&part->bytes, symbol_number(writer, symbol));
        put_number(&part->bytes, ca65_info(writer->p, symbol)->exported_as);
    }
    for (uint32_t i = 0; i < module->table_entries.count; i++) {
        const TableEntry *entry = &module->table_entries.at[i];
        put_number(summary, SUMMARY_TABLE);
        put_number(summary, entry->type);
        put_number(&part->bytes, LINKAGE_TABLE_ENTRY);
        ca65_put_text(&part->bytes, name_text(entry->name));
        put_place(writer, part, entry->place);
        put_number(&part->bytes, entry->type);
        put_number(&part->bytes, entry->priority);
    }
    if (module->features & FEATURE_DEBUG_INFO) {
        put_number(&part->bytes, LINKAGE_DEBUG_INFO);
    }
}

static void put_assertions(ObjectWriter *writer) {
    PartWriter *part = &writer->parts[PART_LINKAGE];
    for (uint32_t i = 0; i < writer->module->assertions.count; i++) {
        const Assertion *assertion = &writer->module->assertions.at[i];
        put_number(&part->bytes, LINKAGE_ASSERTION);
        put_place(writer, part, expr_place(assertion->condition, assertion->origin));
        put_number(&part->bytes, assertion->kind == MESSAGE_ERROR);
        put_expression(writer, part, assertion->condition);
        put_number(&part->bytes, assertion->text != NULL);
        if (assertion->text) {
            ca65_put_text(&part->bytes, assertion->text->left->string->text);
        }
    }
}

static void put_suspects(ObjectWriter *writer) {
    PartWriter *part = &writer->parts[PART_LINKAGE];
    for (uint32_t i = 0; i < writer->module->suspects.count; i++) {
        const Check *check = &writer->module->suspects.at[i];
        const SuspectOperand *suspect = check->data;
        put_number(&part->bytes, LINKAGE_SUSPECT);
        put_place(writer, part, check->place);
        put_number(&part->bytes, (uint64_t)suspect->direct_page);
        put_expression(writer, part, suspect->value);
    }
}

static void put_lines(ObjectWriter *writer) {
    const Program *program = writer->p->program;
    PartWriter *part = &writer->parts[PART_LINES];
    uint32_t item = writer->module->start.item;
    for (uint32_t i = writer->module->start.line; i < program->lines.count; i++) {
        const ListedLine *line = &program->lines.at[i];
        const OriginKind kind = program->log->origins.at[line->place.origin].kind;
        const uint32_t end =
            i + 1 < program->lines.count ? line[1].first_item : program->items.count;
        if (line->is_skipped && line->first_item == end &&
            (kind == ORIGIN_MACRO || kind == ORIGIN_REPEAT)) {
            continue; /* as the listing does */
        }
        put_number(&part->bytes, (line->is_skipped ? LINE_IS_SKIPPED : 0U) |
                                     (line->text ? LINE_HAS_TEXT : 0U) |
                                     (uint64_t)(line->first_item - item) << LINE_ITEMS_SHIFT);
        put_place(writer, part, line->place);
        if (line->text) {
            put_string(&part->bytes, line->text);
        }
        item = line->first_item;
    }
}

static void put_references(ObjectWriter *writer) {
    const References *references = &writer->p->program->references;
    PartWriter *part = &writer->parts[PART_REFERENCES];
    uint32_t item = writer->module->start.item;
    for (uint32_t i = writer->module->start.reference; i < references->all.count; i++) {
        const Reference *reference = &references->all.at[i];
        const Symbol *symbol = ca65_within_module(writer->p, reference->symbol);
        unsigned code = 0;
        while (code < COUNT_OF(stored_references) && stored_references[code] != reference->kind) {
            code++;
        }
        if (code < COUNT_OF(stored_references) && symbol->scope &&
            writer->symbols.numbers[symbol->index] && reference->item >= item) {
            put_number(&part->bytes, code * MAX_OPERANDS + reference->operand);
            put_number(&part->bytes, reference->item - item);
            put_number(&part->bytes, writer->symbols.numbers[symbol->index] - 1);
            put_place(writer, part, reference->place);
            item = reference->item;
        }
    }
}

static size_t number_size(uint64_t number) {
    return number < 0x80 ? 1 : 1 + number_size(number >> 7);
}

static size_t size_of_files(const ObjectWriter *writer) {
    size_t size = 0;
    for (uint32_t i = 0; i < writer->used_files.count; i++) {
        const SourceFile *file = writer->used_files.at[i];
        const size_t path_size = strlen(file->path);
        size += number_size(path_size) + path_size + 1 + number_size(file->bytes.size) +
                file->bytes.size;
    }
    return size;
}

/* They are most of the object, and so go straight into it. */
static void put_files(const ObjectWriter *writer, Buffer *object) {
    put_number(object, size_of_files(writer));
    for (uint32_t i = 0; i < writer->used_files.count; i++) {
        const SourceFile *file = writer->used_files.at[i];
        put_string(object, file->path);
        put_number(object, file->is_virtual && !file->is_standard_input);
        ca65_put_text(object, file->bytes);
    }
}

static Text join_parts(ObjectWriter *writer) {
    enum {
        AMPLE_OVERHEAD = 256
    };
    Buffer object = {.memory = writer->p->program->memory};
    size_t size = AMPLE_OVERHEAD + size_of_files(writer);
    for (ObjectPart part = 0; part < PART_COUNT; part++) {
        size += writer->parts[part].bytes.size;
    }
    buffer_reserve(&object, size);
    ca65_begin_file(&object, OWN_OBJECT);
    for (ObjectPart part = 0; part < PART_COUNT; part++) {
        if (part == PART_FILES) {
            put_files(writer, &object);
        } else {
            ca65_put_text(&object, buffer_text(&writer->parts[part].bytes));
            buffer_release(&writer->parts[part].bytes);
        }
    }
    ca65_seal_file(&object);
    return buffer_text(&object);
}

Text ca65_write_object(Parser *p) {
    const Program *program = p->program;
    const Modules *modules = modules_of(p);
    ObjectWriter writer = {.p = p,
                           .module = module_of(p),
                           .files = numbering_of(p, program->sources->files.count),
                           .forms = numbering_of(p, program->forms.count),
                           .scopes = numbering_of(p, program->symbols.scopes.count),
                           .symbols = numbering_of(p, program->symbols.all.count),
                           .wide_operand = module_of(p)->start.wide_operand};
    for (ObjectPart part = 0; part < PART_COUNT; part++) {
        writer.parts[part].bytes.memory = program->memory;
    }
    give_number(&writer.scopes, writer.module->scope->index);
    put_origins(&writer);
    put_names(&writer);
    put_fragments(&writer);
    for (uint32_t i = writer.module->start.block; i < modules->blocks.count; i++) {
        put_block(&writer, &modules->blocks.at[i]);
    }
    put_exports(&writer);
    put_assertions(&writer);
    put_suspects(&writer);
    put_lines(&writer);
    put_references(&writer);
    return join_parts(&writer);
}
