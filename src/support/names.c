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

static bool is_spelt(const Name *name, Text text) {
    enum {
        LONGEST_WITH_OWN_HASH = 3 /* no two names this short hash alike */
    };
    return name->length == text.size &&
           (text.size <= LONGEST_WITH_OWN_HASH || memcmp(name->text, text.data, text.size) == 0);
}

static Name *find_or_add(Names *names, Text text, uint32_t hash) {
    Name *name = NULL;
    HASH_FIND_BYHASHVALUE(hh, names->table, text.data, text.size, hash, name);
    return name ? name : name_add(names, text, hash);
}

Name *name_intern_hashed(Names *names, Text text, uint32_t hash) {
    /* Buckets are chosen by the low bits, so the high ones are stirred into them. */
    hash *= 0x9E3779B1U;
    hash ^= hash >> 15;
    struct RecentName *recent = &names->recent[hash % RECENT_NAME_COUNT];
    if (recent->hash != hash || !recent->name || !is_spelt(recent->name, text)) {
        *recent = (struct RecentName){hash, find_or_add(names, text, hash)};
    }
    return recent->name;
}

Name *name_intern(Names *names, Text text) {
    uint32_t hash = 0;
    for (size_t i = 0; i < text.size; i++) {
        hash = name_hash_step(hash, text.data[i]);
    }
    return name_intern_hashed(names, text, hash);
}
