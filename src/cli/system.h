/* What the command asks of the operating system; posix.c and windows.c each answer all of it.
 * Each int result is 0 or an errno value. */
#ifndef TRIAS_CLI_SYSTEM_H
#define TRIAS_CLI_SYSTEM_H

#include "support/text.h"

/* Makes the standard streams binary, a closed pipe an ordinary error, and an interrupt say so. */
void system_start(void);

/* As TriasOptions.has_large_stack. */
bool system_has_large_stack(void);

/* As TriasOptions.run_program. */
int system_run_program(const char *const *words);

bool system_is_terminal(FILE *stream);

/* Whether colour codes would show as colour. */
bool system_enable_color(FILE *stream);

/* Writes and flushes. */
int system_write(FILE *stream, Text text);

/* From standard input. Returns 0 at its end, and if nothing is there and it may not wait. */
size_t system_read_input(char *bytes, size_t size, bool may_wait);

bool system_enter_folder(const char *path);

/* While temporary files exist, an interrupt has to wait for them to be removed. */
void system_hold_interrupts(void);
bool system_is_interrupted(void);
void system_release_interrupts(void);

/* Where the symbolic links at the end of `path` lead, whether or not a file is there. */
const char *system_follow_links(Arena *arena, const char *path);

/* The absolute path of a file or folder that exists; NULL if it cannot be had. */
const char *system_full_path(Arena *arena, const char *path);

/* The same of this program's own file, past any links. `program` is argv[0]. */
const char *system_own_path(Arena *arena, const char *program);

/* Whether `path` names one of this process's open files, as /dev/stdout does. */
bool system_names_open_file(const char *path);

/* Whether two names in one folder are the same file. */
bool system_same_name(const char *a, const char *b);

int system_check_writable(const char *path);

/* Creates a file that must not exist, with the permissions and owner of `model` if that does. */
int system_create(const char *path, const char *model, FILE **stream);

/* Renames, replacing what is at `to`. */
int system_move(const char *from, const char *to);

unsigned long system_process_id(void);

#endif
