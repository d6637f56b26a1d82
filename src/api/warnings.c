#include "api/assembly.h"
#include "dialects/registry.h"
#include "support/spelling.h"

/* Those that any language can give. */
static const char *const shared_warnings[] = {
    "branch-bank",  "empty-source", "mask",         "overlap", "page-wrap",
    "reset-vector", "rom-layout",   "user-warning", NULL,
};

static bool list_has(const char *const *names, const char *name, Suggestion *suggestion) {
    for (; names && *names; names++) {
        if (strcmp(*names, name) == 0) {
            return true;
        }
        suggestion_consider(suggestion, *names);
    }
    return false;
}

/* Any language's names are taken, so that one set of flags serves a whole Makefile. */
void check_warning_names(Log *log) {
    for (const char *const *name = log->disabled_warnings; name && *name; name++) {
        Suggestion suggestion = suggestion_for(text_of(*name));
        bool is_known = list_has(shared_warnings, *name, &suggestion);
        for (const Dialect *const *dialect = trias_dialects; *dialect && !is_known; dialect++) {
            is_known = list_has((*dialect)->warnings, *name, &suggestion);
        }
        if (!is_known) {
            Message *message =
                report_error(log, NOWHERE, "command-line", "no warning is named '%s'", *name);
            add_suggestion(log, message, suggestion.best);
        }
    }
}
