/* Sections as the source declares them: segments that trias places. See link/sections for how.
 *
 * Program.segments lists a section only once it is known to be needed. Until it is placed it lies
 * at the start of its kind of memory, which is enough to choose the size of most instructions. */
#ifndef TRIAS_PROGRAM_SECTIONS_H
#define TRIAS_PROGRAM_SECTIONS_H

#include "program/program.h"

typedef enum SectionKind {
    SECTION_ZP,
    SECTION_RAM,
    SECTION_SAVE,
    SECTION_FIXED,
    SECTION_ROM,
    SECTION_CHR,
} SectionKind;

/* Ordered: what a needed thing mentions is needed as much. */
typedef enum Need {
    NEED_NONE,
    NEED_FOR_TESTS,
    NEED_ALWAYS,
} Need;

/* Items that should not cross the end of a page. */
typedef struct PageRange {
    struct PageRange *next;
    uint32_t first;
    uint32_t end;
    bool is_required;
} PageRange;

typedef struct Section {
    Segment *segment; /* has its name, its place and its `bank=` */
    SectionKind kind;
    Need need;
    int64_t alignment;
    int64_t origin;   /* or UNSET */
    int64_t window;   /* as given, or as its partner or its origin implies; else UNSET */
    Segment *partner; /* that it shares a bank with, or NULL */
    Place partner_place;
    const Segment *leader; /* of those that ties put in one bank, if trias chose it; else NULL */
    PageRange *page_ranges;
    int64_t room; /* that it was last placed with */
    Expr *start;  /* the number that is its segment's origin */
    bool spans;
    bool is_kept;
    bool is_built_in;
    bool has_trampolines; /* so its calls need nothing mapped */
    bool has_locals;      /* each is a block, and they overlap */
} Section;

typedef struct LocalVariable {
    Symbol *label;
    const Symbol *routine;
    Section *section;
    int64_t size;
    Block *block;
    int64_t offset; /* in its section */
} LocalVariable;

/* A routine, or a whole section, that nothing leads to. */
typedef struct UnusedPart {
    const Segment *section;
    const Symbol *routine; /* NULL for the section */
    int64_t size;
} UnusedPart;

/* What the source says of the cartridge; UNSET where it is silent. */
typedef struct CartridgeSizes {
    int64_t rom;
    int64_t chr;
    int64_t work_ram;
    int64_t saved_ram;
} CartridgeSizes;

typedef struct Sections {
    VECTOR(Section *) all;
    VECTOR(LocalVariable) locals;
    Section *local_sections[SECTION_RAM + 1];
    CartridgeSizes given;
    bool can_be_placed; /* the declarations suit the console */
    /* The results. */
    VECTOR(UnusedPart) unused;
    int64_t rom_size; /* 0 unless a section lies in ROM; then the image is the whole ROM */
    int64_t chr_size;
} Sections;

/* How a board's ROM appears to the CPU. */
typedef struct RomView {
    int64_t bank_size;
    int64_t fixed_address; /* of what is always mapped */
    int64_t fixed_size;    /* 0 if nothing is */
    int64_t first_window;  /* UNSET if no bank can be switched */
    bool is_fixed_last;    /* in the ROM, and not first */
    bool is_flat;          /* each bank has addresses of its own */
} RomView;

/* Needs a board. */
RomView rom_view(const Hardware *hardware);

/* The window that `address` lies in, if its bank can be switched; else UNSET. */
int64_t switched_window_at(const Hardware *hardware, int64_t address);

/* In a flat ROM, the address that a program would use for an offset. */
int64_t flat_address(const Hardware *hardware, int64_t offset);

/* Of a byte of a section that spans banks, which would lie at `load` if addresses ran on. */
int64_t spanning_address(const Program *program, const Segment *segment, int64_t load);

/* Where a section's bank gets mapped: UNSET unless it is of the kind `rom`
 * and the board switches. */
int64_t section_window(const Program *program, const Section *section);

/* The caller sets its options, and then calls section_estimate. */
Section *section_add(Program *program, const char *name, SectionKind kind, Place place);
void section_estimate(Program *program, Section *section);

/* Defines `label` as a variable of `routine`; `kind` is SECTION_ZP or SECTION_RAM. */
void section_add_local(Program *program, Symbol *label, const Symbol *routine, SectionKind kind,
                       int64_t size, Place place);

/* After reading: gives each local variable its block. */
void sections_add_local_items(Program *program);

/* Asks that the items from `first` up to here be placed within one page,
 * if they lie in a section. */
void section_keep_in_page(Program *program, uint32_t first, bool is_required);

static inline bool section_is_ram(const Section *section) {
    return section->kind <= SECTION_SAVE;
}

/* Whether the image is a whole ROM that trias has laid out. */
static inline bool rom_is_packed(const Program *program) {
    return program->sections && program->sections->rom_size > 0;
}

#endif
