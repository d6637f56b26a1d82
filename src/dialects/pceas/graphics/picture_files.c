/* Loading a PCX or PNG file that the original can read. */
#include "dialects/pceas/graphics/graphics.h"

#include "assets/fields.h"
#include "syntax/asset_files.h"

/* Offsets in a picture's file. */
enum {
    PCX_ENCODING = 2,
    PCX_DEPTH = 3,
    PCX_PLANES = 65,
    PCX_ROW_SIZE = 66,
    PNG_DEPTH = 24,
};

static bool is_pcx(Text file) {
    return file.data[0] == 0x0A;
}

int pceas_bits_per_pixel(const SourceFile *file) {
    const char *header = file->bytes.data;
    return is_pcx(file->bytes) ? header[PCX_DEPTH] * header[PCX_PLANES] : header[PNG_DEPTH];
}

/* The original works the length of a PCX row out from the width, whatever the header says, and
 * finds no palette in a file that is not compressed. */
static bool is_misread_pcx(Text file, const Picture *picture) {
    const uint8_t *header = (const uint8_t *)file.data;
    if (!is_pcx(file)) {
        return false;
    }
    const uint64_t row_size = field_number(file, PCX_ROW_SIZE, 2);
    const uint32_t width = picture->width;
    return !header[PCX_ENCODING] ||
           row_size !=
               (header[PCX_DEPTH] == 8 ? width + width % 2 : (width * header[PCX_DEPTH] + 7) / 8);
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
        report_line_error(
            p, place, "unsupported",
            "PCEAS misreads a PCX file that is padded or not compressed; save it as PNG");
    }
    return p->failed ? NULL : picture;
}
