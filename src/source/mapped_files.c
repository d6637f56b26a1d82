/* Mapping a large file spares clearing as much memory and copying the file into it. The price is
 * that a change to the file shows through, so one that changes fails the build. */
#define _POSIX_C_SOURCE 200809L
#define _FILE_OFFSET_BITS 64

#include "source/encoding.h"
#include "source/reader.h"
#include "support/limits.h"

#ifdef __linux__

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

enum {
    SMALLEST_MAPPED_FILE = 128 << 10
};

typedef struct MappedFile {
    struct MappedFile *next;
    const char *path;
    char *data;
    struct stat about;
} MappedFile;

/* Its last page must have room for the spare bytes. */
static bool suits_mapping(const Memory *memory, uint64_t size) {
    const uint64_t page_size = (uint64_t)sysconf(_SC_PAGESIZE);
    return size >= SMALLEST_MAPPED_FILE && size <= LIMIT_FILE_SIZE &&
           memory->used + size <= LIMIT_MEMORY && (size - 1) % page_size + SPARE_BYTES < page_size;
}

/* A mapping of a network drive, or of a folder that a virtual machine shares, may be out of date.
 */
static bool is_on_local_disk(int descriptor) {
    struct statfs about;
    const uint32_t type = fstatfs(descriptor, &about) == 0 ? (uint32_t)about.f_type : 0;
    return type == EXT4_SUPER_MAGIC || type == XFS_SUPER_MAGIC || type == BTRFS_SUPER_MAGIC ||
           type == TMPFS_MAGIC || type == OVERLAYFS_SUPER_MAGIC;
}

bool map_file(Sources *sources, const char *path, uint64_t size, Text *contents) {
    Memory *memory = sources->arena->memory;
    if (!sources->maps_files || !suits_mapping(memory, size)) {
        return false;
    }
    MappedFile *file = ARENA_NEW(sources->arena, MappedFile);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return false;
    }
    const bool is_as_expected =
        is_on_local_disk(descriptor) && fstat(descriptor, &file->about) == 0 &&
        S_ISREG(file->about.st_mode) && (uint64_t)file->about.st_size == size;
    file->data = is_as_expected
                     ? mmap(NULL, (size_t)size, PROT_READ | PROT_WRITE, MAP_PRIVATE, descriptor, 0)
                     : MAP_FAILED;
    (void)close(descriptor);
    if (file->data == MAP_FAILED) {
        return false;
    }
    file->path = path;
    file->next = sources->mapped;
    sources->mapped = file;
    memory->used += (size_t)size;
    file->data[size] = '\0'; /* which also makes the last page a private copy */
    *contents = (Text){file->data, (size_t)size};
    return true;
}

/* A file that was removed or replaced is still there as it was mapped. */
static bool has_changed(const MappedFile *file) {
    const struct stat *then = &file->about;
    struct stat now;
    return stat(file->path, &now) == 0 && now.st_dev == then->st_dev &&
           now.st_ino == then->st_ino &&
           (now.st_size != then->st_size || now.st_mtim.tv_sec != then->st_mtim.tv_sec ||
            now.st_mtim.tv_nsec != then->st_mtim.tv_nsec);
}

void sources_check_unchanged(Sources *sources) {
    for (const MappedFile *file = sources->mapped; file; file = file->next) {
        if (has_changed(file)) {
            Message *message = report_error(sources->log, NOWHERE, "file",
                                            "'%s' was changed during the build", file->path);
            add_help(sources->log, message, "build again, once nothing writes to it");
        }
    }
}

void sources_release(Sources *sources) {
    for (; sources->mapped; sources->mapped = sources->mapped->next) {
        (void)munmap(sources->mapped->data, (size_t)sources->mapped->about.st_size);
    }
}

#else

bool map_file(Sources *sources, const char *path, uint64_t size, Text *contents) {
    (void)sources;
    (void)path;
    (void)size;
    (void)contents;
    return false;
}

void sources_check_unchanged(Sources *sources) {
    (void)sources;
}

void sources_release(Sources *sources) {
    (void)sources;
}

#endif
