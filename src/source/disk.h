/* What the library asks of the operating system. Each int result is 0 or an errno value, and the
 * path "" is the working folder. */
#ifndef TRIAS_SOURCE_DISK_H
#define TRIAS_SOURCE_DISK_H

#include "support/job.h"

typedef enum FileKind {
    FILE_REGULAR,
    FILE_FOLDER,
    FILE_PIPE,
    FILE_DEVICE,
} FileKind;

/* The same under every path that leads to a file. */
typedef struct FileIdentity {
    uint64_t volume;
    uint64_t number;
} FileIdentity;

typedef struct FileFacts {
    FileKind kind;
    FileIdentity identity;
    uint64_t size;
} FileFacts;

/* Follows symbolic links. */
int disk_examine(const char *path, FileFacts *facts);
int disk_examine_stream(FILE *stream, FileFacts *facts);

/* Reads all of a file, or standard input if `path` is NULL, and leaves SPARE_BYTES after it.
 * A file past LIMIT_FILE_SIZE gives EFBIG. */
int disk_read(Memory *memory, const char *path, Text *contents);

/* The names in a folder, sorted; none if it cannot be read. */
StringList disk_list(Arena *arena, const char *folder);

#endif
