/* An input that holds a whole project: a command line, then files, each after a line "@@@NAME". */
#ifndef TRIAS_FUZZ_BUNDLE_H
#define TRIAS_FUZZ_BUNDLE_H

#include "trias/trias.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_WORDS = 32,
    MAX_COMMAND = 512,
};

static const char FILE_MARK[] = "\n@@@";

static inline void require(bool condition, const char *promise) {
    if (!condition) {
        fprintf(stderr, "broken promise: %s\n", promise);
        abort();
    }
}

static inline bool is_target(const char *name) {
    const char *target = getenv("TRIAS_FUZZ_TARGET");
    return strcmp(target ? target : "native", name) == 0;
}

/* The offset of the text at or after `from`, or the input's size. */
static inline size_t find(TriasBytes input, size_t from, const char *text) {
    const size_t length = strlen(text);
    for (size_t at = from; at + length <= input.size; at++) {
        const uint8_t *first = memchr(input.data + at, text[0], input.size - length - at + 1);
        if (first == NULL) {
            break;
        }
        at = (size_t)(first - input.data);
        if (memcmp(first, text, length) == 0) {
            return at;
        }
    }
    return input.size;
}

static inline int read_bundled_file(void *context, const char *path, TriasBytes *contents) {
    const TriasBytes input = *(const TriasBytes *)context;
    char heading[MAX_COMMAND];
    snprintf(heading, sizeof heading, "%s%s\n", FILE_MARK, path);
    const size_t start = find(input, 0, heading) + strlen(heading);
    if (start > input.size) {
        return ENOENT;
    }
    *contents = (TriasBytes){input.data + start, find(input, start, FILE_MARK) - start};
    return 0;
}

static inline void split_command(TriasBytes input, char *command, const char **words) {
    const size_t length = find(input, 0, "\n");
    memcpy(command, input.data, length < MAX_COMMAND ? length : MAX_COMMAND - 1);
    char *word = strtok(command, " ");
    for (size_t count = 0; word != NULL && count + 1 < MAX_WORDS; count++) {
        words[count] = word;
        word = strtok(NULL, " ");
    }
}

#endif
