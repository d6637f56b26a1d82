#include "source/path.h"

#ifdef _WIN32
#define IS_WINDOWS true
#else
#define IS_WINDOWS false
#endif

bool path_is_separator(char c) {
    return c == '/' || (IS_WINDOWS && c == '\\');
}

static bool has_drive(const char *path) {
    return IS_WINDOWS && path[0] != '\0' && path[1] == ':';
}

bool path_is_absolute(const char *path) {
    return path_is_separator(path[0]) || has_drive(path);
}

const char *path_name(const char *path) {
    const char *name = has_drive(path) ? path + 2 : path;
    for (const char *c = name; *c; c++) {
        if (path_is_separator(*c)) {
            name = c + 1;
        }
    }
    return name;
}

const char *path_folder(Arena *arena, const char *path) {
    return arena_copy(arena, path, (size_t)(path_name(path) - path));
}

char *path_join(Arena *arena, const char *folder, const char *name) {
    if (path_is_absolute(name)) {
        folder = "";
    }
    return arena_format(arena, "%s%s%s", folder, *path_name(folder) ? "/" : "", name);
}

Text path_simplify(Arena *arena, const char *path) {
    char *simple = arena_allocate(arena, strlen(path) + 2);
    size_t size = 0;
    size_t removable_parts = 0;
    if (path[0] == '/') {
        simple[size++] = '/';
    }
    for (; *path; path += strspn(path, "/")) {
        const Text part = {path, strcspn(path, "/")};
        const bool is_parent = text_equal(part, text_of(".."));
        path += part.size;
        if (is_parent && removable_parts > 0) {
            removable_parts--;
            do {
                size--;
            } while (size > 0 && simple[size - 1] != '/');
        } else if (part.size > 0 && !text_equal(part, text_of("."))) {
            removable_parts += !is_parent;
            memcpy(simple + size, part.data, part.size);
            size += part.size;
            simple[size++] = '/';
        }
    }
    return (Text){simple, size};
}
