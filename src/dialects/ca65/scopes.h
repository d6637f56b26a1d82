/* Symbols as ca65 sees them: its scopes, cheap and unnamed labels, and variables. */
#ifndef TRIAS_DIALECTS_CA65_SCOPES_H
#define TRIAS_DIALECTS_CA65_SCOPES_H

#include "dialects/ca65/study.h"

/* What is kept about a symbol besides the core's Symbol. A scope shares the Symbol of its name. */
typedef struct Traits {
    Study study;         /* of the definition, if `is_studied` */
    int64_t bytes;       /* for `.sizeof`: of the label, or UNSET */
    int64_t scope_bytes; /* of the scope, or UNSET */
    Place declared;      /* by `.import`, `.export` or `.global` */
    Place first_use;
    AddressSize size;
    uint32_t studied_in; /* the Ca65.study_count for which even an open `study` holds */
    bool is_studied;
    bool is_being_studied;
    bool is_mentioned; /* as a symbol: even that hides the outer ones from `.ifdef` */
    bool is_referenced;
    bool is_fixed; /* cheap or named with its scope, so no outer symbol can stand in */
    bool is_scope;
    bool is_record;
    bool is_variable;
    bool was_reassigned;
    bool is_predefined; /* by -D or the target: an `.import` replaces it */
    bool is_import;
    bool is_export;
    bool is_global; /* an export if the module defines it, else an import */
    bool was_warned_of;
} Traits;

Traits *ca65_traits(Parser *p, Symbol *symbol);
Traits *ca65_traits_if_any(const Parser *p, const Symbol *symbol);

static inline bool is_defined(const Symbol *symbol, const Traits *traits) {
    return symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT || traits->is_predefined;
}

/* A name as written: `scope` is the one before its `::`, or NULL if it has none. */
typedef struct Path {
    Scope *scope;
    Name *name; /* NULL after an error */
    Place place;
} Path;

Path ca65_parse_path(Parser *p);

/* The path's own symbol, made if need be. NULL if the path is wrong. */
Symbol *ca65_mention(Parser *p, Path path);

/* The nearest one that was mentioned so far, or NULL. */
Symbol *ca65_find_symbol(Parser *p, Path path);

/* The nearest scope of that name, as its symbol, or NULL. */
Symbol *ca65_find_scope(Parser *p, Path path);

/* The nearest definition or import so far in the scopes round an undefined symbol, or NULL. */
Symbol *ca65_outer_definition(const Parser *p, const Symbol *symbol);

/* The size that a symbol counts as having until it is defined. */
AddressSize ca65_assumed_size(const Parser *p, const Symbol *symbol);

/* A use of a symbol. One that stands for a plain number gives that number. */
const Expr *ca65_reference(Parser *p, Place place, Symbol *symbol);
const Expr *ca65_unnamed_reference(Parser *p, const Token *token);

bool ca65_define_label(Parser *p, Symbol *symbol, Place place);
void ca65_define_unnamed_label(Parser *p, Place place);
void ca65_define_constant(Parser *p, Symbol *symbol, const Expr *expr, Place place);
void ca65_set_variable(Parser *p, Symbol *symbol, int64_t value, Place place);
void ca65_predefine(Parser *p, Name *name, int64_t value);

/* Takes `: SIZE` if it is next; else ADDRESS_UNKNOWN. */
AddressSize ca65_parse_address_size(Parser *p);

/* Makes the scope of this name, or a nameless one for NULL, the present one. Returns its symbol. */
Symbol *ca65_enter_scope(Parser *p, const Token *name);

/* Cheap labels defined so far go out of reach. */
void ca65_end_cheap_labels(Parser *p, Symbol *new_owner);

extern const Directive ca65_scope_directives[];

#endif
