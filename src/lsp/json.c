#include "lsp/json.h"

#include "support/limits.h"

#ifdef TRIAS_HAVE_JSMN

#define JSMN_STATIC
#define JSMN_STRICT
#define JSMN_PARENT_LINKS
#include <jsmn.h>

bool json_is_available(void) {
    return true;
}

static int tokenize(Text text, jsmntok_t *tokens, int count) {
    jsmn_parser parser;
    jsmn_init(&parser);
    return jsmn_parse(&parser, text.data, text.size, tokens, (unsigned)count);
}

/* At each closing bracket jsmn climbs from the last value, which takes as long as that is deep. */
static bool is_too_deep(Text text) {
    int depth = 0;
    bool is_quoted = false;
    for (size_t at = 0; at < text.size && depth <= LIMIT_REQUEST_DEPTH; at++) {
        const char c = text.data[at];
        is_quoted ^= c == '"';
        if (is_quoted) {
            at += c == '\\';
        } else {
            depth += (c == '[' || c == '{') - (depth > 0 && (c == ']' || c == '}'));
        }
    }
    return depth > LIMIT_REQUEST_DEPTH;
}

const Json *json_parse(Arena *arena, Text text) {
    const int most = is_too_deep(text) ? 0 : tokenize(text, NULL, 0);
    if (most <= 0 || most > LIMIT_REQUEST_PARTS) {
        return NULL;
    }
    jsmntok_t *tokens = ARENA_ARRAY(arena, jsmntok_t, (size_t)most);
    const int count = tokenize(text, tokens, most);
    Json *nodes = ARENA_ARRAY(arena, Json, (size_t)most);
    for (int i = count; i-- > 0;) {
        const jsmntok_t *token = &tokens[i];
        nodes[i].kind = token->type == JSMN_OBJECT   ? JSON_OBJECT
                        : token->type == JSMN_ARRAY  ? JSON_ARRAY
                        : token->type == JSMN_STRING ? JSON_STRING
                                                     : JSON_WORD;
        nodes[i].text = (Text){text.data + token->start, (size_t)(token->end - token->start)};
        if (token->parent < 0) {
            return i == 0 ? nodes : NULL;
        }
        nodes[i].next = nodes[token->parent].first;
        nodes[token->parent].first = &nodes[i];
    }
    return NULL;
}

#else

bool json_is_available(void) {
    return false;
}

const Json *json_parse(Arena *arena, Text text) {
    (void)arena;
    (void)text;
    return NULL;
}

#endif

const Json *json_at(const Json *json, const char *path) {
    while (json && *path) {
        const Text name = {path, strcspn(path, ".")};
        const Json *key = json->kind == JSON_OBJECT ? json->first : NULL;
        while (key && !text_equal(key->text, name)) {
            key = key->next;
        }
        json = key ? key->first : NULL;
        path += name.size + (path[name.size] == '.');
    }
    return json;
}

/* Of `\uXXXX` at `at`, or -1. */
static int64_t code_unit(const char *at, const char *end) {
    return end - at >= 6 && at[0] == '\\' && at[1] == 'u'
               ? text_number((Text){at + 2, 4}, 16, 0xFFFF)
               : -1;
}

/* Half of a surrogate pair becomes U+FFFD, which is as wide. */
static uint32_t take_character(const char **at, const char *end) {
    const uint32_t first = (uint32_t)code_unit(*at, end);
    const uint32_t joined = join_surrogates(first, (uint32_t)code_unit(*at + 6, end));
    const bool is_pair = joined <= LAST_CHARACTER;
    *at += is_pair ? 12 : 6;
    return is_pair ? joined : is_surrogate(first) ? 0xFFFD : first;
}

Text json_text(Arena *arena, const Json *json) {
    static const char escapes[] = "b\bf\fn\nr\rt\t";
    if (!json || json->kind != JSON_STRING) {
        return (Text){0};
    }
    char *const start = arena_allocate(arena, json->text.size + 1);
    char *to = start;
    const char *const end = json->text.data + json->text.size;
    for (const char *at = json->text.data; at < end;) {
        if (*at != '\\') {
            *to++ = *at++;
        } else if (code_unit(at, end) >= 0) {
            to += utf8_encode(take_character(&at, end), to);
        } else {
            const char *escape = strchr(escapes, at[1]);
            *to++ = (char)(escape ? escape[1] : at[1]);
            at += 2;
        }
    }
    return (Text){start, (size_t)(to - start)};
}

int64_t json_number(const Json *json) {
    return json && json->kind == JSON_WORD ? text_number(json->text, 10, INT32_MAX) : -1;
}

bool json_is(const Json *json, const char *word) {
    return json && json->kind >= JSON_STRING && text_equal(json->text, text_of(word));
}
