/* The terms of an expression, and the record of the symbols that it mentions. */
#include "dialects/pceas/expressions/expressions.h"

#include "dialects/pceas/program/program.h"
#include "syntax/expression.h"

const Expr *pceas_assume_zero(Parser *p, Place place) {
    pceas_of(p)->now.mentions.has_assumed = true;
    pceas_of(p)->must_reread = true;
    return expr_number(p->program, place, 0);
}

static void mention(Parser *p, PceasSymbol *entry) {
    Mentions *mentions = &pceas_of(p)->now.mentions;
    mentions->count++;
    mentions->last = entry;
    mentions->bank = entry->value.bank;
    mentions->looks_ahead |= entry->defined_in != p->program->run && !entry->is_predefined;
}

/* Then messages and debugger files can name the symbol. */
static bool is_known_to_core(const PceasSymbol *entry) {
    const Symbol *symbol = entry->symbol;
    return symbol->kind == SYMBOL_LABEL ||
           (symbol->kind == SYMBOL_CONSTANT && symbol->expr->kind == EXPR_NUMBER);
}

static const Expr *entry_value(Parser *p, const PceasSymbol *entry, Place place) {
    const Pceas *state = pceas_of(p);
    if (entry->kind == ENTRY_UNDEFINED) {
        return state->now.mentions.assumes_zero ? pceas_assume_zero(p, place)
                                                : expr_symbol(p->program, place, entry->symbol);
    }
    const Procedure *open = state->procedures.open;
    if (entry->kind == ENTRY_LABEL && entry->value.bank == BANK_STRIPPED &&
        !(open && open->is_stripped)) {
        report_line_error(p, place, "undefined", "'%s' is in a procedure that --strip removed",
                          entry->symbol->name->text);
    }
    if (entry->named) {
        return expr_number(p->program, place, pceas_procedure_value(p, entry->named));
    }
    return is_known_to_core(entry) ? expr_symbol(p->program, place, entry->symbol)
                                   : expr_number(p->program, place, entry->value.number);
}

const Expr *pceas_symbol_term(Parser *p, const Token *token) {
    const Place place = token_place(p, token);
    if (token->length == 1 && pceas_is_reserved(p, token->name)) {
        report_line_error(p, place, "syntax", "register '%s' has no value", token->name->text);
    }
    PceasSymbol *entry = p->failed ? NULL : pceas_reference(p, token);
    if (!entry) {
        return expr_new(p->program, EXPR_ERROR, place);
    }
    note_name(p, token, entry->symbol, REFERENCE_MENTION);
    mention(p, entry);
    return entry_value(p, entry, place);
}

static const Expr *parse_name(Parser *p) {
    const Expr *call = pceas_of(p)->now.options.is_hucc ? pceas_parse_joined_builtin(p) : NULL;
    return call ? call : pceas_symbol_term(p, advance(p));
}

static const Expr *parse_here(Parser *p) {
    const PassState *now = &pceas_of(p)->now;
    const Place place = token_place(p, advance(p));
    PceasSymbol *here =
        pceas_new_entry(&p->program->arena, symbol_nameless(p->program, intern(p, "*")));
    here->kind = ENTRY_LABEL;
    here->defined_in = p->program->run;
    here->value = now->in_list ? now->list_start : pceas_here(p);
    mention(p, here);
    if (now->layout.at.page_differs) {
        note_difference(p, DIFFERS_IN_PAGE, place);
    }
    return expr_number(p->program, place, here->value.number);
}

static const Expr *parse_far_address(Parser *p) {
    const Token *token = advance(p);
    Pceas *state = pceas_of(p);
    const int32_t overlay = (int32_t)(token->number >> 24);
    const int32_t number = (int32_t)(token->number >> 16 & 0xFF);
    state->now.mentions.bank = bank_mapped_by(state, overlay, number);
    if (overlay != 0 && (overlay_of_bank(state, state->now.mentions.bank) != overlay ||
                         !bank_is_rom(state, state->now.mentions.bank))) {
        report_line_error(p, token_place(p, token), "range",
                          "an overlay is $1 to $F, has the banks $40 to $7F, and needs --sf2");
    }
    return expr_number(p->program, token_place(p, token), token->number & 0xFFFF);
}

static const Expr *parse_number(Parser *p) {
    const Token *token = advance(p);
    return expr_number(p->program, token_place(p, token), (int32_t)(uint32_t)token->number);
}

const Expr *pceas_parse_term(Parser *p) {
    const Token *token = p->token;
    const Expr *special = pceas_parse_operator_term(p);
    if (special) {
        return special;
    }
    pceas_of(p)->now.mentions.has_value |= token->kind != '(' && token->kind != '#';
    if (token->kind == TOKEN_NUMBER) {
        return parse_number(p);
    }
    if (token->kind == TOKEN_NAME || token->kind == TOKEN_OWN) {
        return is_far_address(token) ? parse_far_address(p) : parse_name(p);
    }
    if (token->kind == '#' && in_macro(p)) {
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

const Expr *pceas_parse_assuming_zero(Parser *p) {
    return parse_whole(p, true);
}
