#include "cli/writer.h"

#include "cli/display.h"
#include "cli/system.h"
#include "source/path.h"

#include <errno.h>

enum {
    NAME_ROOM = 64,
    NAME_ATTEMPTS = 1000,
};

/* A file on its way into place. Both names lie in the target's folder. */
typedef struct Replacement {
    const Target *target;
    char *fresh; /* of the new contents */
    char *aside; /* of the old file, until all the others are in place */
    size_t folder_size;
    bool has_fresh;
    bool has_aside;
    bool is_placed;
} Replacement;

typedef struct Failure {
    const Target *target;
    int error;
} Failure;

static Text contents_of(const Target *target) {
    const TriasBytes bytes = target->output->contents;
    return (Text){bytes.size ? (const char *)bytes.data : "", bytes.size};
}

static int write_and_close(FILE *stream, Text contents) {
    const int error = system_write(stream, contents);
    return fclose(stream) != 0 && !error ? errno : error;
}

static int write_directly(Arena *arena, const Target *target) {
    /* Appending spares what a redirection such as 2>>log already holds. */
    const char *mode = target->facts.kind == FILE_REGULAR ? "ab" : "wb";
    FILE *stream = target->route == ROUTE_DIRECT ? fopen(target->path, mode) : stdout;
    if (!stream) {
        return errno;
    }
    Text contents = contents_of(target);
    if (system_is_terminal(stream)) {
        Buffer safe = {.memory = arena->memory};
        display_lines(&safe, contents);
        contents = buffer_text(&safe);
    }
    return stream == stdout ? system_write(stream, contents) : write_and_close(stream, contents);
}

static Replacement plan_replacement(Arena *arena, const Target *target) {
    const char *folder = path_folder(arena, target->path);
    return (Replacement){
        .target = target,
        .fresh = arena_format(arena, "%s%*s", folder, NAME_ROOM, ""),
        .aside = arena_format(arena, "%s%*s", folder, NAME_ROOM, ""),
        .folder_size = strlen(folder),
    };
}

/* The names are not made from the target's, which may be as long as a name can be. */
static void choose_names(const Replacement *file, size_t number) {
    const unsigned long id = system_process_id();
    (void)snprintf(file->fresh + file->folder_size, NAME_ROOM, ".trias-%lu-%u.new", id,
                   (unsigned)number);
    (void)snprintf(file->aside + file->folder_size, NAME_ROOM, ".trias-%lu-%u.old", id,
                   (unsigned)number);
}

static int write_fresh(Replacement *file, size_t first_number) {
    FILE *stream = NULL;
    int error = EEXIST;
    for (size_t i = 0; error == EEXIST && i < NAME_ATTEMPTS; i++) {
        choose_names(file, first_number + i);
        error = system_create(file->fresh, file->target->path, &stream);
    }
    file->has_fresh = !error;
    return error ? error : write_and_close(stream, contents_of(file->target));
}

static int place(Replacement *file, bool is_last) {
    int error = 0;
    if (file->target->exists && !is_last) {
        error = system_move(file->target->path, file->aside);
        file->has_aside = !error;
    }
    if (!error) {
        error = system_move(file->fresh, file->target->path);
        file->is_placed = !error;
    }
    return error;
}

static void undo(const Replacement *file) {
    if (file->has_fresh && !file->is_placed) {
        (void)remove(file->fresh);
    }
    if (file->has_aside) {
        (void)system_move(file->aside, file->target->path);
    } else if (file->is_placed) {
        (void)remove(file->target->path);
    }
}

/* The image goes last: it is then replaced in one step, and only once all else has worked. */
static Failure replace_all(Replacement *files, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const int error = write_fresh(&files[i], i);
        if (error || system_is_interrupted()) {
            return (Failure){files[i].target, error ? error : EINTR};
        }
    }
    for (size_t i = count; i-- > 0;) {
        const int error = place(&files[i], i == 0);
        if (error) {
            return (Failure){files[i].target, error};
        }
    }
    return (Failure){0};
}

/* Allocates nothing, so nothing can jump past the tidying. */
static Failure replace_all_or_none(Replacement *files, size_t count) {
    system_hold_interrupts();
    const Failure failure = replace_all(files, count);
    for (size_t i = 0; i < count; i++) {
        if (failure.error) {
            undo(&files[i]);
        } else if (files[i].has_aside) {
            (void)remove(files[i].aside);
        }
    }
    if (failure.error) {
        system_release_interrupts();
    }
    return failure;
}

/* Pipes come first: one may block for ever, and until then there is nothing to remove. */
const char *write_targets(Arena *arena, Targets targets) {
    Replacement *files = ARENA_ARRAY(arena, Replacement, targets.count);
    size_t count = 0;
    Failure failure = {0};
    for (size_t i = 0; i < targets.count && !failure.error; i++) {
        const Target *target = &targets.at[i];
        if (target->route == ROUTE_RENAME) {
            files[count++] = plan_replacement(arena, target);
        } else {
            failure = (Failure){target, write_directly(arena, target)};
        }
    }
    if (!failure.error) {
        failure = replace_all_or_none(files, count);
    }
    return failure.error ? describe_write_error(arena, failure.target->output->path, failure.error)
                         : NULL;
}
