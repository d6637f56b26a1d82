/* BMP files of Windows and OS/2: indexed, run-length encoded, or in true colour. */
#include "assets/fields.h"
#include "assets/picture_formats.h"

#include <inttypes.h>

enum {
    PIXELS_AT = 10,
    INFO_AT = 14, /* the header that starts with its own size */
    OLD_INFO_SIZE = 12,
    USUAL_INFO_SIZE = 40,
    ENCODING_AT = 30,
    COLOR_COUNT_AT = 46,
    MASKS_AT = 54,
};

enum {
    BMP_PLAIN,
    BMP_RUNS_8,
    BMP_RUNS_4,
    BMP_MASKS,
};

typedef struct BmpReader {
    Text file;
    AssetProblem *problem;
    uint64_t info_size;
    uint32_t depth;
    uint32_t encoding;
    bool is_top_down;
    Text pixels;
} BmpReader;

static bool ends_early(const BmpReader *reader) {
    return asset_fail(reader->problem, "the BMP is damaged: the file ends early");
}

static bool has_known_encoding(const BmpReader *reader) {
    const uint32_t depth = reader->depth;
    switch (reader->encoding) {
    case BMP_PLAIN:
        return depth == 1 || depth == 2 || depth == 4 ||
               (depth % 8 == 0 && depth >= 8 && depth <= 32);
    case BMP_RUNS_8:
        return depth == 8;
    case BMP_RUNS_4:
        return depth == 4;
    default:
        return reader->encoding == BMP_MASKS && (depth == 16 || depth == 32);
    }
}

static bool read_header(BmpReader *reader, Arena *arena, Picture *picture) {
    const Text file = reader->file;
    reader->info_size = file.size >= INFO_AT + 4 ? field_number(file, INFO_AT, 4) : OLD_INFO_SIZE;
    if (INFO_AT + reader->info_size > file.size || field_number(file, PIXELS_AT, 4) > file.size) {
        return ends_early(reader);
    }
    const bool is_old = reader->info_size == OLD_INFO_SIZE;
    if (!is_old && reader->info_size < USUAL_INFO_SIZE) {
        return asset_fail(reader->problem, "the BMP is damaged: its header is too short");
    }
    const size_t side_size = is_old ? 2 : 4;
    const uint32_t width = (uint32_t)field_number(file, INFO_AT + 4, side_size);
    const uint32_t height = (uint32_t)field_number(file, INFO_AT + 4 + side_size, side_size);
    const size_t start = (size_t)field_number(file, PIXELS_AT, 4);
    reader->depth = (uint32_t)field_number(file, INFO_AT + 6 + 2 * side_size, 2);
    reader->encoding = is_old ? BMP_PLAIN : (uint32_t)field_number(file, ENCODING_AT, 4);
    reader->is_top_down = height > INT32_MAX;
    reader->pixels = (Text){file.data + start, file.size - start};
    if (!has_known_encoding(reader)) {
        return asset_fail(reader->problem,
                          "the BMP has encoding %" PRIu32 " with %" PRIu32
                          " bits a pixel; save it without compression",
                          reader->encoding, reader->depth);
    }
    if (width == 0 || height == 0) {
        return asset_fail(reader->problem, "the BMP has no pixels");
    }
    return picture_allocate(arena, picture, width, reader->is_top_down ? 0 - height : height,
                            reader->problem);
}

static bool read_palette(const BmpReader *reader, Picture *picture) {
    const bool is_old = reader->info_size == OLD_INFO_SIZE;
    const uint64_t stated = is_old ? 0 : field_number(reader->file, COLOR_COUNT_AT, 4);
    const size_t entry_size = is_old ? 3 : 4;
    const size_t start = INFO_AT + (size_t)reader->info_size;
    picture->indexed = true;
    picture->color_count =
        stated > 0 && stated < 1U << reader->depth ? (uint32_t)stated : 1U << reader->depth;
    if (start + picture->color_count * entry_size > reader->file.size) {
        return ends_early(reader);
    }
    for (uint32_t i = 0; i < picture->color_count; i++) {
        const uint8_t *entry = (const uint8_t *)reader->file.data + start + i * entry_size;
        picture->palette[i] = (Color){entry[2], entry[1], entry[0]};
    }
    return true;
}

/* The first pixel of the row that the file has in this place. */
static size_t row_start(const BmpReader *reader, const Picture *picture, size_t row) {
    return (reader->is_top_down ? row : picture->height - 1 - row) * picture->width;
}

/* Pairs of a count and a byte to repeat. A count of 0 is followed by 0 for the end of a row, 1 for
 * the end of all, 2 for a jump, or the number of pixels that follow as they are. */
static bool read_runs(const BmpReader *reader, Picture *picture) {
    const uint8_t *at = (const uint8_t *)reader->pixels.data;
    const uint8_t *const end = at + reader->pixels.size;
    for (size_t x = 0, row = 0; row < picture->height;) {
        if (end - at < 2) {
            return ends_early(reader);
        }
        const bool is_run = at[0] > 0;
        const size_t count = is_run ? at[0] : at[1] > 2 ? at[1] : 0;
        const size_t size = is_run ? 0 : at[1] == 2 ? 2 : (count * reader->depth + 15) / 16 * 2;
        if ((size_t)(end - at) < 2 + size) {
            return ends_early(reader);
        }
        for (size_t i = 0; i < count && x < picture->width; i++) {
            picture->pixels[row_start(reader, picture, row) + x++] =
                is_run ? packed_sample(at + 1, i % (8 / reader->depth), reader->depth)
                       : packed_sample(at + 2, i, reader->depth);
        }
        if (count == 0) {
            x = at[1] == 2 ? x + at[2] : 0;
            row = at[1] == 1 ? picture->height : row + (at[1] == 2 ? at[3] : 1U);
        }
        at += 2 + size;
    }
    return true;
}

/* Of red, green, blue and alpha. */
static void read_masks(const BmpReader *reader, uint32_t *masks) {
    const uint32_t bits = reader->depth == 16 ? 5 : 8;
    for (size_t i = 0; i < 4; i++) {
        const size_t at = MASKS_AT + 4 * i;
        const bool is_stated = reader->encoding == BMP_MASKS && at + 4 <= reader->file.size &&
                               (i < 3 || at < INFO_AT + reader->info_size);
        masks[i] = is_stated ? (uint32_t)field_number(reader->file, at, 4)
                   : i < 3   ? ((1U << bits) - 1) << (2 - i) * bits
                             : 0;
    }
}

static void read_color(uint64_t pixel, const uint32_t *masks, uint8_t *rgba) {
    for (int i = 0; i < 4; i++) {
        const uint64_t mask = masks[i];
        rgba[i] = (uint8_t)(mask ? ((pixel & mask) * UINT8_MAX + mask / 2) / mask : UINT8_MAX);
    }
}

static bool read_rows(const BmpReader *reader, Arena *arena, Picture *picture) {
    const size_t stride = ((size_t)picture->width * reader->depth + 31) / 32 * 4;
    const size_t size = reader->depth / 8;
    if (reader->pixels.size <
        stride * (picture->height - 1) + ((size_t)picture->width * reader->depth + 7) / 8) {
        return ends_early(reader);
    }
    uint32_t masks[4];
    read_masks(reader, masks);
    uint8_t *rgba = picture->indexed
                        ? NULL
                        : arena_allocate(arena, (size_t)4 * picture->width * picture->height);
    for (size_t row = 0; row < picture->height; row++) {
        const size_t start = row_start(reader, picture, row);
        for (size_t x = 0; x < picture->width; x++) {
            if (rgba) {
                read_color(field_number(reader->pixels, row * stride + x * size, size), masks,
                           rgba + 4 * (start + x));
            } else {
                picture->pixels[start + x] = packed_sample(
                    (const uint8_t *)reader->pixels.data + row * stride, x, reader->depth);
            }
        }
    }
    return !rgba || picture_number_colors(picture, rgba, reader->problem);
}

bool picture_read_bmp(Arena *arena, Text file, Picture *picture, AssetProblem *problem) {
    BmpReader reader = {.file = file, .problem = problem};
    if (!read_header(&reader, arena, picture) ||
        (reader.depth <= 8 && !read_palette(&reader, picture))) {
        return false;
    }
    return reader.encoding == BMP_RUNS_8 || reader.encoding == BMP_RUNS_4
               ? read_runs(&reader, picture)
               : read_rows(&reader, arena, picture);
}
