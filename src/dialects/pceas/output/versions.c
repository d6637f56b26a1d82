/* The warning that NESASM 3.1 builds another ROM from the source than 4.10 does.
 *
 * Reading notes each line that the two versions treat differently. Most such lines change nothing,
 * or stand in a source that 3.1 refuses. So if there is one, the source is assembled again as 3.1,
 * and only a different ROM is reported. */
#include "dialects/pceas/output/output.h"

#include "source/disk.h"
#include "source/reader.h"

/* Each goes on from "NESASM 3.1". */
static const char *const reasons[DIFFERENCE_COUNT] = {
    [DIFFERS_IN_COLUMN_ONE] = "takes this word in column 1 for a label",
    [DIFFERS_IN_STRING] = "reads an escape or a tab in this string differently",
    [DIFFERS_IN_BINARY] = "includes the whole of this file, as it is",
    [DIFFERS_IN_INCLUDE] = "reads this file a second time",
    [DIFFERS_IN_OFFSET] = "ignores an offset from the label here",
    [DIFFERS_IN_BANK] = "has moved on to the next bank here",
    [DIFFERS_IN_PAGE] = "puts this address in another page",
    [DIFFERS_IN_ARGUMENT_TYPE] = "mixes up the types of a label and a constant here",
};

static bool can_be_read_again(const Sources *sources) {
    for (uint32_t i = 0; i < sources->files.count; i++) {
        const SourceFile *file = sources->files.at[i];
        FileFacts facts;
        if (file->is_standard_input ||
            (reads_the_disk(sources) && !file->is_virtual &&
             disk_examine(file->path, &facts) == 0 && facts.kind != FILE_REGULAR)) {
            return false;
        }
    }
    return true;
}

static bool version_3_differs(const TriasOptions *given, Text rom) {
    const TriasResult *result =
        trias_assemble(&(TriasOptions){.dialect = "nesasm3",
                                       .sources = given->sources,
                                       .include_folders = given->include_folders,
                                       .arguments = given->arguments,
                                       .host = given->host,
                                       .has_large_stack = true});
    const TriasBytes *other = result && result->output_count ? &result->outputs[0].contents : NULL;
    const bool differs = other && !text_equal(rom, (Text){(const char *)other->data, other->size});
    trias_free(result);
    return differs;
}

void pceas_compare_versions(Parser *p, Text rom) {
    const Place *places = pceas_of(p)->now.differences;
    VersionDifference first = 0;
    while (first < DIFFERENCE_COUNT && places[first].position == 0) {
        first++;
    }
    if (first == DIFFERENCE_COUNT || !warning_is_on(p->log, "nesasm-version") ||
        !can_be_read_again(p->program->sources) ||
        !version_3_differs(p->program->job->options, rom)) {
        return;
    }
    Message *message = report_warning(p->log, places[first], "nesasm-version",
                                      "NESASM 3.1 builds another ROM: it %s", reasons[first]);
    for (VersionDifference other = first + 1; other < DIFFERENCE_COUNT; other++) {
        if (places[other].position != 0) {
            add_note(p->log, message, places[other], "it also %s", reasons[other]);
        }
    }
    add_help(p->log, message, "these are the bytes of 4.10; 'trias nesasm3' gives those of 3.1");
}
