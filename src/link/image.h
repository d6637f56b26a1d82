/* The last pass: from the settled items to the bytes of the image. */
#ifndef TRIAS_LINK_IMAGE_H
#define TRIAS_LINK_IMAGE_H

#include "program/program.h"

/* Reports the blocks that do not fit where they are placed, and drops their bytes. */
void check_placement(Program *program);

/* Makes room for every block, filled as the segments say. */
void image_allocate(Program *program);

/* Evaluates, checks and writes every item, and records the runs. */
void image_encode(Program *program);

/* The same for one item, into `bytes`; with NULL it is only checked. */
void image_encode_item(Program *program, const Block *block, const Item *item, uint8_t *bytes);

/* Sorts the runs and reports the bytes that are written twice. */
void check_overlaps(Program *program);

#endif
