#include "support/names.h"

static Name *name_add(Names *names, Text text, uint32_t hash) {
    Memory *memory = names->arena->memory;
    Name *name = arena_allocate(names->arena, sizeof(Name) + text.size + 1);
    memcpy(name->text, text.data, text.size);
    name->length = (uint32_t)text.size;
    HASH_ADD_KEYPTR_BYHASHVALUE(hh, names->table, name->text, name->length, hash, name);
    /* uthash lets chains grow to ten, and every link of one is a miss in the cache. */
    UT_hash_table *table = names->table->hh.tbl;
    if (table->num_items * 2 > table->num_buckets) {
        HASH_EXPAND_BUCKETS(hh, table, unused);
    }
    return name;
}

Name *name_find_or_add(Names *names, Text text, uint64_t key) {
    const uint32_t hash = (uint32_t)name_fold(name_stir(name_fold(name_stir(key))));
    Name *name = NULL;
    HASH_FIND_BYHASHVALUE(hh, names->table, text.data, text.size, hash, name);
    return name ? name : name_add(names, text, hash);
}

Name *name_intern(Names *names, Text text) {
    char padded[NAME_OVERREAD] = {0};
    if (text.size >= sizeof padded) {
        return name_intern_padded(names, text);
    }
    for (size_t i = 0; i < text.size; i++) {
        padded[i] = text.data[i];
    }
    return name_intern_padded(names, (Text){padded, text.size});
}
