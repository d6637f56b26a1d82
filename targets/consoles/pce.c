/* The PC Engine with a HuCard, under the customary mapping: the hardware at $0000, RAM at $2000. */
#include "console/console.h"

enum {
    BANK_SIZE = 0x2000,
    RAM_BANK = 0xF8,
    IO_BANK = 0xFF,
    OLD_HEADER_SIZE = 512,
};

// clang-format off
static const BusRange ranges[] = {
    {BUS_REGISTERS, 0x0000, 0x07FF, .bank = IO_BANK, .wait = 1}, /* the two video chips */
    {BUS_REGISTERS, 0x0800, 0x1FFF, .offset = 0x800, .bank = IO_BANK},
    {BUS_RAM, 0x2000, 0x3FFF, .size = BANK_SIZE, .bank = RAM_BANK},
    {BUS_ROM, 0x4000, 0xFFFF, .size = 0},
    {0},
};

static const HardwareRegister registers[] = {
    {"VDC_STATUS",   .address = 0x0000},
    {"VDC_SELECT",   .address = 0x0000},
    {"VDC_DATA",     .address = 0x0002},
    {"VCE_CONTROL",  .address = 0x0400},
    {"VCE_ADDRESS",  .address = 0x0402},
    {"VCE_DATA",     .address = 0x0404},
    {"PSG_CHANNEL",  .address = 0x0800},
    {"PSG_VOLUME",   .address = 0x0801},
    {"PSG_PERIOD",   .address = 0x0802},
    {"PSG_CONTROL",  .address = 0x0804},
    {"PSG_BALANCE",  .address = 0x0805},
    {"PSG_WAVE",     .address = 0x0806},
    {"PSG_NOISE",    .address = 0x0807},
    {"PSG_LFO_RATE", .address = 0x0808},
    {"PSG_LFO_MODE", .address = 0x0809},
    {"TIMER_COUNT",  .address = 0x0C00},
    {"TIMER_RUN",    .address = 0x0C01},
    {"JOYPAD",       .address = 0x1000},
    {"IRQ_DISABLE",  .address = 0x1402},
    {"IRQ_STATUS",   .address = 0x1403},
    {0},
};

static const InterruptVector vectors[] = {
    {"reset", .address = 0xFFFE},
    {"nmi",   .address = 0xFFFC},
    {"timer", .address = 0xFFFA, .is_maskable = true},
    {"irq1",  .address = 0xFFF8, .is_maskable = true},
    {"irq2",  .address = 0xFFF6, .is_maskable = true},
    {0},
};

static const RomWindow windows[] = {
    {0x4000, WINDOW_SWITCHED, 0},
    {0x6000, WINDOW_SWITCHED, 0},
    {0x8000, WINDOW_SWITCHED, 0},
    {0xA000, WINDOW_SWITCHED, 0},
    {0xC000, WINDOW_SWITCHED, 0},
    {0xE000, WINDOW_BOOT, 0},
    {0},
};

static const Board boards[] = {
    {"a HuCard", .windows = windows, .bank_size = BANK_SIZE, .least_rom = BANK_SIZE,
     .most_rom = 128 * BANK_SIZE, .switching = SWITCHING_BY_CPU, .bank_mask = 0x7F},
    {0},
};
// clang-format on

static bool read_rom(Text file, Hardware *hardware) {
    hardware->rom_start = file.size % BANK_SIZE == OLD_HEADER_SIZE ? OLD_HEADER_SIZE : 0;
    hardware->rom_size = (int64_t)file.size - hardware->rom_start;
    hardware->board = hardware->rom_size % BANK_SIZE == 0 ? boards : NULL; /* else only a part */
    return true;
}

const Console pce_console = {
    .name = "pce",
    .title = "the PC Engine",
    .cpu = "huc6280",
    .widest_cpu = "huc6280",
    .formats = "pce",
    .ranges = ranges,
    .registers = registers,
    .vectors = vectors,
    .boards = boards,
    .stack = 0x2100,
    .read_rom = read_rom,
};
