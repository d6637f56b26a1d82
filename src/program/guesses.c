#include "program/guesses.h"

#include "program/values.h"

static bool same_value(Program *program, const Guess *guess, Value a, Value b) {
    return a.type == b.type && values_equal(program, guess->place, a, b);
}

static Value evaluate_guess(Program *program, const Expr *expr, bool only_truth) {
    return only_truth ? evaluate_number(program, expr) : evaluate(program, expr);
}

Value guess_value(Program *program, const Expr *expr, uint32_t origin, bool only_truth) {
    const Value value = evaluate_guess(program, expr, only_truth);
    if (value.certainty == VALUE_FINAL) {
        return value;
    }
    Guess guess = {expr, expr_place(expr, origin), value, value, value, only_truth};
    /* An estimate that was wrong last time and has not changed would be wrong for ever. */
    if (program->guesses.count < program->earlier_guesses.count) {
        const Guess *earlier = &program->earlier_guesses.at[program->guesses.count];
        if (earlier->place.position == expr->position && value_known(earlier->actual) &&
            same_value(program, &guess, earlier->estimate, value)) {
            guess.assumed = earlier->actual;
            guess.assumed.certainty = VALUE_ESTIMATE;
        }
    }
    /* The symbol may be defined in the very branch that nobody took. */
    if (only_truth && guess.assumed.certainty == VALUE_UNKNOWN && program->run > 1) {
        guess.assumed = value_of(0, VALUE_ESTIMATE);
    }
    *VECTOR_PUSH(program->memory, program->guesses) = guess;
    return guess.assumed;
}

static bool is_wrong(Program *program, const Guess *guess) {
    if (value_known(guess->actual)) {
        return guess->only_truth && value_known(guess->assumed)
                   ? !guess->assumed.number != !guess->actual.number
                   : !same_value(program, guess, guess->assumed, guess->actual);
    }
    return guess->only_truth && guess->assumed.certainty == VALUE_UNKNOWN && program->run == 1;
}

const Guess *first_wrong_guess(Program *program) {
    const Guess *first = NULL;
    for (uint32_t i = 0; i < program->guesses.count; i++) {
        Guess *guess = &program->guesses.at[i];
        guess->actual = evaluate_guess(program, guess->expr, guess->only_truth);
        if (!first && is_wrong(program, guess)) {
            first = guess;
        }
    }
    return first;
}

static const Symbol *moved_symbol_in(Program *program, const Expr *expr) {
    if (expr->kind == EXPR_SYMBOL) {
        const Symbol *symbol = symbol_resolve(program, expr->symbol);
        return symbol->flags & SYMBOL_MOVED ? symbol : NULL;
    }
    if (expr->kind != EXPR_UNARY && expr->kind != EXPR_BINARY) {
        return NULL;
    }
    const Symbol *symbol = moved_symbol_in(program, expr->left);
    return symbol || !expr->right ? symbol : moved_symbol_in(program, expr->right);
}

void report_unsettled_guess(Program *program, const Guess *guess) {
    const Symbol *moved = guess ? moved_symbol_in(program, guess->expr) : NULL;
    for (uint32_t i = 0; !moved && i < program->symbols.all.count; i++) {
        const Symbol *symbol = program->symbols.all.at[i];
        moved = symbol->flags & SYMBOL_MOVED ? symbol : NULL;
    }
    Log *log = program->log;
    const Place place = guess ? guess->place : moved ? moved->place : NOWHERE;
    Message *message =
        moved ? report_error(log, place, "unsettled", "the layout never settles: '%s' keeps moving",
                             moved->name->text)
              : report_error(log, place, "unsettled",
                             "the layout never settles: this keeps changing");
    if (guess && moved && moved->place.position) {
        add_note(log, message, moved->place, "'%s' is here", moved->name->text);
    }
    add_help(log, message, "a condition or a count depends on an address that it moves");
}

void report_failed_guesses(Program *program) {
    bool has_skipped_branch = false;
    for (uint32_t i = 0; i < program->guesses.count; i++) {
        const Guess *guess = &program->guesses.at[i];
        if (guess->only_truth) {
            has_skipped_branch |=
                !value_known(evaluate_number_or_report(program, guess->expr, guess->place.origin));
        } else {
            evaluate_or_report(program, guess->expr, guess->place.origin);
        }
    }
    program->is_incomplete |= has_skipped_branch;
}
