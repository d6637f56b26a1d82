/* Macros and repeats. Their bodies are the core's; a `.local` name and `.paramcount` are further
 * parameters, for which each call supplies the argument. */
#ifndef TRIAS_DIALECTS_CA65_MACROS_H
#define TRIAS_DIALECTS_CA65_MACROS_H

#include "syntax/macros.h"

typedef VECTOR(Parameter) ParameterList;

/* Adds names with commas between, if any come before `terminator`. */
void ca65_parse_parameters(Parser *p, ParameterList *parameters, int terminator);

/* Copies the tokens and binds the parameters, whose list it uses up. */
void ca65_store_body(Parser *p, Body *body, TokenRange tokens, ParameterList *parameters);

/* False, with an error, if the name is taken. */
bool ca65_may_name_macro(Parser *p, const Token *name);

/* At a module's end. */
void ca65_forget_macros(Parser *p);

extern const Directive ca65_macro_directives[];

#endif
