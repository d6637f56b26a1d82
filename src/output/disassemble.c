/* Bytes back to source, in one sweep from the first to the last. */
#include "output/format.h"
#include "output/outputs.h"
#include "output/print.h"
#include "syntax/instruction.h"

#include <inttypes.h>

enum {
    STATEMENT_COLUMN = 8,
    COMMENT_COLUMN = 36,
};

/* What is known of one byte. */
typedef struct Cell {
    uint8_t depth; /* how far into its instruction it lies */
    bool has_label;
} Cell;

/* A file too long for the addresses after the origin is cut into parts that each start there. */
typedef struct Disassembly {
    const InstructionSet *set;
    const Form *forms[256]; /* by opcode; NULL where no spelling gives that opcode back */
    Buffer text;
    int64_t origin;
    uint32_t part;
    const uint8_t *bytes; /* of the part */
    int64_t size;
    Cell *cells;
} Disassembly;

static void choose_forms(Disassembly *d) {
    for (size_t opcode = 0; opcode < COUNT_OF(d->forms); opcode++) {
        const Form *form = d->set->by_opcode[opcode];
        const Mnemonic *mnemonic =
            form ? instruction_set_find(d->set, text_of(form->row.mnemonic)) : NULL;
        const Form *chosen = mnemonic ? mnemonic_form(mnemonic, form->shape) : NULL;
        d->forms[opcode] = chosen && chosen == form->shortest ? form : NULL;
    }
}

static bool has_target(const Form *form) {
    return (form->row.traits & (TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL)) &&
           !(form->row.traits & TRIAS_COMPUTED) && form->field_count > 0;
}

static int64_t target_at(const Disassembly *d, const Form *form, int64_t at) {
    return form_target(form, d->bytes + at, d->origin + at);
}

/* NULL if the byte starts nothing that could be written as an instruction. */
static const Form *form_at(const Disassembly *d, int64_t at) {
    const Form *form = d->forms[d->bytes[at]];
    if (!form || at + form->size > d->size) {
        return NULL;
    }
    const bool is_relative =
        has_target(form) && field_is_relative(form->fields[form->field_count - 1]);
    const int64_t distance = is_relative ? target_at(d, form, at) - (d->origin + at) : 0;
    return larger(distance, -distance) <= MEMORY_SIZE / 2 ? form : NULL; /* else it wraps round */
}

static bool lies_in_part(const Disassembly *d, int64_t address) {
    return address >= d->origin && address < d->origin + d->size;
}

static void find_instructions(Disassembly *d) {
    memset(d->cells, 0, (size_t)d->size * sizeof(Cell));
    for (int64_t at = 0; at < d->size;) {
        const Form *form = form_at(d, at++);
        for (uint8_t depth = 1; form && depth < form->size; depth++) {
            d->cells[at++].depth = depth;
        }
    }
}

static void find_labels(Disassembly *d) {
    for (int64_t at = 0; at < d->size; at++) {
        const Form *form = d->cells[at].depth == 0 ? form_at(d, at) : NULL;
        if (form && has_target(form) && lies_in_part(d, target_at(d, form, at))) {
            Cell *cell = &d->cells[target_at(d, form, at) - d->origin];
            (cell - cell->depth)->has_label = true;
        }
    }
}

static void add_number(Buffer *text, int64_t number, int digits) {
    buffer_add_char(text, '$');
    buffer_add_hex(text, (uint64_t)number, digits);
}

static void add_label(Disassembly *d, int64_t address) {
    buffer_add_char(&d->text, 'L');
    if (d->part > 0) {
        buffer_format(&d->text, "%" PRIu32 "_", d->part);
    }
    buffer_add_hex(&d->text, (uint64_t)address, 4);
}

/* A target inside an instruction is counted from that instruction's label. */
static void add_target(Disassembly *d, int64_t address) {
    if (!lies_in_part(d, address)) {
        add_number(&d->text, address, 4);
        return;
    }
    const uint8_t depth = d->cells[address - d->origin].depth;
    add_label(d, address - depth);
    if (depth > 0) {
        buffer_format(&d->text, "+%d", depth);
    }
}

static bool needs_wide_mark(const Disassembly *d, const Form *form, int64_t address) {
    const int64_t page = address & 0xFF00;
    return form != form->shortest && page == d->set->cpu->direct_page &&
           d->text.data[d->text.size - 1] != '!';
}

static void add_operand(Disassembly *d, const Form *form, uint32_t index, int64_t value) {
    const Field field = form->fields[index];
    if (field == FIELD_ABSOLUTE && needs_wide_mark(d, form, value)) {
        buffer_add_char(&d->text, '!');
    }
    if (has_target(form) && index + 1 == form->field_count) {
        add_target(d, value);
    } else if (field == FIELD_BIT || field == FIELD_ADDRESS_BIT || field == FIELD_VECTOR) {
        buffer_format(&d->text, "%" PRId64, value);
    } else {
        const bool is_byte =
            field == FIELD_IMMEDIATE || field == FIELD_MASK || field == FIELD_DIRECT;
        add_number(&d->text, value, is_byte ? 2 : 4);
    }
}

/* The table's pattern, with the values in the place of its fields. */
static void add_instruction(Disassembly *d, const Form *form, int64_t at) {
    int64_t values[MAX_OPERANDS];
    form_decode(form, d->bytes + at, d->origin + at, values);
    buffer_add_string(&d->text, form->row.mnemonic);
    const char *pattern = form->row.operands ? form->row.operands : "";
    buffer_fill(&d->text, ' ', *pattern != '\0');
    for (uint32_t index = 0; *pattern;) {
        const Text word = {
            pattern, (size_t)larger(1, (int64_t)strspn(pattern, "abcdefghijklmnopqrstuvwxyz"))};
        Field field;
        if (field_named(word, index ? &form->fields[index - 1] : NULL, &field)) {
            add_operand(d, form, index, values[index]);
            index++;
        } else {
            buffer_add(&d->text, word.data, word.size);
        }
        pattern += word.size;
    }
}

static void move_to(Buffer *text, size_t line_start, size_t column) {
    const size_t used = text->size - line_start;
    buffer_fill(text, ' ', used < column ? column - used : 1);
}

/* Returns the number of bytes that it covers. */
static int64_t add_line(Disassembly *d, int64_t at) {
    const size_t start = d->text.size;
    const Form *form = form_at(d, at);
    if (d->cells[at].has_label) {
        add_label(d, d->origin + at);
        buffer_add_char(&d->text, ':');
    }
    move_to(&d->text, start, STATEMENT_COLUMN);
    if (form) {
        add_instruction(d, form, at);
    } else {
        buffer_add_string(&d->text, ".byte ");
        add_number(&d->text, d->bytes[at], 2);
    }
    move_to(&d->text, start, COMMENT_COLUMN);
    buffer_add_string(&d->text, "; ");
    buffer_add_hex(&d->text, (uint64_t)(d->origin + at), 4);
    buffer_add_char(&d->text, ' ');
    const int64_t size = form ? form->size : 1;
    for (int64_t i = 0; i < size; i++) {
        buffer_add_char(&d->text, ' ');
        buffer_add_hex(&d->text, d->bytes[at + i], 2);
    }
    buffer_add_char(&d->text, '\n');
    return size;
}

static void add_parts(Disassembly *d, Text file) {
    const int64_t room = MEMORY_SIZE - d->origin;
    const bool is_one_part = (int64_t)file.size <= room;
    if (is_one_part) {
        buffer_format(&d->text, "        .org $%04" PRIX64 "\n\n", d->origin);
    }
    for (int64_t done = 0; done < (int64_t)file.size; done += room, d->part++) {
        if (!is_one_part) {
            buffer_format(&d->text, "\n        .segment part%" PRIu32 ", org=$%04" PRIX64 "\n",
                          d->part, d->origin);
        }
        d->bytes = (const uint8_t *)file.data + done;
        d->size = smaller(room, (int64_t)file.size - done);
        find_instructions(d);
        find_labels(d);
        for (int64_t at = 0; at < d->size;) {
            at += add_line(d, at);
        }
    }
}

/* $8000, 0x8000, 8000h or 32768; UNSET for anything else. */
static int64_t parse_address(const char *text) {
    Text digits = text_of(text);
    const size_t prefix = *text == '$' ? 1 : text[0] == '0' && ascii_lower(text[1]) == 'x' ? 2 : 0;
    const bool has_suffix = !prefix && digits.size > 0 && ascii_lower(text[digits.size - 1]) == 'h';
    const unsigned radix = prefix || has_suffix ? 16 : 10;
    digits = (Text){text + prefix, digits.size - prefix - has_suffix};
    const int64_t address = text_number(digits, radix, MEMORY_SIZE - 1);
    return address < 0 ? UNSET : address;
}

static bool read_options(Program *program, Disassembly *d) {
    const Job *job = program->job;
    const TriasCpu *cpu = job->cpu ? program_find_cpu(program, text_of(job->cpu)) : trias_cpus[0];
    if (!cpu) {
        report_unknown_cpu(program, NOWHERE, text_of(job->cpu));
        return false;
    }
    if (job->sources.count != 1) {
        report_error(program->log, NOWHERE, "command-line", "disasm takes one file");
        return false;
    }
    d->origin = job->options->origin ? parse_address(job->options->origin) : 0;
    if (d->origin == UNSET) {
        report_error(program->log, NOWHERE, "command-line",
                     "--org takes an address up to 0xFFFF, such as 0x8000 or '$8000', not '%s'",
                     job->options->origin);
        return false;
    }
    d->set = program_instruction_set(program, cpu);
    return d->set != NULL;
}

void disassemble(Program *program) {
    Job *job = program->job;
    Disassembly d = {.text = {.memory = program->memory}};
    if (!read_options(program, &d)) {
        return;
    }
    const SourceFile *file = sources_open(program->sources, text_of(job->sources.at[0]),
                                          (SearchPath){.first = ""}, NOWHERE);
    if (!file) {
        return;
    }
    choose_forms(&d);
    d.cells = ARENA_ARRAY(program->lasting, Cell, MEMORY_SIZE);
    buffer_format(&d.text, "        .cpu %s\n", d.set->cpu->name);
    add_parts(&d, file->bytes);
    job_add_output(job, job->output ? job->output : "-", buffer_text(&d.text));
}
