/* What the stages of the spcasm dialect share. Each is a folder with one header, and may use only
 * those below it:
 *
 *   command     the command line and the output files
 *   preprocess  cuts lines into statements, and stores and expands macros and repeats
 *   assemble    labels, segments, instructions and data */
#ifndef TRIAS_DIALECTS_SPCASM_STATE_H
#define TRIAS_DIALECTS_SPCASM_STATE_H

#include "syntax/input.h"
#include "syntax/labels.h"

/* Symbol.dialect_flags */
typedef enum SpcasmSymbolFlag {
    SPCASM_USED = 1 << 0,
    SPCASM_DEFINE = 1 << 1, /* assigned as `!name` */
    SPCASM_PSEUDO = 1 << 2, /* `global_local`, standing for a local label */
} SpcasmSymbolFlag;

typedef enum SpcasmFormat {
    SPCASM_ELF,
    SPCASM_PLAIN,
    SPCASM_HEX_DUMP,
} SpcasmFormat;

typedef struct SpcasmOptions {
    SpcasmFormat format;
    bool dumps_references;
    uint32_t macro_depth; /* the most allowed */
    StringList ignored;   /* names of warnings */
    StringList promoted;
} SpcasmOptions;

/* A label that has been read. It marks the next byte, and waits for that. */
typedef struct SpcasmLabel {
    Symbol *symbol; /* NULL for a `+` or `-` */
    Name *name;
    Place place;
} SpcasmLabel;

typedef struct SpcasmCall {
    const struct ValueMacro *macro;
    const Expr **arguments;
    uint32_t depth;
    Scope **scope; /* of `\@`; made when it is first needed */
} SpcasmCall;

/* What each run starts without. */
typedef struct SpcasmRun {
    VECTOR(SpcasmLabel) waiting_labels;

    const ParentLabel *parents;
    uint32_t references; /* uses of symbols so far */

    VECTOR(Segment *) pushed_segments;
    bool in_segment;
    Place startpos;
    bool has_ended;

    const struct SpcasmCall *call;
    const int64_t *repeat_count;
    VECTOR(struct SpcasmEarlyCall) early_calls;

    uint32_t sample_count;
    bool has_sample_table;
} SpcasmRun;

typedef struct Spcasm {
    SpcasmOptions options;
    SpcasmRun run;
    StringList macro_names;
    uint32_t table_size; /* the last run's sample_count */
} Spcasm;

static inline Spcasm *spcasm_of(const Parser *p) {
    return p->state;
}

static inline SpcasmRun *spcasm_run(const Parser *p) {
    return &spcasm_of(p)->run;
}

#endif
