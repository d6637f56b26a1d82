/* What the stages of the Asar dialect share.
 *
 * Asar is a text preprocessor over a simple assembler. Each stage is a folder with one header, and
 * may use only those below it:
 *
 *   command      the command line and the standard files
 *   preprocess   pastes arguments and defines into each line, and cuts it into statements
 *   assemble     labels, instructions and directives
 *   expressions  floating-point arithmetic, functions, and what a label's name means
 *   rom          the mapping, the present position, free space and the file that is patched
 *   common       scanning text, finding files, warnings
 *
 * An instruction gets its size when it is read, so each address is known then. The source is read
 * again if a later label was taken for the wrong size,
 * or if it has blocks of free space to place. */
#ifndef TRIAS_DIALECTS_ASAR_STATE_H
#define TRIAS_DIALECTS_ASAR_STATE_H

#include "syntax/input.h"
#include "syntax/labels.h"

enum {
    ASAR_LAST_ADDRESS = 0xFFFFFF,
    SA1_SLOTS = 4,
    KNOWN_SKIPS = 1021,
    KNOWN_LINES = 509,
    /* Asar.data_bank, if it is no number */
    BANK_AUTO = -1,
    BANK_NONE_ASSUMED = -2,
};

/* Symbol.dialect_flags */
typedef enum AsarSymbolFlag {
    SYMBOL_STANDS_FOR_ADDRESS = 1 << 0, /* a constant that conditions refuse */
    SYMBOL_IS_SPLIT = 1 << 1,           /* some expression may take its high byte */
} AsarSymbolFlag;

typedef enum Checksum {
    CHECKSUM_UNLESS_NOROM,
    CHECKSUM_ON,
    CHECKSUM_OFF,
} Checksum;

typedef enum AsarSymbolFormat {
    SYMBOLS_NONE,
    SYMBOLS_WLA,
    SYMBOLS_NOCASH,
} AsarSymbolFormat;

/* What the command line says. */
typedef struct AsarOptions {
    Checksum checksum;
    AsarSymbolFormat symbol_format;
    const char *symbol_path;
    unsigned muted_warnings; /* of AsarWarning */
    bool warnings_are_errors;
    bool skips_title_check;
} AsarOptions;

/* One line in progress, with those that continue it. */
typedef struct LineState {
    const char *start; /* of the line in its file */
    Line source;       /* the part of the line that messages point into */
    Text statement;
    bool is_first;    /* the statement is the line's first */
    bool is_last;     /* or its last */
    bool is_expanded; /* defines are pasted in only if the line starts outside a skip */
    bool is_broken;   /* pasting failed, so only labels and blocks count */
    bool is_muted;    /* a condition that began on this line was false */
    bool is_plain;    /* it has no tokens, and any condition in it is worked out: */
    bool holds;
    uint32_t inline_depth; /* of the outermost `if` that the line's end will close, or 0 */
    const char *loop_to;   /* where to read on after this line, or NULL */
} LineState;

typedef struct TextMacro {
    Name *name;
    Place place;
    const Text *parameters;
    size_t parameter_count; /* without the `...` */
    bool is_variadic;
    TextBody body;
} TextMacro;

typedef struct MacroCall {
    const struct TextMacro *macro;
    const Text *arguments;
    size_t count;
    Scope *labels; /* NULL until there is a ?label */
    const ParentLabel *parent;
} MacroCall;

typedef struct TextLoop {
    uint32_t depth; /* of its condition */
    const char *line;
    Name *counter; /* NULL in a `while` */
    int64_t value;
    int64_t end;
    Text hidden; /* the define that the counter hides; no data if there is none */
} TextLoop;

/* A branch that was skipped once, as those in macros and loops are again and again. */
typedef struct KnownSkip {
    const char *first; /* line */
    const char *last;  /* line at the same depth that skipping has come to */
} KnownSkip;

/* A line without its indentation and comment. */
typedef struct MarkedCode {
    Text text;
    unsigned marks;                 /* of LineMark */
    const Directive *block_command; /* that its one statement is, if that was looked for */
} MarkedCode;

typedef struct Namespace {
    const ParentLabel *innermost; /* its name is the whole prefix; NULL outside all */
    bool nests;
} Namespace;

/* In a namespace or spcblock a name means `outer`, unless `inner` turns up. Else that is NULL. */
typedef struct NamedLabel {
    Symbol *inner;
    Symbol *outer;
} NamedLabel;

/* In bytes. */
typedef struct WidthRange {
    uint8_t least;
    uint8_t most;
} WidthRange;

/* The operand being parsed. All is 0 unless the widths of its labels matter. */
typedef struct MeasuredOperand {
    WidthRange range; /* a label's width is brought into it */
    bool is_jump;     /* so `bank` does not count */
    const Token *end;
} MeasuredOperand;

/* What the terms of an expression were. */
typedef struct Terms {
    uint8_t width;         /* the bytes that the widest is written as */
    bool has_unknown_name; /* that is no label so far, such as a function's */
    NamedLabel label;      /* the last */
    bool has_label;        /* or constant */
    Symbol *address;       /* the last label that is no constant, or NULL */
    const Expr *later;     /* a label that is not defined yet, or NULL */
} Terms;

typedef enum Architecture {
    ARCH_65816,
    ARCH_SUPERFX,
    ARCH_SPC700,
    ARCH_SPC700_INLINE,
    ARCH_SPC700_RAW,
} Architecture;

typedef enum DirectPages {
    DIRECT_NONE,
    DIRECT_RAM,
    DIRECT_ALWAYS,
} DirectPages;

typedef enum Mirrors {
    MIRRORS_NONE,
    MIRRORS_RAM,
    MIRRORS_ALL,
} Mirrors;

typedef enum Mapper {
    MAPPER_LOROM,
    MAPPER_HIROM,
    MAPPER_EXLOROM,
    MAPPER_EXHIROM,
    MAPPER_SA1,
    MAPPER_FULL_SA1,
    MAPPER_SUPERFX,
    MAPPER_NONE, /* an address is an offset */
} Mapper;

typedef struct Mapping {
    const struct BusRange *wiring; /* NULL for MAPPER_NONE */
    Mapper mapper;
    uint8_t slots[SA1_SLOTS]; /* of MAPPER_SA1: the MiB of the file that each shows */
} Mapping;

typedef enum BankCheck {
    BANK_CHECK_OFF,
    BANK_CHECK_HALF,
    BANK_CHECK_FULL,
} BankCheck;

/* Either address is UNSET before the first `org`. */
typedef struct Position {
    int64_t address; /* what a label gets */
    int64_t load;    /* the SNES address that a byte is stored at */
} Position;

/* Made at the first mention, which may come before the definition. */
typedef struct AsarStruct {
    Name *name; /* parent.child for an extension */
    struct AsarStruct *extended;
    Place place;
    Position outside; /* where assembly goes on after it */
    int64_t start;
    int64_t end;
    int64_t size; /* with its alignment */
    int64_t largest_extension;
    uint8_t free_block; /* that its members count as lying in */
    bool is_constant;   /* its start is no label's address */
    uint32_t ended_in;  /* the last run that came to its end, whose sizes it has; or 0 */
} AsarStruct;

typedef struct SavedPosition {
    Position position;
    uint8_t free_block;
    Place place;
} SavedPosition;

/* What `freecode` or `freedata` begins. */
typedef struct FreeBlock {
    Place place;
    bool is_data;
    bool is_aligned;
    bool is_static;
    bool is_file;    /* of an `incbin`: its length is known, and the first reading places it */
    bool is_cleaned; /* something erases it when the patch is applied again */
    bool is_hooked;  /* by an `autoclean` */
    uint8_t free_byte;
    /* From the first reading. */
    int64_t reserved;
    int64_t old_tag; /* of a static block or a file that the ROM has already; else UNSET */
    int64_t old_length;
    /* Of this reading. */
    int64_t tag; /* its offset, or UNSET */
    Mapping mapping;
    int64_t address; /* of the first byte after the tag */
    int64_t first_offset;
    int64_t margin; /* for labels that may turn out wider */
    int64_t length; /* with the margin */
} FreeBlock;

/* Of an `autoclean` or a `prot`. */
typedef struct BlockPointer {
    NamedLabel label;
    Place place;
    int64_t old_target; /* the address that the ROM has in its place, or UNSET */
    bool is_in_block;
} BlockPointer;

/* What one reading leaves for the next. Blocks have numbers from 1. */
typedef struct KeptSpace {
    VECTOR(FreeBlock) blocks;
    VECTOR(uint8_t) label_blocks; /* by Symbol.index; 0 for a label outside them */
    Buffer first_rom; /* Asar.patched as the first reading left it, if that changed it */
    Buffer rom;       /* room for Asar.patched */
} KeptSpace;

/* The file grows by `byte` for the items before `end`. */
typedef struct GapByte {
    uint8_t byte;
    uint32_t end;
} GapByte;

typedef struct SavedWarnings {
    unsigned muted;
    Place place;
} SavedWarnings;

/* A block of the upload protocol: its length and address, then its bytes. */
typedef struct Upload {
    uint8_t *header; /* NULL if none is open */
    int64_t start;
} Upload;

/* Loops read a file byte by byte, and name it each time. */
typedef struct LastFile {
    Text name;
    const char *folder; /* of the source that named it */
    const SourceFile *file;
} LastFile;

typedef struct Asar {
    AsarOptions settings;
    KeptSpace kept;             /* all that follows is cleared for each run */
    StringList include_folders; /* those of the command line, then the standard ones */
    SourceFile *old_output;     /* NULL if it does not exist */
    Text rom;                   /* what it holds, without a copier header */
    Text patched;               /* the same, with blocks erased, tags added, and grown for them */

    LineState *reading; /* NULL once the source is read */
    Token no_token;     /* for a statement that is not lexed */
    bool has_begun;     /* a statement has run in this file */
    int64_t repeats;    /* of the next statement */
    MacroCall *call;
    VECTOR(Buffer) spare_buffers;
    MarkedCode *known_lines; /* KNOWN_LINES of macros and loops, by a hash of their start */
    KnownSkip *known_skips;  /* KNOWN_SKIPS of them, by a hash of `first` */
    KnownSkip *skip;         /* the present one, or NULL */
    uint32_t skip_depth;
    VECTOR(TextLoop) loops;
    TextLoop resumed; /* the `for` that is about to be read again, if it has a counter */

    bool keeps_fractions;
    bool is_modern; /* `asar 1.90` or later has fixed the arithmetic */
    Terms terms;
    MeasuredOperand measured;
    int64_t operand_offset; /* where its bytes lie in the instruction */
    const struct Binding *binding;
    LastFile last_file; /* of a function */
    DirectPages direct_pages;
    int64_t direct_base;
    Mirrors mirrors;
    bool has_set_direct_pages;
    bool has_set_mirrors;
    int16_t data_bank;

    const ParentLabel *parent;
    Namespace space;
    VECTOR(Namespace) saved_spaces;
    Scope *block_labels;       /* those of all spcblocks */
    struct AsarStruct *record; /* the open struct */

    Architecture architecture;
    bool has_mapper;
    Mapping mapping;
    bool was_flat;    /* norom */
    uint8_t gap_byte; /* for what the file grows by and nothing writes */
    VECTOR(GapByte) earlier_gap_bytes;
    BankCheck bank_check;
    Position pinned; /* where the present block starts */
    Position anchor; /* it names the banks that must not be left */
    int64_t room;    /* the present block surely stays in them while it is smaller than this */
    VECTOR(SavedPosition) saved_positions;
    VECTOR(int64_t) saved_bases;
    Upload upload;
    bool in_spcblock;
    const Expr *entry; /* of `startpos` */

    uint8_t free_block; /* the number of the open one, or 0 */
    uint8_t free_block_count;
    VECTOR(BlockPointer) pointers;
    uint8_t *stop_mark; /* of the open block's `prot`, or NULL */
    int64_t after_stop_mark;
    uint8_t uncounted_blocks; /* those before `reset freespaceuse` */

    VECTOR(struct CharacterMap *) saved_tables;

    unsigned muted_warnings;
    VECTOR(SavedWarnings) saved_warnings;
    uint32_t counted_items; /* how far `bytes_written` is up to date */
    int64_t bytes_written;
} Asar;

/* What a name stands for besides a label. Each kind has names of its own. */
typedef struct TextMeanings {
    uint32_t run;
    Text define;  /* no data if there is none */
    size_t spare; /* bytes after it that `+=` may use */
    bool is_read_only;
    const struct TextMacro *macro;
    const struct UserFunction *function;
    const struct AsarFunction *builtin; /* NULL until it is called */
    struct AsarStruct *record;          /* it outlives a run */
} TextMeanings;

static inline Asar *asar_of(const Parser *p) {
    return p->state;
}

/* Never NULL. */
static inline TextMeanings *meaning_of(Parser *p, Name *name) {
    if (!name->text_meanings) {
        name->text_meanings = ARENA_NEW(p->program->lasting, TextMeanings);
    }
    TextMeanings *meaning = name->text_meanings;
    if (meaning->run != p->program->run) {
        *meaning = (TextMeanings){.run = p->program->run, .record = meaning->record};
    }
    return meaning;
}

#endif
