#include "source/reader.h"

#include "source/disk.h"
#include "source/encoding.h"
#include "source/memo.h"
#include "source/path.h"
#include "support/limits.h"

#include <errno.h>

enum {
    WORK_PER_ATTEMPT = 1000
};

static SourceFile *add_file(Sources *sources, const char *path, Text bytes) {
    SourceFile *file = ARENA_NEW(sources->arena, SourceFile);
    file->path = path;
    file->folder = path_folder(sources->arena, path);
    file->bytes = bytes;
    file->index = sources->files.count;
    *VECTOR_PUSH(sources->arena->memory, sources->files) = file;
    return file;
}

SourceFile *add_copied_file(Sources *sources, const char *path, Text bytes) {
    char *copy = arena_allocate(sources->arena, bytes.size + SPARE_BYTES);
    if (bytes.size > 0) {
        memcpy(copy, bytes.data, bytes.size);
    }
    return add_file(sources, path, (Text){copy, bytes.size});
}

/* `origin` is the path to ask for, or NULL for standard input. `size` is 0 if not known. */
static ReadResult load(Sources *sources, const char *path, const char *origin, uint64_t size) {
    if (reads_the_disk(sources)) {
        Text contents = {0};
        const int error = map_file(sources, origin, size, &contents)
                              ? 0
                              : disk_read(sources->arena->memory, origin, &contents);
        return (ReadResult){path, error ? NULL : add_file(sources, path, contents), error};
    }
    TriasBytes bytes = {0};
    const int error =
        sources->host->read_file(sources->host->context, origin ? origin : "-", &bytes);
    if (error || bytes.size > LIMIT_FILE_SIZE) {
        return (ReadResult){path, NULL, error ? error : EFBIG};
    }
    return (ReadResult){
        path, add_copied_file(sources, path, (Text){(const char *)bytes.data, bytes.size}), 0};
}

/* The folder is a part of the identity: a file linked into two folders has other neighbours to
 * include in each. */
static int identify_on_disk(Sources *sources, const char *path, Text *identity, uint64_t *size) {
    FileFacts file = {0};
    FileFacts folder = {0};
    const int error = disk_examine(path, &file);
    if (error || file.kind == FILE_FOLDER) {
        return error ? error : EISDIR;
    }
    *size = file.kind == FILE_REGULAR ? file.size : 0;
    (void)disk_examine(path_folder(sources->arena, path), &folder);
    const FileIdentity both[] = {file.identity, folder.identity};
    /* Some network drives number no file. */
    *identity = file.identity.number == 0
                    ? path_simplify(sources->arena, path)
                    : (Text){arena_copy(sources->arena, both, sizeof both), sizeof both};
    return 0;
}

static ReadResult read_new_path(Sources *sources, const char *path) {
    const Text unsaved =
        sources->unsaved_text ? sources->unsaved_text(sources->unsaved_context, path) : (Text){0};
    Text identity = {0};
    uint64_t size = 0;
    if (unsaved.data) {
        identity = (Text){arena_copy(sources->arena, &unsaved.data, sizeof unsaved.data),
                          sizeof unsaved.data};
    } else if (reads_the_disk(sources)) {
        const int error = identify_on_disk(sources, path, &identity, &size);
        if (error) {
            return (ReadResult){path, NULL, error};
        }
    } else {
        identity = path_simplify(sources->arena, path);
    }
    void **known = memo_slot(sources->arena, &sources->identities, identity);
    const ReadResult attempt = *known ? (ReadResult){path, *known, 0}
                               : unsaved.data
                                   ? (ReadResult){path, add_copied_file(sources, path, unsaved), 0}
                                   : load(sources, path, path, size);
    *known = attempt.file;
    return attempt;
}

ReadResult read_path(Sources *sources, const char *path, Place place) {
    void **known = memo_slot(sources->arena, &sources->attempts, text_of(path));
    if (!*known) {
        spend_work(sources->log, place, WORK_PER_ATTEMPT);
        const ReadResult attempt = read_new_path(sources, path);
        *known = arena_copy(sources->arena, &attempt, sizeof attempt);
        if (attempt.error == EFBIG) {
            spend_work(sources->log, place, LIMIT_WORK / 3);
        }
    }
    return *(const ReadResult *)*known;
}

ReadResult read_standard_input(Sources *sources) {
    void **known = memo_slot(sources->arena, &sources->attempts, (Text){"\0-", 2});
    if (!*known) {
        const ReadResult attempt = load(sources, "<stdin>", NULL, 0);
        if (attempt.file) {
            attempt.file->is_virtual = true;
            attempt.file->is_standard_input = true;
        }
        *known = arena_copy(sources->arena, &attempt, sizeof attempt);
    }
    return *(const ReadResult *)*known;
}

bool sources_is_on_disk(const Sources *sources, const char *path) {
    FileFacts facts;
    return reads_the_disk(sources) && disk_examine(path, &facts) == 0;
}
