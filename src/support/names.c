#include "support/names.h"

static Name *name_add(Names *names, Text text, uint32_t hash) {
    Memory *memory = names->arena->memory;
    Name *name = arena_allocate(names->arena, sizeof(Name) + text.size + 1);
    memcpy(name->text, text.data, text.size);
    name->length = (uint32_t)text.size;
    HASH_ADD_KEYPTR_BYHASHVALUE(hh, names->table, name->text, name->length, hash, name);
    return name;
}

static bool is_spelt(const Name *name, Text text, uint32_t hash) {
    if (name->hh.hashv != hash || name->length != text.size) {
        return false;
    }
    size_t same = 0;
    while (same < text.size && name->text[same] == text.data[same]) {
        same++;
    }
    return same == text.size;
}

Name *name_intern_hashed(Names *names, Text text, uint32_t hash) {
    /* Buckets are chosen by the low bits, so the high ones are stirred into them. */
    hash *= 0x9E3779B1U;
    hash ^= hash >> 15;
    Name **recent = &names->recent[hash % RECENT_NAME_COUNT];
    Name *name = *recent;
    if (name && is_spelt(name, text, hash)) {
        return name;
    }
    HASH_FIND_BYHASHVALUE(hh, names->table, text.data, text.size, hash, name);
    *recent = name ? name : name_add(names, text, hash);
    return *recent;
}

Name *name_intern(Names *names, Text text) {
    uint32_t hash = 0;
    for (size_t i = 0; i < text.size; i++) {
        hash = name_hash_step(hash, text.data[i]);
    }
    return name_intern_hashed(names, text, hash);
}
