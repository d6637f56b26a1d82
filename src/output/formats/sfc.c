/* A SNES ROM. Under `.console snes` layout has put each byte where the mapping shows it, so all
 * that is left is the padding, the size and the checksum. Any other image is the source's own
 * business. */
#include "output/formats/sfc.h"

#include "output/format.h"
#include "output/format_settings.h"

enum {
    /* From the header's start. */
    AT_MODE = 0x15,
    AT_CHIPS,
    AT_ROM_SIZE,
    AT_RAM_SIZE,
    AT_REGION,
    HEADER_SIZE = 0x20,
    CHECKSUM_SIZE = 4,
    CHIPS_BATTERY = 2,
    REGION_AMERICA = 1,
    RESET_VECTOR = 0xFFFC,
    SIZE_UNIT = 1024,
    FIRST_CHIP_SIZE = 0x400000, /* a larger ROM is two chips, each a power of two */
};

/* As the header gives it: the logarithm of the KiB, rounded up. */
static uint8_t size_code(int64_t bytes) {
    uint8_t code = 0;
    while ((int64_t)SIZE_UNIT << code < bytes) {
        code++;
    }
    return code;
}

void sfc_add_header(Program *program) {
    const FormatSettings *settings = format_settings(program);
    const FormatSetting *values = settings->values;
    const Place place = values[SETTING_CONSOLE].place;
    const Text title = values[SETTING_SNES_TITLE].text;
    uint8_t *header = ARENA_ARRAY(&program->arena, uint8_t, HEADER_SIZE);
    for (size_t i = 0; i < SFC_TITLE_SIZE; i++) {
        header[i] = i < title.size ? (uint8_t)title.data[i] : ' ';
    }
    header[AT_MODE] =
        (uint8_t)(program->hardware.mapper | (program->hardware.is_fast ? SFC_MODE_FAST : 0));
    header[AT_CHIPS] = values[SETTING_SRAM].number ? CHIPS_BATTERY : 0;
    header[AT_RAM_SIZE] = size_code(values[SETTING_SRAM].number);
    header[AT_REGION] = setting_given(settings, SETTING_SNES_REGION)
                            ? (uint8_t)values[SETTING_SNES_REGION].number
                            : REGION_AMERICA;
    if (program->keeps_lines) {
        *VECTOR_PUSH(program->memory, program->lines) =
            (ListedLine){.first_item = program->items.count,
                         .text = "; the header, but for its size and checksum"};
    }
    Segment *segment = program_add_segment(program, "(header)", place);
    segment->origin = expr_number(program, place, SFC_TITLE_ADDRESS);
    program_open_block(program, segment, BLOCK_FOLLOWS, NULL, place)->instructions =
        program_instruction_set(program,
                                program_find_cpu(program, text_of(program->hardware.console->cpu)));
    program_add_bytes(program, place, (Text){(const char *)header, HEADER_SIZE});
}

static uint32_t sum_of(const uint8_t *bytes, size_t size) {
    uint32_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += bytes[i];
    }
    return sum;
}

static void store_checksum(uint8_t *rom, size_t size, size_t offset, uint16_t sum) {
    uint8_t bytes[CHECKSUM_SIZE];
    store_little_endian(bytes, (int64_t)sum << 16 | (uint16_t)~sum, CHECKSUM_SIZE);
    memcpy(rom + offset, bytes, size - offset < CHECKSUM_SIZE ? size - offset : CHECKSUM_SIZE);
}

/* What lies past the largest power of two counts as often as its mirrors would fill another. */
void sfc_fix_checksum(uint8_t *rom, size_t size, size_t offset) {
    size_t first = 1;
    while (first * 2 <= size) {
        first *= 2;
    }
    store_checksum(rom, size, offset, 0);
    const size_t mirrors = first < size ? first / (size - first) : 0;
    const size_t sum = sum_of(rom, first) + sum_of(rom + first, size - first) * mirrors;
    store_checksum(rom, size, offset, (uint16_t)sum);
}

/* The smallest that chips come in, and that the board takes. */
static int64_t rom_size_for(const Board *board, int64_t bytes) {
    const int64_t least = larger(bytes, board->least_rom);
    const int64_t first = least > FIRST_CHIP_SIZE ? FIRST_CHIP_SIZE : 0;
    return first + ((int64_t)SIZE_UNIT << size_code(least - first));
}

/* 0 after an error. */
static int64_t choose_size(Program *program) {
    const Board *board = program->hardware.board;
    const FormatSettings *settings = format_settings(program);
    const FormatSetting *given = &settings->values[SETTING_ROM_SIZE];
    const int64_t needed = rom_size_for(board, (int64_t)program->image.size);
    if (!setting_given(settings, SETTING_ROM_SIZE)) {
        return needed;
    }
    if (given->number != rom_size_for(board, given->number) || given->number > board->most_rom) {
        Message *message =
            report_error(program->log, given->place, "format", "no %s cartridge has %lld bytes",
                         board->name, (long long)given->number);
        add_help(program->log, message, "the program needs a size of $%X", (unsigned)needed);
        return 0;
    }
    if (given->number < needed) {
        report_error(program->log, given->place, "overflow",
                     "the program needs a ROM of %d KiB, not %d", (int)(needed / SIZE_UNIT),
                     (int)(given->number / SIZE_UNIT));
        return 0;
    }
    return given->number;
}

static void write_sfc(Program *program, Buffer *file) {
    const Hardware *hardware = &program->hardware;
    buffer_add(file, program->image.bytes, program->image.size);
    const int64_t size =
        hardware->is_declared && hardware_is_wired(hardware) ? choose_size(program) : 0;
    if (size == 0) {
        return;
    }
    const BusRange *ranges = hardware->board->ranges;
    const int64_t vector = rom_offset_of(ranges, RESET_VECTOR);
    check_reset_vector(program, RESET_VECTOR, vector, size, vector + 1);
    buffer_fill(file, 0, (size_t)size - file->size);
    uint8_t *rom = (uint8_t *)file->data;
    rom[rom_offset_of(ranges, SFC_TITLE_ADDRESS) + AT_ROM_SIZE] = size_code(size);
    sfc_fix_checksum(rom, file->size, (size_t)rom_offset_of(ranges, SFC_CHECKSUM_ADDRESS));
}

static DebuggerAddress locate_in_snes(Text file, LabelAddress label) {
    static const char *const memories[] = {[BUS_RAM] = "SnesWorkRam",
                                           [BUS_REGISTERS] = "SnesRegister",
                                           [BUS_BOARD_RAM] = "SnesSaveRam",
                                           [BUS_ROM] = "SnesPrgRom"};
    Hardware hardware = {.console = console_of_format("sfc")};
    hardware.console->read_rom(file, &hardware);
    const BusRange *range = hardware_range_at(&hardware, label.address);
    const int64_t bank = label.address >> BANK_BITS;
    if (label.offset != UNSET && (range->kind == BUS_ROM || !hardware.board) &&
        range->kind != BUS_RAM) {
        return (DebuggerAddress){memories[BUS_ROM], label.offset - hardware.rom_start, bank, true};
    }
    return (DebuggerAddress){memories[range->kind], range_offset(range, label.address), bank,
                             range->kind == BUS_ROM};
}

const Format sfc_format = {.name = "sfc", .write = write_sfc, .locate = locate_in_snes};
