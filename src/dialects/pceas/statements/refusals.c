/* The original's directives that are not supported. */
#include "dialects/pceas/statements/statements.h"

typedef enum Refusal {
    REFUSES_COMPILER,
    REFUSES_MML,
    REFUSES_OUTPUT,
    REFUSES_STRUCT,
} Refusal;

static void directive_refused(Parser *p, const Directive *directive) {
    static const char *const features[] = {"the modes for KickC and SDCC are", "MML is",
                                           "writing data files is", "label scopes are"};
    report_line_error(p, p->command, "unsupported", "'%s': %s not supported", directive->name,
                      features[directive->argument]);
}

const Directive pceas_refused_directives[] = {
    {".kickc", directive_refused, REFUSES_COMPILER, 0},
    {".area", directive_refused, REFUSES_COMPILER, 0},
    {".module", directive_refused, REFUSES_COMPILER, 0},
    {".optsdcc", directive_refused, REFUSES_COMPILER, 0},
    {".globl", directive_refused, REFUSES_COMPILER, 0},
    {".r6502", directive_refused, REFUSES_COMPILER, 0},
    {".r65c02", directive_refused, REFUSES_COMPILER, 0},
    {".mml", directive_refused, REFUSES_MML, 0},
    {".outbin", directive_refused, REFUSES_OUTPUT, 0},
    {".outzx0", directive_refused, REFUSES_OUTPUT, 0},
    {".outpng", directive_refused, REFUSES_OUTPUT, 0},
    {".struct", directive_refused, REFUSES_STRUCT, 0},
    {".ends", directive_refused, REFUSES_STRUCT, 0},
    {0},
};
