/* PNG files. zlib inflates the pixels, and the rest is little enough to read here: libpng cannot be
 * had for every system that trias is built for.
 *
 * A file is a row of chunks. Its IDAT chunks together are one zlib stream of rows, each a filter's
 * number and then the differences from what that filter predicts. An interlaced file has seven
 * smaller pictures in a row, each with every so-manyth pixel. */
#include "assets/fields.h"
#include "assets/picture_formats.h"

#ifdef TRIAS_HAVE_PNG

#define ZLIB_CONST
#include <stdlib.h>
#include <zlib.h>

enum {
    SIGNATURE_SIZE = 8,
    CHUNK_FRAME_SIZE = 12, /* its length, its tag and its checksum */
    HEADER_SIZE = 13,
    MOST_SPARE_DATA = 256 << 10,
};

/* The bits of the colour type. */
enum {
    HAS_PALETTE = 1,
    HAS_COLOR = 2,
    HAS_ALPHA = 4,
};

typedef struct PngReader {
    Arena scratch;
    AssetProblem *problem;
    Text header;
    Text palette;
    Text transparency;
    Buffer data;
    uint32_t depth;
    uint32_t type;
    uint32_t channels;
    z_stream stream;
    uint8_t *rgba; /* NULL if the pixels are indices */
} PngReader;

typedef struct PngPass {
    uint8_t left;
    uint8_t top;
    uint8_t across;
    uint8_t down;
} PngPass;

static bool damaged(const PngReader *reader, const char *why) {
    return asset_fail(reader->problem, "the PNG is damaged: %s", why);
}

/* `chunk` runs from the tag to the checksum. A damaged one that is optional is passed over. */
static bool take_chunk(PngReader *reader, Text chunk) {
    const Text body = {chunk.data + 4, chunk.size - 8};
    const bool is_optional = chunk.data[0] & 0x20;
    if (crc32(0, (const Bytef *)chunk.data, (uInt)chunk.size - 4) !=
        field_high_byte_first(chunk, chunk.size - 4, 4)) {
        return is_optional || damaged(reader, "a chunk has the wrong checksum");
    }
    if (field_is(chunk, 0, "IHDR")) {
        reader->header = body;
    } else if (field_is(chunk, 0, "PLTE")) {
        reader->palette = body;
    } else if (field_is(chunk, 0, "tRNS")) {
        reader->transparency = body;
    } else if (field_is(chunk, 0, "IDAT")) {
        buffer_add(&reader->data, body.data, body.size);
    } else if (!is_optional) {
        return damaged(reader, "it has a chunk of an unknown kind that cannot be left out");
    }
    return true;
}

/* Up to the last chunk of pixels: what follows does not matter. */
static bool read_chunks(PngReader *reader, Text file) {
    if (!field_is(file, 4, "\r\n\x1A\n")) {
        return damaged(reader, "its line ends were converted, as if it were text");
    }
    for (size_t at = SIGNATURE_SIZE; !field_is(file, at + 4, "IEND");) {
        if (reader->data.size > 0 && !field_is(file, at + 4, "IDAT")) {
            break;
        }
        const uint64_t size = at + 4 <= file.size ? field_high_byte_first(file, at, 4) : 0;
        if (at + CHUNK_FRAME_SIZE + size > file.size) {
            return damaged(reader, "the file ends early");
        }
        if (!take_chunk(reader, (Text){file.data + at + 4, (size_t)size + 8})) {
            return false;
        }
        at += CHUNK_FRAME_SIZE + (size_t)size;
    }
    return true;
}

static bool read_header(PngReader *reader, Arena *arena, Picture *picture) {
    /* For each colour type, the depths that it may have, or-ed together. */
    static const uint8_t depths[] = {
        1 | 2 | 4 | 8 | 16, 0, 8 | 16, 1 | 2 | 4 | 8, 8 | 16, 0, 8 | 16};
    if (reader->header.size != HEADER_SIZE) {
        return damaged(reader, "it has no header");
    }
    const uint8_t *header = (const uint8_t *)reader->header.data;
    const uint32_t width = field_high_byte_first(reader->header, 0, 4);
    const uint32_t height = field_high_byte_first(reader->header, 4, 4);
    reader->depth = header[8];
    reader->type = header[9];
    if (width == 0 || height == 0 || reader->type >= COUNT_OF(depths) ||
        !(depths[reader->type] & reader->depth) || reader->depth & (reader->depth - 1) ||
        header[10] || header[11] || header[12] > 1) {
        return damaged(reader, "its header is not valid");
    }
    const bool has_three = (reader->type & (HAS_COLOR | HAS_PALETTE)) == HAS_COLOR;
    reader->channels = (has_three ? 3U : 1U) + (reader->type & HAS_ALPHA ? 1U : 0U);
    return picture_allocate(arena, picture, width, height, reader->problem);
}

static bool read_palette(const PngReader *reader, Picture *picture) {
    const size_t count = reader->palette.size / 3;
    if (count == 0 || count > PICTURE_MAX_COLORS || reader->palette.size % 3 != 0) {
        return damaged(reader, "it has no valid palette");
    }
    const uint8_t *colors = (const uint8_t *)reader->palette.data;
    const Text alphas = reader->transparency;
    picture->indexed = true;
    picture->color_count = count < 1U << reader->depth ? (uint32_t)count : 1U << reader->depth;
    for (uint32_t i = 0; i < picture->color_count; i++) {
        picture->palette[i] = (Color){colors[3 * i], colors[3 * i + 1], colors[3 * i + 2]};
        picture->is_clear[i] = i < alphas.size && (uint8_t)alphas.data[i] < HALF_OPAQUE;
    }
    return true;
}

/* A picture without alpha may name one colour as transparent. */
static bool has_color_key(const PngReader *reader) {
    return !(reader->type & HAS_ALPHA) && reader->transparency.size == 2 * reader->channels;
}

static uint32_t color_key(const PngReader *reader, uint32_t channel) {
    return field_high_byte_first(reader->transparency, 2 * channel, 2) &
           ((1U << reader->depth) - 1);
}

static int predict_paeth(int left, int above, int corner) {
    const int from_left = abs(above - corner);
    const int from_above = abs(left - corner);
    const int from_corner = abs(left + above - 2 * corner);
    const int other = from_above <= from_corner ? above : corner;
    return from_left <= from_above && from_left <= from_corner ? left : other;
}

/* Both rows have `step` zeros before them, which is the size of a pixel. */
static void unfilter(int filter, uint8_t *row, const uint8_t *above, size_t size, size_t step) {
    const uint8_t *left = row - step;
    const uint8_t *corner = above - step;
    for (size_t i = 0; i < size && filter != 0; i++) {
        const int predicted = filter == 1   ? left[i]
                              : filter == 2 ? above[i]
                              : filter == 3 ? (left[i] + above[i]) / 2
                                            : predict_paeth(left[i], above[i], corner[i]);
        row[i] = (uint8_t)(row[i] + predicted);
    }
}

static void read_color(const PngReader *reader, const uint8_t *row, size_t index, uint8_t *rgba) {
    uint8_t levels[4] = {0};
    bool is_key = has_color_key(reader);
    for (uint32_t channel = 0; channel < reader->channels; channel++) {
        const size_t at = index * reader->channels + channel;
        const uint32_t sample = reader->depth == 16 ? (uint32_t)row[2 * at] << 8 | row[2 * at + 1]
                                                    : packed_sample(row, at, reader->depth);
        is_key = is_key && sample == color_key(reader, channel);
        levels[channel] =
            (uint8_t)(reader->depth == 4 ? sample * 17 : sample >> (reader->depth - 8));
    }
    for (int i = 0; i < 3; i++) {
        rgba[i] = levels[reader->type & HAS_COLOR ? i : 0];
    }
    rgba[3] = reader->type & HAS_ALPHA ? levels[reader->channels - 1] : is_key ? 0 : UINT8_MAX;
}

static void store_row(const PngReader *reader, Picture *picture, const uint8_t *row, PngPass pass,
                      uint32_t y) {
    const bool is_plain_color =
        reader->depth == 8 && reader->channels >= 3 && !has_color_key(reader);
    const size_t end = ((size_t)y + 1) * picture->width;
    for (size_t i = 0, pixel = end - picture->width + pass.left; pixel < end;
         i++, pixel += pass.across) {
        if (!reader->rgba) {
            picture->pixels[pixel] = packed_sample(row, i, reader->depth);
        } else if (is_plain_color) {
            memcpy(reader->rgba + 4 * pixel, row + i * reader->channels, 3);
            reader->rgba[4 * pixel + 3] = reader->channels == 4 ? row[4 * i + 3] : UINT8_MAX;
        } else {
            read_color(reader, row, i, reader->rgba + 4 * pixel);
        }
    }
}

static bool inflate_bytes(PngReader *reader, uint8_t *bytes, size_t size) {
    reader->stream.next_out = bytes;
    reader->stream.avail_out = (uInt)size;
    const int result = inflate(&reader->stream, Z_SYNC_FLUSH);
    return reader->stream.avail_out == 0 ||
           damaged(reader, result == Z_DATA_ERROR ? "its pixels cannot be unpacked"
                                                  : "its pixels end early");
}

static bool read_pass(PngReader *reader, Picture *picture, PngPass pass) {
    const size_t bits = (size_t)reader->depth * reader->channels;
    const size_t count = (picture->width + pass.across - 1U - pass.left) / pass.across;
    const size_t size = (count * bits + 7) / 8;
    const size_t step = (bits + 7) / 8;
    uint8_t *row = (uint8_t *)arena_allocate(&reader->scratch, step + size) + step;
    uint8_t *above = (uint8_t *)arena_allocate(&reader->scratch, step + size) + step;
    for (uint32_t y = pass.top; y < picture->height && count > 0; y += pass.down) {
        if (!inflate_bytes(reader, row - 1, size + 1)) {
            return false;
        }
        const uint8_t filter = row[-1];
        if (filter > 4) {
            return damaged(reader, "a row has an unknown filter");
        }
        row[-1] = 0;
        unfilter(filter, row, above, size, step);
        store_row(reader, picture, row, pass, y);
        uint8_t *const spare = above;
        above = row;
        row = spare;
    }
    return true;
}

/* zlib's state lies in the arena, so that a jump out of the assembly leaks nothing. */
static voidpf allocate_for_zlib(voidpf arena, uInt count, uInt size) {
    return arena_allocate(arena, (size_t)count * size);
}

static void release_for_zlib(voidpf arena, voidpf block) {
    (void)arena;
    (void)block;
}

static bool read_pixels(PngReader *reader, Picture *picture) {
    static const PngPass whole[] = {{0, 0, 1, 1}, {0}};
    static const PngPass interlaced[] = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                                         {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}, {0}};
    reader->stream = (z_stream){.next_in = (const Bytef *)reader->data.data,
                                .avail_in = (uInt)reader->data.size,
                                .zalloc = allocate_for_zlib,
                                .zfree = release_for_zlib,
                                .opaque = &reader->scratch};
    if (inflateInit(&reader->stream) != Z_OK) {
        return asset_fail(reader->problem, "the installed zlib is of another version");
    }
    for (const PngPass *pass = reader->header.data[12] ? interlaced : whole; pass->down; pass++) {
        if (!read_pass(reader, picture, *pass)) {
            return false;
        }
    }
    return reader->stream.avail_in <= MOST_SPARE_DATA ||
           damaged(reader, "its pixels go on past the last row");
}

static bool read_colors(PngReader *reader, Picture *picture) {
    if (reader->type & HAS_PALETTE) {
        return read_palette(reader, picture) && read_pixels(reader, picture);
    }
    if (reader->depth <= 2) {
        picture_make_greys(picture, 1U << reader->depth);
        if (has_color_key(reader)) {
            picture->is_clear[color_key(reader, 0)] = true;
        }
        return read_pixels(reader, picture);
    }
    reader->rgba = arena_allocate(&reader->scratch, (size_t)4 * picture->width * picture->height);
    return read_pixels(reader, picture) &&
           picture_number_colors(picture, reader->rgba, reader->problem);
}

bool picture_read_png(Arena *arena, Text file, Picture *picture, AssetProblem *problem) {
    PngReader reader = {.scratch = {.memory = arena->memory},
                        .problem = problem,
                        .data = {.memory = arena->memory}};
    const bool read = read_chunks(&reader, file) && read_header(&reader, arena, picture) &&
                      read_colors(&reader, picture);
    buffer_release(&reader.data);
    arena_release(&reader.scratch);
    return read;
}

#else

bool picture_read_png(Arena *arena, Text file, Picture *picture, AssetProblem *problem) {
    (void)arena;
    (void)file;
    (void)picture;
    return asset_fail(problem,
                      "this trias was built without zlib, which PNG needs; save the picture "
                      "as BMP or PCX, or install zlib and build trias again");
}

#endif
