/* Which warnings are given: by the options for the whole program, and by allowances for parts. */
#include "support/diagnostics.h"
#include "support/order.h"
#include "support/spelling.h"

static bool is_listed(const char *const *names, const char *name) {
    for (; names && *names; names++) {
        if (strcmp(*names, name) == 0) {
            return true;
        }
    }
    return false;
}

bool warning_is_on(const Log *log, const char *name) {
    return !is_listed(log->disabled_warnings, name);
}

bool warning_is_error(const Log *log, const char *name) {
    return log->warnings_are_errors || is_listed(log->promoted_warnings, name);
}

bool warning_is_asked_for(const Log *log, const char *name) {
    return (log->wants_all_warnings || is_listed(log->enabled_warnings, name)) &&
           warning_is_on(log, name);
}

bool check_warning_name(Log *log, Place place, const char *name) {
    if (is_listed(log->warning_names, name)) {
        return true;
    }
    Message *message = report_error(log, place, place.position ? "undefined" : "command-line",
                                    "no warning is named '%s'", name);
    add_suggestion(log, message, nearest_word(text_of(name), WORDS_TO_NULL(log->warning_names)));
    return false;
}

/* The index of the first allowance that starts after the place. */
static uint32_t allowance_after(const Log *log, Place place) {
    const Allowance *all = log->allowances.at;
    uint32_t i = 0;
    BISECT(i, log->allowances.count,
           all[i].origin != place.origin ? all[i].origin < place.origin
                                         : all[i].first <= place.position);
    return i;
}

void log_allow(Log *log, const char *name, Place first, uint32_t last) {
    const uint32_t index = allowance_after(log, first);
    const uint32_t later = log->allowances.count - index;
    spend_work(log, first, 1 + later / 16);
    VECTOR_PUSH(log->arena->memory, log->allowances);
    Allowance *slot = &log->allowances.at[index];
    memmove(slot + 1, slot, later * sizeof *slot);
    *slot = (Allowance){name, first.origin, first.position, last};
}

static bool is_allowed_at(Log *log, Place place, const char *name) {
    for (uint32_t i = allowance_after(log, place); i-- > 0; log->work++) {
        const Allowance *allowance = &log->allowances.at[i];
        if (allowance->origin != place.origin || allowance->last < place.position) {
            break;
        }
        if (strcmp(allowance->name, name) == 0) {
            return true;
        }
    }
    return false;
}

bool warning_is_allowed(Log *log, Place place, const char *name) {
    for (; log->allowances.count > 0; place = log->origins.at[place.origin].call) {
        const Place whole_file = {.origin = place.origin};
        if (is_allowed_at(log, place, name) || is_allowed_at(log, whole_file, name)) {
            return true;
        }
        if (place.origin == 0) {
            break;
        }
    }
    return false;
}
