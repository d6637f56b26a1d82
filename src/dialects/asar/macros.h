/* Macros, whose bodies are lines of text and whose arguments are pasted in as text. */
#ifndef TRIAS_DIALECTS_ASAR_MACROS_H
#define TRIAS_DIALECTS_ASAR_MACROS_H

#include "dialects/asar/state.h"

typedef struct TextMacro {
    Name *name;
    Place place;
    const Text *parameters;
    size_t parameter_count; /* without the `...` */
    bool is_variadic;
    TextBody body;
} TextMacro;

extern const Directive asar_macro_directives[];

/* `head` is the line that starts with `macro`. Takes the lines up to `endmacro`. */
void asar_define_macro(Parser *p, Text head);

/* Runs the `%name(...)` at p->token. */
void asar_call_macro(Parser *p);

/* Adds `text` to `out` with the present call's arguments for each <parameter>. */
void asar_paste_arguments(Parser *p, Text text, Buffer *out);

#endif
