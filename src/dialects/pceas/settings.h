/* Directives that steer the assembler, and those that have no effect. */
#ifndef TRIAS_DIALECTS_PCEAS_SETTINGS_H
#define TRIAS_DIALECTS_PCEAS_SETTINGS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_setting_directives[];

#endif
