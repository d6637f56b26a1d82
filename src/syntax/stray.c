/* Naming a character that has no place in code. */
#include "program/program.h"
#include "syntax/literals.h"

/* What word processors, web pages and input methods put in place of ASCII. */
static const struct Lookalike {
    uint16_t character;
    uint8_t windows_1252;
    const char *name;
    const char *meant;
} lookalikes[] = {
    {0x2018, 0x91, "left single quotation mark, a curly quote", "'"},
    {0x2019, 0x92, "right single quotation mark, a curly quote", "'"},
    {0x201C, 0x93, "left double quotation mark, a curly quote", "\""},
    {0x201D, 0x94, "right double quotation mark, a curly quote", "\""},
    {0x201E, 0x84, "low double quotation mark, a curly quote", "\""},
    {0x00B4, 0xB4, "acute accent", "'"},
    {0x2010, 0, "hyphen", "-"},
    {0x2011, 0, "non-breaking hyphen", "-"},
    {0x2013, 0x96, "en dash", "-"},
    {0x2014, 0x97, "em dash", "-"},
    {0x2212, 0, "minus sign", "-"},
    {0x00D7, 0xD7, "multiplication sign", "*"},
    {0x2026, 0x85, "ellipsis", "..."},
    {0x037E, 0, "Greek question mark", ";"},
    {0x200B, 0, "zero width space", "nothing"},
    {0x00AD, 0xAD, "soft hyphen", "nothing"},
};

static const char *describe_stray(const Lexer *lexer, uint32_t character, bool is_byte) {
    enum {
        FULL_WIDTH_SHIFT = 0xFF01 - '!'
    };
    Arena *arena = lexer->program->lasting; /* a stored token may outlive its run */
    for (const struct Lookalike *known = lookalikes; known < lookalikes + COUNT_OF(lookalikes);
         known++) {
        if (character == (is_byte ? known->windows_1252 : known->character) && !lexer->shift_jis) {
            return arena_format(arena, "unexpected character U+%04X (%s); write %s instead",
                                known->character, known->name, known->meant);
        }
    }
    if (character >= FULL_WIDTH_SHIFT + '!' && character <= FULL_WIDTH_SHIFT + '~') {
        const char meant = (char)(character - FULL_WIDTH_SHIFT);
        return arena_format(arena, "unexpected character U+%04X (full-width %c); write %c instead",
                            (unsigned)character, meant, meant);
    }
    return arena_format(arena,
                        is_byte ? "unexpected byte $%02X%s" : "unexpected character U+%04X%s",
                        (unsigned)character,
                        character < 0x80 ? " (a control character)"
                                         : "; only strings and comments may hold more than ASCII");
}

const char *lex_stray(const Lexer *lexer, const char *start, Token *token) {
    uint32_t character = (uint8_t)*start;
    /* The line's '\n' stops the decoder before it can read too far. */
    const size_t size = utf8_decode((Text){start, 4}, &character);
    token->kind = TOKEN_INVALID;
    token->problem = describe_stray(lexer, character, size == 0);
    return start + (size ? size : 1);
}
