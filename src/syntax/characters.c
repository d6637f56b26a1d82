/* The character map: what the characters of strings are stored as. */
#include "syntax/data.h"
#include "syntax/expression.h"
#include "syntax/literals.h"

enum {
    PAGE_ENTRIES = 256,
    /* Room for raw pairs of Shift-JIS bytes too. */
    PAGE_COUNT = (CHARACTER_RAW_BYTE + 0x10000) / PAGE_ENTRIES,
};

typedef struct MapEntry {
    int64_t code;
    bool is_set;
} MapEntry;

typedef struct CharacterMap {
    MapEntry *pages[PAGE_COUNT];
    bool by_byte;
} CharacterMap;

static void character_map_set(Parser *p, uint32_t character, int64_t code, bool by_byte) {
    Arena *arena = &p->program->arena;
    if (!p->characters) {
        p->characters = ARENA_NEW(arena, CharacterMap);
    }
    p->characters->by_byte = by_byte;
    MapEntry **page = &p->characters->pages[character / PAGE_ENTRIES];
    if (!*page) {
        *page = ARENA_ARRAY(arena, MapEntry, PAGE_ENTRIES);
    }
    (*page)[character % PAGE_ENTRIES] = (MapEntry){code, true};
}

static uint32_t take_character(const Parser *p, Text *text, bool by_byte) {
    const uint8_t lead = (uint8_t)text->data[0];
    uint32_t character = lead < 0x80 ? lead : CHARACTER_RAW_BYTE + lead;
    size_t size = 0;
    if (!by_byte && p->lexer.shift_jis) {
        size = is_shift_jis_lead(text->data[0]) && text->size > 1 ? 2 : 0;
        character =
            size ? CHARACTER_RAW_BYTE + (uint32_t)(lead << 8 | (uint8_t)text->data[1]) : character;
    } else if (!by_byte) {
        size = utf8_decode(*text, &character);
    }
    size = size ? size : 1;
    *text = (Text){text->data + size, text->size - size};
    return character;
}

bool character_take(const Parser *p, Text *text, int64_t *code) {
    const CharacterMap *map = p->characters;
    const char *start = text->data;
    const uint32_t character = take_character(p, text, !map || map->by_byte);
    const MapEntry *page = map ? map->pages[character / PAGE_ENTRIES] : NULL;
    if (page && page[character % PAGE_ENTRIES].is_set) {
        *code = page[character % PAGE_ENTRIES].code;
        return true;
    }
    *code = (uint8_t)*start;
    return text->data == start + 1;
}

void directive_charmap(Parser *p, const Directive *directive) {
    (void)directive;
    if (at_end(p)) {
        p->characters = NULL;
        return;
    }
    const String *characters = parse_string_now(p, "the list of characters");
    int64_t code = 0;
    if (!expect(p, ',') || !parse_number_now(p, "the first code", INT8_MIN, UINT32_MAX, &code) ||
        !characters) {
        return;
    }
    spend_work(p->log, p->command, characters->text.size);
    for (Text rest = characters->text; rest.size > 0; code++) {
        character_map_set(p, take_character(p, &rest, false), code, false);
    }
}
