/* From the library's own records to what its caller sees. */
#include "api/assembly.h"
#include "support/limits.h"

/* Of a runaway recursion, only the two ends are of use. */
enum {
    MOST_CALLS_SHOWN = 32,
    SHOWN_AT_EACH_END = 4,
};

typedef VECTOR(TriasNote) NoteList;

static void add_published_note(Assembly *assembly, NoteList *notes, Place place, const char *text) {
    const TriasNote note = {sources_locate(&assembly->sources, place), text};
    *VECTOR_PUSH(&assembly->memory, *notes) = note;
}

/* The nearest macro call or include that `place` lies in, or NULL. */
static const Origin *enclosing_call(const Log *log, Place place) {
    while (place.origin != 0 && place.origin < log->origins.count) {
        const Origin *origin = &log->origins.at[place.origin];
        if (origin->kind == ORIGIN_MACRO || origin->kind == ORIGIN_INCLUDE) {
            return origin;
        }
        place = origin->call;
    }
    return NULL;
}

static const char *describe_call(Arena *arena, const Origin *origin) {
    return origin->kind == ORIGIN_INCLUDE ? "in the file included here"
                                          : arena_format(arena, "in the macro '%s', called here",
                                                         origin->name ? origin->name : "");
}

static void add_call_notes(Assembly *assembly, NoteList *notes, Place place) {
    const Log *log = &assembly->log;
    unsigned count = 0;
    for (const Origin *origin = enclosing_call(log, place); origin;
         origin = enclosing_call(log, origin->call)) {
        count++;
    }
    const Origin *origin = enclosing_call(log, place);
    for (unsigned i = 0; i < count; i++, origin = enclosing_call(log, origin->call)) {
        if (count <= MOST_CALLS_SHOWN || i < SHOWN_AT_EACH_END || i >= count - SHOWN_AT_EACH_END) {
            add_published_note(assembly, notes, origin->call,
                               describe_call(&assembly->lasting, origin));
        } else if (i == SHOWN_AT_EACH_END) {
            add_published_note(assembly, notes, NOWHERE,
                               arena_format(&assembly->lasting, "%u more levels are not shown",
                                            count - 2 * SHOWN_AT_EACH_END));
        }
    }
}

/* The user cannot open a built-in source, and the fault is seldom there. */
static Place outside_built_in(const Assembly *assembly, Place place) {
    const SourceFile *file = sources_file_at(&assembly->sources, place.position);
    const Origin *origin = file && file->is_built_in ? enclosing_call(&assembly->log, place) : NULL;
    return origin && origin->call.position ? outside_built_in(assembly, origin->call) : place;
}

static TriasDiagnostic publish_message(Assembly *assembly, const Message *message) {
    NoteList notes = {0};
    const Place place = outside_built_in(assembly, message->place);
    add_call_notes(assembly, &notes, place);
    if (message->other_calls > 0) {
        add_published_note(assembly, &notes, NOWHERE,
                           arena_format(&assembly->lasting, "this line warns %u more time%s",
                                        message->other_calls, PLURAL(message->other_calls)));
    }
    for (const Note *note = message->notes; note; note = note->next) {
        add_published_note(assembly, &notes, outside_built_in(assembly, note->place), note->text);
    }
    return (TriasDiagnostic){.severity = message->is_error ? TRIAS_ERROR : TRIAS_WARNING,
                             .name = message->name,
                             .message = message->text,
                             .location = sources_locate(&assembly->sources, place),
                             .notes = notes.at,
                             .note_count = notes.count,
                             .help = message->help};
}

static void publish_messages(Assembly *assembly) {
    Log *log = &assembly->log;
    TriasDiagnostic *published =
        ARENA_ARRAY(&assembly->lasting, TriasDiagnostic, log->messages.count + 1);
    size_t count = 0;
    log_sort(log);
    for (; count < log->messages.count; count++) {
        published[count] = publish_message(assembly, log->messages.at[count]);
    }
    const unsigned hidden = log->error_count + log->warning_count - log->messages.count;
    if (hidden > 0) {
        const bool are_errors = log->error_count > LIMIT_ERRORS;
        published[count++] = (TriasDiagnostic){
            .severity = are_errors ? TRIAS_ERROR : TRIAS_WARNING,
            .name = "limit",
            .message = arena_format(&assembly->lasting, "too many %s; %u more not shown",
                                    are_errors ? "errors" : "warnings", hidden)};
    }
    assembly->result.diagnostics = published;
    assembly->result.diagnostic_count = count;
}

static void publish_inputs(Assembly *assembly) {
    const Sources *sources = &assembly->sources;
    const char **paths = ARENA_ARRAY(&assembly->lasting, const char *, sources->files.count + 1);
    size_t count = 0;
    for (uint32_t i = 0; i < sources->files.count; i++) {
        if (!sources->files.at[i]->is_virtual && !sources->files.at[i]->is_copy) {
            paths[count++] = sources->files.at[i]->path;
        }
    }
    assembly->result.inputs = paths;
    assembly->result.input_count = count;
}

static TriasStatus status_of(const Log *log) {
    for (uint32_t i = 0; i < log->messages.count; i++) {
        if (strcmp(log->messages.at[i]->name, "command-line") == 0 &&
            log->messages.at[i]->is_error) {
            return TRIAS_WRONG_OPTIONS;
        }
    }
    return log->error_count ? TRIAS_FAILURE : TRIAS_SUCCESS;
}

void publish_result(Assembly *assembly) {
    TriasResult *result = &assembly->result;
    const Job *job = &assembly->job;
    publish_messages(assembly);
    publish_inputs(assembly);
    result->status = status_of(&assembly->log);
    result->printed =
        (TriasBytes){(const uint8_t *)buffer_text(&job->printed).data, job->printed.size};
    if (result->status == TRIAS_SUCCESS || job->keeps_outputs) {
        result->outputs = job->outputs.at;
        result->output_count = job->outputs.count;
    }
}
