/* For unit tests whose state is an arena: cmocka_run_group_tests(tests, make_arena, free_arena). */
#ifndef TRIAS_TESTS_ARENA_STATE_H
#define TRIAS_TESTS_ARENA_STATE_H

#include "support/memory.h"

#include <stdlib.h>

typedef struct OwnArena {
    Arena arena; /* first, so that the state is the arena */
    Memory memory;
} OwnArena;

static inline int make_arena(void **state) {
    OwnArena *own = calloc(1, sizeof *own);
    if (own) {
        own->arena.memory = &own->memory;
    }
    *state = own;
    return !own;
}

static inline int free_arena(void **state) {
    memory_release_all(&((OwnArena *)*state)->memory);
    free(*state);
    return 0;
}

#endif
