/* The message of a test that failed: what went wrong, with which values, and what ran last. */
#include "analysis/code_map.h"
#include "program/values.h"
#include "simulator/test_run.h"

#include <inttypes.h>

enum {
    SOURCE_WIDTH = 28,
    LONGEST_VALUE = 400,
    MOST_PARTS = 8,
};

/* A line of one of the two programs; `program` is NULL if it is not known. */
typedef struct CodePlace {
    Program *program;
    Place place;
} CodePlace;

static CodePlace place_of_code(const TestRun *run, const Cell *cell, uint32_t address) {
    if (address - run->address < run->size) {
        const Block *block = run->test->segment->first;
        while (!block_holds(block, address)) {
            block = block->next;
        }
        const Item *item = &run->program->items.at[block_item_at(run->program, block, address)];
        return (CodePlace){run->program, item_place(item)};
    }
    Program *subject = run->machine->subject;
    const int64_t item = machine_item_at(run->machine, cell, address);
    return item < 0 || !subject->items.at[item].position
               ? (CodePlace){0}
               : (CodePlace){subject, item_place(&subject->items.at[item])};
}

static Text source_text(Program *program, Place place) {
    if (place.position == 0) {
        return text_of("?");
    }
    const SourceLine line = sources_line_at(program->sources, place.position);
    const size_t rest = line.text.size - line.offset;
    return (Text){line.text.data + line.offset, place.span < rest ? place.span : rest};
}

static void add_registers(Buffer *text, const TestRun *run, const Registers *r) {
    const int digits = run->machine->address_count > MEMORY_SIZE ? 4 : 2;
    buffer_format(text, "a=%0*X x=%0*X y=%0*X sp=%0*X ", digits, (unsigned)r->a, digits,
                  (unsigned)r->x, digits, (unsigned)r->y, digits, (unsigned)r->sp);
    const char *flags = run->test->cpu->status;
    for (unsigned i = 0; flags[i]; i++) {
        buffer_add_char(text, (char)(r->status << i & 0x80 ? flags[i] : ascii_lower(flags[i])));
    }
}

static void add_trace(TestRun *run, Message *message) {
    const RunTrace *trace = run->trace;
    Buffer text = {.memory = run->program->memory};
    buffer_add_string(&text, "the last instructions, with the registers after each:");
    for (uint64_t i = trace->count > TRACE_LENGTH ? trace->count - TRACE_LENGTH : 0;
         i < trace->count; i++) {
        const TraceEntry *entry = &trace->entries[i % TRACE_LENGTH];
        const CodePlace code = place_of_code(run, entry->cell, entry->address);
        const Form *form = run->machine->core.set->by_opcode[(uint8_t)*entry->cell];
        const Text source = code.program ? source_text(code.program, code.place)
                                         : text_of(form ? form->row.mnemonic : "?");
        buffer_format(&text, "\n$%04X  %-*.*s ", (unsigned)entry->address, SOURCE_WIDTH,
                      TEXT_ARGS(source));
        add_registers(&text, run, &entry->after);
        if (code.program) {
            const SourceLine line = sources_line_at(code.program->sources, code.place.position);
            buffer_format(&text, "  %s:%u", line.file->path, (unsigned)line.number);
        }
    }
    add_help(run->program->log, message, "%s", text.data);
    buffer_release(&text);
}

static void add_value(Program *program, Place place, Value value, Buffer *text) {
    const size_t start = text->size;
    value_spell(program, place, value, text);
    if (text->size > start + LONGEST_VALUE) {
        text->size = start + LONGEST_VALUE;
        buffer_add_string(text, "...");
    } else if (value.type == VALUE_NUMBER && value.number > 9) {
        buffer_format(text, " ($%02" PRIX64 ")", (uint64_t)value.number);
    }
}

static void add_variables(TestRun *run, Message *message) {
    Buffer text = {.memory = run->program->memory};
    for (uint32_t i = 0; i < run->test->variables.count; i++) {
        const TestVariable *variable = run->test->variables.at[i];
        buffer_format(&text, "%s%s = ", i ? ", " : "", variable->symbol->name->text);
        value_spell(run->program, run->test->place, variable->value, &text);
    }
    add_note(run->program->log, message, NOWHERE,
             "with %.*s (combination %" PRIu64 " of %" PRIu64 ")", LONGEST_VALUE, text.data,
             run->combination + 1, run->combinations);
    buffer_release(&text);
}

Message *report_test_failure(TestRun *run, Place place, const char *format, ...) {
    Log *log = run->program->log;
    va_list arguments;
    va_start(arguments, format);
    run->test->result.failure = arena_vformat(log->arena, format, arguments);
    va_end(arguments);
    Message *message = report_error(log, place, "test", "test \"%s\" fails: %s", run->test->name,
                                    run->test->result.failure);
    run->test->result.message = message;
    if (run->combination < run->combinations && run->test->variables.count > 0 &&
        run->test->variables.at[0]->value.certainty == VALUE_ESTIMATE) {
        add_variables(run, message);
    }
    if (run->trace && run->registers.emulation) {
        add_note(log, message, NOWHERE,
                 "the CPU is in emulation mode, as after a reset; 'clc' and 'xce' leave it");
    }
    if (run->trace && run->trace->count > 0) {
        add_trace(run, message);
    }
    return message;
}

static bool is_logical(const Expr *expr) {
    return expr->kind == EXPR_BINARY ? expr->op >= OP_EQUAL && expr->op <= OP_XOR
                                     : expr->kind == EXPR_UNARY && expr->op == OP_NOT;
}

/* Notes what is compared. Of `a && b`, only the side that is false matters. */
static void add_parts(TestRun *run, Message *message, const Expr *expr, int *parts_left) {
    Program *program = run->program;
    const Value value = estimate(program, expr);
    if (expr->kind == EXPR_BINARY && expr->op == OP_AND && value_known(value) && !value.number) {
        add_parts(run, message, estimate(program, expr->left).number ? expr->right : expr->left,
                  parts_left);
    } else if (is_logical(expr)) {
        add_parts(run, message, expr->left, parts_left);
        if (expr->kind == EXPR_BINARY) {
            add_parts(run, message, expr->right, parts_left);
        }
    } else if (expr->kind != EXPR_NUMBER && value_known(value) && (*parts_left)-- > 0) {
        const Place place = expr_place(expr, 0);
        Buffer text = {.memory = program->memory};
        add_value(program, place, value, &text);
        add_note(program->log, message, NOWHERE, "%.*s is %s",
                 TEXT_ARGS(source_text(program, place)), text.data);
        buffer_release(&text);
    }
}

void report_false_expectation(TestRun *run, const Probe *probe) {
    const Place place = expr_place(probe->value, probe->place.origin);
    Buffer text = {.memory = run->program->memory};
    const Value words = probe->more ? evaluate_or_report(run->program, probe->more, place.origin)
                                    : value_of(0, VALUE_UNKNOWN);
    if (value_known(words)) {
        value_spell(run->program, place, words, &text);
    } else {
        buffer_format(&text, "%.*s is false", TEXT_ARGS(source_text(run->program, place)));
    }
    Message *message = report_test_failure(run, place, "%.*s", TEXT_ARGS(buffer_text(&text)));
    buffer_release(&text);
    int parts_left = MOST_PARTS;
    add_parts(run, message, probe->value, &parts_left);
}

/* How well a symbol names an address: 0 if it does not.
 * A local is shared, so its routine decides. */
static int64_t naming_rank(Program *subject, const Symbol *symbol, uint32_t address, int64_t item) {
    const int64_t offset = (int64_t)address - symbol->value.number;
    if (symbol->flags & SYMBOL_HIDDEN || !value_known(symbol->value) ||
        symbol->value.type != VALUE_NUMBER || offset < 0) {
        return 0;
    }
    const Symbol *owner = symbol->scope->owner;
    const int near = owner && owner->item <= item && item < owner->end ? 4 : 0;
    if (symbol->kind == SYMBOL_CONSTANT) {
        return offset == 0 && symbol->flags & SYMBOL_IS_ADDRESS ? 2 + near : 0;
    }
    const bool is_variable = symbol->kind == SYMBOL_LABEL && offset < MEMORY_SIZE &&
                             !program_block_of(subject, symbol->item)->is_dropped &&
                             program_block_of(subject, symbol->item)->offset == UNSET;
    return !is_variable                            ? 0
           : offset == 0                           ? 3 + near
           : offset < symbol_size(subject, symbol) ? 1 + near
                                                   : 0;
}

static int64_t last_item(const TestRun *run) {
    const RunTrace *trace = run->trace;
    const TraceEntry *last =
        trace && trace->count ? &trace->entries[(trace->count - 1) % TRACE_LENGTH] : NULL;
    return last ? machine_item_at(run->machine, last->cell, last->address) : -1;
}

const char *describe_address(TestRun *run, uint32_t address) {
    Program *subject = run->machine->subject;
    Arena *arena = run->program->lasting;
    const Hardware *hardware = &run->machine->hardware;
    const HardwareRegister *known =
        hardware->console ? hardware_register_at(hardware, address) : NULL;
    const int64_t item = last_item(run);
    const Symbol *best = NULL;
    int64_t best_rank = 0;
    for (uint32_t i = 0; !known && i < subject->symbols.all.count; i++) {
        const int64_t rank = naming_rank(subject, subject->symbols.all.at[i], address, item);
        best = rank > best_rank ? subject->symbols.all.at[i] : best;
        best_rank = rank > best_rank ? rank : best_rank;
    }
    const char *name = known ? known->name : best ? best->name->text : NULL;
    if (best && best->value.number != address) {
        name = arena_format(arena, "%s+%d", name, (int)(address - best->value.number));
    }
    return name ? arena_format(arena, "$%04X (%s)", (unsigned)address, name)
                : arena_format(arena, "$%04X", (unsigned)address);
}

static const char *describe_stop(TestRun *run) {
    const Bus *bus = &run->machine->bus;
    Arena *arena = run->program->lasting;
    const uint32_t address = bus->fault_address;
    const char *verb = address == next_instruction(&run->registers) ? "runs into" : "reads";
    const char *at = describe_address(run, address);
    const bool is_own = address - run->address < run->size;
    const bool has_board = run->machine->hardware.board;
    switch (bus->stop) {
    case STOP_UNWRITTEN:
        return arena_format(arena, "it %s %s, which is uninitialised: nothing has written it", verb,
                            at);
    case STOP_UNMAPPED:
        return arena_format(arena, "it %s %s, where %s", verb, at,
                            !has_board ? "several banks lie; '.console' tells them apart"
                            : hardware_window_at(&run->machine->hardware, address)
                                ? "no bank is mapped"
                                : "nothing is mapped");
    case STOP_UNMOCKED:
        return arena_format(arena, "it reads the register %s, which has no '.reads'", at);
    case STOP_OUT_OF_READS:
        return arena_format(arena, "it reads the register %s more often than '.reads' has values",
                            at);
    case STOP_ROM_WRITE:
        return arena_format(arena, "it writes to %s, %s", at,
                            is_own ? "where the test itself lies; 'org = ADDRESS' moves it"
                                   : "where there is no RAM, and no register of the board");
    case STOP_BUS_CONFLICT:
        return arena_format(arena,
                            "a bus conflict: it writes to %s, where the ROM has another value", at);
    case STOP_HALT:
        return "the CPU stops, and no interrupt ever comes in a test";
    default:
        return arena_format(arena,
                            "it passes its limit of %" PRIu64 " cycles; 'limit = N' sets another",
                            run->test->cycle_limit);
    }
}

void report_stop(TestRun *run) {
    const RunTrace *trace = run->trace;
    const TraceEntry *last = &trace->entries[(trace->count + TRACE_LENGTH - 1) % TRACE_LENGTH];
    const CodePlace code =
        trace->count ? place_of_code(run, last->cell, last->address) : (CodePlace){0};
    const bool has_place = code.program == run->program && run->machine->bus.stop != STOP_DEADLINE;
    Message *message = report_test_failure(run, has_place ? code.place : run->test->place, "%s",
                                           describe_stop(run));
    if (has_place) {
        add_note(run->program->log, message, run->test->place, "the test is here");
    }
}
