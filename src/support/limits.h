/* The limits that keep bad input from hanging the assembler or exhausting the machine.
 * docs/limits.md states each of them. */
#ifndef TRIAS_SUPPORT_LIMITS_H
#define TRIAS_SUPPORT_LIMITS_H

enum {
    LIMIT_MEMORY = 768 << 20,
    LIMIT_FILE_SIZE = 128 << 20,
    LIMIT_OUTPUT_SIZE = 64 << 20,
    LIMIT_INCLUDE_DEPTH = 200,
    LIMIT_EXPANSION_DEPTH = 2000, /* macro calls and repeats inside each other */
    LIMIT_BLOCK_DEPTH = 4000,     /* conditions, scopes and other blocks */
    LIMIT_PARENTHESES = 500,
    LIMIT_EXPRESSION_TERMS = 4000,
    LIMIT_FUNCTION_DEPTH = 500,
    LIMIT_LINE_TOKENS = 4000000,
    LIMIT_WORK = 200000000, /* in the steps that spend_work counts */
    LIMIT_RUNS = 32,        /* readings of the source */
    LIMIT_LAYOUT_ROUNDS = 200,
    LIMIT_ERRORS = 100,
    LIMIT_WARNINGS = 200,
};

#endif
