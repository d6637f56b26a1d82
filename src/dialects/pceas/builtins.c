#include "dialects/pceas/builtins.h"

#include "dialects/pceas/expressions.h"
#include "dialects/pceas/operators.h"
#include "dialects/pceas/symbols.h"
#include "syntax/expression.h"

typedef enum Question {
    ASK_SIZE = ATTRIBUTE_SIZE,
    ASK_TILES = ATTRIBUTE_TILES,
    ASK_VRAM = ATTRIBUTE_VRAM,
    ASK_PALETTE = ATTRIBUTE_PALETTE,
    ASK_BANK = ATTRIBUTE_COUNT,
    ASK_PAGE,
    ASK_LINEAR,
    ASK_OVERLAY,
    ASK_DEFINED,
    ASK_LOW,
    ASK_HIGH,
    QUESTION_COUNT,
} Question;

static const char *const question_names[QUESTION_COUNT] = {
    "sizeof", "countof", "vram",    "pal", "bank", "page",
    "linear", "overlay", "defined", "low", "high",
};

/* A function of one symbol. */
typedef struct Query {
    Question question;
    const Entry *entry;
    const Expr *operand;
} Query;

/* QUESTION_COUNT if the name is no function. */
static Question question_named(const Parser *p, const Name *name) {
    const char initial = ascii_lower(name->text[0]);
    Question question = 0;
    while (question < QUESTION_COUNT &&
           (question_names[question][0] != initial ||
            !text_equal_any_case(name_text(name), question_names[question]))) {
        question++;
    }
    const bool is_video = question == ASK_VRAM || question == ASK_PALETTE;
    return is_video && pceas_of(p)->machine->is_nes ? QUESTION_COUNT : question;
}

static Question question_at(const Parser *p, const Token *token) {
    if (token->kind == TOKEN_NAME) {
        return question_named(p, token->name);
    }
    return token->kind == '^' ? ASK_BANK : QUESTION_COUNT;
}

bool pceas_is_reserved(const Parser *p, const Name *name) {
    const char initial = ascii_lower(name->text[0]);
    return name->length == 1 ? initial == 'a' || initial == 'x' || initial == 'y'
                             : question_named(p, name) != QUESTION_COUNT;
}

bool pceas_is_builtin(const Parser *p, const Token *token) {
    return question_at(p, token) != QUESTION_COUNT;
}

/* An offset from a label leads on into the banks and pages after it. */
static bool answer(const Query *query, int64_t address, int64_t *result) {
    const Entry *entry = query->entry;
    const int64_t steps = address / BANK_SIZE - entry->value.number / BANK_SIZE;
    const int32_t bank = entry->value.bank >= BANK_UNPLACED ? 0 : entry->value.bank;
    switch (query->question) {
    case ASK_BANK:
        *result = bank + steps;
        return bank != NO_BANK;
    case ASK_PAGE:
        *result = (entry->value.page + steps) & (PAGE_COUNT - 1);
        return true;
    case ASK_LINEAR:
        *result = (bank + steps) * BANK_SIZE + (address & (BANK_SIZE - 1));
        return bank_is_rom(bank);
    default:
        *result = entry->attributes[query->question];
        return *result != NO_VALUE;
    }
}

static Value evaluate_query(Evaluator *evaluator, const Expr *call) {
    const Query *query = call->data;
    const Value operand = evaluate_number_part(evaluator, query->operand);
    int64_t result = 0;
    if (!value_known(operand)) {
        return operand;
    }
    if (query->entry->kind != ENTRY_UNDEFINED && answer(query, operand.number, &result)) {
        return value_of(result, operand.certainty);
    }
    if (!evaluator->reporting) {
        return value_of(0, VALUE_UNKNOWN);
    }
    return report_failure(evaluator, call, "type", "'%s' has no %s()",
                          query->entry->symbol->name->text, question_names[query->question]);
}

static const Expr *make_query(Parser *p, Place place, Query query) {
    Program *program = p->program;
    const Expr *call = expr_builtin(program, place, evaluate_query,
                                    arena_copy(&program->arena, &query, sizeof query));
    const Value value = evaluate_number(program, call);
    if (value_known(value)) {
        return expr_number(program, place, value.number);
    }
    return pceas_of(p)->now.mentions.assumes_zero ? pceas_assume_zero(p, place) : call;
}

static const Expr *parse_function(Parser *p, Question question) {
    Mentions *mentions = &pceas_of(p)->now.mentions;
    const Token *name = advance(p);
    const Mentions before = *mentions;
    mentions->assumes_zero &= question != ASK_DEFINED;
    const Expr *operand = parse_subexpression(p, RANK_FUNCTION);
    const Place place = place_since(p, name);
    mentions->assumes_zero = before.assumes_zero;
    if (question == ASK_LOW || question == ASK_HIGH) {
        return expr_unary(p->program, place, question == ASK_LOW ? OP_LOW_BYTE : OP_HIGH_BYTE,
                          operand);
    }
    if (question == ASK_OVERLAY) {
        report_line_error(p, place, "unsupported", "overlay() of the SF2 mapper is not supported");
    } else if (mentions->count != before.count + 1) {
        report_line_error(p, place, "arguments", "%s() takes exactly one symbol",
                          question_names[question]);
    }
    if (p->failed) {
        return expr_new(p->program, EXPR_ERROR, place);
    }
    mentions->count = before.count;
    if (question == ASK_DEFINED) {
        return expr_number(p->program, place, pceas_is_defined(mentions->last));
    }
    return make_query(p, place, (Query){question, mentions->last, operand});
}

const Expr *pceas_parse_builtin(Parser *p) {
    const Question question = question_at(p, p->token);
    return question == QUESTION_COUNT ? NULL : parse_function(p, question);
}
