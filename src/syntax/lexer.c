#include "syntax/lexer.h"

#include "program/program.h"
#include "support/limits.h"
#include "support/scan.h"
#include "syntax/literals.h"

#include <inttypes.h>

/* What a byte can be, in Lexer.classes. */
enum {
    STARTS_NAME = 1 << 0,
    CONTINUES_NAME = 1 << 1,
    STARTS_NUMBER = 1 << 2,
    IS_PUNCTUATION = 1 << 3,
    STARTS_PAIR = 1 << 4,
    IS_SPECIAL = 1 << 5,
    ENDS_LINE = 1 << 6,
    MAY_BE_BLANK = 1 << 7,
};

/* In the order of their kinds. */
static const char pair_spellings[][3] = {
    "<<", ">>", "<=", ">=", "==", "!=", "<>", "&&", "||", "::", "**", ":="};

static void classify(Lexer *lexer, const char *characters, uint8_t classes) {
    for (; characters && *characters; characters++) {
        lexer->classes[(uint8_t)*characters] |= classes;
    }
}

void lexer_configure(Lexer *lexer, const LexRules *rules) {
    lexer->rules = *rules;
    lexer->pairs = 0;
    memset(lexer->classes, 0, sizeof lexer->classes);
    classify(lexer, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_",
             STARTS_NAME | CONTINUES_NAME);
    classify(lexer, "0123456789", CONTINUES_NAME | STARTS_NUMBER);
    classify(lexer, "$%", STARTS_NUMBER);
    classify(lexer, "!#$%&()*+,-./:<=>?@[\\]^`{|}~", IS_PUNCTUATION);
    classify(lexer, ";\n", ENDS_LINE);
    classify(lexer, " \t\f\v\xA0\xC2\xE2\xE3\xEF", MAY_BE_BLANK);
    classify(lexer, rules->name_start, STARTS_NAME);
    classify(lexer, rules->name_inside, CONTINUES_NAME);
    classify(lexer, rules->special, IS_SPECIAL);
    for (size_t i = 0; rules->pairs && i < COUNT_OF(pair_spellings); i++) {
        if (strstr(rules->pairs, pair_spellings[i])) {
            lexer->pairs |= (uint16_t)(1U << i);
            lexer->classes[(uint8_t)pair_spellings[i][0]] |= STARTS_PAIR;
        }
    }
}

static size_t blank_size(const char *text) {
    /* No-break spaces in Windows-1252 and UTF-8, the ideographic one, and a byte order mark that
     * joining files has left behind. */
    static const char *const wide_blanks[] = {"\xA0",         "\xC2\xA0",     "\xE2\x80\x87",
                                              "\xE2\x80\xAF", "\xE3\x80\x80", "\xEF\xBB\xBF"};
    if ((uint8_t)*text < 0x80) {
        return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\v';
    }
    for (size_t i = 0; i < COUNT_OF(wide_blanks); i++) {
        if (strncmp(text, wide_blanks[i], strlen(wide_blanks[i])) == 0) {
            return strlen(wide_blanks[i]);
        }
    }
    return 0;
}

NOT_INLINED const char *skip_blanks(const char *text) {
    for (size_t size = blank_size(text); size; size = blank_size(text)) {
        text += size;
    }
    return text;
}

/* The kind of the pair that `text` starts with, among those in the set `pairs`; else 0. */
static uint8_t pair_kind(const char *text, unsigned pairs) {
    for (size_t i = 0; i < COUNT_OF(pair_spellings); i++) {
        if (text[0] == pair_spellings[i][0] && text[1] == pair_spellings[i][1] && pairs >> i & 1) {
            return (uint8_t)(TOKEN_SHIFT_LEFT + i);
        }
    }
    return 0;
}

static bool may_start_pair(const Lexer *lexer, const char *at) {
    return lexer->classes[(uint8_t)at[0]] & STARTS_PAIR &&
           lexer->classes[(uint8_t)at[1]] & IS_PUNCTUATION;
}

TokenKind token_kind_of(const char *spelling) {
    const uint8_t pair = pair_kind(spelling, UINT16_MAX);
    return (TokenKind)(pair ? pair : spelling[1] ? TOKEN_NAME : spelling[0]);
}

static bool continues_name(const Lexer *lexer, const char *at) {
    return lexer->classes[(uint8_t)*at] & CONTINUES_NAME;
}

/* A `.` or `@` starts a name only if one follows, and `.3` is a bit. */
static bool starts_name(const Lexer *lexer, const char *at, unsigned classes) {
    if (!(classes & STARTS_NAME)) {
        return false;
    }
    if (!(classes & IS_PUNCTUATION)) {
        return true;
    }
    return continues_name(lexer, at + 1) && !(*at == '.' && ascii_is_digit(at[1]));
}

static INLINED const char *lex_name(const Lexer *lexer, const char *start, Token *token) {
    enum {
        MNEMONIC_LENGTH = 3
    };
    const char *end = start + 1;
    while (end <= start + MNEMONIC_LENGTH && continues_name(lexer, end)) {
        end++;
    }
    if (end > start + MNEMONIC_LENGTH) {
        for (end += scan_word(end); continues_name(lexer, end);) {
            end++;
        }
    }
    token->kind = TOKEN_NAME;
    token->name = name_intern_padded(lexer->program->names, (Text){start, (size_t)(end - start)});
    return end;
}

/* What is neither a name, nor lone punctuation, nor a plain hex number. */
NOT_INLINED static const char *lex_other(Lexer *lexer, const char *start, unsigned classes,
                                         Token *token) {
    const char *end = classes & STARTS_NUMBER ? lex_number(lexer, start, token) : NULL;
    if (end) {
        return end;
    }
    if (classes & IS_PUNCTUATION) {
        const uint8_t pair = may_start_pair(lexer, start) ? pair_kind(start, lexer->pairs) : 0;
        token->kind = pair ? pair : (uint8_t)*start;
        return start + (pair ? 2 : 1);
    }
    return *start == '"' || *start == '\'' ? lex_quoted(lexer, start, token)
                                           : lex_stray(lexer, start, token);
}

static INLINED const char *lex_token(Lexer *lexer, const char *start, unsigned classes,
                                     Token *token) {
    if (classes == IS_PUNCTUATION) {
        token->kind = (uint8_t)*start;
        return start + 1;
    }
    const char *end = classes & IS_SPECIAL ? lexer->rules.lex_special(lexer, start, token) : NULL;
    if (end) {
        return end;
    }
    if (starts_name(lexer, start, classes)) {
        return lex_name(lexer, start, token);
    }
    end = *start == '$' ? lex_digits(start + 1, 16, token) : NULL;
    return end ? end : lex_other(lexer, start, classes, token);
}

void tokens_grow(Program *program, TokenList *tokens, uint32_t count, uint32_t position) {
    while (tokens->capacity - tokens->count < count) {
        if (tokens->count + (uint64_t)count > LIMIT_LINE_TOKENS) {
            report_fatal(program->log, (Place){position, program->log->origins.count - 1, 1},
                         "limit", "a line has more than %d tokens", LIMIT_LINE_TOKENS);
        }
        tokens->at = vector_grow(program->memory, tokens->at, &tokens->capacity, sizeof(Token));
    }
}

static bool may_be_blank(const Lexer *lexer, const char *at) {
    return lexer->classes[(uint8_t)*at] & MAY_BE_BLANK;
}

/* Words have one space between them; indentation and the gap before a comment are long runs. */
static const char *past_blanks(const Lexer *lexer, const char *at) {
    if (*at == ' ' && !may_be_blank(lexer, at + 1)) {
        return at + 1;
    }
    at += scan_blanks(at);
    if (*at == ' ') { /* more than one scan takes */
        at += scan_blanks(at);
    }
    return may_be_blank(lexer, at) ? skip_blanks(at) : at;
}

/* Most tokens of a game are in tables of bytes, so `,$2A` is taken in one step. */
enum {
    HEX_BYTE_LENGTH = 3
};

static bool is_next_hex_byte(const Lexer *lexer, const char *comma) {
    return !((lexer->classes[','] | lexer->classes['$']) & (IS_SPECIAL | STARTS_NAME)) &&
           comma[1] == '$' && (digit_value(comma[2]) | digit_value(comma[3])) < 16 &&
           (comma[4] == ',' || comma[4] == '\n');
}

static void lex_next_hex_byte(const char *comma, uint32_t position, Token *two) {
    two[0] = (Token){.kind = ',', .span = 1, .length = 1, .position = position, .text = comma};
    two[1] = (Token){.span = HEX_BYTE_LENGTH,
                     .length = HEX_BYTE_LENGTH,
                     .position = position + 1,
                     .text = comma + 1};
    set_number(&two[1], digit_value(comma[2]) << 4 | digit_value(comma[3]), 16, 2);
}

const char *lex_line(Lexer *lexer, const char *text, uint32_t position, TokenList *tokens) {
    tokens->count = 0;
    Token *token = tokens_reserve(lexer->program, tokens, 1, position);
    const Token *room_end = token + tokens->capacity;
    for (const char *start = text;; token++) {
        if (token == room_end) {
            tokens->count = (uint32_t)(token - tokens->at);
            token = tokens_reserve(lexer->program, tokens, 1, position);
            room_end = tokens->at + tokens->capacity;
        }
        *token = (Token){0};
        if (may_be_blank(lexer, start)) {
            const char *blanks = start;
            start = past_blanks(lexer, blanks);
            token->flags = start > blanks ? TOKEN_SPACED : 0;
        }
        const unsigned classes = lexer->classes[(uint8_t)*start];
        token->position = position + (uint32_t)(start - text);
        token->text = start;
        if (classes & ENDS_LINE) {
            tokens->count = (uint32_t)(token - tokens->at) + 1;
            return (*start == '\n' ? start : strchr(start, '\n')) + 1;
        }
        const char *end = lex_token(lexer, start, classes, token);
        token->length = end - start > UINT16_MAX ? UINT16_MAX : (uint16_t)(end - start);
        token->span = token->length;
        start = end;
        for (; *start == ',' && room_end - token > 2 && is_next_hex_byte(lexer, start);
             start += HEX_BYTE_LENGTH + 1) {
            lex_next_hex_byte(start, position + (uint32_t)(start - text), token + 1);
            token += 2;
        }
    }
}

void tokens_spell(const Token *first, const Token *end, Buffer *buffer) {
    for (const Token *token = first; token < end; token++) {
        if (token > first && token->flags & TOKEN_SPACED) {
            buffer_add_char(buffer, ' ');
        }
        if (token->kind == TOKEN_NUMBER && token->length == 0) {
            buffer_format(buffer, "%" PRId64, token->number);
        } else {
            buffer_add(buffer, token->text, token->length);
        }
    }
}
