/* The files at both ends: the source, the ROM that is patched, and Asar's symbol files. */
#ifndef TRIAS_DIALECTS_ASAR_ROM_H
#define TRIAS_DIALECTS_ASAR_ROM_H

#include "dialects/asar/state.h"

/* Opens the source, settles the ROM's name and reads what it holds. */
void asar_open_files(Parser *p);

/* The dialect's hook. */
void asar_write_image(Parser *p);

#endif
