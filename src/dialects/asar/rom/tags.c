/* Free space in the ROM that is patched, and the RATS tags that mark what is taken.
 *
 * A tag is `STAR`, the length of the block after it less 1 as a word, and that word inverted. A
 * block may open with lists of the blocks that go with it: `PROT`, a count of bytes and pointers of
 * three bytes each, up to `STOP` and a 0. Everything here changes Asar.patched, which the source's
 * own bytes are laid over in the end; so, as in Asar, the search does not see those. */
#include "dialects/asar/rom/rom.h"

#include "support/order.h"

enum {
    MARK_SIZE = 4,
    POINTER_SIZE = 3,
    SIZE_CODE_OFFSET = 0x7FD7, /* in the header: the ROM's size as the log2 of its KiB */
    FIRST_FREE = MEBIBYTE / 2, /* a game is taken to fill what lies before */
};

/* Where to search. No block may cross a multiple of `bank_size`. */
typedef struct FreeArea {
    int64_t start;
    int64_t end;
    int64_t bank_size;
} FreeArea;

static bool has_mark(Text rom, int64_t offset, const char *mark) {
    return offset + MARK_SIZE < (int64_t)rom.size && rom.data[offset] == mark[0] &&
           memcmp(rom.data + offset, mark, MARK_SIZE) == 0;
}

int64_t asar_read_rom(Text rom, int64_t offset, int size) {
    if (offset < 0 || offset + size > (int64_t)rom.size) {
        return UNSET;
    }
    return (int64_t)load_little_endian(rom.data + offset, (size_t)size);
}

int64_t asar_tagged_length(Text rom, int64_t offset) {
    const int64_t words =
        has_mark(rom, offset, "STAR") ? asar_read_rom(rom, offset + MARK_SIZE, 4) : UNSET;
    return words != UNSET && ((words ^ words >> 16) & 0xFFFF) == 0xFFFF ? (words & 0xFFFF) + 1 : 0;
}

void asar_store_tag_length(uint8_t *words, int64_t length) {
    store_little_endian(words, length - 1, 2);
    store_little_endian(words + 2, ~(length - 1), 2);
}

static int64_t tag_over(Parser *p, int64_t offset) {
    const Text rom = asar_of(p)->patched;
    const int64_t lowest = larger(offset - BANK_SIZE, 0);
    int64_t tag = offset;
    while (tag >= lowest && !asar_tagged_length(rom, tag)) {
        tag--;
    }
    spend_work(p->log, p->command, (uint64_t)(offset - tag) / 8);
    return tag >= lowest && offset < tag + TAG_SIZE + asar_tagged_length(rom, tag) ? tag : UNSET;
}

int64_t asar_find_tag(Parser *p, int64_t address) {
    const int64_t offset = asar_offset_of(asar_of(p)->mapping, address);
    return offset < FIRST_FREE - TAG_SIZE ? UNSET : tag_over(p, offset);
}

/* Asar.patched, as a copy of this run's own that has at least `size` bytes. */
static uint8_t *own_rom(Parser *p, size_t size) {
    Asar *asar = asar_of(p);
    Buffer *copy = p->program->run == 1 ? &asar->kept.first_rom : &asar->kept.rom;
    copy->memory = p->program->memory;
    if (asar->patched.data != copy->data) {
        copy->size = 0;
        buffer_add(copy, asar->patched.data, asar->patched.size);
    }
    buffer_fill(copy, asar->gap_byte, size > copy->size ? size - copy->size : 0);
    asar->patched = buffer_text(copy);
    return (uint8_t *)copy->data;
}

void asar_erase_block(Parser *p, int64_t address, uint8_t free_byte) {
    Memory *memory = p->program->memory;
    VECTOR(int64_t) waiting = {0};
    for (*VECTOR_PUSH(memory, waiting) = asar_find_tag(p, address); waiting.count > 0;) {
        const int64_t tag = waiting.at[--waiting.count];
        if (tag == UNSET || !asar_tagged_length(asar_of(p)->patched, tag)) {
            continue;
        }
        uint8_t *bytes = own_rom(p, 0);
        const Text rom = asar_of(p)->patched;
        const int64_t end =
            smaller(tag + TAG_SIZE + asar_tagged_length(rom, tag), (int64_t)rom.size);
        for (int64_t at = tag + TAG_SIZE; at < end && has_mark(rom, at, "PROT");) {
            const int64_t list_end = at + PROT_HEAD_SIZE + bytes[at + MARK_SIZE];
            for (at += PROT_HEAD_SIZE; at < list_end; at += POINTER_SIZE) {
                const int64_t next = asar_find_tag(p, asar_read_rom(rom, at, POINTER_SIZE));
                *VECTOR_PUSH(memory, waiting) = next;
            }
        }
        memset(bytes + tag, free_byte, (size_t)(end - tag));
    }
    memory_release(memory, waiting.at);
}

/* The first offset from `tag` on that suits the block's size and alignment. */
static int64_t fit_to_bank(const FreeBlock *block, FreeArea area, int64_t tag) {
    const int64_t in_bank = (tag + TAG_SIZE) % area.bank_size;
    const bool crosses = in_bank + block->reserved > area.bank_size;
    return in_bank > 0 && (crosses || block->is_aligned) ? tag + area.bank_size - in_bank : tag;
}

static int64_t search(Parser *p, const FreeBlock *block, FreeArea area) {
    const Text rom = asar_of(p)->patched;
    const int64_t size = TAG_SIZE + block->reserved;
    const int64_t last = smaller(area.end, (int64_t)rom.size) - size;
    spend_work(p->log, p->command, (uint64_t)larger(last - area.start, 0) / 16);
    for (int64_t tag = area.start; (tag = fit_to_bank(block, area, tag)) <= last;) {
        const int64_t taken = asar_tagged_length(rom, tag);
        int64_t free = 0;
        while (!taken && free < size && (uint8_t)rom.data[tag + free] == block->free_byte) {
            free++;
        }
        if (free == size) {
            return tag;
        }
        tag += taken ? TAG_SIZE + taken : larger(free, 1);
    }
    return UNSET;
}

/* Data leaves the banks that show RAM to code as long as it can. */
static int64_t search_low_banks(Parser *p, const FreeBlock *block, FreeArea for_data) {
    const int64_t tag = block->is_data ? search(p, block, for_data) : UNSET;
    return tag != UNSET ? tag : search(p, block, (FreeArea){FIRST_FREE, 2 * MEBIBYTE, HALF_BANK});
}

static int64_t search_slots(Parser *p, const FreeBlock *block) {
    int64_t tag = UNSET;
    for (int slot = 0; slot < SA1_SLOTS && tag == UNSET; slot++) {
        const int64_t start = (int64_t)asar_of(p)->mapping.slots[slot] * MEBIBYTE;
        const FreeArea area = {larger(start, FIRST_FREE), start + MEBIBYTE, HALF_BANK};
        tag = area.end <= (int64_t)asar_of(p)->patched.size ? search(p, block, area) : UNSET;
    }
    return tag;
}

/* Code goes to the upper halves of banks. Asar starts each a byte earlier than the one before. */
static int64_t search_hirom(Parser *p, const FreeBlock *block) {
    if (block->is_data || block->is_aligned) {
        return search(p, block, (FreeArea){0, 4 * MEBIBYTE, BANK_SIZE});
    }
    int64_t tag = UNSET;
    for (int64_t start = HALF_BANK; start < 4 * MEBIBYTE && tag == UNSET; start += BANK_SIZE - 1) {
        tag = search(p, block, (FreeArea){start, start + HALF_BANK - 1, BANK_SIZE});
    }
    return tag;
}

static int64_t search_mapping(Parser *p, const FreeBlock *block) {
    switch (asar_of(p)->mapping.mapper) {
    case MAPPER_LOROM:
        return search_low_banks(p, block,
                                (FreeArea){2 * MEBIBYTE - TAG_SIZE, 4 * MEBIBYTE, HALF_BANK});
    case MAPPER_SA1:
        return search_slots(p, block);
    case MAPPER_FULL_SA1:
        return search_low_banks(p, block, (FreeArea){4 * MEBIBYTE, 8 * MEBIBYTE, BANK_SIZE});
    case MAPPER_SUPERFX:
        return block->is_data ? UNSET : search_low_banks(p, block, (FreeArea){0});
    default:
        return search_hirom(p, block);
    }
}

/* The size that a ROM without room grows to; 0 if it cannot. */
static int64_t grown_size(const Asar *asar, const FreeBlock *block) {
    const int64_t size = (int64_t)asar->patched.size;
    if (asar->mapping.mapper == MAPPER_SA1) {
        const bool is_mapped = size < 8 * MEBIBYTE && asar_address_of(asar->mapping, size) != UNSET;
        return is_mapped ? (size / MEBIBYTE + 1) * MEBIBYTE : 0;
    }
    if (asar->mapping.mapper != MAPPER_LOROM) {
        return 0;
    }
    if (size == MEBIBYTE / 2 || size == MEBIBYTE) {
        return 2 * size;
    }
    return block->is_data && size >= 2 * MEBIBYTE && size < 4 * MEBIBYTE ? 4 * MEBIBYTE : 0;
}

static bool grow(Parser *p, const FreeBlock *block) {
    const int64_t size = grown_size(asar_of(p), block);
    uint8_t code = 0;
    while (INT64_C(1024) << code < size) {
        code++;
    }
    if (size > 0) {
        own_rom(p, (size_t)size)[SIZE_CODE_OFFSET] = code;
    }
    return size > 0;
}

int64_t asar_take_free_space(Parser *p, const FreeBlock *block) {
    int64_t tag = search_mapping(p, block);
    while (tag == UNSET && grow(p, block)) {
        tag = search_mapping(p, block);
    }
    if (tag == UNSET) {
        return UNSET;
    }
    if (tag_over(p, tag) != UNSET) {
        report_warning(p->log, p->command, "freespace",
                       "this block lands inside another, whose tag Asar's search steps over");
    }
    uint8_t *bytes = own_rom(p, 0) + tag;
    memcpy(bytes, "STAR", MARK_SIZE);
    asar_store_tag_length(bytes + MARK_SIZE, block->reserved);
    return tag;
}
