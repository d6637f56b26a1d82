/* What the PCEAS and NESASM dialects keep while reading.
 *
 * The original's passes show in its output: a later pass still knows what an earlier one defined,
 * and tests every condition again. So each pass is a run of the core, and each symbol has an
 * PceasSymbol that outlives runs. Most programs cannot tell the first pass from the last; they are
 * read once, and the core fills in their forward references. */
#ifndef TRIAS_DIALECTS_PCEAS_STATE_H
#define TRIAS_DIALECTS_PCEAS_STATE_H

#include "syntax/macros.h"

enum {
    BANK_SIZE = 0x2000,
    PAGE_SHIFT = 13,
    PAGE_COUNT = 8,
    CARD_BANKS = 0x80,    /* of ROM that the CPU can map */
    OVERLAY_BANKS = 0x40, /* that the SF2 mapper switches at once, into the upper half of those */
    ZERO_PAGE_SIZE = 0x100,
    BSS_START = 0x200, /* from the start of RAM */
    MAX_ARGUMENTS = 9, /* of a macro or a function */
    NO_BANK = -1,
    NO_VALUE = -1,
    /* A bank is counted from the ROM's start, as `.bank` does. Past all of those come: */
    BANK_OUTSIDE = 0x1000,  /* plus the number that maps a bank which is not in the ROM */
    BANK_UNPLACED = 0x2000, /* of a procedure or `.xinit`, until the last pass */
    BANK_STRIPPED,
};

typedef struct PceasMachine {
    const char *name;
    const char *cpu;
    const char *extension;
    const char *include_variable;
    bool is_nes;
    bool is_version_3; /* NESASM 3.1 instead of 4.10 */
    int32_t ram_bank;
    int32_t ram_start; /* also that of the zero page */
    int32_t ram_size;
} PceasMachine;

/* What the banks are for: a card, one with the SF2 mapper, or the RAM that a CD is loaded into. */
typedef struct PceasMedium {
    int32_t bank_count;
    int32_t bank_base; /* the number that maps the first */
    int32_t cd_kind;   /* the value of CDROM */
} PceasMedium;

typedef struct Flags {
    PceasMedium medium;
    bool is_overlay;
    bool is_hucc; /* procedures return a value in X */
    bool raw;
    bool pad;
    bool trim;
    bool packs_procedures;
    bool is_newproc; /* --newproc */
    bool strips;
    bool may_list;
    bool is_supergrafx;
    bool writes_debug_file;
} Flags;

/* What `.opt` switches. */
typedef struct Options {
    bool detects_zero_page;
    bool long_branches;
    bool data_keeps_page;
    bool refuses_forward_values;
    bool round_indirection;
    bool has_file_names; /* `@name` belongs to its file, not to a label */
    bool is_hucc;        /* from `.hucc` to `.pceas` */
} Options;

/* Those of C. */
typedef struct Comments {
    bool are_allowed;
    bool is_open;
} Comments;

/* Comments count as they did where the macro was defined. */
typedef struct MacroBody {
    TextBody lines;
    Comments comments;
} MacroBody;

typedef enum PceasSymbolKind {
    ENTRY_UNDEFINED,
    ENTRY_LABEL,
    ENTRY_CONSTANT,
    ENTRY_VARIABLE,
    ENTRY_ALIAS,
    ENTRY_MACRO,
    ENTRY_FUNCTION,
} PceasSymbolKind;

typedef enum DataAttribute {
    ATTRIBUTE_SIZE,
    ATTRIBUTE_TILES,
    ATTRIBUTE_VRAM,
    ATTRIBUTE_PALETTE,
    ATTRIBUTE_COUNT,
} DataAttribute;

typedef enum PceasSection {
    SECTION_ZP,
    SECTION_BSS,
    SECTION_CODE,
    SECTION_HOME,
    SECTION_DATA,
    SECTION_RODATA,
    SECTION_XDATA, /* see program/initialised.c */
    SECTION_XINIT,
    SECTION_XSTRZ,
    SECTION_COUNT,
} PceasSection;

typedef struct BankedValue {
    int32_t number;
    int32_t bank;
    int32_t page;            /* that a label is stored in; 0 for a constant */
    bool is_fixed;           /* it does not move with its procedure */
    PceasSection section;    /* of a label */
    struct Procedure *owner; /* whose body it points into */
} BankedValue;

typedef struct PceasSymbol {
    Symbol *symbol;
    PceasSymbolKind kind;
    Place place;
    uint32_t defined_in; /* the last run that defined it */
    BankedValue value;
    int32_t attributes[ATTRIBUTE_COUNT]; /* NO_VALUE unless given */
    bool is_predefined;
    bool is_referenced;
    bool was_assumed;        /* reading went on as if it would never be defined */
    struct Procedure *named; /* the procedure of this name */
    union {
        struct PceasSymbol *target; /* of an alias */
        MacroBody *body;
        struct TileSet *tile_set; /* of a label, in the pass that defined it */
        TokenRange *tokens;       /* of a function */
    };
} PceasSymbol;

/* A full bank is left only when something follows, so `offset` may be BANK_SIZE. */
typedef struct BankPosition {
    int32_t bank;
    int32_t page;
    int32_t offset;
    PceasSymbol *global; /* the label that local ones belong to */
    bool page_differs;   /* from the one that NESASM 3.1 would be in */
} BankPosition;

typedef struct PhaseBlock {
    bool is_open;
    PceasSection section;
    int32_t shift; /* from where code is stored to where it runs */
    int32_t bank;
} PhaseBlock;

typedef struct BankLayout {
    PceasSection section;
    BankPosition at;
    BankPosition sections[SECTION_COUNT]; /* where each was left */
    BankPosition *banks[SECTION_XDATA];   /* likewise, by bank */
    int32_t *extents;                     /* where each bank's free tail starts */
    bool has_jumped;                      /* the last line moved the position by hand */
    int32_t last_written;                 /* bank; it can be past Pceas.last_bank */
    int32_t bss_end;
    PhaseBlock phase;
    Segment *rom;
    Segment *ram;
} BankLayout;

/* A `.proc` or a `.procgroup`. */
typedef struct Procedure {
    PceasSymbol *entry;
    Place place;
    struct Procedure *group;
    bool is_group;
    bool is_used;
    bool is_stripped;
    bool is_skippable; /* it begins and ends inside the same conditions */
    bool is_skipped;
    uint32_t opened_in; /* the last run that came to it */
    uint32_t conditions;
    uint32_t number;
    int32_t start; /* in its group; once placed, in its bank */
    int32_t size;
    int32_t bank;
    int32_t trampoline; /* its address, or 0 */
    BankPosition outside;
} Procedure;

typedef struct Procedures {
    VECTOR(Procedure *) all;
    VECTOR(Procedure *) with_trampolines;
    Procedure *open;
    Procedure *skipped;
    bool has_trampolines; /* they have been given a place */
    int32_t trampoline_bank;
    int32_t trampoline_start;
} Procedures;

typedef struct PendingBranch {
    Place place;
    const PceasSymbol *target;
    int32_t end; /* the address after its short form */
    int32_t bank;
    bool may_grow;
} PendingBranch;

/* What an expression has held so far; `*` counts as a symbol. */
typedef struct Mentions {
    const Token *first_token;
    const Token *shift_count; /* the last one begun */
    uint32_t count;
    PceasSymbol *last;
    int32_t bank;     /* of the last one, or of a `$bank:address` */
    bool looks_ahead; /* one is not defined yet in this pass */
    bool has_value;
    bool assumes_zero;
    bool has_assumed;
} Mentions;

/* An `.include` in a macro, which waits for the end of the outermost one. */
typedef struct LateInclude {
    SourceFile *file;
    Place place;
    uint32_t item_count; /* where it stands */
} LateInclude;

typedef enum Pass {
    PASS_FIRST,
    PASS_EXTRA,
    PASS_LAST,
} Pass;

/* Lines of one kind of data add up to the size of the label before them. */
typedef enum DataKind {
    DATA_NONE,
    DATA_VALUES,
    DATA_FILE,
    DATA_PICTURE, /* and one more for each picture directive */
} DataKind;

enum {
    INES_PRG,
    INES_CHR,
    INES_MAPPER,
    INES_MIRRORING,
    INES_FIELD_COUNT,
};

/* What NESASM 3.1 does differently from 4.10; the likeliest to change a ROM first. */
typedef enum VersionDifference {
    DIFFERS_IN_COLUMN_ONE,
    DIFFERS_IN_STRING,
    DIFFERS_IN_BINARY,
    DIFFERS_IN_INCLUDE,
    DIFFERS_IN_OFFSET,
    DIFFERS_IN_BANK,
    DIFFERS_IN_PAGE,
    DIFFERS_IN_ARGUMENT_TYPE,
    DIFFERENCE_COUNT,
} VersionDifference;

/* All zeros when a pass begins. */
typedef struct PassState {
    const SourceFile *file; /* being read, or calling the macro that is */
    Options options;
    BankLayout layout;
    bool in_list;           /* of values */
    BankedValue list_start; /* what `*` stays in it */
    Mentions mentions;
    PceasSymbol *label;      /* of the present line */
    PceasSymbol *data_label; /* the one that following lines of `data_kind` belong to */
    DataKind data_kind;
    int32_t counter; /* of `.rs` */
    int32_t counter_bank;
    uint32_t expansions;
    Comments comments;
    Place hucc_place;                    /* of a `.hucc`, if there was one */
    Place differences[DIFFERENCE_COUNT]; /* the first of each */
} PassState;

typedef struct Pceas {
    const PceasMachine *machine;
    Flags flags;
    Pass pass;
    bool must_reread; /* the first pass cannot stand for the last */
    bool needs_extra_pass;
    PassState now;
    VECTOR(PceasSymbol *) entries; /* by Symbol.index; may hold NULL */
    VECTOR(PceasSymbol *) macros;
    bool has_functions;
    TokenList spliced;
    VECTOR(const Name *) included;
    VECTOR(LateInclude) late_includes;
    VECTOR(const struct Picture *) pictures; /* by SourceFile.index; may hold NULL */
    Procedures procedures;
    Place initialised_place;                  /* where `.xdata` or its kin was last chosen */
    BankPosition final_starts[SECTION_COUNT]; /* of those sections */
    VECTOR(PendingBranch) branches;
    VECTOR(bool) far_branches; /* in step with `branches`, and kept between passes */
    int32_t last_bank; /* as the original counts: named, run into, or reached by pceas_store */
    uint8_t ines[INES_FIELD_COUNT];
} Pceas;

/* For Directive.flags, besides the core's. */
enum {
    ALSO_BARE = 1 << 8, /* the dot may be left off */
    ROM_ONLY = 1 << 9,
    CODE_ONLY = 1 << 10,
    KEEPS_DATA_LABEL = 1 << 11,
    ENDS_BRANCH = 1 << 12, /* of a condition */
    TAKES_WORDS = 1 << 13, /* a function's name after it is not a call */
};

/* A TOKEN_OWN is one of these two. */
static inline bool is_multi_label_use(const Token *token) {
    return token->kind == TOKEN_OWN && token->text[0] == '!';
}

/* `$bank:address`; its number is the bank times $10000 plus the address. In
 * `$overlay:bank:address` the overlay counts $1000000. */
static inline bool is_far_address(const Token *token) {
    return token->kind == TOKEN_OWN && token->text[0] == '$';
}

static inline Pceas *pceas_of(const Parser *p) {
    return p->state;
}

static inline BankLayout *layout_of(const Parser *p) {
    return &pceas_of(p)->now.layout;
}

static inline bool in_macro(const Parser *p) {
    return p->frame && p->frame->kind == ORIGIN_MACRO;
}

static inline bool is_nesasm3(const Parser *p) {
    return pceas_of(p)->machine->is_version_3;
}

static inline void note_difference(Parser *p, VersionDifference difference, Place place) {
    Place *first = &pceas_of(p)->now.differences[difference];
    *first = first->position ? *first : place;
}

static inline bool section_is_ram(PceasSection section) {
    return section == SECTION_ZP || section == SECTION_BSS || section == SECTION_XDATA;
}

static inline bool section_is_initialised(PceasSection section) {
    return section >= SECTION_XDATA;
}

static inline bool section_is_code(PceasSection section) {
    return section == SECTION_CODE || section == SECTION_HOME;
}

static inline bool bank_is_rom(const Pceas *state, int32_t bank) {
    return bank >= 0 && bank < state->flags.medium.bank_count;
}

static inline bool has_sf2_mapper(const Pceas *state) {
    return state->flags.medium.bank_count > CARD_BANKS;
}

/* What the SF2 mapper must be set to for a bank; 0 if it does not matter. */
static inline int32_t overlay_of_bank(const Pceas *state, int32_t bank) {
    return has_sf2_mapper(state) && bank >= CARD_BANKS && bank < BANK_OUTSIDE
               ? bank / OVERLAY_BANKS - 1
               : 0;
}

/* The number that a program maps a bank by. */
static inline int32_t mapped_bank(const Pceas *state, int32_t bank) {
    if (bank >= BANK_OUTSIDE) {
        return bank - BANK_OUTSIDE;
    }
    return bank - overlay_of_bank(state, bank) * OVERLAY_BANKS + state->flags.medium.bank_base;
}

/* The reverse of those two. */
static inline int32_t bank_mapped_by(const Pceas *state, int32_t overlay, int32_t number) {
    const int32_t bank = number - state->flags.medium.bank_base;
    return bank_is_rom(state, bank) && bank < CARD_BANKS ? bank + overlay * OVERLAY_BANKS
                                                         : BANK_OUTSIDE + number;
}

static inline void note_bank_used(Pceas *state, int32_t bank) {
    state->last_bank = bank > state->last_bank ? bank : state->last_bank;
}

#endif
