/* The functions that turn tokens into tokens. They run before a line is parsed. */
#include "dialects/ca65/preprocess/preprocess.h"
#include "syntax/expression.h"

/* One use of a function. */
typedef struct Call {
    Stream *stream;
    Token name;
    Token after; /* the token that ended the last argument */
    Buffer text; /* of a string result */
} Call;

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
        const char c = text.data[i];
        const char *others = i == 0 ? lexer->rules.name_start : lexer->rules.name_inside;
        if (!ascii_is_word(c) && !(c && strchr(others, c))) {
            return false;
        }
    }
    return text.size > 0 && !ascii_is_digit(text.data[0]);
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
        buffer_format(text, "%.*sLOCAL-MACRO_SYMBOL-%s", is_cheap_name(token->name),
                      token->name->text, local + 1);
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

static char take_character(Call *call) {
    Parser *p = call->stream->p;
    const int64_t code = take_number(call);
    if (code < 1 || code > UINT8_MAX) {
        report_line_error(p, token_place(p, &call->name), "range",
                          "the character is %lld; the range is 1..255", (long long)code);
    }
    return (char)(uint8_t)code;
}

static void add_conversion(Call *call, const Conversion *conversion) {
    expect_after(call, ',', "another argument for the format");
    if (conversion->letter == 's') {
        ca65_convert_text(&call->text, conversion, text_of(take_string(call).data)); /* to a NUL */
    } else if (conversion->letter == 'c') {
        const char character = take_character(call);
        ca65_convert_text(&call->text, conversion, (Text){&character, 1});
    } else {
        ca65_convert_number(&call->text, conversion, take_number(call));
    }
}

static void function_sprintf(Call *call) {
    Parser *p = call->stream->p;
    for (const char *format = take_string(call).data; *format && !p->failed; format++) {
        if (*format != '%' || *++format == '%') {
            buffer_add_char(&call->text, *format);
            continue;
        }
        Conversion conversion;
        if (!ca65_parse_conversion(&format, &conversion)) {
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
