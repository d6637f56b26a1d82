/* Without a project file: climbing from a source to the one that includes it. A line counts as an
 * include if a word that every dialect spells with "include" or "incsrc" comes before the name. */
#include "lsp/workspace.h"
#include "source/disk.h"
#include "source/path.h"
#include "support/limits.h"

enum {
    DEEPEST_FOLDER = 4
};

static bool is_source_name(const char *name) {
    static const char *const extensions[] = {".s", ".asm", ".inc", ".i", ".a65", ".s65"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (text_equal_any_case(text_of(path_extension(name)), extensions[i])) {
            return true;
        }
    }
    return false;
}

static void find_sources(Workspace *workspace, const char *folder, int depth, int *visits_left,
                         StringList *found) {
    const StringList names = disk_list(&workspace->scratch, folder);
    for (uint32_t i = 0; i<names.count && * visits_left> 0; i++, --*visits_left) {
        const char *path = path_join(&workspace->scratch, folder, names.at[i]);
        FileFacts facts;
        if (names.at[i][0] == '.' || disk_examine(path, &facts) != 0) {
            continue;
        }
        if (facts.kind == FILE_REGULAR && is_source_name(path)) {
            *VECTOR_PUSH(workspace->memory, *found) = path;
        } else if (facts.kind == FILE_FOLDER && depth < DEEPEST_FOLDER) {
            find_sources(workspace, path, depth + 1, visits_left, found);
        }
    }
    memory_release(workspace->memory, (void *)names.at);
}

/* The name that a line includes, or an empty text. */
static Text included_name(Text line) {
    for (size_t at = 0; at + 7 < line.size && line.data[at] != ';'; at++) {
        const size_t size = text_equal_any_case((Text){line.data + at, 7}, "include")  ? 7
                            : text_equal_any_case((Text){line.data + at, 6}, "incsrc") ? 6
                                                                                       : 0;
        if (size > 0 && strchr(" \t\"", line.data[at + size])) {
            const char *start = line.data + at + size + strspn(line.data + at + size, " \t");
            const bool is_quoted = *start == '"';
            return (Text){start + is_quoted,
                          strcspn(start + is_quoted, is_quoted ? "\"\r\n" : " \t;\r\n")};
        }
    }
    return (Text){"", 0};
}

/* Whether `path` ends in `name`, past any steps up that the name starts with. */
static bool may_name(Text name, const char *path) {
    while (name.size > 0 && strchr("./\\", name.data[0])) {
        name = (Text){name.data + 1, name.size - 1};
    }
    const size_t length = strlen(path);
    if (name.size == 0 || name.size >= length || !strchr("/\\", path[length - name.size - 1])) {
        return false;
    }
    for (size_t i = 0; i < name.size; i++) {
        const char c = path[length - name.size + i];
        if (ascii_lower(c) != ascii_lower(name.data[i]) &&
            !(strchr("/\\", c) && strchr("/\\", name.data[i]))) {
            return false;
        }
    }
    return true;
}

/* A file of that name beside the includer would be found first. */
static bool line_includes(Workspace *workspace, const char *includer, Text line, const char *path) {
    const Text name = included_name(line);
    if (!may_name(name, path)) {
        return false;
    }
    Arena *arena = &workspace->scratch;
    const char *beside =
        full_path(workspace, path_folder(arena, includer), arena_copy(arena, name.data, name.size));
    FileFacts facts;
    return strcmp(beside, path) == 0 || disk_examine(beside, &facts) != 0;
}

static bool includes(Workspace *workspace, const char *includer, const char *path) {
    const Document *document = document_at(workspace, includer);
    Text text = document ? buffer_text(&document->text) : (Text){0};
    if (!document && disk_read(workspace->memory, includer, &text) != 0) {
        return false;
    }
    if (!document) {
        ((char *)text.data)[text.size] = '\0';
    }
    bool is_found = false;
    for (size_t at = 0; at < text.size && !is_found;) {
        const Text line = {text.data + at, strcspn(text.data + at, "\r\n")};
        is_found = line_includes(workspace, includer, line, path);
        at += line.size + 1;
    }
    memory_release(workspace->memory, document ? NULL : (void *)text.data);
    return is_found;
}

const char *find_root_source(Workspace *workspace, const char *path) {
    const char *root = workspace->root;
    const bool is_inside = root && strncmp(path, root, strlen(root)) == 0;
    StringList sources = {0};
    int visits_left = LIMIT_SEARCHED_FILES;
    find_sources(workspace, is_inside ? root : path_folder(&workspace->scratch, path), 0,
                 &visits_left, &sources);
    for (uint32_t i = 0; i < sources.count;) {
        const char *other = sources.at[i++];
        if (other && strcmp(other, path) != 0 && includes(workspace, other, path)) {
            path = other;
            sources.at[i - 1] = NULL; /* so that a circle ends */
            i = 0;
        }
    }
    memory_release(workspace->memory, (void *)sources.at);
    return path;
}
