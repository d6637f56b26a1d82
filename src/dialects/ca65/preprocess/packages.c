/* The built-in macro packages of `.macpack`. */
#include "dialects/ca65/preprocess/preprocess.h"

static const char *const sums[][3] = {{"add", "clc", "adc"}, {"sub", "sec", "sbc"}};

static const char *const branches[][2] = {
    {"bge", "bcs target"},
    {"blt", "bcc target"},
    {"bnz", "bne target"},
    {"bze", "beq target"},
    {"ble", "beq target\n    bcc target"},
    {"bgt", ".local equal\n    beq equal\n    bcs target\nequal:"},
};

/* Each beside its opposite. */
static const char *const conditions[] = {"eq", "ne", "cs", "cc", "mi", "pl", "vs", "vc"};

const char *ca65_package_with(const Name *name) {
    for (size_t i = 0; i < COUNT_OF(conditions); i++) {
        if (name->text[0] == 'j' && strcmp(name->text + 1, conditions[i]) == 0) {
            return "longbranch";
        }
    }
    bool is_generic = strcmp(name->text, sums[0][0]) == 0 || strcmp(name->text, sums[1][0]) == 0;
    for (size_t i = 0; i < COUNT_OF(branches); i++) {
        is_generic |= strcmp(name->text, branches[i][0]) == 0;
    }
    return is_generic ? "generic" : NULL;
}

static void write_generic(Buffer *text) {
    for (size_t i = 0; i < COUNT_OF(sums); i++) {
        buffer_format(text,
                      ".macro %s operand, index\n    %s\n    .ifblank index\n        %s operand\n"
                      "    .else\n        %s operand, index\n    .endif\n.endmacro\n",
                      sums[i][0], sums[i][1], sums[i][2], sums[i][2]);
    }
    for (size_t i = 0; i < COUNT_OF(branches); i++) {
        buffer_format(text, ".macro %s target\n    %s\n.endmacro\n", branches[i][0],
                      branches[i][1]);
    }
}

/* Short only to a name that is defined already, at a distance that is known and near. */
static void write_long_branches(Buffer *text) {
    for (size_t i = 0; i < COUNT_OF(conditions); i++) {
        buffer_format(text,
                      ".macro j%s target\n"
                      "    .if .not .match({target}, 0)\n"
                      "        .if .defined(target) && .const(* - target) && * - target < 126\n"
                      "            b%s target\n"
                      "            .exitmacro\n"
                      "        .endif\n"
                      "    .endif\n"
                      "    b%s * + 5\n"
                      "    jmp target\n"
                      ".endmacro\n",
                      conditions[i], conditions[i], conditions[i ^ 1]);
    }
}

static void write_cpu_constants(Buffer *text) {
    static const struct {
        const char *name;
        unsigned own_bit;
        unsigned all_bits;
    } cpus[] = {
        {"NONE", 0x01, 0x01},    {"6502", 0x02, 0x02},    {"6502X", 0x04, 0x06},
        {"65SC02", 0x08, 0x0A},  {"65C02", 0x10, 0x1A},   {"65816", 0x20, 0x2A},
        {"SWEET16", 0x40, 0x40}, {"HUC6280", 0x80, 0x9A}, {"4510", 0x200, 0x21A},
    };
    for (size_t i = 0; i < COUNT_OF(cpus); i++) {
        buffer_format(text, "CPU_ISET_%s = $%X\nCPU_%s = $%X\n", cpus[i].name, cpus[i].own_bit,
                      cpus[i].name, cpus[i].all_bits);
    }
}

SourceFile *ca65_built_in_package(Parser *p, const Name *name) {
    static const struct {
        const char *name;
        void (*write)(Buffer *text);
    } packages[] = {
        {"generic", write_generic},
        {"longbranch", write_long_branches},
        {"cpu", write_cpu_constants},
    };
    for (size_t i = 0; i < COUNT_OF(packages); i++) {
        if (text_equal_any_case(name_text(name), packages[i].name)) {
            p->scratch.size = 0;
            packages[i].write(&p->scratch);
            const char *shown = arena_format(&p->program->arena, "<%s>", packages[i].name);
            return sources_add_text(p->program->sources, shown, buffer_text(&p->scratch));
        }
    }
    return NULL;
}
