/* Architectures, and the blocks that the SNES uploads to the SPC700: a length, an address and the
 * bytes. A length of zero and an address to jump to end the upload. */
#ifndef TRIAS_DIALECTS_ASAR_UPLOAD_H
#define TRIAS_DIALECTS_ASAR_UPLOAD_H

#include "dialects/asar/state.h"

extern const Directive asar_upload_directives[];

/* Ends the open block, if there is one. */
void asar_begin_upload(Parser *p, int64_t address);

/* At the end of the source, or before another `arch`. */
void asar_leave_architecture(Parser *p);

#endif
