/* A new console is one file in this folder, and its name in both lines here. */
#include "console/console.h"

extern const Console nes_console, pce_console, snes_console, spc_console;

const Console *const trias_consoles[] = {&nes_console, &pce_console, &snes_console, &spc_console,
                                         NULL};
