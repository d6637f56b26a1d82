#include "cli/display.h"

typedef struct CodeRange {
    uint32_t first;
    uint32_t last;
} CodeRange;

/* Characters that cannot be seen, or that reorder or break the line. */
static const CodeRange hidden[] = {
    {0x80, 0x9F},     {0xAD, 0xAD},     {0x61C, 0x61C},   {0x200B, 0x200B}, {0x200E, 0x200F},
    {0x2028, 0x202E}, {0x2060, 0x206F}, {0xFEFF, 0xFEFF}, {0xFFF9, 0xFFFB}, {0xE0000, 0xE007F},
};

/* The common blocks of combining marks, joiners and variation selectors. */
static const CodeRange zero_width[] = {
    {0x300, 0x36F},   {0x483, 0x489},   {0x591, 0x5BD},   {0x64B, 0x65F},   {0xE34, 0xE3A},
    {0xE47, 0xE4E},   {0x1160, 0x11FF}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF}, {0x200C, 0x200D},
    {0x20D0, 0x20FF}, {0x3099, 0x309A}, {0xFE00, 0xFE0F}, {0xFE20, 0xFE2F},
};

/* East Asian scripts, full-width forms and emoji. */
static const CodeRange double_width[] = {
    {0x1100, 0x115F},   {0x2E80, 0x303E},   {0x3041, 0x4DBF},   {0x4E00, 0xA4CF},
    {0xAC00, 0xD7A3},   {0xF900, 0xFAFF},   {0xFE30, 0xFE6F},   {0xFF01, 0xFF60},
    {0xFFE0, 0xFFE6},   {0x1F300, 0x1F64F}, {0x1F680, 0x1F6FF}, {0x1F900, 0x1FAFF},
    {0x20000, 0x3FFFD},
};

static bool is_in(uint32_t code, const CodeRange *ranges, size_t count) {
    for (size_t i = 0; i < count && code >= ranges[i].first; i++) {
        if (code <= ranges[i].last) {
            return true;
        }
    }
    return false;
}

static size_t width_of(uint32_t code) {
    if (is_in(code, zero_width, COUNT_OF(zero_width))) {
        return 0;
    }
    return is_in(code, double_width, COUNT_OF(double_width)) ? 2 : 1;
}

Glyph first_glyph(Text text) {
    uint32_t code = 0;
    Glyph glyph = {.size = utf8_decode(text, &code)};
    if (glyph.size == 0 || code < ' ' || code == 0x7F) {
        glyph.size = 1;
        glyph.width =
            (size_t)snprintf(glyph.shown, sizeof glyph.shown, "<%02X>", (uint8_t)text.data[0]);
    } else if (is_in(code, hidden, COUNT_OF(hidden))) {
        glyph.width = (size_t)snprintf(glyph.shown, sizeof glyph.shown, "<U+%04X>",
                                       (unsigned)code & 0xFFFFFFU);
    } else {
        glyph.width = width_of(code);
        memcpy(glyph.shown, text.data, glyph.size);
    }
    return glyph;
}

static void display(Buffer *buffer, Text text, bool keeps_lines) {
    for (size_t i = 0; i < text.size;) {
        const char c = text.data[i];
        const bool ends_line =
            c == '\n' || (c == '\r' && i + 1 < text.size && text.data[i + 1] == '\n');
        if ((c >= ' ' && c <= '~') || (keeps_lines && (c == '\t' || ends_line))) {
            buffer_add_char(buffer, c);
            i++;
        } else {
            const Glyph glyph = first_glyph((Text){text.data + i, text.size - i});
            buffer_add_string(buffer, glyph.shown);
            i += glyph.size;
        }
    }
}

void display_words(Buffer *buffer, const char *words) {
    display(buffer, text_of(words), false);
}

void display_lines(Buffer *buffer, Text text) {
    display(buffer, text, true);
}
