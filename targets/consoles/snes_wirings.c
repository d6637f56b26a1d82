/* ExLoROM, and the SNES cartridges with a coprocessor. */
#include "console/snes_wirings.h"

// clang-format off
const BusRange snes_exlorom[] = {
    {BUS_ROM, 0x808000, 0xFFFFFF, .stride = 0x8000},
    {BUS_ROM, 0x008000, 0x6FFFFF, .stride = 0x8000, .offset = 0x400000},
    {0},
};

const BusRange snes_sa1[] = {
    {BUS_ROM, 0x008000, 0x3FFFFF, .stride = 0x8000},
    {BUS_ROM, 0x808000, 0xBFFFFF, .stride = 0x8000, .offset = 0x200000},
    {BUS_ROM, 0xC00000, 0xFFFFFF, .stride = 0x10000},
    {0},
};

const BusRange snes_full_sa1[] = {
    {BUS_ROM, 0x008000, 0x3FFFFF, .stride = 0x8000},
    {BUS_ROM, 0x808000, 0xBFFFFF, .stride = 0x8000,  .offset = 0x200000},
    {BUS_ROM, 0xC00000, 0xFFFFFF, .stride = 0x10000, .offset = 0x400000},
    {0},
};

const BusRange snes_superfx[] = {
    {BUS_ROM, 0x008000, 0x3FFFFF, .stride = 0x8000},
    {BUS_ROM, 0x400000, 0x5FFFFF, .stride = 0x10000},
    {0},
};
// clang-format on
