#include "source/encoding.h"

#include "source/bytes.h"
#include "source/wide_text.h"

enum {
    ESCAPE = 0x1B,
    BLOCK_SIZE = 256, /* a fixed length lets the compiler use vector instructions */
};

static const char utf8_mark[] = "\xEF\xBB\xBF";

/* Shift-JIS */

static bool is_shift_jis_pair(Text text) {
    const uint8_t lead = (uint8_t)text.data[0];
    const uint8_t trail = text.size > 1 ? (uint8_t)text.data[1] : 0;
    return ((lead >= 0x81 && lead <= 0x9F) || (lead >= 0xE0 && lead <= 0xFC)) && trail >= 0x40 &&
           trail <= 0xFC && trail != 0x7F;
}

/* An accent or a curly quote of Windows-1252 can pass for the first byte of a pair, so it takes a
 * pair that starts otherwise to call a text Japanese. */
static bool looks_like_shift_jis(Text text) {
    static const char western[] = "\x85\x8C\x91\x92\x93\x94\x96\x97\x99\x9C";
    bool is_japanese = false;
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t byte = (uint8_t)text.data[i];
        if (is_shift_jis_pair(text_from(text, i))) {
            is_japanese |= byte < 0xE0 && !strchr(western, byte);
            i++;
        } else if (byte >= 0x80 && (byte < 0xA0 || byte > 0xDF)) {
            return false;
        }
    }
    return is_japanese;
}

size_t count_characters(Text text, bool is_shift_jis) {
    size_t count = 0;
    for (; text.size > 0; count++) {
        uint32_t code = 0;
        const size_t size =
            is_shift_jis ? (is_shift_jis_pair(text) ? 2 : 1) : utf8_decode(text, &code);
        text = text_from(text, size ? size : 1);
    }
    return count;
}

/* What a text holds */

typedef struct EncodingClues {
    bool has_nul;
    bool has_return;
    bool has_high_bytes;
    bool has_inner_mark; /* as files with byte order marks leave when they are joined */
    bool is_legacy;
} EncodingClues;

static inline void scan_block(const uint8_t *bytes, size_t size, EncodingClues *clues) {
    uint8_t least = UINT8_MAX;
    uint8_t returns = 0;
    uint8_t all_bits = 0;
    for (size_t i = 0; i < size; i++) {
        least = bytes[i] < least ? bytes[i] : least;
        returns |= bytes[i] == '\r' ? UINT8_MAX : 0;
        all_bits |= bytes[i];
    }
    clues->has_nul |= least == 0;
    clues->has_return |= returns != 0;
    clues->has_high_bytes |= all_bits >= 0x80;
}

static bool starts_with_ascii(Text text, size_t size) {
    if (text.size < size) {
        return false;
    }
    uint64_t all_bits = 0;
    for (size_t i = 0; i < size; i += sizeof all_bits) {
        all_bits |= word_at(text.data + i);
    }
    return (all_bits & 0x8080808080808080U) == 0;
}

static void scan_utf8(Text text, EncodingClues *clues) {
    while (text.size > 0 && !clues->is_legacy) {
        uint32_t code = 0;
        const size_t size = !starts_with_ascii(text, sizeof(uint64_t)) ? utf8_decode(text, &code)
                            : starts_with_ascii(text, BLOCK_SIZE / 4)  ? BLOCK_SIZE / 4
                                                                       : sizeof(uint64_t);
        clues->is_legacy = size == 0;
        clues->has_inner_mark |= code == 0xFEFF;
        text = text_from(text, size);
    }
}

static EncodingClues scan_text(Text text) {
    EncodingClues clues = {0};
    Text rest = text;
    for (; rest.size >= BLOCK_SIZE; rest = text_from(rest, BLOCK_SIZE)) {
        scan_block((const uint8_t *)rest.data, BLOCK_SIZE, &clues);
    }
    scan_block((const uint8_t *)rest.data, rest.size, &clues);
    if (clues.has_high_bytes) {
        scan_utf8(text, &clues);
    }
    return clues;
}

/* About a tenth of random bytes are control characters that no text has a use for. */
static bool has_many_controls(Text text) {
    const size_t size = sample_size(text);
    size_t count = 0;
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = (uint8_t)text.data[i];
        count += byte < ' ' && (byte < '\t' || byte > '\r') && byte != ESCAPE;
    }
    return count >= 4 && count > size / 20;
}

/* Lines */

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

/* DOS and CP/M end a file with Ctrl-Z, and some tools pad it with NULs. */
static Text without_padding(Text text) {
    size_t size = text.size;
    for (size_t i = text.size; i > 0; i--) {
        const char c = text.data[i - 1];
        if (c == CONTROL_Z || (c == '\0' && i > 1 && is_line_end(text.data[i - 2]))) {
            size = i - 1;
        } else if (c != '\0' && !is_line_end(c)) {
            break;
        }
    }
    return (Text){text.data, size};
}

static size_t copy_without_returns(char *copy, Text text) {
    size_t size = 0;
    for (const char *found; (found = memchr(text.data, '\r', text.size)) != NULL;) {
        const size_t length = (size_t)(found - text.data);
        memcpy(copy + size, text.data, length);
        size += length;
        text = text_from(text, length + 1);
        if (!starts_with(text, "\n", 1)) {
            copy[size++] = '\n';
        }
    }
    memcpy(copy + size, text.data, text.size);
    return size + text.size;
}

static size_t remove_inner_marks(char *data, size_t size) {
    size_t kept = 0;
    for (Text rest = {data, size}; rest.size > 0;) {
        if ((kept == 0 || data[kept - 1] == '\n') && starts_with(rest, utf8_mark, 3)) {
            rest = text_from(rest, 3);
        } else {
            data[kept++] = *rest.data;
            rest = text_from(rest, 1);
        }
    }
    return kept;
}

static Text make_lines(Memory *memory, Text text, EncodingClues clues, bool has_spare_bytes) {
    char *data = (char *)text.data;
    size_t size = text.size;
    if (clues.has_return || clues.has_nul || clues.has_inner_mark || !has_spare_bytes) {
        data = memory_resize(memory, NULL, size + SPARE_BYTES);
        size = copy_without_returns(data, text);
        size = clues.has_inner_mark ? remove_inner_marks(data, size) : size;
    }
    if (size == 0 || data[size - 1] != '\n') {
        data[size++] = '\n';
    }
    memset(data + size, 0, SPARE_BYTES - 1);
    return (Text){data, size};
}

/* The `;` that starts a comment in every language, or NULL. A backslash in quotes leaves it open
 * where they end. */
static const char *find_sure_comment(const char *line) {
    char quote = '\0';
    for (const char *c = line; *c && !(quote && *c == '\\'); c++) {
        if (quote) {
            quote = (char)(*c == quote ? '\0' : quote);
        } else if (*c == '"' || *c == '\'') {
            quote = *c;
        } else if (*c == ';') {
            return c;
        }
    }
    return NULL;
}

/* A lone NUL in a comment becomes a space. A run of them may have overwritten code, so that is
 * damage like any other NUL. Returns the number of the first damaged line, or 0. */
static unsigned blank_out_nuls(Text text) {
    const char *const end = text.data + text.size;
    unsigned number = 1;
    for (char *line = (char *)text.data; line < end; number++) {
        char *c = line + strcspn(line, "\n");
        if (*c == '\0' && !find_sure_comment(line)) {
            return number;
        }
        for (; *c == '\0'; c += strcspn(c, "\n")) {
            if (c[1] == '\0') {
                return number;
            }
            *c = ' ';
        }
        line = c + 1;
    }
    return 0;
}

static Decoded decode_narrow(Arena *arena, Text text, bool has_spare_bytes) {
    if (has_many_controls(text)) {
        return (Decoded){.problem = "is a binary file, not source text"};
    }
    const EncodingClues clues = scan_text(text);
    Decoded decoded = {
        .text = make_lines(arena->memory, text, clues, has_spare_bytes),
        .is_ascii = !clues.has_high_bytes,
        .is_shift_jis = clues.is_legacy && looks_like_shift_jis(text),
    };
    const unsigned line = clues.has_nul ? blank_out_nuls(decoded.text) : 0;
    if (line != 0) {
        decoded.problem = arena_format(arena, "is not source text: line %u has a NUL byte", line);
    }
    return decoded;
}

Decoded decode_text(Arena *arena, Text bytes) {
    const WideForm form = find_wide_form(bytes);
    Buffer converted = {.memory = arena->memory};
    if (form.unit_size) {
        if (!convert_wide(bytes, form, &converted)) {
            buffer_release(&converted);
            return (Decoded){.problem = "is a binary file, or UTF-16 text that is damaged"};
        }
        bytes = buffer_text(&converted);
    }
    bytes = text_from(bytes, starts_with(bytes, utf8_mark, 3) ? 3 : 0);
    const Text text = without_padding(bytes);
    const Decoded decoded = decode_narrow(arena, text, !form.unit_size && text.size == bytes.size);
    buffer_release(&converted);
    return decoded;
}
