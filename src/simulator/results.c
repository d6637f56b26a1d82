/* What came of the tests: a line for each, the totals, and the same as JUnit XML. */
#include "simulator/test_run.h"

#include <inttypes.h>

static void print_cycles(Buffer *out, const TestResult *result) {
    const uint64_t tenths = (result->total_cycles * 10 + result->runs / 2) / result->runs;
    buffer_format(
        out, "%" PRIu64 " run%s; cycles: least %" PRIu64 ", mean %" PRIu64 ".%u, most %" PRIu64,
        result->runs, PLURAL(result->runs), result->least_cycles, tenths / 10,
        (unsigned)(tenths % 10), result->most_cycles);
}

static void print_result(Buffer *out, const UnitTest *test) {
    buffer_format(out, "%s  %s", test->result.has_passed ? "pass" : "FAIL", test->name);
    if (test->result.has_passed) {
        buffer_add_string(out, ": ");
        print_cycles(out, &test->result);
    }
    buffer_add_char(out, '\n');
}

/* XML has no way to hold most control characters, or a byte that is not UTF-8. */
static void add_escaped(Buffer *out, const char *string) {
    for (Text rest = text_of(string); rest.size > 0;) {
        uint32_t code = 0;
        const size_t size = utf8_decode(rest, &code);
        if (size == 0 || (code < ' ' && code != '\n' && code != '\t') || code >> 1 == 0xFFFE >> 1) {
            buffer_add_char(out, '?');
        } else if (code > '~' || strchr("<>&\"", (int)code)) {
            buffer_format(out, "&#%u;", (unsigned)code);
        } else {
            buffer_add_char(out, (char)code);
        }
        rest = (Text){rest.data + (size ? size : 1), rest.size - (size ? size : 1)};
    }
}

static void add_attribute(Buffer *out, const char *name, const char *value) {
    buffer_format(out, " %s=\"", name);
    add_escaped(out, value);
    buffer_add_char(out, '"');
}

static void add_failure(Buffer *out, const TestResult *result) {
    buffer_add_string(out, "<failure");
    add_attribute(out, "message", result->failure);
    buffer_add_char(out, '>');
    for (const Note *note = result->message ? result->message->notes : NULL; note;
         note = note->next) {
        if (!note->place.position) {
            add_escaped(out, note->text);
            buffer_add_char(out, '\n');
        }
    }
    add_escaped(out, result->message && result->message->help ? result->message->help : "");
    buffer_add_string(out, "</failure>");
}

static void add_case(Buffer *out, Program *program, const UnitTest *test) {
    const SourceLine line = sources_line_at(program->sources, test->place.position);
    buffer_add_string(out, "<testcase");
    add_attribute(out, "name", test->name);
    add_attribute(out, "classname", line.file->path);
    add_attribute(out, "file", line.file->path);
    buffer_format(out, " line=\"%u\">", (unsigned)line.number);
    if (test->result.has_passed) {
        buffer_add_string(out, "<system-out>");
        print_cycles(out, &test->result);
        buffer_add_string(out, "</system-out>");
    } else {
        add_failure(out, &test->result);
    }
    buffer_add_string(out, "</testcase>\n");
}

static void write_junit(Program *program, const char *path, unsigned passed, unsigned failed) {
    Buffer out = {.memory = program->memory};
    buffer_format(&out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
                  "<testsuite name=\"trias\" tests=\"%u\" failures=\"%u\">\n",
                  passed + failed, failed);
    for (uint32_t i = 0; i < program->tests->tests.count; i++) {
        if (program->tests->tests.at[i]->result.has_run) {
            add_case(&out, program, program->tests->tests.at[i]);
        }
    }
    buffer_add_string(&out, "</testsuite>\n</testsuites>\n");
    job_add_output(program->job, path, buffer_text(&out));
}

void report_results(Program *program, const Tally *tally) {
    const TestSuite *suite = program->tests;
    Job *job = program->job;
    unsigned passed = 0;
    unsigned failed = 0;
    for (uint32_t i = 0; i < suite->tests.count; i++) {
        const UnitTest *test = suite->tests.at[i];
        if (test->result.has_run) {
            print_result(&job->printed, test);
            passed += test->result.has_passed;
            failed += !test->result.has_passed;
        }
    }
    if (passed + failed == 0) {
        report_error(program->log, NOWHERE, "test",
                     suite->tests.count ? "no test has a name that '--filter' matches"
                                        : "there is no '.test' to run");
    }
    job->outputs.count = 0;
    job->keeps_outputs = true;
    if (suite->choices.profile) {
        tally_print_profile(tally, program);
    }
    if (suite->choices.coverage) {
        tally_write_coverage(tally, program, suite->choices.coverage);
    }
    if (suite->choices.junit) {
        write_junit(program, suite->choices.junit, passed, failed);
    }
    buffer_format(&job->printed, "%u passed, %u failed\n", passed, failed);
}
