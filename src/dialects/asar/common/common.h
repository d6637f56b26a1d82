/* What every stage needs: scanning text, the parts of a statement, files and warnings. */
#ifndef TRIAS_DIALECTS_ASAR_COMMON_H
#define TRIAS_DIALECTS_ASAR_COMMON_H

#include "dialects/asar/state.h"
#include "support/text.h"

/* ---- scan.c ---- */

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline Text text_before(Text text, size_t end) {
    return (Text){text.data, end};
}

static inline Text text_between(Text text, size_t start, size_t end) {
    return (Text){text.data + start, end - start};
}

static inline bool text_starts(Text text, const char *prefix) {
    return text.size >= strlen(prefix) && memcmp(text.data, prefix, strlen(prefix)) == 0;
}

static inline const char *skip_gap(const char *at) {
    while (is_blank(*at)) {
        at++;
    }
    return at;
}

/* The same within a line of a file. Comments are lined up with long runs of spaces. */
static inline const char *skip_spaces(const char *at) {
    while (word_at(at) == word_at("        ")) {
        at += sizeof(uint64_t);
    }
    return skip_gap(at);
}

/* These return an index, which is the text's size if they run out. */
static inline size_t scan_spaces(Text text, size_t at) {
    while (at < text.size && is_blank(text.data[at])) {
        at++;
    }
    return at;
}

static inline size_t scan_name(Text text, size_t at) {
    while (at < text.size && ascii_is_word(text.data[at])) {
        at++;
    }
    return at;
}

size_t scan_quotation(Text text, size_t at);

/* Past a character, or a whole quotation. */
static inline size_t scan_step(Text text, size_t at) {
    if (text.data[at] == '"') {
        return scan_quotation(text, at);
    }
    const bool is_character =
        text.data[at] == '\'' && at + 2 < text.size && text.data[at + 2] == '\'';
    return at + (is_character ? 3 : 1);
}

size_t scan_for(Text text, size_t at, char wanted);
size_t scan_for_string(Text text, const char *wanted);
size_t scan_outside_parentheses(Text text, size_t at, char wanted);

static inline Text scan_trim(Text text) {
    text = text_from(text, scan_spaces(text, 0));
    while (text.size > 0 && is_blank(text.data[text.size - 1])) {
        text.size--;
    }
    return text;
}

/* Whether text[at] is the colon between two statements. */
bool scan_is_separator(Text text, size_t at);

bool scan_is_name(Text text);

/* A name that does not start with a digit. */
bool scan_is_identifier(Text text);

/* Takes the first line off the text of a file, and gives it without its end. */
Text scan_take_line(Text *text);

/* Whether the text starts with `word` in any letter case, and a blank or the end follows. */
bool scan_starts_with_word(Text text, const char *word);

/* Copies the text; if it is one quotation, only its contents, with "" as one quote. */
Text scan_unquote(Arena *arena, Text text);

/* Up to 32 bits of hex digits without a `$`; -1 if the text is anything else. */
int64_t scan_hex(Text text);

/* ---- statement_parts.c ---- */

/* The place of some text of the present line; the whole statement's if the text was pasted in. */
static inline Place asar_place(const Parser *p, Text text) {
    const Line source = asar_of(p)->reading->source;
    if ((uintptr_t)text.data - (uintptr_t)source.text.data > source.text.size) {
        text = source.text;
    }
    const uint16_t span = text.size > UINT16_MAX ? UINT16_MAX : (uint16_t)text.size;
    return (Place){source.position + (uint32_t)(text.data - source.text.data), p->origin, span};
}

/* Takes the rest of the statement as text. */
Text asar_take_rest(Parser *p);

/* Takes `on` or `off`. */
bool asar_parse_switch(Parser *p);

/* Whether a stack of `count` entries has one to pull; if not, it says so. */
bool asar_can_pull(Parser *p, const Directive *directive, uint32_t count);

/* Refuses the present directive with "'NAME' is not supported WHERE" if `condition` holds. */
bool asar_refuses(Parser *p, const Directive *directive, bool condition, const char *where);

/* For a call of a macro or function whose `count` lies outside `least` to `most`. */
Message *asar_report_argument_count(Parser *p, Place place, const Name *name, size_t count,
                                    size_t least, size_t most);

/* The index of the parameter whose name and `>` stand at `text`; else the number of them. A NUL or
 * a '\n' must follow the text. */
static INLINED size_t asar_parameter_at(Parser *p, const TextMacro *macro, const char *text) {
    size_t index = 0;
    for (; index < macro->parameter_count; index++) {
        const Text name = macro->parameters[index];
        if (name.data[0] == text[0] && strncmp(name.data, text, name.size) == 0 &&
            text[name.size] == '>') {
            break;
        }
    }
    p->log->work += index;
    return index;
}

/* A moment to take the arena back to, once the trees parsed since then are needed no more. */
typedef struct TreeMark {
    Arena arena;
    uint32_t guesses;
    uint32_t checks;
} TreeMark;

static inline TreeMark asar_mark_trees(const Parser *p) {
    return (TreeMark){p->program->arena, p->program->guesses.count, p->program->checks.count};
}

/* It keeps them if a guess or a check has one. */
static inline void asar_drop_trees(Parser *p, const TreeMark *mark) {
    Program *program = p->program;
    if (mark->guesses == program->guesses.count && mark->checks == program->checks.count &&
        !asar_of(p)->terms.later && !p->failed) {
        arena_rewind(&program->arena, mark->arena);
    }
}

/* An empty buffer that has room from earlier lines, to be given back. */
static inline Buffer asar_borrow_buffer(Parser *p) {
    Asar *asar = asar_of(p);
    return asar->spare_buffers.count > 0 ? asar->spare_buffers.at[--asar->spare_buffers.count]
                                         : (Buffer){.memory = p->program->memory};
}

static inline void asar_return_buffer(Parser *p, Buffer *buffer) {
    buffer->size = 0;
    *VECTOR_PUSH(p->program->memory, asar_of(p)->spare_buffers) = *buffer;
}

/* ---- files.c ---- */

/* Beside the source, in the include folders, and then in the working folder. */
SearchPath asar_search_path(Parser *p);

/* Opens a file that the source names, with or without quotes; NULL after an error. */
SourceFile *asar_open(Parser *p, Text name, Place place);

/* ---- warnings.c ---- */

/* Those that Asar gives too. Only they become errors with its -werror. */
typedef enum AsarWarning {
    WARNING_MISSING_ORG = 1 << 0,
    WARNING_WARN_COMMAND = 1 << 1,
    WARNING_MAPPER_SET = 1 << 2,
    WARNING_TITLE = 1 << 3,
    WARNING_LEAK = 1 << 4,
    WARNING_NOT_INDIRECT = 1 << 5,
} AsarWarning;

extern const Directive asar_warning_directives[];

void asar_warn(Parser *p, AsarWarning warning, Place place, const char *text);

/* Switches the warning that Asar calls `name` in a set of muted ones. False if no warning could be
 * called so; one that trias does not have is accepted. */
bool asar_switch_warning(unsigned *muted, Text name, bool is_on);

#endif
