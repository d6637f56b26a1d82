/* What the editor shows at the pointer: a symbol's value and comment, or an instruction's bytes,
 * cycles and flags. The text is Markdown. */
#include "analysis/timing/timing.h"
#include "isa/effects.h"
#include "lsp/query.h"
#include "program/hardware.h"
#include "program/values.h"

#include <inttypes.h>

enum {
    LONGEST_VALUE = 200,
    MOST_COMMENT_LINES = 40,
};

bool item_cycles(const Program *program, uint32_t item, Range *cycles) {
    const Item *at = &program->items.at[item];
    const Block *block = item_is_instruction(at) ? program_block_of(program, item) : NULL;
    const int64_t offset =
        block && !block->is_dropped && program->image.bytes ? item_offset(block, at) : -1;
    if (offset < 0 || offset + at->size > (int64_t)program->image.size ||
        program->image.runs.count == 0) {
        return false;
    }
    *cycles = instruction_cycles(program, block, item);
    return true;
}

void add_cycles_text(Buffer *text, Range cycles) {
    buffer_format(text, "%" PRId64, cycles.least);
    if (cycles.most != cycles.least) {
        buffer_format(text, "/%" PRId64, cycles.most);
    }
}

bool item_has_widths(const Program *program, uint32_t item) {
    const char *flags = program_block_of(program, item)->instructions->cpu->status;
    return flags && strchr(flags, 'M');
}

void add_widths_text(Buffer *text, CpuState state) {
    static const char *const bits[] = {[WIDTH_UNKNOWN] = "?", [WIDTH_8] = "8", [WIDTH_16] = "16"};
    buffer_format(text, "a%s i%s", bits[state.accumulator], bits[state.index]);
}

static void add_flags(Buffer *text, const char *heading, Locations flags) {
    for (Locations flag = FLAG_NEGATIVE; flag <= FLAG_EMULATION; flag <<= 1) {
        if (flags & flag) {
            buffer_format(text, "%s %s", heading, location_name((Location)flag));
            heading = "";
        }
    }
}

static Locations flags_of(const TriasCpu *cpu) {
    Locations flags = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        flags |= status_flag(cpu, bit);
    }
    return flags & FLAG_SHORT_A ? flags | FLAG_EMULATION : flags;
}

static void describe_instruction(Program *program, uint32_t index, Buffer *text) {
    const Item *item = &program->items.at[index];
    const Block *block = program_block_of(program, index);
    const Form *form = item_form(program, item);
    Range cycles = {form->row.cycles, form->row.cycles};
    buffer_format(text, "`%s%s%s`", form->row.mnemonic, *form->row.operands ? " " : "",
                  form->row.operands);
    if (item_cycles(program, index, &cycles)) {
        buffer_format(text, " at $%04X:", (unsigned)item->address);
        for (uint32_t i = 0; i < item->size; i++) {
            buffer_format(text, " %02X", program->image.bytes[item_offset(block, item) + i]);
        }
        buffer_add_string(text, "\n\ncycles: ");
    } else {
        buffer_format(text, ": %u byte%s, not in the image\n\ncycles: at least ",
                      (unsigned)item->size, PLURAL(item->size));
    }
    add_cycles_text(text, cycles);
    const OpcodeEffect *effect = &program_effects(program, block->instructions)[form->row.opcode];
    const Locations flags = effect->is_described ? flags_of(block->instructions->cpu) : 0;
    add_flags(text, "; changes", effect->writes & flags);
    add_flags(text, "; reads", effect->reads & flags);
    if (item_has_widths(program, index)) {
        buffer_add_string(text, "; ");
        add_widths_text(text, item_state(program, item));
    }
}

static void describe_label(Program *program, const Symbol *label, Buffer *text) {
    const Block *block = program_block_of(program, label->item);
    const int64_t size = symbol_size(program, label);
    if (block->is_dropped && !block->segment->is_test && program->image.size > 0) {
        buffer_add_string(text, " is left out, as nothing uses it");
    } else {
        buffer_format(text, " = $%04" PRIX64, (uint64_t)label->value.number);
    }
    if (block_is_stored(program, block) && !block->is_dropped) {
        buffer_format(text, ", bank %" PRId64, symbol_bank(program, label));
    }
    if (size > 0) {
        buffer_format(text, ", %" PRId64 " byte%s", size, PLURAL(size));
    }
}

static void describe_value(Program *program, const Expr *expr, Buffer *text) {
    const Value value = evaluate(program, expr);
    if (!value_known(value)) {
        return;
    }
    Buffer spelt = {.memory = program->memory};
    value_spell(program, NOWHERE, value, &spelt);
    const bool is_cut = spelt.size > LONGEST_VALUE;
    buffer_format(text, " = `%.*s%s`", LONGEST_VALUE, buffer_text(&spelt).data,
                  is_cut ? "..." : "");
    buffer_release(&spelt);
    if (value.type == VALUE_NUMBER && value.number >= 0) {
        buffer_format(text, " ($%02" PRIX64 ")", (uint64_t)value.number);
    }
}

static void describe_symbol(Program *program, Symbol *symbol, Buffer *text) {
    buffer_add_char(text, '`');
    symbol_full_name(symbol, program->rules.separator ? program->rules.separator : ".", text);
    buffer_add_char(text, '`');
    if (symbol->kind == SYMBOL_LABEL) {
        describe_label(program, symbol, text);
    } else if (symbol->kind == SYMBOL_CONSTANT) {
        describe_value(program, &(Expr){.kind = EXPR_SYMBOL, .symbol = symbol}, text);
    } else if (symbol->kind == SYMBOL_UNDEFINED) {
        buffer_add_string(text, " is not defined");
    } else if (symbol->kind == SYMBOL_SCOPE && symbol_size(program, symbol) > 0) {
        buffer_format(text, ": %" PRId64 " bytes", symbol_size(program, symbol));
    }
}

static void add_comment_text(Buffer *text, const char *comment) {
    comment += strspn(comment, "; \t");
    buffer_format(text, "%.*s  \n", (int)strcspn(comment, "\n"), comment);
}

/* The lines of comment straight above a definition, and the one at its end. */
static void add_comment(Query *query, Place definition, Buffer *text) {
    if (!definition.position) {
        return;
    }
    const SourceLine line = sources_line_at(query->program->sources, definition.position);
    const char *first = line.text.data;
    for (int count = 0; count < MOST_COMMENT_LINES && first > line.file->text.data; count++) {
        const char *above = first - 1;
        while (above > line.file->text.data && above[-1] != '\n') {
            above--;
        }
        if (above[strspn(above, " \t")] != ';') {
            break;
        }
        first = above;
    }
    buffer_add_string(text, "\n\n");
    for (; first < line.text.data; first = strchr(first, '\n') + 1) {
        add_comment_text(text, first);
    }
    const char *own = line.text.data + strcspn(line.text.data, ";\"'\n");
    if (*own == ';') {
        add_comment_text(text, own);
    }
}

static void describe_macro(Query *query, const Macro *macro, Buffer *text) {
    buffer_format(text, "macro `%s", macro->name->text);
    for (uint32_t i = 0; i < macro->body.parameter_count; i++) {
        buffer_format(text, "%s %.*s", i ? "," : "",
                      TEXT_ARGS(token_text(&macro->body.parameters[i].name)));
    }
    buffer_add_char(text, '`');
    add_comment(query, macro->place, text);
}

/* Of a line that is read several times, the first that is in the image. */
static int64_t instruction_at_cursor(const Query *query) {
    const Program *program = query->program;
    int64_t found = -1;
    for (uint32_t i = 0; i < program->items.count; i++) {
        const Item *item = &program->items.at[i];
        if (place_has(item_place(item), query->position) && item_is_instruction(item)) {
            if (!program_block_of(program, i)->is_dropped) {
                return i;
            }
            found = found < 0 ? i : found;
        }
    }
    return found;
}

void answer_hover(Query *query) {
    Buffer text = {.memory = query->workspace->memory};
    const Meaning meaning = meaning_at_cursor(query);
    const int64_t item = meaning.symbol || meaning.macro ? -1 : instruction_at_cursor(query);
    if (meaning.symbol) {
        describe_symbol(query->program, meaning.symbol, &text);
        add_comment(query,
                    meaning.symbol->kind == SYMBOL_UNDEFINED ? NOWHERE : meaning.symbol->place,
                    &text);
    } else if (meaning.macro) {
        describe_macro(query, meaning.macro, &text);
    } else if (item >= 0) {
        describe_instruction(query->program, (uint32_t)item, &text);
    }
    if (text.size > 0) {
        buffer_add_string(query->answer, "{\"contents\":{\"kind\":\"markdown\",\"value\":");
        json_add_string(query->answer, buffer_text(&text));
        buffer_add_string(query->answer, "}}");
    }
    buffer_release(&text);
}
