/* The files that the editor has open, and the projects that they belong to. */
#ifndef TRIAS_LSP_WORKSPACE_H
#define TRIAS_LSP_WORKSPACE_H

#include "api/assembly.h"
#include "lsp/json.h"
#include "lsp/lsp.h"

typedef struct Project {
    Arena arena;         /* for all but the builds */
    const char *folder;  /* that its command runs in */
    const char *key;     /* the full path of its project file, or else of its root source */
    const char *dialect; /* without a project file: the one that reads the root, or NULL */
    bool has_file;
    bool is_stale;
    const char *mistake; /* in the project file */
    Arena command_arena;
    TriasOptions options;
    Assembly *build;  /* NULL if there is a mistake */
    Assembly *mended; /* see project_to_query; or NULL */
} Project;

typedef struct Document {
    Arena arena;
    const char *uri;
    const char *path; /* full */
    Buffer text;
    Project *project; /* NULL until it is looked for */
} Document;

/* What a build is to read in place of a file. */
typedef struct EditedFile {
    const char *path; /* full */
    Text text;
} EditedFile;

typedef VECTOR(EditedFile) EditedFiles;

typedef struct Workspace {
    const ServerHost *host;
    Memory *memory;
    Arena scratch;    /* released after each message */
    const char *root; /* the editor's folder, or NULL */
    VECTOR(Document *) documents;
    VECTOR(Project *) projects;
} Workspace;

/* ---- documents.c ---- */

/* The full path that a URI names; NULL if it is no file's. */
const char *path_of_uri(Workspace *workspace, Text uri);

/* The URI by which the editor knows a full path, as a JSON string. */
void add_uri(Workspace *workspace, Buffer *json, const char *path);

/* Past links if the file exists. A relative path starts in `folder`. */
const char *full_path(Workspace *workspace, const char *folder, const char *path);

/* NULL if it is not open. */
Document *document_at(const Workspace *workspace, const char *path);
void document_open(Workspace *workspace, Text uri, Text text);
void document_change(Workspace *workspace, Document *document, const Json *change);
void document_close(Workspace *workspace, Document *document);

/* Where a line from 0 and a column in UTF-16 units lie in a text; past an end is at that end. */
size_t offset_in_text(Text text, int64_t line, int64_t column);
uint32_t utf16_length(Text text);

/* ---- projects.c ---- */

/* After any change. If files may have come or gone, each document's project is looked for again. */
void projects_invalidate(Workspace *workspace, bool may_have_moved);

/* Up to date. */
Project *project_of(Workspace *workspace, Document *document);

/* Drops those that no open document belongs to. */
void projects_prune(Workspace *workspace);

/* A build from these texts, else the editor's, else the disk's. NULL if there is no memory. */
Assembly *project_build(Workspace *workspace, const Project *project, EditedFiles replacements);

/* The build to ask. A block without its end swallows the rest of its file, so then it is one in
 * which the block's first line is blank. */
Assembly *project_to_query(Workspace *workspace, Project *project);

/* ---- root_source.c ---- */

/* The source that includes this one, directly or not, and that none includes; or itself. */
const char *find_root_source(Workspace *workspace, const char *path);

#endif
