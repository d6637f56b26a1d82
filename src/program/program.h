/* A program as read: items in reading order, grouped into blocks, which lie in segments.
 *
 * Reading adds items at estimated addresses. Layout then settles sizes and addresses without going
 * back to the text, and encoding turns the items into the image. */
#ifndef TRIAS_PROGRAM_PROGRAM_H
#define TRIAS_PROGRAM_PROGRAM_H

#include "isa/instruction_set.h"
#include "program/symbols.h"
#include "source/source.h"

typedef enum ItemKind {
    ITEM_MARK,        /* only an address to refer to */
    ITEM_LABEL,       /* symbol */
    ITEM_CONSTANT,    /* symbol */
    ITEM_ENCODED,     /* form, code: an instruction that needed nothing still to come */
    ITEM_INSTRUCTION, /* form, expr: NULL, its one operand or a list of them */
    ITEM_BYTES,       /* bytes */
    ITEM_VALUE,       /* expr, in `size` bytes, low byte first */
    ITEM_FILL,        /* gap */
    ITEM_RESERVE,     /* gap; writes nothing */
} ItemKind;

typedef enum ItemFlag {
    ITEM_FLEXIBLE = 1 << 0,  /* layout chooses between the form and its twin */
    ITEM_SHRUNK = 1 << 1,    /* it went back to the short form once, and will not again */
    ITEM_LOW_PAGE = 1 << 2,  /* its direct operand may also be written as $00xx */
    ITEM_ALIGNMENT = 1 << 3, /* the gap's count is the boundary to reach */
} ItemFlag;

typedef struct Gap {
    const Expr *count;
    const Expr *byte; /* of an ITEM_FILL */
} Gap;

typedef struct Item {
    uint8_t kind; /* ItemKind */
    uint8_t flags;
    uint16_t span; /* these three are its Place */
    uint32_t position;
    uint32_t origin;
    uint32_t address; /* where it runs */
    uint32_t size;
    uint16_t form;
    uint16_t direct_page;
    union {
        Symbol *symbol;
        const Expr *expr;
        const uint8_t *bytes;
        const Gap *gap;
        uint8_t code[MAX_INSTRUCTION_SIZE];
    };
} Item;

/* What a 16-bit address reaches. */
#define MEMORY_SIZE 0x10000

/* Not -1: a block that starts by reserving can have any offset below 0. */
#define UNSET INT64_MIN

typedef struct Segment {
    const char *name; /* NULL for the one that a program starts in */
    Place place;
    const Expr *origin; /* NULL follows the segment before */
    int64_t capacity;   /* the declared size, or UNSET */
    int64_t bank;       /* as declared, or UNSET */
    uint8_t fill;
    bool is_ram;
    bool is_chr;
    struct Block *first;
    struct Block *last;
    uint32_t index;
    /* Set by layout, or by a dialect that places its own blocks. */
    int64_t start;  /* the address of its first byte */
    int64_t size;   /* in the file; for RAM, in addresses */
    int64_t offset; /* in the image */
    int64_t number; /* its bank if it has no other */
} Segment;

typedef enum BlockStart {
    BLOCK_FOLLOWS,  /* where the segment's previous block ends */
    BLOCK_ORIGIN,   /* stored and run at `start` */
    BLOCK_BASE,     /* stored as if it followed, run at `start` */
    BLOCK_END_BASE, /* stored as if it followed, and run there */
    BLOCK_PINNED,   /* wherever the dialect sets `address`, `load`, `offset` and `bank` */
} BlockStart;

/* Items that lie one after another. */
typedef struct Block {
    BlockStart kind;
    const Expr *start;
    Place place;
    Segment *segment;
    struct Block *previous; /* in the segment */
    struct Block *next;
    const InstructionSet *instructions;
    uint32_t first; /* its items are first to end - 1 */
    uint32_t end;
    int64_t size;
    int64_t address; /* where it runs */
    int64_t load;    /* where it is stored, as an address */
    int64_t offset;  /* where it is stored in the image; UNSET drops its bytes */
    int64_t bank;    /* UNSET takes the segment's, or else the CPU's rule */
    int64_t anchor;  /* the last address that the source gave at or before it, or UNSET */
    bool is_dropped; /* by the dialect: not even checked */
} Block;

/* Written bytes that lie together. */
typedef struct Run {
    const Block *block;
    uint32_t first; /* item */
    uint32_t size;
    int64_t offset;
    int64_t load;
    bool is_placeholder; /* a fill that later bytes may replace without a warning */
} Run;

typedef struct Image {
    uint8_t *bytes;
    size_t size;        /* a dialect may ask for more than its blocks need */
    VECTOR(Run) runs;   /* in order of offset */
    size_t header_size; /* what the output file has before these bytes */
} Image;

typedef struct Range {
    int64_t least;
    int64_t most;
} Range;

typedef enum Overlap {
    OVERLAP_IS_ERROR,
    OVERLAP_WARNS, /* the last write wins; writing into a fill is taken to be on purpose */
    OVERLAP_IS_ALLOWED,
} Overlap;

typedef enum Arithmetic {
    ARITHMETIC_CHECKED, /* 64 bits; overflow is an error */
    ARITHMETIC_WRAPS_64,
    ARITHMETIC_WRAPS_32,
} Arithmetic;

/* What a language decides about values and placement. Where a rule is too coarse, a dialect wraps
 * the expression in a builtin that cuts or checks it. */
typedef struct Rules {
    Arithmetic arithmetic;
    Range data[4]; /* for 1 to 4 bytes; the first also for immediate operands */
    Overlap overlap;
    uint32_t bank_size;       /* of the banks that the map shows, if not the CPU's */
    uint8_t gap_fill;         /* for bytes of the image that no segment covers */
    bool places_own_blocks;   /* all are pinned, or follow one; layout leaves segments alone */
    bool branches_wrap;       /* a branch may go below address 0 */
    bool refuses_long_shifts; /* by more than 63 */
    bool labels_are_final;    /* no label moves after it is read */
    bool has_byte_operators;  /* `<` and `>`, for hints */
    bool has_long_branches;   /* set from the operand rules, for hints */
    const char *separator;    /* between a scope's name and its member's, in symbol tables */
    /* The output format's, or NULL: the bytes to leave between two segments that have bytes. */
    int64_t (*segment_gap)(Program *program, const Segment *previous, const Segment *segment);
} Rules;

/* A decision that reading took on a value that was not final. */
typedef struct Guess {
    const Expr *expr;
    Place place;
    Value estimate;
    Value assumed;
    Value actual;    /* after layout */
    bool only_truth; /* matters, not the number */
} Guess;

typedef VECTOR(Guess) GuessList;

/* Work for when the image is complete, such as an assertion. */
typedef struct Check {
    void (*run)(Program *program, Place place, const void *data);
    Place place;
    const void *data;
} Check;

typedef struct ListedLine {
    Place place;         /* anywhere in the line */
    uint32_t first_item; /* its items end where the next line's begin */
    bool is_skipped;     /* by a condition, or as part of a body being defined */
    const char *text;    /* after expansion; NULL if it reads as in the file */
} ListedLine;

struct Program {
    Memory *memory;
    Arena *lasting; /* outlives a run */
    Arena arena;    /* released when the next run begins */
    Log *log;
    Job *job;
    Sources *sources;
    Names *names;
    Rules rules;
    uint32_t run; /* from 1 */
    Symbols symbols;
    StringList function_names; /* the built-in ones, for suggestions */
    VECTOR(const InstructionSet *) instruction_sets;
    VECTOR(const Form *) forms;
    VECTOR(Item) items;
    VECTOR(Block *) blocks;
    VECTOR(Segment *) segments;
    uint8_t *spare_bytes; /* see program_append_bytes */
    size_t spare_size;
    Block *block;              /* the one being added to */
    VECTOR(uint32_t) flexible; /* the items with ITEM_FLEXIBLE */
    bool has_open_addresses;   /* an origin or a count is not final */
    bool is_incomplete;        /* a source is missing, so undefined names are no news */
    GuessList guesses;
    GuessList earlier_guesses; /* the last run's, without their `expr` */
    VECTOR(Check) checks;
    bool keeps_lines; /* for a listing */
    VECTOR(ListedLine) lines;
    Image image;
    struct FormatSettings *format_settings; /* these two are NULL when a run begins */
    struct Timing *timing;
};

/* Forgets the last run, and opens the first segment at address 0. */
void program_begin_run(Program *program, const InstructionSet *instructions);

/* The built-in CPUs, then the caller's; NULL past the last. */
const TriasCpu *program_cpu_at(const Program *program, size_t index);

/* Finds a CPU by name in any case; NULL if there is none. */
const TriasCpu *program_find_cpu(const Program *program, Text name);
const InstructionSet *program_instruction_set(Program *program, const TriasCpu *cpu);

/* Reports that `name` is no CPU, and which are. */
void report_unknown_cpu(Program *program, Place place, Text name);

Segment *program_add_segment(Program *program, const char *name, Place place);

/* Ends the present block and starts one in `segment`, for the same CPU. */
Block *program_open_block(Program *program, Segment *segment, BlockStart kind, const Expr *start,
                          Place place);
Block *program_open_pinned_block(Program *program, Segment *segment, int64_t address,
                                 int64_t offset, Place place);

/* Returns the index of an item at the present address. */
uint32_t program_add_mark(Program *program, Place place);

/* Does not copy: the bytes must last as long as the run. */
void program_add_bytes(Program *program, Place place, Text bytes);

/* Returns room for `size` more bytes, in the last item if its index is at least `joinable`. */
uint8_t *program_append_bytes(Program *program, Place place, size_t size, uint32_t joinable);

/* `byte` NULL reserves. The count may rest on later symbols. */
void program_add_gap(Program *program, Place place, const Expr *count, const Expr *byte);
void program_add_alignment(Program *program, Place place, const Expr *boundary, const Expr *byte);

void program_add_check(Program *program, Place place,
                       void (*run)(Program *program, Place place, const void *data),
                       const void *data);

/* Where the next item will run, as far as is known. */
static inline int64_t program_address(const Program *program) {
    return program->block->address + program->block->size;
}

/* The pointer lasts until the next item is added. */
static INLINED Item *program_add_item(Program *program, ItemKind kind, Place place, int64_t size) {
    Item *item = VECTOR_PUSH(program->memory, program->items);
    *item = (Item){.kind = (uint8_t)kind,
                   .span = place.span,
                   .position = place.position,
                   .origin = place.origin,
                   .address = (uint32_t)program_address(program),
                   .size = (uint32_t)size};
    program->block->size += size;
    program->block->end = program->items.count;
    return item;
}

static inline Certainty label_certainty(const Program *program) {
    return program->rules.labels_are_final ? VALUE_FINAL : VALUE_ESTIMATE;
}

/* The bank of the byte at `offset` in the image, which may be UNSET. */
int64_t block_bank(const Block *block, int64_t offset);

/* The item of a run that has the byte at `offset` in the image. */
const Item *run_item_at(const Program *program, const Run *run, int64_t offset);

Block *program_block_of(const Program *program, uint32_t item);

static inline Place item_place(const Item *item) {
    return (Place){item->position, item->origin, item->span};
}

static inline bool item_is_instruction(const Item *item) {
    return item->kind == ITEM_ENCODED || item->kind == ITEM_INSTRUCTION;
}

/* Of an ITEM_INSTRUCTION. */
static inline const Expr *item_operand(const Item *item, const Form *form, unsigned index) {
    const Expr *list = item->expr;
    for (; index > 0; index--) {
        list = list->right;
    }
    return form->field_count > 1 ? list->left : list;
}

static inline bool item_is_gap(const Item *item) {
    return item->kind == ITEM_FILL || item->kind == ITEM_RESERVE;
}

static inline bool item_writes(const Item *item) {
    return item->size > 0 && item->kind != ITEM_RESERVE;
}

/* Where an item of `block` lies in the image, or UNSET. */
static inline int64_t item_offset(const Block *block, const Item *item) {
    return block->offset == UNSET ? UNSET
                                  : block->offset + (item->address - (uint32_t)block->address);
}

#endif
