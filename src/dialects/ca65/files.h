/* The directives that read files, and where each looks. */
#ifndef TRIAS_DIALECTS_CA65_FILES_H
#define TRIAS_DIALECTS_CA65_FILES_H

#include "syntax/parser.h"

/* A file that is included in a macro or repeat. ca65 reads it once all of those have ended. */
typedef struct WaitingInclude {
    SourceFile *file;
    Place place;
    uint32_t item_count; /* these three are as they were at the directive */
    const Scope *scope;
    const struct Piece *piece;
} WaitingInclude;

/* After the line that began the expansion; there must be some. The last is read first. */
void ca65_read_waiting_includes(Parser *p);

extern const Directive ca65_file_directives[];

#endif
