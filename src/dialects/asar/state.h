/* What the stages of the Asar dialect share.
 *
 * Asar is a text preprocessor over a simple assembler. Each stage is a folder with one header, and
 * may use only those below it:
 *
 *   command      the command line and the standard files
 *   preprocess   pastes arguments and defines into each line, and cuts it into statements
 *   assemble     labels, instructions and directives
 *   expressions  floating-point arithmetic, functions, and what a label's name means
 *   rom          the mapping, the present position and the file that is patched
 *   common       scanning text, finding files, warnings
 *
 * The size of an instruction follows from its spelling, so each address is known when it is read.
 */
#ifndef TRIAS_DIALECTS_ASAR_STATE_H
#define TRIAS_DIALECTS_ASAR_STATE_H

#include "syntax/input.h"
#include "syntax/labels.h"

enum {
    ASAR_LAST_ADDRESS = 0xFFFFFF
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
    bool is_first;         /* the statement is the line's first */
    bool is_last;          /* or its last */
    bool is_expanded;      /* defines are pasted in only if the line starts outside a skip */
    bool is_broken;        /* pasting failed, so only labels and blocks count */
    bool is_muted;         /* a condition that began on this line was false */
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

typedef struct Namespace {
    const ParentLabel *innermost; /* its name is the whole prefix; NULL outside all */
    bool nests;
} Namespace;

/* What the terms of an expression were. */
typedef struct Terms {
    bool is_wide;      /* one is written as more than a byte */
    bool has_label;    /* or constant */
    Symbol *address;   /* the last label that is no constant, or NULL */
    const Expr *later; /* a label that is not defined yet, or NULL */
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
    bool is_constant; /* its start is no label's address */
    bool is_complete;
} AsarStruct;

typedef struct SavedPosition {
    Position position;
    Place place;
} SavedPosition;

typedef struct SavedWarnings {
    unsigned muted;
    Place place;
} SavedWarnings;

/* A block of the upload protocol: its length and address, then its bytes. */
typedef struct Upload {
    uint8_t *header; /* NULL if none is open */
    int64_t start;
} Upload;

typedef struct Asar {
    AsarOptions settings;       /* all else is cleared for each run */
    StringList include_folders; /* those of the command line, then the standard ones */
    SourceFile *old_output;     /* NULL if it does not exist */
    Text rom;                   /* what it holds, without a copier header */

    LineState *reading; /* NULL once the source is read */
    bool has_begun;     /* a statement has run in this file */
    int64_t repeats;    /* of the next statement */
    MacroCall *call;
    VECTOR(TextLoop) loops;
    TextLoop resumed; /* the `for` that is about to be read again, if it has a counter */

    bool keeps_fractions;
    bool is_modern; /* `asar 1.90` or later has fixed the arithmetic */
    Terms terms;
    bool measures_labels;   /* the width of the operand being parsed matters */
    int64_t operand_offset; /* where its bytes lie in the instruction */
    const struct Binding *binding;
    DirectPages direct_pages;
    int64_t direct_base;

    const ParentLabel *parent;
    Namespace space;
    VECTOR(Namespace) saved_spaces;
    Scope *block_labels;       /* those of all spcblocks */
    struct AsarStruct *record; /* the open struct */

    Architecture architecture;
    bool has_mapper;
    bool is_flat; /* norom */
    bool was_flat;
    bool has_output;
    uint8_t gap_byte; /* for what the file grows by and nothing writes */
    BankCheck bank_check;
    Position pinned; /* where the present block starts */
    Position anchor; /* it names the banks that must not be left */
    VECTOR(SavedPosition) saved_positions;
    VECTOR(int64_t) saved_bases;
    Upload upload;
    bool in_spcblock;
    const Expr *entry; /* of `startpos` */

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
    struct AsarStruct *record;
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
        *meaning = (TextMeanings){.run = p->program->run};
    }
    return meaning;
}

#endif
