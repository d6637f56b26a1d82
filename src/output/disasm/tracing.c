/* Follows the code through branches, jumps and calls, so that all else is left as data.
 *
 * Each path carries the constants in A, X and Y and the banks that it has switched to with them, or
 * the registers' widths. A call is glanced into, since a routine often does the switching,
 * or pulls its return address to read what follows the call. */
#include "isa/effects.h"
#include "output/disasm/disassembly.h"

enum {
    NOT_KNOWN = -1,
    MOST_WINDOWS = 8,
    LONGEST_GLANCE = 48,
    LONGEST_WALK = 400,
    SERIAL_STORES = 5,
    SERIAL_PROGRAM_REGISTER = 0xE000,
    SERIAL_RESET = 0x80,
    INDEXED_REGISTERS_END = 0xA000,
    INDEXED_FIRST_WINDOW = 6,
};

typedef struct Trace {
    FilePart *part;
    int64_t address;
    int16_t registers[3];        /* A, X and Y */
    int16_t banks[MOST_WINDOWS]; /* by the board's windows */
    int16_t selector;            /* the board's chosen register, or the serial stores so far */
    int16_t pushes;
    TracedWidths widths;
} Trace;

typedef VECTOR(Trace) Traces;

static int16_t *register_of(Trace *trace, Locations location) {
    for (unsigned i = 0; i < COUNT_OF(trace->registers); i++) {
        if (location == 1U << i) {
            return &trace->registers[i];
        }
    }
    return NULL;
}

static void forget_registers(Trace *trace, Locations locations) {
    for (unsigned i = 0; i < COUNT_OF(trace->registers); i++) {
        trace->registers[i] = locations & 1U << i ? NOT_KNOWN : trace->registers[i];
    }
}

static void store_to_board(const Board *board, Trace *trace, int64_t address, int16_t value) {
    const int16_t bank =
        (int16_t)(value < 0 ? NOT_KNOWN : value >> board->bank_shift & board->bank_mask);
    if (board->switching == SWITCHING_LATCH && board->bank_mask) {
        trace->banks[0] = bank;
    } else if (board->switching == SWITCHING_SERIAL && value >= SERIAL_RESET) {
        trace->selector = 0;
    } else if (board->switching == SWITCHING_SERIAL && address >= SERIAL_PROGRAM_REGISTER) {
        trace->banks[0] = trace->selector == 0 ? bank : trace->banks[0];
        trace->selector = (int16_t)((trace->selector + 1) % SERIAL_STORES);
    } else if (board->switching == SWITCHING_INDEXED && address < INDEXED_REGISTERS_END) {
        if (address % 2 == 0) {
            trace->selector = (int16_t)(value < 0 ? 0 : value % MOST_WINDOWS);
        } else if (trace->selector >= INDEXED_FIRST_WINDOW) {
            trace->banks[trace->selector - INDEXED_FIRST_WINDOW] = bank;
        }
    }
}

/* `mask` has a bit for each page of the CPU. */
static void map_pages(const Board *board, Trace *trace, unsigned mask, int16_t value) {
    for (const RomWindow *window = board->windows; window->address; window++) {
        if (mask >> window->address / board->bank_size & 1) {
            trace->banks[window - board->windows] = value > board->bank_mask ? NOT_KNOWN : value;
        }
    }
}

void trace_widths(const Disassembly *d, TracedWidths *widths, const uint8_t *bytes) {
    if (!d->set->has_widths) {
        return;
    }
    const OpcodeEffect *effect = &program_effects(d->program, d->set)[*bytes];
    const size_t older = sizeof widths->saved - sizeof *widths->saved;
    const bool is_plain = !(d->forms[*bytes]->row.traits & (TRIAS_CALL | TRIAS_RETURN));
    if (effect->operation == TRIAS_SAVE && effect->source.location == LOCATION_STATUS && is_plain) {
        memmove(widths->saved + 1, widths->saved, older);
        widths->saved[0] = widths->wide;
    } else if (effect->operation == TRIAS_RESTORE && effect->target.location == LOCATION_STATUS &&
               is_plain) {
        widths->wide = widths->saved[0];
        memmove(widths->saved, widths->saved + 1, older);
    } else if (effect->source.location == LOCATION_IMMEDIATE &&
               effect->target.location == LOCATION_STATUS) {
        const Locations flags = status_flags(d->set->cpu, bytes[1]);
        widths->wide =
            effect->operation == TRIAS_SET ? widths->wide & ~flags : widths->wide | flags;
    } else if (effect->source.location == FLAG_EMULATION && widths->has_carry) {
        widths->wide = 0;
    }
    widths->has_carry = effect->operation == TRIAS_SET && effect->target.location == FLAG_CARRY;
}

static void run_instruction(const Disassembly *d, Trace *trace, const Form *form) {
    const uint8_t *bytes = trace->part->bytes + (trace->address - trace->part->origin);
    const OpcodeEffect *effect = &program_effects(d->program, d->set)[*bytes];
    const Board *board = d->hardware.board;
    int64_t values[MAX_OPERANDS] = {0};
    form_decode(form, bytes, trace->address, values);
    const int16_t *source = register_of(trace, effect->source.location);
    const int16_t value = effect->source.location == LOCATION_IMMEDIATE
                              ? (int16_t)values[effect->source.field]
                          : source ? *source
                                   : NOT_KNOWN;
    const unsigned field = effect->target.field;
    if (board && effect->target.location == LOCATION_MAP) {
        map_pages(board, trace, bytes[1], value);
    } else if (board && field != NO_FIELD && effect_writes_field(effect, field) &&
               hardware_window_at(&d->hardware, values[field])) {
        store_to_board(board, trace, values[field],
                       effect->operation == TRIAS_COPY ? value : NOT_KNOWN);
    }
    forget_registers(trace, effect->writes);
    int16_t *target = register_of(trace, effect->target.location);
    if (target && effect->operation == TRIAS_COPY) {
        *target = value;
    }
    const uint16_t traits = form->row.traits;
    const int moved = (int)stack_bytes(form, effect, traced_state(&trace->widths));
    trace->pushes = (int16_t)(trace->pushes + (traits & TRIAS_PUSH ? moved : 0) -
                              (traits & TRIAS_PULL ? moved : 0));
    trace_widths(d, &trace->widths, bytes);
    trace->address += form->size;
}

/* Moves a trace to an address; false if it is not known which part is there. A bank runs at the
 * first window that it is seen in. */
static bool go_to(const Disassembly *d, Trace *trace, int64_t address) {
    address = own_address(d, address);
    const Hardware *hardware = &d->hardware;
    const RomWindow *window = hardware_window_at(hardware, address);
    const int bank = window ? trace->banks[window - hardware->board->windows] : NOT_KNOWN;
    FilePart *part = part_at(d, trace->part, address);
    if (!part && bank != NOT_KNOWN) {
        part = &d->parts.at[d->first_bank +
                            hardware_bank_offset(hardware, bank) / hardware->board->bank_size];
        part->origin = part->has_origin ? part->origin : window->address;
        part->has_origin = true;
    }
    trace->part = part;
    trace->address = address;
    return part && part_holds(part, address);
}

static const Form *next_form(const Disassembly *d, const Trace *trace) {
    const FilePart *part = trace->part;
    return part_holds(part, trace->address)
               ? form_at(d, part, trace->address - part->origin, &trace->widths)
               : NULL;
}

static int64_t target_of(const Trace *trace, const Form *form) {
    return form_target(form, trace->part->bytes + (trace->address - trace->part->origin),
                       trace->address);
}

/* Takes over the banks that a routine switches to at once, or the widths that one of its paths
 * leaves. False if it pulls its return address. */
static bool glance_at_routine(const Disassembly *d, Trace routine, Trace *caller) {
    routine.pushes = 0;
    for (int steps = 0;
         steps < (d->set->has_widths ? LONGEST_WALK : LONGEST_GLANCE) && routine.pushes >= 0;
         steps++) {
        const Form *form = next_form(d, &routine);
        if (form && (form->row.traits & TRIAS_RETURN)) {
            memcpy(caller->banks, routine.banks, sizeof caller->banks);
            caller->widths.wide = routine.widths.wide;
        }
        const uint16_t traits = form ? form->row.traits : TRIAS_RETURN;
        if (traits & (d->set->has_widths ? TRIAS_RETURN | TRIAS_COMPUTED
                                         : TRIAS_RETURN | TRIAS_CALL | TRIAS_JUMP | TRIAS_BRANCH)) {
            break;
        }
        if (!(traits & TRIAS_JUMP)) {
            run_instruction(d, &routine, form);
        } else if (!go_to(d, &routine, target_of(&routine, form))) {
            break;
        }
    }
    return routine.pushes >= 0;
}

static bool is_free(const FilePart *part, int64_t at, const Form *form) {
    for (int i = 0; i < form->size; i++) {
        if (part->facts[at + i].role != ROLE_DATA) {
            return false;
        }
    }
    return true;
}

/* Marks one instruction and queues its target. Returns whether the code goes on after it. */
static bool follow_instruction(const Disassembly *d, Trace *trace, const Form *form,
                               Traces *queue) {
    const int64_t at = trace->address - trace->part->origin;
    const uint16_t traits = form->row.traits;
    const int64_t target = has_target(form) ? target_of(trace, form) : 0;
    const bool is_break =
        (traits & TRIAS_CALL) &&
        program_effects(d->program, d->set)[form->row.opcode].operation == TRIAS_SAVE;
    bool goes_on = !(traits & (TRIAS_JUMP | TRIAS_RETURN)) && !is_break;
    mark_instruction(trace->part, at, form);
    run_instruction(d, trace, form);
    Trace taken = *trace;
    if (has_target(form) && go_to(d, &taken, target)) {
        const bool is_far =
            taken.part != trace->part && !(traits & TRIAS_BRANCH) && taken.address == target;
        trace->part->facts[at].other_part = (uint16_t)(is_far ? taken.part - d->parts.at + 1 : 0);
        taken.part->facts[taken.address - taken.part->origin].has_label |= taken.address != target;
        *VECTOR_PUSH(d->program->memory, *queue) = taken;
        goes_on &= !(traits & TRIAS_CALL) || glance_at_routine(d, taken, trace);
    }
    forget_registers(trace, traits & TRIAS_CALL ? LOCATION_ANY : 0);
    return goes_on && go_to(d, trace, trace->address);
}

void follow_code(Disassembly *d, FilePart *part, int64_t address) {
    Traces queue = {0};
    Trace trace = {.part = part, .address = address};
    memset(trace.registers, NOT_KNOWN, sizeof trace.registers);
    memset(trace.banks, NOT_KNOWN, sizeof trace.banks);
    *VECTOR_PUSH(d->program->memory, queue) = trace;
    while (queue.count > 0) {
        trace = queue.at[--queue.count];
        const Form *form = next_form(d, &trace);
        while (form && is_free(trace.part, trace.address - trace.part->origin, form) &&
               follow_instruction(d, &trace, form, &queue)) {
            form = next_form(d, &trace);
        }
    }
    memory_release(d->program->memory, queue.at);
}
