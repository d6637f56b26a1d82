/* The files of map editors, which `.incbin` turns into one byte for each cell. */
#include "dialects/pceas/statements/statements.h"

#include "assets/fields.h"

enum {
    FMP_HEADER_SIZE = 12,  /* FORM, the length of the rest, FMAP */
    CHUNK_HEADER_SIZE = 8, /* a name and a length */
    STM_HEADER_SIZE = 8,   /* STMP, the width, the height */
    STM_CELL_SIZE = 4,
    LONGEST_STM_SIDE = 256,
};

/* Mappy: the first BODY chunk has a word for each cell, 32 times the tile's number from 1. Like the
 * next, it returns what is wrong with the file, or NULL. */
static const char *convert_fmp(Text file, Buffer *cells) {
    const uint64_t end = CHUNK_HEADER_SIZE + (uint64_t)field_high_byte_first(file, 4, 4);
    for (uint64_t chunk = FMP_HEADER_SIZE; chunk < end;) {
        const uint64_t start = chunk + CHUNK_HEADER_SIZE;
        if (start > file.size ||
            (uint64_t)field_high_byte_first(file, chunk + 4, 4) > file.size - start) {
            return "is cut short";
        }
        const uint64_t length = (uint64_t)field_high_byte_first(file, chunk + 4, 4);
        if (field_is(file, chunk, "BODY")) {
            for (uint64_t i = 0; i + 2 <= length; i += 2) {
                buffer_add_char(cells, (char)((field_number(file, start + i, 2) >> 5) - 1));
            }
            return NULL;
        }
        chunk = start + length;
    }
    return "has no BODY chunk";
}

/* Pro Motion. */
static const char *convert_stm(Text file, Buffer *cells) {
    if (file.size < STM_HEADER_SIZE) {
        return "is cut short";
    }
    const size_t width = field_number(file, 4, 2);
    const size_t height = field_number(file, 6, 2);
    if (width > LONGEST_STM_SIDE || height > LONGEST_STM_SIDE) {
        return "is larger than 256 by 256 cells";
    }
    if (file.size < STM_HEADER_SIZE + width * height * STM_CELL_SIZE) {
        return "is cut short";
    }
    for (size_t i = 0; i < width * height; i++) {
        buffer_add_char(cells, file.data[STM_HEADER_SIZE + i * STM_CELL_SIZE]);
    }
    return NULL;
}

bool pceas_convert_map_file(Parser *p, const SourceFile *file, Place place, Text *cells) {
    const Text extension = text_of(path_extension(file->path));
    const Text bytes = file->bytes;
    const bool is_fmp = text_equal_any_case(extension, ".fmp") && field_is(bytes, 0, "FORM") &&
                        field_is(bytes, CHUNK_HEADER_SIZE, "FMAP");
    const bool is_stm =
        text_equal_any_case(extension, ".stm") && field_is(bytes, 0, "STMP") && !is_nesasm3(p);
    if (!is_fmp && !is_stm) {
        return false;
    }
    if (is_stm) {
        note_difference(p, DIFFERS_IN_BINARY, place);
    }
    spend_work(p->log, place, bytes.size / 4);
    p->scratch.size = 0;
    const char *problem = (is_fmp ? convert_fmp : convert_stm)(bytes, &p->scratch);
    if (problem) {
        report_line_error(p, place, "asset", "this map file %s", problem);
    }
    const Text converted = buffer_text(&p->scratch);
    *cells = (Text){arena_copy(&p->program->arena, converted.data, converted.size), converted.size};
    return true;
}
