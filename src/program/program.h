/* A program as read: items in reading order, grouped into blocks, which lie in segments.
 *
 * Reading adds items at estimated addresses. Layout then settles sizes and addresses without going
 * back to the text, and encoding turns the items into the image. */
#ifndef TRIAS_PROGRAM_PROGRAM_H
#define TRIAS_PROGRAM_PROGRAM_H

#include "console/console.h"
#include "program/rules.h"
#include "program/symbols.h"
#include "source/source.h"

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

typedef VECTOR(struct Guess) GuessList; /* see guesses.h */

/* See references.h. */
typedef struct References {
    VECTOR(struct Reference) all; /* of this run */
    uint32_t first_loose;
    bool are_kept;
    bool has_skipped; /* a name of this run, since they were not kept */
} References;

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
    /* Likewise. Many passes go from each block or segment to the next, so they lie together. */
    Arena block_arena;
    Arena segment_arena;
    Log *log;
    Job *job;
    Sources *sources;
    Names *names;
    Rules rules;
    uint32_t run; /* from 1 */
    Symbols symbols;
    StringList function_names; /* the built-in ones, for suggestions */
    VECTOR(const InstructionSet *) instruction_sets;
    VECTOR(const struct OpcodeEffect *) effects; /* of each of those; NULL until it is asked for */
    VECTOR(const Form *) forms;
    VECTOR(CpuState) cpu_states; /* each once */
    struct Memo *cpu_state_indexes;
    VECTOR(WidthStatement) width_statements;
    VECTOR(Item) items;
    uint32_t instruction_count; /* among them */
    VECTOR(Block *) blocks;
    VECTOR(uint32_t) block_firsts; /* the `first` of each, close together for searching */
    VECTOR(Segment *) segments;
    uint8_t *spare_bytes; /* see program_append_bytes */
    size_t spare_size;
    Block *block;              /* the one being added to */
    VECTOR(uint32_t) flexible; /* the items with ITEM_FLEXIBLE */
    bool has_open_addresses;   /* an origin or a count is not final */
    bool is_incomplete;        /* a source is missing, so undefined names are no news */
    GuessList guesses;
    GuessList earlier_guesses; /* the last run's, without their `expr` */
    References references;
    VECTOR(Check) checks;
    bool keeps_lines; /* for a listing */
    VECTOR(ListedLine) lines;
    Image image;
    Hardware hardware;                      /* see hardware.h */
    struct FormatSettings *format_settings; /* from here on, NULL when a run begins */
    struct Sections *sections;
    struct Timing *timing;
    struct TestSuite *tests; /* NULL in a build, which skips them */
    struct FlowGraph *flow;
};

/* Forgets the last run, and opens the first segment at address 0. */
void program_begin_run(Program *program, const InstructionSet *instructions);

/* The built-in CPUs, then the caller's; NULL past the last. */
const TriasCpu *program_cpu_at(const Program *program, size_t index);

/* Finds a CPU by name in any case; NULL if there is none. */
const TriasCpu *program_find_cpu(const Program *program, Text name);
const InstructionSet *program_instruction_set(Program *program, const TriasCpu *cpu);

/* What its opcodes do: 256 entries; see isa/effects.h. */
const struct OpcodeEffect *program_effects(Program *program, const InstructionSet *set);

/* The index of a state in Program.cpu_states, for Item.state. */
uint16_t program_cpu_state(Program *program, CpuState state, Place place);

/* What the source says of the CPU where an instruction runs. */
static inline CpuState item_state(const Program *program, const Item *item) {
    return program->cpu_states.at[item->state];
}

/* Reports that `name` is no CPU, and which are. */
void report_unknown_cpu(Program *program, Place place, Text name);

Segment *program_add_segment(Program *program, const char *name, Place place);

/* Adds one to Program.blocks, after all those with earlier items. */
void program_list_block(Program *program, Block *block);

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
void program_add_fill(Program *program, Place place, Gap fill);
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
                   .span = (uint16_t)place.span,
                   .position = place.position,
                   .origin = place.origin,
                   .address = (uint32_t)program_address(program),
                   .size = (uint32_t)size};
    program->instruction_count += item_is_instruction(item);
    program->block->size += size;
    program->block->end = program->items.count;
    return item;
}

/* Of an instruction. */
static inline const Form *item_form(const Program *program, const Item *item) {
    return program->forms.at[item->form];
}

/* Of the line that wrote the byte at `index` in the item. */
static inline Place item_place_at(const Program *program, const Item *item, int64_t index) {
    return item->flags & ITEM_TABLE ? program->rules.place_in_table(program, item, index)
                                    : item_place(item);
}

static inline Certainty label_certainty(const Program *program) {
    return program->rules.labels_are_final ? VALUE_FINAL : VALUE_ESTIMATE;
}

/* The item of a run that has the byte at `offset` in the image. */
const Item *run_item_at(const Program *program, const Run *run, int64_t offset);

/* Of the line that wrote it. */
Place run_place_at(const Program *program, const Run *run, int64_t offset);

Block *program_block_of(const Program *program, uint32_t item);

#endif
