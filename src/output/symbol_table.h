/* The program's symbols as the reports show them. */
#ifndef TRIAS_OUTPUT_SYMBOL_TABLE_H
#define TRIAS_OUTPUT_SYMBOL_TABLE_H

#include "output/format.h"

/* What a file format allows in a name. Any other character becomes `_`. */
typedef struct NameRules {
    const char *separator;   /* after a scope's name; NULL takes the language's */
    const char *punctuation; /* allowed besides letters, digits and `_`; NULL allows everything */
    bool is_unique;          /* a repeated name gets _2, _3 and so on */
} NameRules;

/* For .mlb and .dbg. */
#define MESEN_NAMES ((NameRules){.separator = "_", .punctuation = "@", .is_unique = true})

typedef struct Entry {
    const Symbol *symbol;
    const char *name;
    const Block *block; /* NULL for a constant */
    int64_t value;
    int64_t bank; /* of a label */
    MachineSpot spot;
} Entry;

typedef VECTOR(Entry) SymbolTable;

/* The labels and numeric constants, in order of definition. */
SymbolTable symbol_table(Program *program, NameRules rules);

/* A label that the CPU can reach, or a constant that an instruction uses as an address. */
bool entry_is_address(const Entry *entry);

/* The bytes that a label reserves; 0 for any other symbol. */
int64_t entry_reserved_size(const Program *program, const Entry *entry);

/* For debuggers with one name for each place: sorts the addresses by memory and offset, keeps the
 * best name for each, and drops all else. */
void keep_one_for_each_spot(SymbolTable *table);

/* For a table of one for each spot: entry_reserved_size, cut off at the next entry. */
int64_t entry_extent(const Program *program, const SymbolTable *table, uint32_t index);

/* The output file, which is made before any report; the bare image if there is none. */
Text image_file(const Program *program);

/* Where an address of a block lies in the output file, or UNSET. */
int64_t file_offset(const Program *program, const Block *block, int64_t address);

#endif
