/* Structs, unions and enums. */
#ifndef TRIAS_DIALECTS_CA65_RECORDS_H
#define TRIAS_DIALECTS_CA65_RECORDS_H

#include "syntax/parser.h"

typedef struct Record Record;

/* A line inside one of them, but for a condition or a macro call. */
void ca65_parse_record_line(Parser *p);

/* Takes the name of a struct or union, and returns its size; 0 after an error. */
int64_t ca65_parse_record_size(Parser *p);

extern const Directive ca65_record_directives[];

#endif
