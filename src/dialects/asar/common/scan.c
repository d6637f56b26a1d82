/* Looking at a line as text, before it is lexed. Quoted text is opaque to all of this. */
#include "dialects/asar/common/common.h"

size_t scan_quotation(Text text, size_t at) {
    do {
        const char *quote = memchr(text.data + at + 1, '"', text.size - at - 1);
        at = quote ? (size_t)(quote - text.data) + 1 : text.size;
    } while (at < text.size && text.data[at] == '"');
    return at;
}

size_t scan_for(Text text, size_t at, char wanted) {
    while (at < text.size && text.data[at] != wanted) {
        at = scan_step(text, at);
    }
    return at;
}

size_t scan_for_string(Text text, const char *wanted) {
    size_t at = 0;
    while (at < text.size && !text_starts(text_from(text, at), wanted)) {
        at = scan_step(text, at);
    }
    return at;
}

size_t scan_outside_parentheses(Text text, size_t at, char wanted) {
    for (int depth = 0; at < text.size; at = scan_step(text, at)) {
        if (depth == 0 && text.data[at] == wanted) {
            break;
        }
        depth += (text.data[at] == '(') - (text.data[at] == ')');
    }
    return at;
}

bool scan_is_separator(Text text, size_t at) {
    return at > 0 && at + 1 < text.size && text.data[at] == ':' && is_blank(text.data[at - 1]) &&
           is_blank(text.data[at + 1]);
}

bool scan_is_name(Text text) {
    return text.size > 0 && scan_name(text, 0) == text.size;
}

bool scan_is_identifier(Text text) {
    return scan_is_name(text) && !ascii_is_digit(text.data[0]);
}

Text scan_take_line(Text *text) {
    const char *end = memchr(text->data, '\n', text->size);
    Text line = text_before(*text, end ? (size_t)(end - text->data) : text->size);
    *text = text_from(*text, line.size + (end != NULL));
    line.size -= line.size > 0 && line.data[line.size - 1] == '\r';
    return line;
}

bool scan_starts_with_word(Text text, const char *word) {
    const size_t size = strlen(word);
    return text.size >= size && (text.size == size || is_blank(text.data[size])) &&
           text_equal_any_case(text_before(text, size), word);
}

Text scan_unquote(Arena *arena, Text text) {
    char *copy = arena_copy(arena, text.data, text.size);
    if (text.size < 2 || copy[0] != '"' || copy[text.size - 1] != '"' ||
        scan_quotation(text, 0) != text.size) {
        return (Text){copy, text.size};
    }
    size_t size = 0;
    for (size_t at = 1; at + 1 < text.size; at += text.data[at] == '"' ? 2 : 1) {
        copy[size++] = text.data[at];
    }
    copy[size] = '\0';
    return (Text){copy, size};
}

int64_t scan_hex(Text text) {
    return text.size <= 8 ? text_number(text, 16, UINT32_MAX) : -1;
}
