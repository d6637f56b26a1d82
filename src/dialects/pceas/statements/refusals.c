/* The original's directives that are not supported. */
#include "dialects/pceas/statements/statements.h"

typedef enum Refusal {
    REFUSES_COMPILER,
    REFUSES_MAP,
    REFUSES_MML,
    REFUSES_OUTPUT,
    REFUSES_STRUCT,
} Refusal;

static void directive_refused(Parser *p, const Directive *directive) {
    static const char *const features[] = {"the C compilers' modes are", "map import is", "MML is",
                                           "writing data files is", "label scopes are"};
    report_line_error(p, p->command, "unsupported", "'%s': %s not supported", directive->name,
                      features[directive->argument]);
}

const Directive pceas_refused_directives[] = {
    {".hucc", directive_refused, REFUSES_COMPILER, 0},
    {".kickc", directive_refused, REFUSES_COMPILER, 0},
    {".area", directive_refused, REFUSES_COMPILER, 0},
    {".module", directive_refused, REFUSES_COMPILER, 0},
    {".optsdcc", directive_refused, REFUSES_COMPILER, 0},
    {".globl", directive_refused, REFUSES_COMPILER, 0},
    {".r6502", directive_refused, REFUSES_COMPILER, 0},
    {".r65c02", directive_refused, REFUSES_COMPILER, 0},
    {".xdata", directive_refused, REFUSES_COMPILER, 0},
    {".xinit", directive_refused, REFUSES_COMPILER, 0},
    {".xstrz", directive_refused, REFUSES_COMPILER, 0},
    {".incmap", directive_refused, REFUSES_MAP, 0},
    {".incblk", directive_refused, REFUSES_MAP, 0},
    {".incmask", directive_refused, REFUSES_MAP, 0},
    {".flagmap", directive_refused, REFUSES_MAP, 0},
    {".maskmap", directive_refused, REFUSES_MAP, 0},
    {".overmap", directive_refused, REFUSES_MAP, 0},
    {".swizzle", directive_refused, REFUSES_MAP, 0},
    {".padchr", directive_refused, REFUSES_MAP, 0},
    {".mml", directive_refused, REFUSES_MML, 0},
    {".outbin", directive_refused, REFUSES_OUTPUT, 0},
    {".outzx0", directive_refused, REFUSES_OUTPUT, 0},
    {".outpng", directive_refused, REFUSES_OUTPUT, 0},
    {".struct", directive_refused, REFUSES_STRUCT, 0},
    {".ends", directive_refused, REFUSES_STRUCT, 0},
    {0},
};
