/* Declaring imports and exports, and binding them at the end of a module. */
#include "dialects/ca65/assemble/assemble.h"
#include "syntax/expression.h"

typedef enum Declaration {
    DECLARE_IMPORT,
    DECLARE_EXPORT,
    DECLARE_GLOBAL,
    DECLARE_KIND = 3, /* masks the three above */
    DECLARE_ZERO_PAGE = 1 << 2,
    DECLARE_USED = 1 << 3,
} Declaration;

static void declare(Parser *p, Symbol *symbol, int declaration, AddressSize size, Place place) {
    SymbolInfo *info = ca65_info(p, symbol);
    const AddressSize assumed = size == ADDRESS_UNKNOWN ? ca65_fragment(p)->start.size : size;
    info->declared = place;
    ca65_forget_open_folds(p);
    if ((declaration & DECLARE_KIND) == DECLARE_IMPORT) {
        ca65_import(p, symbol, assumed, place);
    } else if ((declaration & DECLARE_KIND) == DECLARE_EXPORT) {
        info->is_export = true;
        info->exported_as = size;
    } else if (!info->is_import && !info->is_export && !info->is_global) {
        info->is_global = true;
        info->size = is_defined(symbol, info) ? info->size : assumed;
    }
    if (declaration & DECLARE_USED) {
        ca65_reference(p, place, symbol);
    }
}

static void directive_declare(Parser *p, const Directive *directive) {
    do {
        const ScopedName path = ca65_parse_scoped_name(p);
        Symbol *symbol = ca65_mention(p, path);
        const AddressSize size = ca65_parse_address_size(p);
        if (p->failed) {
            return;
        }
        note_name(p, path.token, symbol, REFERENCE_DEFINITION);
        if ((directive->argument & DECLARE_KIND) == DECLARE_EXPORT &&
            (accept(p, '=') || accept(p, TOKEN_COLON_EQUAL))) {
            ca65_info(p, symbol)->is_label = p->token[-1].kind == TOKEN_COLON_EQUAL;
            ca65_define_constant(p, symbol, parse_expression(p), path.place);
        }
        const bool is_short = size == ADDRESS_UNKNOWN && (directive->argument & DECLARE_ZERO_PAGE);
        declare(p, symbol, directive->argument, is_short ? ADDRESS_ZERO_PAGE : size, path.place);
    } while (accept(p, ','));
}

static int64_t parse_table_type(Parser *p) {
    static const char *const names[] = {"constructor", "destructor", "interruptor", NULL};
    int64_t type = 0;
    if (expect(p, ',') && p->token->kind == TOKEN_NAME && p->token->name->text[0] != '.') {
        return expect_choice(p, names, "a table's type");
    }
    ca65_parse_constant(p, "the type", (Range){0, TABLE_TYPE_COUNT - 1}, &type);
    return type;
}

/* The argument is the table's type, or -1 if the line names it. */
static void directive_table_entry(Parser *p, const Directive *directive) {
    const ScopedName path = ca65_parse_scoped_name(p);
    const int64_t type = directive->argument < 0 ? parse_table_type(p) : directive->argument;
    int64_t priority = USUAL_PRIORITY;
    if (accept(p, ',')) {
        ca65_parse_constant(p, "the priority", (Range){LEAST_PRIORITY, MOST_PRIORITY}, &priority);
    }
    if (p->failed) {
        return;
    }
    Module *module = module_of(p);
    declare(p, ca65_mention(p, path), DECLARE_EXPORT, ADDRESS_UNKNOWN, path.place);
    spend_work(p->log, path.place, module->table_entries.count / 8);
    for (uint32_t i = 0; i < module->table_entries.count; i++) {
        TableEntry *earlier = &module->table_entries.at[i];
        if (earlier->name == path.name && earlier->type == type) {
            earlier->priority = (uint8_t)priority;
            return;
        }
    }
    *VECTOR_PUSH(p->program->memory, module->table_entries) =
        (TableEntry){path.name, path.place, (uint8_t)type, (uint8_t)priority};
}

static void define_hidden(Parser *p, Symbol *symbol, int64_t value, Place place) {
    symbol_define_constant(p->program, symbol, expr_number(p->program, place, value), place);
    symbol->flags |= SYMBOL_HIDDEN;
}

static void inherit(Parser *p, Symbol *symbol, const SymbolInfo *info, Symbol *outer) {
    SymbolInfo *outer_info = ca65_info(p, outer);
    if (info->is_export) {
        outer_info->is_export = true;
        outer_info->declared = info->declared;
    }
    outer->flags |= symbol->flags & SYMBOL_IS_ADDRESS;
    if (info->is_referenced) {
        ca65_reference(p, info->first_use, outer);
    }
    if (!outer_info->was_reassigned) {
        ca65_make_alias(p, symbol, outer, info->first_use);
        return;
    }
    define_hidden(p, symbol, outer_info->folded.value, info->first_use);
    if (info->is_referenced) {
        Message *message = report_warning(
            p->log, info->first_use, "hidden-symbol",
            "inside this scope '%s' is %lld, the last value that the module gives the variable",
            symbol->name->text, (long long)outer_info->folded.value);
        add_help(p->log, message, "name it with its scope, as in '::%s', for its present value",
                 symbol->name->text);
    }
}

static void bind_undefined(Parser *p, Symbol *symbol, SymbolInfo *info) {
    if (symbol->kind != SYMBOL_UNDEFINED || !info->is_mentioned) {
        return;
    }
    Symbol *outer = ca65_outer_definition(p, symbol);
    if (outer) {
        inherit(p, symbol, info, outer);
        info->is_export = info->is_global = false;
    } else if (info->is_export && p->program->is_incomplete) {
        info->is_export = info->is_global = false;
    } else if (info->is_export) {
        report_error(p->log, info->declared, "undefined", "'%s' is exported but never defined",
                     symbol->name->text);
        info->is_export = info->is_global = false;
    } else if (has_feature(p, FEATURE_AUTOIMPORT) && !info->is_fixed) {
        ca65_import(p, symbol, ADDRESS_ABSOLUTE, info->first_use);
    }
}

static void settle_declared(Parser *p, Symbol *symbol, SymbolInfo *info) {
    if (info->is_predefined) {
        define_hidden(p, symbol, info->folded.value, NOWHERE);
    } else if (info->is_global && symbol->kind == SYMBOL_UNDEFINED && !info->is_export) {
        ca65_import(p, symbol, info->size, info->declared);
    }
}

static void check_exported_size(Parser *p, const Symbol *symbol, const SymbolInfo *info) {
    if (symbol->kind == SYMBOL_LABEL && info->exported_as == ADDRESS_ZERO_PAGE &&
        info->size > ADDRESS_ZERO_PAGE) {
        Message *message = report_warning(
            p->log, info->declared, "zero-page",
            "'%s' is exported for the zero page, but its segment is not there", symbol->name->text);
        add_note(p->log, message, symbol->place, "'%s' is here", symbol->name->text);
        add_help(p->log, message, "move it to a zero-page segment, or use '.export'");
    }
}

static void export(Parser *p, Symbol *symbol, SymbolInfo *info) {
    if (!info->is_export && !info->is_global) {
        return;
    }
    if (info->is_import || info->is_variable) {
        report_error(p->log, info->declared, "type", "'%s' is %s, so it cannot be exported",
                     symbol->name->text, info->is_import ? "an import" : "a variable");
    } else {
        check_exported_size(p, symbol, info);
        info->exported_as = info->exported_as == ADDRESS_UNKNOWN ? info->size : info->exported_as;
        *VECTOR_PUSH(p->program->memory, module_of(p)->exports) = symbol;
    }
}

void ca65_bind_module(Parser *p) {
    ca65_visit_symbols(p, module_of(p), settle_declared);
    ca65_visit_symbols(p, module_of(p), bind_undefined);
    ca65_visit_symbols(p, module_of(p), export);
}

const Directive ca65_linkage_directives[] = {
    {".import", directive_declare, DECLARE_IMPORT, 0},
    {".importzp", directive_declare, DECLARE_IMPORT | DECLARE_ZERO_PAGE, 0},
    {".forceimport", directive_declare, DECLARE_IMPORT | DECLARE_USED, 0},
    {".export", directive_declare, DECLARE_EXPORT, 0},
    {".exportzp", directive_declare, DECLARE_EXPORT | DECLARE_ZERO_PAGE, 0},
    {".global", directive_declare, DECLARE_GLOBAL, 0},
    {".globalzp", directive_declare, DECLARE_GLOBAL | DECLARE_ZERO_PAGE, 0},
    {".condes", directive_table_entry, -1, 0},
    {".constructor", directive_table_entry, 0, 0},
    {".destructor", directive_table_entry, 1, 0},
    {".interruptor", directive_table_entry, 2, 0},
    {0},
};
