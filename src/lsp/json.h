/* Reading JSON, by jsmn. Every function takes NULL as a value that is missing. */
#ifndef TRIAS_LSP_JSON_H
#define TRIAS_LSP_JSON_H

#include "support/json_text.h"

typedef enum JsonKind {
    JSON_OBJECT,
    JSON_ARRAY,
    JSON_STRING,
    JSON_WORD, /* a number, true, false or null */
} JsonKind;

typedef struct Json {
    JsonKind kind;
    Text text;          /* as written, a string without its quotes */
    struct Json *first; /* an array's first element, an object's first key, or a key's value */
    struct Json *next;
} Json;

bool json_is_available(void);

/* NULL if it is not one value, or has too many parts. */
const Json *json_parse(Arena *arena, Text text);

/* `path` is the names of members within each other, with dots between. */
const Json *json_at(const Json *json, const char *path);

/* As UTF-8 with a NUL after it; `data` is NULL for what is no string. */
Text json_text(Arena *arena, const Json *json);

/* -1 for what is no whole number from 0 to INT32_MAX. */
int64_t json_number(const Json *json);

bool json_is(const Json *json, const char *word);

#endif
