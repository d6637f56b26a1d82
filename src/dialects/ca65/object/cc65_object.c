/* Reading an object of cc65 2.19 into a module.
 *
 * Its header gives the offset and size of each table. Names are indexes into a pool of strings, and
 * most entries end with lists of indexes into a table of source lines. A section is a fragment
 * here, and its bytes are data: the object does not say which are instructions. The sources are
 * not in it either, so each gets a text of blank lines, for messages to name a line of. */
#include "dialects/ca65/object/object.h"
#include "support/limits.h"
#include "support/order.h"

#include <stdlib.h>

typedef enum Cc65Table {
    TABLE_OPTIONS,
    TABLE_FILES,
    TABLE_SECTIONS,
    TABLE_IMPORTS,
    TABLE_EXPORTS,
    TABLE_DEBUG_SYMBOLS,
    TABLE_LINES,
    TABLE_STRINGS,
    TABLE_ASSERTIONS,
} Cc65Table;

enum {
    OBJECT_VERSION = 17,
    TABLES_OFFSET = 8,
    MOST_LINES = 1 << 20, /* of a source; a message about a later one names this */

    /* The type of an export. */
    EXPORT_TABLE_COUNT = 0x07,
    EXPORT_HAS_SIZE = 0x08,
    EXPORT_IS_EXPRESSION = 0x10,
    EXPORT_IS_LABEL = 0x20,

    /* The type of a piece of a section; the low bits of an expression's are its size. */
    PIECE_BYTES = 0x00,
    PIECE_EXPRESSION = 0x08,
    PIECE_SIGNED = 0x10,
    PIECE_FILL = 0x20,
    PIECE_SIZE = 0x07,

    /* The nodes of an expression. Every operator has two operands,
     * of which one may be NODE_NONE. */
    NODE_NONE = 0x00,
    NODE_ADD = 0x01,
    NODE_MAXIMUM = 0x14,
    NODE_MINIMUM = 0x15,
    NODE_NEGATE = 0x41,
    NODE_COMPLEMENT = 0x42,
    NODE_SWAP = 0x43,
    NODE_NOT = 0x44,
    NODE_BANK = 0x45,
    NODE_BYTE_0 = 0x48,
    NODE_NEAR_ADDRESS = 0x50,
    NODE_NUMBER = 0x81,
    NODE_IMPORT = 0x82,
    NODE_SECTION = 0x83,
};

typedef struct Cc65Source {
    Text name;
    uint32_t line_count;
    const SourceFile *text; /* made when first needed */
} Cc65Source;

typedef struct Cc65Line {
    uint32_t source;
    uint32_t number;
} Cc65Line;

typedef struct Cc65Section {
    Fragment *fragment;
    Decoder pieces;
    Expr *start; /* shared by all that use it; NULL while nothing does */
    uint32_t first_item;
    bool is_read;
} Cc65Section;

typedef struct Cc65Export {
    Text name;
    const uint8_t *table_entries;
    uint32_t type;
    AddressSize size;
    Decoder value;
    Decoder lines;
} Cc65Export;

/* An export that lies at a fixed offset in a section. */
typedef struct Cc65Label {
    uint32_t section;
    int64_t offset;
    Symbol *symbol;
    const Expr *value;
    Place place;
} Cc65Label;

typedef struct Cc65Reader {
    Parser *p;
    const ObjectFile *file;
    TextList strings;
    VECTOR(Cc65Source) sources;
    VECTOR(Cc65Line) lines;
    VECTOR(Symbol *) imports;
    VECTOR(Cc65Section) sections;
    VECTOR(Cc65Label) labels; /* by section and offset */
    uint32_t next_label;
} Cc65Reader;

static Decoder open_table(const Cc65Reader *reader, Cc65Table table) {
    Decoder header = ca65_decoder(reader->p->log, reader->file);
    Decoder in = header;
    ca65_take_bytes(&header, TABLES_OFFSET + 8 * (uint64_t)table);
    ca65_take_bytes(&in, ca65_take_fixed(&header, 4));
    const Text bytes = ca65_take_bytes(&in, ca65_take_fixed(&header, 4));
    spend_work(in.log, NOWHERE, bytes.size / 8);
    return (Decoder){(const uint8_t *)bytes.data, in.at, in.log, in.file};
}

static Cc65Reader begin_reading(Parser *p, const ObjectFile *file) {
    Cc65Reader reader = {.p = p, .file = file};
    Decoder in = ca65_decoder(p->log, file);
    ca65_take_bytes(&in, 4);
    const unsigned version = (unsigned)ca65_take_fixed(&in, 2);
    if (version != OBJECT_VERSION) {
        ca65_report_version(&in, version, OBJECT_VERSION);
    }
    in = open_table(&reader, TABLE_STRINGS);
    for (uint32_t count = take_count(&in); count > 0; count--) {
        *VECTOR_PUSH(p->program->memory, reader.strings) = ca65_take_text(&in);
    }
    return reader;
}

static Text take_string(const Cc65Reader *reader, Decoder *in) {
    return reader->strings.at[take_below(in, reader->strings.count)];
}

static void skip_list(Decoder *in) {
    for (uint32_t count = take_count(in); count > 0; count--) {
        take_number(in);
    }
}

static void skip_expression(Decoder *in) {
    for (uint64_t wanted = 1; wanted > 0; wanted--) {
        const uint64_t node = ca65_take_fixed(in, 1);
        if (node == NODE_NUMBER) {
            ca65_take_bytes(in, 4);
        } else if (node > NODE_NUMBER) {
            take_number(in);
        } else if (node != NODE_NONE) {
            wanted += 2;
        }
    }
}

static Cc65Export take_export(const Cc65Reader *reader, Decoder *in) {
    Cc65Export export = {.type = take_below(in, UINT32_MAX)};
    export.size = take_below(in, ADDRESS_LONG + 1);
    export.table_entries =
        (const uint8_t *)ca65_take_bytes(in, export.type & EXPORT_TABLE_COUNT).data;
    export.name = take_string(reader, in);
    export.value = *in;
    if (export.type & EXPORT_IS_EXPRESSION) {
        skip_expression(in);
    } else {
        ca65_take_bytes(in, 4);
    }
    if (export.type & EXPORT_HAS_SIZE) {
        take_number(in);
    }
    export.lines = *in;
    skip_list(in);
    skip_list(in);
    return export;
}

static TableEntry table_entry(const Cc65Export *export, unsigned index) {
    const uint8_t both = export->table_entries[index];
    require_intact(&export->value, both >> 5 < TABLE_TYPE_COUNT);
    return (TableEntry){.type = both >> 5, .priority = (uint8_t)((both & 0x1F) + 1)};
}

ObjectSummary ca65_summarize_cc65_object(Parser *p, const ObjectFile *file) {
    Memory *memory = p->program->memory;
    const Cc65Reader reader = begin_reading(p, file);
    ObjectSummary summary = {0};
    Decoder in = open_table(&reader, TABLE_IMPORTS);
    for (uint32_t count = take_count(&in); count > 0; count--) {
        take_number(&in);
        *VECTOR_PUSH(memory, summary.imports) = take_string(&reader, &in);
        skip_list(&in);
        skip_list(&in);
    }
    in = open_table(&reader, TABLE_EXPORTS);
    for (uint32_t count = take_count(&in); count > 0; count--) {
        const Cc65Export export = take_export(&reader, &in);
        *VECTOR_PUSH(memory, summary.exports) = export.name;
        for (unsigned i = 0; i < (export.type & EXPORT_TABLE_COUNT); i++) {
            summary.table_types |= 1U << table_entry(&export, i).type;
        }
    }
    memory_release(memory, reader.strings.at);
    return summary;
}

static void read_lines(Cc65Reader *reader) {
    Memory *memory = reader->p->program->memory;
    Decoder in = open_table(reader, TABLE_FILES);
    for (uint32_t count = take_count(&in); count > 0; count--) {
        *VECTOR_PUSH(memory, reader->sources) = (Cc65Source){.name = take_string(reader, &in)};
        ca65_take_bytes(&in, 4); /* its time, and its size */
        take_number(&in);
    }
    in = open_table(reader, TABLE_LINES);
    for (uint32_t count = take_count(&in); count > 0; count--) {
        const uint32_t number = (uint32_t)smaller(take_below(&in, UINT32_MAX), MOST_LINES);
        take_number(&in); /* the column */
        const uint32_t index = take_below(&in, reader->sources.count);
        take_number(&in); /* its kind, and its bytes */
        skip_list(&in);
        Cc65Source *source = &reader->sources.at[index];
        source->line_count = (uint32_t)larger(source->line_count, number);
        *VECTOR_PUSH(memory, reader->lines) = (Cc65Line){index, number};
    }
}

/* The first of a list of lines. */
static Place take_place(Cc65Reader *reader, Decoder *in) {
    Program *program = reader->p->program;
    Decoder first = *in;
    skip_list(in);
    const Cc65Line line = take_number(&first)
                              ? reader->lines.at[take_below(&first, reader->lines.count)]
                              : (Cc65Line){0};
    if (line.number == 0) {
        return NOWHERE;
    }
    Cc65Source *source = &reader->sources.at[line.source];
    if (!source->text) {
        Buffer blank = {.memory = program->memory};
        spend_work(program->log, NOWHERE, source->line_count);
        buffer_fill(&blank, '\n', source->line_count);
        source->text = sources_add_text(
            program->sources, arena_copy(&program->arena, source->name.data, source->name.size),
            buffer_text(&blank));
        buffer_release(&blank);
    }
    return (Place){source->text->base + line.number - 1, 0, 0};
}

/* A module may import a name in several scopes, and export it too. */
static Symbol *new_symbol(Parser *p, Text name) {
    Symbol *symbol =
        symbol_new(p->program, module_of(p)->scope, name_intern(p->program->names, name));
    ca65_info(p, symbol);
    return symbol;
}

static void read_imports(Cc65Reader *reader) {
    Parser *p = reader->p;
    Decoder in = open_table(reader, TABLE_IMPORTS);
    for (uint32_t count = take_count(&in); count > 0; count--) {
        const AddressSize size = take_below(&in, ADDRESS_LONG + 1);
        Symbol *symbol = new_symbol(p, take_string(reader, &in));
        const Place declared = take_place(reader, &in);
        const Place used = take_place(reader, &in);
        ca65_import(p, symbol, size, declared);
        ca65_info(p, symbol)->is_referenced = true;
        ca65_info(p, symbol)->first_use = used.position ? used : declared;
        *VECTOR_PUSH(p->program->memory, reader->imports) = symbol;
    }
}

static void find_sections(Cc65Reader *reader) {
    Parser *p = reader->p;
    Decoder table = open_table(reader, TABLE_SECTIONS);
    for (uint32_t count = take_count(&table); count > 0; count--) {
        Decoder in = table;
        in.at = (const uint8_t *)ca65_take_bytes(&table, ca65_take_fixed(&table, 4)).data;
        in.end = table.at;
        Name *name = name_intern(p->program->names, take_string(reader, &in));
        take_number(&in); /* flags, and the size */
        take_number(&in);
        const uint32_t alignment = take_below(&in, MAX_ALIGNMENT + 1);
        Fragment *fragment = ca65_fragment_named(p, name, take_below(&in, ADDRESS_LONG + 1));
        require_intact(&in, alignment > 0);
        fragment->alignment = alignment;
        *VECTOR_PUSH(p->program->memory, reader->sections) =
            (Cc65Section){.fragment = fragment, .pieces = in};
    }
}

static const Expr *unary_node(Cc65Reader *reader, const Decoder *in, unsigned node,
                              const Expr *operand, Place place) {
    /* From NODE_BYTE_0 on: four bytes, two words, a far address, a double word, a near address. */
    static const uint8_t shifts[] = {0, 8, 16, 24, 0, 16, 0, 0, 0};
    static const uint8_t sizes[] = {1, 1, 1, 1, 2, 2, 3, 4, 2};
    Program *program = reader->p->program;
    switch (node) {
    case NODE_NEGATE:
        return expr_unary(program, place, OP_NEGATE, operand);
    case NODE_COMPLEMENT:
        return expr_unary(program, place, OP_COMPLEMENT, operand);
    case NODE_NOT:
        return expr_unary(program, place, OP_NOT, operand);
    case NODE_SWAP:
        return expr_builtin(program, place, ca65_swapped_bytes, operand);
    case NODE_BANK:
        return ca65_bank_query(reader->p, operand, place);
    default:
        require_intact(in, node >= NODE_BYTE_0 && node <= NODE_NEAR_ADDRESS);
        const int64_t mask = ((int64_t)1 << 8 * sizes[node - NODE_BYTE_0]) - 1;
        operand = expr_binary(program, OP_SHIFT_RIGHT, operand,
                              expr_number(program, place, shifts[node - NODE_BYTE_0]));
        return expr_binary(program, OP_BIT_AND, operand, expr_number(program, place, mask));
    }
}

static const Expr *binary_node(Program *program, unsigned node, const Expr *left, const Expr *right,
                               Place place) {
    static const Operator operators[NODE_MAXIMUM - NODE_ADD] = {
        OP_ADD,     OP_SUBTRACT, OP_MULTIPLY,      OP_DIVIDE,           OP_REMAINDER, OP_BIT_OR,
        OP_BIT_XOR, OP_BIT_AND,  OP_SHIFT_LEFT,    OP_SHIFT_RIGHT,      OP_EQUAL,     OP_NOT_EQUAL,
        OP_LESS,    OP_GREATER,  OP_LESS_OR_EQUAL, OP_GREATER_OR_EQUAL, OP_AND,       OP_OR,
        OP_XOR,
    };
    if (node < NODE_MAXIMUM) {
        return expr_binary(program, operators[node - NODE_ADD], left, right);
    }
    return expr_builtin(program, place, node == NODE_MAXIMUM ? ca65_maximum : ca65_minimum,
                        expr_list(program, left, expr_list(program, right, NULL)));
}

static const Expr *take_expression(Cc65Reader *reader, Decoder *in, Place place, uint32_t depth) {
    Program *program = reader->p->program;
    const unsigned node = (unsigned)ca65_take_fixed(in, 1);
    require_intact(in, ++depth <= LIMIT_EXPRESSION_TERMS);
    if (node == NODE_NUMBER) {
        return expr_number(program, place, (int32_t)ca65_take_fixed(in, 4));
    }
    if (node == NODE_IMPORT) {
        return expr_symbol(program, place,
                           reader->imports.at[take_below(in, reader->imports.count)]);
    }
    if (node == NODE_SECTION) {
        Cc65Section *section = &reader->sections.at[take_below(in, reader->sections.count)];
        section->start = section->start ? section->start : expr_new(program, EXPR_ADDRESS, place);
        return expr_unary(program, place, OP_PLUS, section->start);
    }
    require_intact(in, node != NODE_NONE && node < NODE_NUMBER);
    const Expr *left = take_expression(reader, in, place, depth);
    if (node <= NODE_MINIMUM) {
        return binary_node(program, node, left, take_expression(reader, in, place, depth), place);
    }
    require_intact(in, ca65_take_fixed(in, 1) == NODE_NONE);
    return unary_node(reader, in, node, left, place);
}

/* Whether the expression is a section's start, or that plus a number. */
static bool locate_label(const Cc65Reader *reader, Decoder in, Cc65Label *label) {
    uint64_t node = ca65_take_fixed(&in, 1);
    const bool is_sum = node == NODE_ADD;
    node = is_sum ? ca65_take_fixed(&in, 1) : node;
    if (node != NODE_SECTION) {
        return false;
    }
    label->section = take_below(&in, reader->sections.count);
    if (is_sum && ca65_take_fixed(&in, 1) != NODE_NUMBER) {
        return false;
    }
    label->offset = is_sum ? (int32_t)ca65_take_fixed(&in, 4) : 0;
    return true;
}

static void read_export(Cc65Reader *reader, Cc65Export export) {
    Parser *p = reader->p;
    Program *program = p->program;
    Cc65Label label = {.symbol = new_symbol(p, export.name),
                       .place = take_place(reader, &export.lines)};
    SymbolInfo *info = ca65_info(p, label.symbol);
    info->is_export = true;
    info->is_label = export.type & EXPORT_IS_LABEL;
    info->exported_as = export.size;
    label.symbol->flags |= info->is_label ? SYMBOL_IS_ADDRESS : 0;
    *VECTOR_PUSH(program->memory, module_of(p)->exports) = label.symbol;
    for (unsigned i = 0; i < (export.type & EXPORT_TABLE_COUNT); i++) {
        TableEntry entry = table_entry(&export, i);
        entry.name = label.symbol->name;
        entry.place = label.place;
        *VECTOR_PUSH(program->memory, module_of(p)->table_entries) = entry;
    }
    const bool is_expression = export.type & EXPORT_IS_EXPRESSION;
    const bool is_placed =
        is_expression && info->is_label && locate_label(reader, export.value, &label);
    label.value = is_expression ? take_expression(reader, &export.value, label.place, 0)
                                : expr_number(program, label.place,
                                              (int64_t)ca65_take_fixed(&export.value, 4));
    if (is_placed) {
        *VECTOR_PUSH(program->memory, reader->labels) = label;
    } else {
        symbol_define_constant(program, label.symbol, label.value, label.place);
    }
}

static int compare_labels(const void *first, const void *second) {
    const Cc65Label *a = first;
    const Cc65Label *b = second;
    return a->section != b->section ? compare_numbers(a->section, b->section)
           : a->offset != b->offset ? compare_numbers(a->offset, b->offset)
                                    : compare_numbers(a->symbol->index, b->symbol->index);
}

static void read_exports(Cc65Reader *reader) {
    Decoder in = open_table(reader, TABLE_EXPORTS);
    for (uint32_t count = take_count(&in); count > 0; count--) {
        read_export(reader, take_export(reader, &in));
    }
    if (reader->labels.count > 1) {
        qsort(reader->labels.at, reader->labels.count, sizeof(Cc65Label), compare_labels);
    }
}

/* Those of the section up to `offset`. One that lies between no two pieces becomes a constant. */
static void define_labels(Cc65Reader *reader, uint32_t section, int64_t offset) {
    Program *program = reader->p->program;
    for (; reader->next_label < reader->labels.count; reader->next_label++) {
        const Cc65Label *label = &reader->labels.at[reader->next_label];
        if (label->section != section || label->offset > offset) {
            return;
        }
        if (label->offset == program_address(program)) {
            symbol_define_label(program, label->symbol, label->place);
        } else {
            symbol_define_constant(program, label->symbol, label->value, label->place);
        }
    }
}

static void add_value(Cc65Reader *reader, unsigned type, Decoder in, Place place) {
    Program *program = reader->p->program;
    const unsigned size = type & PIECE_SIZE;
    const bool is_signed = type - size == PIECE_SIGNED;
    require_intact(&in, size >= 1 && size <= (is_signed ? 2 : 4) &&
                            (is_signed || type - size == PIECE_EXPRESSION));
    const Expr *value = take_expression(reader, &in, place, 0);
    if (is_signed) {
        value =
            expr_builtin(program, place, size == 1 ? ca65_signed_byte : ca65_signed_word, value);
    } else if (size == 4) {
        value = expr_builtin(program, place, ca65_low_32_bits, value);
    }
    program_add_item(program, ITEM_VALUE, place, size)->expr = value;
}

static void list_piece(Program *program, Place place) {
    if (program->keeps_lines && (program->lines.count == 0 ||
                                 VECTOR_LAST(program->lines).place.position != place.position)) {
        *VECTOR_PUSH(program->memory, program->lines) =
            (ListedLine){.place = place, .first_item = program->items.count};
    }
}

static void read_piece(Cc65Reader *reader, Decoder *in) {
    Program *program = reader->p->program;
    const unsigned type = (unsigned)ca65_take_fixed(in, 1);
    Decoder content = *in;
    if (type == PIECE_BYTES) {
        ca65_take_text(in);
    } else if (type == PIECE_FILL) {
        take_number(in);
    } else {
        skip_expression(in);
    }
    const Place place = take_place(reader, in);
    list_piece(program, place);
    if (type == PIECE_BYTES) {
        program_add_bytes(program, place, ca65_take_text(&content));
    } else if (type == PIECE_FILL) {
        const uint32_t size = take_below(&content, LIMIT_OUTPUT_SIZE + 1);
        program_add_gap(program, place, expr_number(program, place, size), NULL);
    } else {
        add_value(reader, type, content, place);
    }
}

static void open_section(Parser *p, Cc65Section *section) {
    ca65_open_block(p, section->fragment, UNSET);
    section->first_item = program_add_mark(p->program, NOWHERE);
    section->is_read = true;
}

static void read_section(Cc65Reader *reader, uint32_t index) {
    Cc65Section *section = &reader->sections.at[index];
    uint32_t count = take_count(&section->pieces);
    if (count == 0 && !section->start) {
        return;
    }
    open_section(reader->p, section);
    for (; count > 0; count--) {
        define_labels(reader, index, program_address(reader->p->program));
        read_piece(reader, &section->pieces);
    }
    define_labels(reader, index, INT64_MAX);
}

static void read_assertions(Cc65Reader *reader) {
    Program *program = reader->p->program;
    Decoder in = open_table(reader, TABLE_ASSERTIONS);
    for (uint32_t count = take_count(&in); count > 0; count--) {
        Decoder condition = in;
        skip_expression(&in);
        const MessageKind kind = take_number(&in) & 1 ? MESSAGE_ERROR : MESSAGE_WARNING;
        const String *text = string_new(program, take_string(reader, &in));
        const Place place = take_place(reader, &in);
        const Assertion assertion = {kind, take_expression(reader, &condition, place, 0),
                                     expr_list(program, expr_string(program, place, text), NULL),
                                     0};
        *VECTOR_PUSH(program->memory, module_of(reader->p)->assertions) = assertion;
    }
}

void ca65_read_cc65_object(Parser *p, const ObjectFile *file) {
    Cc65Reader reader = begin_reading(p, file);
    list_piece(p->program, NOWHERE);
    read_lines(&reader);
    read_imports(&reader);
    find_sections(&reader);
    read_exports(&reader);
    read_assertions(&reader);
    for (uint32_t i = 0; i < reader.sections.count; i++) {
        read_section(&reader, i);
    }
    for (uint32_t i = 0; i < reader.sections.count; i++) {
        Cc65Section *section = &reader.sections.at[i];
        if (section->start && !section->is_read) {
            open_section(p, section);
        }
        if (section->start) {
            section->start->item = section->first_item;
        }
    }
}
