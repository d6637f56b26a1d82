/* A message as people read it, and as programs do. */
#ifndef TRIAS_CLI_MESSAGES_H
#define TRIAS_CLI_MESSAGES_H

#include "support/text.h"
#include "trias/trias.h"

void write_text_message(Buffer *out, const TriasDiagnostic *message, bool has_color);

/* One object on one line. */
void write_json_message(Buffer *out, const TriasDiagnostic *message);
void write_json_printed(Buffer *out, Text printed);

static inline const char *severity_name(TriasSeverity severity) {
    return severity == TRIAS_ERROR ? "error" : "warning";
}

#endif
