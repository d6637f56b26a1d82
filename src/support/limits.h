/* The limits that keep bad input from hanging the assembler or exhausting the machine.
 * The comment after each is how its row in docs/limits.md begins. */
#ifndef TRIAS_SUPPORT_LIMITS_H
#define TRIAS_SUPPORT_LIMITS_H

enum {
    LIMIT_MEMORY = 768 << 20,           /* Memory */
    LIMIT_FILE_SIZE = 128 << 20,        /* A file that is read */
    LIMIT_OUTPUT_SIZE = 64 << 20,       /* An output image */
    LIMIT_INCLUDE_DEPTH = 200,          /* Includes */
    LIMIT_EXPANSION_DEPTH = 2000,       /* Macro calls and repeats */
    LIMIT_BLOCK_DEPTH = 4000,           /* Conditions; scopes and other blocks */
    LIMIT_PARENTHESES = 500,            /* Parentheses */
    LIMIT_EXPRESSION_TERMS = 4000,      /* Terms in an expression */
    LIMIT_FUNCTION_DEPTH = 500,         /* Function calls */
    LIMIT_LINE_TOKENS = 4000000,        /* Tokens in a line */
    LIMIT_LIST_LENGTH = 16777216,       /* Elements of a list */
    LIMIT_LIST_DEPTH = 32,              /* Lists */
    LIMIT_WORK = 200000000,             /* Steps in one build */
    LIMIT_RUNS = 32,                    /* Readings of the source */
    LIMIT_LAYOUT_ROUNDS = 200,          /* Rounds of layout */
    LIMIT_CPU_STATES = 65535,           /* Combinations of direct page */
    LIMIT_WIDTH_STEPS = 1000000,        /* Steps of the 65816's proof */
    LIMIT_WIDTH_STEPS_EACH = 50,        /* Further steps */
    LIMIT_TEST_COMBINATIONS = 16777216, /* Combinations of a test's variables */
    LIMIT_TEST_CYCLES = 2000000000,     /* Cycles of one run */
    LIMIT_TEST_GIGACYCLES = 100,        /* Billions of cycles */
    LIMIT_PROJECT_FILE_SIZE = 1 << 20,  /* A project file */
    LIMIT_REQUEST_SIZE = 64 << 20,      /* A message to the language server */
    LIMIT_REQUEST_PARTS = 1000000,      /* Parts of such a message */
    LIMIT_REQUEST_DEPTH = 100,          /* Nesting of such a message */
    LIMIT_URI_SIZE = 8192,              /* Bytes in the URI */
    LIMIT_SEARCHED_FILES = 20000,       /* Files looked at */
    LIMIT_ERRORS = 100,                 /* Errors shown */
    LIMIT_WARNINGS = 200,               /* Warnings shown */
    USUAL_TEST_CYCLES = 50000000,
};

#endif
