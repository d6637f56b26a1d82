#include "source/memo.h"

#include "support/hash.h"

struct Memo {
    UT_hash_handle hh;
    void *value;
};

void **memo_slot(Arena *arena, Memo **table, Text key) {
    Memory *memory = arena->memory;
    Memo *memo = NULL;
    HASH_FIND(hh, *table, key.data, (unsigned)key.size, memo);
    if (!memo) {
        const char *kept = arena_copy(arena, key.data, key.size);
        memo = ARENA_NEW(arena, Memo);
        HASH_ADD_KEYPTR(hh, *table, kept, (unsigned)key.size, memo);
    }
    return &memo->value;
}
