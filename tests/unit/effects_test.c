/* What the tables say that instructions do, against the CPUs' manuals. */
#include "arena_state.h"
#include "isa/effects.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum {
    NZ = FLAG_NEGATIVE | FLAG_ZERO
};

static const OpcodeEffect *effects_of(void **state, const char *name) {
    const TriasCpu *const *cpu = trias_cpus;
    while (strcmp((*cpu)->name, name) != 0) {
        cpu++;
    }
    return effects_compile(*state, instruction_set_compile(*state, *cpu, &(const char *){NULL}));
}

static void every_built_in_opcode_is_described(void **state) {
    for (const TriasCpu *const *cpu = trias_cpus; *cpu; cpu++) {
        const InstructionSet *set = instruction_set_compile(*state, *cpu, &(const char *){NULL});
        const OpcodeEffect *effects = effects_compile(*state, set);
        assert_non_null(effects);
        for (unsigned opcode = 0; opcode < 256; opcode++) {
            if (set->by_opcode[opcode] && !effects[opcode].is_described) {
                fail_msg("%s: $%02X", (*cpu)->name, opcode);
            }
        }
    }
}

static void reads_and_writes(void **state) {
    static const struct {
        const char *cpu;
        uint8_t opcode;
        Locations reads;
        Locations writes;
    } rows[] = {
        {"6502", 0xA9, 0, LOCATION_A | NZ},                                         /* lda # */
        {"6502", 0x91, LOCATION_A | LOCATION_Y | LOCATION_MEMORY, LOCATION_MEMORY}, /* sta (),y */
        {"6502", 0x0A, LOCATION_A, LOCATION_A | NZ | FLAG_CARRY},                   /* asl a */
        {"6502", 0x20, 0, 0},                                                       /* jsr */
        {"6502", 0x6C, LOCATION_MEMORY, 0},                                         /* jmp () */
        {"65c02", 0x89, LOCATION_A, FLAG_ZERO},                                     /* bit # */
        {"65c02", 0x37, LOCATION_MEMORY, LOCATION_MEMORY},                          /* rmb3 */
        {"huc6280", 0x02, LOCATION_X | LOCATION_Y, LOCATION_X | LOCATION_Y},        /* sxy */
        {"spc700", 0xD8, LOCATION_X, LOCATION_MEMORY},                              /* mov dp,x */
        {"spc700", 0xFB, LOCATION_X | LOCATION_MEMORY, LOCATION_Y | NZ},            /* y,dp+x */
        {"spc700", 0xAF, LOCATION_X | LOCATION_A, LOCATION_MEMORY | LOCATION_X},    /* (x)+,a */
        {"spc700", 0xEE, 0, LOCATION_Y},                                            /* pop y */
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const OpcodeEffect *effect = &effects_of(state, rows[i].cpu)[rows[i].opcode];
        assert_int_equal(effect->reads, rows[i].reads);
        assert_int_equal(effect->writes, rows[i].writes);
    }
}

static void the_field_that_is_stored_to(void **state) {
    assert_true(effect_writes_field(&effects_of(state, "6502")[0x9D], 0));     /* sta abs,x */
    assert_false(effect_writes_field(&effects_of(state, "6502")[0x91], 0));    /* sta (zp),y */
    assert_false(effect_writes_field(&effects_of(state, "huc6280")[0x73], 0)); /* tii */
    assert_true(effect_writes_field(&effects_of(state, "huc6280")[0x73], 1));
    assert_true(effect_writes_field(&effects_of(state, "spc700")[0xFA], 0));  /* mov dp,dp */
    assert_false(effect_writes_field(&effects_of(state, "spc700")[0x69], 0)); /* cmp dp,dp */
}

static void a_table_without_rules_may_change_anything(void **state) {
    static const TriasOpcode opcodes[] = {{"idle", "", 0x00, 1, 0}, {0}};
    static const TriasEffect misspelt[] = {{"idle", NULL, TRIAS_SET, "Q", NULL, NULL, NULL}, {0}};
    TriasCpu cpu = {.name = "toy", .opcodes = opcodes};
    const InstructionSet *set = instruction_set_compile(*state, &cpu, &(const char *){NULL});
    assert_int_equal(effects_compile(*state, set)[0].writes, LOCATION_ANY);
    cpu.effects = misspelt;
    assert_null(effects_compile(*state, set));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_built_in_opcode_is_described),
        cmocka_unit_test(reads_and_writes),
        cmocka_unit_test(the_field_that_is_stored_to),
        cmocka_unit_test(a_table_without_rules_may_change_anything),
    };
    return cmocka_run_group_tests(tests, make_arena, free_arena);
}
