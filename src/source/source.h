/* The files of an assembly: finding, reading and decoding them, and turning a position back into a
 * line and column. Each file is read once, however often it is asked for. */
#ifndef TRIAS_SOURCE_SOURCE_H
#define TRIAS_SOURCE_SOURCE_H

#include "support/diagnostics.h"
#include "support/job.h"

typedef struct SourceFile {
    const char *path;   /* as it was opened */
    const char *folder; /* that it lies in, for SearchPath */
    Text bytes;         /* as stored */
    /* After sources_decode: UTF-8 or legacy bytes, without a byte order mark, CR or NUL. Every line
     * ends in '\n'. NULs follow the last, so that the lexer can read ahead; see SPARE_BYTES. */
    Text text;
    uint32_t base;          /* the position of text.data[0]; never 0 */
    uint32_t index;         /* in Sources.files */
    bool is_shift_jis;      /* so a backslash may be the second byte of a character */
    bool is_copy;           /* of a file, which need not exist any more: so not for the depfile */
    bool is_virtual;        /* not a file, so not for the depfile */
    bool is_built_in;       /* so messages point at the line that called for it instead */
    bool is_standard_input; /* virtual, but written by the user */
    uint32_t read_in;       /* for `.once` and its kin: the last run that wants no second reading */

    /* Private to this folder. */
    bool is_ascii;
    VECTOR(uint32_t) line_starts;   /* made when first needed, with one past the last line */
    VECTOR(uint32_t) stretch_lines; /* the line that each stretch of the text starts in */
    uint32_t found_line;            /* the last that was asked for; the next is likely to follow */
} SourceFile;

typedef struct Sources {
    Arena *arena;
    Log *log;
    const TriasHost *host;
    VECTOR(SourceFile *) files;
    /* For an editor, else NULL: what to read in place of a file;
     * its `data` is NULL for the file. */
    Text (*unsaved_text)(void *context, const char *path);
    void *unsaved_context;
    bool maps_files;    /* see TriasOptions */
    StringList missing; /* for each file reported as not found, where it would be made */

    /* Private to this folder. */
    VECTOR(SourceFile *) decoded; /* by rising `base` */
    struct MappedFile *mapped;
    struct Memo *attempts;     /* by path: what came of reading it */
    struct Memo *identities;   /* by what all spellings of a path share: its SourceFile */
    struct Memo *listings;     /* by path: the names in a folder */
    struct Memo *quoted_lines; /* by position: a line as a string */
} Sources;

/* Where to look for a relative name, in this order. "" is the working folder; NULL is skipped. */
typedef struct SearchPath {
    const char *first;
    const StringList *folders;
    const char *last;
} SearchPath;

void sources_init(Sources *sources, Arena *arena, Log *log, const TriasHost *host);

/* When all is done: reports each mapped file that has been written to meanwhile. */
void sources_check_unchanged(Sources *sources);

/* Before the Memory is released. */
void sources_release(Sources *sources);

/* Finds and reads a file; backslashes and another letter case are tried if the exact name is
 * nowhere. Two spellings of one file give the same SourceFile. Reports at `place` and returns NULL
 * on failure. At NOWHERE, which is the command line, "-" is standard input. */
SourceFile *sources_open(Sources *sources, Text name, SearchPath path, Place place);

/* The same, but a file that does not exist is NULL without a message. */
SourceFile *sources_open_if_present(Sources *sources, Text name, SearchPath path, Place place);

/* Whether the name means a folder and no file. */
bool sources_is_folder(Sources *sources, Text name, SearchPath path, Place place);

/* Whether exactly that path exists, without making it an input.
 * False if a host supplies the files. */
bool sources_is_on_disk(const Sources *sources, const char *path);

/* Makes `text` and `base` valid. Reports at `place` and returns false if the file is no text. */
bool sources_decode(Sources *sources, SourceFile *file, Place place);

/* A decoded virtual file, such as a -D option or a built-in package. It copies both arguments. */
SourceFile *sources_add_text(Sources *sources, const char *name, Text text);

/* NULL for position 0. */
SourceFile *sources_file_at(const Sources *sources, uint32_t position);

typedef struct SourceLine {
    const SourceFile *file;
    uint32_t number; /* from 1 */
    Text text;       /* without the '\n' */
    uint32_t offset; /* of the position in `text` */
} SourceLine;

/* `position` must not be 0. Quick enough to call for every line of a listing. */
SourceLine sources_line_at(Sources *sources, uint32_t position);

/* A place as the library's caller sees it; its strings lie in the arena. */
TriasLocation sources_locate(Sources *sources, Place place);

#endif
