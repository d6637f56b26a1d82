/* Nesting up to the limits and past them, from a thread with a small stack. */
#define _XOPEN_SOURCE 700

#include "trias/trias.h"

#include <errno.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

typedef struct Build {
    const char *dialect;
    const char *source;
    pthread_t caller;
    bool host_left_caller;
    const TriasResult *result;
} Build;

static int read_file(void *context, const char *path, TriasBytes *contents) {
    Build *build = context;
    build->host_left_caller |= !pthread_equal(pthread_self(), build->caller);
    *contents = (TriasBytes){(const uint8_t *)build->source, strlen(build->source)};
    return strcmp(path, "a.s") == 0 ? 0 : ENOENT;
}

static const char *read_variable(void *context, const char *name) {
    Build *build = context;
    (void)name;
    build->host_left_caller |= !pthread_equal(pthread_self(), build->caller);
    return "";
}

static void *assemble(void *context) {
    static const char *const files[] = {"a.s", NULL};
    Build *build = context;
    build->caller = pthread_self();
    build->result = trias_assemble(&(TriasOptions){.dialect = build->dialect,
                                                   .sources = build->dialect ? NULL : files,
                                                   .arguments = files,
                                                   .host = {build, read_file, read_variable}});
    return NULL;
}

static const TriasResult *assemble_on_small_stack(const char *dialect, const char *source) {
    Build build = {.dialect = dialect, .source = source};
    pthread_attr_t attributes;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, 128 << 10), 0);
    assert_int_equal(pthread_create(&thread, &attributes, assemble, &build), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&attributes);
    assert_false(build.host_left_caller);
    return build.result;
}

static void endless_recursion_meets_a_limit(void **state) {
    static const char *const programs[][2] = {
        {NULL, ".macro m\n m\n.endmacro\n m\n"},
        {NULL, " .include \"a.s\"\n"},
        {NULL, ".function f(n) = 1 + f(n + 1)\n .byte f(0)\n"},
        {"pceas", "m .macro\n m\n .endm\n m\n"},
        {"nesasm", "m .macro\n m\n .endm\n m\n"},
        {"asar", "macro m()\n%m()\nendmacro\n%m()\n"},
        {"asar", "!a = \"!a\"\ndb !a\n"},
        {"spcasm", "macro m()\n%m()\nendmacro\n%m()\n"},
        {"ca65", ".macro m\n m\n.endmacro\n m\n"},
    };
    (void)state;
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++) {
        const TriasResult *result = assemble_on_small_stack(programs[i][0], programs[i][1]);
        assert_int_equal(result->status, TRIAS_FAILURE);
        assert_string_equal(result->diagnostics[0].name, "limit");
        trias_free(result);
    }
}

static void recursion_within_the_limit_assembles(void **state) {
    (void)state;
    const TriasResult *result = assemble_on_small_stack(
        NULL,
        ".set n = 0\n.macro m\n nop\n .set n = n + 1\n .if n < 2000\n m\n .endif\n.endmacro\n m\n");
    assert_int_equal(result->status, TRIAS_SUCCESS);
    assert_int_equal(result->outputs[0].contents.size, 2000);
    trias_free(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(endless_recursion_meets_a_limit),
        cmocka_unit_test(recursion_within_the_limit_assembles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
