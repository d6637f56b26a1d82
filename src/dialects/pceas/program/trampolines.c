/* Trampolines, which map a procedure's bank in on the way to it. */
#include "dialects/pceas/program/program.h"

/* Classic trampolines lie upward from their start. With --newproc the routine that all procedures
 * leave by ends at the start, and the trampolines lie downward from it. */
enum {
    CLASSIC_START = 0x8000,
    CLASSIC_TRAMPOLINE_SIZE = 18,
    NEW_START = 0xFFF5,
    NEW_TRAMPOLINE_SIZE = 10,
    EXIT_SIZE = 5,
    BANK_SAVING_SIZE = 3, /* the part of a new trampoline that a jump between procedures skips */
};

enum {
    JSR = 0x20,
    TMA = 0x43,
    PHA = 0x48,
    JMP = 0x4C,
    TAM = 0x53,
    RTS = 0x60,
    PLA = 0x68,
    TXA = 0x8A,
    TYA = 0x98,
    TAY = 0xA8,
    LDA = 0xA9,
    MPR5 = 1 << 5,
    MPR6 = 1 << 6,
};

static int32_t setting(Parser *p, const char *name, int32_t fallback) {
    const PceasSymbol *entry = pceas_global(p, name);
    return entry->kind == ENTRY_UNDEFINED ? fallback : entry->value.number;
}

static bool any_procedure_stays(const Procedures *procedures) {
    for (uint32_t i = 0; i < procedures->all.count; i++) {
        if (!procedures->all.at[i]->is_stripped) {
            return true;
        }
    }
    return false;
}

void pceas_place_trampolines(Parser *p) {
    Pceas *state = pceas_of(p);
    Procedures *procedures = &state->procedures;
    const bool is_new = state->flags.is_newproc;
    procedures->has_trampolines = any_procedure_stays(procedures);
    if (!procedures->has_trampolines) {
        return;
    }
    /* On a CD it may be given with the base or without. */
    const int32_t base = state->flags.medium.bank_base;
    const int32_t bank = setting(p, "__trampolinebnk", is_new ? 0 : state->last_bank + 1);
    procedures->trampoline_bank = bank >= base ? bank - base : bank;
    procedures->trampoline_start =
        setting(p, "__trampolineptr", is_new ? NEW_START : CLASSIC_START) & 0xFFFF;
    pceas_predefine(p, "_call_bank", procedures->trampoline_bank + base);
    if (is_new) {
        pceas_predefine(p, "leave_proc", procedures->trampoline_start + 1 - EXIT_SIZE);
    }
}

/* Trampolines are made in the order in which the last pass first needs them. */
static int32_t trampoline_address(Parser *p, Procedure *procedure) {
    Procedures *procedures = &pceas_of(p)->procedures;
    if (!procedure->trampoline) {
        const int32_t index = (int32_t)procedures->with_trampolines.count;
        procedure->trampoline =
            pceas_of(p)->flags.is_newproc
                ? procedures->trampoline_start + 1 - EXIT_SIZE - (index + 1) * NEW_TRAMPOLINE_SIZE
                : procedures->trampoline_start + index * CLASSIC_TRAMPOLINE_SIZE;
        *VECTOR_PUSH(p->program->memory, procedures->with_trampolines) = procedure;
        if (pceas_of(p)->machine->is_nes) {
            Message *message = report_warning(
                p->log, p->command, "not-on-nes",
                "this goes through a stub with the HuC6280's 'tma' and 'tam', which the NES lacks");
            add_help(p->log, message, "write the routine without '.proc', and reach it by 'jsr'");
        }
    }
    return procedure->trampoline;
}

static bool is_placed(const Parser *p, const Procedure *procedure) {
    return pceas_of(p)->pass == PASS_LAST && !procedure->is_stripped &&
           procedure->bank != BANK_UNPLACED;
}

int32_t pceas_procedure_value(Parser *p, Procedure *procedure) {
    return pceas_of(p)->flags.is_newproc && is_placed(p, procedure)
               ? trampoline_address(p, procedure)
               : procedure->entry->value.number;
}

static int32_t way_in(Parser *p, Procedure *procedure, bool is_jump) {
    const Pceas *state = pceas_of(p);
    const bool is_near = state->now.layout.at.bank == procedure->bank;
    if (state->flags.is_newproc && !(is_jump && state->procedures.open)) {
        return trampoline_address(p, procedure);
    }
    if (is_near) {
        return pceas_body_address(p, procedure);
    }
    return trampoline_address(p, procedure) + (is_jump ? BANK_SAVING_SIZE : 0);
}

const Expr *pceas_transfer_target(Parser *p, const Expr *target, bool is_jump) {
    const Mentions *mentions = &pceas_of(p)->now.mentions;
    Procedure *procedure = mentions->last ? mentions->last->named : NULL;
    const Place place = expr_place(target, p->origin);
    if (!procedure || p->failed || !is_placed(p, procedure)) {
        return target;
    }
    if (p->token == mentions->first_token + 1) {
        return expr_number(p->program, place, way_in(p, procedure, is_jump));
    }
    if (!is_jump || evaluate_number(p->program, target).number != procedure->trampoline) {
        report_line_error(p, place, "operands",
                          "a procedure can be entered only by its name alone");
    }
    return target;
}

static bool check_free(Parser *p, Place place, int64_t offset, int64_t size) {
    const Program *program = p->program;
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        if (block->offset != UNSET && block->size > 0 && block->offset < offset + size &&
            offset < block->offset + block->size) {
            report_error(p->log, block->place.position ? block->place : place, "overlap",
                         "what starts here runs into the procedure stubs, at offsets $%04X to "
                         "$%04X of bank %d",
                         (unsigned)(offset % BANK_SIZE),
                         (unsigned)((offset + size - 1) % BANK_SIZE), (int)(offset / BANK_SIZE));
            return false;
        }
    }
    return true;
}

static void add_trampoline(Parser *p, const Procedure *procedure, Buffer *code) {
    const int32_t body = pceas_body_address(p, procedure);
    const uint8_t bank = (uint8_t)mapped_bank(pceas_of(p), procedure->bank);
    const uint8_t low = (uint8_t)body;
    const uint8_t high = (uint8_t)(body >> 8);
    const uint8_t classic[CLASSIC_TRAMPOLINE_SIZE] = {TAY, TMA,  MPR5, PHA,  LDA, bank,
                                                      TAM, MPR5, TYA,  JSR,  low, high,
                                                      TAY, PLA,  TAM,  MPR5, TYA, RTS};
    const uint8_t brief[NEW_TRAMPOLINE_SIZE] = {TMA, MPR6, PHA, LDA, bank,
                                                TAM, MPR6, JMP, low, high};
    if (pceas_of(p)->flags.is_newproc) {
        buffer_add(code, brief, sizeof brief);
    } else {
        buffer_add(code, classic, sizeof classic);
    }
}

/* Returns the address of the first byte. */
static int32_t make_trampolines(Parser *p, Buffer *code) {
    const uint8_t exit_routine[EXIT_SIZE] = {PLA, TAM, MPR6, pceas_of(p)->flags.is_hucc ? TXA : TYA,
                                             RTS};
    const Procedures *procedures = &pceas_of(p)->procedures;
    const bool is_new = pceas_of(p)->flags.is_newproc;
    const uint32_t count = procedures->with_trampolines.count;
    for (uint32_t i = 0; i < count; i++) {
        add_trampoline(p, procedures->with_trampolines.at[is_new ? count - 1 - i : i], code);
    }
    if (!is_new) {
        return procedures->trampoline_start;
    }
    buffer_add(code, exit_routine, sizeof exit_routine);
    return procedures->trampoline_start + 1 - (int32_t)code->size;
}

static void store_trampolines(Parser *p, Place place, int32_t address, int64_t offset, Text code) {
    Pceas *state = pceas_of(p);
    const Procedures *procedures = &state->procedures;
    program_open_pinned_block(p->program, state->now.layout.rom, address, offset, place)->bank =
        pceas_block_bank(state, procedures->trampoline_bank);
    if (p->program->keeps_lines) {
        *VECTOR_PUSH(p->program->memory, p->program->lines) =
            (ListedLine){NOWHERE, p->program->items.count, false, "; the procedures' stubs"};
    }
    program_add_bytes(p->program, place, code);
    note_bank_used(state, procedures->trampoline_bank);
}

void pceas_emit_trampolines(Parser *p) {
    const Procedures *procedures = &pceas_of(p)->procedures;
    if (!procedures->has_trampolines) {
        return;
    }
    Buffer code = {.memory = p->program->memory};
    const int32_t address = make_trampolines(p, &code);
    const Place place = {procedures->all.at[0]->place.position, 0,
                         procedures->all.at[0]->place.span};
    if (code.size == 0) {
        return;
    }
    if (!bank_is_rom(pceas_of(p), procedures->trampoline_bank) || address < 0 ||
        (size_t)(address % BANK_SIZE) + code.size > BANK_SIZE) {
        report_error(p->log, place, "overflow", "bank %d has no room for the procedure stubs",
                     procedures->trampoline_bank);
        return;
    }
    const int64_t offset = procedures->trampoline_bank * BANK_SIZE + address % BANK_SIZE;
    if (check_free(p, place, offset, (int64_t)code.size)) {
        store_trampolines(p, place, address, offset, buffer_text(&code));
    }
}
