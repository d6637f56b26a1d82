#include "source/path.h"

#ifdef _WIN32
#define IS_WINDOWS true
#else
#define IS_WINDOWS false
#endif

static bool path_is_separator(char c) {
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

/* Latin-1, Greek and Cyrillic capitals lie a fixed distance before their small letters. */
static uint32_t to_lower_case(uint32_t code) {
    if ((code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE && code != 0xD7) ||
        (code >= 0x391 && code <= 0x3AB) || (code >= 0x410 && code <= 0x42F)) {
        return code + 0x20;
    }
    return code >= 0x400 && code <= 0x40F ? code + 0x50 : code;
}

/* A byte that is not UTF-8 comes from a source in Windows-1252, whose letters are Latin-1's. */
static uint32_t take_letter(Text *name) {
    uint32_t code = (uint8_t)name->data[0];
    size_t size = code < 0x80 ? 1 : utf8_decode(*name, &code);
    size += size == 0;
    *name = (Text){name->data + size, name->size - size};
    return to_lower_case(code);
}

bool path_names_match(Text a, Text b) {
    while (a.size > 0 && b.size > 0) {
        if (take_letter(&a) != take_letter(&b)) {
            return false;
        }
    }
    return a.size == b.size;
}
