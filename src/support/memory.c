#include "support/memory.h"

#include "support/limits.h"

#include <stdlib.h>

/* The header before each block. */
typedef struct Allocation {
    _Alignas(max_align_t) struct Allocation *next;
    struct Allocation *previous;
    size_t size;
} Allocation;

typedef struct ArenaChunk {
    struct ArenaChunk *older;
    size_t size;
} ArenaChunk;

enum {
    FIRST_CHUNK_SIZE = 16 << 10,
    LARGEST_CHUNK_SIZE = 64 << 10,
    FIRST_VECTOR_CAPACITY = 16,
};

static void link_allocation(Memory *memory, Allocation *allocation) {
    allocation->previous = NULL;
    allocation->next = memory->allocations;
    if (allocation->next) {
        allocation->next->previous = allocation;
    }
    memory->allocations = allocation;
    memory->used += allocation->size;
}

static void unlink_allocation(Memory *memory, const Allocation *allocation) {
    if (allocation->previous) {
        allocation->previous->next = allocation->next;
    } else {
        memory->allocations = allocation->next;
    }
    if (allocation->next) {
        allocation->next->previous = allocation->previous;
    }
    memory->used -= allocation->size;
}

void *memory_resize(Memory *memory, void *block, size_t size) {
    Allocation *old = block ? (Allocation *)block - 1 : NULL;
    const size_t kept = memory->used - (old ? old->size : 0);
    if (size > LIMIT_MEMORY || (kept + size > LIMIT_MEMORY && !memory->is_unlimited)) {
        longjmp(*memory->escape, ESCAPE_MEMORY_LIMIT);
    }
    if (old) {
        unlink_allocation(memory, old);
    }
    Allocation *allocation = realloc(old, sizeof(Allocation) + size);
    if (!allocation) {
        if (old) {
            link_allocation(memory, old);
        }
        longjmp(*memory->escape, ESCAPE_OUT_OF_MEMORY);
    }
    allocation->size = size;
    link_allocation(memory, allocation);
    return allocation + 1;
}

void memory_release(Memory *memory, void *block) {
    if (block) {
        Allocation *allocation = (Allocation *)block - 1;
        unlink_allocation(memory, allocation);
        free(allocation);
    }
}

void memory_release_all(Memory *memory) {
    for (Allocation *allocation = memory->allocations; allocation;) {
        Allocation *next = allocation->next;
        free(allocation);
        allocation = next;
    }
    memory->allocations = NULL;
    memory->used = 0;
}

void arena_grow(Arena *arena, size_t size) {
    size_t chunk_size = arena->chunks ? arena->chunks->size * 2 : FIRST_CHUNK_SIZE;
    if (chunk_size > LARGEST_CHUNK_SIZE) {
        chunk_size = LARGEST_CHUNK_SIZE;
    }
    if (size >= chunk_size) {
        chunk_size = size > LIMIT_MEMORY ? LIMIT_MEMORY : size;
        chunk_size += ARENA_ALIGNMENT - chunk_size % ARENA_ALIGNMENT;
    }
    ArenaChunk *chunk = memory_resize(arena->memory, NULL, sizeof(ArenaChunk) + chunk_size);
    *chunk = (ArenaChunk){arena->chunks, chunk_size};
    arena->chunks = chunk;
    arena->next = (char *)(chunk + 1);
    arena->left = chunk_size;
    ARENA_FORBID(arena->next, chunk_size);
}

void arena_release(Arena *arena) {
    while (arena->chunks) {
        ArenaChunk *chunk = arena->chunks;
        arena->chunks = chunk->older;
        memory_release(arena->memory, chunk);
    }
    *arena = (Arena){.memory = arena->memory};
}

void *arena_copy(Arena *arena, const void *data, size_t size) {
    void *copy = arena_allocate(arena, size + 1);
    return size ? memcpy(copy, data, size) : copy;
}

void *vector_reserve(Memory *memory, void *elements, uint32_t *capacity, size_t element_size,
                     uint32_t wanted) {
    if (wanted <= *capacity) {
        return elements;
    }
    const uint32_t doubled = *capacity ? *capacity * 2 : FIRST_VECTOR_CAPACITY;
    const uint32_t larger = wanted > doubled ? wanted : doubled;
    void *grown = memory_resize(memory, elements, larger * element_size);
    *capacity = larger;
    return grown;
}

void *vector_grow(Memory *memory, void *elements, uint32_t *capacity, size_t element_size) {
    return vector_reserve(memory, elements, capacity, element_size, *capacity + 1);
}
