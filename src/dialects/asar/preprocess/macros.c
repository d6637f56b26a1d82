/* Macros, whose bodies are lines of text and whose arguments are pasted in as text. */
#include "dialects/asar/preprocess/preprocess.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "support/spelling.h"
#include "syntax/macros.h"

/* `name(a, b)`, as both a definition and a call spell it. */
typedef struct Signature {
    Name *name;
    Place place;
    const Text *parts;
    size_t count;
} Signature;

/* The end of a run with no blank, quote, comma or parenthesis, which is all that most parts are. */
static size_t plain_end(Text text, size_t at) {
    static const bool ends[UINT8_MAX + 1] = {
        [' '] = true, ['\t'] = true, ['"'] = true, ['\''] = true,
        [','] = true, ['('] = true,  [')'] = true};
    while (at < text.size && !ends[(uint8_t)text.data[at]]) {
        at++;
    }
    return at;
}

/* Blanks count only inside quotes. */
static Text packed_part(Arena *arena, Text part) {
    char *packed = arena_allocate(arena, part.size + 1);
    size_t size = 0;
    for (size_t at = scan_spaces(part, 0); at < part.size;) {
        const size_t end = plain_end(part, scan_step(part, at));
        memcpy(packed + size, part.data + at, end - at);
        size += end - at;
        at = scan_spaces(part, end);
    }
    return packed[0] == '"' ? scan_unquote(arena, (Text){packed, size}) : (Text){packed, size};
}

/* The index of the next `,` or `)` outside quotes and inner parentheses. `*is_packed` is cleared if
 * a blank or a quote comes before that. */
static size_t part_end(Text text, size_t at, bool *is_packed) {
    for (int depth = 0; (at = plain_end(text, at)) < text.size; at = scan_step(text, at)) {
        const char c = text.data[at];
        if (depth == 0 && (c == ',' || c == ')')) {
            break;
        }
        depth += (c == '(') - (c == ')');
        *is_packed &= c == '(' || c == ')' || c == ',';
    }
    return at;
}

/* `rest` is what follows the `(`. False unless it ends with the `)` for that. */
static bool split_parts(Parser *p, Text rest, Buffer *parts) {
    for (size_t at = 0;; at++) {
        const size_t start = scan_spaces(rest, at);
        bool is_packed = true;
        at = part_end(rest, start, &is_packed);
        if (at == rest.size) {
            return false;
        }
        Text part = text_between(rest, start, at);
        if (rest.data[at] == ',' || parts->size > 0 || part.size > 0) {
            part = is_packed ? part : packed_part(&p->program->arena, part);
            memcpy(buffer_extend(parts, sizeof part), &part, sizeof part);
        }
        if (rest.data[at] == ')') {
            return at == rest.size - 1;
        }
    }
}

/* The signature lies in `text` and in `parts`. */
static bool parse_signature(Parser *p, Text text, Buffer *parts, Signature *signature) {
    const Text name = text_before(text, scan_name(text, 0));
    const Text rest = scan_trim(text_from(text, name.size));
    if (!scan_is_identifier(name) || !text_starts(rest, "(") ||
        !split_parts(p, text_from(rest, 1), parts)) {
        report_error(p->log, asar_place(p, text), "syntax",
                     "expected a macro's name and then a list in parentheses");
        return false;
    }
    *signature = (Signature){name_intern(p->program->names, name), asar_place(p, name),
                             (const void *)parts->data, parts->size / sizeof(Text)};
    return true;
}

/* The index of a parameter, or the number of them. */
static size_t find_parameter(Parser *p, const TextMacro *macro, Text name) {
    size_t index = 0;
    while (index < macro->parameter_count && !text_equal(macro->parameters[index], name)) {
        index++;
    }
    spend_work(p->log, macro->place, index);
    return index;
}

static void check_parameters(Parser *p, const TextMacro *macro) {
    for (size_t i = 0; i < macro->parameter_count; i++) {
        const Text name = macro->parameters[i];
        if (!scan_is_identifier(name)) {
            report_error(p->log, macro->place, "syntax",
                         "'%.*s' cannot be a parameter: each is a name, and only the last may be "
                         "'...'",
                         TEXT_ARGS(name));
        } else if (find_parameter(p, macro, name) != i) {
            report_error(p->log, macro->place, "redefined", "there are two parameters '%.*s'",
                         TEXT_ARGS(name));
        }
    }
}

static bool is_end_of_macro(Parser *p, Line line) {
    const Text code = asar_code_of(line.text);
    if (scan_starts_with_word(code, "macro")) {
        report_error(p->log, (Place){line.position, p->origin, 0}, "syntax",
                     "a macro cannot be defined inside another");
    }
    const Text word = text_before(code, scan_name(code, 0));
    return text_equal_any_case(word, "endmacro") &&
           skip_blanks(word.data + word.size) >= code.data + code.size;
}

static void add_macro(Parser *p, Signature signature, TextBody body) {
    TextMeanings *meaning = meaning_of(p, signature.name);
    if (meaning->macro) {
        Message *message = report_error(p->log, signature.place, "redefined",
                                        "the macro '%s' is already defined", signature.name->text);
        add_note(p->log, message, meaning->macro->place, "it was first defined here");
        return;
    }
    const size_t count = signature.count;
    const bool is_variadic = count > 0 && text_equal(signature.parts[count - 1], text_of("..."));
    TextMacro *macro = ARENA_NEW(&p->program->arena, TextMacro);
    Text *parameters = ARENA_ARRAY(&p->program->arena, Text, count);
    for (size_t i = 0; i < count; i++) {
        const Text part = signature.parts[i];
        parameters[i] = (Text){arena_copy(&p->program->arena, part.data, part.size), part.size};
    }
    *macro = (TextMacro){signature.name,      signature.place, parameters,
                         count - is_variadic, is_variadic,     body};
    check_parameters(p, macro);
    meaning->macro = macro;
}

static bool is_macro(void *parser, Name *name) {
    return name->text_meanings && meaning_of(parser, name)->macro;
}

/* Many a body opens with its description, which only a listing has a use for. */
static void drop_opening_comments(TextBody *body) {
    Text rest = {body->first, (size_t)(body->end - body->first)};
    while (rest.size > 0 && asar_code_of(scan_take_line(&rest)).size == 0) {
        body->first = rest.data;
    }
}

void asar_define_macro(Parser *p, Text head) {
    const Place place = asar_place(p, head);
    TextBody body;
    if (!text_body_capture(p, &body, is_end_of_macro)) {
        report_error(p->log, place, "unclosed", "this macro has no line 'endmacro'");
    }
    if (!p->program->keeps_lines) {
        drop_opening_comments(&body);
    }
    Signature signature;
    Buffer parts = asar_borrow_buffer(p);
    if (parse_signature(p, scan_trim(text_from(head, strlen("macro"))), &parts, &signature)) {
        add_macro(p, signature, body);
    }
    asar_return_buffer(p, &parts);
}

static void report_unknown_macro(Parser *p, const Signature *call) {
    Message *message = report_error(p->log, call->place, "undefined",
                                    "no macro '%s' is defined so far", call->name->text);
    if (message) {
        add_suggestion(p->log, message,
                       nearest_known_name(p->program->names, call->name, is_macro, p));
    }
}

static bool arguments_fit(Parser *p, const TextMacro *macro, const Signature *call) {
    const size_t wanted = macro->parameter_count;
    if (call->count == wanted || (call->count > wanted && macro->is_variadic)) {
        return true;
    }
    Message *message = asar_report_argument_count(p, call->place, macro->name, call->count, wanted,
                                                  macro->is_variadic ? SIZE_MAX : wanted);
    add_note(p->log, message, macro->place, "it is defined here");
    return false;
}

static void run_macro(Parser *p, Signature signature) {
    Asar *asar = asar_of(p);
    const TextMacro *macro = meaning_of(p, signature.name)->macro;
    if (!macro) {
        report_unknown_macro(p, &signature);
        p->program->is_incomplete = true;
    } else if (arguments_fit(p, macro, &signature)) {
        MacroCall *outer = asar->call;
        MacroCall call = {.macro = macro, .arguments = signature.parts, .count = signature.count};
        asar->call = &call;
        parse_text_body(p, macro->body, ORIGIN_MACRO, macro->name->text, signature.place, NULL);
        asar->call = outer;
    }
}

void asar_call_macro(Parser *p, Text call) {
    Signature signature;
    Buffer parts = asar_borrow_buffer(p);
    if (parse_signature(p, text_from(call, 1), &parts, &signature)) {
        run_macro(p, signature);
    }
    asar_return_buffer(p, &parts);
}

/* NULL after an error. */
static const Text *variadic_argument(Parser *p, Text index_text, Place place) {
    const MacroCall *call = asar_of(p)->call;
    const size_t count = call->count - call->macro->parameter_count;
    const int64_t index = real_to_integer(asar_evaluate_text(p, index_text));
    if (p->failed) {
        return NULL;
    }
    if ((uint64_t)index >= count) {
        report_error(p->log, place, "arguments",
                     "there is no argument %lld: this call gives %zu for '...'", (long long)index,
                     count);
        return NULL;
    }
    return &call->arguments[call->macro->parameter_count + (size_t)index];
}

/* What `name` stands for between angle brackets; NULL after an error. */
static const Text *find_argument(Parser *p, Text name, Place place) {
    const MacroCall *call = asar_of(p)->call;
    const size_t index = find_parameter(p, call->macro, name);
    if (index < call->macro->parameter_count) {
        return &call->arguments[index];
    }
    if (!call->macro->is_variadic) {
        report_error(p->log, place, "undefined", "the macro '%s' has no parameter '%.*s'",
                     call->macro->name->text, TEXT_ARGS(name));
        return NULL;
    }
    if (text_starts(name, "...[") && name.data[name.size - 1] == ']') {
        name = (Text){name.data + 4, name.size - 5};
    }
    return variadic_argument(p, name, place);
}

static void paste_argument(Parser *p, Text bracketed, bool has_define, Buffer *out) {
    LineState *reading = asar_of(p)->reading;
    const Place place = asar_place(p, bracketed);
    Text name = {bracketed.data + 1, bracketed.size - 2};
    Buffer expanded = {.memory = out->memory};
    if (has_define) {
        asar_paste_defines(p, name, &expanded);
        name = buffer_text(&expanded);
    }
    const Text *argument = reading->is_broken ? NULL : find_argument(p, name, place);
    if (argument) {
        spend_work(p->log, place, 4 * argument->size);
        buffer_add(out, argument->data, argument->size);
    }
    reading->is_broken = !argument;
    if (expanded.data) {
        buffer_release(&expanded);
    }
}

/* The index of the `>` that pairs with the `<` at `open`, or 0. */
static size_t closing_bracket(Text text, size_t open, bool *has_define) {
    for (size_t at = open + 1; at < text.size; at++) {
        const char c = text.data[at];
        if (c == '>') {
            return at;
        }
        if (c == '<' || (c == ':' && scan_is_separator(text, at))) {
            break;
        }
        *has_define |= c == '!';
    }
    return 0;
}

/* Pastes for the `<` at `open`, and returns the index after what it has taken. */
static size_t paste_bracket(Parser *p, Text text, size_t open, Buffer *out) {
    const MacroCall *call = asar_of(p)->call;
    const size_t index = asar_parameter_at(p, call->macro, text.data + open + 1);
    if (index < call->macro->parameter_count && !asar_of(p)->reading->is_broken) {
        const Text argument = call->arguments[index];
        spend_work(p->log, p->command, 4 * argument.size);
        buffer_add_short(out, argument);
        return open + call->macro->parameters[index].size + strlen("<>");
    }
    bool has_define = false;
    const size_t close = closing_bracket(text, open, &has_define);
    if (!close) {
        buffer_add_char(out, '<');
        return open + 1;
    }
    paste_argument(p, text_between(text, open, close + 1), has_define, out);
    return close + 1;
}

void asar_paste_arguments(Parser *p, Text text, Buffer *out) {
    size_t plain = 0; /* what lies between it and `at` is still to be copied */
    for (size_t at = 0; at + 1 < text.size;) {
        const char next = text.data[at + 1];
        if (text.data[at] != '<') {
            at++;
        } else if (next == '<' || next == '=' || next == ':' || is_blank(next)) {
            at += 2;
        } else {
            buffer_add_short(out, text_between(text, plain, at));
            plain = at = paste_bracket(p, text, at, out);
        }
    }
    buffer_add_short(out, text_from(text, plain));
}

static void directive_stray(Parser *p, const Directive *directive) {
    report_line_error(p, p->command, "unmatched",
                      "'%s' is out of place: a macro begins and ends with a line of its own",
                      directive->name);
}

const Directive asar_macro_directives[] = {
    {"macro", directive_stray, 0, 0},
    {"endmacro", directive_stray, 0, 0},
    {0},
};
