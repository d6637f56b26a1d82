/* Finding and defining symbols. */
#ifndef TRIAS_DIALECTS_PCEAS_SYMBOLS_H
#define TRIAS_DIALECTS_PCEAS_SYMBOLS_H

#include "dialects/pceas/state.h"

/* An undefined entry that no name leads to. */
Entry *pceas_new_entry(Arena *arena, Symbol *symbol);

Entry *pceas_global(Parser *p, const char *name);

/* The entry of a global or local name, not following aliases; NULL after an error. */
Entry *pceas_entry(Parser *p, Name *name, Place place);

/* What an entry stands for, which may be itself or NULL. */
Entry *pceas_follow_aliases(Entry *entry);

/* Whether the name has been defined or used, in any pass. */
bool pceas_is_mentioned(Parser *p, const Name *name);

/* What a name or a use of a multi-label stands for. It counts as referenced from now on. */
Entry *pceas_reference(Parser *p, const Token *token);

/* Whether it is defined. If not, a later definition has the source read again. */
bool pceas_is_defined(Entry *entry);

/* The entry of a name that is not reserved; NULL after an error. */
Entry *pceas_entry_to_define(Parser *p, const Token *name);

/* The entry for a directive's name, which stands before it or, if `may_follow`, after it. */
Entry *pceas_parse_defined_name(Parser *p, bool may_follow);

/* Makes `entry` the macro or function that p->label names, or reports that it has another meaning.
 * A later pass keeps the first body, so this is true only for a new one. */
bool pceas_claim_body(Parser *p, Entry *entry, EntryKind kind);

/* Makes it a label, a constant or a variable. The same value may be given twice. */
bool pceas_define(Parser *p, Entry *entry, EntryKind kind, BankedValue value, Place place);

void pceas_define_alias(Parser *p, Entry *entry, Entry *target, Place place);

/* Defines p->label, if there is one, at the present address. */
void pceas_define_label(Parser *p);

/* Sets a symbol that the source cannot define. */
void pceas_predefine(Parser *p, const char *name, int32_t value);

#endif
