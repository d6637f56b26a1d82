#include "dialects/pceas/lines.h"

#include "dialects/pceas/banks.h"
#include "dialects/pceas/equates.h"
#include "dialects/pceas/functions.h"
#include "dialects/pceas/instructions.h"
#include "dialects/pceas/lexing.h"
#include "dialects/pceas/pasting.h"
#include "dialects/pceas/position.h"
#include "dialects/pceas/procedures.h"
#include "dialects/pceas/symbols.h"
#include "syntax/conditions.h"
#include "syntax/instruction.h"

static Text without_c_comments(Parser *p, Text text) {
    char *copy = arena_copy(&p->program->arena, text.data, text.size);
    pceas_blank_comments(copy, text.size, &pceas_of(p)->now.in_comment);
    return (Text){copy, text.size};
}

static void lex_source_line(Parser *p, Line line) {
    const PassState *now = &pceas_of(p)->now;
    Text text = line.text;
    if (p->frame->kind == ORIGIN_MACRO && memchr(text.data, '\\', text.size)) {
        text = pceas_paste_arguments(p, line);
    }
    if (now->options.c_comments) {
        text = without_c_comments(p, text);
    }
    lex_text(p, text, line);
}

/* Spares most skipped lines the lexer: only a word that starts so can be a condition. */
static bool may_be_condition(const char *text) {
    const char initial = ascii_lower(text[text[0] == '.']);
    return initial == 'i' || initial == 'e' || initial == '\\';
}

void pceas_read_line(Parser *p, Line line) {
    PassState *now = &pceas_of(p)->now;
    pceas_note_extent(p);
    const char *start = skip_blanks(line.text.data);
    const bool is_idle =
        *start == '\n' || *start == ';' || (p->skipping && !may_be_condition(start));
    if (!is_idle || now->options.c_comments) {
        lex_source_line(p, line);
        parse_tokens(p);
    } else if (!p->skipping) {
        now->data_label = NULL;
    }
}

bool pceas_continue_line(Parser *p) {
    const Place backslash = token_place(p, p->token);
    Line line;
    if (!next_text_line(p, &line)) {
        report_line_error(p, backslash, "syntax", "there is no line to continue with");
        return false;
    }
    lex_source_line(p, line);
    return true;
}

bool pceas_accept_comma(Parser *p) {
    if (!accept(p, ',')) {
        return false;
    }
    if (p->token->kind == '\\' && p->token[1].kind == TOKEN_END && pceas_continue_line(p)) {
        pceas_expand_functions(p);
    }
    return true;
}

static bool follows_closely(const Token *token, int kind) {
    return token->kind == kind && !(token->flags & TOKEN_SPACED);
}

/* Joins `!` and the word after it into one name; returns how many tokens that took. */
static size_t join_multi_label(Parser *p, Token *label) {
    const Token *word = &p->token[1];
    const bool is_named = follows_closely(word, TOKEN_NAME) || follows_closely(word, TOKEN_NUMBER);
    if (is_named) {
        label->length = (uint16_t)(label->length + word->length);
        label->span = place_through(token_place(p, label), token_place(p, word)).span;
    }
    label->kind = TOKEN_NAME;
    label->name = name_intern(p->program->names, token_text(label));
    return is_named ? 2 : 1;
}

/* In column 1 a command is one only as long as no symbol has its name. */
static bool is_unindented_command(Parser *p, const Token *word) {
    const Directive *directive = directive_of(p, word);
    if (directive && (directive->flags & DIRECTIVE_CONDITION)) {
        return true;
    }
    return (directive || pceas_is_instruction(p, word->name)) && !pceas_is_mentioned(p, word->name);
}

static bool parse_label(Parser *p, Token *label) {
    *label = *p->token;
    if (label->kind != TOKEN_NAME && label->kind != '!') {
        return false;
    }
    const size_t length = label->kind == '!' ? join_multi_label(p, label) : 1;
    const bool has_colon = follows_closely(&p->token[length], ':');
    if (!has_colon && ((label->flags & TOKEN_SPACED) || is_unindented_command(p, label))) {
        return false;
    }
    p->token += length + has_colon;
    return true;
}

static bool suits_section(Parser *p, unsigned flags) {
    const Section section = layout_of(p)->section;
    const bool needs_code = (flags & CODE_ONLY) && !section_is_code(section);
    if (needs_code || ((flags & ROM_ONLY) && section_is_ram(section))) {
        report_line_error(p, token_place(p, p->token), "syntax", "'%.*s' belongs in %s",
                          TEXT_ARGS(token_text(p->token)),
                          needs_code ? "the .code section" : "the .code or .data section");
    }
    return !p->failed;
}

static void run_directive(Parser *p, const Directive *directive) {
    PassState *now = &pceas_of(p)->now;
    if (p->label && (directive->flags & REFUSES_LABEL)) {
        report_error(p->log, token_place(p, p->label), "syntax",
                     "PCEAS overlooks a '%s' that has a label", directive->name);
    }
    if (!(directive->flags & DIRECTIVE_TAKES_NAME)) {
        pceas_define_label(p);
    }
    if (suits_section(p, directive->flags)) {
        parse_command(p);
    }
    if (!(directive->flags & KEEPS_DATA_LABEL)) {
        now->data_label = NULL;
    }
}

/* `name = value` and `* = address`. */
static void run_assignment(Parser *p) {
    const bool is_origin = accept(p, '*');
    p->command = token_place(p, p->token);
    if (expect(p, '=')) {
        (is_origin ? pceas_parse_origin : pceas_parse_assignment)(p);
        expect_end(p);
    }
}

static void report_unknown(Parser *p) {
    const Token *word = p->token;
    const bool is_equate = word->kind == TOKEN_NAME && !p->label &&
                           (word[1].kind == '=' || token_is_word(&word[1], ".equ"));
    if (is_equate) {
        report_line_error(p, token_place(p, word), "syntax",
                          "'%s' must start in column 1 or have a colon", word->name->text);
    } else if (word->kind == TOKEN_NAME) {
        report_unknown_command(p, word);
    } else {
        report_expected(p, "an instruction or a directive");
    }
}

static void run_statement(Parser *p) {
    if (p->token->kind == '=' || p->token->kind == '*') {
        run_assignment(p);
        return;
    }
    pceas_define_label(p);
    if (at_end(p)) {
        return;
    }
    if (p->token->kind != TOKEN_NAME || !pceas_is_instruction(p, p->token->name)) {
        report_unknown(p);
    } else if (suits_section(p, CODE_ONLY)) {
        pceas_parse_instruction(p);
    }
}

/* A macro's name is a known symbol, so in column 1 it is read as a label. */
static bool is_unindented_call(Parser *p) {
    return p->label && p->label->name->macro && p->token[-1].kind != ':' &&
           !directive_of(p, p->token);
}

static void run_command(Parser *p) {
    PassState *now = &pceas_of(p)->now;
    if (p->token->kind == TOKEN_NAME && p->token->name->macro) {
        if (p->label) {
            pceas_define_label(p);
            now->data_label = NULL;
        }
        const Macro *macro = p->token->name->macro;
        p->command = token_place(p, advance(p));
        macro->call(p, macro);
        return;
    }
    const Directive *directive = directive_of(p, p->token);
    if (!directive || !(directive->flags & TAKES_WORDS)) {
        pceas_expand_functions(p);
    }
    if (directive) {
        run_directive(p, directive);
    } else {
        run_statement(p);
        now->data_label = NULL;
    }
}

void pceas_parse_line(Parser *p) {
    Pceas *state = pceas_of(p);
    if (p->skipping) {
        const Directive *directive = directive_of(p, p->token);
        if (directive && (directive->flags & DIRECTIVE_CONDITION)) {
            parse_command(p);
        }
        return;
    }
    Token label;
    p->label = parse_label(p, &label) ? &label : NULL;
    state->now.label = NULL;
    if (state->procedures.skipped) {
        pceas_skip_procedure_line(p);
    } else if (is_unindented_call(p)) {
        report_line_error(p, token_place(p, &label), "syntax",
                          "a call of the macro '%s' must be indented", label.name->text);
    } else {
        run_command(p);
    }
    p->label = NULL;
}
