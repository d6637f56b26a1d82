/* The table of interned names. */
#include "support/names.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static Name *intern_numbered(Names *names, const char *prefix, unsigned number) {
    const char *text = arena_format(names->arena, "%s%u", prefix, number);
    Name *name = name_intern(names, text_of(text));
    assert_string_equal(name->text, text);
    return name;
}

/* The later rounds find each name after the table has grown and names have changed slots. */
static void a_spelling_keeps_its_name(void **state) {
    enum {
        COUNT = 20000
    };
    Memory memory = {0};
    Arena arena = {.memory = &memory};
    Names names;
    (void)state;
    names_init(&names, &arena);
    for (unsigned i = 0; i < 3 * COUNT; i++) {
        const unsigned number = i % COUNT;
        const Name *name = intern_numbered(&names, number % 2 ? "L" : "a_longer_name_", number);
        assert_ptr_equal(name, names.all.at[number]);
    }
    assert_int_equal(names.all.count, COUNT);
    memory_release_all(&memory);
}

static void equal_keys_are_told_apart(void **state) {
    static const Text texts[] = {{"", 0}, {"\0", 1}, {"a", 1}, {"a\0", 2}};
    Memory memory = {0};
    Arena arena = {.memory = &memory};
    Names names;
    (void)state;
    names_init(&names, &arena);
    for (size_t i = 0; i < 2 * COUNT_OF(texts); i++) {
        const Text text = texts[i % COUNT_OF(texts)];
        assert_int_equal(name_intern(&names, text)->length, text.size);
    }
    assert_int_equal(names.all.count, COUNT_OF(texts));
    memory_release_all(&memory);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_spelling_keeps_its_name),
        cmocka_unit_test(equal_keys_are_told_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
