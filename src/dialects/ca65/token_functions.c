#include "dialects/ca65/token_functions.h"

#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "syntax/expression.h"

enum {
    MAX_FIELD_WIDTH = 4096
};

/* One use of a function. */
typedef struct Call {
    Stream *stream;
    Token name;
    Token after; /* the token that ended the last argument */
    Buffer text; /* of a string result */
} Call;

/* A conversion of `.sprintf`. */
typedef struct Conversion {
    bool is_left;
    bool has_zeros;
    bool has_prefix;
    char sign; /* shown before a positive number; 0 for none */
    size_t width;
    size_t precision;
    bool has_precision;
    char letter;
} Conversion;

static void expect_after(Call *call, int kind, const char *what) {
    if (call->after.kind != kind) {
        ca65_stream_fail(call->stream, call->after, what);
    }
}

static Text take_string(Call *call) {
    const Token token = ca65_stream_next(call->stream);
    if (!is_string_token(&token)) {
        ca65_stream_fail(call->stream, token, "a string");
    }
    call->after = ca65_stream_next(call->stream);
    return is_string_token(&token) ? token.string->text : text_of("");
}

/* Keeps the tokens up to a comma or parenthesis that is not inside parentheses or braces. */
static void keep_expression(Call *call) {
    bool in_braces = false;
    for (int depth = 0;;) {
        const Token token = ca65_stream_next(call->stream);
        const int kind = in_braces && token.kind != '}' ? TOKEN_NAME : token.kind;
        if (token.kind == TOKEN_END || (depth == 0 && (kind == ',' || kind == ')'))) {
            call->after = token;
            return;
        }
        in_braces = kind == '{' || (in_braces && kind != '}');
        depth += (kind == '(') - (kind == ')');
        ca65_stream_keep(call->stream, token);
    }
}

/* Parses the kept tokens from `first` on as a constant, and drops them. */
static int64_t evaluate_kept(Call *call, uint32_t first) {
    Stream *stream = call->stream;
    Parser *p = stream->p;
    Token *rest = p->token;
    Token end = call->after;
    end.kind = TOKEN_END;
    ca65_stream_keep(stream, end);
    p->token = &stream->kept->at[first];
    int64_t value = 0;
    if (!p->failed && ca65_constant(p, parse_expression(p), &value)) {
        expect_end(p);
    }
    p->token = rest;
    stream->kept->count = first;
    return p->failed ? 0 : value;
}

static int64_t take_number(Call *call) {
    const uint32_t first = call->stream->kept->count;
    keep_expression(call);
    return evaluate_kept(call, first);
}

static int64_t take_count(Call *call) {
    const int64_t count = take_number(call);
    expect_after(call, ',', "','");
    return count < 0 ? 0 : count;
}

/* Pushes `count` tokens of the list that follows, from `skipped` on or else from its end. */
static void push_part(Call *call, int64_t skipped, int64_t count) {
    Stream *stream = call->stream;
    const uint32_t first = stream->kept->count;
    call->after = ca65_stream_keep_list(stream, ')');
    const int64_t length = stream->kept->count - first;
    if (skipped == UNSET) {
        skipped = count < length ? length - count : 0;
    }
    if (skipped < length) {
        const Token *part = stream->kept->at + first + skipped;
        ca65_stream_push(
            stream,
            (TokenRange){part, part + (count < length - skipped ? count : length - skipped)});
    }
    stream->kept->count = first;
}

static void function_left(Call *call) {
    push_part(call, 0, take_count(call));
}

static void function_right(Call *call) {
    push_part(call, UNSET, take_count(call));
}

static void function_mid(Call *call) {
    const int64_t skipped = take_count(call);
    push_part(call, skipped, take_count(call));
}

static void push_string(Call *call) {
    Parser *p = call->stream->p;
    spend_work(p->log, call->stream->start, call->text.size);
    Token token = call->name;
    token.kind = TOKEN_STRING;
    token.string = string_new(p->program, buffer_text(&call->text));
    token.text = arena_format(&p->program->arena, "\"%.200s\"", token.string->text.data);
    token.length = (uint16_t)strlen(token.text);
    ca65_stream_put_back(call->stream, token);
}

static void function_concat(Call *call) {
    do {
        const Text part = take_string(call);
        buffer_add(&call->text, part.data, part.size);
    } while (call->after.kind == ',');
    push_string(call);
}

static bool is_identifier(const Lexer *lexer, Text text) {
    for (size_t i = 0; i < text.size; i++) {
        const char c = ascii_lower(text.data[i]);
        const char *others = i == 0 ? lexer->rules.name_start : lexer->rules.name_inside;
        if (!(c >= 'a' && c <= 'z') && c != '_' && !(i > 0 && ascii_is_digit(c)) &&
            !(c && strchr(others, c))) {
            return false;
        }
    }
    return text.size > 0;
}

static void function_ident(Call *call) {
    Parser *p = call->stream->p;
    const Text text = take_string(call);
    if (!is_identifier(&p->lexer, text)) {
        report_line_error(p, token_place(p, &call->name), "syntax", "\"%.*s\" is not a valid name",
                          TEXT_ARGS(text));
        return;
    }
    Token token = ca65_name_token(&call->name, ca65_intern(p, text));
    token.flags |= TOKEN_SYMBOLIC;
    call->stream->next_is_final = true;
    ca65_stream_put_back(call->stream, token);
}

/* A `.local` name is spelt as ca65 spells it. */
static void add_name(Buffer *text, const Token *token) {
    const char *local = token->kind == TOKEN_NAME ? strchr(token->name->text, '#') : NULL;
    if (local) {
        buffer_format(text, "LOCAL-MACRO_SYMBOL-%s", local + 1);
    } else {
        buffer_add_string(text, token->kind == TOKEN_NAME ? token->name->text : "::");
    }
}

static void function_string(Call *call) {
    TokenList *kept = call->stream->kept;
    const uint32_t first = kept->count;
    keep_expression(call);
    uint32_t end = first;
    while (end < kept->count &&
           (kept->at[end].kind == TOKEN_NAME || kept->at[end].kind == TOKEN_SCOPE)) {
        end++;
    }
    const Token *head = first < end ? &kept->at[first] : NULL;
    if (head && end == kept->count &&
        (head->kind == TOKEN_SCOPE || !keyword_of(call->stream->p, head->name)->function)) {
        for (uint32_t i = first; i < end; i++) {
            add_name(&call->text, &kept->at[i]);
        }
        kept->count = first;
    } else {
        buffer_format(&call->text, "%lld", (long long)evaluate_kept(call, first));
    }
    push_string(call);
}

static size_t take_digits(const char **format) {
    size_t number = 0;
    for (; ascii_is_digit(**format); ++*format) {
        number = number > MAX_FIELD_WIDTH ? number : number * 10 + (size_t)(**format - '0');
    }
    return number;
}

/* Reads what follows a `%`, and leaves `format` at its letter. */
static Conversion parse_conversion(const char **format) {
    Conversion conversion = {0};
    for (; **format && strchr("-0#+ ", **format); ++*format) {
        conversion.is_left |= **format == '-';
        conversion.has_zeros |= **format == '0';
        conversion.has_prefix |= **format == '#';
        if (**format == '+' || (**format == ' ' && !conversion.sign)) {
            conversion.sign = **format;
        }
    }
    conversion.width = take_digits(format);
    conversion.has_precision = **format == '.';
    if (conversion.has_precision) {
        ++*format;
        conversion.precision = take_digits(format);
    }
    conversion.letter = **format;
    return conversion;
}

static void add_padded(Buffer *text, Text field, size_t width, bool pads_after) {
    const size_t padding = width > field.size ? width - field.size : 0;
    buffer_fill(text, ' ', pads_after ? 0 : padding);
    buffer_add(text, field.data, field.size);
    buffer_fill(text, ' ', pads_after ? padding : 0);
}

/* Adds the sign and the radix prefix, and returns what is left for the digits. */
static unsigned long long add_lead(Buffer *field, const Conversion *conversion, int64_t number) {
    const bool is_signed = conversion->letter != 'u';
    const bool is_negative = is_signed && number < 0;
    if (is_negative || (is_signed && conversion->sign)) {
        buffer_add_char(field, (char)(is_negative ? '-' : conversion->sign));
    }
    if (conversion->has_prefix && strchr("xXo", conversion->letter)) {
        const char prefix[] = {'0', conversion->letter};
        buffer_add(field, prefix, conversion->letter == 'o' ? 1 : 2);
    }
    return is_negative ? 0 - (uint64_t)number : (uint64_t)number;
}

static void add_number(Buffer *text, const Conversion *conversion, int64_t number) {
    Buffer field = {.memory = text->memory};
    const unsigned long long magnitude = add_lead(&field, conversion, number);
    int digits = conversion->has_precision ? (int)conversion->precision : 1;
    if (conversion->has_zeros && !conversion->has_precision && !conversion->is_left &&
        conversion->width > field.size) {
        digits = (int)(conversion->width - field.size);
    }
    if (conversion->letter == 'x') {
        buffer_format(&field, "%.*llx", digits, magnitude);
    } else if (conversion->letter == 'X') {
        buffer_format(&field, "%.*llX", digits, magnitude);
    } else if (conversion->letter == 'o') {
        buffer_format(&field, "%.*llo", digits, magnitude);
    } else {
        buffer_format(&field, "%.*llu", digits, magnitude);
    }
    add_padded(text, buffer_text(&field), conversion->width, conversion->is_left);
    buffer_release(&field);
}

/* ca65 pads strings and characters on the side opposite to C's. */
static void add_conversion(Call *call, const Conversion *conversion) {
    expect_after(call, ',', "another argument for the format");
    if (conversion->letter == 's') {
        Text field = take_string(call);
        if (conversion->has_precision && conversion->precision < field.size) {
            field.size = conversion->precision;
        }
        add_padded(&call->text, field, conversion->width, !conversion->is_left);
    } else if (conversion->letter == 'c') {
        const int64_t code = take_number(call);
        const char character = (char)(uint8_t)code;
        if (code < 1 || code > UINT8_MAX) {
            report_line_error(call->stream->p, token_place(call->stream->p, &call->name), "range",
                              "the character is %lld; the range is 1..255", (long long)code);
        }
        add_padded(&call->text, (Text){&character, 1}, conversion->width, !conversion->is_left);
    } else {
        add_number(&call->text, conversion, take_number(call));
    }
}

static void function_sprintf(Call *call) {
    Parser *p = call->stream->p;
    for (const char *format = take_string(call).data; *format && !p->failed; format++) {
        if (*format != '%' || *++format == '%') {
            buffer_add_char(&call->text, *format);
            continue;
        }
        const Conversion conversion = parse_conversion(&format);
        if (!conversion.letter || !strchr("diuoxXcs", conversion.letter) ||
            conversion.width > MAX_FIELD_WIDTH || conversion.precision > MAX_FIELD_WIDTH) {
            report_line_error(p, token_place(p, &call->name), "syntax",
                              "the format has a '%%' that is not one of %%d %%i %%u %%o %%x %%X "
                              "%%c %%s, or is wider than %d",
                              MAX_FIELD_WIDTH);
            return;
        }
        add_conversion(call, &conversion);
    }
    push_string(call);
}

void ca65_run_token_function(Stream *stream, const Token *name, const Function *function) {
    static const struct {
        const char *name;
        void (*run)(Call *call);
    } functions[] = {
        {".left", function_left},       {".right", function_right}, {".mid", function_mid},
        {".concat", function_concat},   {".ident", function_ident}, {".string", function_string},
        {".sprintf", function_sprintf},
    };
    Call call = {stream, *name, ca65_stream_next(stream), {.memory = stream->p->program->memory}};
    expect_after(&call, '(', "'('");
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (strcmp(function->name, functions[i].name) == 0) {
            functions[i].run(&call);
        }
    }
    expect_after(&call, ')', "')'");
    buffer_release(&call.text);
}
