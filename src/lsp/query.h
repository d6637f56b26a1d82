/* A request about a build, and the functions that answer them. */
#ifndef TRIAS_LSP_QUERY_H
#define TRIAS_LSP_QUERY_H

#include "lsp/workspace.h"
#include "syntax/macros.h"

typedef struct Query {
    Workspace *workspace;
    Project *project;
    Assembly *assembly;
    Program *program;
    const Json *parameters;
    const Document *document; /* these two are NULL for a question about the whole workspace */
    const SourceFile *file;
    uint32_t position;           /* of the cursor */
    Buffer *answer;              /* JSON; empty stands for null */
    const char *refusal;         /* makes the reply an error */
    const SourceFile *last_file; /* whose URI is at hand */
    Text last_uri;
} Query;

/* ---- places.c ---- */

/* Where an LSP position lies in the question's file. */
uint32_t position_of(const Query *query, const Json *position);

/* The source from a position to its file's end; "" for none. */
const char *text_at(const Query *query, uint32_t position);

/* Whether the editor can show it: it is not in a built-in file, nor on the command line. */
bool is_in_real_file(const Query *query, Place place);

static inline bool file_has(const SourceFile *file, uint32_t position) {
    return position - file->base < file->text.size;
}

static inline bool place_has(Place place, uint32_t position) {
    return place.position && position - place.position <= place.span;
}

/* A name, with a sign in front that makes it local or a directive. Its span may be 0. */
Place word_at_position(const Query *query, uint32_t position);

/* The line of a file's own text that a place was read from: for one in a macro,
 * the outermost call. */
Place outside_macros(const Program *program, Place place);

/* Before each element of an array, and each member of an object. */
void add_separator(Buffer *json);
void add_range(Query *query, Buffer *json, Place place);
void add_location(Query *query, Buffer *json, Place place);
void add_line_range(Buffer *json, uint32_t line, Text text, size_t offset, size_t length);

/* ---- names.c ---- */

/* What a name in the source means. Just one of the three is not NULL, or none. */
typedef struct Meaning {
    Place place; /* of the name */
    Symbol *symbol;
    const Macro *macro;
    const Macro *parameter_of;
} Meaning;

typedef struct Occurrence {
    Place place;
    bool is_definition;
} Occurrence;

typedef VECTOR(Occurrence) Occurrences;

Meaning meaning_at_cursor(Query *query);

/* Where its definition spells a symbol's name; NOWHERE for one that is made up or worked out. */
Place definition_of(const Query *query, const Symbol *symbol);

/* In order of position. The caller releases them from the workspace's memory. */
Occurrences occurrences_of(Query *query, Meaning meaning);

/* Keeps one for each position. */
void sort_occurrences(Occurrences *found);

/* ---- annotations.c ---- */

typedef VECTOR(Place) Places;

/* The whole lines that the build only ever skipped. */
Places unread_lines(Query *query);

/* ---- The answers ---- */

void answer_definition(Query *query); /* navigation.c */
void answer_references(Query *query);
void answer_outline(Query *query);
void answer_workspace_symbols(Query *query); /* adds elements to an array */
void answer_prepare_rename(Query *query);    /* rename.c */
void answer_rename(Query *query);
void answer_completion(Query *query);  /* completion.c */
void answer_hover(Query *query);       /* hover.c */
void answer_inlay_hints(Query *query); /* annotations.c */
void answer_dimmed_lines(Query *query);
void answer_quick_fixes(Query *query); /* messages.c */

/* hover.c: of an instruction that is in the image, such as "4/5". False for any other item. */
bool item_cycles(const Program *program, uint32_t item, Range *cycles);
void add_cycles_text(Buffer *text, Range cycles);

/* The same for its registers, such as "a8 i16". */
bool item_has_widths(const Program *program, uint32_t item);
void add_widths_text(Buffer *text, CpuState state);

/* messages.c: calls `send` with a notification for each file that has messages now, or had some
 * when `*shown` was last filled. */
typedef struct ShownFiles {
    Arena arena;
    StringList paths;
} ShownFiles;

void publish_messages_to_editor(Workspace *workspace, ShownFiles *shown,
                                void (*send)(void *context, Text json), void *context);

#endif
