/* The grammar of a line: labels, then a constant or a command. */
#include "dialects/native/expressions/expressions.h"
#include "dialects/native/layout/layout.h"
#include "dialects/native/statements/statements.h"
#include "syntax/expression.h"
#include "syntax/instruction.h"
#include "syntax/labels.h"

static bool is_equals(const Token *token) {
    return token->kind == '=' || (token_is_dotted(token) && token_is_word(token, ".equ"));
}

bool native_is_assignment(const Token *name) {
    return is_equals(name + 1 + (name[1].kind == ':'));
}

NOT_INLINED static void parse_constant(Parser *p) {
    const Token *name = advance(p);
    accept(p, ':');
    p->command = token_place(p, advance(p));
    p->statement_item = p->program->items.count;
    references_begin_statement(p->program);
    const Expr *value = parse_expression(p);
    expect_end(p);
    native_define_constant(p, name, value);
}

bool native_is_reserved(const Directive *directive) {
    static const char reserved[] =
        ".align .asciiz .assert .base .byte .charmap .cpu .cycles .db .dp .ds .dw .dword .else "
        ".elseif .endbase .endcycles .endenum .endif .endm .endmac .endmacro .endproc .endr "
        ".endrep "
        ".endrepeat .endsamepage .endscope .endstruct .entry .enum .equ .error .fill .function "
        ".hibytes .if .ifdef .ifndef .incbin .incbrr .include .incpalette .inctiles .ines "
        ".iterations .lobytes .long .macro .once .org .print .proc .repeat .rept .res .samepage "
        ".scope .segment .set .spctag .struct .warning .word ";
    const size_t length = strlen(directive->name);
    const char *found = strstr(reserved, directive->name);
    while (found && found[length] != ' ') {
        found = strstr(found + length, directive->name);
    }
    return found != NULL;
}

bool native_is_bare_label(Parser *p, const Token *word) {
    if (word->flags & TOKEN_SPACED) {
        return false;
    }
    const Directive *directive = directive_of(p, word);
    if (!directive) {
        return !is_command(p, word);
    }
    return is_command(p, word + 1) && word[2].kind != ',' && !token_is_word(word + 2, "in") &&
           !native_is_reserved(directive);
}

/* Even a misspelt statement shows by its look that the word before it is a label. */
static bool looks_like_statement(Parser *p, const Token *word) {
    if (word->kind != TOKEN_NAME) {
        return false;
    }
    const uint8_t next = word[1].kind;
    return is_command(p, word) || next == '#' || next == TOKEN_NAME || next == TOKEN_STRING ||
           (next == TOKEN_NUMBER && word[1].radix != 2);
}

/* `.define NAME 1` could also be a local label before a misspelt instruction. */
RARE static bool reject_unknown_directive(Parser *p, const Token *word) {
    enum {
        SEARCH_WORK = 200
    };
    spend_work(p->log, token_place(p, word), SEARCH_WORK);
    if (word[2].kind == '#' || nearest_command(p, name_text(word[1].name))) {
        return false;
    }
    Message *message =
        report_line_error(p, token_place(p, word), "unknown-command",
                          "'%s' is no directive, and '%s' is no instruction or macro",
                          word->name->text, word[1].name->text);
    if (token_is_word(word, ".define")) {
        add_help(p->log, message, "write a constant as '%s = VALUE'", word[1].name->text);
    } else {
        add_suggestion(p->log, message, nearest_command(p, name_text(word->name)));
    }
    log_lose_name(p->log, word[1].name);
    return true;
}

/* It is defined as a label all the same, so that its uses give no further errors. */
RARE static void reject_label_without_colon(Parser *p) {
    const Token *word = p->token;
    Message *message = report_unknown_command(p, word);
    if (!(word->flags & TOKEN_SPACED) || word[1].kind != TOKEN_END || word->name->text[0] == '@') {
        add_help(p->log, message, "if it is a label, write '%s:'", word->name->text);
    }
    if (native_symbol_to_define(p, word)->kind == SYMBOL_UNDEFINED &&
        (!(word->flags & TOKEN_SPACED) || word[1].kind != TOKEN_END)) {
        native_define_label(p, word);
    }
}

/* The word may be one, or else a label before one. */
RARE static void find_built_in_macro(Parser *p, const Token *word) {
    if (word->flags & TOKEN_SPACED || !is_command(p, word + 1)) {
        native_find_built_in(p, word->name, token_place(p, word));
    }
    if (!word->name->macro && word[1].kind == TOKEN_NAME && !is_command(p, word + 1)) {
        native_find_built_in(p, word[1].name, token_place(p, word + 1));
    }
}

/* Takes a label if one is next. */
static bool parse_label(Parser *p, bool is_first) {
    const Token *word = p->token;
    if (token_is_sign(word)) {
        define_anonymous_label(p, scope_for(p, word, p->program->symbols.root));
        accept(p, ':');
        return true;
    }
    if (word->kind != TOKEN_NAME) {
        return false;
    }
    if (native_is_assignment(word)) {
        parse_constant(p);
        return false;
    }
    if (word[1].kind != ':') {
        if (p->program->hardware.is_declared && !is_command(p, word)) {
            find_built_in_macro(p, word);
        }
        if (!is_first || (is_command(p, word) && !native_is_bare_label(p, word))) {
            return false;
        }
        if (word[1].kind == TOKEN_END || (word->flags & TOKEN_SPACED && is_command(p, word + 1))) {
            reject_label_without_colon(p);
        }
        if (p->failed || word->flags & TOKEN_SPACED || !looks_like_statement(p, word + 1) ||
            (word->name->text[0] == '.' && !is_command(p, word + 1) &&
             reject_unknown_directive(p, word))) {
            return false;
        }
    }
    advance(p);
    accept(p, ':');
    const Directive *directive = directive_of(p, p->token);
    if (directive && directive->parse == native_directive_local) {
        native_parse_local(p, word);
        return false;
    }
    native_define_label(p, word);
    return true;
}

NOT_INLINED static void parse_any_line(Parser *p) {
    if (p->skipping) {
        skip_line(p);
        return;
    }
    if (native_state(p)->record) {
        native_parse_record_line(p);
        return;
    }
    for (bool is_first = true; parse_label(p, is_first);) {
        is_first = false;
    }
    if (p->token->kind == '*' && p->token[1].kind == '=') {
        /* Another way to write `.org`. */
        const Place place = place_through(token_place(p, p->token), token_place(p, p->token + 1));
        *++p->token = (Token){.kind = TOKEN_NAME,
                              .span = (uint16_t)place.span,
                              .position = place.position,
                              .name = intern(p, ".org")};
    } else if (p->token->kind == ':') {
        add_help(p->log, report_expected(p, "a statement"),
                 "labels without a name are '-' and '+' here");
    } else if (p->token->kind == TOKEN_NAME && !is_command(p, p->token)) {
        const Name *name = p->token->name;
        native_explain_built_in(p, report_unknown_command(p, p->token), name);
    }
    parse_command(p);
}

/* As most lines do: a mnemonic, and nothing that makes it a label's or a constant's name. */
static bool starts_with_instruction(Parser *p) {
    const Token *word = p->token;
    return word->kind == TOKEN_NAME && word[1].kind != ':' && word->name->keyword &&
           word->name->keyword->mnemonic && !is_equals(word + 1);
}

void native_parse_line(Parser *p) {
    if (native_state(p)->allowed.count > 0) {
        native_apply_allowances(p);
    }
    if (!p->skipping && !native_state(p)->record && starts_with_instruction(p)) {
        parse_command(p);
    } else if (!at_end(p)) {
        parse_any_line(p);
    }
}
