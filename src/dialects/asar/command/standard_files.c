/* stdincludes.txt and stddefines.txt. Asar reads them beside its executable; here they lie in the
 * folder that TRIAS_ASAR_DIR names, or else in the working folder. */
#include "dialects/asar/command/command.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/preprocess/preprocess.h"
#include "source/path.h"

typedef void (*LineReader)(Parser *p, const SourceFile *file, Text line, Place place);

static void add_folder(Parser *p, const SourceFile *file, Text line, Place place) {
    (void)place;
    Arena *arena = &p->program->arena;
    *VECTOR_PUSH(p->program->memory, asar_of(p)->include_folders) =
        path_join(arena, file->folder, arena_format(arena, "%.*s", TEXT_ARGS(line)));
}

/* `[!]NAME[=TEXT]`, where quotes round the text keep its outer blanks. */
static void add_define(Parser *p, const SourceFile *file, Text line, Place place) {
    (void)file;
    const size_t equals = scan_for(line, 0, '=');
    const Text spelling = scan_trim(text_between(line, text_starts(line, "!"), equals));
    Text value = scan_trim(text_from(line, equals + (equals < line.size)));
    if (!scan_is_name(spelling)) {
        report_error(p->log, place, "syntax", "expected a define: NAME or NAME=TEXT");
        return;
    }
    if (text_starts(value, "\"")) {
        if (memchr(value.data + 1, '"', value.size - 1) != value.data + value.size - 1) {
            report_error(p->log, place, "syntax", "the second quote must end the line");
            return;
        }
        value = text_between(value, 1, value.size - 1);
    }
    Name *name = name_intern(p->program->names, spelling);
    if (meaning_of(p, name)->define.data) {
        report_error(p->log, place, "redefined", "'!%s' is already defined", name->text);
    } else {
        asar_define(p, name, value);
    }
}

static void read_lines(Parser *p, const char *name, LineReader read) {
    Sources *sources = p->program->sources;
    const char *folder = job_variable(p->program->job, "TRIAS_ASAR_DIR");
    SourceFile *file = sources_open_if_present(
        sources, text_of(name), (SearchPath){.first = folder ? folder : ""}, NOWHERE);
    if (!file || !sources_decode(sources, file, NOWHERE)) {
        return;
    }
    for (Text rest = file->text; rest.size > 0;) {
        const Text line = scan_trim(scan_take_line(&rest));
        if (line.size > 0) {
            read(p, file, line,
                 (Place){file->base + (uint32_t)(line.data - file->text.data), 0, 0});
        }
    }
}

void asar_read_standard_files(Parser *p) {
    const StringList *given = &p->program->job->include_folders;
    for (uint32_t i = 0; i < given->count; i++) {
        *VECTOR_PUSH(p->program->memory, asar_of(p)->include_folders) = given->at[i];
    }
    read_lines(p, "stdincludes.txt", add_folder);
    read_lines(p, "stddefines.txt", add_define);
}
