/* The escapes in a macro's lines: `\1`, `\?1`, `\#` and `\@`. */
#include "dialects/pceas/preprocess/preprocess.h"

#include "dialects/pceas/program/program.h"

enum {
    LONGEST_LINE = 0x8000
};

/* What `\?1` gives. */
typedef enum ArgumentType {
    ARGUMENT_NONE,
    ARGUMENT_REGISTER,
    ARGUMENT_IMMEDIATE,
    ARGUMENT_ABSOLUTE,
    ARGUMENT_INDIRECT,
    ARGUMENT_STRING,
    ARGUMENT_LABEL,
} ArgumentType;

static ArgumentType type_of_name(Parser *p, Text argument, Place place) {
    const size_t size = (size_t)(pceas_name_end(argument.data + 1) - argument.data);
    const Token word = {.kind = TOKEN_NAME,
                        .position = place.position,
                        .name = name_intern(p->program->names, (Text){argument.data, size})};
    if (pceas_is_reserved(p, word.name)) {
        return argument.size == 1 ? ARGUMENT_REGISTER : ARGUMENT_LABEL;
    }
    PceasSymbol *entry = pceas_reference(p, &word);
    return entry && pceas_is_defined(entry) && entry->value.bank == NO_BANK ? ARGUMENT_ABSOLUTE
                                                                            : ARGUMENT_LABEL;
}

/* NESASM 3.1 skips the first character by mistake, and looks up the rest if that is a name. */
static ArgumentType old_type_of_value(Parser *p, Text argument, Place place) {
    const Text rest = {argument.data + 1, argument.size - 1};
    if (rest.size == 0 && strchr("axy", ascii_lower(argument.data[0]))) {
        return ARGUMENT_REGISTER;
    }
    if (rest.size == 0 || ascii_is_digit(rest.data[0]) ||
        pceas_name_end(rest.data) != rest.data + rest.size) {
        return ARGUMENT_ABSOLUTE;
    }
    PceasSymbol *entry = pceas_entry(p, name_intern(p->program->names, rest), place);
    return entry && pceas_is_defined(entry) && entry->value.bank == NO_BANK ? ARGUMENT_ABSOLUTE
                                                                            : ARGUMENT_LABEL;
}

static ArgumentType type_of_value(Parser *p, Text argument, Place place) {
    const char first = argument.data[0];
    if (is_nesasm3(p)) {
        return old_type_of_value(p, argument, place);
    }
    note_difference(p, DIFFERS_IN_ARGUMENT_TYPE, place);
    if (first == '@' || (pceas_name_end(argument.data) > argument.data && !ascii_is_digit(first))) {
        return type_of_name(p, argument, place);
    }
    return first == '!' ? ARGUMENT_LABEL : ARGUMENT_ABSOLUTE;
}

static ArgumentType type_of(Parser *p, Text argument, Place place) {
    while (argument.size > 0 && (argument.data[0] == ' ' || argument.data[0] == '\t')) {
        argument = (Text){argument.data + 1, argument.size - 1};
    }
    const char first = argument.size > 0 ? argument.data[0] : '\0';
    switch (first) {
    case '\0':
        return ARGUMENT_NONE;
    case '#':
        return ARGUMENT_IMMEDIATE;
    case '[':
        return ARGUMENT_INDIRECT;
    case '"':
        return ARGUMENT_STRING;
    default:
        return type_of_value(p, argument, place);
    }
}

static bool is_argument_digit(char c) {
    return c >= '1' && c <= '9';
}

/* Empty arguments at the end do not count. */
static char argument_count_digit(const MacroArguments *call) {
    uint32_t count = call->count;
    while (count > 0 && call->arguments[count - 1].size == 0) {
        count--;
    }
    return (char)('0' + count);
}

/* Adds what the escape after a backslash stands for, and returns its end. */
static const char *paste_escape(Parser *p, const char *escape, Place place) {
    const MacroArguments *call = p->frame->data;
    Buffer *text = &p->scratch;
    if (is_argument_digit(escape[0])) {
        const Text argument = call->arguments[escape[0] - '1'];
        buffer_add(text, argument.size > 0 ? argument.data : "", argument.size);
    } else if (escape[0] == '?' && is_argument_digit(escape[1])) {
        buffer_add_char(text, (char)('0' + type_of(p, call->arguments[*++escape - '1'], place)));
    } else if (escape[0] == '#') {
        buffer_add_char(text, argument_count_digit(call));
    } else if (escape[0] == '@') {
        buffer_format(text, "%05u", (unsigned)call->number);
    } else {
        buffer_add_char(text, '\\');
        return escape;
    }
    return escape + 1;
}

Text pceas_paste_arguments(Parser *p, Text text, Place place) {
    const char *at = text.data;
    const char *end = at + text.size;
    p->scratch.size = 0;
    for (const char *backslash; (backslash = memchr(at, '\\', (size_t)(end - at))) != NULL;) {
        buffer_add(&p->scratch, at, (size_t)(backslash - at));
        at = paste_escape(p, backslash + 1, place);
        if (p->scratch.size > LONGEST_LINE) {
            report_fatal(p->log, place, "limit",
                         "the arguments make this line longer than %d bytes", LONGEST_LINE);
        }
    }
    buffer_add(&p->scratch, at, (size_t)(end - at));
    spend_work(p->log, place, p->scratch.size / 4);
    return buffer_text(&p->scratch);
}
