#include "support/names.h"

enum {
    FIRST_SLOT_BITS = 10,
    CACHED_SLOT_BITS = 15,
};

static size_t slot_count(const Names *names) {
    return (size_t)1 << names->slot_bits;
}

static void make_slots(Names *names, uint32_t bits) {
    const size_t size = sizeof(NameSlot) << bits;
    names->slots = memset(memory_resize(names->arena->memory, NULL, size), 0, size);
    names->slot_bits = bits;
}

void names_init(Names *names, Arena *arena) {
    *names = (Names){.arena = arena};
    make_slots(names, FIRST_SLOT_BITS);
}

static size_t next_slot(const Names *names, size_t index) {
    return (index + 1) & (slot_count(names) - 1);
}

static void move_slot(Names *names, NameSlot slot) {
    size_t index = name_first_slot(names, slot.key);
    while (names->slots[index].name) {
        index = next_slot(names, index);
    }
    names->slots[index] = slot;
}

static void double_slots(Names *names) {
    NameSlot *old = names->slots;
    const size_t old_count = slot_count(names);
    make_slots(names, names->slot_bits + 1);
    for (size_t i = 0; i < old_count; i++) {
        if (old[i].name) {
            move_slot(names, old[i]);
        }
    }
    memory_release(names->arena->memory, old);
}

/* Once the table outgrows the cache, its size costs more than a longer search within one line. */
static bool is_full(const Names *names) {
    const size_t quarters = names->slot_bits < CACHED_SLOT_BITS ? 2 : 3;
    return names->all.count > slot_count(names) / 4 * quarters;
}

static Name *name_add(Names *names, NameSlot *slot, Text text, uint64_t key) {
    Name *name = arena_allocate(names->arena, offsetof(Name, text) + text.size + 1);
    memcpy(name->text, text.data, text.size);
    name->length = (uint32_t)text.size;
    *slot = (NameSlot){key, name};
    *VECTOR_PUSH(names->arena->memory, names->all) = name;
    if (is_full(names)) {
        double_slots(names);
    }
    return name;
}

/* A name in use takes over the first slot. The one it displaces is still found, as no slot between
 * the two is free. */
static Name *bring_forward(NameSlot *slot, NameSlot *first) {
    const NameSlot found = *slot;
    *slot = *first;
    *first = found;
    return found.name;
}

Name *name_find_or_add(Names *names, Text text, uint64_t key) {
    const size_t first = name_first_slot(names, key);
    for (size_t index = first;; index = next_slot(names, index)) {
        NameSlot *slot = &names->slots[index];
        if (!slot->name) {
            return name_add(names, slot, text, key);
        }
        if (name_slot_holds(slot, text, key)) {
            return bring_forward(slot, &names->slots[first]);
        }
    }
}

Name *name_intern(Names *names, Text text) {
    char padded[NAME_OVERREAD] = {0};
    if (text.size >= sizeof padded) {
        return name_intern_padded(names, text);
    }
    /* Stored as one word, since a CPU stalls on reading a word that was just stored bytewise. */
    int64_t word = 0;
    for (size_t i = 0; i < text.size; i++) {
        word |= (int64_t)(uint8_t)text.data[i] << 8 * i;
    }
    store_little_endian((uint8_t *)padded, word, sizeof padded);
    return name_intern_padded(names, (Text){padded, text.size});
}
