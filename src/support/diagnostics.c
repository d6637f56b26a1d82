#include "support/diagnostics.h"

#include "support/limits.h"

static char *character_start(char *at) {
    for (int left = 3; left > 0 && ((uint8_t)*at & 0xC0) == 0x80; left--) {
        at++;
    }
    return at;
}

/* A message that quotes an endless name loses its middle. */
PRINTF_LIKE(2, 0) static const char *format_text(Log *log, const char *format, va_list arguments) {
    enum {
        LONGEST_TEXT = 1000,
        KEPT_AT_EACH_END = 150,
    };
    char *text = arena_vformat(log->arena, format, arguments);
    const size_t size = strlen(text);
    if (size <= LONGEST_TEXT) {
        return text;
    }
    const int head = (int)(character_start(text + KEPT_AT_EACH_END) - text);
    return arena_format(log->arena, "%.*s...%s", head, text,
                        character_start(text + size - KEPT_AT_EACH_END));
}

/* Whether two places are one, or differ only in the round of a repeat. */
static bool same_site(Log *log, Place a, Place b) {
    while (a.position == b.position) {
        if (a.origin == b.origin || a.origin == 0 || b.origin == 0) {
            return a.origin == b.origin;
        }
        a = log->origins.at[a.origin].call;
        b = log->origins.at[b.origin].call;
        log->work++;
    }
    return false;
}

static bool is_repeated(Log *log, Place place, const char *name, const char *text) {
    for (uint32_t i = 0; i < log->messages.count; i++) {
        const Message *earlier = log->messages.at[i];
        if (same_site(log, earlier->place, place) && strcmp(earlier->name, name) == 0 &&
            (earlier->place.origin != place.origin || strcmp(earlier->text, text) == 0)) {
            return true;
        }
    }
    return false;
}

/* A line of a macro warns once, however often the macro is called. */
static bool count_other_call(Log *log, Place place, const char *name, const char *text) {
    for (uint32_t i = 0; i < log->messages.count; i++) {
        Message *earlier = log->messages.at[i];
        if (earlier->place.position == place.position && strcmp(earlier->name, name) == 0 &&
            strcmp(earlier->text, text) == 0) {
            const Place last = {place.position, earlier->last_origin, 0};
            earlier->other_calls += !same_site(log, last, place);
            earlier->last_origin = place.origin;
            return true;
        }
    }
    return false;
}

static Message *add_message(Log *log, Message content) {
    Message *message = ARENA_NEW(log->arena, Message);
    *message = content;
    *VECTOR_PUSH(log->arena->memory, log->messages) = message;
    return message;
}

PRINTF_LIKE(4, 0)
static Message *report(Log *log, Message content, bool is_warning, const char *format,
                       va_list arguments) {
    enum {
        MESSAGE_WORK = 100
    };
    uint32_t *count = content.is_error ? &log->error_count : &log->warning_count;
    if (*count >= (content.is_error ? LIMIT_ERRORS : LIMIT_WARNINGS)) {
        ++*count;
        return NULL;
    }
    log->work += MESSAGE_WORK;
    content.text = format_text(log, format, arguments);
    content.last_origin = content.place.origin;
    if (is_repeated(log, content.place, content.name, content.text) ||
        (is_warning && count_other_call(log, content.place, content.name, content.text))) {
        return NULL;
    }
    ++*count;
    return add_message(log, content);
}

Message *report_verror(Log *log, Place place, const char *name, const char *format,
                       va_list arguments) {
    return report(log, (Message){.is_error = true, .name = name, .place = place}, false, format,
                  arguments);
}

Message *report_error(Log *log, Place place, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Message *message = report_verror(log, place, name, format, arguments);
    va_end(arguments);
    return message;
}

Message *report_warning(Log *log, Place place, const char *name, const char *format, ...) {
    if (!warning_is_on(log, name) || warning_is_allowed(log, place, name)) {
        return NULL;
    }
    const bool is_error = warning_is_error(log, name);
    const Message content = {.is_error = is_error, .name = name, .place = place};
    va_list arguments;
    va_start(arguments, format);
    Message *message = report(log, content, true, format, arguments);
    va_end(arguments);
    if (log->warnings_are_errors) {
        add_note(log, message, NOWHERE, "-Werror makes this warning an error; -Wno-%s allows it",
                 name);
    }
    return message;
}

void report_fatal(Log *log, Place place, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_text(log, format, arguments);
    va_end(arguments);
    add_message(log, (Message){.is_error = true, .name = name, .text = text, .place = place});
    log->error_count++;
    longjmp(*log->arena->memory->escape, ESCAPE_FATAL_ERROR);
}

void add_note(Log *log, Message *message, Place place, const char *format, ...) {
    if (!message) {
        return;
    }
    Note *note = ARENA_NEW(log->arena, Note);
    note->place = place;
    va_list arguments;
    va_start(arguments, format);
    note->text = format_text(log, format, arguments);
    va_end(arguments);
    Note **last = &message->notes;
    while (*last) {
        last = &(*last)->next;
    }
    *last = note;
}

void add_help(Log *log, Message *message, const char *format, ...) {
    if (!message) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *help = format_text(log, format, arguments);
    va_end(arguments);
    message->help = message->help ? arena_format(log->arena, "%s\n%s", message->help, help) : help;
}

void add_suggestion(Log *log, Message *message, const char *word) {
    if (word) {
        add_help(log, message, "did you mean '%s'?", word);
    }
}

void log_lose_name(Log *log, const struct Name *name) {
    if (log->error_count <= LIMIT_ERRORS && log->lost_names.count < 2 * LIMIT_ERRORS) {
        *VECTOR_PUSH(log->arena->memory, log->lost_names) = name;
    }
}

bool log_has_lost(const Log *log, const struct Name *name) {
    for (uint32_t i = 0; i < log->lost_names.count; i++) {
        if (log->lost_names.at[i] == name) {
            return log->error_count > 0;
        }
    }
    return false;
}

uint32_t log_add_origin(Log *log, OriginKind kind, Place call, const char *name) {
    *VECTOR_PUSH(log->arena->memory, log->origins) = (Origin){kind, call, name};
    return log->origins.count - 1;
}

void log_restart(Log *log, uint32_t kept) {
    log->origins.count = 0;
    log_add_origin(log, ORIGIN_COMMAND_LINE, NOWHERE, NULL);
    log->messages.count = kept;
    log->lost_names.count = 0;
    log->allowances.count = 0;
    log->error_count = 0;
    log->warning_count = 0;
    for (uint32_t i = 0; i < kept; i++) {
        ++*(log->messages.at[i]->is_error ? &log->error_count : &log->warning_count);
    }
}

/* An origin is always younger than the one it lies in, so lifting the younger place to its call
 * brings both into one reading. A message without a place comes last. */
static bool is_read_before(const Log *log, Place a, Place b) {
    if (a.position == 0 || b.position == 0) {
        return a.position != 0;
    }
    uint32_t a_inside = 0;
    uint32_t b_inside = 0;
    while (a.origin != b.origin) {
        if (a.origin > b.origin) {
            a_inside = a.origin;
            a = log->origins.at[a.origin].call;
        } else {
            b_inside = b.origin;
            b = log->origins.at[b.origin].call;
        }
    }
    return a.position != b.position ? a.position < b.position : a_inside < b_inside;
}

void log_sort(Log *log) {
    Message **messages = log->messages.at;
    for (uint32_t i = 1; i < log->messages.count; i++) {
        Message *message = messages[i];
        uint32_t slot = i;
        for (; slot > 0 && is_read_before(log, message->place, messages[slot - 1]->place); slot--) {
            messages[slot] = messages[slot - 1];
        }
        messages[slot] = message;
    }
}

void check_work(Log *log, uint32_t position, uint32_t origin, uint16_t span, uint64_t steps) {
    log->most_work = LIMIT_WORK;
    if (steps > LIMIT_WORK || log->work > LIMIT_WORK) {
        report_fatal(log, (Place){position, origin, span}, "limit",
                     "the source expands to too much work (the limit is %d million steps)",
                     LIMIT_WORK / 1000000);
    }
}
