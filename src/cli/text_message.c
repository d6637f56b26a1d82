/* A message as people read it: its heading, the line of source, notes and help. */
#include "cli/display.h"
#include "cli/messages.h"

#include <inttypes.h>

enum {
    TAB_WIDTH = 8,
    WINDOW_SIZE = 160, /* the bytes shown of a longer line */
    LEAD_IN = 60,      /* how many of them come before the caret */
};

static const char bold[] = "\033[1m";
static const char red[] = "\033[1;31m";
static const char green[] = "\033[1;32m";
static const char magenta[] = "\033[1;35m";
static const char cyan[] = "\033[1;36m";
static const char plain[] = "\033[0m";
static const char ellipsis[] = "...";

typedef struct Printer {
    Buffer *out;
    bool has_color;
} Printer;

static void set_color(Printer printer, const char *color) {
    buffer_add_string(printer.out, printer.has_color ? color : "");
}

static void write_label(Printer printer, const char *label, const char *color) {
    set_color(printer, color);
    buffer_format(printer.out, "%s:", label);
    set_color(printer, plain);
    buffer_add_char(printer.out, ' ');
}

static void write_heading(Printer printer, const TriasLocation *at, const char *label,
                          const char *color) {
    set_color(printer, bold);
    display_words(printer.out, at->path ? at->path : "trias");
    if (at->line) {
        buffer_format(printer.out, ":%" PRIu32 ":%" PRIu32, at->line, at->column);
    }
    buffer_add_string(printer.out, ": ");
    write_label(printer, label, color);
}

/* Goes back from the middle of a UTF-8 character to its first byte. */
static size_t character_start(const char *text, size_t offset) {
    for (int steps = 0; steps < 3 && offset > 0 && (text[offset] & 0xC0) == 0x80; steps++) {
        offset--;
    }
    return offset;
}

static Text choose_window(const TriasLocation *at) {
    const size_t start =
        at->offset + LEAD_IN > WINDOW_SIZE ? character_start(at->text, at->offset - LEAD_IN) : 0;
    size_t end = start;
    while (end < start + WINDOW_SIZE && at->text[end]) {
        end++;
    }
    end = at->text[end] ? character_start(at->text, end) : end;
    return (Text){at->text + start, end - start};
}

typedef struct Underline {
    size_t start; /* in columns */
    size_t end;
} Underline;

/* Tabs become spaces, because the margin would move their stops. */
static Underline write_source_line(Buffer *out, const TriasLocation *at) {
    const Text window = choose_window(at);
    const char *const end = window.data + window.size;
    size_t column = window.data > at->text ? strlen(ellipsis) : 0;
    Underline underline = {column, column};
    buffer_add(out, ellipsis, column);
    for (const char *c = window.data; c < end;) {
        const Glyph glyph = first_glyph((Text){c, (size_t)(end - c)});
        const size_t width = *c == '\t' ? TAB_WIDTH - column % TAB_WIDTH : glyph.width;
        if (*c == '\t') {
            buffer_fill(out, ' ', width);
        } else {
            buffer_add_string(out, glyph.shown);
        }
        column += width;
        underline.end = c < at->text + at->offset + at->length ? column : underline.end;
        c += glyph.size;
        underline.start = c <= at->text + at->offset ? column : underline.start;
    }
    buffer_add_string(out, *end ? ellipsis : "");
    return underline;
}

static void write_excerpt(Printer printer, const TriasLocation *at, const char *color) {
    Buffer *out = printer.out;
    const size_t start = out->size;
    buffer_format(out, "%5" PRIu32, at->line);
    const int margin = (int)(out->size - start);
    buffer_add_string(out, " | ");
    const Underline underline = write_source_line(out, at);
    buffer_format(out, "\n%*s | %*s", margin, "", (int)underline.start, "");
    set_color(printer, color);
    buffer_add_char(out, '^');
    buffer_fill(out, '~',
                underline.end > underline.start ? underline.end - underline.start - 1 : 0);
    set_color(printer, plain);
    buffer_add_char(out, '\n');
}

static void write_help_lines(Printer printer, const char *help) {
    write_label(printer, "help", green);
    while (*help) {
        const size_t size = strcspn(help, "\n");
        display_lines(printer.out, (Text){help, size});
        help += size + (help[size] == '\n');
        buffer_add_string(printer.out, *help ? "\n      " : "");
    }
    buffer_add_char(printer.out, '\n');
}

void write_text_message(Buffer *out, const TriasDiagnostic *message, bool has_color) {
    const Printer printer = {out, has_color};
    const char *color = message->severity == TRIAS_ERROR ? red : magenta;
    write_heading(printer, &message->location, severity_name(message->severity), color);
    set_color(printer, bold);
    display_words(out, message->message);
    set_color(printer, plain);
    if (message->severity == TRIAS_WARNING) {
        buffer_format(out, " [-W%s]", message->name);
    }
    buffer_add_char(out, '\n');
    if (message->location.text) {
        write_excerpt(printer, &message->location, color);
    }
    for (size_t i = 0; i < message->note_count; i++) {
        write_heading(printer, &message->notes[i].location, "note", cyan);
        display_words(out, message->notes[i].message);
        buffer_add_char(out, '\n');
    }
    if (message->help) {
        write_help_lines(printer, message->help);
    }
}
