/* Files that come from a host instead of the disk. */
#include "source/path.h"
#include "trias/trias.h"

#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* `context` lists paths and their contents in turn. */
static int read_file(void *context, const char *path, TriasBytes *contents) {
    for (const char *const *file = context; *file; file += 2) {
        if (strcmp(path, file[0]) == 0) {
            *contents = (TriasBytes){(const uint8_t *)file[1], file[1] ? strlen(file[1]) : 0};
            return file[1] ? 0 : EACCES;
        }
    }
    return ENOENT;
}

static const TriasResult *assemble(const char **files) {
    const char *const sources[] = {files[0], NULL};
    return trias_assemble(&(TriasOptions){.sources = sources, .host = {files, read_file, NULL}});
}

static void expect_bytes(const char **files, const char *bytes) {
    const TriasResult *result = assemble(files);
    assert_int_equal(result->status, TRIAS_SUCCESS);
    assert_int_equal(result->outputs[0].contents.size, strlen(bytes));
    assert_memory_equal(result->outputs[0].contents.data, bytes, strlen(bytes));
    trias_free(result);
}

static void expect_error(const char **files, const char *text) {
    const TriasResult *result = assemble(files);
    assert_int_equal(result->diagnostic_count, 1);
    assert_non_null(strstr(result->diagnostics[0].message, text));
    trias_free(result);
}

static void two_spellings_are_one_file(void **state) {
    (void)state;
    const char *files[] = {"src/a.s", ".include \"lib\\x.s\"\n.include \"../src/./lib//x.s\"",
                           "src/lib/x.s", ".once\r\nnop", NULL};
    expect_bytes(files, "\xEA");
}

static void standard_input_is_a_dash(void **state) {
    (void)state;
    expect_bytes((const char *[]){"-", "rts", NULL}, "\x60");
}

static void the_hosts_error_is_reported(void **state) {
    (void)state;
    expect_error((const char *[]){"a.s", ".incbin \"b\"", "b", NULL, NULL}, "cannot read 'b'");
}

static void the_disk_is_left_alone(void **state) {
    (void)state;
    expect_error((const char *[]){"a.s", ".incbin \"/dev/null\"", NULL}, "cannot find");
}

static void paths_simplify(void **state) {
    static const char *const pairs[][2] = {
        {"a/./b//c", "a/b/c/"}, {"a/b/../../c", "c/"}, {"../../a", "../../a/"},
        {"a/../../b", "../b/"}, {"/a/../b", "/b/"},
    };
    Memory memory = {0};
    Arena arena = {.memory = &memory};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        assert_true(text_equal(path_simplify(&arena, pairs[i][0]), text_of(pairs[i][1])));
    }
    memory_release_all(&memory);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_spellings_are_one_file),
        cmocka_unit_test(standard_input_is_a_dash),
        cmocka_unit_test(the_hosts_error_is_reported),
        cmocka_unit_test(the_disk_is_left_alone),
        cmocka_unit_test(paths_simplify),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
