/* Finding the file that a name means, and explaining why there is none. */
#include "source/disk.h"
#include "source/memo.h"
#include "source/path.h"
#include "source/reader.h"
#include "support/limits.h"
#include "support/spelling.h"

#include <errno.h>

enum {
    LONGEST_NAME = 4096,
    WORK_PER_COMPARISON = 8, /* of a misspelt name with a file's */
};

typedef struct Search {
    Sources *sources;
    const char *name;
    SearchPath path;
    Place place;
    ReadResult found;  /* or else the most telling failure */
    const char *rival; /* differs from found.path in letter case alone */
} Search;

static size_t folder_count(const Search *search) {
    const StringList *folders = search->path.folders;
    return path_is_absolute(search->name) ? 1 : 2 + (folders ? folders->count : 0);
}

/* May be NULL. */
static const char *folder_at(const Search *search, size_t index) {
    if (path_is_absolute(search->name)) {
        return "";
    }
    if (index == 0) {
        return search->path.first;
    }
    return index + 1 == folder_count(search) ? search->path.last
                                             : search->path.folders->at[index - 1];
}

static const StringList *names_in(const Search *search, const char *folder) {
    Sources *sources = search->sources;
    void **known = memo_slot(sources->arena, &sources->listings, text_of(folder));
    if (!*known) {
        const StringList names = disk_list(sources->arena, folder);
        *known = arena_copy(sources->arena, &names, sizeof names);
    }
    const StringList *names = *known;
    spend_work(sources->log, search->place, 1 + names->count);
    return names;
}

/* Extends `folder` by the name in it that is `part` in some letter case; NULL if there is none. */
static const char *match_part(Search *search, const char *folder, Text part) {
    Arena *arena = search->sources->arena;
    const StringList *names = names_in(search, folder);
    const char *matches[2] = {NULL, NULL};
    for (uint32_t i = 0; i < names->count; i++) {
        if (path_names_match(part, text_of(names->at[i]))) {
            if (text_equal(part, text_of(names->at[i]))) {
                return path_join(arena, folder, names->at[i]);
            }
            matches[matches[0] != NULL] = path_join(arena, folder, names->at[i]);
        }
    }
    if (matches[1]) {
        search->found = (ReadResult){matches[0], NULL, EEXIST};
        search->rival = matches[1];
        return NULL;
    }
    return matches[0];
}

static const char *match_any_case(Search *search, const char *path) {
    const char *matched = path[0] == '/' ? "/" : "";
    for (path += strspn(path, "/"); matched && *path; path += strspn(path, "/")) {
        const Text part = {path, strcspn(path, "/")};
        matched = match_part(search, matched, part);
        path += part.size;
    }
    return matched;
}

static char *with_slashes(char *path) {
    for (char *c = path; (c = strchr(c, '\\')) != NULL;) {
        *c = '/';
    }
    return path;
}

static bool is_absent(int error) {
    return error == ENOENT || error == ENOTDIR || error == EISDIR || error == ENAMETOOLONG;
}

static bool is_over(const Search *search) {
    return !is_absent(search->found.error);
}

static void try_path(Search *search, const char *path) {
    const ReadResult attempt = read_path(search->sources, path, search->place);
    if (!is_absent(attempt.error) || attempt.error == EISDIR) {
        search->found = attempt;
    }
}

static void try_as_windows_would(Search *search, char *path) {
    try_path(search, with_slashes(path));
    if (!is_over(search) && reads_the_disk(search->sources)) {
        const char *matched = match_any_case(search, path);
        if (matched) {
            try_path(search, matched);
        }
    }
}

static void try_folders(Search *search, bool is_exact) {
    for (size_t i = 0; i < folder_count(search) && !is_over(search); i++) {
        if (!folder_at(search, i)) {
            continue;
        }
        char *path = path_join(search->sources->arena, folder_at(search, i), search->name);
        spend_work(search->sources->log, search->place, 20 + strlen(path) / 4);
        if (is_exact) {
            try_path(search, path);
        } else {
            try_as_windows_would(search, path);
        }
    }
}

static const char *nearest_name(const Search *search) {
    Arena *arena = search->sources->arena;
    const char *name = with_slashes(path_join(arena, "", search->name));
    const char *subfolder = path_folder(arena, name);
    Suggestion suggestion = suggestion_for(text_of(path_name(name)));
    for (size_t i = 0; i < folder_count(search); i++) {
        if (!folder_at(search, i)) {
            continue;
        }
        const StringList *names =
            names_in(search, path_join(arena, folder_at(search, i), subfolder));
        spend_work(search->sources->log, search->place, names->count * WORK_PER_COMPARISON);
        suggestion_consider_all(&suggestion, WORDS(names->at, names->count));
    }
    return suggestion.best ? path_join(arena, subfolder, suggestion.best) : NULL;
}

static void list_folders(const Search *search, Message *message) {
    Buffer list = {.memory = search->sources->arena->memory};
    for (size_t i = 0; i < folder_count(search); i++) {
        const char *folder = folder_at(search, i);
        if (folder) {
            buffer_format(&list, "%s'%s'", list.size ? ", " : "", *folder ? folder : ".");
        }
    }
    if (list.size > 0) {
        add_help(search->sources->log, message, "it was looked for in %s", list.data);
    }
    buffer_release(&list);
}

/* The first place searched whose folder exists; else the first of all. */
static const char *expected_path(const Search *search) {
    Arena *arena = search->sources->arena;
    const char *first = NULL;
    for (size_t i = 0; i < folder_count(search); i++) {
        if (!folder_at(search, i)) {
            continue;
        }
        char *joined = with_slashes(path_join(arena, folder_at(search, i), search->name));
        const Text simple = path_simplify(arena, joined); /* with a slash after each part */
        const char *path = arena_copy(arena, simple.data, simple.size - (simple.size > 0));
        if (sources_is_on_disk(search->sources, path_folder(arena, path))) {
            return path;
        }
        first = first ? first : path;
    }
    return first ? first : search->name;
}

static void note_missing(const Search *search) {
    Sources *sources = search->sources;
    const char *path = expected_path(search);
    spend_work(sources->log, search->place, sources->missing.count);
    for (uint32_t i = 0; i < sources->missing.count; i++) {
        if (strcmp(sources->missing.at[i], path) == 0) {
            return;
        }
    }
    *VECTOR_PUSH(sources->arena->memory, sources->missing) = path;
}

static void report_missing(const Search *search) {
    Log *log = search->sources->log;
    Message *message = report_error(log, search->place, "file", "cannot find '%s'", search->name);
    const char *nearest = message && reads_the_disk(search->sources) ? nearest_name(search) : NULL;
    if (nearest) {
        add_suggestion(log, message, nearest);
    } else if (message && search->place.position != 0 && !path_is_absolute(search->name)) {
        list_folders(search, message);
    }
}

static void report_unreadable(const Search *search) {
    Log *log = search->sources->log;
    const ReadResult found = search->found;
    if (search->rival) {
        report_error(log, search->place, "file", "'%s' could mean '%s' or '%s'", search->name,
                     found.path, search->rival);
    } else if (found.error == ENOENT) {
        note_missing(search);
        report_missing(search);
    } else if (found.error == EFBIG) {
        report_error(log, search->place, "limit", "'%s' is larger than the limit of %d MiB",
                     found.path, LIMIT_FILE_SIZE >> 20);
    } else {
        report_error(log, search->place, "file", "cannot read '%s': %s", found.path,
                     found.error == EISDIR ? "it is a folder" : strerror(found.error));
    }
}

/* NULL if it may be a file's name. */
static const char *problem_with_name(Text name) {
    return name.size == 0                       ? "is empty"
           : name.size > LONGEST_NAME           ? "is too long"
           : memchr(name.data, '\0', name.size) ? "has a NUL character in it"
                                                : NULL;
}

static Search search_for(Sources *sources, Text name, SearchPath path, Place place) {
    Search search = {sources, "", path, place, .found = {.error = ENOENT}};
    if (problem_with_name(name)) {
        return search;
    }
    search.name = arena_copy(sources->arena, name.data, name.size);
    if (place.position == 0 && strcmp(search.name, "-") == 0) {
        search.found = read_standard_input(sources);
    } else {
        try_folders(&search, true);
        try_folders(&search, false);
    }
    return search;
}

SourceFile *sources_open(Sources *sources, Text name, SearchPath path, Place place) {
    const Search search = search_for(sources, name, path, place);
    if (problem_with_name(name)) {
        report_error(sources->log, place, "file", "the file name %s", problem_with_name(name));
    } else if (!search.found.file) {
        report_unreadable(&search);
    }
    return search.found.file;
}

SourceFile *sources_open_if_present(Sources *sources, Text name, SearchPath path, Place place) {
    const Search search = search_for(sources, name, path, place);
    if (!search.found.file && is_over(&search)) {
        report_unreadable(&search);
    }
    return search.found.file;
}

bool sources_is_folder(Sources *sources, Text name, SearchPath path, Place place) {
    return search_for(sources, name, path, place).found.error == EISDIR;
}
