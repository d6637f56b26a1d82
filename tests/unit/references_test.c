#include "assembling.h"

/* Each use as "name kind line:column", and its operand's index if that is not 0. */
static void assert_uses(Program *program, const char *expected) {
    static const char *const kinds[] = {"mention", "definition", "scope", "address", "target",
                                        "read",    "write",      "jump",  "call"};
    Buffer text = {.memory = program->memory};
    const ReferenceSpan all = references_of_items(program, 0, UINT32_MAX);
    for (const Reference *use = all.first; use != all.end; use++) {
        const TriasLocation at =
            sources_locate(program->sources, reference_source_place(program, use));
        if (use->kind != REFERENCE_DEFINITION) {
            buffer_format(&text, "%s %s %u:%u", use->symbol->name->text, kinds[use->kind], at.line,
                          at.column);
            buffer_format(&text, use->operand ? " #%u\n" : "\n", use->operand);
        }
    }
    assert_string_equal(buffer_text(&text).data, expected);
}

static void keeps_nothing_unless_required(void **state) {
    assert_uses(build(state, "here: jmp here\n", assemble), "");
}

static void tells_the_kinds_apart(void **state) {
    assert_uses(build(state,
                      "N = 2\n"
                      "f: jsr f\n"
                      " bne f\n"
                      " jmp (f)\n"
                      " lda #<f\n"
                      " lda f+sizeof(f),x\n"
                      " .if N\n"
                      " .word 1, f\n"
                      " .endif\n"
                      "M = N\n",
                      assemble_with_references),
                "f call 2:8\nf jump 3:6\nf read 4:7\nf address 5:8\nf read 6:6\nf address 6:15\n"
                "N mention 7:6\nf address 8:11\nN address 10:5\n");
}

static void tells_the_operands_apart(void **state) {
    assert_uses(
        build(state, " .cpu huc6280\nv = $2000\nf: bbr0 v, f\n tii f, v, 1\n inc v\n sta (v)\n",
              assemble_with_references),
        "v read 3:9\nf jump 3:12 #1\nf read 4:6\nv write 4:9 #1\nv write 5:6\nv read 6:7\n");
}

static void places_each_part_and_each_argument(void **state) {
    assert_uses(build(state,
                      " .macro go to\n"
                      " jmp to\n"
                      " .endmacro\n"
                      " .proc outer\n"
                      "inner: go outer::inner\n"
                      " .endproc\n",
                      assemble_with_references),
                "outer scope 5:11\ninner jump 5:18\n");
}

static void follows_constants_and_variables_to_a_label(void **state) {
    Program *program = build(state,
                             "entry = table + 1\n"
                             "length = end - table\n"
                             " .set v = table\n"
                             "one: jsr entry\n"
                             "two: lda length\n"
                             "three: lda v\n"
                             " .set v = end\n"
                             "table: .byte 1, 2\n"
                             "end:\n",
                             assemble_with_references);
    Symbol *table = global(program, "table");
    assert_ptr_equal(operand_label(program, global(program, "one")->item + 1, 0), table);
    assert_null(operand_label(program, global(program, "two")->item + 1, 0));
    assert_ptr_equal(operand_label(program, global(program, "three")->item + 1, 0), table);
}

static void sees_what_a_dialect_folds_to_a_number(void **state) {
    static const struct {
        const char *dialect;
        const char *arguments[5];
        const char *source;
    } cases[] = {
        {"ca65", {"-t", "none", "main.s"}, "\nv = 1\n sta v\ng:  jsr g\n"},
        {"nesasm", {"main.s"}, " .org $8000\nv = 1\n sta v\ng:  jsr g\n"},
        {"asar", {"main.s", "out"}, "norom : arch spc700 : org 0\nv = 1\n inc v\ng: call g\n"},
        {"spcasm", {"-f", "plain", "main.s", "out"}, "org 0\nv = 1\n inc v\ng: call g\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const TriasOptions options = {.dialect = cases[i].dialect, .arguments = cases[i].arguments};
        assert_uses(build_with(state, options, cases[i].source, assemble_with_references),
                    "v write 3:6\ng call 4:9\n");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(keeps_nothing_unless_required, release),
        cmocka_unit_test_teardown(tells_the_kinds_apart, release),
        cmocka_unit_test_teardown(tells_the_operands_apart, release),
        cmocka_unit_test_teardown(places_each_part_and_each_argument, release),
        cmocka_unit_test_teardown(follows_constants_and_variables_to_a_label, release),
        cmocka_unit_test_teardown(sees_what_a_dialect_folds_to_a_number, release),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
