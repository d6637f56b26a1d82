#include "syntax/literals.h"

#include "program/program.h"

static void invalidate(Token *token, const char *problem) {
    token->kind = TOKEN_INVALID;
    token->problem = problem;
}

static const char *bad_digits(unsigned radix) {
    return radix == 16   ? "this is not a hexadecimal number"
           : radix == 10 ? "this is not a number"
                         : "this is not a binary number";
}

static void read_digits(const Lexer *lexer, Text text, unsigned radix, Token *token) {
    const uint64_t most =
        lexer->program->rules.arithmetic == ARITHMETIC_CHECKED ? INT64_MAX : UINT64_MAX;
    uint64_t value = 0;
    size_t digits = 0;
    for (size_t i = 0; i < text.size; i++) {
        const unsigned digit = digit_value(text.data[i]);
        if (text.data[i] == '_' && lexer->rules.digit_separators && digits && i + 1 < text.size) {
            continue;
        }
        if (digit >= radix) {
            invalidate(token, bad_digits(radix));
            return;
        }
        if (value >> 58 && value > (most - digit) / radix) {
            invalidate(token, "this number does not fit in 64 bits");
            return;
        }
        value = value * radix + digit;
        digits++;
    }
    set_number(token, value, radix, digits);
}

/* Takes a prefix or suffix off a word that starts with a digit, and returns the radix it means. */
static unsigned take_radix(const LexRules *rules, Text *word) {
    if (rules->hex_suffix && ascii_lower(word->data[word->size - 1]) == 'h') {
        /* The 0 of 0FFH is only there to make it a number. */
        const bool is_padded = word->size > 2 && word->data[0] == '0' && word->data[1] > '9';
        *word = (Text){word->data + is_padded, word->size - 1 - is_padded};
        return 16;
    }
    const int mark = word->size > 2 && word->data[0] == '0' ? ascii_lower(word->data[1]) : 0;
    if ((mark == 'x' && rules->hex_prefix) || (mark == 'b' && rules->binary_prefix)) {
        *word = (Text){word->data + 2, word->size - 2};
        return mark == 'x' ? 16 : 2;
    }
    return 10;
}

/* Any number, with its prefix, suffix and separators. */
NOT_INLINED static const char *lex_whole_word(const Lexer *lexer, const char *start, Token *token) {
    const bool has_sigil = !ascii_is_digit(*start);
    const char *end = ascii_skip_word(start + has_sigil);
    Text word = {start + has_sigil, (size_t)(end - start - has_sigil)};
    if (word.size == 0) {
        return NULL;
    }
    const unsigned radix = *start == '$'   ? 16
                           : *start == '%' ? 2
                                           : take_radix(&lexer->rules, &word);
    read_digits(lexer, word, radix, token);
    /* Then the % may be the operator. */
    return *start == '%' && token->kind == TOKEN_INVALID ? NULL : end;
}

const char *lex_number(const Lexer *lexer, const char *start, Token *token) {
    const unsigned radix = *start == '$' ? 16 : *start == '%' ? 2 : 10;
    const char *end = lex_digits(start + (radix != 10), radix, token);
    return end ? end : lex_whole_word(lexer, start, token);
}

/* Reads up to `most` digits; -1 if there is none. */
static int escaped_number(const char **at, unsigned radix, int most) {
    int value = -1;
    for (; most > 0 && digit_value(**at) < radix; most--, ++*at) {
        value = (value < 0 ? 0 : value) * (int)radix + (int)digit_value(**at);
    }
    return value;
}

/* `*at` is after the backslash. Returns the byte, or -1 for what is no escape. */
static int read_escape(const char **at) {
    static const char letters[] = "abefnrtv\\'\"?";
    static const char bytes[] = "\a\b\033\f\n\r\t\v\\'\"?";
    const char *letter = memchr(letters, **at, sizeof letters - 1);
    if (letter) {
        ++*at;
        return bytes[letter - letters];
    }
    if (**at == 'x') {
        ++*at;
        return escaped_number(at, 16, 2);
    }
    const int octal = escaped_number(at, 8, 3);
    return octal > UINT8_MAX ? -1 : octal;
}

/* How many bytes at `at` must not be looked at apart. */
static size_t unit_size(const Lexer *lexer, const char *at, char quote) {
    if (at[1] == '\n') {
        return 1;
    }
    const bool is_pair = (lexer->shift_jis && is_shift_jis_lead(*at) && at[1] == '\\') ||
                         (lexer->rules.escapes == ESCAPES_C && *at == '\\') ||
                         (lexer->rules.escapes == ESCAPES_DOUBLED_QUOTE && *at == '"' &&
                          quote == '"' && at[1] == '"') ||
                         (lexer->shift_jis && is_shift_jis_lead(*at) && is_shift_jis_lead(at[1]));
    return is_pair ? 2 : 1;
}

/* Shortens the string in place. False if it has an unknown escape. */
static bool unescape(const Lexer *lexer, String *string, char quote) {
    char *const text = (char *)string->text.data;
    char *to = text;
    for (const char *from = text; from < text + string->text.size;) {
        const size_t size = unit_size(lexer, from, quote);
        if (size == 2 && *from == '\\') {
            from++;
            const int byte = read_escape(&from);
            if (byte < 0) {
                return false;
            }
            *to++ = (char)byte;
            continue;
        }
        const size_t kept = *from == '"' ? 1 : size;
        memmove(to, from, kept);
        to += kept;
        from += size;
    }
    *to = '\0';
    string->text.size = (size_t)(to - text);
    return true;
}

static const String *shared_string(Lexer *lexer, Text text) {
    const size_t hash = text.size ? text.size * UINT8_MAX + (uint8_t)text.data[text.size / 2] : 0;
    const String **recent = &lexer->recent_strings[hash % RECENT_STRINGS];
    if (!*recent || !text_equal((*recent)->text, text)) {
        *recent = string_new(lexer->program, text);
    }
    return *recent;
}

NOT_INLINED const char *lex_quoted(Lexer *lexer, const char *start, Token *token) {
    const char quote = *start;
    const bool is_quoted_apostrophe = quote == '\'' && start[1] == '\'' && start[2] == '\'';
    const char *end = start + 1 + is_quoted_apostrophe;
    while (*end != quote && *end != '\\' && (int8_t)*end >= ' ') {
        end++;
    }
    const char *const plain_end = end;
    while (*end != '\n' && (*end != quote || unit_size(lexer, end, quote) == 2)) {
        end += unit_size(lexer, end, quote);
    }
    if (*end == '\n') {
        invalidate(token, "the closing quote is missing");
        return end;
    }
    const Text text = {start + 1, (size_t)(end - start - 1)};
    token->kind = quote == '"' ? TOKEN_STRING : TOKEN_CHARACTER;
    if (end == plain_end) {
        token->string = shared_string(lexer, text);
        return end + 1;
    }
    String *string = string_new(lexer->program, text);
    token->string = string;
    if (!unescape(lexer, string, quote)) {
        invalidate(token, "this has an unknown escape; a backslash itself is written \\\\");
    }
    return end + 1;
}
