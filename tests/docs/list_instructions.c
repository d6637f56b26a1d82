/* Prints every instruction of every CPU, through the public API, for the tests of the manual.
 * Columns: CPU, mnemonic, operands, opcode, size, cycles, kind. */
#include <stdio.h>
#include <string.h>
#include <trias/trias.h>

static const char *kind_of(const TriasInstruction *instruction) {
    if (instruction->is_long_branch) {
        return "long";
    }
    return (instruction->row.traits & TRIAS_ALIAS) != 0 ? "alias" : "plain";
}

static bool list_has(const char *list, const char *word) {
    char padded_list[128];
    char padded_word[32];
    snprintf(padded_list, sizeof padded_list, " %s ", list != NULL ? list : word);
    snprintf(padded_word, sizeof padded_word, " %s ", word);
    return strstr(padded_list, padded_word) != NULL;
}

static void print_extra_cycles(const TriasExtraCycles *rule, const TriasOpcode *row) {
    for (; rule != NULL && rule->cycles != 0; rule++) {
        if (list_has(rule->mnemonics, row->mnemonic) && list_has(rule->operands, row->operands)) {
            printf("+%s%c", rule->cycles == 2 ? "2" : "", "mxdk"[rule->condition]);
        }
    }
}

static void print_cycles(const TriasCpu *cpu, const TriasOpcode *row) {
    printf("%d", row->cycles);
    if ((row->traits & TRIAS_BRANCH) != 0) {
        printf("/%d", row->cycles + cpu->taken_cycles);
    }
    if (strstr(row->operands, "len") != NULL) {
        printf("+%dn", cpu->transfer_cycles);
    }
    print_extra_cycles(cpu->extra_cycles, row);
    if ((row->traits & TRIAS_PAGE_PENALTY) != 0) {
        printf("+p");
    }
}

static void print_instruction(void *context, const TriasInstruction *instruction) {
    const TriasCpu *cpu = *(const TriasCpu **)context;
    const TriasOpcode *row = &instruction->row;
    printf("%s\t%s\t%s\t%02X\t%d\t", cpu->name, row->mnemonic, row->operands, row->opcode,
           instruction->size);
    print_cycles(cpu, row);
    printf("\t%s\n", kind_of(instruction));
}

int main(void) {
    for (size_t index = 0; trias_cpus[index] != NULL; index++) {
        const TriasCpu *cpu = trias_cpus[index];
        if (!trias_list_instructions(cpu, print_instruction, (void *)&cpu)) {
            return 1;
        }
    }
    return 0;
}
