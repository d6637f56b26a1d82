#include "dialects/pceas/expressions.h"

#include "dialects/pceas/banks.h"
#include "dialects/pceas/lexing.h"
#include "dialects/pceas/stubs.h"
#include "dialects/pceas/symbols.h"
#include "syntax/expression.h"

enum {
    RANK_BYTE_OF = 8,
    RANK_SHIFT = 9,
    RANK_NOT = 12,
    RANK_FUNCTION = 13,
};

const OperatorRule pceas_operators[] = {
    {"||", OPERATOR_INFIX, 1, OP_OR},
    {"&&", OPERATOR_INFIX, 2, OP_AND},
    {"|", OPERATOR_INFIX, 3, OP_BIT_OR},
    {"^", OPERATOR_INFIX, 4, OP_BIT_XOR},
    {"&", OPERATOR_INFIX, 5, OP_BIT_AND},
    {"=", OPERATOR_INFIX, 6, OP_EQUAL},
    {"==", OPERATOR_INFIX, 6, OP_EQUAL},
    {"!=", OPERATOR_INFIX, 6, OP_NOT_EQUAL},
    {"<>", OPERATOR_INFIX, 6, OP_NOT_EQUAL},
    {"<", OPERATOR_INFIX, 7, OP_LESS},
    {"<=", OPERATOR_INFIX, 7, OP_LESS_OR_EQUAL},
    {">", OPERATOR_INFIX, 7, OP_GREATER},
    {">=", OPERATOR_INFIX, 7, OP_GREATER_OR_EQUAL},
    {"<", OPERATOR_PREFIX, RANK_BYTE_OF, OP_LOW_BYTE},
    {">", OPERATOR_PREFIX, RANK_BYTE_OF, OP_HIGH_BYTE},
    {"<<", OPERATOR_INFIX, RANK_SHIFT, OP_SHIFT_LEFT},
    {">>", OPERATOR_INFIX, RANK_SHIFT, OP_SHIFT_RIGHT},
    {"+", OPERATOR_INFIX, 10, OP_ADD},
    {"-", OPERATOR_INFIX, 10, OP_SUBTRACT},
    {"*", OPERATOR_INFIX, 11, OP_MULTIPLY},
    {"/", OPERATOR_INFIX, 11, OP_DIVIDE},
    {"%", OPERATOR_INFIX, 11, OP_REMAINDER},
    {"!", OPERATOR_PREFIX, RANK_NOT, OP_NOT},
    {"-", OPERATOR_PREFIX, RANK_FUNCTION, OP_NEGATE},
    {"~", OPERATOR_PREFIX, RANK_FUNCTION, OP_COMPLEMENT},
    {0},
};

/* The first four are the Attributes. */
typedef enum Question {
    ASK_SIZE,
    ASK_TILES,
    ASK_VRAM,
    ASK_PALETTE,
    ASK_BANK,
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

bool pceas_is_reserved(Parser *p, Name *name) {
    const char initial = ascii_lower(name->text[0]);
    return name->length == 1 ? initial == 'a' || initial == 'x' || initial == 'y'
                             : question_named(p, name) != QUESTION_COUNT;
}

/* An offset from a label leads on into the banks and pages after it. */
static bool answer(const Query *query, int64_t address, int64_t *result) {
    const Entry *entry = query->entry;
    const int64_t steps = address / BANK_SIZE - entry->value / BANK_SIZE;
    const int32_t bank = entry->bank >= BANK_UNPLACED ? 0 : entry->bank;
    switch (query->question) {
    case ASK_BANK:
        *result = bank + steps;
        return bank != NO_BANK;
    case ASK_PAGE:
        *result = (entry->page + steps) & (PAGE_COUNT - 1);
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

static const Expr *assume_zero(Parser *p, Place place) {
    pceas_of(p)->now.mentions.has_assumed = true;
    pceas_of(p)->must_reread = true;
    return expr_number(p->program, place, 0);
}

static const Expr *make_query(Parser *p, Place place, Query query) {
    Program *program = p->program;
    const Expr *call = expr_builtin(program, place, evaluate_query,
                                    arena_copy(&program->arena, &query, sizeof query));
    const Value value = evaluate_number(program, call);
    if (value_known(value)) {
        return expr_number(program, place, value.number);
    }
    return pceas_of(p)->now.mentions.assumes_zero ? assume_zero(p, place) : call;
}

/* 0 if no prefix operator or function starts at the token. */
static int prefix_rank(const Parser *p, const Token *token) {
    if (p->prefix[token->kind]) {
        return p->prefix[token->kind]->precedence;
    }
    return question_at(p, token) == QUESTION_COUNT ? 0 : RANK_FUNCTION;
}

/* Parentheses are not needed: a function is a prefix operator. */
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

static void mention(Parser *p, Entry *entry) {
    Mentions *mentions = &pceas_of(p)->now.mentions;
    mentions->count++;
    mentions->last = entry;
    mentions->bank = entry->bank;
    mentions->looks_ahead |= entry->defined_in != p->program->run && !entry->is_predefined;
}

/* Then messages and debugger files can name the symbol. */
static bool is_known_to_core(const Entry *entry) {
    const Symbol *symbol = entry->symbol;
    return symbol->kind == SYMBOL_LABEL ||
           (symbol->kind == SYMBOL_CONSTANT && symbol->expr->kind == EXPR_NUMBER);
}

static const Expr *entry_value(Parser *p, const Entry *entry, Place place) {
    const Pceas *state = pceas_of(p);
    if (entry->kind == ENTRY_UNDEFINED) {
        return state->now.mentions.assumes_zero ? assume_zero(p, place)
                                                : expr_symbol(p->program, place, entry->symbol);
    }
    const Procedure *open = state->procedures.open;
    if (entry->kind == ENTRY_LABEL && entry->bank == BANK_STRIPPED &&
        !(open && open->is_stripped)) {
        report_line_error(p, place, "undefined", "'%s' is in a procedure that --strip removed",
                          entry->symbol->name->text);
    }
    if (entry->named) {
        return expr_number(p->program, place, pceas_procedure_value(p, entry->named));
    }
    return is_known_to_core(entry) ? expr_symbol(p->program, place, entry->symbol)
                                   : expr_number(p->program, place, entry->value);
}

static const Expr *parse_name(Parser *p) {
    const Token *token = advance(p);
    const Place place = token_place(p, token);
    if (token->length == 1 && pceas_is_reserved(p, token->name)) {
        report_line_error(p, place, "syntax", "register '%s' has no value", token->name->text);
    }
    Entry *entry = p->failed ? NULL : pceas_reference(p, token);
    if (!entry) {
        return expr_new(p->program, EXPR_ERROR, place);
    }
    mention(p, entry);
    return entry_value(p, entry, place);
}

static const Expr *parse_here(Parser *p) {
    const Place place = token_place(p, advance(p));
    Entry *here = ARENA_NEW(&p->program->arena, Entry);
    *here = pceas_of(p)->now.here;
    if (here->kind == ENTRY_UNDEFINED) {
        pceas_locate(p, here);
    }
    here->kind = ENTRY_LABEL;
    here->symbol = symbol_nameless(p->program, intern(p, "*"));
    here->defined_in = p->program->run;
    for (size_t i = 0; i < ATTRIBUTE_COUNT; i++) {
        here->attributes[i] = NO_VALUE;
    }
    mention(p, here);
    return expr_number(p->program, place, here->value);
}

static const Expr *parse_far_address(Parser *p) {
    const Token *token = advance(p);
    pceas_of(p)->now.mentions.bank = (int32_t)(token->number >> 16);
    return expr_number(p->program, token_place(p, token), token->number & 0xFFFF);
}

static const Expr *report_misapplied(Parser *p, const Token *culprit) {
    const Place place = token_place(p, culprit);
    Message *message =
        report_line_error(p, place, "unsupported", "PCEAS applies this '%.*s' to the wrong value",
                          TEXT_ARGS(token_text(culprit)));
    add_help(p->log, message, "put parentheses round what follows it");
    return expr_new(p->program, EXPR_ERROR, place);
}

/* When a prefix follows an operator that binds at least as tightly, the original applies that
 * operator too early. Before the first value this merely loses it. */
static const Expr *parse_clashing_operators(Parser *p, int rank) {
    const Token *token = p->token;
    const bool is_first = !pceas_of(p)->now.mentions.has_value;
    const OperatorRule *before = is_first ? NULL : p->infix[token[-1].kind];
    if (rank == RANK_BYTE_OF && before && before->precedence > RANK_BYTE_OF) {
        return report_misapplied(p, token - 1);
    }
    const int next = prefix_rank(p, token + 1);
    if (next == 0 || next > rank) {
        return NULL;
    }
    if (!is_first) {
        return report_misapplied(p, token);
    }
    Message *message = report_warning(p->log, token_place(p, advance(p)), "lost-operator",
                                      "PCEAS ignores this '%.*s'", TEXT_ARGS(token_text(token)));
    add_help(p->log, message, "put parentheses round what follows it");
    return parse_subexpression(p, RANK_FUNCTION);
}

static const Expr *parse_prefixed(Parser *p, int rank) {
    const Expr *clash = parse_clashing_operators(p, rank);
    const Question question = question_at(p, p->token);
    return clash || question == QUESTION_COUNT ? clash : parse_function(p, question);
}

static const Expr *parse_number(Parser *p) {
    const Token *token = advance(p);
    return expr_number(p->program, token_place(p, token), (int32_t)(uint32_t)token->number);
}

static bool starts_shift_count(const Parser *p) {
    const Mentions *mentions = &pceas_of(p)->now.mentions;
    const Token *token = p->token;
    return token != mentions->first_token && token != mentions->shift_count &&
           (token[-1].kind == TOKEN_SHIFT_LEFT || token[-1].kind == TOKEN_SHIFT_RIGHT);
}

/* Only its low five bits count. */
static const Expr *parse_shift_count(Parser *p) {
    pceas_of(p)->now.mentions.shift_count = p->token;
    const Expr *count = parse_subexpression(p, RANK_SHIFT);
    return expr_binary(p->program, OP_BIT_AND, count,
                       expr_number(p->program, expr_place(count, p->origin), 31));
}

const Expr *pceas_parse_term(Parser *p) {
    const Token *token = p->token;
    if (starts_shift_count(p)) {
        return parse_shift_count(p);
    }
    const int rank = prefix_rank(p, token);
    if (rank > 0) {
        return parse_prefixed(p, rank);
    }
    pceas_of(p)->now.mentions.has_value |= token->kind != '(' && token->kind != '#';
    if (token->kind == TOKEN_NUMBER) {
        return parse_number(p);
    }
    if (token->kind == TOKEN_NAME || token->kind == TOKEN_OWN) {
        return is_far_address(token) ? parse_far_address(p) : parse_name(p);
    }
    if (token->kind == '#' && frame_find(p, ORIGIN_MACRO)) {
        advance(p);
        return parse_subexpression(p, RANK_FUNCTION);
    }
    if (token->kind == TOKEN_STRING) {
        report_expected(p, "a number");
        return expr_new(p->program, EXPR_ERROR, token_place(p, token));
    }
    return token->kind == '*' ? parse_here(p) : NULL;
}

static const Expr *parse_whole(Parser *p, bool assumes_zero) {
    pceas_of(p)->now.mentions =
        (Mentions){.first_token = p->token, .bank = NO_BANK, .assumes_zero = assumes_zero};
    return parse_expression(p);
}

const Expr *pceas_parse_expression(Parser *p) {
    return parse_whole(p, false);
}

static void report_no_value(Parser *p, const Expr *expr, Value value) {
    const Entry *last = pceas_of(p)->now.mentions.last;
    if (value.certainty == VALUE_UNKNOWN && last && last->kind == ENTRY_UNDEFINED &&
        pceas_of(p)->pass == PASS_FIRST) {
        report_line_error(p, expr_place(expr, p->origin), "undefined",
                          "'%s' must be defined before this line", last->symbol->name->text);
    } else {
        evaluate_number_or_report(p->program, expr, p->origin);
        abandon_line(p);
    }
}

bool pceas_evaluate(Parser *p, const Expr *expr, Forward forward, int32_t *value) {
    Pceas *state = pceas_of(p);
    if (p->failed) {
        return false;
    }
    const Value result = evaluate_number(p->program, expr);
    if (value_known(result)) {
        *value = (int32_t)result.number;
        return true;
    }
    if (forward == FORWARD_NEXT_PASS && result.certainty == VALUE_UNKNOWN &&
        state->pass == PASS_FIRST && !state->now.options.refuses_forward_values) {
        state->needs_extra_pass = true;
    } else {
        report_no_value(p, expr, result);
    }
    return false;
}

bool pceas_parse_value(Parser *p, Forward forward, int32_t *value) {
    const bool assumes_zero = forward == FORWARD_IS_ZERO && pceas_of(p)->pass != PASS_LAST;
    return pceas_evaluate(p, parse_whole(p, assumes_zero), forward, value);
}

bool pceas_parse_in_range(Parser *p, Forward forward, const char *what, Range range,
                          int32_t *value) {
    const Token *first = p->token;
    int32_t number = 0;
    if (!pceas_parse_value(p, forward, &number)) {
        return false;
    }
    if (number >= range.least && number <= range.most) {
        *value = number;
        return true;
    }
    if (!pceas_of(p)->now.mentions.has_assumed) {
        report_line_error(p, place_since(p, first), "range", "%s must be %d to %d here, not %d",
                          what, (int)range.least, (int)range.most, number);
    }
    return false;
}
