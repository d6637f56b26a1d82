/* The directives for tiles, sprites, maps and palettes. */
#ifndef TRIAS_DIALECTS_PCEAS_GRAPHICS_H
#define TRIAS_DIALECTS_PCEAS_GRAPHICS_H

#include "assets/picture.h"
#include "assets/tiles.h"
#include "dialects/pceas/program/program.h"

enum {
    TILE_SIDE = 8,
    SPRITE_SIDE = 16,
    PALETTE_SIZE = 16,
    PALETTE_COUNT = 16,
    LAST_VRAM_ADDRESS = 0x7F00,
    VRAM_SIZE = 0x8000, /* in words, as addresses are */
    MOST_PICTURE_NUMBERS = 6,
};

typedef struct TilePixels {
    uint8_t pixels[SPRITE_SIDE][SPRITE_SIDE];
} TilePixels;

static inline TileFormat tile_format(const Parser *p) {
    return pceas_of(p)->machine->is_nes ? TILE_NES : TILE_PCE;
}

static inline void add_tile(Buffer *bytes, TileFormat format, const uint8_t *pixels) {
    tile_encode(format, pixels, SPRITE_SIDE, (uint8_t *)buffer_extend(bytes, tile_size(format)));
}

static inline Buffer *start_bytes(Parser *p) {
    p->scratch.size = 0;
    return &p->scratch;
}

static inline void store_bytes(Parser *p, Place place) {
    const Text bytes = buffer_text(&p->scratch);
    if (!p->failed) {
        pceas_store(p, place, arena_copy(&p->program->arena, bytes.data, bytes.size), bytes.size,
                    NULL);
    }
}

/* ---- directives.c ---- */

extern const Directive pceas_tile_directives[];
extern const Directive pceas_pc_engine_directives[];

/* ---- pictures.c ---- */

/* What a directive makes of each tile of a picture. */
typedef enum PictureConversion {
    CONVERT_TILES,
    CONVERT_SPRITES,
    CONVERT_BIG_TILES,
    CONVERT_MASKS,
    CONVERT_TILE_PALETTES,
    CONVERT_SPRITE_PALETTES,
    CONVERT_BIG_TILE_PALETTES,
    CONVERT_SCREEN,
    CONVERT_BLOCKS,
    CONVERT_MAP,
    CONVERT_SWIZZLED_MAP,
    CONVERT_COLORS,
} PictureConversion;

static inline DataKind data_kind_of(PictureConversion conversion) {
    return (DataKind)(DATA_PICTURE + (int)conversion);
}

/* An argument that may be the label of a TileSet. */
typedef struct NamedSet {
    const PceasSymbol *label; /* NULL unless it is a label alone */
    Place place;
} NamedSet;

typedef struct TileArea {
    int32_t side;
    int32_t x;
    int32_t y;
    int32_t columns;
    int32_t rows;
} TileArea;

/* A directive's picture, and the arguments after its name. Those at either end are taken off, and
 * the rest gives the area. */
typedef struct PictureImport {
    Place place;
    const SourceFile *file;
    const Picture *picture;
    int32_t numbers[MOST_PICTURE_NUMBERS];
    NamedSet names[MOST_PICTURE_NUMBERS];
    size_t count;
    int32_t vram;
    NamedSet last; /* the one taken off the end */
    TileArea area;
} PictureImport;

static inline int32_t cell_count(const PictureImport *import) {
    return import->area.columns * import->area.rows;
}

NamedSet pceas_parse_picture_number(Parser *p, int32_t *number);

/* These three are false after an error. */
bool pceas_parse_import(Parser *p, PictureImport *import);
bool pceas_take_vram(Parser *p, PictureImport *import, int32_t least, int32_t most);
bool pceas_find_area(Parser *p, PictureImport *import, int32_t side);

/* Returns its value; 0 if there is none. */
int32_t pceas_take_last(PictureImport *import);

TilePixels pceas_copy_tile(const PictureImport *import, int32_t cell);

/* That of the first pixel that is not transparent. */
int pceas_palette_of(const TilePixels *tile, bool *is_mixed);

/* For the conversions before CONVERT_SCREEN. */
void pceas_encode_tile(const Parser *p, PictureConversion conversion, const TilePixels *tile,
                       Buffer *bytes);

/* argument: the PictureConversion. */
void pceas_directive_picture(Parser *p, const Directive *directive);
void pceas_directive_pad_tiles(Parser *p, const Directive *directive);
void pceas_directive_colors(Parser *p, const Directive *directive);

/* ---- tile_sets.c ---- */

/* Tiles, blocks made of tiles, or a map of either. It lasts for one pass. */
typedef struct TileSet {
    PictureConversion conversion;
    VECTOR(const char *) tiles; /* the bytes of each */
    struct Memo *index;         /* from those to the first number that has them */
    uint32_t indexed;

    /* Of blocks and maps. */
    struct TileSet *parts; /* what their numbers stand for */
    uint8_t *stored;       /* as the ROM will have them */
    PceasSymbol *label;
    int32_t vram;
    int32_t block_count;
    int32_t columns;
    int32_t rows;
    bool has_flags;
    bool has_table; /* of sprites or masks, by its numbers */
} TileSet;

/* The set of the line before, if this line adds to it; else NULL. */
TileSet *pceas_continued_set(const Parser *p, PictureConversion conversion);

/* An empty one, which the line's label names. */
TileSet *pceas_begin_set(Parser *p, PictureConversion conversion);

/* `conversions` has a bit for each kind that will do, and `directives` names them for the error. */
TileSet *pceas_set_named(Parser *p, NamedSet name, unsigned conversions, const char *directives);

/* The bytes must last for the pass. */
void pceas_add_to_set(Parser *p, TileSet *set, const char *tile);

/* Its number, or NO_VALUE. */
int32_t pceas_find_tile(Parser *p, TileSet *set, Text tile);

/* ---- maps.c ---- */

void pceas_directive_screen(Parser *p, const Directive *directive);
void pceas_directive_blocks(Parser *p, const Directive *directive);
void pceas_directive_map(Parser *p, const Directive *directive);
void pceas_directive_swizzle(Parser *p, const Directive *directive);
void pceas_directive_overlay_map(Parser *p, const Directive *directive);
void pceas_directive_flag_map(Parser *p, const Directive *directive);

/* ---- picture_files.c ---- */

/* NULL after an error. */
const Picture *pceas_load_picture(Parser *p, const SourceFile *file, Place place);

/* Of a file that has been loaded. */
int pceas_bits_per_pixel(const SourceFile *file);

#endif
