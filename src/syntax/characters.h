/* The character map: what the characters of strings are stored as. Setting Parser.characters to
 * NULL gives each byte its own code again. */
#ifndef TRIAS_SYNTAX_CHARACTERS_H
#define TRIAS_SYNTAX_CHARACTERS_H

#include "syntax/parser.h"

/* Takes the first character off `text`, in the source's encoding, and gives it a code. */
void character_map_set(Parser *p, Text *text, int64_t code);

/* For a language whose strings are bytes, whatever they spell. With UNSET the byte has no code. */
void character_map_set_byte(Parser *p, uint8_t byte, int64_t code);

/* A copy of a map of bytes, to put back into Parser.characters later. */
struct CharacterMap *character_map_copy(Parser *p);

/* Takes the first character off `text` and gives its code. False if it has none, as an unmapped
 * character of several bytes has not. */
bool character_take(const Parser *p, Text *text, int64_t *code);

/* Warns, if asked to, where the map moves letters but leaves this character as it is. */
void character_check_given(Parser *p, char character, Place place);

/* Both, with an error at `place` if it has no code. */
int64_t character_expect(Parser *p, Text *text, Place place);

static inline int64_t byte_code(Parser *p, char byte, Place place) {
    return character_expect(p, &(Text){&byte, 1}, place);
}

#endif
