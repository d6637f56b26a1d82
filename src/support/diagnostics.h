/* Places in the source, and the log of messages about them. */
#ifndef TRIAS_SUPPORT_DIAGNOSTICS_H
#define TRIAS_SUPPORT_DIAGNOSTICS_H

#include "support/text.h"

struct Name;

/* Every source text has its own range of positions (see SourceFile.base); 0 is nowhere. */
typedef struct Place {
    uint32_t position;
    uint32_t origin; /* index in Log.origins: how reading came to this line */
    /* Bytes to underline, at most UINT16_MAX. In a narrower field, each copy of a new place would
     * wait for that store to finish. */
    uint32_t span;
} Place;

#define NOWHERE ((Place){0, 0, 0})

typedef enum OriginKind {
    ORIGIN_COMMAND_LINE,
    ORIGIN_INCLUDE,
    ORIGIN_MACRO,
    ORIGIN_REPEAT,
} OriginKind;

/* One reading of a file or of a body. */
typedef struct Origin {
    OriginKind kind;
    Place call;       /* its `origin` is the reading that this one lies in */
    const char *name; /* of the macro */
} Origin;

typedef struct Note {
    struct Note *next;
    Place place;
    const char *text;
} Note;

typedef struct Message {
    bool is_error;
    const char *name;
    const char *text;
    const char *help;
    Place place;
    Note *notes;
    uint32_t other_calls; /* of its macro, which gave the same warning */
    uint32_t last_origin; /* of the last of them */
} Message;

/* A stretch of one reading that is excused from a warning, with all that it calls or includes. */
typedef struct Allowance {
    const char *name;
    uint32_t origin;
    uint32_t first; /* positions */
    uint32_t last;
} Allowance;

typedef struct Log {
    Arena *arena;
    VECTOR(Origin) origins; /* entry 0 is the command line itself */
    VECTOR(Message *) messages;
    uint32_t error_count; /* both count the messages past the cap too */
    uint32_t warning_count;
    const char *const *disabled_warnings;
    const char *const *promoted_warnings; /* errors even without `warnings_are_errors` */
    const char *const *enabled_warnings;
    const char *const *warning_names; /* all that there are */
    VECTOR(Allowance) allowances;     /* by origin, then position */
    bool wants_all_warnings;
    bool warnings_are_errors;
    /* So that one mistake gives one message. */
    VECTOR(const struct Name *) lost_names; /* a line that failed may have defined them */
    bool has_lost_bytes;                    /* reading failed somewhere, so addresses may be off */
    uint64_t work;
    uint64_t most_work; /* LIMIT_WORK, from the first call of check_work on */
} Log;

/* `name` is a string literal with an entry in docs/messages/. The result is NULL for a message
 * that is switched off, repeated or past the cap; add_note and add_help accept that. */
RARE Message *report_error(Log *log, Place place, const char *name, const char *format, ...)
    PRINTF_LIKE(4, 5);
RARE Message *report_warning(Log *log, Place place, const char *name, const char *format, ...)
    PRINTF_LIKE(4, 5);
RARE Message *report_verror(Log *log, Place place, const char *name, const char *format,
                            va_list arguments) PRINTF_LIKE(4, 0);

/* Reports an error and abandons the assembly. */
RARE _Noreturn void report_fatal(Log *log, Place place, const char *name, const char *format, ...)
    PRINTF_LIKE(4, 5);

RARE void add_note(Log *log, Message *message, Place place, const char *format, ...)
    PRINTF_LIKE(4, 5);
RARE void add_help(Log *log, Message *message, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds "did you mean" unless `word` is NULL. */
void add_suggestion(Log *log, Message *message, const char *word);

/* False if the options switch it off, so that a check need not even look. */
bool warning_is_on(const Log *log, const char *name);

bool warning_is_error(const Log *log, const char *name);

/* Whether to warn of what is only usually wrong, too: -Wall or -WNAME. */
bool warning_is_asked_for(const Log *log, const char *name);

/* Reports an error unless some warning has this name. */
bool check_warning_name(Log *log, Place place, const char *name);

/* Excuses the positions from `first` to `last`. `name` must last as long as the log. */
void log_allow(Log *log, const char *name, Place first, uint32_t last);
bool warning_is_allowed(Log *log, Place place, const char *name);

/* After an error in a line that may have been meant to define `name`. */
void log_lose_name(Log *log, const struct Name *name);
bool log_has_lost(const Log *log, const struct Name *name);

uint32_t log_add_origin(Log *log, OriginKind kind, Place call, const char *name);

/* Forgets all origins, and all messages but the first `kept`, for another reading. */
void log_restart(Log *log, uint32_t kept);

/* Puts the messages into the order in which their places were read. */
void log_sort(Log *log);

/* For spend_work. The place comes in parts, which spares every caller from building one. */
RARE void check_work(Log *log, uint32_t position, uint32_t origin, uint16_t span, uint64_t steps);

/* Whatever can make a small input take long counts its steps here, a step being about the cost of
 * one token. Past LIMIT_WORK the assembly is abandoned with an error at `place`. */
static inline void spend_work(Log *log, Place place, uint64_t steps) {
    log->work += steps;
    if (log->work > log->most_work || steps > log->most_work) {
        check_work(log, place.position, place.origin, (uint16_t)place.span, steps);
    }
}

/* From the start of `first` to the end of `last`. */
static inline Place place_through(Place first, Place last) {
    const uint32_t span = last.position + last.span - first.position;
    if (last.position >= first.position) {
        first.span = span > UINT16_MAX ? UINT16_MAX : span;
    }
    return first;
}

#endif
