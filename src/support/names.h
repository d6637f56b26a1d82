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
    NAME_WORD = sizeof(uint64_t),
    NAME_OVERREAD = NAME_WORD,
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

/* Three words that may overlap cover most longer names, so those need no loop, whose end the CPU
 * could not predict. This is where the second starts. */
static inline size_t name_middle(size_t size) {
    return (size - NAME_WORD) / 2;
}

static inline bool name_has_three_words(size_t size) {
    return size <= (size_t)3 * NAME_WORD;
}

/* A short name's bytes, so that the key tells it from others of its length; or a hash. */
static inline uint64_t name_key(Text text) {
    static const uint8_t masks[2 * NAME_WORD] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    if (text.size <= NAME_WORD) {
        return word_at(text.data) & word_at(masks + NAME_WORD - text.size);
    }
    uint64_t key = name_fold(name_stir(text.size + word_at(text.data)));
    if (name_has_three_words(text.size)) {
        key = name_fold(name_stir(key + word_at(text.data + name_middle(text.size))));
    } else {
        for (size_t i = NAME_WORD; i + NAME_WORD < text.size; i += NAME_WORD) {
            key = name_fold(name_stir(key + word_at(text.data + i)));
        }
    }
    return key + word_at(text.data + text.size - NAME_WORD);
}

/* For more than one word. */
static inline bool name_bytes_equal(const char *a, const char *b, size_t size) {
    if (!name_has_three_words(size)) {
        return memcmp(a, b, size) == 0;
    }
    const size_t middle = name_middle(size);
    const size_t last = size - NAME_WORD;
    return ((word_at(a) ^ word_at(b)) | (word_at(a + middle) ^ word_at(b + middle)) |
            (word_at(a + last) ^ word_at(b + last))) == 0;
}

static inline size_t name_first_slot(const Names *names, uint64_t key) {
    return (size_t)(name_stir(key) >> (64 - names->slot_bits));
}

static inline bool name_slot_holds(const NameSlot *slot, Text text, uint64_t key) {
    return slot->key == key && slot->name && slot->name->length == text.size &&
           (text.size <= NAME_WORD || name_bytes_equal(slot->name->text, text.data, text.size));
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
