/* The numbers, texts and headers that objects and libraries are made of. */
#include "dialects/ca65/object/format.h"

enum {
    MAGIC_SIZE = 8,
    VERSION_SIZE = 4,
    CHECKSUM_SIZE = 8,
    HEADER_SIZE = MAGIC_SIZE + VERSION_SIZE + CHECKSUM_SIZE,
};

static const char own_magic[][MAGIC_SIZE] = {[OWN_OBJECT] = "TRIASOB", [OWN_LIBRARY] = "TRIASAR"};

/* Each has a NUL in its first bytes, which no source has. */
BinaryKind ca65_binary_kind(Text contents) {
    if (contents.size < MAGIC_SIZE) {
        return NO_BINARY;
    }
    for (BinaryKind kind = OWN_OBJECT; kind <= OWN_LIBRARY; kind++) {
        if (memcmp(contents.data, own_magic[kind], MAGIC_SIZE) == 0) {
            return kind;
        }
    }
    return contents.data[5] != 0                   ? NO_BINARY
           : memcmp(contents.data, "Uzna", 4) == 0 ? CC65_OBJECT
           : memcmp(contents.data, "naUz", 4) == 0 ? CC65_LIBRARY
                                                   : NO_BINARY;
}

Decoder ca65_decoder(Log *log, const ObjectFile *file) {
    const uint8_t *bytes = (const uint8_t *)file->contents.data;
    return (Decoder){bytes, bytes + file->contents.size, log, file};
}

static const char *describe(const Decoder *decoder) {
    const ObjectFile *file = decoder->file;
    return file->library ? arena_format(decoder->log->arena, "%s(%s)", file->library, file->name)
                         : file->name;
}

void ca65_report_damage(const Decoder *decoder) {
    report_fatal(decoder->log, NOWHERE, "object",
                 "'%s' is damaged or cut short; delete it and build it again", describe(decoder));
}

void ca65_report_version(const Decoder *decoder, unsigned version, unsigned known) {
    const BinaryKind kind = ca65_binary_kind(decoder->file->contents);
    const bool is_own = kind == OWN_OBJECT || kind == OWN_LIBRARY;
    report_fatal(decoder->log, NOWHERE, "object",
                 "'%s' comes from %s %s: its format has version %u, and this trias reads %u; build "
                 "it again",
                 describe(decoder), version > known ? "a newer" : "an older",
                 is_own ? "trias" : "cc65 than 2.19", version, known);
}

uint64_t ca65_take_long_number(Decoder *decoder) {
    uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        require_intact(decoder, has_more_bytes(decoder) && shift < 64);
        const uint8_t byte = *decoder->at++;
        number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80) {
            return number;
        }
    }
}

void ca65_put_long_number(Buffer *buffer, uint64_t number) {
    uint8_t bytes[10];
    size_t size = 0;
    for (; number >= 0x80; number >>= 7) {
        bytes[size++] = (uint8_t)(number | 0x80);
    }
    bytes[size++] = (uint8_t)number;
    buffer_add(buffer, bytes, size);
}

Text ca65_take_bytes(Decoder *decoder, uint64_t size) {
    require_intact(decoder, size <= (uint64_t)(decoder->end - decoder->at));
    const Text bytes = {(const char *)decoder->at, (size_t)size};
    decoder->at += size;
    return bytes;
}

static uint64_t load_word(const uint8_t *bytes) {
    return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
           (uint64_t)bytes[3] << 24 | (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 |
           (uint64_t)bytes[6] << 48 | (uint64_t)bytes[7] << 56;
}

uint64_t ca65_take_fixed(Decoder *decoder, unsigned size) {
    uint8_t word[sizeof(uint64_t)] = {0};
    memcpy(word, ca65_take_bytes(decoder, size).data, size);
    return load_word(word);
}

Text ca65_take_text(Decoder *decoder) {
    return ca65_take_bytes(decoder, take_number(decoder));
}

void ca65_put_text(Buffer *buffer, Text text) {
    put_number(buffer, text.size);
    buffer_add(buffer, text.data, text.size);
}

Decoder ca65_take_part(Decoder *decoder) {
    Decoder part = *decoder;
    part.at = (const uint8_t *)ca65_take_text(decoder).data;
    part.end = decoder->at;
    return part;
}

/* Each step can be undone, so a change within one word always shows. */
static uint64_t checksum(const uint8_t *bytes, size_t size) {
    uint64_t sum = size;
    uint8_t rest[sizeof sum] = {0};
    memcpy(rest, bytes + size - size % sizeof sum, size % sizeof sum);
    for (size_t i = 0; i <= size / sizeof sum; i++) {
        sum ^= load_word(i < size / sizeof sum ? bytes + i * sizeof sum : rest);
        sum *= 0x9E3779B97F4A7C15U;
        sum ^= sum >> 32;
    }
    return sum;
}

void ca65_begin_file(Buffer *file, BinaryKind kind) {
    buffer_add(file, own_magic[kind], MAGIC_SIZE);
    store_little_endian((uint8_t *)buffer_extend(file, VERSION_SIZE), FORMAT_VERSION, VERSION_SIZE);
    buffer_fill(file, 0, CHECKSUM_SIZE);
}

void ca65_seal_file(Buffer *file) {
    uint8_t *rest = (uint8_t *)file->data + HEADER_SIZE;
    store_little_endian(rest - CHECKSUM_SIZE, (int64_t)checksum(rest, file->size - HEADER_SIZE),
                        CHECKSUM_SIZE);
}

Decoder ca65_open_file(Log *log, const ObjectFile *file) {
    Decoder decoder = ca65_decoder(log, file);
    ca65_take_bytes(&decoder, MAGIC_SIZE);
    const unsigned version = (unsigned)ca65_take_fixed(&decoder, VERSION_SIZE);
    if (version != FORMAT_VERSION) {
        ca65_report_version(&decoder, version, FORMAT_VERSION);
    }
    const uint64_t sum = ca65_take_fixed(&decoder, CHECKSUM_SIZE);
    spend_work(log, NOWHERE, file->contents.size / 64);
    require_intact(&decoder, sum == checksum(decoder.at, (size_t)(decoder.end - decoder.at)));
    return decoder;
}
