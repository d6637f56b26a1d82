/* The NES, and the boards that most homebrew uses. */
#include "console/console.h"
#include "support/order.h"

#define KIB(count) ((count)*1024U)

// clang-format off
static const BusRange ranges[] = {
    {BUS_RAM, 0x0000, 0x1FFF, .size = 0x800},
    {BUS_REGISTERS, 0x2000, 0x3FFF, .size = 8},
    {BUS_REGISTERS, 0x4000, 0x4017, .offset = 8},
    {BUS_BOARD_RAM, 0x6000, 0x7FFF, .size = 0x2000},
    {BUS_ROM, 0x8000, 0xFFFF, .size = 0},
    {0},
};

static const HardwareRegister registers[] = {
    {"PPUCTRL",    .address = 0x2000},
    {"PPUMASK",    .address = 0x2001},
    {"PPUSTATUS",  .address = 0x2002},
    {"OAMADDR",    .address = 0x2003},
    {"OAMDATA",    .address = 0x2004},
    {"PPUSCROLL",  .address = 0x2005},
    {"PPUADDR",    .address = 0x2006},
    {"PPUDATA",    .address = 0x2007},
    {"SQ1_VOL",    .address = 0x4000},
    {"SQ1_SWEEP",  .address = 0x4001},
    {"SQ1_LO",     .address = 0x4002},
    {"SQ1_HI",     .address = 0x4003},
    {"SQ2_VOL",    .address = 0x4004},
    {"SQ2_SWEEP",  .address = 0x4005},
    {"SQ2_LO",     .address = 0x4006},
    {"SQ2_HI",     .address = 0x4007},
    {"TRI_LINEAR", .address = 0x4008},
    {"TRI_LO",     .address = 0x400A},
    {"TRI_HI",     .address = 0x400B},
    {"NOISE_VOL",  .address = 0x400C},
    {"NOISE_LO",   .address = 0x400E},
    {"NOISE_HI",   .address = 0x400F},
    {"DMC_FREQ",   .address = 0x4010},
    {"DMC_RAW",    .address = 0x4011},
    {"DMC_START",  .address = 0x4012},
    {"DMC_LEN",    .address = 0x4013},
    {"OAMDMA",     .address = 0x4014, .least_stall = 513, .most_stall = 514, .takes_page = true},
    {"SND_CHN",    .address = 0x4015},
    {"JOY1",       .address = 0x4016},
    {"JOY2",       .address = 0x4017},
    {"APU_FRAME",  .address = 0x4017},
    {0},
};

static const InterruptVector vectors[] = {
    {"reset", .address = 0xFFFC},
    {"nmi",   .address = 0xFFFA, .enabling_register = 0x2000, .enabling_bit = 0x80},
    {"irq",   .address = 0xFFFE, .is_maskable = true},
    {0},
};

static const RomWindow all_fixed[] = {{0x8000, WINDOW_FIXED, 0}, {0}};
static const RomWindow all_switched[] = {{0x8000, WINDOW_SWITCHED, 0}, {0}};
static const RomWindow last_fixed[] = {{0x8000, WINDOW_SWITCHED, 0}, {0xC000, WINDOW_FIXED, -1}, {0}};
static const RomWindow mmc1_windows[] = {{0x8000, WINDOW_SWITCHED, 0}, {0xC000, WINDOW_USUAL, -1}, {0}};
static const RomWindow mmc3_windows[] = {
    {0x8000, WINDOW_SWITCHED, 0},
    {0xA000, WINDOW_SWITCHED, 0},
    {0xC000, WINDOW_USUAL, -2},
    {0xE000, WINDOW_FIXED, -1},
    {0},
};

/* The largest sizes are those that the register can address, which emulators and new boards take. */
static const Board boards[] = {
    {"NROM", 0, .windows = all_fixed, .bank_size = KIB(32), .chr_bank_size = KIB(8),
     .least_rom = KIB(16), .most_rom = KIB(32), .most_chr = KIB(8)},
    {"MMC1", 1, .windows = mmc1_windows, .bank_size = KIB(16), .chr_bank_size = KIB(4),
     .least_rom = KIB(32), .most_rom = KIB(256), .most_chr = KIB(128),
     .switching = SWITCHING_SERIAL, .bank_mask = 0x0F},
    {"UxROM", 2, .windows = last_fixed, .bank_size = KIB(16), .chr_bank_size = KIB(8),
     .least_rom = KIB(32), .most_rom = KIB(4096),
     .switching = SWITCHING_LATCH, .bank_mask = 0xFF, .has_bus_conflicts = true},
    {"CNROM", 3, .windows = all_fixed, .bank_size = KIB(32), .chr_bank_size = KIB(8),
     .least_rom = KIB(16), .most_rom = KIB(32), .most_chr = KIB(2048),
     .switching = SWITCHING_LATCH, .has_bus_conflicts = true},
    {"MMC3", 4, .windows = mmc3_windows, .bank_size = KIB(8), .chr_bank_size = KIB(1),
     .least_rom = KIB(32), .most_rom = KIB(512), .most_chr = KIB(256),
     .switching = SWITCHING_INDEXED, .bank_mask = 0x3F, .chr_pairs_end = 0x1000},
    {"AxROM", 7, .windows = all_switched, .bank_size = KIB(32), .chr_bank_size = KIB(8),
     .least_rom = KIB(32), .most_rom = KIB(512),
     .switching = SWITCHING_LATCH, .bank_mask = 0x0F},
    {"UNROM 512", 30, .windows = last_fixed, .bank_size = KIB(16), .chr_bank_size = KIB(8),
     .least_rom = KIB(32), .most_rom = KIB(512),
     .switching = SWITCHING_LATCH, .bank_mask = 0x1F, .has_bus_conflicts = true},
    {"BNROM", 34, .windows = all_switched, .bank_size = KIB(32), .chr_bank_size = KIB(8),
     .least_rom = KIB(32), .most_rom = KIB(8192),
     .switching = SWITCHING_LATCH, .bank_mask = 0xFF, .has_bus_conflicts = true},
    {"GxROM", 66, .windows = all_switched, .bank_size = KIB(32), .chr_bank_size = KIB(8),
     .least_rom = KIB(32), .most_rom = KIB(128), .most_chr = KIB(32),
     .switching = SWITCHING_LATCH, .bank_shift = 4, .bank_mask = 0x03, .has_bus_conflicts = true},
    {0},
};
// clang-format on

/* The header, in its iNES and NES 2.0 forms. */
static bool read_rom(Text file, Hardware *hardware) {
    enum {
        HEADER_SIZE = 16,
        TRAINER_SIZE = 512,
        HAS_BATTERY = 1 << 1,
        HAS_TRAINER = 1 << 2,
        SIZE_IS_EXPONENT = 0xF,
    };
    if (file.size < HEADER_SIZE || memcmp(file.data, "NES\x1A", 4) != 0) {
        return false;
    }
    const uint8_t *header = (const uint8_t *)file.data;
    const bool is_nes2 = (header[7] & 0x0C) == 0x08;
    const int prg_high = is_nes2 ? header[9] & 0xF : 0;
    const int chr_high = is_nes2 ? header[9] >> 4 : 0;
    hardware->mapper = header[6] >> 4 | (header[7] & 0xF0) | (is_nes2 ? (header[8] & 0xF) << 8 : 0);
    hardware->board = console_board(hardware->console, hardware->mapper);
    hardware->has_battery = header[6] & HAS_BATTERY;
    hardware->rom_start = HEADER_SIZE + (header[6] & HAS_TRAINER ? TRAINER_SIZE : 0);
    hardware->rom_size = (int64_t)(prg_high << 8 | header[4]) * KIB(16);
    hardware->chr_size = (int64_t)(chr_high << 8 | header[5]) * KIB(8);
    if (prg_high == SIZE_IS_EXPONENT || chr_high == SIZE_IS_EXPONENT) { /* no board here needs it */
        hardware->board = NULL;
        hardware->rom_size = larger((int64_t)file.size - hardware->rom_start, 0);
        hardware->chr_size = 0;
    }
    return true;
}

const Console nes_console = {
    .name = "nes",
    .title = "the NES",
    .cpu = "6502",
    .widest_cpu = "6502x",
    .formats = "nes",
    .ranges = ranges,
    .registers = registers,
    .vectors = vectors,
    .boards = boards,
    .stack = 0x100,
    .lacks_decimal_mode = true,
    .needs_power_of_two = true,
    .read_rom = read_rom,
    .has_signature = true,
};
