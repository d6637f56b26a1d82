/* `@FILE`: words of the command line that are kept in a file. docs/editors.md has the format. */
#ifndef TRIAS_CLI_PROJECT_FILE_H
#define TRIAS_CLI_PROJECT_FILE_H

#include "support/job.h"

/* Whether a word names such a file. One that is itself a file's name does not. */
bool names_project_file(const char *word);

/* The file's words and then `rest`, ended by NULL. Returns just `rest` if it sets `*problem`. */
char *const *project_file_words(Arena *arena, const char *word, char *const *rest,
                                const char **problem);

#endif
