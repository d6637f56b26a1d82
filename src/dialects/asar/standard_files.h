/* stdincludes.txt and stddefines.txt. Asar reads them beside its executable; here they lie in the
 * folder that TRIAS_ASAR_DIR names, or else in the working folder. */
#ifndef TRIAS_DIALECTS_ASAR_STANDARD_FILES_H
#define TRIAS_DIALECTS_ASAR_STANDARD_FILES_H

#include "dialects/asar/state.h"

/* Sets Asar.include_folders, and adds to the defines of the command line. */
void asar_read_standard_files(Parser *p);

#endif
