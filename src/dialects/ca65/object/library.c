/* Libraries, which are lists of objects with their names, and the choice of an object's reader. */
#include "dialects/ca65/object/object.h"

enum {
    CC65_LIBRARY_VERSION = 13
};

static bool is_own(Parser *p, const ObjectFile *file) {
    const BinaryKind kind = ca65_binary_kind(file->contents);
    const Decoder in = ca65_decoder(p->log, file);
    require_intact(&in, kind == OWN_OBJECT || kind == CC65_OBJECT);
    return kind == OWN_OBJECT;
}

ObjectSummary ca65_summarize_object(Parser *p, const ObjectFile *file) {
    return is_own(p, file) ? ca65_summarize_own_object(p, file)
                           : ca65_summarize_cc65_object(p, file);
}

void ca65_read_object(Parser *p, const ObjectFile *file) {
    if (is_own(p, file)) {
        ca65_read_own_object(p, file);
    } else {
        ca65_read_cc65_object(p, file);
    }
    ca65_close_block(p);
}

static const char *take_name(Parser *p, Decoder *in) {
    const Text name = ca65_take_text(in);
    return arena_copy(p->program->lasting, name.data, name.size);
}

static MemberList read_own_library(Parser *p, const ObjectFile *library) {
    MemberList members = {0};
    for (Decoder in = ca65_open_file(p->log, library); has_more_bytes(&in);) {
        const char *name = take_name(p, &in);
        const ObjectFile member = {name, library->name, ca65_take_text(&in)};
        *VECTOR_PUSH(p->program->memory, members) = member;
    }
    return members;
}

/* The header points at an index, which has each member's name, flags, time, offset and size. */
static MemberList read_cc65_library(Parser *p, const ObjectFile *library) {
    const Decoder whole = ca65_decoder(p->log, library);
    Decoder header = whole;
    ca65_take_bytes(&header, 4);
    const unsigned version = (unsigned)ca65_take_fixed(&header, 2);
    if (version != CC65_LIBRARY_VERSION) {
        ca65_report_version(&header, version, CC65_LIBRARY_VERSION);
    }
    ca65_take_bytes(&header, 2);
    Decoder index = whole;
    ca65_take_bytes(&index, ca65_take_fixed(&header, 4));
    MemberList members = {0};
    for (uint32_t count = take_count(&index); count > 0; count--) {
        ObjectFile member = {.name = take_name(p, &index), .library = library->name};
        Decoder contents = whole;
        ca65_take_bytes(&index, 2 + 4);
        ca65_take_bytes(&contents, ca65_take_fixed(&index, 4));
        member.contents = ca65_take_bytes(&contents, ca65_take_fixed(&index, 4));
        *VECTOR_PUSH(p->program->memory, members) = member;
    }
    return members;
}

MemberList ca65_read_library(Parser *p, const SourceFile *file) {
    const ObjectFile library = {file->path, NULL, file->bytes};
    return ca65_binary_kind(file->bytes) == OWN_LIBRARY ? read_own_library(p, &library)
                                                        : read_cc65_library(p, &library);
}

Text ca65_write_library(Parser *p, MemberList members) {
    Buffer file = {.memory = p->program->memory};
    ca65_begin_file(&file, OWN_LIBRARY);
    for (uint32_t i = 0; i < members.count; i++) {
        ca65_put_text(&file, text_of(members.at[i].name));
        ca65_put_text(&file, members.at[i].contents);
    }
    ca65_seal_file(&file);
    return buffer_text(&file);
}
