/* The sound unit of the SNES. Code, samples, the echo buffer and variables all lie in its RAM. */
#include "console/console.h"

// clang-format off
static const BusRange ranges[] = {
    {BUS_RAM, 0x0000, 0x00EF, .offset = 0},
    {BUS_REGISTERS, 0x00F0, 0x00FF, .offset = 0},
    {BUS_RAM, 0x0100, 0xFFFF, .offset = 0x100},
    {0},
};

static const HardwareRegister registers[] = {
    {"TEST",     .address = 0xF0},
    {"CONTROL",  .address = 0xF1},
    {"DSPADDR",  .address = 0xF2},
    {"DSPDATA",  .address = 0xF3},
    {"CPUIO0",   .address = 0xF4},
    {"CPUIO1",   .address = 0xF5},
    {"CPUIO2",   .address = 0xF6},
    {"CPUIO3",   .address = 0xF7},
    {"AUXIO4",   .address = 0xF8},
    {"AUXIO5",   .address = 0xF9},
    {"T0TARGET", .address = 0xFA},
    {"T1TARGET", .address = 0xFB},
    {"T2TARGET", .address = 0xFC},
    {"T0OUT",    .address = 0xFD},
    {"T1OUT",    .address = 0xFE},
    {"T2OUT",    .address = 0xFF},
    {0},
};
// clang-format on

const Console spc_console = {
    .name = "spc",
    .title = "the SNES sound unit",
    .cpu = "spc700",
    .widest_cpu = "spc700",
    .formats = "spc nspc",
    .ranges = ranges,
    .registers = registers,
    .stack = 0x100,
    .boot_bytes = 2,
    .boot_rom = 0xFFC0,
};
