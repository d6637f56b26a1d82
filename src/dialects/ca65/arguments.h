/* The command line: the flags of ca65 and of ld65 together. */
#ifndef TRIAS_DIALECTS_CA65_ARGUMENTS_H
#define TRIAS_DIALECTS_CA65_ARGUMENTS_H

#include "dialects/ca65/machines.h"
#include "dialects/ca65/processors.h"

typedef enum Audience {
    FOR_ASSEMBLER = 1 << 0,
    FOR_LINKER = 1 << 1,
} Audience;

typedef struct Definition {
    Name *name;
    int64_t value;
    unsigned audience; /* Audience */
} Definition;

typedef struct Settings {
    const Machine *machine;
    const Processor *processor;
    const char *config;      /* NULL takes the machine's */
    const char *vice_labels; /* these two may be NULL */
    const char *debug_info;
    int64_t start_address; /* or UNSET */
    unsigned features;     /* Feature */
    StringList binary_folders;
    StringList config_folders;
    StringList forced_imports;
    uint32_t own_include_folders; /* how many of the job's come before those of an installed cc65 */
    VECTOR(Definition) definitions;
} Settings;

bool ca65_read_arguments(Parser *p);

void ca65_refuse_object(Parser *p, const char *path);

/* Reads a number as a command line spells it: 42, -42, $2A, 0x2A or 052. */
bool ca65_read_number(const char *text, int64_t *number);

#endif
