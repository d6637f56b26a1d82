#include "cli/targets.h"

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

static void examine_file(Arena *arena, Target *target) {
    target->path = system_follow_links(arena, target->path);
    target->error = disk_examine(target->path, &target->facts);
    target->exists = target->error == 0;
    if (system_names_open_file(target->path)) {
        target->route = target->exists && is_stream(&target->facts, stdout) ? ROUTE_STANDARD_OUTPUT
                                                                            : ROUTE_DIRECT;
        target->error = 0;
    } else if (target->error == ENOENT) {
        target->error = disk_examine(path_folder(arena, target->path), &target->facts);
    } else if (target->exists && target->facts.kind == FILE_FOLDER) {
        target->error = EISDIR;
    } else if (target->exists && target->facts.kind == FILE_REGULAR) {
        target->error = system_check_writable(target->path);
    } else {
        target->route = ROUTE_DIRECT;
    }
}

Targets find_targets(Arena *arena, const TriasResult *result) {
    const Targets targets = {ARENA_ARRAY(arena, Target, result->output_count),
                             result->output_count};
    for (size_t i = 0; i < targets.count; i++) {
        Target *target = &targets.at[i];
        *target = (Target){&result->outputs[i], ROUTE_RENAME, .path = result->outputs[i].path};
        if (strcmp(target->path, "-") == 0) {
            target->route = ROUTE_STANDARD_OUTPUT;
            target->error = disk_examine_stream(stdout, &target->facts);
            target->exists = true;
        } else {
            examine_file(arena, target);
        }
    }
    return targets;
}

bool targets_use_standard_output(Targets targets) {
    for (size_t i = 0; i < targets.count; i++) {
        if (targets.at[i].route == ROUTE_STANDARD_OUTPUT) {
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

static bool collide(const Target *a, const Target *b) {
    if (a->route != ROUTE_DIRECT && a->route == b->route && strcmp(a->path, b->path) == 0) {
        return true;
    }
    return a->exists == b->exists && is_same_file(&a->facts, &b->facts) &&
           (a->exists || system_same_name(path_name(a->path), path_name(b->path)));
}

static const char *check_each_other(Arena *arena, Targets targets) {
    for (size_t i = 0; i < targets.count; i++) {
        const char *path = targets.at[i].output->path;
        if (targets.at[i].error) {
            return describe_write_error(arena, path, targets.at[i].error);
        }
        for (size_t j = 0; j < i; j++) {
            if (!collide(&targets.at[j], &targets.at[i])) {
                continue;
            }
            const char *other = targets.at[j].output->path;
            return strcmp(path, other) == 0
                       ? arena_format(arena, "two outputs would both go to %s",
                                      name_of(arena, path))
                       : arena_format(arena, "the outputs %s and %s are the same file",
                                      name_of(arena, other), name_of(arena, path));
        }
    }
    return NULL;
}

static const char *check_input(Arena *arena, Targets targets, const char *input,
                               const FileFacts *facts) {
    for (size_t i = 0; i < targets.count; i++) {
        const Target *target = &targets.at[i];
        const bool is_input =
            is_same_file(&target->facts, facts) || strcmp(target->output->path, input) == 0;
        if (is_input && target->exists && target->facts.kind == FILE_REGULAR &&
            !target->output->patches_input) {
            return arena_format(arena, "writing %s would replace the input '%s'",
                                name_of(arena, target->output->path), input);
        }
    }
    return NULL;
}

const char *check_targets(Arena *arena, Targets targets, const TriasResult *result) {
    const char *problem = check_each_other(arena, targets);
    FileFacts facts;
    if (!problem && disk_examine_stream(stdin, &facts) == 0) {
        problem = check_input(arena, targets, "<stdin>", &facts);
    }
    for (size_t i = 0; i < result->input_count && !problem; i++) {
        if (disk_examine(result->inputs[i], &facts) == 0) {
            problem = check_input(arena, targets, result->inputs[i], &facts);
        }
    }
    return problem;
}
