#include "assets/picture_formats.h"

#ifdef TRIAS_HAVE_PNG

#include <png.h>

typedef struct PngReader {
    Text rest; /* of the file */
    AssetProblem *problem;
    Arena scratch; /* holds all of libpng's state, so a jump out of it leaks nothing */
    png_structp png;
    png_infop info;
} PngReader;

static void on_error(png_structp png, png_const_charp message) {
    const PngReader *reader = png_get_error_ptr(png);
    asset_fail(reader->problem, "the PNG is damaged: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static png_voidp on_allocate(png_structp png, png_alloc_size_t size) {
    PngReader *reader = png_get_mem_ptr(png);
    /* libpng keeps a jmp_buf in its state, which may need more alignment than an arena gives. */
    const size_t alignment = _Alignof(max_align_t);
    char *block = arena_allocate(&reader->scratch, size + alignment);
    return block + (alignment - (uintptr_t)block % alignment);
}

static void on_free(png_structp png, png_voidp block) {
    (void)png;
    (void)block;
}

static void on_read(png_structp png, png_bytep bytes, size_t size) {
    PngReader *reader = png_get_io_ptr(png);
    if (size > reader->rest.size) {
        png_error(png, "the file ends early");
    }
    memcpy(bytes, reader->rest.data, size);
    reader->rest = (Text){reader->rest.data + size, reader->rest.size - size};
}

/* With the last row, libpng inflates whatever data is left, a thousandfold if it is hostile. */
static void cut_after_last_row(PngReader *reader, size_t row_size) {
    const size_t enough = 2 * row_size + (256 << 10);
    if (reader->rest.size > enough) {
        reader->rest.size = enough;
    }
}

static void read_rows(PngReader *reader, uint8_t *rows, uint32_t height) {
    const int passes = png_set_interlace_handling(reader->png);
    png_read_update_info(reader->png, reader->info);
    const size_t row_size = png_get_rowbytes(reader->png, reader->info);
    for (int pass = 0; pass < passes; pass++) {
        for (uint32_t y = 0; y < height; y++) {
            if (pass + 1 == passes && y + 1 == height) {
                cut_after_last_row(reader, row_size);
            }
            png_read_row(reader->png, rows + y * row_size, NULL);
        }
    }
}

static void read_palette(const PngReader *reader, Picture *picture) {
    png_colorp colors = NULL;
    int count = 0;
    png_get_PLTE(reader->png, reader->info, &colors, &count);
    picture->color_count = (uint32_t)count;
    for (int i = 0; i < count; i++) {
        picture->palette[i] = (Color){colors[i].red, colors[i].green, colors[i].blue};
    }
}

static void make_grey_palette(Picture *picture, int depth) {
    picture->color_count = 1U << depth;
    for (uint32_t i = 0; i < picture->color_count; i++) {
        const uint8_t level = (uint8_t)(i * UINT8_MAX / (picture->color_count - 1));
        picture->palette[i] = (Color){level, level, level};
    }
}

static bool read_true_color(PngReader *reader, Picture *picture) {
    png_set_expand(reader->png);
    png_set_strip_16(reader->png);
    png_set_gray_to_rgb(reader->png);
    png_set_add_alpha(reader->png, UINT8_MAX, PNG_FILLER_AFTER);
    uint8_t *rgba = arena_allocate(&reader->scratch, (size_t)4 * picture->width * picture->height);
    read_rows(reader, rgba, picture->height);
    return picture_number_colors(picture, rgba, reader->problem);
}

static bool read_pixels(PngReader *reader, Picture *picture) {
    const int type = png_get_color_type(reader->png, reader->info);
    const int depth = png_get_bit_depth(reader->png, reader->info);
    if (type == PNG_COLOR_TYPE_PALETTE) {
        read_palette(reader, picture);
    } else if (type == PNG_COLOR_TYPE_GRAY && depth <= 2) {
        make_grey_palette(picture, depth);
    } else {
        return read_true_color(reader, picture);
    }
    picture->indexed = true;
    png_set_packing(reader->png);
    read_rows(reader, picture->pixels, picture->height);
    return true;
}

static bool read_file(PngReader *reader, Arena *arena, Picture *picture) {
    if (setjmp(png_jmpbuf(reader->png))) {
        return false;
    }
    reader->info = png_create_info_struct(reader->png);
    png_set_read_fn(reader->png, reader, on_read);
    png_set_user_limits(reader->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    /* Text and colour profiles do not matter here, and may inflate to any size. */
    png_set_keep_unknown_chunks(reader->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(reader->png, reader->info);
    return picture_allocate(arena, picture, png_get_image_width(reader->png, reader->info),
                            png_get_image_height(reader->png, reader->info), reader->problem) &&
           read_pixels(reader, picture);
}

bool picture_read_png(Arena *arena, Text file, Picture *picture, AssetProblem *problem) {
    PngReader reader = {.rest = file, .problem = problem, .scratch = {.memory = arena->memory}};
    reader.png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning,
                                          &reader, on_allocate, on_free);
    const bool read = reader.png
                          ? read_file(&reader, arena, picture)
                          : asset_fail(problem, "the installed libpng is of another version");
    arena_release(&reader.scratch);
    return read;
}

#else

bool picture_read_png(Arena *arena, Text file, Picture *picture, AssetProblem *problem) {
    (void)arena;
    (void)file;
    (void)picture;
    return asset_fail(problem, "this trias was built without libpng; save the picture as PCX, or "
                               "install libpng and build trias again");
}

#endif
