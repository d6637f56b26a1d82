/* The directives that convert pictures and sounds. */
#include "assets/brr.h"
#include "assets/tiles.h"
#include "dialects/native/native.h"
#include "syntax/asset_files.h"
#include "syntax/data.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

/* The file that a directive converts, and room for the steps between it and the bytes. */
typedef struct Asset {
    const SourceFile *file; /* NULL after an error */
    Place place;
    Arena scratch;
} Asset;

static Asset parse_asset(Parser *p) {
    const Place place = token_place(p, p->token);
    return (Asset){parse_file_name(p), place, {.memory = p->program->memory}};
}

static bool expect_picture(Parser *p, Asset *asset, Picture *picture) {
    return expect_end(p) && !p->failed && asset->file &&
           load_picture(p, &asset->scratch, asset->file, asset->place, picture);
}

static TileFormat parse_tile_format(Parser *p) {
    const char *names[TILE_FORMAT_COUNT + 1] = {NULL};
    for (int i = 0; i < TILE_FORMAT_COUNT; i++) {
        names[i] = tile_format_name((TileFormat)i);
    }
    if (!at_end(p)) {
        expect(p, ',');
    }
    const int choice = expect_choice(p, names, "a tile format");
    return choice < 0 ? TILE_NES : (TileFormat)choice;
}

static void directive_inctiles(Parser *p, const Directive *directive) {
    (void)directive;
    Asset asset = parse_asset(p);
    const TileFormat format = parse_tile_format(p);
    Picture picture;
    if (expect_picture(p, &asset, &picture)) {
        Text tiles;
        AssetProblem problem;
        if (tiles_encode(&asset.scratch, &picture, format, &tiles, &problem)) {
            emit_bytes(p, asset.place, tiles.data, tiles.size);
        } else {
            report_asset_problem(p, asset.file, asset.place, &problem);
        }
    }
    arena_release(&asset.scratch);
}

static void directive_incpalette(Parser *p, const Directive *directive) {
    (void)directive;
    Asset asset = parse_asset(p);
    Picture picture;
    if (expect_picture(p, &asset, &picture)) {
        const Text words = palette_encode(&asset.scratch, &picture);
        emit_bytes(p, asset.place, words.data, words.size);
    }
    arena_release(&asset.scratch);
}

/* `[, loop=SAMPLE]`. False if the sample is wrong or not known yet. */
static bool parse_loop(Parser *p, int64_t *loop) {
    static const char *const options[] = {"loop", NULL};
    *loop = UNSET;
    return !accept(p, ',') || (expect_choice(p, options, "an option") >= 0 && expect(p, '=') &&
                               parse_number_now(p, "the loop's start", 0, SOUND_MAX_SAMPLES, loop));
}

static void emit_sound(Parser *p, Asset *asset, Sound sound, int64_t loop) {
    Text blocks;
    AssetProblem problem;
    if (loop == UNSET) {
        emit_brr(p, asset->place, brr_encode_once(&asset->scratch, sound));
    } else if (brr_encode_looped(&asset->scratch, sound, loop, &blocks, &problem)) {
        emit_brr(p, asset->place, blocks);
    } else {
        report_asset_problem(p, asset->file, asset->place, &problem);
    }
}

static void directive_incbrr(Parser *p, const Directive *directive) {
    (void)directive;
    Asset asset = parse_asset(p);
    int64_t loop;
    Sound sound;
    if (parse_loop(p, &loop) && expect_end(p) && asset.file &&
        load_sound(p, &asset.scratch, asset.file, asset.place, &sound)) {
        emit_sound(p, &asset, sound, loop);
    }
    arena_release(&asset.scratch);
}

const Directive native_asset_directives[] = {
    {".inctiles", directive_inctiles, 0, 0},
    {".incpalette", directive_incpalette, 0, 0},
    {".incbrr", directive_incbrr, 0, 0},
    {0},
};
