/* Interned names: equal spellings share one Name, so they compare as pointers. */
#ifndef TRIAS_SUPPORT_NAMES_H
#define TRIAS_SUPPORT_NAMES_H

#include "support/text.h"

/* The higher layers hang a name's meanings on it, which spares them tables of their own. */
typedef struct Name {
    struct Keyword *keyword; /* shared by all letter cases; see keyword_of */
    struct Macro *macro;
    struct Symbol *global;    /* in the outermost scope */
    union {                   /* what one dialect or another makes of it; it outlives a run */
        struct Macro *define; /* tokens that stand in for it */
        const struct TokenRange *function;  /* tokens that stand in for a call of it */
        struct TextMeanings *text_meanings; /* in a language that pastes text */
        struct ValueMacro *value_macro;     /* a macro whose arguments are values */
        struct NamedSegment *segment;
    };
    uint32_t scratch; /* 0 between uses: who sets it clears it, and calls no other user between */
    uint32_t length;
    bool is_awaited;     /* a constant was worked out while a symbol of this name was undefined */
    bool called_builtin; /* it was taken for a built-in function */
    bool hides_builtin;  /* the source has its own function of this name */
    char text[];         /* ends in a NUL */
} Name;

enum {
    NAME_OVERREAD = sizeof(uint64_t)
};

typedef struct NameSlot {
    uint64_t key;
    Name *name; /* NULL if the slot is free */
} NameSlot;

/* Not uthash: its handle would double a name's size, and each link of its chains is a miss in the
 * cache. A search goes from the slot that the key points to up to the next free one. */
typedef struct Names {
    Arena *arena;
    NameSlot *slots;
    uint32_t slot_bits;
    VECTOR(Name *) all; /* in order of first mention */
} Names;

void names_init(Names *names, Arena *arena);

Name *name_intern(Names *names, Text text);

/* For name_intern_padded, when the name is not in the first slot that it tries. */
NOT_INLINED Name *name_find_or_add(Names *names, Text text, uint64_t key);

/* Every bit of `word` bears on the highest bits of the result. */
static inline uint64_t name_stir(uint64_t word) {
    return word * 0x9E3779B97F4A7C15U;
}

static inline uint64_t name_fold(uint64_t word) {
    return word ^ word >> 32;
}

/* A short name's bytes, so that the key tells it from others of its length; or a hash. */
static inline uint64_t name_key(Text text) {
    static const uint8_t masks[2 * NAME_OVERREAD] = {0xFF, 0xFF, 0xFF, 0xFF,
                                                     0xFF, 0xFF, 0xFF, 0xFF};
    if (text.size <= NAME_OVERREAD) {
        return word_at(text.data) & word_at(masks + NAME_OVERREAD - text.size);
    }
    uint64_t key = text.size;
    for (size_t i = 0; i + sizeof key < text.size; i += sizeof key) {
        key = name_fold(name_stir(key + word_at(text.data + i)));
    }
    return key + word_at(text.data + text.size - sizeof key);
}

static inline size_t name_first_slot(const Names *names, uint64_t key) {
    return (size_t)(name_stir(key) >> (64 - names->slot_bits));
}

static inline bool name_slot_holds(const NameSlot *slot, Text text, uint64_t key) {
    return slot->key == key && slot->name && slot->name->length == text.size &&
           (text.size <= NAME_OVERREAD || memcmp(slot->name->text, text.data, text.size) == 0);
}

/* The lexer's name_intern: NAME_OVERREAD bytes from the text's start must be readable. */
static INLINED Name *name_intern_padded(Names *names, Text text) {
    const uint64_t key = name_key(text);
    const NameSlot *slot = &names->slots[name_first_slot(names, key)];
    return name_slot_holds(slot, text, key) ? slot->name : name_find_or_add(names, text, key);
}

static inline Text name_text(const Name *name) {
    return (Text){name->text, name->length};
}

#endif
