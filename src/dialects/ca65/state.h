/* The ca65 dialect. docs/migrating/ca65.md describes the language.
 *
 * ca65 reads each source once and fixes every size on first sight; ld65 then places each module's
 * fragments of the segments. Each stage is a folder with one header, and uses only those above it:
 *
 *   options/     the command line, the target systems and the CPUs' names
 *   module/      a module's symbols and fragments, and what is known of an expression so far
 *   preprocess/  from text to the tokens of a statement: defines, macros, conditions, includes
 *   assemble/    from a statement to items
 *   object/      modules as files: objects and libraries, ours and those of cc65
 *   link/        the configuration, placement and the output files
 *
 * dialect.c has the order of a run, for each of the tools. */
#ifndef TRIAS_DIALECTS_CA65_STATE_H
#define TRIAS_DIALECTS_CA65_STATE_H

#include "syntax/parser.h"

typedef enum Phase {
    READING_CONFIG,
    READING_MODULE,
    CLOSING_MODULE, /* names left undefined in a scope now mean the outer ones */
    LINKING,        /* imports now mean the exports, too */
} Phase;

typedef struct Ca65 {
    Phase phase;
    struct Settings *settings;
    struct Modules *modules;
    struct Preprocessor *preprocessor;
    struct Linker *linker;
    VECTOR(TriasOutput) module_files; /* the objects and their listings */
} Ca65;

static inline Ca65 *ca65_of(const Parser *p) {
    return p->state;
}

#endif
