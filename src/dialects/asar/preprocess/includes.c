/* Including other sources. */
#include "dialects/asar/preprocess/preprocess.h"

#include "dialects/asar/common/common.h"
#include "syntax/directives.h"

static void directive_incsrc(Parser *p, const Directive *directive) {
    (void)directive;
    const Text name = asar_take_rest(p);
    const Place place = asar_place(p, name);
    SourceFile *file = asar_open(p, name, place);
    p->program->is_incomplete |= !file;
    asar_of(p)->has_begun = false;
    parse_include(p, file, place);
}

static void directive_included(Parser *p, const Directive *directive) {
    if (!frame_find(p, ORIGIN_INCLUDE)) {
        report_line_error(p, p->command, "user-error",
                          "this file is meant to be included, not assembled on its own");
    }
    directive_ignored(p, directive);
}

const Directive asar_include_directives[] = {
    {"incsrc", directive_incsrc, 0, 0},
    {"includeonce", directive_once, 0, 0},
    {"include", directive_included, 0, 0},
    {"includefrom", directive_included, 0, 0},
    {0},
};
