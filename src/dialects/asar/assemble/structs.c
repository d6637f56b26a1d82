/* Structs: labels at addresses that hold no bytes, and their sizes. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"

void asar_define_offset(Parser *p, Symbol *symbol, Place place) {
    const Expr *offset = expr_number(p->program, place, program_address(p->program));
    symbol_define_constant(p->program, symbol, offset, place);
    asar_note_block_of_label(p, symbol, asar_of(p)->record->free_block);
    symbol->dialect_flags |= asar_of(p)->record->is_constant ? 0 : SYMBOL_STANDS_FOR_ADDRESS;
}

static void parse_extension(Parser *p, AsarStruct *record) {
    const Token *name = expect_name(p, "the struct to extend");
    AsarStruct *extended = name ? asar_struct_named(p, name->name) : NULL;
    if (extended && !asar_struct_is_complete(p, extended)) {
        report_line_error(p, token_place(p, name), "undefined", "there is no struct '%s' so far",
                          name->name->text);
    } else if (extended) {
        record->name = asar_join_names(p, extended->name, ".", name_text(record->name));
        record->extended = extended;
        record->start = extended->end;
        record->free_block = extended->free_block;
        record->is_constant = extended->is_constant;
    }
}

static AsarStruct parse_head(Parser *p, const Token *name) {
    AsarStruct record = {.name = name->name, .place = token_place(p, name)};
    if (accept_word(p, "extends")) {
        parse_extension(p, &record);
    } else if (at_end(p)) {
        record.start = asar_address(p, p->command);
        record.free_block = asar_block_of_address(p);
    } else {
        record.start = asar_parse_address(p, "a struct's address", ASAR_LAST_ADDRESS);
        record.is_constant = !asar_of(p)->terms.address;
    }
    record.outside = asar_position(p);
    return record;
}

static void directive_struct(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    asar_refuses(p, directive, asar->record != NULL, "inside another struct");
    asar_refuses(p, directive, asar->architecture == ARCH_SPC700_INLINE,
                 "after 'arch spc700-inline', where each 'skip' opens a block");
    const Token *name = expect_name(p, "the struct's name");
    if (name) {
        const AsarStruct head = parse_head(p, name);
        asar->record = asar_struct_named(p, head.name);
        *asar->record = head;
        asar_move(p, (Position){head.start, UNSET});
        asar_define_offset(p, asar_global_symbol(p, head.name), head.place);
    }
}

static int64_t parse_alignment(Parser *p) {
    const int64_t alignment = accept_word(p, "align") ? asar_parse_constant(p) : 1;
    if (alignment < 1 || alignment > ASAR_LAST_ADDRESS) {
        report_line_error(p, p->command, "range", "a struct's alignment must lie in 1..$FFFFFF");
        return 1;
    }
    return alignment;
}

static void directive_end_struct(Parser *p, const Directive *directive) {
    (void)directive;
    Asar *asar = asar_of(p);
    AsarStruct *record = asar->record;
    if (!record) {
        report_line_error(p, p->command, "unmatched", "'endstruct' has no 'struct' before it");
        return;
    }
    const int64_t alignment = parse_alignment(p);
    record->end = program_address(p->program);
    record->size = (record->end - record->start + alignment - 1) / alignment * alignment;
    record->ended_in = p->program->run;
    if (record->extended && record->extended->largest_extension < record->size) {
        record->extended->largest_extension = record->size;
    }
    asar->record = NULL;
    asar_move(p, record->outside);
}

void asar_finish_structs(Parser *p) {
    Asar *asar = asar_of(p);
    const AsarStruct *record = asar->record;
    if (record) {
        report_error(p->log, record->place, "unclosed", "this struct has no 'endstruct'");
        asar->record = NULL;
        asar_move(p, record->outside);
    }
}

const Directive asar_struct_directives[] = {
    {"struct", directive_struct, 0, 0},
    {"endstruct", directive_end_struct, 0, 0},
    {0},
};
