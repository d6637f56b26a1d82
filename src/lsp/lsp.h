/* `trias lsp`: a language server. It has no parser and no index of its own. After each edit it
 * builds the project from the editor's buffers, and answers every question from that build. */
#ifndef TRIAS_LSP_LSP_H
#define TRIAS_LSP_LSP_H

#include "support/job.h"

/* What the server needs of the command. */
typedef struct ServerHost {
    /* From the client. Returns 0 at the end, and if nothing is there and it may not wait. */
    size_t (*read)(char *bytes, size_t size, bool may_wait);
    bool (*write)(Text text);
    /* A command line's options. Returns what is wrong with it, or NULL. */
    const char *(*parse)(Arena *arena, const char *program, char *const *words,
                         TriasOptions *options);
    bool (*enter_folder)(const char *path);
    const char *(*full_path)(Arena *arena, const char *path);
} ServerHost;

#define PROJECT_FILE_NAME "trias.args"

/* Returns the exit status, or -1 at once in a build without jsmn. */
int serve_editor(const ServerHost *host);

#endif
