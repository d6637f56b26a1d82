/* Banks: the uses of `.bank`, which the linker answers, and the 65816's jumps that lose theirs. */
#include "dialects/ca65/link/link.h"
#include "program/references.h"

/* NULL after an error. */
static const SegmentRule *rule_of_query(Parser *p, const BankQuery *query) {
    const Folded folded = ca65_fold(p, query->address);
    const SegmentRule *rule = folded.terms ? folded.terms->fragment->segment->rule : NULL;
    if (folded.is_open || (folded.obstacle && folded.obstacle->kind == EXPR_ERROR)) {
        evaluate_number_or_report(p->program, query->address, query->place.origin);
    } else if (!rule || folded.terms->next) {
        report_error(p->log, query->place, "type",
                     "'.bank' needs one label of a placed segment, outside any '.org'");
    } else if (!rule->run->settings[AREA_BANK].is_given) {
        Message *message = report_error(p->log, query->place, "undefined",
                                        "memory area '%s' has no 'bank'", rule->run->name->text);
        add_note(p->log, message, rule->run->place, "'%s' is declared here", rule->run->name->text);
    } else {
        return rule;
    }
    return NULL;
}

void ca65_locate_bank_queries(Parser *p) {
    for (uint32_t i = 0; i < modules_of(p)->bank_queries.count; i++) {
        BankQuery *query = modules_of(p)->bank_queries.at[i];
        query->rule = rule_of_query(p, query);
    }
}

void ca65_answer_bank_queries(Parser *p) {
    for (uint32_t i = 0; i < modules_of(p)->bank_queries.count; i++) {
        BankQuery *query = modules_of(p)->bank_queries.at[i];
        const int64_t bank = query->rule ? ca65_bank_of(p, query->rule) : UNSET;
        query->bank = bank == UNSET ? value_of(0, VALUE_FAILED) : value_of(bank, VALUE_ESTIMATE);
    }
}

/* Banks that differ only in their top two bits may show the same memory. */
static void check_near_jump(Program *program, uint32_t index) {
    enum {
        DISTINCT_BANKS = 0x3F << BANK_BITS
    };
    const Item *jump = &program->items.at[index];
    const Symbol *label = operand_label(program, index, 0);
    const uint32_t target = label ? program->items.at[label->item].address : jump->address;
    if ((target ^ jump->address) & DISTINCT_BANKS) {
        Message *message = report_warning(
            program->log, item_place(jump), "near-far",
            "'%s' is in bank $%02X, but this jump stays in bank $%02X", label->name->text,
            (unsigned)(target >> BANK_BITS), (unsigned)(jump->address >> BANK_BITS));
        add_note(program->log, message, label->place, "'%s' is here", label->name->text);
        add_help(program->log, message, "'jml' reaches any bank");
    }
}

/* One that says `.loword` means it. The core checks the calls. */
static void check_near_jumps(Program *program, Place place, const void *data) {
    const Block *block = data;
    (void)place;
    for (uint32_t i = block->first; i < block->end; i++) {
        const Item *item = &program->items.at[i];
        if (item->kind == ITEM_INSTRUCTION && item->expr && item->expr->kind == EXPR_BUILTIN &&
            item->expr->builtin == ca65_near_address &&
            ((const Expr *)item->expr->data)->kind == EXPR_SYMBOL &&
            (item_form(program, item)->row.traits & TRIAS_JUMP)) {
            check_near_jump(program, i);
        }
    }
}

void ca65_check_near_jumps(Parser *p) {
    for (uint32_t i = 0; i < p->program->blocks.count && p->log->error_count == 0; i++) {
        if (p->program->blocks.at[i]->instructions->has_banks) {
            program_add_check(p->program, NOWHERE, check_near_jumps, p->program->blocks.at[i]);
        }
    }
}
