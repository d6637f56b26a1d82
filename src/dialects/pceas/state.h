/* What the PCEAS and NESASM dialects keep while reading.
 *
 * The original's passes show in its output: a later pass still knows what an earlier one defined,
 * and tests every condition again. So each pass is a run of the core, and each symbol has an Entry
 * that outlives runs. Most programs cannot tell the first pass from the last; they are read once,
 * and the core fills in their forward references. */
#ifndef TRIAS_DIALECTS_PCEAS_STATE_H
#define TRIAS_DIALECTS_PCEAS_STATE_H

#include "syntax/macros.h"

enum {
    BANK_SIZE = 0x2000,
    PAGE_SHIFT = 13,
    PAGE_COUNT = 8,
    BANK_COUNT = 128,
    ZERO_PAGE_SIZE = 0x100,
    BSS_START = 0x200, /* from the start of RAM */
    MAX_ARGUMENTS = 9, /* of a macro or a function */
    NO_BANK = -1,
    NO_VALUE = -1,
    BANK_UNPLACED = 0x100, /* of a procedure, until the last pass */
    BANK_STRIPPED,
};

typedef struct Machine {
    const char *name;
    const char *cpu;
    const char *extension;
    const char *include_variable;
    bool is_nes;
    int32_t ram_bank;
    int32_t ram_start; /* also that of the zero page */
    int32_t ram_size;
} Machine;

typedef struct Flags {
    bool raw;
    bool pad;
    bool trim;
    bool packs_procedures;
    bool new_stubs; /* --newproc */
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

typedef enum EntryKind {
    ENTRY_UNDEFINED,
    ENTRY_LABEL,
    ENTRY_CONSTANT,
    ENTRY_VARIABLE,
    ENTRY_ALIAS,
    ENTRY_MACRO,
    ENTRY_FUNCTION,
} EntryKind;

typedef enum Attribute {
    ATTRIBUTE_SIZE,
    ATTRIBUTE_TILES,
    ATTRIBUTE_VRAM,
    ATTRIBUTE_PALETTE,
    ATTRIBUTE_COUNT,
} Attribute;

typedef struct BankedValue {
    int32_t number;
    int32_t bank;
    int32_t page;            /* that a label is stored in; 0 for a constant */
    bool is_fixed;           /* it does not move with its procedure */
    struct Procedure *owner; /* whose body it points into */
} BankedValue;

typedef struct Entry {
    Symbol *symbol;
    EntryKind kind;
    Place place;
    uint32_t defined_in; /* the last run that defined it */
    BankedValue value;
    int32_t attributes[ATTRIBUTE_COUNT]; /* NO_VALUE unless given */
    bool is_predefined;
    bool is_referenced;
    bool was_assumed;        /* reading went on as if it would never be defined */
    struct Procedure *named; /* the procedure of this name */
    union {
        struct Entry *target; /* of an alias */
        MacroBody *body;
        TokenRange *tokens; /* of a function */
    };
} Entry;

typedef enum Section {
    SECTION_ZP,
    SECTION_BSS,
    SECTION_CODE,
    SECTION_HOME,
    SECTION_DATA,
    SECTION_RODATA,
    SECTION_COUNT,
} Section;

/* A full bank is left only when something follows, so `offset` may be BANK_SIZE. */
typedef struct Cursor {
    int32_t bank;
    int32_t page;
    int32_t offset;
    Entry *global; /* the label that local ones belong to */
} Cursor;

typedef struct Phase {
    bool is_open;
    Section section;
    int32_t shift; /* from where code is stored to where it runs */
    int32_t bank;
} Phase;

typedef struct Layout {
    Section section;
    Cursor at;
    Cursor sections[SECTION_COUNT];          /* where each was left */
    Cursor banks[SECTION_COUNT][BANK_COUNT]; /* likewise */
    int32_t extents[BANK_COUNT];             /* where each bank's free tail starts */
    bool has_jumped;                         /* the last line moved the cursor by hand */
    int32_t last_written;                    /* bank; it can be past Pceas.last_bank */
    int32_t bss_end;
    Phase phase;
    Segment *rom;
    Segment *ram;
} Layout;

/* A `.proc` or a `.procgroup`. */
typedef struct Procedure {
    Entry *entry;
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
    int32_t stub; /* its address, or 0 */
    Cursor outside;
} Procedure;

typedef struct Procedures {
    VECTOR(Procedure *) all;
    VECTOR(Procedure *) with_stubs;
    Procedure *open;
    Procedure *skipped;
    bool has_stubs; /* they have been given a place */
    int32_t stub_bank;
    int32_t stub_start;
} Procedures;

typedef struct Branch {
    Place place;
    const Entry *target;
    int32_t end; /* the address after its short form */
    int32_t bank;
    bool may_grow;
} Branch;

/* What an expression has held so far; `*` counts as a symbol. */
typedef struct Mentions {
    const Token *first_token;
    const Token *shift_count; /* the last one begun */
    uint32_t count;
    Entry *last;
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

/* All zeros when a pass begins. */
typedef struct PassState {
    Options options;
    Layout layout;
    bool in_list;           /* of values */
    BankedValue list_start; /* what `*` stays in it */
    Mentions mentions;
    Entry *label;      /* of the present line */
    Entry *data_label; /* the one that following lines of `data_kind` belong to */
    DataKind data_kind;
    int32_t counter; /* of `.rs` */
    int32_t counter_bank;
    uint32_t expansions;
    Comments comments;
} PassState;

typedef struct Pceas {
    const Machine *machine;
    Flags flags;
    Pass pass;
    bool must_reread; /* the first pass cannot stand for the last */
    bool needs_extra_pass;
    PassState now;
    VECTOR(Entry *) entries; /* by Symbol.index; may hold NULL */
    VECTOR(Entry *) macros;
    bool has_functions;
    TokenList spliced;
    VECTOR(const Name *) included;
    VECTOR(LateInclude) late_includes;
    VECTOR(const struct Picture *) pictures; /* by SourceFile.index; may hold NULL */
    Procedures procedures;
    VECTOR(Branch) branches;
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

static inline Pceas *pceas_of(const Parser *p) {
    return p->state;
}

static inline Layout *layout_of(const Parser *p) {
    return &pceas_of(p)->now.layout;
}

static inline bool in_macro(const Parser *p) {
    return p->frame && p->frame->kind == ORIGIN_MACRO;
}

static inline bool section_is_ram(Section section) {
    return section == SECTION_ZP || section == SECTION_BSS;
}

static inline bool section_is_code(Section section) {
    return section == SECTION_CODE || section == SECTION_HOME;
}

static inline bool bank_is_rom(int32_t bank) {
    return bank >= 0 && bank < BANK_COUNT;
}

static inline void note_bank_used(Pceas *state, int32_t bank) {
    state->last_bank = bank > state->last_bank ? bank : state->last_bank;
}

#endif
