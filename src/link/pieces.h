/* What takes the most room in a segment, for when it has overflowed. */
#ifndef TRIAS_LINK_PIECES_H
#define TRIAS_LINK_PIECES_H

#include "program/program.h"

/* Adds a note for each of the largest routines, tables or variables of the segment. */
void note_largest_pieces(Program *program, Message *message, const Segment *segment);

#endif
