/* The linker configuration, as read. Its expressions are evaluated when the segments are placed. */
#ifndef TRIAS_DIALECTS_CA65_CONFIG_H
#define TRIAS_DIALECTS_CA65_CONFIG_H

#include "dialects/ca65/config_syntax.h"

typedef enum AreaAttribute {
    AREA_START,
    AREA_SIZE,
    AREA_TYPE,
    AREA_FILE,
    AREA_DEFINE,
    AREA_FILL,
    AREA_FILL_VALUE,
    AREA_BANK,
    AREA_ATTRIBUTE_COUNT,
} AreaAttribute;

typedef enum RuleAttribute {
    RULE_LOAD,
    RULE_RUN,
    RULE_TYPE,
    RULE_DEFINE,
    RULE_OPTIONAL,
    RULE_ALIGN,
    RULE_OFFSET,
    RULE_START,
    RULE_ALIGN_LOAD,
    RULE_FILL_VALUE,
    RULE_ATTRIBUTE_COUNT,
} RuleAttribute;

typedef enum SegmentType {
    TYPE_READ_ONLY,
    TYPE_WRITABLE,
    TYPE_BSS,
    TYPE_ZERO_PAGE,
    TYPE_OVERWRITE,
} SegmentType;

/* An entry of MEMORY. */
typedef struct Area {
    Name *name;
    Place place;
    Setting settings[AREA_ATTRIBUTE_COUNT];
} Area;

/* An entry of SEGMENTS. */
typedef struct SegmentRule {
    Name *name;
    Place place;
    Setting settings[RULE_ATTRIBUTE_COUNT];
    const Area *load;
    const Area *run;
} SegmentRule;

static inline SegmentType segment_type(const SegmentRule *rule) {
    return (SegmentType)rule->settings[RULE_TYPE].choice;
}

typedef enum SymbolType {
    CONFIG_EXPORT,
    CONFIG_IMPORT,
    CONFIG_WEAK,
} SymbolType;

/* An entry of SYMBOLS. */
typedef struct ConfigSymbol {
    Name *name;
    Place place;
    SymbolType type;
    const Expr *value;
} ConfigSymbol;

typedef struct Config {
    VECTOR(Area *) areas;
    VECTOR(SegmentRule *) rules;
    VECTOR(ConfigSymbol) symbols;
    VECTOR(Name *) table_symbols; /* the labels and counts of CONDES */
    int64_t start_address;        /* %S */
} Config;

/* Reads the file of -C, or the target's layout. False after an error. */
bool ca65_read_config(Parser *p);

bool ca65_names_constructor_table(const Parser *p, const Name *name);

#endif
