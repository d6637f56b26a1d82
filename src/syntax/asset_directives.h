/* Directives that convert pictures and sounds. */
#ifndef TRIAS_SYNTAX_ASSET_DIRECTIVES_H
#define TRIAS_SYNTAX_ASSET_DIRECTIVES_H

#include "assets/picture.h"
#include "assets/wav.h"
#include "syntax/parser.h"

/* These read a file into `arena` and count the work, or report at `place` why they cannot. */
bool load_picture(Parser *p, Arena *arena, const SourceFile *file, Place place, Picture *picture);
bool load_sound(Parser *p, Arena *arena, const SourceFile *file, Place place, Sound *sound);

/* Adds encoded BRR blocks, and counts the work that they were. */
void emit_brr(Parser *p, Place place, Text blocks);

void directive_inctiles(Parser *p, const Directive *directive);
void directive_incpalette(Parser *p, const Directive *directive);
void directive_incbrr(Parser *p, const Directive *directive);

#endif
