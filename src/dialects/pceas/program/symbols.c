/* Finding and defining symbols. */
#include "dialects/pceas/program/program.h"

const char *const pceas_function_names[FUNCTION_COUNT] = {
    "sizeof", "countof", "vram",    "pal", "bank", "page",
    "linear", "overlay", "defined", "low", "high",
};

BuiltinFunction pceas_function_named(const Parser *p, const Name *name) {
    const char initial = ascii_lower(name->text[0]);
    BuiltinFunction function = 0;
    while (function < FUNCTION_COUNT &&
           (pceas_function_names[function][0] != initial ||
            !text_equal_any_case(name_text(name), pceas_function_names[function]))) {
        function++;
    }
    const bool is_video = function == FUNCTION_VRAM || function == FUNCTION_PALETTE;
    const bool is_new =
        function == FUNCTION_TILES || function == FUNCTION_LINEAR || function == FUNCTION_OVERLAY;
    return (is_video && pceas_of(p)->machine->is_nes) || (is_new && is_nesasm3(p)) ? FUNCTION_COUNT
                                                                                   : function;
}

bool pceas_is_reserved(const Parser *p, const Name *name) {
    const char initial = ascii_lower(name->text[0]);
    return name->length == 1 ? initial == 'a' || initial == 'x' || initial == 'y'
                             : pceas_function_named(p, name) != FUNCTION_COUNT;
}

static bool belongs_to_file(const Parser *p, const Name *name) {
    return name->text[0] == '@' && pceas_of(p)->now.options.has_file_names;
}

bool pceas_is_local(const Parser *p, const Name *name) {
    return name->text[0] == '.' || (name->text[0] == '@' && !belongs_to_file(p, name));
}

static bool is_multi_label(const Name *name) {
    return name->text[0] == '!';
}

PceasSymbol *pceas_new_entry(Arena *arena, Symbol *symbol) {
    PceasSymbol *entry = ARENA_NEW(arena, PceasSymbol);
    entry->symbol = symbol;
    entry->value.bank = NO_BANK;
    for (size_t i = 0; i < ATTRIBUTE_COUNT; i++) {
        entry->attributes[i] = NO_VALUE;
    }
    return entry;
}

static bool names_command(const Name *name) {
    return name->keyword && (name->keyword->directive || name->keyword->mnemonic);
}

static PceasSymbol *entry_of(Parser *p, Symbol *symbol) {
    Pceas *state = pceas_of(p);
    while (state->entries.count <= symbol->index) {
        *VECTOR_PUSH(p->program->memory, state->entries) = NULL;
    }
    if (!state->entries.at[symbol->index]) {
        state->entries.at[symbol->index] = pceas_new_entry(p->program->lasting, symbol);
        /* From now on the name is a label in column 1, also on the lines already read. */
        state->must_reread |= names_command(symbol->name);
    }
    return state->entries.at[symbol->index];
}

PceasSymbol *pceas_global(Parser *p, const char *name) {
    return entry_of(p, scope_symbol(p->program, p->program->symbols.root, intern(p, name)));
}

static Scope *file_scope(Parser *p) {
    char name[16];
    (void)snprintf(name, sizeof name, "__%04u", (unsigned)pceas_of(p)->now.file->index);
    return scope_of_members(p->program, pceas_global(p, name)->symbol);
}

/* NESASM 3.1 reads only the start of a long name. */
static Name *significant_name(Parser *p, Name *name) {
    enum {
        SIGNIFICANT_SIZE = 31
    };
    return name->length > SIGNIFICANT_SIZE && is_nesasm3(p)
               ? name_intern(p->program->names, (Text){name->text, SIGNIFICANT_SIZE})
               : name;
}

PceasSymbol *pceas_entry(Parser *p, Name *name, Place place) {
    Scope *scope = belongs_to_file(p, name) ? file_scope(p) : p->program->symbols.root;
    name = significant_name(p, name);
    if (pceas_is_local(p, name)) {
        const PceasSymbol *global = layout_of(p)->at.global;
        if (!global) {
            report_line_error(p, place, "syntax",
                              "local name '%s' has no label before it in this bank and section",
                              name->text);
            return NULL;
        }
        scope = scope_of_members(p->program, global->symbol);
    }
    return entry_of(p, scope_symbol(p->program, scope, name));
}

bool pceas_is_mentioned(Parser *p, const Name *name) {
    const PceasSymbol *global = layout_of(p)->at.global;
    if (!pceas_is_local(p, name)) {
        return name->global != NULL;
    }
    return global && global->symbol->members && scope_find(global->symbol->members, name);
}

static PceasSymbol *multi_label(Parser *p, Name *name, int distance) {
    Symbol *symbol = series_label(p->program, p->program->symbols.root, name, distance);
    return symbol->scope ? entry_of(p, symbol) : pceas_new_entry(p->program->lasting, symbol);
}

PceasSymbol *pceas_follow_aliases(PceasSymbol *entry) {
    while (entry && entry->kind == ENTRY_ALIAS) {
        entry = entry->target;
    }
    return entry;
}

PceasSymbol *pceas_reference(Parser *p, const Token *token) {
    PceasSymbol *entry = NULL;
    if (is_multi_label_use(token)) {
        const int signs = (int)(token->length - token->name->length);
        entry = multi_label(p, token->name, token->text[token->length - 1] == '+' ? signs : -signs);
    } else {
        entry = pceas_follow_aliases(pceas_entry(p, token->name, token_place(p, token)));
    }
    if (entry) {
        entry->is_referenced = true;
    }
    return entry;
}

bool pceas_is_defined(PceasSymbol *entry) {
    entry->was_assumed |= entry->kind == ENTRY_UNDEFINED;
    return entry->kind != ENTRY_UNDEFINED;
}

PceasSymbol *pceas_entry_to_define(Parser *p, const Token *name) {
    if (pceas_is_reserved(p, name->name)) {
        report_line_error(p, token_place(p, name), "syntax", "'%s' is a reserved word",
                          name->name->text);
        return NULL;
    }
    return pceas_entry(p, name->name, token_place(p, name));
}

PceasSymbol *pceas_parse_defined_name(Parser *p, bool may_follow) {
    if (!p->label && may_follow) {
        p->label = expect_name(p, "a name");
    }
    if (!p->label || is_multi_label(p->label->name)) {
        report_line_error(p, p->command, "syntax", "this needs a plain name before it");
        return NULL;
    }
    return pceas_entry_to_define(p, p->label);
}

static bool report_redefinition(Parser *p, const PceasSymbol *entry, Place place) {
    const char *name = entry->symbol->name->text;
    if (entry->is_predefined) {
        report_error(p->log, place, "redefined", "'%s' is defined by the assembler", name);
        return false;
    }
    Message *message = report_error(p->log, place, "redefined", "'%s' is already defined", name);
    add_note(p->log, message, (Place){entry->place.position, 0, entry->place.span},
             "'%s' was defined here", name);
    return false;
}

/* Gives an entry its kind, or reports that it has another meaning. */
static bool claim(Parser *p, PceasSymbol *entry, PceasSymbolKind kind, Place place) {
    if (entry->is_predefined || (entry->kind != ENTRY_UNDEFINED && entry->kind != kind)) {
        return report_redefinition(p, entry, place);
    }
    /* The core can fill in only a plain value where the name was used before. */
    const bool is_plain = kind == ENTRY_LABEL || kind == ENTRY_CONSTANT;
    if (entry->kind == ENTRY_UNDEFINED &&
        (entry->was_assumed || (entry->is_referenced && !is_plain))) {
        pceas_of(p)->must_reread = true;
    }
    entry->kind = kind;
    entry->place = place;
    entry->defined_in = p->program->run;
    return true;
}

bool pceas_claim_body(Parser *p, PceasSymbol *entry, PceasSymbolKind kind) {
    const Place place = token_place(p, p->label);
    const bool is_new = entry->kind == ENTRY_UNDEFINED;
    if (entry->symbol->scope != p->program->symbols.root) {
        report_error(p->log, place, "syntax", "this cannot have a local name");
        return false;
    }
    if (entry->defined_in == p->program->run) {
        return report_redefinition(p, entry, place);
    }
    return claim(p, entry, kind, place) && is_new;
}

static void report_moved(Parser *p, const PceasSymbol *entry, int32_t number, Place place) {
    Message *message = report_error(
        p->log, place, "unsettled", "'%s' was $%04X in the pass before and is $%04X in the last",
        entry->symbol->name->text, (unsigned)entry->value.number, (unsigned)number);
    add_help(p->log, message,
             "a condition or a size above it rests on a later symbol; '.3pass' adds a pass");
}

bool pceas_define(Parser *p, PceasSymbol *entry, PceasSymbolKind kind, BankedValue value,
                  Place place) {
    const bool moves = entry->kind == kind && kind != ENTRY_VARIABLE &&
                       (entry->value.number != value.number ||
                        (kind == ENTRY_LABEL && entry->value.bank != value.bank));
    if (moves && entry->defined_in == p->program->run) {
        return report_redefinition(p, entry, place);
    }
    if (moves && pceas_of(p)->pass == PASS_LAST && value.bank != BANK_STRIPPED &&
        p->log->error_count == 0) {
        report_moved(p, entry, value.number, place);
    }
    if (!claim(p, entry, kind, place)) {
        return false;
    }
    entry->value = value;
    return true;
}

void pceas_define_alias(Parser *p, PceasSymbol *entry, PceasSymbol *target, Place place) {
    if (target == entry) {
        report_error(p->log, place, "cycle", "'%s' would stand for itself",
                     entry->symbol->name->text);
    } else if (entry->kind == ENTRY_ALIAS && pceas_follow_aliases(entry) != target) {
        report_redefinition(p, entry, place);
    } else if (claim(p, entry, ENTRY_ALIAS, place)) {
        entry->target = target;
        target->is_referenced |= entry->is_referenced;
    }
}

static void check_wrapped_label(Program *program, Place place, const void *data) {
    const PceasSymbol *entry = data;
    if (entry->is_referenced) {
        report_warning(program->log, place, "wrapped-label",
                       "the bank is full, so NESASM 3.1 gives '%s' the address of its start, $%04X",
                       entry->symbol->name->text, (unsigned)entry->value.number);
    }
}

static BankedValue label_value(Parser *p, const PceasSymbol *entry, Place place) {
    const BankLayout *layout = layout_of(p);
    BankedValue value = pceas_here(p);
    value.section = layout->section;
    if (layout->section >= SECTION_RODATA && overlay_of_bank(pceas_of(p), value.bank)) {
        report_error(p->log, place, "unsupported",
                     "past bank $7F, PCEAS gives a label the right bank only in .code and .data");
    }
    if (pceas_label_wraps(p)) {
        value.page = layout->at.page;
        value.number = value.page * BANK_SIZE;
        program_add_check(p->program, place, check_wrapped_label, entry);
    } else if (layout->at.page_differs) {
        note_difference(p, DIFFERS_IN_PAGE, place);
    }
    return value;
}

void pceas_define_label(Parser *p) {
    if (!p->label) {
        return;
    }
    const Place place = token_place(p, p->label);
    Name *name = p->label->name;
    PceasSymbol *entry =
        is_multi_label(name) ? multi_label(p, name, 1) : pceas_entry_to_define(p, p->label);
    pceas_open_position(p, place, CONTENT_NONE);
    if (!entry || !pceas_define(p, entry, ENTRY_LABEL, label_value(p, entry, place), place)) {
        return;
    }
    pceas_of(p)->now.label = entry;
    entry->tile_set = NULL;
    if (is_multi_label(name)) {
        series_define(p->program, p->program->symbols.root, name, place);
    } else if (entry->symbol->kind == SYMBOL_UNDEFINED) {
        symbol_define_label(p->program, entry->symbol, place);
    }
    if (is_multi_label(name) || pceas_is_local(p, name)) {
        entry->symbol->flags |= SYMBOL_MINOR;
    } else {
        layout_of(p)->at.global = entry;
    }
}

void pceas_predefine(Parser *p, const char *name, int32_t value) {
    PceasSymbol *entry = pceas_global(p, name);
    entry->kind = ENTRY_CONSTANT;
    entry->is_predefined = true;
    entry->value.number = value;
}
