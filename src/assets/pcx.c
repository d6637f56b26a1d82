/* PCX files: indexed, in one plane or several, with or without run-length encoding. */
#include "assets/fields.h"
#include "assets/picture_formats.h"

enum {
    ENCODING_AT = 2,
    DEPTH_AT = 3,
    LEFT_AT = 4,
    TOP_AT = 6,
    RIGHT_AT = 8,
    BOTTOM_AT = 10,
    SMALL_PALETTE_AT = 16,
    PLANES_AT = 65,
    PLANE_SIZE_AT = 66,
    HEADER_SIZE = 128,
    LARGE_PALETTE_SIZE = 3 * PICTURE_MAX_COLORS, /* ends the file, after a mark */
    LARGE_PALETTE_MARK = 0x0C,
    RUN_MARK = 0xC0,
};

typedef struct PcxReader {
    Text file;
    bool compressed;
    uint32_t depth; /* bits of a pixel in each plane */
    uint32_t planes;
    uint32_t plane_size; /* bytes of a row in each plane */
    size_t next;
    uint32_t run; /* copies of `value` still to come; a run may go on into the next row */
    uint8_t value;
} PcxReader;

static uint32_t header_word(Text file, size_t offset) {
    return (uint32_t)field_number(file, offset, 2);
}

static bool start_run(PcxReader *reader) {
    if (reader->next >= reader->file.size) {
        return false;
    }
    reader->run = 1;
    reader->value = (uint8_t)reader->file.data[reader->next++];
    if (reader->compressed && reader->value >= RUN_MARK) {
        if (reader->next >= reader->file.size) {
            return false;
        }
        reader->run = reader->value - (uint32_t)RUN_MARK;
        reader->value = (uint8_t)reader->file.data[reader->next++];
    }
    return true;
}

static bool read_row(PcxReader *reader, uint8_t *row) {
    for (size_t left = reader->planes * reader->plane_size; left > 0;) {
        if (reader->run == 0 && !start_run(reader)) {
            return false;
        }
        const uint32_t count = reader->run < left ? reader->run : (uint32_t)left;
        memset(row, reader->value, count);
        row += count;
        left -= count;
        reader->run -= count;
    }
    return true;
}

static uint8_t pixel_in_row(const PcxReader *reader, const uint8_t *row, uint32_t x) {
    uint32_t index = 0;
    for (uint32_t plane = 0; plane < reader->planes; plane++) {
        index |= (uint32_t)packed_sample(row + plane * reader->plane_size, x, reader->depth)
                 << plane;
    }
    return (uint8_t)index;
}

static bool read_pixels(PcxReader *reader, Arena *arena, Picture *picture) {
    uint8_t *row = arena_allocate(arena, reader->planes * reader->plane_size);
    for (uint32_t y = 0; y < picture->height; y++) {
        if (!read_row(reader, row)) {
            return false;
        }
        for (uint32_t x = 0; x < picture->width; x++) {
            picture->pixels[y * picture->width + x] = pixel_in_row(reader, row, x);
        }
    }
    return true;
}

static bool has_large_palette_at(const PcxReader *reader, size_t mark) {
    return mark >= reader->next && mark + LARGE_PALETTE_SIZE < reader->file.size &&
           reader->file.data[mark] == LARGE_PALETTE_MARK;
}

/* After the pixels. A large palette ends the file, unless that was padded to a round size. */
static bool read_palette(PcxReader *reader, Picture *picture, AssetProblem *problem) {
    size_t offset = SMALL_PALETTE_AT;
    picture->color_count = 1U << (reader->depth * reader->planes);
    if (picture->color_count == PICTURE_MAX_COLORS) {
        const size_t last =
            reader->file.size > LARGE_PALETTE_SIZE ? reader->file.size - LARGE_PALETTE_SIZE - 1 : 0;
        const size_t mark = has_large_palette_at(reader, last) ? last : reader->next;
        if (!has_large_palette_at(reader, mark)) {
            return asset_fail(problem, "the PCX is damaged: it does not end in a palette");
        }
        offset = mark + 1;
    }
    const uint8_t *colors = (const uint8_t *)reader->file.data + offset;
    for (uint32_t i = 0; i < picture->color_count; i++) {
        picture->palette[i] = (Color){colors[3 * i], colors[3 * i + 1], colors[3 * i + 2]};
    }
    return true;
}

static bool is_indexed(const PcxReader *reader) {
    if (reader->depth == 1) {
        return reader->planes >= 1 && reader->planes <= 4;
    }
    return reader->planes == 1 && (reader->depth == 2 || reader->depth == 4 || reader->depth == 8);
}

static bool read_size(const PcxReader *reader, Arena *arena, Picture *picture,
                      AssetProblem *problem) {
    const uint32_t left = header_word(reader->file, LEFT_AT);
    const uint32_t top = header_word(reader->file, TOP_AT);
    const uint32_t right = header_word(reader->file, RIGHT_AT);
    const uint32_t bottom = header_word(reader->file, BOTTOM_AT);
    if (right < left || bottom < top ||
        (right - left + 1) * reader->depth > reader->plane_size * 8) {
        return asset_fail(problem, "the PCX is damaged: the sizes in its header disagree");
    }
    return picture_allocate(arena, picture, right - left + 1, bottom - top + 1, problem);
}

bool picture_read_pcx(Arena *arena, Text file, Picture *picture, AssetProblem *problem) {
    if (file.size < HEADER_SIZE) {
        return asset_fail(problem, "the PCX is damaged: the file ends inside its header");
    }
    PcxReader reader = {
        .file = file,
        .compressed = file.data[ENCODING_AT] != 0,
        .depth = (uint8_t)file.data[DEPTH_AT],
        .planes = (uint8_t)file.data[PLANES_AT],
        .plane_size = header_word(file, PLANE_SIZE_AT),
        .next = HEADER_SIZE,
    };
    if (!is_indexed(&reader)) {
        return asset_fail(problem, "the PCX has no palette; save it with 256 colours or fewer");
    }
    picture->indexed = true;
    if (!read_size(&reader, arena, picture, problem)) {
        return false;
    }
    return read_pixels(&reader, arena, picture)
               ? read_palette(&reader, picture, problem)
               : asset_fail(problem, "the PCX is damaged: the file ends early");
}
