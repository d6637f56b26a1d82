/* Paths as text; nothing here looks at a disk. */
#ifndef TRIAS_SOURCE_PATH_H
#define TRIAS_SOURCE_PATH_H

#include "support/text.h"

bool path_is_absolute(const char *path);

/* What follows the last separator. */
const char *path_name(const char *path);

/* What comes before the name, with its separator; "" for the working folder. */
const char *path_folder(Arena *arena, const char *path);

/* An absolute `name` ignores the folder. */
char *path_join(Arena *arena, const char *folder, const char *name);

/* Whether two names differ at most in letter case, or in being UTF-8 or Latin-1. */
bool path_names_match(Text a, Text b);

/* Without "." parts, doubled separators and "name/.." pairs. */
Text path_simplify(Arena *arena, const char *path);

#endif
