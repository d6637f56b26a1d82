#include "syntax/characters.h"

#include "syntax/literals.h"

/* A character of several bytes is a Unicode code point, or SHIFT_JIS plus its two bytes. */
enum {
    SHIFT_JIS = 0x110000,
    ASCII_END = 0x80,
    PAGE_ENTRIES = 256,
    PAGE_COUNT = (SHIFT_JIS + 0x10000) / PAGE_ENTRIES,
};

typedef struct CodePage {
    int64_t codes[PAGE_ENTRIES]; /* UNSET where there is none */
} CodePage;

typedef struct CharacterMap {
    Place place;
    CodePage bytes;
    bool is_given[ASCII_END]; /* by character_map_set */
    bool moves_letters;       /* so it is for a font of the program's own */
    CodePage **wide;          /* the characters of several bytes; NULL in a map of bytes */
} CharacterMap;

static CharacterMap *present_map(Parser *p) {
    if (!p->characters) {
        spend_work(p->log, p->command, sizeof(CharacterMap));
        p->characters = ARENA_NEW(&p->program->arena, CharacterMap);
        p->characters->place = p->command;
        for (int i = 0; i < PAGE_ENTRIES; i++) {
            p->characters->bytes.codes[i] = i;
        }
    }
    return p->characters;
}

/* Returns the size of the first character, and gives its number if it has several bytes. */
static size_t decode(const Parser *p, Text text, uint32_t *character) {
    if (!p->lexer.shift_jis) {
        const size_t size = utf8_decode(text, character);
        return size ? size : 1;
    }
    if (text.size < 2 || !is_shift_jis_lead(text.data[0])) {
        return 1;
    }
    *character = SHIFT_JIS + (uint32_t)((uint8_t)text.data[0] << 8 | (uint8_t)text.data[1]);
    return 2;
}

static int64_t *wide_entry(Arena *arena, CharacterMap *map, uint32_t character) {
    CodePage **page = &map->wide[character / PAGE_ENTRIES];
    if (!*page) {
        *page = ARENA_NEW(arena, CodePage);
        for (int i = 0; i < PAGE_ENTRIES; i++) {
            (*page)->codes[i] = UNSET;
        }
    }
    return &(*page)->codes[character % PAGE_ENTRIES];
}

void character_map_set(Parser *p, Text *text, int64_t code) {
    Arena *arena = &p->program->arena;
    CharacterMap *map = present_map(p);
    map->wide = map->wide ? map->wide : ARENA_ARRAY(arena, CodePage *, PAGE_COUNT);
    uint32_t character = 0;
    const size_t size = decode(p, *text, &character);
    *(size == 1 ? &map->bytes.codes[(uint8_t)*text->data] : wide_entry(arena, map, character)) =
        code;
    const uint8_t lead = (uint8_t)*text->data;
    if (lead < ASCII_END) {
        map->is_given[lead] = true;
        map->moves_letters |=
            ascii_lower((char)lead) >= 'a' && ascii_lower((char)lead) <= 'z' && code != lead;
    }
    *text = (Text){text->data + size, text->size - size};
}

void character_map_set_byte(Parser *p, uint8_t byte, int64_t code) {
    present_map(p)->bytes.codes[byte] = code;
}

CharacterMap *character_map_copy(Parser *p) {
    spend_work(p->log, p->command, p->characters ? sizeof(CharacterMap) : 0);
    return p->characters ? arena_copy(&p->program->arena, p->characters, sizeof(CharacterMap))
                         : NULL;
}

bool character_take(const Parser *p, Text *text, int64_t *code) {
    const CharacterMap *map = p->characters;
    const uint8_t lead = (uint8_t)*text->data;
    uint32_t character = 0;
    const size_t size = map && map->wide ? decode(p, *text, &character) : 1;
    int64_t found = map ? map->bytes.codes[lead] : lead;
    if (size > 1) {
        const CodePage *page = map->wide[character / PAGE_ENTRIES];
        found = page ? page->codes[character % PAGE_ENTRIES] : UNSET;
    }
    *text = (Text){text->data + size, text->size - size};
    *code = found == UNSET ? lead : found;
    return found != UNSET;
}

void character_check_given(Parser *p, char character, Place place) {
    const CharacterMap *map = p->characters;
    if (map && map->moves_letters && character >= ' ' && character <= '~' &&
        !map->is_given[(uint8_t)character] && warning_is_asked_for(p->log, "charmap")) {
        Message *message = report_warning(
            p->log, place, "charmap", "the character map has no code for '%c', so it stays $%02X",
            character, (unsigned)character);
        add_note(p->log, message, map->place, "the map starts here");
        add_help(p->log, message, "give it a code, even if that is its own");
    }
}

int64_t character_expect(Parser *p, Text *text, Place place) {
    const char *start = text->data;
    int64_t code = 0;
    if (character_take(p, text, &code)) {
        character_check_given(p, *start, place);
        return code;
    }
    if (p->characters->wide) {
        report_error(p->log, place, "range", "the character map has no code for '%.*s'",
                     (int)(text->data - start), start);
    } else {
        report_line_error(p, place, "undefined", "the table has no code for the character $%02X",
                          (uint8_t)*start);
    }
    return code;
}
