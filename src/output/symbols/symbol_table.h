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

/* For .mlb, .dbg and .pce.sym. */
#define MESEN_NAMES ((NameRules){.separator = "_", .punctuation = "@", .is_unique = true})

typedef struct SymbolRow {
    const Symbol *symbol;
    const char *name;
    const Block *block; /* NULL for a constant */
    int64_t value;
    int64_t bank; /* of a label */
    int64_t size; /* the bytes that a label reserves; 0 for any other symbol */
    DebuggerAddress debugger;
    bool is_uploaded; /* it lies in a program that is sent to another CPU */
} SymbolRow;

typedef VECTOR(SymbolRow) SymbolTable;

/* The labels and numeric constants, in order of definition. */
SymbolTable symbol_table(Program *program, NameRules rules);

/* The row that a label at `item` would have, without its symbol, name and size. */
SymbolRow row_at_item(const Program *program, const Block *block, const Item *item);

/* A label that the CPU can reach, or a constant that an instruction uses as an address. */
bool row_is_address(const SymbolRow *row);

/* Of two names for one address, the one with the higher rank is the better. */
int64_t row_rank(const SymbolRow *row);

/* For debuggers with one name for each address: sorts by memory and offset, keeps the best name for
 * each, cuts its size off at the next one, and drops all else. */
void keep_one_for_each_address(SymbolTable *table);

/* Adds a symbol's line to a file, or nothing. */
typedef void (*RowWriter)(Buffer *file, const SymbolRow *row);

/* A row of `[definitions]`, which both kinds of .sym have. */
void add_definition_row(Buffer *file, const SymbolRow *row);

void add_symbol_rows(Buffer *file, const char *heading, SymbolTable table, RowWriter add_row);

/* Adds to the job a file of just a heading and rows. */
void write_symbol_rows(Program *program, const char *path, const char *heading, SymbolTable table,
                       RowWriter add_row);

/* Whether the machine that the block is for has no RAM mapped at power-on. */
bool block_ram_is_mapped_late(const Program *program, const Block *block);

/* The output file, which is made before any report; the bare image if there is none. */
Text image_file(const Program *program);

/* Where an address of a block lies in the output file, or UNSET. */
int64_t file_offset(const Program *program, const Block *block, int64_t address);

#endif
