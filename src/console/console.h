/* The contract that a console's table in targets/consoles fills, and the questions that it answers.
 *
 * A Console has what all its cartridges share, a Board what one kind of cartridge adds, and a
 * Hardware is the two together with the sizes of one ROM. Lists end with an all-zero entry, and
 * may be NULL. */
#ifndef TRIAS_CONSOLE_CONSOLE_H
#define TRIAS_CONSOLE_CONSOLE_H

#include "support/diagnostics.h"

typedef enum BusKind {
    BUS_NOTHING,
    BUS_RAM,
    BUS_REGISTERS,
    BUS_BOARD_RAM, /* if the cartridge has any; a battery may keep it */
    BUS_ROM,
} BusKind;

/* Addresses that lead to one memory. With 24 bits, `first` and `last` give both the banks and the
 * addresses in each of them: $008000 and $7DFFFF are the upper halves of banks $00 to $7D. */
typedef struct BusRange {
    BusKind kind;
    uint32_t first;
    uint32_t last;
    uint32_t size;   /* of the memory, which repeats after that; 0 if the cartridge decides */
    uint32_t offset; /* in the memory, of `first` */
    uint32_t stride; /* from one bank's offsets to the next one's */
    uint8_t bank;    /* where a program must map it there itself, the number that does; else 0 */
    uint8_t wait;    /* cycles that each access takes more */
} BusRange;

typedef struct HardwareRegister {
    const char *name;
    uint32_t address;
    uint16_t least_stall; /* cycles for which a store to it stops the CPU */
    uint16_t most_stall;
    bool takes_page; /* a store names the page of RAM that it copies to sprite memory */
} HardwareRegister;

/* A word of ROM that has the address of a handler. */
typedef struct InterruptVector {
    const char *name;
    uint32_t address;
    uint32_t enabling_register; /* with `enabling_bit`, if that is not 0: what turns it on */
    uint8_t enabling_bit;
    bool is_maskable;     /* by the CPU's interrupt flag */
    bool is_in_emulation; /* taken only in the CPU's emulation mode */
} InterruptVector;

typedef enum WindowKind {
    WINDOW_SWITCHED, /* any bank, and no telling which at power-on */
    WINDOW_USUAL,    /* `bank` in the usual mode, which a program must set and may leave */
    WINDOW_BOOT,     /* `bank` at power-on, and by custom ever after */
    WINDOW_FIXED,    /* `bank`, and never another */
} WindowKind;

/* Addresses that show one bank of the program ROM. */
typedef struct RomWindow {
    uint32_t address;
    WindowKind kind;
    int bank; /* below 0, it counts from the ROM's end */
} RomWindow;

typedef enum BankSwitching {
    SWITCHING_NONE,
    SWITCHING_LATCH,   /* a store to the ROM's addresses gives the number */
    SWITCHING_SERIAL,  /* five stores give a bit each */
    SWITCHING_INDEXED, /* one store chooses a register, and another fills it */
    SWITCHING_BY_CPU,  /* the CPU has registers that map memory */
} BankSwitching;

typedef struct Board {
    const char *name;
    int mapper;               /* its number in the ROM's header */
    const BusRange *ranges;   /* they come before the console's */
    const RomWindow *windows; /* by address; NULL if the ranges alone say where ROM is */
    uint32_t bank_size;       /* of each window, and what bank() counts */
    uint32_t chr_bank_size;   /* what bank() counts in the pattern ROM */
    uint32_t chr_pairs_end;   /* below this address, pattern banks are mapped in pairs */
    uint32_t least_rom;       /* bytes of program ROM */
    uint32_t most_rom;
    uint32_t most_chr; /* 0 if the board is made for pattern RAM */
    BankSwitching switching;
    uint8_t bank_shift;     /* where a program bank's number lies in the register */
    uint8_t bank_mask;      /* of that number, before the shift; 0 if a latch has none */
    bool has_bus_conflicts; /* a store must be over an equal byte of ROM */
} Board;

typedef struct Hardware Hardware;

typedef struct Console {
    const char *name;
    const char *title;      /* for messages, with its article */
    const char *cpu;        /* that `.console` chooses */
    const char *widest_cpu; /* the table with every opcode that it runs */
    const char *formats;    /* of its files, separated by spaces */
    const BusRange *ranges; /* the first that has an address counts */
    const HardwareRegister *registers;
    const InterruptVector *vectors; /* reset first */
    const Board *boards;            /* the first is the default */
    uint32_t stack;                 /* the lowest address of its page */
    uint32_t boot_bytes;            /* from address 0, that its boot ROM uses while it loads */
    uint32_t boot_rom;              /* where that hides the RAM up to the last address; or 0 */
    bool lacks_decimal_mode;
    bool needs_power_of_two;          /* as the size of each ROM */
    const struct Console *sound_unit; /* a second computer, which runs what the first uploads */
    /* Fills in the board and the sizes from a ROM file. False if it is none of this console's. */
    bool (*read_rom)(Text file, Hardware *hardware);
    bool has_signature; /* so read_rom can tell its files from all others */
} Console;

struct Hardware {
    const Console *console; /* NULL if there is none, or none is known */
    const Board *board;     /* NULL for one that no table has: then nothing may be guessed */
    int mapper;
    Place place;       /* where the source chose the board; may be NOWHERE */
    int64_t rom_start; /* in the file */
    int64_t rom_size;  /* of the program ROM; the pattern ROM follows it */
    int64_t chr_size;
    int64_t image_offset; /* in the program ROM, of the image's first byte; may be below 0 */
    bool has_battery;
    bool is_fast;     /* the ROM answers sooner at some of its addresses */
    bool is_declared; /* by the source, so bank() gives the board's numbers */
};

/* Whether bank() and the reports count banks as the board does. */
static inline bool hardware_numbers_banks(const Hardware *hardware) {
    return hardware->is_declared && hardware->board && hardware->board->windows;
}

/* Whether the address of a byte of ROM alone says which it is. */
static inline bool hardware_is_wired(const Hardware *hardware) {
    return hardware->board && hardware->board->ranges && !hardware->board->windows;
}

/* Ended by NULL. */
extern const Console *const trias_consoles[];

/* These return NULL if there is none. Names may have any letter case. */
const Console *console_named(Text name);
const Console *console_of_format(const char *format);
const Board *console_board(const Console *console, int mapper);

/* The register at an address, or at the one that it is a mirror of. */
const HardwareRegister *hardware_register_at(const Hardware *hardware, int64_t address);

/* Never NULL: an address that leads nowhere has a range of BUS_NOTHING. */
const BusRange *hardware_range_at(const Hardware *hardware, int64_t address);

/* Where an address of the range lies in its memory, past any mirrors of a known size. */
int64_t range_offset(const BusRange *range, int64_t address);

/* Whether two addresses lead to the same byte. */
bool hardware_is_mirror(const Hardware *hardware, int64_t a, int64_t b);

/* For the ranges of a board without windows: where an address lies in the ROM, and the address of
 * an offset by the first range that shows it. Both give -1 if there is none. */
int64_t rom_offset_of(const BusRange *ranges, int64_t address);
int64_t rom_address_of(const BusRange *ranges, int64_t offset);

/* NULL if the address is in none, or the board is not known. */
const RomWindow *hardware_window_at(const Hardware *hardware, int64_t address);

/* Where a bank starts in the program ROM. As on the board, a number past the last wraps round; one
 * below 0 counts from the end. */
int64_t hardware_bank_offset(const Hardware *hardware, int64_t bank);

/* The offset in the program ROM of the byte that an address shows unless a program switches: -1 in
 * a WINDOW_SWITCHED of a ROM with several banks, outside ROM, and on an unknown board. */
int64_t hardware_fixed_offset(const Hardware *hardware, int64_t address);

/* Whether the board reaches all of the ROMs. */
bool board_holds(const Board *board, const Hardware *hardware);

/* What the board's register takes to map the byte at an offset from the program ROM's start, which
 * may lie in the pattern ROM. Needs a board. */
int64_t hardware_bank_number(const Hardware *hardware, int64_t offset);

/* Whether `number` is that, with or without its shift, or else no register takes a number. */
bool hardware_agrees_on_bank(const Hardware *hardware, int64_t offset, int64_t number);

#endif
