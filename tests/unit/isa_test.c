/* Compiling CPU tables: lists of sizes, brackets, collisions, encoding and cycles. */
#include "arena_state.h"
#include "isa/cycles.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static const InstructionSet *compile(void **state, const TriasCpu *cpu) {
    return instruction_set_compile(*state, cpu, &(const char *){NULL});
}

static const InstructionSet *built_in(void **state, const char *name) {
    const TriasCpu *const *cpu = trias_cpus;
    while (strcmp((*cpu)->name, name) != 0) {
        cpu++;
    }
    return compile(state, *cpu);
}

static const Form *find(const InstructionSet *set, const char *mnemonic, const char *pattern) {
    return mnemonic_form(instruction_set_find(set, text_of(mnemonic)),
                         instruction_set_shape(set, pattern));
}

static void sizes_go_from_short_to_long(void **state) {
    static const TriasOpcode rows[] = {{"get", "abs", 2, 4, 0}, {"get", "zp", 1, 3, 0}, {0}};
    static const TriasCpu cpu = {.name = "t", .opcodes = rows};
    const InstructionSet *set = compile(state, &cpu);
    const Form *form = find(set, "get", "abs");
    assert_int_equal(form->row.opcode, 1);
    assert_int_equal(form->longer->row.opcode, 2);
    assert_null(form->longer->longer);
    assert_ptr_equal(form->longer->shortest, form);
    assert_ptr_equal(form_of_size(form, SIZE_ABSOLUTE), form->longer);
    assert_null(form_of_size(form, SIZE_LONG));
    assert_int_equal(set->last_address, 0xFFFF);
}

static void brackets_differ_where_the_table_shows_it(void **state) {
    static const TriasOpcode rows[] = {{"get", "(zp)", 1, 5, 0}, {"get", "[zp]", 2, 6, 0}, {0}};
    static const TriasCpu both = {.name = "both", .opcodes = rows};
    static const TriasCpu square = {.name = "square", .opcodes = rows + 1};
    assert_int_equal(find(compile(state, &both), "get", "(zp)")->row.opcode, 1);
    assert_int_equal(find(compile(state, &both), "get", "[zp]")->row.opcode, 2);
    assert_int_equal(find(compile(state, &square), "get", "(zp)")->row.opcode, 2);
}

static void colliding_rows_are_refused(void **state) {
    static const TriasOpcode rows[] = {{"go", "abs", 1, 3, 0}, {"go", "rel", 2, 2, 0}, {0}};
    static const TriasCpu cpu = {.name = "t", .opcodes = rows};
    const char *problem = NULL;
    assert_null(instruction_set_compile(*state, &cpu, &problem));
    assert_string_equal(problem, "'go rel' for $02 is written like the row for $01");
}

static void a_row_replaces_its_bases(void **state) {
    static const TriasOpcode old_rows[] = {{"go", "abs", 1, 3, 0}, {0}};
    static const TriasOpcode new_rows[] = {{"go", "abs", 2, 3, 0}, {0}};
    static const TriasCpu base = {.opcodes = old_rows};
    static const TriasCpu cpu = {.name = "t", .base = &base, .opcodes = new_rows};
    assert_int_equal(find(compile(state, &cpu), "go", "abs")->row.opcode, 2);
}

static void every_opcode_decodes_and_encodes_back(void **state) {
    for (const TriasCpu *const *cpu = trias_cpus; *cpu; cpu++) {
        const InstructionSet *set = compile(state, *cpu);
        for (unsigned opcode = 0; opcode < 256; opcode++) {
            const Form *form = set->by_opcode[opcode];
            const uint8_t bytes[] = {(uint8_t)opcode, 0x92, 0xB4, 0x56, 0xF8, 0x1A, 0xBC};
            uint8_t again[MAX_INSTRUCTION_SIZE];
            int64_t values[MAX_OPERANDS];
            if (form) {
                form_decode(form, bytes, 0x10, values);
                form_encode(form, values, 0x10, again);
                assert_memory_equal(again, bytes, form->size);
            }
        }
    }
}

static void a_branch_wraps_round_and_pays_for_the_page(void **state) {
    const InstructionSet *set = built_in(state, "6502");
    const uint8_t bne[] = {0xD0, 0x12};
    const CpuState cpu = cpu_initial_state(set->cpu);
    assert_int_equal(form_target(set->by_opcode[0xD0], bne, 0xFFF0), 4);
    assert_int_equal(form_cycles(set, set->by_opcode[0xD0], bne, 0xFFF0, cpu).taken, 2);
    assert_int_equal(form_cycles(set, set->by_opcode[0xD0], bne, 0x8000, cpu).taken, 1);
}

static void a_far_branch_is_two_instructions(void **state) {
    const InstructionSet *set = built_in(state, "6502");
    const uint8_t bytes[] = {0xD0, 3, 0x4C, 0, 0x90};
    const Cycles cycles = form_cycles(set, find(set, "jeq", "rel")->longer, bytes, 0x8000,
                                      cpu_initial_state(set->cpu));
    assert_int_equal(cycles.least, 3);
    assert_int_equal(cycles.least + cycles.taken, 2 + 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_go_from_short_to_long),
        cmocka_unit_test(brackets_differ_where_the_table_shows_it),
        cmocka_unit_test(colliding_rows_are_refused),
        cmocka_unit_test(a_row_replaces_its_bases),
        cmocka_unit_test(every_opcode_decodes_and_encodes_back),
        cmocka_unit_test(a_branch_wraps_round_and_pays_for_the_page),
        cmocka_unit_test(a_far_branch_is_two_instructions),
    };
    return cmocka_run_group_tests(tests, make_arena, free_arena);
}
