/* For unit tests that look into the program that a source assembles to. */
#ifndef TRIAS_TESTS_ASSEMBLING_H
#define TRIAS_TESTS_ASSEMBLING_H

#include "api/assembly.h"
#include "program/references.h"

#include <errno.h>

#include <cmocka.h>

static inline int read_text(void *context, const char *path, TriasBytes *contents) {
    *contents = (TriasBytes){context, strlen(context)};
    return strcmp(path, "main.s") == 0 ? 0 : ENOENT;
}

static inline void assemble_with_references(Assembly *assembly) {
    references_require(&assembly->program);
    assemble(assembly);
}

static inline Program *build_with(void **state, TriasOptions options, const char *source,
                                  AssemblyStep work) {
    options.host = (TriasHost){(void *)source, read_text, NULL};
    const TriasResult *result = assembly_run(&options, work);
    trias_free(*state);
    *state = (void *)result;
    assert_int_equal(result->status, TRIAS_SUCCESS);
    return &((Assembly *)result)->program;
}

static inline Program *build(void **state, const char *source, AssemblyStep work) {
    static const char *const sources[] = {"main.s", NULL};
    return build_with(state, (TriasOptions){.sources = sources, .output = "out"}, source, work);
}

static inline int release(void **state) {
    trias_free(*state);
    return 0;
}

static inline Symbol *global(Program *program, const char *name) {
    return name_intern(program->names, text_of(name))->global;
}

#endif
