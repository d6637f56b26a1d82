/* The files that an assembly makes: the image in its format, and the reports about it. */
#ifndef TRIAS_OUTPUT_OUTPUTS_H
#define TRIAS_OUTPUT_OUTPUTS_H

#include "syntax/dialect.h"

/* Sets job->format by the options, else by the output's extension, else by the console, which may
 * be NULL. It gives job->output its default. */
bool format_choose(Program *program, const Console *console);

/* Adds the image's file to the job and sets image.header_size, or reports why the format cannot
 * hold the program. */
void format_write(Program *program);

/* .console, .ines, .entry and .spctag */
extern const Directive format_directives[];

/* Before reading: checks that each symbol file has a known extension. */
bool reports_validate(Program *program);

/* After the image's file: adds the listing, symbol files, map and depfile that the job names. */
void reports_write(Program *program);

/* Each adds one report to the job, whatever the extension of `path`. */
void write_listing(Program *program, const char *path);
void write_map(Program *program, const char *path);
void write_depfile(Program *program, const char *path);

/* Straight after reading, whether or not that found every file. */
void write_only_depfile(Program *program);
void write_wla_symbols(Program *program, const char *path);    /* .sym */
void write_banked_symbols(Program *program, const char *path); /* .pce.sym */
void write_mesen_labels(Program *program, const char *path);   /* .mlb */
void write_fceux_labels(Program *program, const char *path);   /* .nl */
void write_vice_labels(Program *program, const char *path);    /* .vs */
void write_debug_info(Program *program, const char *path);     /* .dbg */

/* What a dialect's own option prints about the room that is left has no routines in it. */
static inline bool map_is_summary(const Job *job) {
    return !job->options->map && job->map && strcmp(job->map, "-") == 0;
}

/* map_routines.c: the part of the map that needs the flow graph. */
void add_routines_to_map(Program *program, Buffer *text);

/* Adds to the job a source that assembles to the bytes of its one input. */
void disassemble(Program *program);

#endif
