#include "cli/project_file.h"

#include "source/disk.h"
#include "support/limits.h"

enum {
    FORMAT_VERSION = 1
};

typedef VECTOR(char *) CommandWords;

static const char blanks[] = " \t\r\n";

bool names_project_file(const char *word) {
    FileFacts facts;
    return word && word[0] == '@' && word[1] && disk_examine(word, &facts) != 0;
}

/* A file without the line is of the first version. */
static bool is_newer(const char *text) {
    static const char heading[] = "# trias project ";
    const char *digits = text + sizeof heading - 1;
    return strncmp(text, heading, sizeof heading - 1) == 0 && ascii_is_digit(*digits) &&
           text_number((Text){digits, strspn(digits, "0123456789")}, 10, FORMAT_VERSION) < 0;
}

/* Ends the word in place and returns what follows it, or NULL if a quote is left open. A backslash
 * is no escape, since paths have them. */
static char *end_word(char *word) {
    char *to = word;
    char quote = 0;
    for (; *word && (quote ? !strchr("\r\n", *word) : !strchr(blanks, *word)); word++) {
        if (quote ? *word == quote : *word == '"' || *word == '\'') {
            quote = (char)(quote ? 0 : *word);
        } else {
            *to++ = *word;
        }
    }
    char *rest = word + (*word != '\0');
    *to = '\0';
    return quote ? NULL : rest;
}

static const char *split_words(Memory *memory, char *text, CommandWords *words) {
    for (text += strspn(text, blanks); *text; text += strspn(text, blanks)) {
        if (*text == '#') {
            text += strcspn(text, "\r\n");
            continue;
        }
        if (*text == '@') {
            return "it cannot name another such file";
        }
        *VECTOR_PUSH(memory, *words) = text;
        text = end_word(text);
        if (!text) {
            return "a quote is not closed";
        }
    }
    return NULL;
}

static const char *read_words(Arena *arena, const char *path, CommandWords *words) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    Text bytes = {0};
    const int error = disk_read(arena->memory, path, &bytes);
    if (error) {
        return strerror(error);
    }
    const bool is_text =
        bytes.size <= LIMIT_PROJECT_FILE_SIZE && !memchr(bytes.data, 0, bytes.size);
    char *text = arena_copy(arena, bytes.data, is_text ? bytes.size : 0);
    memory_release(arena->memory, (void *)bytes.data);
    text += strncmp(text, byte_order_mark, 3) == 0 ? 3 : 0;
    return !is_text         ? "it is not a short text in UTF-8"
           : is_newer(text) ? "it is for a newer version of trias"
                            : split_words(arena->memory, text, words);
}

char *const *project_file_words(Arena *arena, const char *word, char *const *rest,
                                const char **problem) {
    CommandWords words = {0};
    const char *reason = read_words(arena, word + 1, &words);
    *problem = reason
                   ? arena_format(arena, "cannot read the project file '%s': %s", word + 1, reason)
                   : NULL;
    words.count = reason ? 0 : words.count;
    do {
        *VECTOR_PUSH(arena->memory, words) = *rest;
    } while (*rest++);
    char *const *all = arena_copy(arena, (const void *)words.at, words.count * sizeof *words.at);
    memory_release(arena->memory, (void *)words.at);
    return all;
}
