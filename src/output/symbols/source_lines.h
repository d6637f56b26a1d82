/* Which source line made which bytes, for the symbol files that give a debugger its source view. */
#ifndef TRIAS_OUTPUT_SYMBOLS_SOURCE_LINES_H
#define TRIAS_OUTPUT_SYMBOLS_SOURCE_LINES_H

#include "program/program.h"

/* Start one with line_index(). */
typedef struct LineIndex {
    Program *program;
    VECTOR(const SourceFile *) files; /* those that numbered_line has met, by id */
    uint32_t *file_ids;               /* by SourceFile.index; one more than the id, or 0 */
    const Place *calls; /* by origin: the call, in plain source, of the macro that it lies in */
} LineIndex;

typedef struct NumberedLine {
    uint32_t file;   /* its id */
    uint32_t number; /* from 1; 0 if the place lies in no file on disk */
} NumberedLine;

/* An instruction, or the data of one line. */
typedef struct LineBytes {
    const Item *first;
    int64_t size;
} LineBytes;

LineIndex line_index(Program *program);
NumberedLine numbered_line(LineIndex *index, Place place);

/* Steps `*item` through a block, from block->first on. The size is 0 at the end. */
LineBytes next_line_bytes(const Program *program, const Block *block, uint32_t *item);

/* Neither format has escapes, so a quote, a control character or one of `banned` becomes `_`. */
void add_quoted_name(Buffer *buffer, const char *name, const char *banned);

#endif
