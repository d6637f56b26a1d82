/* Pictures, sounds and packing in the native language: what their files share. */
#ifndef TRIAS_DIALECTS_NATIVE_ASSETS_ASSETS_H
#define TRIAS_DIALECTS_NATIVE_ASSETS_ASSETS_H

#include "assets/tiles.h"
#include "dialects/native/state.h"
#include "syntax/asset_files.h"

/* The file that a directive converts, and room for the steps between it and the bytes. */
typedef struct Asset {
    const SourceFile *file; /* NULL after an error, or while a value that it needs is not known */
    Place place;
    Arena scratch;
} Asset;

Asset parse_asset(Parser *p);

/* Ends the line; false if the asset cannot be converted. */
bool asset_is_ready(Parser *p, const Asset *asset);

/* As parse_number_now. If that fails, the asset will not be ready. */
int64_t parse_asset_number(Parser *p, Asset *asset, const char *what, int64_t least, int64_t most);

/* Takes `, WORD` and returns the word's index, or else -1.
 * `given` has a bit for each taken so far. */
int next_asset_option(Parser *p, const char *const *words, unsigned *given);

/* A constant `owner::name` that symbol files leave out. `owner` may be NULL. */
void define_asset_member(Parser *p, Symbol *owner, const char *name, const Expr *value);

/* A list of bytes, which may have further lists in it, taken now. */
Text parse_asset_bytes(Parser *p, Asset *asset);

/* assets.c */
Value native_rle(Evaluator *evaluator, const Expr *call);
Value native_lz4(Evaluator *evaluator, const Expr *call);
extern const Directive native_asset_directives[];

/* pictures.c */
void native_directive_inctiles(Parser *p, const Directive *directive);
void native_directive_incpalette(Parser *p, const Directive *directive);
TileFormat parse_tile_format(Parser *p);

/* `=LIST`: red, green and blue for each of the NES's colours. */
const uint8_t *parse_master_palette(Parser *p, Asset *asset);

/* screens.c: the argument is 1 for `.sprites`. */
void native_directive_screen(Parser *p, const Directive *directive);

/* sounds.c */
void native_directive_incbrr(Parser *p, const Directive *directive);
void native_directive_incdpcm(Parser *p, const Directive *directive);
const Expr *native_parse_sample_rate(Parser *p, const Function *function);

#endif
