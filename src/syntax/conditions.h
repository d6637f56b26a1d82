/* Conditional assembly. Dialect.condition_reach says where a condition may end. */
#ifndef TRIAS_SYNTAX_CONDITIONS_H
#define TRIAS_SYNTAX_CONDITIONS_H

#include "syntax/parser.h"

typedef enum Truth {
    TRUTH_NO,
    TRUTH_YES,
    TRUTH_UNKNOWN, /* no branch is taken */
} Truth;

/* A test parses the rest of the line. It is not called where the answer cannot matter. */
typedef Truth (*ConditionTest)(Parser *p, const Directive *directive);

void condition_if(Parser *p, const Directive *directive, ConditionTest test);
void condition_else_if(Parser *p, const Directive *directive, ConditionTest test);

/* The innermost, if the present file or body may go on with it; else NULL. */
Condition *condition_in_reach(Parser *p);

/* Closes those above the first `kept`, with an error for each if `report`. */
void conditions_unwind(Parser *p, uint32_t kept, bool report);

/* At the end of the present file or body: closes those that may not stay open. */
void conditions_leave_frame(Parser *p);

/* For a closer without an opener: fails the line without a message, if a directive that starts with
 * `opener` has been misspelt. */
RARE void excuse_lost_opener(Parser *p, const char *opener);

/* Handlers, all DIRECTIVE_CONDITION. */
void directive_if(Parser *p, const Directive *directive);
void directive_else_if(Parser *p, const Directive *directive);
void directive_else(Parser *p, const Directive *directive);
void directive_end_if(Parser *p, const Directive *directive);

#endif
