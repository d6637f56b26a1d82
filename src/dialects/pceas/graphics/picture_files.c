/* Loading a PCX, BMP or PNG file that the original can read. */
#include "dialects/pceas/graphics/graphics.h"

#include "assets/fields.h"
#include "syntax/asset_files.h"

/* Offsets in a picture's file. */
enum {
    PCX_DEPTH = 3,
    PCX_PLANES = 65,
    PCX_ROW_SIZE = 66,
    PNG_DEPTH = 24,
    BMP_PIXELS = 10,
    BMP_HEADER_SIZE = 14,
    BMP_HEIGHT = 22,
    BMP_DEPTH = 28,
    BMP_ENCODING = 30,
    BMP_COLOR_COUNT = 46,
    BMP_PALETTE = 54,
};

static bool is_pcx(Text file) {
    return file.data[0] == 0x0A;
}

static bool is_bmp(Text file) {
    return file.data[0] == 'B';
}

/* The original widens any BMP to 8. */
int pceas_bits_per_pixel(const SourceFile *file) {
    if (is_bmp(file->bytes)) {
        return 8;
    }
    const char *header = file->bytes.data;
    return is_pcx(file->bytes) ? header[PCX_DEPTH] * header[PCX_PLANES] : header[PNG_DEPTH];
}

/* The original works the length of a PCX row out from the width, whatever the header says. */
static bool is_misread_pcx(Text file, const Picture *picture) {
    const uint8_t *header = (const uint8_t *)file.data;
    if (!is_pcx(file)) {
        return false;
    }
    const uint64_t row_size = field_number(file, PCX_ROW_SIZE, 2);
    const uint32_t width = picture->width;
    return row_size !=
           (header[PCX_DEPTH] == 8 ? width + width % 2 : (width * header[PCX_DEPTH] + 7) / 8);
}

/* The original goes wrong on all but the plainest. */
static bool is_misread_bmp(Text file, const Picture *picture) {
    if (!is_bmp(file)) {
        return false;
    }
    if (field_number(file, BMP_HEADER_SIZE, 4) != 40) {
        return true;
    }
    const uint64_t depth = field_number(file, BMP_DEPTH, 2);
    return (depth != 4 && depth != 8) || picture->width % 8 != 0 ||
           field_number(file, BMP_ENCODING, 4) != 0 ||
           field_number(file, BMP_PIXELS, 4) !=
               BMP_PALETTE + 4 * field_number(file, BMP_COLOR_COUNT, 4) ||
           field_number(file, BMP_HEIGHT, 4) != picture->height;
}

/* Passes and neighbouring lines ask for the same picture, so it is decoded once. */
static const Picture *picture_of(Parser *p, const SourceFile *file, Place place) {
    Pceas *state = pceas_of(p);
    while (state->pictures.count <= file->index) {
        *VECTOR_PUSH(p->program->memory, state->pictures) = NULL;
    }
    if (!state->pictures.at[file->index]) {
        Picture *picture = ARENA_NEW(p->program->lasting, Picture);
        if (load_picture(p, p->program->lasting, file, place, picture)) {
            state->pictures.at[file->index] = picture;
        }
    }
    return state->pictures.at[file->index];
}

const Picture *pceas_load_picture(Parser *p, const SourceFile *file, Place place) {
    const Picture *picture = picture_of(p, file, place);
    if (!picture) {
        abandon_line(p);
    } else if (!picture->indexed) {
        report_line_error(p, place, "asset", "this picture must have a palette");
    } else if (is_misread_pcx(file->bytes, picture)) {
        report_line_error(p, place, "unsupported",
                          "PCEAS misreads a PCX file whose rows are padded; save it as PNG");
    } else if (is_misread_bmp(file->bytes, picture)) {
        report_line_error(p, place, "unsupported",
                          "PCEAS misreads a BMP file unless it has 4 or 8 bits, a width of whole "
                          "tiles, the short header with its count of colours, and plain rows from "
                          "the bottom up; save it as PNG");
    }
    return p->failed ? NULL : picture;
}
