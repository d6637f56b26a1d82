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

/* Names are compared a word at a time, and that matters only where their keys
 * happen to be equal. */
static void every_byte_of_a_long_name_counts(void **state) {
    char a[5 * NAME_WORD];
    char b[sizeof a];
    (void)state;
    memset(a, 'n', sizeof a);
    for (size_t size = NAME_WORD + 1; size < sizeof a; size++) {
        for (size_t changed = 0; changed <= size; changed++) {
            memcpy(b, a, sizeof a);
            b[changed] = 'o';
            assert_int_equal(name_bytes_equal(a, b, size), changed == size);
            assert_int_equal(name_key((Text){a, size}) == name_key((Text){b, size}),
                             changed == size);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_spelling_keeps_its_name),
        cmocka_unit_test(equal_keys_are_told_apart),
        cmocka_unit_test(every_byte_of_a_long_name_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
