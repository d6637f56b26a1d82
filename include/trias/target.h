/* The contract that a CPU table fills. The encoder, the disassembler, the cycle counts and the
 * hints in messages all read the same table. */
#ifndef TRIAS_TARGET_H
#define TRIAS_TARGET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What an instruction does beyond running on to the next one. Combine with `|`. */
typedef enum TriasTrait {
    TRIAS_BRANCH = 1 << 0,   /* may go to its last operand */
    TRIAS_JUMP = 1 << 1,     /* always goes there */
    TRIAS_CALL = 1 << 2,     /* goes there and comes back */
    TRIAS_COMPUTED = 1 << 3, /* with JUMP or CALL: the target is known only when it runs */
    TRIAS_RETURN = 1 << 4,
    TRIAS_HALT = 1 << 5,          /* stops or waits for an unknown time */
    TRIAS_PAGE_PENALTY = 1 << 6,  /* a cycle more if the index or the taken branch crosses a page */
    TRIAS_PREFIX = 1 << 7,        /* makes a PREFIXABLE instruction straight after it slower */
    TRIAS_PREFIXABLE = 1 << 8,    /* see TriasCpu.prefix_cycles */
    TRIAS_PAGE_WRAP_BUG = 1 << 9, /* reads a pointer at $xxFF wrongly */
    TRIAS_REVERSED = 1 << 10,     /* stores its second operand first */
    TRIAS_ALIAS = 1 << 11,        /* another spelling of a row; never shown or disassembled */
    TRIAS_DIGIT_IS_MASK = 1 << 12, /* the mnemonic's digit selects a bit of an operand byte */
    TRIAS_PUSH = 1 << 13,          /* one byte, unless its effect names something wider */
    TRIAS_PULL = 1 << 14,          /* the same; with PUSH, it sets the stack pointer */
    TRIAS_FAR = 1 << 15,           /* a jump, call or return that sets the program bank too */
} TriasTrait;

/* One row of a table.
 *
 * A mnemonic ending in `#` stands for eight, with the digits 0 to 7; the digit goes into the opcode
 * like a `bit` operand. The operand pattern is punctuation, register names and these fields:
 *
 *   imm, sig     a byte; an `imm` is a word where a TriasExtraCycles says that its register is
 *   word         two bytes
 *   mask         a byte that should have one bit set
 *   zp, dp       an address in the direct page; preferred to a row with `abs` in its place
 *   abs          a 16-bit address; with 24 address bits, in the data bank or that of the code
 *   long         a 24-bit address; taken where a row with `abs` in its place does not reach
 *   sr           an offset from the stack pointer
 *   bank         a bank of a block move, whose length less 1 is in the accumulator
 *   src, dst     the addresses of a block transfer
 *   len          the length of a block transfer; 0 moves 65,536 bytes
 *   rel          a branch target, stored as a signed byte from the instruction's end
 *   rel16        the same as a word
 *   upage        an address in the last page, stored as its low byte
 *   bit          0 to 7, added to the opcode at TriasCpu.bit_shift
 *   mem.bit      a 13-bit address and a bit number, stored in one word
 *   packed       such a word, ready made
 *   vector       0 to 15, added to the opcode's high four bits
 *
 * Round and square brackets are interchangeable unless two rows differ in nothing else. `.bit` may
 * be written `,bit`, and a `!` is only shown. Two rows of one table that no source could tell apart
 * are refused. */
typedef struct TriasOpcode {
    const char *mnemonic;
    const char *operands;
    uint8_t opcode;
    uint8_t cycles; /* the least it can take */
    uint16_t traits;
} TriasOpcode;

/* Other timing for rows of the base CPU. Both lists are separated by spaces; NULL matches all. Of
 * several rules that match, the last wins. */
typedef struct TriasRetiming {
    const char *mnemonics;
    const char *operands;
    uint8_t cycles; /* 0 keeps the row's own */
    uint16_t added_traits;
    uint16_t removed_traits;
} TriasRetiming;

typedef enum TriasCondition {
    TRIAS_WIDE_A,       /* the flag M is clear */
    TRIAS_WIDE_INDEX,   /* the flag X is clear */
    TRIAS_UNALIGNED_DP, /* the direct page does not start at a multiple of 256 */
    TRIAS_NATIVE_MODE,  /* the flag E is clear */
} TriasCondition;

/* Cycles that depend on the CPU's state. Rows match as in a TriasRetiming. On a CPU that has such
 * rules, an index always pays its TRIAS_PAGE_PENALTY if it is wide, and a branch never in native
 * mode. */
typedef struct TriasExtraCycles {
    TriasCondition condition;
    uint8_t cycles;
    const char *mnemonics;
    const char *operands;
} TriasExtraCycles;

/* A branch of any reach: `branch` where that is enough, else `opposite` over a jump. */
typedef struct TriasLongBranch {
    const char *mnemonic;
    const char *branch;
    const char *opposite;
} TriasLongBranch;

/* What an instruction makes of its target and its source. */
typedef enum TriasOperation {
    TRIAS_USE,     /* reads both; what it also writes gets a value that no operation here gives */
    TRIAS_COMPUTE, /* the same, and so does the target */
    TRIAS_COPY,
    TRIAS_SWAP,
    TRIAS_CLEAR, /* the whole target, or the bits that the source has set */
    TRIAS_SET,
    TRIAS_INCREMENT, /* with TRIAS_BRANCH, these two branch unless the result is 0 */
    TRIAS_DECREMENT,
    TRIAS_ADD, /* with the carry */
    TRIAS_SUBTRACT,
    TRIAS_COMPARE,
    TRIAS_AND,
    TRIAS_OR,
    TRIAS_XOR,
    TRIAS_SHIFT_LEFT,
    TRIAS_SHIFT_RIGHT,
    TRIAS_ROTATE_LEFT,
    TRIAS_ROTATE_RIGHT,
    TRIAS_SAVE,    /* pushes the source; a call pushes its return address too */
    TRIAS_RESTORE, /* pulls the target; a return pulls its address too */
    TRIAS_IF_SET,  /* branches on the source, a flag */
    TRIAS_IF_CLEAR,
} TriasOperation;

/* What instructions do to registers, flags and memory, for the checks that follow the code. The
 * first two members match as in a TriasRetiming, a CPU's rules come after its base's, and the last
 * one that matches wins. An instruction without a rule may change anything.
 *
 * The other strings are NULL, or name locations, with spaces between them:
 *
 *   1 2 3                    an operand of the pattern, with its index
 *   a x y ya sp psw          registers; psw is all the flags
 *   dp db pb                 the direct page, data bank and program bank registers
 *   N V Z C D I H P T M X E  flags
 *   map                      the registers that map memory
 *   port                     a device that is reached without an address
 *   memory                   memory that no operand names
 *
 * N and Z, where an operation with a result also writes them, describe that result. */
typedef struct TriasEffect {
    const char *mnemonics;
    const char *operands;
    TriasOperation operation;
    const char *target;
    const char *source;
    const char *also_reads;
    const char *also_writes;
} TriasEffect;

/* Each list ends with an all-zero entry, and may be NULL. */
typedef struct TriasCpu {
    const char *name;
    const struct TriasCpu *base; /* whose rows and long branches this CPU has too */
    const TriasOpcode *opcodes;  /* a row replaces the base's of the same mnemonic and operands */
    const TriasRetiming *retimings;
    const TriasLongBranch *long_branches;
    const char *jump;      /* the mnemonic that long branches jump with */
    const char *registers; /* at most eight, separated by spaces */
    uint16_t direct_page;  /* where it starts */
    uint8_t direct_pages;  /* how many `.dp` can choose from; 0 if it cannot move */
    uint8_t bit_shift;
    uint8_t taken_cycles;  /* more for a BRANCH that is taken */
    uint8_t prefix_cycles; /* more for a PREFIXABLE instruction after a PREFIX */
    uint8_t
        transfer_cycles; /* more for each byte of a `len`, or each further one of a block move */
    uint32_t bank_size;  /* if not 0, a label's bank is its file offset divided by this */
    const char *format;  /* of its usual machine, whose memories debuggers know; or NULL */
    const TriasEffect *effects;
    const char *status;     /* the flags in psw from bit 7 down, such as "NV--DIZC"; or NULL */
    uint8_t decimal_cycles; /* more for an instruction that reads the flag D, if that is set */
    uint8_t port_cycles;    /* more, as a wait, for an instruction that writes a port */
    uint8_t address_bits;   /* 0 stands for 16 */
    const TriasExtraCycles *extra_cycles;
    const struct TriasCpu *effects_base; /* whose effects it has without its rows; or NULL */
} TriasCpu;

/* The built-in CPUs, ended by NULL. The first is the default. */
extern const TriasCpu *const trias_cpus[];

#ifdef __cplusplus
}
#endif

#endif
