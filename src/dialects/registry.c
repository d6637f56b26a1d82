#include "dialects/registry.h"

/* One line for each language. */
#define DIALECTS(DIALECT)                                                                          \
    DIALECT(native_dialect)                                                                        \
    DIALECT(pceas_dialect)                                                                         \
    DIALECT(nesasm_dialect)                                                                        \
    DIALECT(asar_dialect)                                                                          \
    DIALECT(spcasm_dialect)                                                                        \
    DIALECT(ca65_dialect)                                                                          \
    DIALECT(nesasm3_dialect)                                                                       \
    DIALECT(ca65_object_dialect)                                                                   \
    DIALECT(ld65_dialect)                                                                          \
    DIALECT(cl65_dialect)                                                                          \
    DIALECT(ar65_dialect)

#define DECLARE(dialect) extern const Dialect dialect;
#define LIST(dialect) &(dialect),

DIALECTS(DECLARE)

const Dialect *const trias_dialects[] = {DIALECTS(LIST) NULL};
