/* The manifest in src/packaging makes UTF-8 the process's code page, so the narrow functions take
 * any path, and argv arrives as UTF-8. */
#include "cli/system.h"

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#define NOGDI

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>

enum {
    LONGEST_PATH = 4096
};

static const DWORD any_sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

static HANDLE handle_of(FILE *stream) {
    return (HANDLE)_get_osfhandle(_fileno(stream));
}

static int last_error(void) {
    switch (GetLastError()) {
    case ERROR_SHARING_VIOLATION:
        return EBUSY;
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
        return ENOENT;
    default:
        return EACCES;
    }
}

static BOOL WINAPI on_interrupt(DWORD event) {
    (void)event;
    (void)fputs("trias: error: interrupted\n", stderr);
    return FALSE;
}

static BOOL WINAPI ignore_interrupt(DWORD event) {
    (void)event;
    return TRUE;
}

void system_start(void) {
    (void)_setmode(_fileno(stdout), _O_BINARY);
    (void)_setmode(_fileno(stderr), _O_BINARY);
    SetConsoleCtrlHandler(on_interrupt, TRUE);
}

/* The linker is told so. */
bool system_has_large_stack(void) {
    return true;
}

/* A program gets its arguments as one line, and splits that itself. Returns the end. */
static char *add_quoted(char *line, const char *word) {
    size_t backslashes = 0;
    *line++ = '"';
    for (;; word++) {
        if (*word == '"' || *word == '\0') {
            backslashes += *word == '"';
            line = (char *)memset(line, '\\', backslashes) + backslashes;
        }
        if (*word == '\0') {
            return (char *)memcpy(line, "\" ", sizeof "\" ") + 2;
        }
        backslashes = *word == '\\' ? backslashes + 1 : 0;
        *line++ = *word;
    }
}

int system_run_program(const char *const *words) {
    size_t size = 1;
    for (const char *const *word = words; *word; word++) {
        size += 2 * strlen(*word) + 3;
    }
    char *line = malloc(size);
    if (!line) {
        return -ENOMEM;
    }
    for (char *end = line; *words; words++) {
        end = add_quoted(end, *words);
    }
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION child;
    DWORD status = 1;
    const bool has_started =
        CreateProcessA(NULL, line, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child);
    free(line);
    if (!has_started) {
        return -ENOENT;
    }
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    CloseHandle(child.hProcess);
    CloseHandle(child.hThread);
    return status != 0;
}

bool system_is_terminal(FILE *stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode);
}

bool system_enable_color(FILE *stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode) &&
           SetConsoleMode(handle_of(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

/* Windows cannot put an interrupt off, so the files are finished in spite of it. */
void system_hold_interrupts(void) {
    SetConsoleCtrlHandler(ignore_interrupt, TRUE);
}

bool system_is_interrupted(void) {
    return false;
}

void system_release_interrupts(void) {
    SetConsoleCtrlHandler(ignore_interrupt, FALSE);
}

const char *system_follow_links(Arena *arena, const char *path) {
    const DWORD attributes = GetFileAttributesA(path);
    if (attributes == INVALID_FILE_ATTRIBUTES || !(attributes & FILE_ATTRIBUTE_REPARSE_POINT)) {
        return path;
    }
    char *target = arena_allocate(arena, LONGEST_PATH);
    HANDLE file = CreateFileA(path, 0, any_sharing, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) {
        return path;
    }
    const DWORD size = GetFinalPathNameByHandleA(file, target, LONGEST_PATH, 0);
    CloseHandle(file);
    return size > 0 && size < LONGEST_PATH ? target : path;
}

/* What cannot be looked into might block, so it counts as empty. */
size_t system_read_input(char *bytes, size_t size, bool may_wait) {
    DWORD count = 0;
    if (!may_wait &&
        (!PeekNamedPipe(handle_of(stdin), NULL, 0, NULL, &count, NULL) || count == 0)) {
        return 0;
    }
    return ReadFile(handle_of(stdin), bytes, (DWORD)size, &count, NULL) ? count : 0;
}

bool system_enter_folder(const char *path) {
    return SetCurrentDirectoryA(path);
}

const char *system_full_path(Arena *arena, const char *path) {
    char *full = arena_allocate(arena, LONGEST_PATH);
    const DWORD size = GetFullPathNameA(path, LONGEST_PATH, full, NULL);
    return size > 0 && size < LONGEST_PATH ? full : NULL;
}

const char *system_own_path(Arena *arena, const char *program) {
    (void)program;
    char *path = arena_allocate(arena, LONGEST_PATH);
    const DWORD size = GetModuleFileNameA(NULL, path, LONGEST_PATH);
    return size > 0 && size < LONGEST_PATH ? system_follow_links(arena, path) : NULL;
}

bool system_names_open_file(const char *path) {
    return text_equal_any_case(text_of(path), "con");
}

bool system_same_name(const char *a, const char *b) {
    wchar_t wide_a[MAX_PATH];
    wchar_t wide_b[MAX_PATH];
    return MultiByteToWideChar(CP_ACP, 0, a, -1, wide_a, MAX_PATH) &&
           MultiByteToWideChar(CP_ACP, 0, b, -1, wide_b, MAX_PATH) &&
           CompareStringOrdinal(wide_a, -1, wide_b, -1, TRUE) == CSTR_EQUAL;
}

int system_check_writable(const char *path) {
    HANDLE file =
        CreateFileA(path, GENERIC_WRITE | DELETE, any_sharing, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) {
        return last_error();
    }
    CloseHandle(file);
    return 0;
}

/* A new file inherits its folder's permissions. */
int system_create(const char *path, const char *model, FILE **stream) {
    (void)model;
    const int file = _open(path, _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    if (file < 0) {
        return errno;
    }
    *stream = _fdopen(file, "wb");
    if (!*stream) {
        (void)_close(file);
        (void)remove(path);
        return ENOMEM;
    }
    return 0;
}

int system_move(const char *from, const char *to) {
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) ? 0 : last_error();
}

unsigned long system_process_id(void) {
    return GetCurrentProcessId();
}

/* A console reads bytes in its own code page, which outlives this process. */
int system_write(FILE *stream, Text text) {
    const UINT page = system_is_terminal(stream) ? GetConsoleOutputCP() : 0;
    DWORD written = 0;
    if (page) {
        SetConsoleOutputCP(CP_UTF8);
        WriteConsoleA(handle_of(stream), text.data, (DWORD)text.size, &written, NULL);
        SetConsoleOutputCP(page);
        return 0;
    }
    return fwrite(text.data, 1, text.size, stream) == text.size && fflush(stream) == 0 ? 0 : errno;
}

#endif
