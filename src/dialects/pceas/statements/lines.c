/* The grammar of a line: its label, and what follows. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/preprocess/preprocess.h"
#include "dialects/pceas/program/program.h"
#include "syntax/directives.h"
#include "syntax/instruction.h"

/* Joins `!` and the word after it into one name; returns how many tokens that took. */
static size_t join_multi_label(Parser *p, Token *label) {
    const Token *word = &p->token[1];
    const bool is_named =
        token_is_attached(word, TOKEN_NAME) || token_is_attached(word, TOKEN_NUMBER);
    if (is_named) {
        label->length = (uint16_t)(label->length + word->length);
        label->span = (uint16_t)place_through(token_place(p, label), token_place(p, word)).span;
    }
    label->kind = TOKEN_NAME;
    label->name = name_intern(p->program->names, token_text(label));
    return is_named ? 2 : 1;
}

/* `else=1` and `.endif:` hold no command. */
static bool stands_alone(const Token *word) {
    return word[1].kind == TOKEN_END || (word[1].flags & TOKEN_SPACED);
}

static void check_lost_instruction(Program *program, Place place, const void *data) {
    const PceasSymbol *entry = data;
    if (!entry->is_referenced) {
        Message *message = report_warning(program->log, place, "lost-instruction",
                                          "in column 1 NESASM 3.1 takes '%s' for a label",
                                          entry->symbol->name->text);
        add_help(program->log, message, "indent it");
    }
}

/* An instruction's name alone in column 1 was meant as the instruction,
 * unless something uses it. */
static void expect_use_of_label(Parser *p, const Token *word) {
    if (word[1].kind == TOKEN_END && pceas_is_instruction(p, word)) {
        program_add_check(p->program, token_place(p, word), check_lost_instruction,
                          pceas_global(p, word->name->text));
    }
}

/* In column 1 a command is one only as long as no symbol has its name, and in NESASM 3.1 only if it
 * ends a condition's branch. */
static bool is_unindented_command(Parser *p) {
    const Token *word = p->token;
    const Directive *directive = directive_of(p, word);
    if (!(directive || pceas_is_instruction(p, word)) || !stands_alone(word)) {
        return false;
    }
    const bool ends_branch =
        directive && (directive->flags & ENDS_BRANCH) && p->conditions.count > 0;
    if (ends_branch) {
        return true;
    }
    if (is_nesasm3(p)) {
        expect_use_of_label(p, word);
        return false;
    }
    if (pceas_is_mentioned(p, word->name)) {
        return false;
    }
    if (word[1].kind == TOKEN_END) {
        note_difference(p, DIFFERS_IN_COLUMN_ONE, token_place(p, word));
    }
    return true;
}

static bool parse_label(Parser *p, Token *label) {
    *label = *p->token;
    if (label->kind != TOKEN_NAME && label->kind != '!') {
        return false;
    }
    const size_t length = label->kind == '!' ? join_multi_label(p, label) : 1;
    const bool has_colon = token_is_attached(&p->token[length], ':');
    if (!has_colon && ((label->flags & TOKEN_SPACED) || is_unindented_command(p))) {
        return false;
    }
    const Pceas *state = pceas_of(p);
    if (has_colon && state->now.options.is_hucc && state->procedures.open &&
        label->name->text[0] != '!' && !pceas_is_local(p, label->name)) {
        report_error(p->log, token_place(p, label), "syntax",
                     "a label in a C function must be local: write '.%s'", label->name->text);
    }
    p->token += length + has_colon;
    return true;
}

static bool suits_section(Parser *p, unsigned flags) {
    const PceasSection section = layout_of(p)->section;
    const bool needs_code = (flags & CODE_ONLY) && !section_is_code(section);
    if (needs_code || ((flags & ROM_ONLY) && section_is_ram(section))) {
        report_line_error(p, token_place(p, p->token), "syntax", "'%.*s' belongs in %s",
                          TEXT_ARGS(token_text(p->token)),
                          needs_code ? "the .code section" : "the .code or .data section");
    } else if (section == SECTION_XSTRZ && (flags & (ROM_ONLY | KEEPS_DATA_LABEL)) &&
               !(flags & ENDS_BRANCH)) {
        report_line_error(p, token_place(p, p->token), "syntax", ".xstrz can hold only labels");
    }
    return !p->failed;
}

/* Unlike parse_command, this lets the operands start in the next line. */
static void parse_directive(Parser *p, const Directive *directive) {
    p->command = token_place(p, advance(p));
    p->statement_item = p->program->items.count;
    pceas_follow_backslash(p);
    directive->parse(p, directive);
    expect_end(p);
}

static void run_directive(Parser *p, const Directive *directive) {
    PassState *now = &pceas_of(p)->now;
    if (p->label && (directive->flags & ENDS_BRANCH)) {
        report_error(p->log, token_place(p, p->label), "syntax",
                     "PCEAS overlooks a '%s' that has a label", directive->name);
    }
    if (!(directive->flags & DIRECTIVE_TAKES_NAME)) {
        pceas_define_label(p);
    }
    if (suits_section(p, directive->flags)) {
        parse_directive(p, directive);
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
        pceas_follow_backslash(p);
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
    if (!pceas_is_instruction(p, p->token)) {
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

/* In `fail .rs 1` and `bank = 2` a label was meant, but the word is taken for a command, which
 * cannot have such operands. A directive that ignores its line can. */
static bool is_label_taken_for_command(Parser *p) {
    const Token *word = p->token;
    const Directive *directive = directive_of(p, word);
    if (p->label || word->kind != TOKEN_NAME || (word->flags & TOKEN_SPACED) ||
        (directive && (directive->parse == directive_ignored || directive->flags & ENDS_BRANCH))) {
        return false;
    }
    return word[1].kind == '=' || (directive_of(p, &word[1]) &&
                                   (word[2].kind == TOKEN_NUMBER || word[2].kind == TOKEN_NAME ||
                                    word[2].kind == TOKEN_STRING));
}

static void report_label_taken_for_command(Parser *p) {
    const char *name = p->token->name->text;
    Message *message =
        report_line_error(p, token_place(p, p->token), "syntax", "'%s' is %s here, not a label",
                          name, directive_of(p, p->token) ? "a directive" : "an instruction");
    add_help(p->log, message, "write '%s:', or choose another name", name);
}

static void run_macro(Parser *p, const Macro *macro) {
    if (p->label) {
        pceas_define_label(p);
        pceas_of(p)->now.data_label = NULL;
    }
    p->command = token_place(p, advance(p));
    macro->call(p, macro);
}

static void run_command(Parser *p) {
    const Directive *directive = directive_of(p, p->token);
    if (!directive || !(directive->flags & TAKES_WORDS)) {
        pceas_expand_functions(p);
    }
    if (directive) {
        run_directive(p, directive);
    } else {
        run_statement(p);
        pceas_of(p)->now.data_label = NULL;
    }
}

void pceas_parse_line(Parser *p) {
    Pceas *state = pceas_of(p);
    if (p->skipping) {
        const Directive *directive = directive_of(p, p->token);
        if (directive && (directive->flags & DIRECTIVE_CONDITION) && stands_alone(p->token)) {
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
    } else if (p->token->kind == TOKEN_NAME && p->token->name->macro) {
        run_macro(p, p->token->name->macro);
    } else if (is_label_taken_for_command(p)) {
        report_label_taken_for_command(p);
    } else {
        run_command(p);
    }
    p->label = NULL;
}
