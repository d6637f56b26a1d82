#include "cli/writer.h"

#include "cli/display.h"
#include "cli/system.h"
#include "source/path.h"

#include <errno.h>

enum {
    NAME_ROOM = 64,
    NAME_ATTEMPTS = 1000,
};

/* A file on its way into place. Both names lie in the destination's folder. */
typedef struct Replacement {
    const Destination *destination;
    char *fresh; /* of the new contents */
    char *aside; /* of the old file, until all the others are in place */
    size_t folder_size;
    bool has_fresh;
    bool has_aside;
    bool is_placed;
} Replacement;

typedef struct Failure {
    const Destination *destination;
    int error;
} Failure;

static Text contents_of(const Destination *destination) {
    const TriasBytes bytes = destination->output->contents;
    return (Text){bytes.size ? (const char *)bytes.data : "", bytes.size};
}

static int write_and_close(FILE *stream, Text contents) {
    const int error = system_write(stream, contents);
    return fclose(stream) != 0 && !error ? errno : error;
}

static int write_directly(Arena *arena, const Destination *destination) {
    /* Appending spares what a redirection such as 2>>log already holds. */
    const char *mode = destination->facts.kind == FILE_REGULAR ? "ab" : "wb";
    FILE *stream = destination->route == ROUTE_DIRECT ? fopen(destination->path, mode) : stdout;
    if (!stream) {
        return errno;
    }
    Text contents = contents_of(destination);
    if (system_is_terminal(stream)) {
        Buffer safe = {.memory = arena->memory};
        display_lines(&safe, contents);
        contents = buffer_text(&safe);
    }
    return stream == stdout ? system_write(stream, contents) : write_and_close(stream, contents);
}

static Replacement plan_replacement(Arena *arena, const Destination *destination) {
    const char *folder = path_folder(arena, destination->path);
    return (Replacement){
        .destination = destination,
        .fresh = arena_format(arena, "%s%*s", folder, NAME_ROOM, ""),
        .aside = arena_format(arena, "%s%*s", folder, NAME_ROOM, ""),
        .folder_size = strlen(folder),
    };
}

/* The names are not made from the destination's, which may be as long as a name can be. */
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
        error = system_create(file->fresh, file->destination->path, &stream);
    }
    file->has_fresh = !error;
    return error ? error : write_and_close(stream, contents_of(file->destination));
}

static int place(Replacement *file, bool is_last) {
    int error = 0;
    if (file->destination->exists && !is_last) {
        error = system_move(file->destination->path, file->aside);
        file->has_aside = !error;
    }
    if (!error) {
        error = system_move(file->fresh, file->destination->path);
        file->is_placed = !error;
    }
    return error;
}

static void undo(const Replacement *file) {
    if (file->has_fresh && !file->is_placed) {
        (void)remove(file->fresh);
    }
    if (file->has_aside) {
        (void)system_move(file->aside, file->destination->path);
    } else if (file->is_placed) {
        (void)remove(file->destination->path);
    }
}

/* The image goes last: it is then replaced in one step, and only once all else has worked. */
static Failure replace_all(Replacement *files, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const int error = write_fresh(&files[i], i);
        if (error || system_is_interrupted()) {
            return (Failure){files[i].destination, error ? error : EINTR};
        }
    }
    for (size_t i = count; i-- > 0;) {
        const int error = place(&files[i], i == 0);
        if (error) {
            return (Failure){files[i].destination, error};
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
const char *write_destinations(Arena *arena, Destinations destinations) {
    Replacement *files = ARENA_ARRAY(arena, Replacement, destinations.count);
    size_t count = 0;
    Failure failure = {0};
    for (size_t i = 0; i < destinations.count && !failure.error; i++) {
        const Destination *destination = &destinations.at[i];
        if (destination->route == ROUTE_RENAME) {
            files[count++] = plan_replacement(arena, destination);
        } else {
            failure = (Failure){destination, write_directly(arena, destination)};
        }
    }
    if (!failure.error) {
        failure = replace_all_or_none(files, count);
    }
    return failure.error
               ? describe_write_error(arena, failure.destination->output->path, failure.error)
               : NULL;
}
