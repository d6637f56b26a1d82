#include "assets/colors.h"

enum {
    NES_HUES = 14, /* of the 16 columns, the last two are all black */
    NES_BLACK = 0x0F,
};

/* The NES makes a television signal and has no red, green and blue, so emulators and paint programs
 * show its colours in various ways. These are the commonest, as $RRGGBB by brightness and hue. */
// clang-format off
static const uint32_t usual_masters[][4][NES_HUES] = {
    { /* an ideal NTSC decoder, as in Nestopia and Mesen */
     {0x666666, 0x002A88, 0x1412A7, 0x3B00A4, 0x5C007E, 0x6E0040, 0x6C0600,
      0x561D00, 0x333500, 0x0B4800, 0x005200, 0x004F08, 0x00404D, 0x000000},
     {0xADADAD, 0x155FD9, 0x4240FF, 0x7527FE, 0xA01ACC, 0xB71E7B, 0xB53120,
      0x994E00, 0x6B6D00, 0x388700, 0x0C9300, 0x008F32, 0x007C8D, 0x000000},
     {0xFFFEFF, 0x64B0FF, 0x9290FF, 0xC676FF, 0xF36AFF, 0xFE6ECC, 0xFE8170,
      0xEA9E22, 0xBCBE00, 0x88D800, 0x5CE430, 0x45E082, 0x48CDDE, 0x4F4F4F},
     {0xFFFEFF, 0xC0DFFF, 0xD3D2FF, 0xE8C8FF, 0xFBC2FF, 0xFEC4EA, 0xFECCC5,
      0xF7D8A5, 0xE4E594, 0xCFEF96, 0xBDF4AB, 0xB3F3CC, 0xB5EBF2, 0xB8B8B8}},
    { /* the saturated one of pixel art programs */
     {0x7C7C7C, 0x0000FC, 0x0000BC, 0x4428BC, 0x940084, 0xA80020, 0xA81000,
      0x881400, 0x503000, 0x007800, 0x006800, 0x005800, 0x004058, 0x000000},
     {0xBCBCBC, 0x0078F8, 0x0058F8, 0x6844FC, 0xD800CC, 0xE40058, 0xF83800,
      0xE45C10, 0xAC7C00, 0x00B800, 0x00A800, 0x00A844, 0x008888, 0x000000},
     {0xF8F8F8, 0x3CBCFC, 0x6888FC, 0x9878F8, 0xF878F8, 0xF85898, 0xF87858,
      0xFCA044, 0xF8B800, 0xB8F818, 0x58D854, 0x58F898, 0x00E8D8, 0x787878},
     {0xFCFCFC, 0xA4E4FC, 0xB8B8F8, 0xD8B8F8, 0xF8B8F8, 0xF8A4C0, 0xF0D0B0,
      0xFCE0A8, 0xF8D878, 0xD8F878, 0xB8F8B8, 0xB8F8D8, 0x00FCFC, 0xF8D8F8}},
    { /* as in FCEUX */
     {0x747474, 0x24188C, 0x0000A8, 0x44009C, 0x8C0074, 0xA80010, 0xA40000,
      0x7C0800, 0x402C00, 0x004400, 0x005000, 0x003C14, 0x183C5C, 0x000000},
     {0xBCBCBC, 0x0070EC, 0x2038EC, 0x8000F0, 0xBC00BC, 0xE40058, 0xD82800,
      0xC84C0C, 0x887000, 0x009400, 0x00A800, 0x009038, 0x008088, 0x000000},
     {0xFCFCFC, 0x3CBCFC, 0x5C94FC, 0xCC88FC, 0xF478FC, 0xFC74B4, 0xFC7460,
      0xFC9838, 0xF0BC3C, 0x80D010, 0x4CDC48, 0x58F898, 0x00E8D8, 0x787878},
     {0xFCFCFC, 0xA8E4FC, 0xC4D4FC, 0xD4C8FC, 0xFCC4FC, 0xFCC4D8, 0xFCBCB0,
      0xFCD8A8, 0xFCE4A0, 0xE0FCA0, 0xA8F0BC, 0xB0FCCC, 0x9CFCF0, 0xC4C4C4}},
};
// clang-format on

uint16_t color_to_pce(Color color) {
    return (uint16_t)((color.green >> 5) << 6 | (color.red >> 5) << 3 | color.blue >> 5);
}

static uint16_t color_to_snes(Color color) {
    return (uint16_t)((color.blue >> 3) << 10 | (color.green >> 3) << 5 | color.red >> 3);
}

/* Squared, with the weights that the eye roughly gives the channels. */
static uint32_t distance(Color a, const uint8_t *b) {
    const int red = a.red - b[0];
    const int green = a.green - b[1];
    const int blue = a.blue - b[2];
    return (uint32_t)(3 * red * red + 4 * green * green + 2 * blue * blue);
}

/* Of the blacks only $0F, as $0D upsets televisions; of the two whites, $30. */
static bool is_usable(uint32_t number) {
    return number == NES_BLACK ||
           (number % 16 < NES_HUES && number != 0x0D && number != 0x1D && number != 0x20);
}

/* Returns the sum of the distances. */
static uint64_t match_to_master(const Picture *picture, const uint8_t *master, uint16_t *colors) {
    uint64_t sum = 0;
    for (uint32_t entry = 0; entry < PICTURE_MAX_COLORS; entry++) {
        uint32_t least = entry < picture->color_count ? UINT32_MAX : 0;
        colors[entry] = NES_BLACK;
        for (uint16_t number = 0; number < NES_COLOR_COUNT && least > 0; number++) {
            const uint32_t away = distance(picture->palette[entry], master + 3 * number);
            if (away < least && is_usable(number)) {
                least = away;
                colors[entry] = number;
            }
        }
        sum += least;
    }
    return sum;
}

static void match_to_usual_masters(const Picture *picture, uint16_t *colors) {
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; i < COUNT_OF(usual_masters); i++) {
        uint8_t master[3 * NES_COLOR_COUNT];
        for (uint32_t at = 0; at < sizeof master; at++) {
            const uint32_t hue = at / 3 % 16;
            const uint32_t rgb = hue < NES_HUES ? usual_masters[i][at / 3 / 16][hue] : 0;
            master[at] = (uint8_t)(rgb >> (16 - at % 3 * 8));
        }
        uint16_t matched[PICTURE_MAX_COLORS];
        const uint64_t sum = match_to_master(picture, master, matched);
        if (sum < least) {
            least = sum;
            memcpy(colors, matched, sizeof matched);
        }
    }
}

void colors_convert(const Picture *picture, ColorFormat format, const uint8_t *master,
                    uint16_t *colors) {
    if (format != COLOR_NES) {
        for (uint32_t i = 0; i < PICTURE_MAX_COLORS; i++) {
            colors[i] = (format == COLOR_PCE ? color_to_pce : color_to_snes)(picture->palette[i]);
        }
    } else if (master) {
        match_to_master(picture, master, colors);
    } else {
        match_to_usual_masters(picture, colors);
    }
}

Text colors_encode(Arena *arena, ColorFormat format, const uint16_t *colors, uint32_t count) {
    const size_t size = format == COLOR_NES ? 1 : 2;
    uint8_t *bytes = arena_allocate(arena, size * count);
    for (uint32_t i = 0; i < count; i++) {
        store_little_endian(bytes + size * i, colors[i], size);
    }
    return (Text){(const char *)bytes, size * count};
}
