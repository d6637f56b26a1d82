/* Objects and libraries on the command line.
 *
 * A library is searched where it stands. A member is taken if it exports a name that is imported so
 * far and that nothing else exports; its own imports may then call for further members, of the same
 * library or group. Those taken are linked in the order in which they lie in the library. */
#include "dialects/ca65/link/link.h"
#include "source/path.h"

static void want_table_imports(Parser *p, unsigned table_types) {
    for (unsigned type = 0; type < TABLE_TYPE_COUNT; type++) {
        Name *import = linker_of(p)->config.tables[type].import;
        if (import && (table_types >> type & 1)) {
            ca65_want(p, import);
        }
    }
}

void ca65_add_module(Parser *p) {
    const Module *module = module_of(p);
    for (uint32_t i = 0; i < module->table_entries.count; i++) {
        want_table_imports(p, 1U << module->table_entries.at[i].type);
    }
    ca65_share_module(p);
}

static void link_object(Parser *p, const ObjectFile *file) {
    ca65_begin_module(p, path_name(file->name), file->library);
    ca65_read_object(p, file);
    ca65_add_module(p);
}

static bool is_missing(Parser *p, Text text) {
    const Name *name = name_intern(p->program->names, text);
    return ca65_is_wanted(p, name) && !ca65_is_published(p, name);
}

static bool is_needed(Parser *p, const LibraryMember *member) {
    const TextList *exports = &member->summary.exports;
    spend_work(p->log, NOWHERE, 1 + exports->count);
    for (uint32_t i = 0; i < exports->count; i++) {
        if (is_missing(p, exports->at[i])) {
            return true;
        }
    }
    return false;
}

static void take_member(Parser *p, LibraryMember *member) {
    const ObjectSummary *summary = &member->summary;
    Names *names = p->program->names;
    member->is_taken = true;
    for (uint32_t i = 0; i < summary->exports.count; i++) {
        ca65_promise(p, name_intern(names, summary->exports.at[i]));
    }
    for (uint32_t i = 0; i < summary->imports.count; i++) {
        ca65_want(p, name_intern(names, summary->imports.at[i]));
    }
    want_table_imports(p, summary->table_types);
}

static void search_libraries(Parser *p) {
    Linker *linker = linker_of(p);
    for (bool has_taken = true; has_taken;) {
        has_taken = false;
        for (uint32_t i = 0; i < linker->members.count; i++) {
            LibraryMember *member = &linker->members.at[i];
            if (!member->is_taken && is_needed(p, member)) {
                take_member(p, member);
                has_taken = true;
            }
        }
    }
    for (uint32_t i = 0; i < linker->members.count; i++) {
        const LibraryMember *member = &linker->members.at[i];
        if (member->is_taken) {
            link_object(p, &member->file);
        } else {
            *VECTOR_PUSH(p->program->memory, linker->unused_members) = *member;
        }
    }
    linker->members.count = 0;
}

void ca65_link_file(Parser *p, const SourceFile *file) {
    Linker *linker = linker_of(p);
    const BinaryKind kind = ca65_binary_kind(file->bytes);
    if (kind == NO_BINARY) {
        add_help(p->log,
                 report_error(p->log, NOWHERE, "object", "'%s' is %s", file->path,
                              file->bytes.size ? "no object or library" : "empty"),
                 "ca65 makes an object of a source");
        p->program->is_incomplete = true;
    } else if (!is_library_kind(kind)) {
        link_object(p, &(ObjectFile){file->path, NULL, file->bytes});
    } else {
        const MemberList members = ca65_read_library(p, file);
        for (uint32_t i = 0; i < members.count; i++) {
            const LibraryMember member = {members.at[i], ca65_summarize_object(p, &members.at[i]),
                                          false};
            *VECTOR_PUSH(p->program->memory, linker->members) = member;
        }
    }
    if (!linker->is_in_group) {
        search_libraries(p);
    }
}

void ca65_link_input(Parser *p, const Input *input) {
    if (input->kind == INPUT_GROUP_START || input->kind == INPUT_GROUP_END) {
        linker_of(p)->is_in_group = input->kind == INPUT_GROUP_START;
        search_libraries(p);
        return;
    }
    const bool is_optional = input->kind == INPUT_TARGET_LIBRARY;
    const SearchPath search = {"", &settings_of(p)->library_folders, NULL};
    const SourceFile *file = (is_optional ? sources_open_if_present : sources_open)(
        p->program->sources, text_of(input->path), search, NOWHERE);
    if (file) {
        ca65_link_file(p, file);
    }
    p->program->is_incomplete |= !file && !is_optional;
}

const ObjectFile *ca65_unused_member_with(Parser *p, const Name *name) {
    const Linker *linker = linker_of(p);
    for (uint32_t i = 0; i < linker->unused_members.count; i++) {
        const LibraryMember *member = &linker->unused_members.at[i];
        spend_work(p->log, NOWHERE, 1 + member->summary.exports.count / 8);
        for (uint32_t j = 0; j < member->summary.exports.count; j++) {
            if (text_equal(member->summary.exports.at[j], name_text(name))) {
                return &member->file;
            }
        }
    }
    return NULL;
}
