#define _POSIX_C_SOURCE 200809L
#define _FILE_OFFSET_BITS 64

#include "source/disk.h"

#include "source/encoding.h"
#include "support/limits.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#define NOGDI

#include <fcntl.h>
#include <io.h>
#include <windows.h>

static int examine_handle(HANDLE handle, FileFacts *facts) {
    BY_HANDLE_FILE_INFORMATION about;
    const DWORD type = GetFileType(handle);
    if (type != FILE_TYPE_DISK) {
        *facts = (FileFacts){.kind = type == FILE_TYPE_PIPE ? FILE_PIPE : FILE_DEVICE};
        return 0;
    }
    if (!GetFileInformationByHandle(handle, &about)) {
        return EIO;
    }
    *facts = (FileFacts){
        about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_FOLDER : FILE_REGULAR,
        {about.dwVolumeSerialNumber, (uint64_t)about.nFileIndexHigh << 32 | about.nFileIndexLow},
        (uint64_t)about.nFileSizeHigh << 32 | about.nFileSizeLow,
    };
    return 0;
}

int disk_examine(const char *path, FileFacts *facts) {
    const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    HANDLE handle = CreateFileA(*path ? path : ".", 0, sharing, NULL, OPEN_EXISTING,
                                FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        return GetLastError() == ERROR_ACCESS_DENIED ? EACCES : ENOENT;
    }
    const int error = examine_handle(handle, facts);
    CloseHandle(handle);
    return error;
}

int disk_examine_stream(FILE *stream, FileFacts *facts) {
    return examine_handle((HANDLE)_get_osfhandle(_fileno(stream)), facts);
}

static FILE *binary_standard_input(void) {
    (void)_setmode(_fileno(stdin), _O_BINARY);
    return stdin;
}

#else

#include <sys/stat.h>

static int interpret(int result, const struct stat *about, FileFacts *facts) {
    if (result != 0) {
        return errno;
    }
    const FileKind kind = S_ISREG(about->st_mode)    ? FILE_REGULAR
                          : S_ISDIR(about->st_mode)  ? FILE_FOLDER
                          : S_ISFIFO(about->st_mode) ? FILE_PIPE
                                                     : FILE_DEVICE;
    *facts = (FileFacts){kind, {(uint64_t)about->st_dev, about->st_ino}, (uint64_t)about->st_size};
    return 0;
}

int disk_examine(const char *path, FileFacts *facts) {
    struct stat about;
    return interpret(stat(*path ? path : ".", &about), &about, facts);
}

int disk_examine_stream(FILE *stream, FileFacts *facts) {
    struct stat about;
    return interpret(fstat(fileno(stream), &about), &about, facts);
}

static FILE *binary_standard_input(void) {
    return stdin;
}

#endif

/* Runs `work`, and returns the Escape that ended it or 0. The caller has something to close before
 * it passes the escape on. */
static int catch_escape(Memory *memory, void (*work)(void *context), void *context) {
    jmp_buf *const outer = memory->escape;
    jmp_buf inner;
    const int escape = setjmp(inner);
    if (escape == 0) {
        memory->escape = &inner;
        work(context);
    }
    memory->escape = outer;
    return escape;
}

typedef struct StreamRead {
    Memory *memory;
    FILE *stream;
    char *data;
    size_t size;
    int error;
} StreamRead;

enum {
    PIPE_CHUNK_SIZE = 64 << 10
};

/* Asks for a byte more than is expected, so one read both fills the block and finds the end. */
static void read_to_end(void *context) {
    StreamRead *reading = context;
    FileFacts facts = {0};
    (void)disk_examine_stream(reading->stream, &facts);
    uint64_t expected = facts.kind == FILE_REGULAR ? facts.size : PIPE_CHUNK_SIZE;
    while (expected <= LIMIT_FILE_SIZE && reading->size <= LIMIT_FILE_SIZE) {
        const size_t wanted = (size_t)expected + 1;
        reading->data = memory_resize(reading->memory, reading->data, wanted + SPARE_BYTES);
        reading->size +=
            fread(reading->data + reading->size, 1, wanted - reading->size, reading->stream);
        if (reading->size < wanted) {
            reading->error = ferror(reading->stream) ? errno : 0;
            return;
        }
        expected = expected * 2 + PIPE_CHUNK_SIZE;
        expected = expected < LIMIT_FILE_SIZE ? expected : LIMIT_FILE_SIZE;
    }
    reading->error = EFBIG;
}

int disk_read(Memory *memory, const char *path, Text *contents) {
    StreamRead reading = {memory, path ? fopen(path, "rb") : binary_standard_input(), NULL, 0, 0};
    if (!reading.stream) {
        return errno;
    }
    if (path) {
        (void)setvbuf(reading.stream, NULL, _IONBF, 0);
    }
    const int escape = catch_escape(memory, read_to_end, &reading);
    if (path) {
        (void)fclose(reading.stream);
    }
    if (escape) {
        longjmp(*memory->escape, escape);
    }
    if (reading.error) {
        memory_release(memory, reading.data);
        return reading.error;
    }
    reading.data[reading.size] = '\0';
    *contents = (Text){reading.data, reading.size};
    return 0;
}

typedef struct FolderWalk {
    Arena *arena;
    DIR *folder;
    StringList names;
} FolderWalk;

static void gather_names(void *context) {
    FolderWalk *walk = context;
    for (const struct dirent *entry; (entry = readdir(walk->folder)) != NULL;) {
        const char *name = arena_copy(walk->arena, entry->d_name, strlen(entry->d_name));
        *VECTOR_PUSH(walk->arena->memory, walk->names) = name;
    }
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

StringList disk_list(Arena *arena, const char *folder) {
    FolderWalk walk = {.arena = arena, .folder = opendir(*folder ? folder : ".")};
    if (!walk.folder) {
        return walk.names;
    }
    const int escape = catch_escape(arena->memory, gather_names, &walk);
    (void)closedir(walk.folder);
    if (escape) {
        longjmp(*arena->memory->escape, escape);
    }
    if (walk.names.count > 1) {
        qsort(walk.names.at, walk.names.count, sizeof *walk.names.at, compare_names);
    }
    return walk.names;
}
