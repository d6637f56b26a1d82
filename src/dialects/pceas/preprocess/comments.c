/* The C comments of `.opt c+`. The original finds them line by line, without regard to strings or
 * to `;`, and ends a line at the first one that follows code. */
#include "dialects/pceas/preprocess/preprocess.h"

typedef enum Context {
    CONTEXT_CODE,
    CONTEXT_STRING,
    CONTEXT_REMARK, /* after a `;` */
} Context;

typedef struct Scan {
    const char *code;   /* after the comments that the line starts with */
    const char *opener; /* of the first comment after that, or NULL */
    const char *rest;   /* the first text after that one which is in no comment, or NULL */
} Scan;

static bool starts_with(const char *at, const char *pair) {
    return at[0] == pair[0] && at[1] == pair[1];
}

static Scan scan_line(Line line, bool *is_open) {
    const char *end = line.text.data + line.text.size;
    Scan scan = {.code = line.text.data};
    for (const char *at = scan.code; at < end; at++) {
        const bool opens = !*is_open && at[0] == '/' && (at[1] == '*' || at[1] == '/');
        if (opens && !scan.opener && (at[1] == '/' || skip_blanks(scan.code) < at)) {
            scan.opener = at;
        }
        if (opens && at[1] == '/') {
            break;
        }
        if (opens || (*is_open && starts_with(at, "*/"))) {
            *is_open = opens;
            at++;
            scan.code = scan.opener ? scan.code : at + 1;
        } else if (!*is_open && scan.opener && !scan.rest && skip_blanks(at) == at) {
            scan.rest = at;
        }
    }
    scan.code = *is_open && !scan.opener ? end : scan.code;
    return scan;
}

static Context context_of(const char *at, const char *opener) {
    for (; at < opener; at++) {
        if (*at == ';') {
            return CONTEXT_REMARK;
        }
        if (*at == '\'' && at[1] != '\n' && at[2] == '\'') {
            at += 2;
        } else if (*at == '"') {
            const char *end = pceas_string_end(at);
            if (!end || end > opener) {
                return CONTEXT_STRING;
            }
            at = end - 1;
        }
    }
    return CONTEXT_CODE;
}

static const char *surprise_of(Scan scan, Context context, bool is_open) {
    if (context == CONTEXT_STRING) {
        return "PCEAS takes this for a comment, and stores ';' in place of its slash";
    }
    if (context == CONTEXT_REMARK) {
        return is_open ? "this opens a comment, although it follows a ';'" : NULL;
    }
    return scan.rest && *scan.rest != ';' ? "PCEAS ignores the text after this comment" : NULL;
}

Text pceas_strip_comments(Parser *p, Line line, bool *is_open) {
    const Scan scan = scan_line(line, is_open);
    const size_t size = line.text.size - (size_t)(scan.code - line.text.data);
    if (!scan.opener) {
        return (Text){scan.code, size};
    }
    const Context context = context_of(scan.code, scan.opener);
    const char *surprise = surprise_of(scan, context, *is_open);
    if (surprise && !p->skipping) {
        const uint32_t position = line.position + (uint32_t)(scan.opener - line.text.data);
        report_warning(p->log, (Place){position, p->origin, 2}, "lost-text", "%s", surprise);
    }
    if (context != CONTEXT_STRING) {
        return (Text){scan.code, (size_t)(scan.opener - scan.code)};
    }
    char *copy = arena_copy(&p->program->arena, scan.code, size);
    copy[scan.opener - scan.code] = ';';
    return (Text){copy, size};
}

const char *pceas_skip_comments(Line line, bool *is_open) {
    return scan_line(line, is_open).code;
}
