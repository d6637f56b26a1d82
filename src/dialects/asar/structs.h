/* Structs: labels at addresses that hold no bytes, and their sizes. */
#ifndef TRIAS_DIALECTS_ASAR_STRUCTS_H
#define TRIAS_DIALECTS_ASAR_STRUCTS_H

#include "dialects/asar/state.h"

/* Made at the first mention, which may come before the definition. */
typedef struct Record {
    Name *name; /* parent.child for an extension */
    struct Record *extended;
    Place place;
    Position outside; /* where assembly goes on after it */
    int64_t start;
    int64_t end;
    int64_t size; /* with its alignment */
    int64_t largest_extension;
    bool is_constant; /* its start is no label's address */
    bool is_complete;
} Record;

extern const Directive asar_struct_directives[];

/* A term for a struct's size, alone or with its largest extension. */
const Expr *asar_struct_size(Parser *p, Name *name, bool with_extension, Place place);

/* Defines the constant for the open struct or one of its members. */
void asar_define_offset(Parser *p, Symbol *symbol, Place place);

#endif
