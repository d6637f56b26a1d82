/* Allocation that cannot return NULL and cannot leak.
 *
 * A Memory remembers every block it hands out and frees them together. When the system or the
 * limit refuses a block, it jumps to `escape`, so no caller checks for failure. */
#ifndef TRIAS_SUPPORT_MEMORY_H
#define TRIAS_SUPPORT_MEMORY_H

#include "support/compiler.h"

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* What setjmp(*escape) returns after a jump. */
typedef enum Escape {
    ESCAPE_OUT_OF_MEMORY = 1,
    ESCAPE_MEMORY_LIMIT,
    ESCAPE_FATAL_ERROR, /* already reported */
} Escape;

typedef struct Memory {
    struct Allocation *allocations;
    size_t used;
    bool is_unlimited; /* to report that the limit was reached */
    jmp_buf *escape;
} Memory;

/* Like realloc; `block` may be NULL. New bytes are not cleared. */
void *memory_resize(Memory *memory, void *block, size_t size);
void memory_release(Memory *memory, void *block);
void memory_release_all(Memory *memory);

/* Many small objects that die together. Start one as `Arena arena = {.memory = memory}`. */
typedef struct Arena {
    Memory *memory;
    struct ArenaChunk *chunks;
    char *next;
    size_t left;
} Arena;

/* AddressSanitizer sees only whole chunks, unless it is told which bytes are handed out. */
#if defined(__SANITIZE_ADDRESS__)
#define ARENA_IS_WATCHED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ARENA_IS_WATCHED
#endif
#endif

#ifdef ARENA_IS_WATCHED
#include <sanitizer/asan_interface.h>
#define ARENA_FORBID(block, size) ASAN_POISON_MEMORY_REGION(block, size)
#define ARENA_ALLOW(block, size) ASAN_UNPOISON_MEMORY_REGION(block, size)
#define ARENA_GUARD 1
#else
#define ARENA_FORBID(block, size) ((void)0)
#define ARENA_ALLOW(block, size) ((void)0)
#define ARENA_GUARD 0
#endif

enum {
    ARENA_ALIGNMENT = 8
};

NOT_INLINED void arena_grow(Arena *arena, size_t size);
void arena_release(Arena *arena);

/* Returns `size` zeroed bytes. */
static inline void *arena_allocate(Arena *arena, size_t size) {
    if (size >= arena->left) {
        arena_grow(arena, size);
    }
    const size_t rounded =
        (size + ARENA_GUARD + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    void *block = arena->next;
    arena->next += rounded;
    arena->left -= rounded;
    ARENA_ALLOW(block, size);
    return memset(block, 0, size);
}

/* Takes back what was allocated since `mark`, an earlier copy of the arena, if that is easy. */
static inline void arena_rewind(Arena *arena, Arena mark) {
    if (arena->chunks == mark.chunks) {
        ARENA_FORBID(mark.next, mark.left - arena->left);
        *arena = mark;
    }
}

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, sizeof(Type) * (count)))

/* A copy of `size` bytes with a NUL after them. */
void *arena_copy(Arena *arena, const void *data, size_t size);

/* A growing array; all zeros is an empty one. Pushing moves the elements. */
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *at;                                                                                  \
        uint32_t count;                                                                            \
        uint32_t capacity;                                                                         \
    }

NOT_INLINED void *vector_grow(Memory *memory, void *elements, uint32_t *capacity,
                              size_t element_size);

/* Appends an element and yields a pointer to it; the caller fills it in. */
#define VECTOR_PUSH(memory, vector)                                                                \
    ((vector).count == (vector).capacity                                                           \
         ? (void)((vector).at =                                                                    \
                      vector_grow(memory, (vector).at, &(vector).capacity, sizeof *(vector).at))   \
         : (void)0,                                                                                \
     &(vector).at[(vector).count++])

void *vector_reserve(Memory *memory, void *elements, uint32_t *capacity, size_t element_size,
                     uint32_t wanted);

/* Makes room for `more` elements in one step. Room that is never touched costs nothing. */
#define VECTOR_RESERVE(memory, vector, more)                                                       \
    ((vector).at = vector_reserve(memory, (vector).at, &(vector).capacity, sizeof *(vector).at,    \
                                  (vector).count + (more)))

#define VECTOR_LAST(vector) ((vector).at[(vector).count - 1])

#endif
