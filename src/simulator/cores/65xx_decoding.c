/* From the rows of a 65xx CPU's table to the operations and modes of its core. */
#include "simulator/cores/65xx.h"

#define AS_WORD(mnemonic) #mnemonic " "

static const char mnemonics[] = SIZED_BY_M(AS_WORD) SIZED_BY_X(AS_WORD) UNSIZED(AS_WORD);

/* In the order of Mode65xx. */
static const char patterns[] =
    "- a #imm dp dp,x dp,y abs abs,x abs,y (dp) (dp,x) (dp),y long long,x "
    "[dp] [dp],y sr,s (sr,s),y (abs) (abs,x) [abs] ";

/* An opcode that no assembler writes, and the row that it behaves as. */
typedef struct Spare {
    Model model;
    const char *opcodes;
    TriasOpcode row;
} Spare;

static const Spare spares[] = {
    {MODEL_6502, "\x1A\x3A\x5A\x7A\xDA\xFA", {"nop", "", 0, 2, 0}},
    {MODEL_6502, "\x82\x89\xC2\xE2", {"nop", "#imm", 0, 2, 0}},
    {MODEL_6502, "\x44\x64", {"nop", "zp", 0, 3, 0}},
    {MODEL_6502, "\x34\x54\x74\xD4\xF4", {"nop", "zp,x", 0, 4, 0}},
    {MODEL_6502, "\x3C\x5C\x7C\xDC\xFC", {"nop", "abs,x", 0, 4, TRIAS_PAGE_PENALTY}},
    {MODEL_6502, "\x2B", {"anc", "#imm", 0, 2, 0}},
    {MODEL_6502, "\xEB", {"sbc", "#imm", 0, 2, 0}},
    {MODEL_6502, NULL, {"jam", "", 0, 2, 0}},
    {MODEL_65C02, "\x02\x22\x42\x62\x82\xC2\xE2", {"nop", "#imm", 0, 2, 0}},
    {MODEL_65C02, "\x44", {"nop", "zp", 0, 3, 0}},
    {MODEL_65C02, "\x54\xD4\xF4", {"nop", "zp,x", 0, 4, 0}},
    {MODEL_65C02, "\xDC\xFC", {"nop", "abs", 0, 4, 0}},
    {MODEL_65C02, "\x5C", {"nop", "abs", 0, 8, 0}},
    {MODEL_65C02, NULL, {"nop", "", 0, 1, 0}},
    {MODEL_HUC6280, NULL, {"nop", "", 0, 2, 0}},
};

static const TriasOpcode *spare_row(Model model, unsigned opcode) {
    const Spare *spare = spares;
    while (spare->model != model || (spare->opcodes && !strchr(spare->opcodes, (int)opcode))) {
        spare++;
    }
    return &spare->row;
}

/* Of `#imm,abs` and of `zp,rel`, only the address counts. */
static Mode65xx mode_of(const char *operands) {
    char pattern[16] = "";
    const char *rest = strncmp(operands, "#imm,", 5) == 0 ? operands + 5 : operands;
    const char *branch = strstr(rest, ",rel");
    const size_t size = branch ? (size_t)(branch - rest) : strlen(rest);
    for (size_t i = 0; i < size && i + 1 < sizeof pattern; i++) {
        pattern[i] = (char)(rest[i] == 'z' ? 'd' : rest[i]);
    }
    const bool is_immediate = pattern[0] == '#' && !strchr(pattern, ',');
    const int mode = is_immediate ? AT_IMMEDIATE : word_index(patterns, text_of(pattern));
    return mode < 0 ? AT_NOTHING : (Mode65xx)mode;
}

static CoreOpcode decode(const TriasOpcode *row) {
    const int operation = word_index(mnemonics, (Text){row->mnemonic, 3});
    CoreOpcode decoded = {.operation = (uint8_t)(operation < 0 ? DO_jam : operation),
                          .modes = {(uint8_t)mode_of(row->operands)},
                          .cycles = row->cycles,
                          .bit = (uint8_t)(row->mnemonic[3] ? row->mnemonic[3] - '0' : 0),
                          .width_flag = operation < DO_cpx   ? P_SHORT_A
                                        : operation < DO_bcc ? P_SHORT_INDEX
                                                             : 0,
                          .traits = row->traits};
    if (operation == DO_tst) {
        decoded.modes[1] = decoded.modes[0]; /* it comes after the mask */
    }
    if (operation == DO_tst || operation == DO_pei || operation == DO_pea || operation == DO_wdm ||
        operation == DO_brk || operation == DO_cop) {
        decoded.modes[0] = AT_NOTHING;
    }
    return decoded;
}

static Registers reset_state(Model model, const TriasCpu *cpu) {
    Registers reset = {.sp = 0xFD, .status = P_INTERRUPT, .direct_page = cpu->direct_page};
    if (model == MODEL_HUC6280) {
        reset.sp = 0xFF;
    } else if (model == MODEL_65816) {
        reset.sp = 0x1FF;
        reset.status |= P_SHORT_A | P_SHORT_INDEX;
        reset.emulation = true;
    }
    return reset;
}

bool core_init_65xx(Core *core, Program *program, const TriasCpu *cpu) {
    /* The chip runs the undocumented opcodes whether or not the source may name them. */
    const char *name = strcmp(cpu->name, "6502") == 0 ? "6502x" : cpu->name;
    const int model = word_index("6502x 65c02 huc6280 65816 ", text_of(name));
    if (model < 0) {
        return false;
    }
    *core =
        (Core){.set = program_instruction_set(program, program_find_cpu(program, text_of(name))),
               .reset = reset_state((Model)model, cpu),
               .return_opcode = 0x60,
               .model = (uint8_t)model,
               .run = run_65xx};
    for (unsigned opcode = 0; opcode < COUNT_OF(core->opcodes); opcode++) {
        const Form *form = core->set->by_opcode[opcode];
        core->opcodes[opcode] = decode(form ? &form->row : spare_row((Model)model, opcode));
    }
    return true;
}
