#include "dialects/asar/includes.h"

#include "dialects/asar/lines.h"
#include "dialects/asar/scan.h"
#include "dialects/asar/statements.h"
#include "syntax/directives.h"

SearchPath asar_search_path(Parser *p) {
    SearchPath search = search_beside_source(p);
    search.folders = &asar_of(p)->include_folders;
    search.last = "";
    return search;
}

SourceFile *asar_open(Parser *p, Text name, Place place) {
    if (name.size == 0) {
        report_expected(p, "a file's name");
        return NULL;
    }
    return sources_open(p->program->sources, scan_unquote(&p->program->arena, name),
                        asar_search_path(p), place);
}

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
