/* Reading pictures and sounds for the directives that convert them. */
#ifndef TRIAS_SYNTAX_ASSET_FILES_H
#define TRIAS_SYNTAX_ASSET_FILES_H

#include "assets/picture.h"
#include "assets/wav.h"
#include "syntax/parser.h"

/* These read a file into `arena` and count the work, or report at `place` why they cannot. */
bool load_picture(Parser *p, Arena *arena, const SourceFile *file, Place place, Picture *picture);
bool load_sound(Parser *p, Arena *arena, const SourceFile *file, Place place, Sound *sound);

/* Fails the line, and returns false. */
bool report_asset_problem(Parser *p, const SourceFile *file, Place place,
                          const AssetProblem *problem);

/* Adds encoded BRR blocks, and counts the work that they were. */
void emit_brr(Parser *p, Place place, Text blocks);

#endif
