#include "dialects/ca65/banks.h"

#include "dialects/ca65/functions.h"
#include "dialects/ca65/placement.h"
#include "dialects/ca65/state.h"

typedef struct BankQuery {
    const Expr *address;
    Place place;
    const SegmentRule *rule; /* of the address; NULL after an error */
    Value bank;
} BankQuery;

static Value evaluate_bank(Evaluator *evaluator, const Expr *call) {
    (void)evaluator;
    const BankQuery *query = call->data;
    return query->bank;
}

const Expr *ca65_function_bank(Parser *p, const Function *function) {
    (void)function;
    const Token *name = p->token - 1;
    BankQuery *query = ARENA_NEW(&p->program->arena, BankQuery);
    query->address = ca65_parse_sole_argument(p);
    query->place = place_since(p, name);
    query->bank = value_of(0, VALUE_UNKNOWN);
    *VECTOR_PUSH(p->program->memory, ca65_of(p)->bank_queries) = query;
    return expr_builtin(p->program, query->place, evaluate_bank, query);
}

/* NULL after an error. */
static const SegmentRule *rule_of_query(Parser *p, const BankQuery *query) {
    const Study study = ca65_study(p, query->address);
    const SegmentRule *rule = study.terms ? study.terms->piece->segment->rule : NULL;
    if (study.is_open || (study.obstacle && study.obstacle->kind == EXPR_ERROR)) {
        evaluate_number_or_report(p->program, query->address, query->place.origin);
    } else if (!rule || study.terms->next) {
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
    for (uint32_t i = 0; i < ca65_of(p)->bank_queries.count; i++) {
        BankQuery *query = ca65_of(p)->bank_queries.at[i];
        query->rule = rule_of_query(p, query);
    }
}

void ca65_answer_bank_queries(Parser *p) {
    for (uint32_t i = 0; i < ca65_of(p)->bank_queries.count; i++) {
        BankQuery *query = ca65_of(p)->bank_queries.at[i];
        const int64_t bank = query->rule ? ca65_bank_of(p, query->rule) : UNSET;
        query->bank = bank == UNSET ? value_of(0, VALUE_FAILED) : value_of(bank, VALUE_ESTIMATE);
    }
}
