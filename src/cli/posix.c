/* What the command asks of the system, everywhere but on Windows. */
#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64

#include "cli/system.h"

#ifndef _WIN32

#include "source/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LONGEST_LINK = 4096,
    MOST_LINKS = 40,
    LARGE_STACK = 8000 << 10, /* macOS gives a little less than 8 MiB */
};

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

/* Dying of the signal itself tells make and the shell to stop too. */
static void on_interrupt(int number) {
    static const char message[] = "trias: error: interrupted\n";
    const ssize_t ignored = write(STDERR_FILENO, message, sizeof message - 1);
    (void)ignored;
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* See TriasOptions.maps_files. Nothing has been written yet. */
static void on_lost_page(int number) {
    static const char message[] =
        "trias: error: an input file was cut short or lost during the build\n";
    const ssize_t ignored = write(STDERR_FILENO, message, sizeof message - 1);
    (void)ignored;
    (void)number;
    _exit(EXIT_FAILURE);
}

static bool is_ignored(int number) {
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

void system_start(void) {
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)signal(SIGBUS, on_lost_page);
    for (size_t i = 0; i < COUNT_OF(interrupts); i++) {
        if (signal(interrupts[i], on_interrupt) == SIG_IGN) {
            (void)signal(interrupts[i], SIG_IGN);
        }
    }
}

bool system_has_large_stack(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur >= LARGE_STACK;
}

int system_run_program(const char *const *words) {
    extern char **environ; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)
    pid_t child;
    int status;
    const int error = posix_spawnp(&child, words[0], NULL, NULL, (char *const *)words, environ);
    if (error) {
        return -error;
    }
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            return -errno;
        }
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}

bool system_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

bool system_enable_color(FILE *stream) {
    const char *terminal = getenv("TERM");
    return system_is_terminal(stream) && !(terminal && strcmp(terminal, "dumb") == 0);
}

int system_write(FILE *stream, Text text) {
    return fwrite(text.data, 1, text.size, stream) == text.size && fflush(stream) == 0 ? 0 : errno;
}

static void mask_interrupts(int how) {
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(interrupts); i++) {
        sigaddset(&set, interrupts[i]);
    }
    sigprocmask(how, &set, NULL);
}

void system_hold_interrupts(void) {
    mask_interrupts(SIG_BLOCK);
}

bool system_is_interrupted(void) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(interrupts); i++) {
        if (sigismember(&pending, interrupts[i]) && !is_ignored(interrupts[i])) {
            return true;
        }
    }
    return false;
}

void system_release_interrupts(void) {
    mask_interrupts(SIG_UNBLOCK);
}

const char *system_follow_links(Arena *arena, const char *path) {
    char target[LONGEST_LINK + 1];
    for (int i = 0; i < MOST_LINKS && !system_names_open_file(path); i++) {
        const ssize_t size = readlink(path, target, LONGEST_LINK);
        if (size < 0) {
            break;
        }
        target[size] = '\0';
        path = path_join(arena, path_folder(arena, path), target);
    }
    return path;
}

size_t system_read_input(char *bytes, size_t size, bool may_wait) {
    ssize_t count = 0;
    do {
        const int ready =
            poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, may_wait ? -1 : 0);
        count = ready > 0 ? read(STDIN_FILENO, bytes, size) : ready;
    } while (count < 0 && (errno == EINTR || errno == EAGAIN));
    return count > 0 ? (size_t)count : 0;
}

bool system_enter_folder(const char *path) {
    return chdir(path) == 0;
}

const char *system_full_path(Arena *arena, const char *path) {
    return realpath(path, arena_allocate(arena, PATH_MAX));
}

/* A bare name was found on the PATH, where an empty entry is the working folder. */
const char *system_own_path(Arena *arena, const char *program) {
    if (strchr(program, '/')) {
        return system_full_path(arena, program);
    }
    for (const char *list = getenv("PATH"); list;) {
        const size_t size = strcspn(list, ":");
        const char *path = path_join(arena, arena_copy(arena, list, size), program);
        struct stat facts;
        if (stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && access(path, X_OK) == 0) {
            return system_full_path(arena, path);
        }
        list = list[size] ? list + size + 1 : NULL;
    }
    return NULL;
}

bool system_names_open_file(const char *path) {
    static const char *const prefixes[] = {"/dev/std", "/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (strncmp(path, prefixes[i], strlen(prefixes[i])) == 0) {
            return true;
        }
    }
    return false;
}

bool system_same_name(const char *a, const char *b) {
#ifdef __APPLE__
    return text_equal_any_case(text_of(a), b);
#else
    return strcmp(a, b) == 0;
#endif
}

int system_check_writable(const char *path) {
    return access(path, W_OK) == 0 ? 0 : errno;
}

/* Failure is no error: only root can give a file away,
 * and some file systems have no permissions. */
static void copy_access(int file, const struct stat *old) {
    struct stat now;
    if (fstat(file, &now) != 0) {
        return;
    }
    if (now.st_uid != old->st_uid || now.st_gid != old->st_gid) {
        const bool ignored =
            fchown(file, old->st_uid, old->st_gid) && fchown(file, (uid_t)-1, old->st_gid);
        (void)ignored;
    }
    if (now.st_mode != old->st_mode) {
        (void)fchmod(file, old->st_mode & 0777);
    }
}

int system_create(const char *path, const char *model, FILE **stream) {
    struct stat old;
    const bool has_model = stat(model, &old) == 0;
    const mode_t mode = has_model ? old.st_mode & 0777 : 0666;
    const int file = open(path, O_WRONLY | O_CREAT | O_EXCL, mode);
    if (file < 0) {
        return errno;
    }
    if (has_model) {
        copy_access(file, &old);
    }
    *stream = fdopen(file, "wb");
    if (!*stream) {
        (void)close(file);
        (void)remove(path);
        return ENOMEM;
    }
    return 0;
}

int system_move(const char *from, const char *to) {
    return rename(from, to) == 0 ? 0 : errno;
}

unsigned long system_process_id(void) {
    return (unsigned long)getpid();
}

#endif
