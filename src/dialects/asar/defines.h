/* Defines: text that is pasted wherever `!name` stands, even inside a string. */
#ifndef TRIAS_DIALECTS_ASAR_DEFINES_H
#define TRIAS_DIALECTS_ASAR_DEFINES_H

#include "dialects/asar/state.h"

extern const Directive asar_define_directives[];

/* Makes the built-in defines and those of the command line. */
void asar_predefine(Parser *p);

/* `value` must last for the run. One without data removes the define. */
void asar_define(Parser *p, Name *name, Text value);

/* Adds `text` to `out` with its defines pasted in, and carries out the assignments in it. */
void asar_paste_defines(Parser *p, Text text, Buffer *out);

#endif
