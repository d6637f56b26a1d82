#include "console/console.h"

#include "support/banks.h"
#include "support/order.h"

const Console *console_named(Text name) {
    const Console *const *console = trias_consoles;
    while (*console && !text_equal_any_case(name, (*console)->name)) {
        console++;
    }
    return *console;
}

static bool has_format(const Console *console, const char *format) {
    const char *formats = console->formats;
    for (Text word; next_word(&formats, &word);) {
        if (text_equal_any_case(word, format)) {
            return true;
        }
    }
    return false;
}

const Console *console_of_format(const char *format) {
    const Console *const *console = trias_consoles;
    while (*console && !(format && has_format(*console, format))) {
        console++;
    }
    return *console;
}

const Board *console_board(const Console *console, int mapper) {
    for (const Board *board = console->boards; board && board->name; board++) {
        if (board->mapper == mapper) {
            return board;
        }
    }
    return NULL;
}

static const BusRange *find_range(const BusRange *range, int64_t address) {
    for (; range && range->last; range++) {
        if (address >= range->first && address <= range->last &&
            (address & IN_BANK) >= (range->first & IN_BANK) &&
            (address & IN_BANK) <= (range->last & IN_BANK)) {
            return range;
        }
    }
    return NULL;
}

const BusRange *hardware_range_at(const Hardware *hardware, int64_t address) {
    static const BusRange nothing = {.kind = BUS_NOTHING};
    const BusRange *range = hardware->board ? find_range(hardware->board->ranges, address) : NULL;
    if (!range && hardware->console) {
        range = find_range(hardware->console->ranges, address);
    }
    return range ? range : &nothing;
}

int64_t range_offset(const BusRange *range, int64_t address) {
    const int64_t banks = (address >> BANK_BITS) - (range->first >> BANK_BITS);
    const int64_t offset =
        range->offset + banks * range->stride + (address & IN_BANK) - (range->first & IN_BANK);
    return range->size ? offset % range->size : offset;
}

bool hardware_is_mirror(const Hardware *hardware, int64_t a, int64_t b) {
    const BusRange *one = hardware_range_at(hardware, a);
    const BusRange *other = hardware_range_at(hardware, b);
    return a == b || (one->kind == other->kind && one->kind != BUS_NOTHING &&
                      range_offset(one, a) == range_offset(other, b));
}

int64_t rom_offset_of(const BusRange *ranges, int64_t address) {
    const BusRange *range = find_range(ranges, address);
    return range && range->kind == BUS_ROM ? range_offset(range, address) : -1;
}

int64_t rom_address_of(const BusRange *ranges, int64_t offset) {
    for (const BusRange *range = ranges; range->last; range++) {
        const int64_t within = offset - range->offset;
        if (range->kind == BUS_ROM && within >= 0) {
            const int64_t address =
                range->first + (within / range->stride << BANK_BITS) + within % range->stride;
            if (rom_offset_of(ranges, address) == offset) {
                return address;
            }
        }
    }
    return -1;
}

const HardwareRegister *hardware_register_at(const Hardware *hardware, int64_t address) {
    const BusRange *range = hardware_range_at(hardware, address);
    if (range->kind != BUS_REGISTERS) {
        return NULL;
    }
    const int64_t own = (range->first & IN_BANK) + range_offset(range, address) - range->offset;
    for (const HardwareRegister *known = hardware->console->registers; known->name; known++) {
        if (known->address == own) {
            return known;
        }
    }
    return NULL;
}

const RomWindow *hardware_window_at(const Hardware *hardware, int64_t address) {
    const Board *board = hardware->board;
    for (const RomWindow *window = board ? board->windows : NULL; window && window->address;
         window++) {
        if (address >= window->address && address - window->address < board->bank_size) {
            return window;
        }
    }
    return NULL;
}

int64_t hardware_bank_offset(const Hardware *hardware, int64_t bank) {
    const int64_t size = hardware->board->bank_size;
    const int64_t count = larger(hardware->rom_size / size, 1);
    return (bank % count + count) % count * size;
}

int64_t hardware_fixed_offset(const Hardware *hardware, int64_t address) {
    const Board *board = hardware->board;
    const BusRange *range = hardware_range_at(hardware, address);
    if (!board || range->kind != BUS_ROM || hardware->rom_size <= 0) {
        return -1;
    }
    const RomWindow *window = hardware_window_at(hardware, address);
    if (!window) {
        return range_offset(range, address) % hardware->rom_size;
    }
    if (window->kind == WINDOW_SWITCHED && hardware->rom_size > board->bank_size) {
        return -1;
    }
    return (hardware_bank_offset(hardware, window->bank) + address - window->address) %
           hardware->rom_size;
}

int64_t hardware_bank_number(const Hardware *hardware, int64_t offset) {
    const Board *board = hardware->board;
    if (hardware->chr_size > 0 && offset >= hardware->rom_size) {
        return (offset - hardware->rom_size) / board->chr_bank_size;
    }
    return offset / board->bank_size << board->bank_shift;
}

bool hardware_agrees_on_bank(const Hardware *hardware, int64_t offset, int64_t number) {
    const Board *board = hardware->board;
    const int64_t own = hardware_bank_number(hardware, offset);
    if (hardware->chr_size > 0 && offset >= hardware->rom_size) {
        return number == own || board->most_chr <= board->chr_bank_size;
    }
    return number == own || number == own >> board->bank_shift ||
           board->most_rom <= board->bank_size;
}

/* One made for pattern RAM shows a single bank of ROM as well. */
bool board_holds(const Board *board, const Hardware *hardware) {
    return hardware->rom_size <= board->most_rom &&
           hardware->chr_size <= larger(board->most_chr, board->chr_bank_size);
}
