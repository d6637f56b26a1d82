/* The SNES. A cartridge is wired in one of a few ways, and switches no banks: each is a Board whose
 * ranges say where its ROM appears. Its `mapper` is the header's mode byte for slow ROM. */
#include "console/console.h"

#define MIB(count) ((count)*0x100000U)

enum {
    HALF_BANK = 0x8000,
    WHOLE_BANK = 0x10000,
    WORK_RAM_SIZE = 0x20000,
    COPIER_HEADER_SIZE = 512,
    MODE_ADDRESS = 0xFFD5,
    MODE_FAST = 0x10,
    /* From the mode byte. */
    AT_CHIPS = 1,
    AT_COMPLEMENT = 7,
    AT_CHECKSUM = 9,
    CHIPS_BATTERY = 2, /* any higher number names a coprocessor */
};

// clang-format off
static const BusRange ranges[] = {
    {BUS_RAM,       0x000000, 0x3F1FFF, .size = WORK_RAM_SIZE},
    {BUS_RAM,       0x800000, 0xBF1FFF, .size = WORK_RAM_SIZE},
    {BUS_RAM,       0x7E0000, 0x7FFFFF, .size = WORK_RAM_SIZE, .stride = WHOLE_BANK},
    {BUS_REGISTERS, 0x002100, 0x3F43FF, .offset = 0x2100},
    {BUS_REGISTERS, 0x802100, 0xBF43FF, .offset = 0x2100},
    {0},
};

/* Of the ranges that show a byte of ROM, the fast one comes first. */
static const BusRange lorom[] = {
    {BUS_ROM,       0x808000, 0xFFFFFF, .stride = HALF_BANK},
    {BUS_ROM,       0x008000, 0x7DFFFF, .stride = HALF_BANK},
    {BUS_BOARD_RAM, 0x700000, 0x7D7FFF, .stride = HALF_BANK},
    {0},
};

static const BusRange hirom[] = {
    {BUS_ROM,       0xC00000, 0xFFFFFF, .stride = WHOLE_BANK},
    {BUS_ROM,       0x808000, 0xBFFFFF, .stride = WHOLE_BANK, .offset = HALF_BANK},
    {BUS_ROM,       0x400000, 0x7DFFFF, .stride = WHOLE_BANK},
    {BUS_ROM,       0x008000, 0x3FFFFF, .stride = WHOLE_BANK, .offset = HALF_BANK},
    {BUS_BOARD_RAM, 0x206000, 0x3F7FFF, .stride = 0x2000},
    {BUS_BOARD_RAM, 0xA06000, 0xBF7FFF, .stride = 0x2000},
    {0},
};

static const BusRange exhirom[] = {
    {BUS_ROM,       0xC00000, 0xFFFFFF, .stride = WHOLE_BANK},
    {BUS_ROM,       0x808000, 0xBFFFFF, .stride = WHOLE_BANK, .offset = HALF_BANK},
    {BUS_ROM,       0x400000, 0x7DFFFF, .stride = WHOLE_BANK, .offset = MIB(4)},
    {BUS_ROM,       0x008000, 0x3FFFFF, .stride = WHOLE_BANK, .offset = MIB(4) + HALF_BANK},
    {BUS_BOARD_RAM, 0xA06000, 0xBF7FFF, .stride = 0x2000},
    {BUS_BOARD_RAM, 0x806000, 0x9F7FFF, .stride = 0x2000}, /* not in every emulator */
    {0},
};

static const Board boards[] = {
    {"LoROM",   0x20, lorom,   .bank_size = HALF_BANK,  .least_rom = HALF_BANK,  .most_rom = MIB(4)},
    {"HiROM",   0x21, hirom,   .bank_size = WHOLE_BANK, .least_rom = WHOLE_BANK, .most_rom = MIB(4)},
    {"ExHiROM", 0x25, exhirom, .bank_size = WHOLE_BANK, .least_rom = MIB(4) + WHOLE_BANK,
     .most_rom = MIB(8)},
    {0},
};

#define AT(name, where) {name, .address = (where)}

#define DMA_CHANNEL(n) \
    AT("DMAP" #n, 0x43##n##0),     AT("BBAD" #n, 0x43##n##1),     AT("A1T" #n "L", 0x43##n##2), \
    AT("A1T" #n "H", 0x43##n##3),  AT("A1B" #n, 0x43##n##4),      AT("DAS" #n "L", 0x43##n##5), \
    AT("DAS" #n "H", 0x43##n##6),  AT("DASB" #n, 0x43##n##7),     AT("A2A" #n "L", 0x43##n##8), \
    AT("A2A" #n "H", 0x43##n##9),  AT("NTRL" #n, 0x43##n##A)

static const HardwareRegister registers[] = {
    AT("INIDISP", 0x2100),       AT("OBSEL", 0x2101),         AT("OAMADDL", 0x2102),
    AT("OAMADDH", 0x2103),       AT("OAMDATA", 0x2104),       AT("BGMODE", 0x2105),
    AT("MOSAIC", 0x2106),        AT("BG1SC", 0x2107),         AT("BG2SC", 0x2108),
    AT("BG3SC", 0x2109),         AT("BG4SC", 0x210A),         AT("BG12NBA", 0x210B),
    AT("BG34NBA", 0x210C),       AT("BG1HOFS", 0x210D),       AT("BG1VOFS", 0x210E),
    AT("BG2HOFS", 0x210F),       AT("BG2VOFS", 0x2110),       AT("BG3HOFS", 0x2111),
    AT("BG3VOFS", 0x2112),       AT("BG4HOFS", 0x2113),       AT("BG4VOFS", 0x2114),
    AT("VMAIN", 0x2115),         AT("VMADDL", 0x2116),        AT("VMADDH", 0x2117),
    AT("VMDATAL", 0x2118),       AT("VMDATAH", 0x2119),       AT("M7SEL", 0x211A),
    AT("M7A", 0x211B),           AT("M7B", 0x211C),           AT("M7C", 0x211D),
    AT("M7D", 0x211E),           AT("M7X", 0x211F),           AT("M7Y", 0x2120),
    AT("CGADD", 0x2121),         AT("CGDATA", 0x2122),        AT("W12SEL", 0x2123),
    AT("W34SEL", 0x2124),        AT("WOBJSEL", 0x2125),       AT("WH0", 0x2126),
    AT("WH1", 0x2127),           AT("WH2", 0x2128),           AT("WH3", 0x2129),
    AT("WBGLOG", 0x212A),        AT("WOBJLOG", 0x212B),       AT("TM", 0x212C),
    AT("TS", 0x212D),            AT("TMW", 0x212E),           AT("TSW", 0x212F),
    AT("CGWSEL", 0x2130),        AT("CGADSUB", 0x2131),       AT("COLDATA", 0x2132),
    AT("SETINI", 0x2133),        AT("MPYL", 0x2134),          AT("MPYM", 0x2135),
    AT("MPYH", 0x2136),          AT("SLHV", 0x2137),          AT("OAMDATAREAD", 0x2138),
    AT("VMDATALREAD", 0x2139),   AT("VMDATAHREAD", 0x213A),   AT("CGDATAREAD", 0x213B),
    AT("OPHCT", 0x213C),         AT("OPVCT", 0x213D),         AT("STAT77", 0x213E),
    AT("STAT78", 0x213F),        AT("APUIO0", 0x2140),        AT("APUIO1", 0x2141),
    AT("APUIO2", 0x2142),        AT("APUIO3", 0x2143),        AT("WMDATA", 0x2180),
    AT("WMADDL", 0x2181),        AT("WMADDM", 0x2182),        AT("WMADDH", 0x2183),
    AT("JOYSER0", 0x4016),       AT("JOYSER1", 0x4017),       AT("NMITIMEN", 0x4200),
    AT("WRIO", 0x4201),          AT("WRMPYA", 0x4202),        AT("WRMPYB", 0x4203),
    AT("WRDIVL", 0x4204),        AT("WRDIVH", 0x4205),        AT("WRDIVB", 0x4206),
    AT("HTIMEL", 0x4207),        AT("HTIMEH", 0x4208),        AT("VTIMEL", 0x4209),
    AT("VTIMEH", 0x420A),        AT("HDMAEN", 0x420C),        AT("MEMSEL", 0x420D),
    AT("RDNMI", 0x4210),         AT("TIMEUP", 0x4211),        AT("HVBJOY", 0x4212),
    AT("RDIO", 0x4213),          AT("RDDIVL", 0x4214),        AT("RDDIVH", 0x4215),
    AT("RDMPYL", 0x4216),        AT("RDMPYH", 0x4217),        AT("JOY1L", 0x4218),
    AT("JOY1H", 0x4219),         AT("JOY2L", 0x421A),         AT("JOY2H", 0x421B),
    AT("JOY3L", 0x421C),         AT("JOY3H", 0x421D),         AT("JOY4L", 0x421E),
    AT("JOY4H", 0x421F),
    AT("MDMAEN", 0x420B),
    DMA_CHANNEL(0), DMA_CHANNEL(1), DMA_CHANNEL(2), DMA_CHANNEL(3),
    DMA_CHANNEL(4), DMA_CHANNEL(5), DMA_CHANNEL(6), DMA_CHANNEL(7),
    {0},
};

static const InterruptVector vectors[] = {
    {"reset",           .address = 0xFFFC, .is_in_emulation = true},
    {"nmi",             .address = 0xFFEA},
    {"irq",             .address = 0xFFEE, .is_maskable = true},
    {"brk",             .address = 0xFFE6, .is_maskable = true},
    {"cop",             .address = 0xFFE4, .is_maskable = true},
    {"abort",           .address = 0xFFE8, .is_maskable = true},
    {"emulation_nmi",   .address = 0xFFFA, .is_maskable = true, .is_in_emulation = true},
    {"emulation_irq",   .address = 0xFFFE, .is_maskable = true, .is_in_emulation = true},
    {"emulation_cop",   .address = 0xFFF4, .is_maskable = true, .is_in_emulation = true},
    {"emulation_abort", .address = 0xFFF8, .is_maskable = true, .is_in_emulation = true},
    {0},
};
// clang-format on

/* The mode byte of the board's header, if that names the board and has a checksum; else NULL. */
static const uint8_t *find_header(Text rom, const Board *board) {
    const size_t offset = (size_t)rom_offset_of(board->ranges, MODE_ADDRESS);
    if (offset + AT_CHECKSUM + 2 > rom.size) {
        return NULL;
    }
    const uint8_t *mode = (const uint8_t *)rom.data + offset;
    const bool has_checksum = (mode[AT_COMPLEMENT] ^ mode[AT_CHECKSUM]) == UINT8_MAX &&
                              (mode[AT_COMPLEMENT + 1] ^ mode[AT_CHECKSUM + 1]) == UINT8_MAX;
    return has_checksum && (*mode & ~MODE_FAST) == board->mapper ? mode : NULL;
}

static bool read_rom(Text file, Hardware *hardware) {
    const size_t start = file.size % HALF_BANK == COPIER_HEADER_SIZE ? COPIER_HEADER_SIZE : 0;
    const Text rom = {file.data + start, file.size - start};
    for (const Board *board = boards; board->name; board++) {
        const uint8_t *mode = find_header(rom, board);
        if (mode) {
            hardware->board = mode[AT_CHIPS] <= CHIPS_BATTERY ? board : NULL;
            hardware->mapper = board->mapper;
            hardware->rom_start = (int64_t)start;
            hardware->rom_size = (int64_t)rom.size;
            hardware->has_battery = mode[AT_CHIPS] == CHIPS_BATTERY;
            hardware->is_fast = *mode & MODE_FAST;
            return true;
        }
    }
    return false;
}

extern const Console spc_console;

const Console snes_console = {
    .name = "snes",
    .title = "the SNES",
    .cpu = "65816",
    .widest_cpu = "65816",
    .formats = "sfc",
    .ranges = ranges,
    .registers = registers,
    .vectors = vectors,
    .boards = boards,
    .stack = 0x1F00,
    .sound_unit = &spc_console,
    .read_rom = read_rom,
    .has_signature = true,
};
