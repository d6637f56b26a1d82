#include "cli/destinations.h"

#include "cli/system.h"
#include "source/path.h"

#include <errno.h>

static bool is_same_file(const FileFacts *a, const FileFacts *b) {
    return a->kind != FILE_DEVICE && a->identity.number != 0 &&
           a->identity.number == b->identity.number && a->identity.volume == b->identity.volume;
}

static bool is_stream(const FileFacts *facts, FILE *stream) {
    FileFacts other;
    return disk_examine_stream(stream, &other) == 0 && is_same_file(facts, &other);
}

static void examine_file(Arena *arena, Destination *destination) {
    destination->path = system_follow_links(arena, destination->path);
    destination->error = disk_examine(destination->path, &destination->facts);
    destination->exists = destination->error == 0;
    if (system_names_open_file(destination->path)) {
        destination->route = destination->exists && is_stream(&destination->facts, stdout)
                                 ? ROUTE_STANDARD_OUTPUT
                                 : ROUTE_DIRECT;
        destination->error = 0;
    } else if (destination->error == ENOENT) {
        destination->error =
            disk_examine(path_folder(arena, destination->path), &destination->facts);
    } else if (destination->exists && destination->facts.kind == FILE_FOLDER) {
        destination->error = EISDIR;
    } else if (destination->exists && destination->facts.kind == FILE_REGULAR) {
        destination->error = system_check_writable(destination->path);
    } else {
        destination->route = ROUTE_DIRECT;
    }
}

Destinations find_destinations(Arena *arena, const TriasResult *result) {
    const Destinations destinations = {ARENA_ARRAY(arena, Destination, result->output_count),
                                       result->output_count};
    for (size_t i = 0; i < destinations.count; i++) {
        Destination *destination = &destinations.at[i];
        *destination =
            (Destination){&result->outputs[i], ROUTE_RENAME, .path = result->outputs[i].path};
        if (strcmp(destination->path, "-") == 0) {
            destination->route = ROUTE_STANDARD_OUTPUT;
            destination->error = disk_examine_stream(stdout, &destination->facts);
            destination->exists = true;
        } else {
            examine_file(arena, destination);
        }
    }
    return destinations;
}

bool destinations_use_standard_output(Destinations destinations) {
    for (size_t i = 0; i < destinations.count; i++) {
        if (destinations.at[i].route == ROUTE_STANDARD_OUTPUT) {
            return true;
        }
    }
    return false;
}

static const char *name_of(Arena *arena, const char *path) {
    return strcmp(path, "-") == 0 ? "standard output" : arena_format(arena, "'%s'", path);
}

const char *describe_write_error(Arena *arena, const char *path, int error) {
    const char *reason = error == ENOENT   ? "its folder does not exist"
                         : error == EISDIR ? "it is a folder"
                         : error == EBUSY  ? "it is in use"
                                           : strerror(error);
    return arena_format(arena, "cannot write %s: %s", name_of(arena, path), reason);
}

static bool collide(const Destination *a, const Destination *b) {
    if (a->route != ROUTE_DIRECT && a->route == b->route && strcmp(a->path, b->path) == 0) {
        return true;
    }
    return a->exists == b->exists && is_same_file(&a->facts, &b->facts) &&
           (a->exists || system_same_name(path_name(a->path), path_name(b->path)));
}

static const char *check_each_other(Arena *arena, Destinations destinations) {
    for (size_t i = 0; i < destinations.count; i++) {
        const char *path = destinations.at[i].output->path;
        if (destinations.at[i].error) {
            return describe_write_error(arena, path, destinations.at[i].error);
        }
        for (size_t j = 0; j < i; j++) {
            if (!collide(&destinations.at[j], &destinations.at[i])) {
                continue;
            }
            const char *other = destinations.at[j].output->path;
            return strcmp(path, other) == 0
                       ? arena_format(arena, "two outputs would both go to %s",
                                      name_of(arena, path))
                       : arena_format(arena, "the outputs %s and %s are the same file",
                                      name_of(arena, other), name_of(arena, path));
        }
    }
    return NULL;
}

static const char *check_input(Arena *arena, Destinations destinations, const char *input,
                               const FileFacts *facts) {
    for (size_t i = 0; i < destinations.count; i++) {
        const Destination *destination = &destinations.at[i];
        const bool is_input = is_same_file(&destination->facts, facts) ||
                              strcmp(destination->output->path, input) == 0;
        if (is_input && destination->exists && destination->facts.kind == FILE_REGULAR &&
            !destination->output->patches_input) {
            return arena_format(arena, "writing %s would replace the input '%s'",
                                name_of(arena, destination->output->path), input);
        }
    }
    return NULL;
}

const char *check_destinations(Arena *arena, Destinations destinations, const TriasResult *result) {
    const char *problem = check_each_other(arena, destinations);
    FileFacts facts;
    if (!problem && disk_examine_stream(stdin, &facts) == 0) {
        problem = check_input(arena, destinations, "<stdin>", &facts);
    }
    for (size_t i = 0; i < result->input_count && !problem; i++) {
        if (disk_examine(result->inputs[i], &facts) == 0) {
            problem = check_input(arena, destinations, result->inputs[i], &facts);
        }
    }
    return problem;
}
