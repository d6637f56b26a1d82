/* The codes of an object, as docs/migrating/objects.md lists them. Objects are stored, so a code
 * keeps its meaning: whatever an older reader would misread needs a new FORMAT_VERSION. */
#ifndef TRIAS_DIALECTS_CA65_FORMAT_H
#define TRIAS_DIALECTS_CA65_FORMAT_H

#include "dialects/ca65/object/object.h"
#include "program/references.h"

enum {
    FORMAT_VERSION = 1
};

/* In the order of the file. Each is a list of entries, and needs only those before it. */
typedef enum ObjectPart {
    PART_SUMMARY,
    PART_FILES,
    PART_ORIGINS,
    PART_FORMS,
    PART_NAMES,
    PART_FRAGMENTS,
    PART_ITEMS,
    PART_LINKAGE,
    PART_LINES,
    PART_REFERENCES,
    PART_COUNT,
} ObjectPart;

typedef enum SummaryCode {
    SUMMARY_EXPORT,
    SUMMARY_IMPORT,
    SUMMARY_TABLE,
    SUMMARY_CODE_COUNT,
} SummaryCode;

/* The first number of a place is 0 for none; else these bits, and above them its span. */
enum {
    PLACE_EXISTS = 1 << 0,
    PLACE_HAS_FILE = 1 << 1,
    PLACE_HAS_ORIGIN = 1 << 2,
    PLACE_SPAN_SHIFT = 3,
};

/* What a place leaves out is as in the last one of its part. */
typedef struct LastPlace {
    const SourceFile *file;
    uint32_t origin;
    uint32_t offset;
} LastPlace;

typedef enum NameCode {
    NAME_NAMELESS_SCOPE,
    NAME_SCOPE_OF_SYMBOL,
    NAME_SYMBOL,
    NAME_IMPORT,
    NAME_UNNAMED_LABEL,
    NAME_CODE_COUNT,
} NameCode;

/* Bit N of a symbol's flags stands for entry N. The next two bits are these. */
static const SymbolFlag stored_flags[] = {SYMBOL_MINOR, SYMBOL_HIDDEN, SYMBOL_ROUTINE,
                                          SYMBOL_IS_ADDRESS, SYMBOL_IS_DIRECT};

enum {
    STORED_AS_LABEL = 1 << COUNT_OF(stored_flags),
    STORED_AS_LITERAL = STORED_AS_LABEL << 1,
};

typedef enum ItemCode {
    CODE_BLOCK,
    CODE_WIDTHS,
    CODE_MARK,
    CODE_LABEL,
    CODE_CONSTANT,
    CODE_ENCODED,
    CODE_INSTRUCTION,
    CODE_BYTES,
    CODE_VALUE,
    CODE_FILL,
    CODE_RESERVE,
    ITEM_CODE_COUNT,
} ItemCode;

/* Of a CODE_INSTRUCTION. */
enum {
    OPERAND_IS_IN_LOW_PAGE = 1 << 0,
    OPERAND_COULD_BE_SHORT = 1 << 1,
};

typedef enum LinkageCode {
    LINKAGE_EXPORT,
    LINKAGE_TABLE_ENTRY,
    LINKAGE_ASSERTION,
    LINKAGE_DEBUG_INFO,
    LINKAGE_SUSPECT,
    LINKAGE_CODE_COUNT,
} LinkageCode;

typedef struct StoredBuiltin {
    Builtin builtin;
    bool takes_two;
} StoredBuiltin;

static const StoredBuiltin stored_builtins[] = {
    {ca65_minimum, true},        {ca65_maximum, true},       {ca65_low_32_bits, false},
    {ca65_swapped_bytes, false}, {ca65_near_address, false},
};

static const Operator stored_operators[] = {
    OP_PLUS,          OP_NEGATE,      OP_COMPLEMENT,
    OP_NOT,           OP_LOW_BYTE,    OP_HIGH_BYTE,
    OP_THIRD_BYTE,    OP_ADD,         OP_SUBTRACT,
    OP_MULTIPLY,      OP_DIVIDE,      OP_REMAINDER,
    OP_SHIFT_LEFT,    OP_SHIFT_RIGHT, OP_SHIFT_RIGHT_UNSIGNED,
    OP_BIT_AND,       OP_BIT_OR,      OP_BIT_XOR,
    OP_EQUAL,         OP_NOT_EQUAL,   OP_LESS,
    OP_LESS_OR_EQUAL, OP_GREATER,     OP_GREATER_OR_EQUAL,
    OP_AND,           OP_OR,          OP_XOR,
};

typedef enum ExpressionCode {
    TERM_NUMBER,
    TERM_SYMBOL,
    TERM_ADDRESS,
    TERM_BANK,
    FIRST_BUILTIN_CODE,
    FIRST_OPERATOR_CODE = 16,
    FIRST_BINARY_CODE = FIRST_OPERATOR_CODE + 7,
    EXPRESSION_CODE_COUNT = FIRST_OPERATOR_CODE + COUNT_OF(stored_operators),
} ExpressionCode;

static const OriginKind stored_origins[] = {ORIGIN_COMMAND_LINE, ORIGIN_INCLUDE, ORIGIN_MACRO,
                                            ORIGIN_REPEAT};

/* The other kinds serve only an editor. */
static const ReferenceKind stored_references[] = {REFERENCE_MENTION, REFERENCE_ADDRESS,
                                                  REFERENCE_READ,    REFERENCE_WRITE,
                                                  REFERENCE_JUMP,    REFERENCE_CALL};

/* Of a listed line. */
enum {
    LINE_IS_SKIPPED = 1 << 0,
    LINE_HAS_TEXT = 1 << 1,
    LINE_ITEMS_SHIFT = 2,
};

#endif
