/* Where the ROM appears in those SNES cartridges that are no Board of the console's table, because
 * a coprocessor or the lack of a header's mode byte leaves too much about them unknown. */
#ifndef TRIAS_CONSOLE_SNES_WIRINGS_H
#define TRIAS_CONSOLE_SNES_WIRINGS_H

#include "console/console.h"

extern const BusRange snes_exlorom[];

/* As at power-on, when its four slots show the first four MiB in order. */
extern const BusRange snes_sa1[];

/* With the slots of banks $C0 and up set to the second four MiB. */
extern const BusRange snes_full_sa1[];

extern const BusRange snes_superfx[];

#endif
