/* Reads the file at one exact path, from the host or the disk, and remembers what came of it. */
#ifndef TRIAS_SOURCE_READER_H
#define TRIAS_SOURCE_READER_H

#include "source/source.h"

typedef struct ReadResult {
    const char *path;
    SourceFile *file;
    int error; /* an errno value, if there is no file */
} ReadResult;

ReadResult read_path(Sources *sources, const char *path, Place place);
ReadResult read_standard_input(Sources *sources);

/* A new file with a copy of `bytes`. It keeps `path`. */
SourceFile *add_copied_file(Sources *sources, const char *path, Text bytes);

/* mapped_files.c: as disk_read, for a file that was found to have `size` bytes. False if it is to
 * be read instead. It keeps `path`. */
bool map_file(Sources *sources, const char *path, uint64_t size, Text *contents);

static inline bool reads_the_disk(const Sources *sources) {
    return !sources->host || !sources->host->read_file;
}

#endif
