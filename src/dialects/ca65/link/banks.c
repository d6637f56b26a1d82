/* `.bank`: each use is a query, which the linker answers. */
#include "dialects/ca65/link/link.h"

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
