/* The work of ld65: the configuration, placement and the output files. */
#ifndef TRIAS_DIALECTS_CA65_LINK_H
#define TRIAS_DIALECTS_CA65_LINK_H

#include "dialects/ca65/object/object.h"

/* ---- config_syntax.c ---- */

enum {
    MAX_ATTRIBUTES = 10 /* of one kind of entry */
};

typedef enum AttributeKind {
    TAKES_EXPRESSION,
    TAKES_NAME,
    TAKES_PATH,
    TAKES_CHOICE,
    TAKES_CHOICE_OR_NUMBER,
    TAKES_TRUTH,
} AttributeKind;

typedef struct Attribute {
    const char *name;
    AttributeKind kind;
    const char *const *choices;
} Attribute;

/* An attribute of an entry; which members count depends on its kind. */
typedef struct Setting {
    const char *attribute; /* for messages */
    bool is_given;
    int choice;
    Place place;
    const Expr *expr;
    Name *name;
    const char *path;
} Setting;

/* A configuration has no lines, so all its tokens make one. */
void ca65_lex_config(Parser *p, const SourceFile *file, TokenList *tokens);

/* The expression hook, while the configuration is read. */
const Expr *ca65_parse_config_term(Parser *p);

/* Takes %O, which is the name of -o, or a string, in which %% is a percent sign. */
const char *ca65_parse_output_path(Parser *p);

/* Reads `: NAME = VALUE, ... ;` into the settings, which are in the order of `attributes`. */
void ca65_parse_settings(Parser *p, const Attribute *attributes, Setting *settings);

/* ---- config.c ---- */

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

/* A CONDES entry of FEATURES. */
typedef struct TableRule {
    Name *label; /* NULL if there is no entry for the type */
    Name *segment;
    Name *count;  /* these two may be NULL */
    Name *import; /* of each module that adds to the table */
    Place place;
    bool is_decreasing;
} TableRule;

typedef struct Config {
    VECTOR(Area *) areas;
    VECTOR(SegmentRule *) rules;
    VECTOR(ConfigSymbol) symbols;
    TableRule tables[TABLE_TYPE_COUNT];
    int64_t start_address; /* %S */
} Config;

/* Reads the file of -C, or the target's layout. False after an error. */
bool ca65_read_config(Parser *p);

/* ---- imports.c ---- */

/* Defines a symbol that modules can import. A weak one yields to an earlier definition. */
void ca65_publish(Parser *p, Name *name, const Expr *value, Place place, bool is_weak);

bool ca65_is_published(const Parser *p, const Name *name);

/* Whether a definition is a module's export or the linker's own. */
bool ca65_is_shared(const Parser *p, const Symbol *symbol);

/* Says where an export of the name might come from. */
void ca65_explain_missing_export(Parser *p, Message *message, const Name *name);

/* Reports each import in use that nothing exports. */
void ca65_check_imports(Parser *p);

/* ---- placement.c ---- */

typedef struct OutputFile {
    const char *path;
    int64_t size;
    int64_t base; /* where it starts in the core's image */
} OutputFile;

/* Bytes of a file that lie in no segment. */
typedef struct Padding {
    const OutputFile *file;
    int64_t offset;
    int64_t size;
    uint8_t byte;
} Padding;

/* Where a segment went. */
typedef struct Placement {
    const SegmentRule *rule;
    LinkSegment *segment;
    int64_t run;
    int64_t load;
    int64_t room;           /* how far it could grow */
    const OutputFile *file; /* NULL if its bytes are not stored */
    int64_t offset;         /* in the file */
    uint8_t fill;
} Placement;

typedef struct LinkLayout {
    VECTOR(OutputFile *) files;
    OutputFile discarded; /* `file = ""`: never written, but its areas have offsets too */
    VECTOR(Padding) paddings;
    VECTOR(Placement) placements; /* in the order of SEGMENTS */
} LinkLayout;

static inline bool is_uninitialized(const SegmentRule *rule) {
    return segment_type(rule) == TYPE_BSS || segment_type(rule) == TYPE_ZERO_PAGE;
}

/* Of the area that the segment runs in; or UNSET. */
int64_t ca65_bank_of(Parser *p, const SegmentRule *rule);

/* Completes the layout's placements, which name their rules and segments. */
void ca65_place_area(Parser *p, LinkLayout *layout, const Area *area);

/* ---- banks.c ---- */

/* Before placement, while an address still shows which segment it lies in. */
void ca65_locate_bank_queries(Parser *p);

/* After placement, as an area's `bank` may rest on its addresses. */
void ca65_answer_bank_queries(Parser *p);

/* Has each `jmp` reported whose label lies in another bank, which ld65 drops in silence. */
void ca65_check_near_jumps(Parser *p);

/* ---- reports.c ---- */

/* RAM by address, then the rest as it lies in the files. */
void ca65_sort_segments(Program *program);

/* Makes this the file that the reports are about. */
void ca65_describe_main_file(Parser *p, const char *path, Text contents);

/* Writes those of -m, -Ln and --dbgfile, and readies the symbols for the core's reports. */
void ca65_write_symbol_files(Parser *p);

/* ---- image.c ---- */

/* Gives every block its address and its place in the image. */
void ca65_lay_out_image(Parser *p, LinkLayout *layout);

void ca65_prepare_image(Parser *p);
void ca65_write_image(Parser *p);

/* ---- module_map.c ---- */

/* Those of ld65's -m and -Ln. */
void ca65_write_module_map(Parser *p, const char *path);
void ca65_write_module_labels(Parser *p, const char *path);

/* ---- inputs.c ---- */

typedef struct LibraryMember {
    ObjectFile file;
    ObjectSummary summary;
    bool is_taken;
} LibraryMember;

/* Adds the present module, which is complete, to those being linked. */
void ca65_add_module(Parser *p);

/* Any input but a source. */
void ca65_link_input(Parser *p, const Input *input);

/* An object or a library. */
void ca65_link_file(Parser *p, const SourceFile *file);

/* A member that exports the name, of a library that came before the name was wanted; or NULL. */
const ObjectFile *ca65_unused_member_with(Parser *p, const Name *name);

/* ---- tables.c ---- */

void ca65_build_tables(Parser *p);

/* ---- link.c ---- */

typedef struct Linker {
    Config config;
    LinkLayout layout;
    VECTOR(LibraryMember) members; /* of the library or group being searched */
    VECTOR(LibraryMember) unused_members;
    bool is_in_group;
} Linker;

static inline Linker *linker_of(const Parser *p) {
    return ca65_of(p)->linker;
}

/* Before the first module. False after an error. */
bool ca65_begin_link(Parser *p);

/* After the last. */
void ca65_link(Parser *p);

#endif
