/* What ca65 knows about an expression on first sight: whether it is constant, and the address size
 * that decides between zero page and absolute. */
#ifndef TRIAS_DIALECTS_CA65_STUDY_H
#define TRIAS_DIALECTS_CA65_STUDY_H

#include "syntax/parser.h"

typedef enum AddressSize {
    ADDRESS_UNKNOWN,
    ADDRESS_ZERO_PAGE,
    ADDRESS_ABSOLUTE,
    ADDRESS_FAR,
    ADDRESS_LONG,
} AddressSize;

/* A multiple of an address that only the linker knows: a piece's start or an import. */
typedef struct Term {
    const struct Term *next;
    const struct Piece *piece; /* one of these two is NULL */
    const Symbol *import;
    int64_t factor;
    AddressSize size;
} Term;

typedef struct Study {
    int64_t value; /* if `is_linear`, the expression is this plus its terms */
    const Term *terms;
    const Expr *obstacle; /* if not, the part that is to blame */
    AddressSize size;
    bool is_linear;
    bool is_literal; /* made of plain numbers, so that its value alone gives its size */
    bool is_open;    /* it rests on a symbol that is not defined yet */
} Study;

static inline bool is_constant(const Study *study) {
    return study->is_linear && !study->terms;
}

Study ca65_study(Parser *p, const Expr *expr);
Study ca65_study_number(int64_t value);

/* For a change, other than a definition, that may alter what an open constant rests on. */
void ca65_forget_open_studies(Parser *p);

/* `expr`, counted as having `size` and not as a literal. ADDRESS_UNKNOWN leaves it its own size. */
const Expr *ca65_sized(Parser *p, const Expr *expr, AddressSize size);

#endif
