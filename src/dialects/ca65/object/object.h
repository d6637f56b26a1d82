/* Modules as files: our objects and libraries, which docs/migrating/objects.md describes, and those
 * of cc65 2.19. A file that is damaged ends the run with an error. */
#ifndef TRIAS_DIALECTS_CA65_OBJECT_H
#define TRIAS_DIALECTS_CA65_OBJECT_H

#include "dialects/ca65/module/module.h"

/* ---- encoding.c ---- */

typedef enum BinaryKind {
    NO_BINARY,
    OWN_OBJECT,
    OWN_LIBRARY,
    CC65_OBJECT,
    CC65_LIBRARY,
} BinaryKind;

/* By its first bytes. */
BinaryKind ca65_binary_kind(Text contents);

static inline bool is_library_kind(BinaryKind kind) {
    return kind == OWN_LIBRARY || kind == CC65_LIBRARY;
}

/* An object: a file, or a member of a library. */
typedef struct ObjectFile {
    const char *name;
    const char *library; /* or NULL */
    Text contents;
} ObjectFile;

/* Bytes being read. No step goes past their end. */
typedef struct Decoder {
    const uint8_t *at;
    const uint8_t *end;
    Log *log;
    const ObjectFile *file;
} Decoder;

Decoder ca65_decoder(Log *log, const ObjectFile *file);
RARE _Noreturn void ca65_report_damage(const Decoder *decoder);

/* For a file whose format has another version than the one that is known. */
RARE _Noreturn void ca65_report_version(const Decoder *decoder, unsigned version, unsigned known);

static inline void require_intact(const Decoder *decoder, bool is_intact) {
    if (!is_intact) {
        ca65_report_damage(decoder);
    }
}

static inline bool has_more_bytes(const Decoder *decoder) {
    return decoder->at < decoder->end;
}

/* Seven bits to a byte, the lowest first; a set bit 7 says that more follow. */
uint64_t ca65_take_long_number(Decoder *decoder);
void ca65_put_long_number(Buffer *buffer, uint64_t number);

static inline uint64_t take_number(Decoder *decoder) {
    return has_more_bytes(decoder) && *decoder->at < 0x80 ? *decoder->at++
                                                          : ca65_take_long_number(decoder);
}

static inline void put_number(Buffer *buffer, uint64_t number) {
    if (number < 0x80 && buffer->size + 1 < buffer->capacity) {
        buffer->data[buffer->size++] = (char)number;
        buffer->data[buffer->size] = '\0';
    } else {
        ca65_put_long_number(buffer, number);
    }
}

static inline uint32_t take_below(Decoder *decoder, uint64_t limit) {
    const uint64_t number = take_number(decoder);
    require_intact(decoder, number < limit);
    return (uint32_t)number;
}

/* Of things that take at least a byte each. */
static inline uint32_t take_count(Decoder *decoder) {
    return take_below(decoder, (uint64_t)(decoder->end - decoder->at));
}

/* The sign is the lowest bit. */
static inline int64_t take_signed(Decoder *decoder) {
    const uint64_t number = take_number(decoder);
    return (int64_t)(number >> 1 ^ (0 - (number & 1)));
}

static inline void put_signed(Buffer *buffer, int64_t number) {
    put_number(buffer, (uint64_t)number << 1 ^ (number < 0 ? UINT64_MAX : 0));
}

Text ca65_take_bytes(Decoder *decoder, uint64_t size);

/* Of 1 to 8 bytes, the lowest first. */
uint64_t ca65_take_fixed(Decoder *decoder, unsigned size);

/* A size, and that many bytes. */
Text ca65_take_text(Decoder *decoder);
void ca65_put_text(Buffer *buffer, Text text);

/* A decoder for those bytes. */
Decoder ca65_take_part(Decoder *decoder);

/* Our files start with a header, which has a checksum of the rest. */
void ca65_begin_file(Buffer *file, BinaryKind kind);
void ca65_seal_file(Buffer *file);

/* Checks the header, and returns a decoder for the rest. */
Decoder ca65_open_file(Log *log, const ObjectFile *file);

/* ---- settle.c ---- */

/* Encodes what needs no linker, and gives the errors that belong to this module alone. */
void ca65_settle_module(Parser *p);

/* ---- write.c, listing.c ---- */

/* Both are of the present module, once it is settled. */
Text ca65_write_object(Parser *p);
Text ca65_write_source_listing(Parser *p, const char *source);

/* ---- read.c, cc65_object.c ---- */

typedef VECTOR(Text) TextList;

/* What the search of a library needs to know of a member. */
typedef struct ObjectSummary {
    TextList exports;
    TextList imports;
    unsigned table_types; /* a bit for each table that it adds to */
} ObjectSummary;

ObjectSummary ca65_summarize_own_object(Parser *p, const ObjectFile *file);
ObjectSummary ca65_summarize_cc65_object(Parser *p, const ObjectFile *file);

/* Each fills the present module. */
void ca65_read_own_object(Parser *p, const ObjectFile *file);
void ca65_read_cc65_object(Parser *p, const ObjectFile *file);

/* ---- library.c ---- */

typedef VECTOR(ObjectFile) MemberList;

/* These take either kind of object, and of library. */
ObjectSummary ca65_summarize_object(Parser *p, const ObjectFile *file);
void ca65_read_object(Parser *p, const ObjectFile *file);
MemberList ca65_read_library(Parser *p, const SourceFile *file);

Text ca65_write_library(Parser *p, MemberList members);

/* ---- archiver.c ---- */

/* All the work of ar65. It returns false, as there is nothing to assemble. */
bool ca65_run_archiver(Parser *p);

#endif
