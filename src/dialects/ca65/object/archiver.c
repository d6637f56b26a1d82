/* ar65: adding, deleting, listing and extracting the members of a library. */
#include "dialects/ca65/object/object.h"
#include "source/path.h"

static const char usage[] =
    "Usage: trias ar65 OPERATION LIBRARY [FILE...]\n"
    "Keeps objects, trias's own and those of cc65, in a library for trias's ld65.\n\n"
    "  r, a  add objects, or replace the members of their names\n"
    "  d     delete members\n"
    "  t, l  list the members\n"
    "  x     extract members\n"
    "  v     before t: list their sizes too\n"
    "  V     show the version\n";

typedef struct Archive {
    Parser *p;
    const char *path;
    MemberList members;
    bool is_verbose;
} Archive;

static ObjectFile *find_member(const Archive *archive, const char *path) {
    spend_work(archive->p->log, NOWHERE, archive->members.count / 4);
    for (uint32_t i = 0; i < archive->members.count; i++) {
        if (strcmp(archive->members.at[i].name, path_name(path)) == 0) {
            return &archive->members.at[i];
        }
    }
    return NULL;
}

static void add_member(Archive *archive, const char *path) {
    Parser *p = archive->p;
    const SourceFile *file = open_source(p, path);
    if (!file) {
        return;
    }
    const BinaryKind kind = ca65_binary_kind(file->bytes);
    if (kind == NO_BINARY || is_library_kind(kind)) {
        report_error(p->log, NOWHERE, "object", "'%s' is no object", path);
        return;
    }
    ca65_summarize_object(p, &(ObjectFile){path, NULL, file->bytes}); /* which finds damage */
    ObjectFile *member = find_member(archive, path);
    member = member ? member : VECTOR_PUSH(p->program->memory, archive->members);
    *member = (ObjectFile){path_name(path), archive->path, file->bytes};
}

static void delete_member(Archive *archive, const char *name) {
    ObjectFile *member = find_member(archive, name);
    if (!member) {
        report_warning(archive->p->log, NOWHERE, "missing-member", "'%s' has no member '%s'",
                       archive->path, name);
        return;
    }
    const ObjectFile *end = archive->members.at + archive->members.count--;
    memmove(member, member + 1, sizeof *member * (size_t)(end - member - 1));
}

static void extract_member(Archive *archive, const char *path) {
    const ObjectFile *member = find_member(archive, path);
    if (member) {
        Job *job = archive->p->program->job;
        job_add_output(job, arena_copy(job->arena, path, strlen(path)), member->contents);
    } else {
        report_error(archive->p->log, NOWHERE, "object", "'%s' has no member '%s'", archive->path,
                     path);
    }
}

static void list_members(const Archive *archive) {
    Buffer *printed = &archive->p->program->job->printed;
    for (uint32_t i = 0; i < archive->members.count; i++) {
        if (archive->is_verbose) {
            buffer_format(printed, "%5u ", (unsigned)archive->members.at[i].contents.size);
        }
        buffer_format(printed, "%s\n", archive->members.at[i].name);
    }
}

/* False after an error. */
static bool open_library(Archive *archive, bool may_be_new) {
    Parser *p = archive->p;
    const SourceFile *file = (may_be_new ? sources_open_if_present : sources_open)(
        p->program->sources, text_of(archive->path), (SearchPath){.first = ""}, NOWHERE);
    if (file && !is_library_kind(ca65_binary_kind(file->bytes))) {
        report_error(p->log, NOWHERE, "object", "'%s' is no library", archive->path);
    } else if (file) {
        archive->members = ca65_read_library(p, file);
    }
    return p->log->error_count == 0;
}

static void operate(Archive *archive, char operation, const char *const *files) {
    Parser *p = archive->p;
    const bool adds = operation == 'r' || operation == 'a';
    const bool lists = operation == 't' || operation == 'l';
    if (lists == (*files != NULL)) {
        report_error(p->log, NOWHERE, "command-line",
                     lists ? "'%c' takes only a library" : "'%c' needs files after the library",
                     operation);
    } else if (!open_library(archive, adds)) {
        return;
    } else if (lists) {
        list_members(archive);
    } else {
        for (; *files; files++) {
            (adds               ? add_member
             : operation == 'd' ? delete_member
                                : extract_member)(archive, *files);
        }
        if (operation != 'x') {
            job_add_output(p->program->job, archive->path, ca65_write_library(p, archive->members))
                ->patches_input = true;
        }
    }
}

static bool is_one_of(const char *word, const char *first, const char *second) {
    return word && (strcmp(word, first) == 0 || strcmp(word, second) == 0);
}

bool ca65_run_archiver(Parser *p) {
    static const char *const none[] = {NULL};
    Job *job = p->program->job;
    const char *const *words = job->options->arguments ? job->options->arguments : none;
    Archive archive = {.p = p};
    for (; is_one_of(*words, "v", "-v"); words++) {
        archive.is_verbose = true;
    }
    if (is_one_of(*words, "-h", "--help")) {
        buffer_add_string(&job->printed, usage);
    } else if (is_one_of(*words, "V", "--version")) {
        buffer_add_string(&job->printed, "trias " TRIAS_VERSION ", as cc65 2.19\n");
    } else if (!*words || strlen(*words) != 1 || !strchr("radtlx", **words) || !words[1]) {
        add_help(p->log,
                 report_error(p->log, NOWHERE, "command-line",
                              "ar65 needs an operation (r, d, t or x), and then a library"),
                 "'trias ar65 --help' shows how to use the command");
    } else {
        archive.path = arena_copy(job->arena, words[1], strlen(words[1]));
        operate(&archive, **words, words + 2);
    }
    return false;
}
