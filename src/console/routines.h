/* The sources in targets/routines, which the build turns into this table. */
#ifndef TRIAS_CONSOLE_ROUTINES_H
#define TRIAS_CONSOLE_ROUTINES_H

typedef struct BuiltInSource {
    const char *name;
    const char *text;
} BuiltInSource;

/* Ended by an all-zero entry. */
extern const BuiltInSource trias_routines[];

#endif
