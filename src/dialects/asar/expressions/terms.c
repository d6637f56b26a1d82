/* The tokens that Asar adds to the shared lexer's, and the terms of an expression. Parsing a term
 * notes its width and its labels in Asar.terms. */
#include "dialects/asar/expressions/expressions.h"

#include "syntax/characters.h"
#include "syntax/expression.h"
#include "syntax/literals.h"

static const char *skip_digits(const char *text) {
    while (ascii_is_digit(*text)) {
        text++;
    }
    return text;
}

static const char *lex_sublabel(Lexer *lexer, const char *start, Token *token) {
    const char *end = start;
    while (*end == '.') {
        end++;
    }
    if (!ascii_is_word(*end)) {
        return NULL;
    }
    end = ascii_skip_word(end);
    token->kind = TOKEN_NAME;
    token->name = name_intern_padded(lexer->program->names, (Text){start, (size_t)(end - start)});
    return end;
}

/* A fraction's value is read from the token's text when it is used. */
static const char *lex_decimal(const char *start, Token *token) {
    const char *point = skip_digits(start);
    if (point[0] != '.' || point[1] == '.') {
        return lex_digits(start, 10, token);
    }
    token->kind = TOKEN_OWN;
    token->radix = 10;
    return skip_digits(point + 1);
}

static const char *lex_character(const char *start, Token *token) {
    if (start[1] == '\n' || start[2] != '\'') {
        token->kind = TOKEN_INVALID;
        token->problem = "single quotes hold one byte";
        return start + 1;
    }
    token->kind = TOKEN_OWN;
    token->radix = 0;
    token->number = (uint8_t)start[1];
    return start + 3;
}

static const char *lex_special(Lexer *lexer, const char *start, Token *token) {
    if (*start == '.') {
        return lex_sublabel(lexer, start, token);
    }
    return *start == '\'' ? lex_character(start, token) : lex_decimal(start, token);
}

const LexRules asar_lex_rules = {
    .name_start = "",
    .name_inside = "",
    .pairs = "<< >> <= >= == != && || **",
    .escapes = ESCAPES_DOUBLED_QUOTE,
    .special = ".'0123456789",
    .lex_special = lex_special,
};

/* How a number is written decides its width, and only a decimal one's value counts. The
 * `%` of a remainder before it makes one of ones and zeros look binary. */
static int width_of_number(const Parser *p, const Token *number) {
    const bool looks_binary = number->radix == 10 && number != p->frame->line.at &&
                              number->text[-1] == '%' &&
                              strspn(number->text, "01") >= number->length;
    if (number->radix == 10 && !looks_binary) {
        return 1 + (number->number > UINT8_MAX) + (number->number > UINT16_MAX);
    }
    const int bits = number->digits * (number->radix == 16 ? 4 : 1);
    return 1 + (bits > 8) + (bits > 16);
}

/* The lexer takes the start of `x%1.5` for a binary number, and leaves the fraction on its own. */
static bool at_fraction(const Parser *p, const Token *number) {
    const Token *next = p->token;
    return number->kind == TOKEN_NUMBER && number->radix == 10 && next->kind == TOKEN_NAME &&
           next->text == number->text + number->length && next->text[0] == '.' &&
           skip_digits(next->text + 1) == next->text + next->length;
}

static const Expr *parse_literal(Parser *p) {
    const Token *token = advance(p);
    const Place place = token_place(p, token);
    Text text = token_text(token);
    if (at_fraction(p, token)) {
        text.size += advance(p)->length;
    } else if (token->kind == TOKEN_NUMBER) {
        asar_widen(p, width_of_number(p, token));
        return expr_number(p->program, place, token->number);
    }
    if (is_character_token(token)) {
        asar_widen(p, 1);
        return expr_number(p->program, place, byte_code(p, (char)token->number, place));
    }
    asar_widen(p, 2); /* Asar takes the fraction for a sublabel */
    asar_of(p)->terms.has_unknown_name |= !asar_of(p)->binding;
    const double constant = real_parse(p->program->memory, text);
    return real_node(p->program, place, (RealNode){.constant = constant});
}

static const Expr *parse_bank_of(Parser *p) {
    const Token *first = p->token;
    p->token += 2;
    const Expr *operand = parse_subexpression(p, PREFIX_LEVEL);
    return expr_unary(p->program, place_since(p, first), OP_THIRD_BYTE, operand);
}

/* For the spellings of other assemblers. */
static const Expr *refuse_foreign(Parser *p, const char *help) {
    const Place place = token_place(p, p->token);
    add_help(p->log, report_expected(p, "a value"), "%s", help);
    return expr_new(p->program, EXPR_ERROR, place);
}

const Expr *asar_parse_term(Parser *p) {
    const Token *token = p->token;
    switch (token->kind) {
    case TOKEN_NUMBER:
    case TOKEN_OWN:
        return parse_literal(p);
    case TOKEN_NAME: {
        const Expr *term = token[1].kind == '(' ? asar_parse_call(p) : asar_parse_parameter(p);
        return term ? term : asar_parse_reference(p);
    }
    case '<':
        return token[1].kind == ':' ? parse_bank_of(p) : NULL;
    case '*':
        return refuse_foreign(p, "the present address is 'pc()'");
    case '!':
        return refuse_foreign(
            p, "for an absolute address write four hex digits, or '.w' on the mnemonic");
    case '[':
        return p->operands.square_indirection
                   ? NULL
                   : refuse_foreign(p, "indirection is written with round parentheses");
    case '?':
        return asar_parse_reference(p);
    default:
        return asar_at_anonymous_label(p) ? asar_parse_reference(p) : NULL;
    }
}
