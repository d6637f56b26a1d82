/* Finding the files that the source names. */
#include "dialects/asar/common/common.h"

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
