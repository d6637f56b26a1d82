/* The ROM file and its header. */
#include "dialects/pceas/output/output.h"

#include "output/formats/ines.h"
#include "support/order.h"

enum {
    PCE_HEADER_SIZE = 512,
    LEAST_SF2_BANKS = 0x100,
    SPLIT_CARD_SIZE = 384 << 10,
};

size_t pceas_image_size(const Parser *p) {
    const Pceas *state = pceas_of(p);
    const int32_t written = state->now.layout.last_written;
    size_t banks = (size_t)larger(written, state->last_bank) + 1;
    const bool pads = state->flags.pad && !state->flags.medium.cd_kind;
    while (pads
               ? (banks & (banks - 1)) != 0
               : has_sf2_mapper(state) && (banks < LEAST_SF2_BANKS || banks % OVERLAY_BANKS != 0)) {
        banks++;
    }
    return banks * BANK_SIZE;
}

static void add_header(const Pceas *state, size_t size, Buffer *file) {
    if (state->machine->is_nes) {
        const uint8_t *field = state->ines;
        const uint8_t header[INES_HEADER_SIZE] = {
            'N',
            'E',
            'S',
            0x1A,
            field[INES_PRG],
            field[INES_CHR],
            (uint8_t)(field[INES_MAPPER] << 4 | field[INES_MIRRORING]),
            field[INES_MAPPER] & 0xF0};
        buffer_add(file, header, sizeof header);
    } else {
        buffer_fill(file, (uint8_t)(size / BANK_SIZE), 1);
        buffer_fill(file, 0, PCE_HEADER_SIZE - 1);
    }
}

static Text written_span(const Image *image) {
    const int64_t start = image->runs.count > 0 ? image->runs.at[0].offset : 0;
    int64_t end = start;
    for (uint32_t i = 0; i < image->runs.count; i++) {
        end = larger(end, image->runs.at[i].offset + image->runs.at[i].size);
    }
    return (Text){(const char *)image->bytes + start, (size_t)(end - start)};
}

Text pceas_rom_file(Parser *p) {
    const Pceas *state = pceas_of(p);
    Image *image = &p->program->image;
    if (state->flags.trim) {
        return written_span(image);
    }
    if (!state->machine->is_nes && image->size == SPLIT_CARD_SIZE) {
        Message *message = report_warning(
            p->log, NOWHERE, "split-card",
            "emulators take a ROM of 384 KiB for a card of two chips, and map it differently");
        add_help(p->log, message, "--pad makes it 512 KiB");
    }
    if (state->flags.raw || state->flags.is_overlay) {
        return (Text){(const char *)image->bytes, image->size};
    }
    Buffer file = {.memory = p->program->memory};
    add_header(state, image->size, &file);
    image->header_size = file.size;
    buffer_add(&file, image->bytes, image->size);
    return buffer_text(&file);
}
