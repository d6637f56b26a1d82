/* The tokens that only this language has. */
#include "dialects/pceas/preprocess/preprocess.h"

static bool is_hex_digit(char c) {
    return digit_value(c) < 16;
}

static const char *read_hex(const char *at, int most_digits, int64_t *number) {
    *number = 0;
    for (; most_digits > 0 && is_hex_digit(*at); most_digits--) {
        *number = *number * 16 + digit_value(*at++);
    }
    return at;
}

/* Returns what follows the character, or NULL for an unknown escape. */
static const char *read_character(const char *at, char *character) {
    static const char letters[] = "abefnrtv0\\'\"";
    static const char meanings[] = "\a\b\033\f\n\r\t\v\0\\'\"";
    if (*at != '\\') {
        *character = *at;
        return at + 1;
    }
    if (at[1] == 'x' && is_hex_digit(at[2])) {
        int64_t code = 0;
        at = read_hex(at + 2, 2, &code);
        *character = (char)code;
        return at;
    }
    const char *letter = memchr(letters, at[1], sizeof letters - 1);
    if (!letter) {
        return NULL;
    }
    *character = meanings[letter - letters];
    return at + 2;
}

const char *pceas_string_end(const char *quote) {
    const char *at = quote + 1;
    while (*at != '"' && *at != '\n') {
        at += at[0] == '\\' && at[1] != '\n' ? 2 : 1;
    }
    return *at == '"' ? at + 1 : NULL;
}

static const char *invalid(Token *token, const char *problem, const char *end) {
    token->kind = TOKEN_INVALID;
    token->problem = problem;
    return end;
}

/* NESASM 3.1 has three escapes, and drops any other backslash. A tab is left only if it came with
 * a macro's argument, and then its width is not known. */
static const char *read_old_character(const char *at, char *character) {
    const bool is_escape = *at == '\\';
    if (is_escape && (at[1] == 'n' || at[1] == 'r' || at[1] == 't')) {
        return read_character(at, character);
    }
    *character = at[is_escape];
    return *character == '\t' ? NULL : at + is_escape + 1;
}

typedef const char *(*CharacterReader)(const char *at, char *character);

static const char *lex_string(Lexer *lexer, const char *start, Token *token, CharacterReader read) {
    const char *end = pceas_string_end(start);
    if (!end) {
        return NULL;
    }
    char *bytes = arena_allocate(&lexer->program->arena, (size_t)(end - start));
    size_t size = 0;
    for (const char *at = start + 1; at < end - 1; size++) {
        at = read(at, &bytes[size]);
        if (!at) {
            return invalid(token,
                           read == read_character ? "this string has an unknown escape"
                                                  : "a tab cannot be pasted into a string",
                           end);
        }
    }
    String *string = ARENA_NEW(&lexer->program->arena, String);
    string->text = (Text){bytes, size};
    token->kind = TOKEN_STRING;
    token->string = string;
    return end;
}

/* A character is signed, as in the original. */
static const char *lex_character(const char *start, Token *token, bool has_escapes) {
    char character = start[1];
    const char *end = character == '\n' ? NULL
                      : has_escapes     ? read_character(start + 1, &character)
                                        : start + 2;
    if (!end || *end != '\'') {
        return invalid(token, "single quotes must hold one byte", start + 1);
    }
    const uint8_t code = (uint8_t)character;
    token->kind = TOKEN_NUMBER;
    token->number = code < 0x80 ? code : code - 0x100;
    return end + 1;
}

static const char *lex_far_address(const char *start, Token *token) {
    int64_t bank = 0;
    int64_t address = 0;
    const char *colon = read_hex(start + 1, 2, &bank);
    if (*colon != ':' || colon == start + 1 || !is_hex_digit(colon[1])) {
        return NULL;
    }
    const char *end = read_hex(colon + 1, 4, &address);
    if (*end == ':' && address <= 0xFF && is_hex_digit(end[1])) {
        bank = bank << 8 | address;
        end = read_hex(end + 1, 4, &address);
    }
    token->kind = TOKEN_OWN;
    token->number = bank << 16 | address;
    return end;
}

const char *pceas_name_end(const char *text) {
    while (ascii_is_word(*text) || *text == '.') {
        text++;
    }
    return text;
}

/* The use of a multi-label has signs after its name; without them `!` is an operator. */
static const char *lex_multi_label(Lexer *lexer, const char *start, Token *token) {
    const char *end = pceas_name_end(start + 1);
    const char sign = *end;
    if (sign != '+' && sign != '-') {
        return NULL;
    }
    token->kind = TOKEN_OWN;
    token->name = name_intern(lexer->program->names, (Text){start, (size_t)(end - start)});
    while (*end == sign) {
        end++;
    }
    return end;
}

/* A digit may follow the dot of a local name or a directive. */
static const char *lex_numbered_name(Lexer *lexer, const char *start, Token *token) {
    if (!ascii_is_digit(start[1])) {
        return NULL;
    }
    const Text name = {start, (size_t)(pceas_name_end(start + 1) - start)};
    token->kind = TOKEN_NAME;
    token->name = name_intern(lexer->program->names, name);
    return start + name.size;
}

static const char *lex_special(Lexer *lexer, const char *start, Token *token) {
    switch (*start) {
    case '"':
        return lex_string(lexer, start, token, read_character);
    case '\'':
        return lex_character(start, token, true);
    case '$':
        return lex_far_address(start, token);
    case '.':
    case '@':
        return lex_numbered_name(lexer, start, token);
    case '!':
        return lex_multi_label(lexer, start, token);
    default:
        token->kind = (uint8_t)*start;
        return start + (start[1] == '.' ? 2 : 1);
    }
}

static const char *lex_old_special(Lexer *lexer, const char *start, Token *token) {
    return *start == '"'    ? lex_string(lexer, start, token, read_old_character)
           : *start == '\'' ? lex_character(start, token, false)
                            : lex_special(lexer, start, token);
}

#define SHARED_RULES                                                                               \
    .name_inside = ".", .pairs = "<< >> <= >= == != <> && ||", .hex_prefix = true,                 \
    .digit_separators = true, .escapes = ESCAPES_NONE

const LexRules pceas_lex_rules = {
    .name_start = ".@", .special = "\"'$!]).@", .lex_special = lex_special, SHARED_RULES};

const LexRules nesasm3_lex_rules = {
    .name_start = ".", .special = "\"'].", .lex_special = lex_old_special, SHARED_RULES};
