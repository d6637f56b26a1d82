/* Writes the source of the parts, in the language of the first release if that had the CPU. */
#include "isa/effects.h"
#include "output/disasm/disassembly.h"
#include "output/print.h"
#include "program/addresses.h"

#include <inttypes.h>

enum {
    STATEMENT_COLUMN = 8,
    COMMENT_COLUMN = 36,
    ROW_BYTES = 16,
    LEAST_FILL = 32,
    MOST_REGISTER_NAMES = 256,
};

typedef struct SourceWriter {
    Disassembly *d;
    Buffer text;
    const FilePart *part;
    TracedWidths widths;               /* as the assembler will take them to be */
    Locations unsure;                  /* the flags in which it may not */
    bool is_used[MOST_REGISTER_NAMES]; /* by the index in the console's table */
} SourceWriter;

void choose_forms(Disassembly *d) {
    for (size_t opcode = 0; opcode < COUNT_OF(d->forms); opcode++) {
        const Form *form = d->set->by_opcode[opcode];
        const Mnemonic *mnemonic =
            form ? instruction_set_find(d->set, text_of(form->row.mnemonic)) : NULL;
        const Form *chosen = mnemonic ? mnemonic_form(mnemonic, form->shape) : NULL;
        d->forms[opcode] = chosen && chosen == form->shortest ? form : NULL;
    }
}

const Form *form_at(const Disassembly *d, const FilePart *part, int64_t at,
                    const TracedWidths *widths) {
    const uint8_t opcode = part->bytes[at];
    const Form *form =
        d->forms[opcode] ? form_of_opcode(d->set, opcode, traced_state(widths)) : NULL;
    if (!form || at + form->size > part->size) {
        return NULL;
    }
    if (d->set->has_banks) {
        return form;
    }
    const int64_t address = part->origin + at;
    const bool is_relative =
        has_target(form) && field_is_relative(form->fields[form->field_count - 1]);
    const int64_t distance =
        is_relative ? form_target(form, part->bytes + at, address) - address : 0;
    return larger(distance, -distance) <= MEMORY_SIZE / 2 ? form : NULL; /* else it wraps round */
}

/* Of a byte that is marked as an opcode. */
static const Form *marked_form(const Disassembly *d, const FilePart *part, int64_t at) {
    const Form *form = d->forms[part->bytes[at]];
    return form->wide && part->facts[at].is_wide ? form->wide : form;
}

int64_t own_address(const Disassembly *d, int64_t address) {
    const Hardware *hardware = &d->hardware;
    const int64_t offset =
        hardware_is_wired(hardware) ? hardware_fixed_offset(hardware, address) : -1;
    if (offset < 0) {
        return address;
    }
    return d->parts.at[d->first_bank + offset / hardware->board->bank_size].origin +
           offset % hardware->board->bank_size;
}

FilePart *part_at(const Disassembly *d, const FilePart *own, int64_t address) {
    if (part_holds(own, address)) {
        return &d->parts.at[own - d->parts.at];
    }
    const Hardware *hardware = &d->hardware;
    const int64_t offset = hardware->board ? hardware_fixed_offset(hardware, address) : -1;
    FilePart *part =
        offset >= 0 ? &d->parts.at[d->first_bank + offset / hardware->board->bank_size] : NULL;
    return part && part_holds(part, address) ? part : NULL;
}

/* The part with the label that a field is written as, or NULL. Data gets labels only where code has
 * been told from it, and not where a label might be taken for a short address. */
static FilePart *part_of_field(const Disassembly *d, const FilePart *own, int64_t at,
                               unsigned field, int64_t value) {
    const Form *form = d->forms[own->bytes[at]];
    const bool is_target = has_target(form) && field + 1 == form->field_count;
    if (is_target && own->facts[at].other_part) {
        return &d->parts.at[own->facts[at].other_part - 1];
    }
    const bool is_address = form->fields[field] == FIELD_TRANSFER ||
                            form->fields[field] == FIELD_LONG ||
                            (form->fields[field] == FIELD_ABSOLUTE && form->bank != BANK_DATA &&
                             form->bank != BANK_ZERO);
    const bool is_data =
        d->hardware.console && is_address && value >= 2 * PAGE_BYTES &&
        !(d->hardware.board &&
          effect_writes_field(&program_effects(d->program, d->set)[own->bytes[at]], field));
    return is_target || is_data || form->fields[field] == FIELD_RELATIVE_WORD
               ? part_at(d, own, value)
               : NULL;
}

static void find_labels(const Disassembly *d, const FilePart *own) {
    for (int64_t at = 0; own->facts && at < own->size; at++) {
        const Form *form = own->facts[at].role == ROLE_OPCODE ? marked_form(d, own, at) : NULL;
        int64_t values[MAX_OPERANDS];
        if (form) {
            form_decode(form, own->bytes + at, own->origin + at, values);
        }
        for (unsigned field = 0; form && field < form->field_count; field++) {
            const FilePart *part = part_of_field(d, own, at, field, values[field]);
            if (part) {
                ByteFacts *facts = &part->facts[values[field] - part->origin];
                (facts - facts->depth)->has_label = true;
            }
        }
    }
}

static void add_number(Buffer *text, int64_t number, int digits) {
    buffer_add_char(text, '$');
    buffer_add_hex(text, (uint64_t)number, digits);
}

static void add_label(SourceWriter *writer, const FilePart *part, int64_t address) {
    const uint8_t entry = part->facts[address - part->origin].entry;
    if (entry) {
        buffer_add_string(&writer->text, writer->d->entries.at[entry - 1]);
        return;
    }
    buffer_add_char(&writer->text, 'L');
    if (part->number > 0) {
        buffer_format(&writer->text, "%" PRIu32 "_", part->number);
    }
    buffer_add_hex(&writer->text, (uint64_t)address, 4);
}

/* An address inside an instruction is counted from that instruction's label. */
static void add_address(SourceWriter *writer, const FilePart *part, int64_t address) {
    const uint8_t depth = part->facts[address - part->origin].depth;
    add_label(writer, part, address - depth);
    if (depth > 0) {
        buffer_format(&writer->text, "+%d", depth);
    }
}

/* Of two names for an address, the second is the one that is written to. NULL if there is none. */
static const char *name_register(SourceWriter *writer, const Form *form, unsigned field,
                                 int64_t value) {
    const Disassembly *d = writer->d;
    const Field kind = form->fields[field];
    const bool is_address = (kind == FIELD_ABSOLUTE && form->bank != BANK_PROGRAM) ||
                            kind == FIELD_TRANSFER || kind == FIELD_LONG ||
                            (kind == FIELD_DIRECT && d->set->cpu->direct_page == 0);
    const HardwareRegister *first =
        d->hardware.console && is_address ? d->hardware.console->registers : NULL;
    const HardwareRegister *found = NULL;
    for (const HardwareRegister *at = first; at && at->name && at < first + MOST_REGISTER_NAMES;
         at++) {
        if (at->address == value &&
            (!found ||
             effect_writes_field(&program_effects(d->program, d->set)[form->row.opcode], field))) {
            found = at;
        }
    }
    if (found) {
        writer->is_used[found - first] = true;
    }
    return found ? found->name : NULL;
}

static bool needs_wide_mark(const SourceWriter *writer, const Form *form, int64_t address) {
    const int64_t page = address & 0xFF00;
    return form != form->shortest && page == writer->d->set->cpu->direct_page &&
           writer->text.data[writer->text.size - 1] != '!';
}

static int digits_of(Field field) {
    return field_is_relative(field) || field == FIELD_UPPER_PAGE ? 4 : 2 * (int)field_size(field);
}

static void add_operand(SourceWriter *writer, int64_t at, unsigned index, int64_t value) {
    const Form *form = marked_form(writer->d, writer->part, at);
    const Field field = form->fields[index];
    const FilePart *part = part_of_field(writer->d, writer->part, at, index, value);
    const char *name = part ? NULL : name_register(writer, form, index, value);
    if (field == FIELD_ABSOLUTE && needs_wide_mark(writer, form, value)) {
        buffer_add_char(&writer->text, '!');
    } else if (field == FIELD_LONG && form != form->shortest && (part || name)) {
        buffer_add_char(&writer->text, '>');
    }
    if (part) {
        add_address(writer, part, value);
    } else if (name) {
        buffer_add_string(&writer->text, name);
    } else if (field == FIELD_BIT || field == FIELD_ADDRESS_BIT || field == FIELD_VECTOR) {
        buffer_format(&writer->text, "%" PRId64, value);
    } else {
        add_number(&writer->text, field == FIELD_ABSOLUTE ? value & IN_BANK : value,
                   digits_of(field));
    }
}

/* The table's pattern, with the values in the place of its fields. */
static void add_instruction(SourceWriter *writer, int64_t at) {
    const FilePart *part = writer->part;
    const Form *form = marked_form(writer->d, part, at);
    int64_t values[MAX_OPERANDS];
    form_decode(form, part->bytes + at, part->origin + at, values);
    buffer_add_string(&writer->text, form->row.mnemonic);
    const char *pattern = form->row.operands ? form->row.operands : "";
    buffer_fill(&writer->text, ' ', *pattern != '\0');
    for (uint32_t index = 0; *pattern;) {
        const Text word = {pattern, (size_t)larger(1, (int64_t)pattern_word_length(pattern))};
        Field field;
        if (field_named(word, index ? &form->fields[index - 1] : NULL, &field)) {
            add_operand(writer, at, index, values[index]);
            index++;
        } else {
            buffer_add(&writer->text, word.data, word.size);
        }
        pattern += word.size;
    }
}

static void move_to(Buffer *text, size_t line_start, size_t column) {
    const size_t used = text->size - line_start;
    buffer_fill(text, ' ', used < column ? column - used : 1);
}

static void add_vector(SourceWriter *writer, int64_t at) {
    const int64_t address = (int64_t)load_little_endian(writer->part->bytes + at, 2);
    const int64_t own = own_address(writer->d, address);
    const FilePart *part =
        (own & IN_BANK) == address ? part_at(writer->d, writer->part, own) : NULL;
    const ByteFacts *facts = part ? &part->facts[own - part->origin] : NULL;
    buffer_add_string(&writer->text, ".word ");
    if (facts && (facts - facts->depth)->has_label) {
        add_address(writer, part, own);
    } else {
        add_number(&writer->text, address, 4);
    }
}

static bool data_goes_on(const FilePart *part, int64_t at) {
    return at < part->size &&
           (!part->facts || (part->facts[at].role == ROLE_DATA && !part->facts[at].has_label));
}

static int64_t equal_bytes(const FilePart *part, int64_t at) {
    int64_t size = 1;
    while (data_goes_on(part, at + size) && part->bytes[at + size] == part->bytes[at]) {
        size++;
    }
    return size;
}

/* Returns the number of bytes that it covers: in a raw file one,
 * as code may start with the next. */
static int64_t add_data(SourceWriter *writer, int64_t at) {
    const FilePart *part = writer->part;
    const int64_t most = writer->d->hardware.console ? ROW_BYTES : 1;
    const int64_t equal = most > 1 ? equal_bytes(part, at) : 1;
    if (equal >= LEAST_FILL) {
        buffer_format(&writer->text, ".fill %" PRId64 ", $%02X", equal, part->bytes[at]);
        return equal;
    }
    int64_t size = 0;
    do {
        buffer_add_string(&writer->text, size == 0 ? ".byte " : ",");
        add_number(&writer->text, part->bytes[at + size++], 2);
    } while (size < most && data_goes_on(part, at + size) &&
             (part->bytes[at + size] == part->bytes[at + size - 1] ||
              equal_bytes(part, at + size) < LEAST_FILL));
    return size;
}

/* States an immediate's width, unless the `rep` and `sep` above it have. */
static void add_width(SourceWriter *writer, int64_t at) {
    const Disassembly *d = writer->d;
    const uint8_t *bytes = writer->part->bytes + at;
    const Form *form = d->forms[*bytes];
    const OpcodeEffect *effect = &program_effects(d->program, d->set)[*bytes];
    const Locations flag = form->extra_cycles[TRIAS_WIDE_A] ? FLAG_SHORT_A : FLAG_SHORT_INDEX;
    const Locations wide = writer->part->facts[at].is_wide ? flag : 0;
    if (form->wide && (writer->unsure & flag || (writer->widths.wide & flag) != wide)) {
        buffer_format(&writer->text, "%*s.%c%d\n", STATEMENT_COLUMN, "",
                      flag == FLAG_SHORT_A ? 'a' : 'i', wide ? 16 : 8);
        writer->widths.wide = (writer->widths.wide & ~flag) | wide;
        writer->unsure &= ~flag;
    } else if (effect->source.location == LOCATION_IMMEDIATE && effect->writes & FLAG_SHORT_A) {
        trace_widths(d, &writer->widths, bytes);
        writer->unsure &= ~status_flags(d->set->cpu, bytes[1]);
    } else if (!(form->row.traits & TRIAS_RETURN)) {
        writer->unsure |= effect->writes;
    }
}

/* Returns the number of bytes that it covers. */
static int64_t add_line(SourceWriter *writer, int64_t at) {
    const FilePart *part = writer->part;
    Buffer *text = &writer->text;
    const size_t start = text->size;
    const ByteFacts facts = part->facts ? part->facts[at] : (ByteFacts){0};
    if (facts.has_label) {
        add_label(writer, part, part->origin + at);
        buffer_add_char(text, ':');
    }
    move_to(text, start, STATEMENT_COLUMN);
    int64_t size = 2;
    if (facts.role == ROLE_OPCODE) {
        add_instruction(writer, at);
        size = marked_form(writer->d, part, at)->size;
    } else if (facts.role == ROLE_VECTOR) {
        add_vector(writer, at);
    } else {
        size = add_data(writer, at);
    }
    move_to(text, start, COMMENT_COLUMN);
    buffer_add_string(text, "; ");
    buffer_add_hex(text, (uint64_t)(part->origin + at), 4);
    const bool shows_bytes = facts.role == ROLE_OPCODE || !writer->d->hardware.console;
    for (int64_t i = 0; shows_bytes && i < size; i++) {
        buffer_add_string(text, i == 0 ? "  " : " ");
        buffer_add_hex(text, part->bytes[at + i], 2);
    }
    buffer_add_char(text, '\n');
    return size;
}

static void add_part_source(SourceWriter *writer, const FilePart *part) {
    writer->part = part;
    if (part->name) {
        buffer_format(&writer->text, "\n        .segment %s, org=$%04" PRIX64 "\n", part->name,
                      part->origin);
    } else {
        buffer_format(&writer->text, "        .org $%04" PRIX64 "\n\n", part->origin);
    }
    for (int64_t at = 0; at < part->size;) {
        if (writer->d->set->has_widths && part->facts && part->facts[at].role == ROLE_OPCODE) {
            add_width(writer, at);
        }
        at += add_line(writer, at);
    }
}

static void add_heading(const SourceWriter *writer, Buffer *text) {
    const Hardware *hardware = &writer->d->hardware;
    if (hardware->console) {
        buffer_format(text, "; For %s", hardware->console->title);
        if (hardware_is_wired(hardware)) {
            buffer_format(text, ", %s", hardware->board->name);
        } else if (hardware->console->has_signature) {
            buffer_format(text, ", mapper %d (%s)", hardware->mapper,
                          hardware->board ? hardware->board->name : "its banks are not known");
        }
        buffer_add_string(text, ". Assemble it with '-f bin': every byte of the file is here.\n");
    }
    buffer_format(text, "        .cpu %s\n", writer->d->set->cpu->name);
    if (writer->d->set->has_widths) {
        buffer_add_string(text,
                          "        .allowfile width, near-far, bank-edge, assumed-register\n");
    }
    for (size_t i = 0; i < MOST_REGISTER_NAMES; i++) {
        if (writer->is_used[i]) {
            const HardwareRegister *named = &hardware->console->registers[i];
            buffer_format(text, "%-12s = $%04" PRIX32 "\n", named->name, named->address);
        }
    }
}

Text write_source(Disassembly *d) {
    SourceWriter writer = {.d = d, .text = {.memory = d->program->memory}};
    for (uint32_t i = 0; i < d->parts.count; i++) {
        find_labels(d, &d->parts.at[i]);
    }
    for (uint32_t i = 0; i < d->parts.count; i++) {
        add_part_source(&writer, &d->parts.at[i]);
    }
    Buffer source = {.memory = d->program->memory};
    add_heading(&writer, &source);
    buffer_add(&source, writer.text.data, writer.text.size);
    buffer_release(&writer.text);
    return buffer_text(&source);
}
