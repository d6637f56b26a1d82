/* Whether the console can take the ROM at all: its sizes, and the opcodes in it. */
#include "analysis/checks/survey.h"

enum {
    KIB = 1024
};

/* The source's own header if it has one, else where it chose the board. */
static Place header_place(const Survey *survey) {
    const Hardware *hardware = survey->hardware;
    const Site header = site_at_rom_offset(survey->program, -hardware->rom_start);
    return hardware->rom_start > 0 && header.item ? item_place(header.item) : hardware->place;
}

static bool file_is_as_promised(const Survey *survey) {
    const Hardware *hardware = survey->hardware;
    const int64_t size =
        (int64_t)survey->program->job->outputs.at[0].contents.size - hardware->rom_start;
    const int64_t promised = hardware->rom_size + hardware->chr_size;
    const bool has_spare_bank = size >= promised + 8 * KIB;
    if (size >= promised && !has_spare_bank) {
        return true;
    }
    if (has_spare_bank && !warning_is_asked_for(survey->log, "rom-layout")) {
        return false;
    }
    Message *message = report_warning(survey->log, header_place(survey), "rom-layout",
                                      "the header promises %" PRId64 " KiB of PRG and %" PRId64
                                      " KiB of CHR, but the file has %" PRId64 " bytes %s",
                                      hardware->rom_size / KIB, hardware->chr_size / KIB,
                                      larger(size, promised) - smaller(size, promised),
                                      has_spare_bank ? "more" : "less");
    add_help(survey->log, message, "correct the header's counts%s",
             has_spare_bank ? "; the console never sees the rest" : ", or add the missing banks");
    return false;
}

static void check_power_of_two(const Survey *survey, int64_t size, const char *what) {
    int64_t padded = 1;
    while (padded < size) {
        padded *= 2;
    }
    if (size > 0 && padded != size) {
        Message *message = report_warning(
            survey->log, header_place(survey), "rom-layout",
            "the %s ROM has %" PRId64 " KiB, which is no power of two; emulators pad it, so that "
            "its last bank is no longer the last",
            what, size / KIB);
        add_help(survey->log, message, "add %" PRId64 " KiB before its last bank",
                 (padded - size) / KIB);
    }
}

/* A larger relative of a board may share its number, but only one that switches banks. */
static bool check_board_reach(const Survey *survey, const Board *board) {
    const Hardware *hardware = survey->hardware;
    const bool is_sure = board->switching == SWITCHING_NONE
                             ? survey->program->rules.places_own_blocks /* else the format warns */
                             : hardware->is_declared;
    if (is_sure && !board_holds(board, hardware)) {
        Message *message = report_warning(survey->log, header_place(survey), "rom-layout",
                                          "%s reaches %" PRIu32 " KiB of PRG and %" PRIu32
                                          " KiB of CHR, but the ROM has %" PRId64 " and %" PRId64,
                                          board->name, board->most_rom / KIB, board->most_chr / KIB,
                                          hardware->rom_size / KIB, hardware->chr_size / KIB);
        add_help(survey->log, message, "give the header the mapper of a larger board");
        return false;
    }
    return true;
}

/* What has no vectors is a part, such as a test or a piece for another tool. */
bool check_rom_size(const Survey *survey) {
    const Hardware *hardware = survey->hardware;
    if (!hardware->console->has_signature || hardware->rom_start == 0 ||
        !find_reset_vector(survey).item) {
        return true;
    }
    if (!file_is_as_promised(survey)) {
        return false;
    }
    const Board *board = console_board(hardware->console, hardware->mapper);
    if (board && !check_board_reach(survey, board)) {
        return false;
    }
    if (hardware->board && hardware->console->needs_power_of_two) {
        check_power_of_two(survey, hardware->rom_size, "PRG");
        if (warning_is_asked_for(survey->log, "rom-layout")) {
            check_power_of_two(survey, hardware->chr_size, "CHR");
        }
    }
    return true;
}

static bool runs_form(const InstructionSet *set, const InstructionSet *written, const Form *form) {
    const Form *meant = written->by_opcode[form->row.opcode];
    const Form *found = set->by_opcode[form->row.opcode];
    return !meant || (found && found->size == meant->size &&
                      strcmp(found->row.mnemonic, meant->row.mnemonic) == 0);
}

static void check_block_opcodes(const Survey *survey, const Block *block) {
    Program *program = survey->program;
    const Console *console = survey->hardware->console;
    const InstructionSet *own =
        program_instruction_set(program, program_find_cpu(program, text_of(console->widest_cpu)));
    for (uint32_t i = block->first; i < block->end; i++) {
        const Item *item = &program->items.at[i];
        const Form *form = item_is_instruction(item) ? item_form(program, item) : NULL;
        if (form && !runs_form(own, block->instructions, form)) {
            Message *message = report_warning(
                survey->log, item_place(item), "foreign-opcode",
                "'%s%s%s' is the %s's; the cpu of %s does something else at the opcode $%02X",
                form->row.mnemonic, *form->row.operands ? " " : "", form->row.operands,
                block->instructions->cpu->name, console->title, form->row.opcode);
            add_help(survey->log, message, "choose the %s to have each such instruction refused",
                     console->cpu);
            return;
        }
    }
}

void check_opcodes(const Survey *survey) {
    Program *program = survey->program;
    const Console *console = survey->hardware->console;
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        const char *cpu = block->instructions->cpu->name;
        if (strcmp(cpu, console->cpu) != 0 && strcmp(cpu, console->widest_cpu) != 0 &&
            !block->is_dropped && block_is_for_console(survey, block)) {
            check_block_opcodes(survey, block);
        }
    }
}
