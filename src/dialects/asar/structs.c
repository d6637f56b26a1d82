#include "dialects/asar/structs.h"

#include "dialects/asar/formula.h"
#include "dialects/asar/label_names.h"
#include "dialects/asar/namespaces.h"
#include "dialects/asar/position.h"
#include "dialects/asar/statements.h"

static Record *record_named(Parser *p, Name *name) {
    Meaning *meaning = meaning_of(p, name);
    if (!meaning->record) {
        meaning->record = ARENA_NEW(&p->program->arena, Record);
        meaning->record->name = name;
    }
    return meaning->record;
}

static Value evaluate_size(Evaluator *evaluator, const Expr *call) {
    const Record *record = call->data;
    if (!record->is_complete) {
        return report_failure(evaluator, call, "undefined", "there is no struct '%s'",
                              record->name->text);
    }
    return value_of(record->size, VALUE_FINAL);
}

static Value evaluate_extended_size(Evaluator *evaluator, const Expr *call) {
    const Record *record = call->data;
    const Value size = evaluate_size(evaluator, call);
    return value_of(size.number + record->largest_extension, size.certainty);
}

const Expr *asar_struct_size(Parser *p, Name *name, bool with_extension, Place place) {
    const Record *record = record_named(p, name);
    if (record->is_complete) { /* later extensions do not count */
        return expr_number(p->program, place,
                           record->size + (with_extension ? record->largest_extension : 0));
    }
    return expr_builtin(p->program, place, with_extension ? evaluate_extended_size : evaluate_size,
                        record);
}

void asar_define_offset(Parser *p, Symbol *symbol, Place place) {
    const Expr *offset = expr_number(p->program, place, program_address(p->program));
    symbol_define_constant(p->program, symbol, offset, place);
    symbol->dialect_flags |= asar_of(p)->record->is_constant ? 0 : SYMBOL_STANDS_FOR_ADDRESS;
}

static void parse_extension(Parser *p, Record *record) {
    const Token *name = expect_name(p, "the struct to extend");
    Record *extended = name ? record_named(p, name->name) : NULL;
    if (extended && !extended->is_complete) {
        report_line_error(p, token_place(p, name), "undefined", "there is no struct '%s' so far",
                          name->name->text);
    } else if (extended) {
        record->name = asar_join_names(p, extended->name, ".", name_text(record->name));
        record->extended = extended;
        record->start = extended->end;
        record->is_constant = extended->is_constant;
    }
}

static Record parse_head(Parser *p, const Token *name) {
    Record record = {.name = name->name, .place = token_place(p, name)};
    if (accept_word(p, "extends")) {
        parse_extension(p, &record);
    } else if (at_end(p)) {
        record.start = asar_address(p, p->command);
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
        const Record head = parse_head(p, name);
        asar->record = record_named(p, head.name);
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
    Record *record = asar->record;
    if (!record) {
        report_line_error(p, p->command, "unmatched", "'endstruct' has no 'struct' before it");
        return;
    }
    const int64_t alignment = parse_alignment(p);
    record->end = program_address(p->program);
    record->size = (record->end - record->start + alignment - 1) / alignment * alignment;
    record->is_complete = true;
    if (record->extended && record->extended->largest_extension < record->size) {
        record->extended->largest_extension = record->size;
    }
    asar->record = NULL;
    asar_move(p, record->outside);
}

const Directive asar_struct_directives[] = {
    {"struct", directive_struct, 0, 0},
    {"endstruct", directive_end_struct, 0, 0},
    {0},
};
