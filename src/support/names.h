/* Interned names: equal spellings share one Name, so they compare as pointers. */
#ifndef TRIAS_SUPPORT_NAMES_H
#define TRIAS_SUPPORT_NAMES_H

#include "support/hash.h"
#include "support/text.h"

/* The higher layers hang a name's meanings on it, which spares them tables of their own. */
typedef struct Name {
    UT_hash_handle hh;
    struct Keyword *keyword; /* shared by all letter cases; see keyword_of */
    struct Macro *macro;
    struct Symbol *global; /* in the outermost scope */
    void *define;          /* the dialect's own; it outlives a run */
    uint32_t scratch; /* 0 between uses: who sets it clears it, and calls no other user between */
    uint32_t length;
    bool is_awaited; /* a constant was worked out while a symbol of this name was undefined */
    char text[];     /* ends in a NUL */
} Name;

enum {
    RECENT_NAME_COUNT = 4096
};

typedef struct Names {
    Arena *arena;
    Name *table;
    struct RecentName {
        uint32_t hash;
        Name *name;
    } recent[RECENT_NAME_COUNT]; /* by hash: mnemonics are found without walking a bucket */
} Names;

/* A hash is built a byte at a time, so that the lexer can do it in passing. */
static inline uint32_t name_hash_step(uint32_t hash, char c) {
    return hash * 257 + (uint8_t)c;
}

Name *name_intern_hashed(Names *names, Text text, uint32_t hash);
Name *name_intern(Names *names, Text text);

static inline Text name_text(const Name *name) {
    return (Text){name->text, name->length};
}

#endif
