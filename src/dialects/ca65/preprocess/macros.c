/* Macros and repeats. Their bodies are the core's; a `.local` name and `.paramcount` are further
 * parameters, for which each call supplies the argument. */
#include "dialects/ca65/preprocess/preprocess.h"
#include "syntax/conditions.h"

typedef VECTOR(Parameter) ParameterList;

/* The argument of a directive that has a meaning only in a body. */
typedef enum BodyWord {
    NO_BODY_WORD,
    END_MACRO,
    END_REPEAT,
    LOCAL,
    EXIT_MACRO,
} BodyWord;

/* A body being read. */
typedef struct Capture {
    const Directive *opener;
    bool is_macro;
    uint32_t depth; /* of the repeats inside a repeat */
    ParameterList *parameters;
    uint32_t declared; /* how many of those the macro's first line names */
} Capture;

static void add_parameter(Parser *p, ParameterList *parameters, Token name) {
    *VECTOR_PUSH(p->program->memory, *parameters) = (Parameter){.name = name};
}

static bool has_parameter(Parser *p, const Parameter *parameters, uint32_t count,
                          const Name *name) {
    spend_work(p->log, p->command, count);
    for (uint32_t i = 0; i < count; i++) {
        if (parameters[i].name.name == name) {
            return true;
        }
    }
    return false;
}

/* Adds names with commas between, if any come before `terminator`. */
static void parse_parameters(Parser *p, ParameterList *parameters, int terminator) {
    if (p->token->kind == terminator) {
        return;
    }
    do {
        const Token *name = expect_name(p, "a name");
        if (name && has_parameter(p, parameters->at, parameters->count, name->name)) {
            report_line_error(p, token_place(p, name), "redefined", "'%s' is named twice",
                              name->name->text);
        } else if (name) {
            add_parameter(p, parameters, *name);
        }
    } while (accept(p, ','));
}

/* The core keeps a name that came in as an argument apart from a parameter of the same spelling.
 * ca65 does not, so the mark is off while they are matched; the listing needs it afterwards. */
static void bind_by_spelling(Parser *p, Body *body, const Token *unbound,
                             ParameterList *parameters) {
    for (uint32_t i = 0; i < parameters->count; i++) {
        parameters->at[i].name.flags &= (uint8_t)~TOKEN_ARGUMENT;
    }
    for (uint32_t i = 0; i < body->count; i++) {
        body->tokens[i].flags &= (uint8_t)~TOKEN_ARGUMENT;
    }
    const Parameter *kept =
        arena_copy(&p->program->arena, parameters->at, sizeof(Parameter) * parameters->count);
    body_bind_parameters(body, kept, parameters->count, false);
    for (uint32_t i = 0; i < body->count; i++) {
        body->tokens[i].flags = unbound[i].flags;
    }
}

/* Copies the tokens and binds the parameters, whose list it uses up. */
static void store_body(Parser *p, Body *body, TokenRange tokens, ParameterList *parameters) {
    body->count = (uint32_t)(tokens.end - tokens.first);
    body->tokens = arena_copy(&p->program->arena, tokens.first, sizeof(Token) * body->count);
    if (parameters->count > 0) {
        bind_by_spelling(p, body, tokens.first, parameters);
        memory_release(p->program->memory, parameters->at);
    }
}

static void directive_misplaced(Parser *p, const Directive *directive) {
    excuse_lost_opener(p, directive->argument == END_REPEAT ? ".rep" : ".mac");
    report_line_error(p, p->command, "unmatched", "'%s' without '%s'", directive->name,
                      directive->argument == END_REPEAT ? ".repeat" : ".macro");
}

static BodyWord body_word_of(const Directive *directive) {
    return directive && directive->parse == directive_misplaced ? (BodyWord)directive->argument
                                                                : NO_BODY_WORD;
}

/* Each name after `.local` takes a number. Of two alike the later counts, but a declared parameter
 * stays one. */
static void capture_locals(Parser *p, const Capture *capture) {
    do {
        const Token *name = expect_name(p, "a name");
        if (name) {
            const bool is_taken =
                has_parameter(p, capture->parameters->at, capture->declared, name->name);
            add_parameter(p, capture->parameters,
                          is_taken ? ca65_name_token(name, intern(p, "")) : *name);
        }
    } while (accept(p, ','));
}

static Token capture_token(Parser *p, Capture *capture, Token token) {
    if (!capture->is_macro || !token_is_word(&token, ".paramcount")) {
        return token;
    }
    token.name = intern(p, ".paramcount");
    if (!has_parameter(p, capture->parameters->at, capture->parameters->count, token.name)) {
        add_parameter(p, capture->parameters, token);
    }
    return token;
}

/* Stores the present line, or its start if the body ends in it; then returns true. */
static bool capture_line(Parser *p, Capture *capture) {
    TokenList *body = &preprocessor_of(p)->captured;
    const uint32_t start = body->count;
    bool has_ended = false;
    while (!at_end(p) && !has_ended) {
        const Token *token = advance(p);
        const Directive *directive = directive_of(p, token);
        const BodyWord word = body_word_of(directive);
        if (word == (capture->is_macro ? END_MACRO : END_REPEAT) && capture->depth-- == 0) {
            has_ended = true;
        } else if (capture->is_macro && word == LOCAL) {
            capture_locals(p, capture);
        } else {
            capture->depth += !capture->is_macro && directive == capture->opener;
            *VECTOR_PUSH(p->program->memory, *body) = capture_token(p, capture, *token);
        }
    }
    if (body->count > start) {
        Token end = *p->token;
        end.kind = TOKEN_END;
        *VECTOR_PUSH(p->program->memory, *body) = end;
    }
    return has_ended;
}

/* Defines are expanded as the body is read, so it keeps the meanings that they have now. */
static bool capture_body(Parser *p, Capture capture, Body *body) {
    const Place start = p->command;
    const bool is_wanted = expect_end(p);
    TokenList *tokens = &preprocessor_of(p)->captured;
    tokens->count = 0;
    while (next_token_line(p)) {
        p->failed = false;
        ca65_complete_line(p);
        ca65_rewrite_line(p, true);
        if (capture_line(p, &capture)) {
            *VECTOR_PUSH(p->program->memory, *tokens) = *p->token; /* so that `at` is not NULL */
            store_body(p, body, (TokenRange){tokens->at, &VECTOR_LAST(*tokens)},
                       capture.parameters);
            return expect_end(p) && is_wanted;
        }
    }
    report_error(p->log, start, "unclosed", "'%s' has no '%s'", capture.opener->name,
                 capture.is_macro ? ".endmacro" : ".endrepeat");
    abandon_line(p);
    return false;
}

static Token supplied_argument(Parser *p, const Parameter *parameter, uint32_t given) {
    const Token *name = &parameter->name;
    if (strcmp(name->name->text, ".paramcount") == 0) {
        return ca65_number_token(name, given);
    }
    p->scratch.size = 0;
    buffer_format(&p->scratch, "%s#%04X", name->name->text, preprocessor_of(p)->local_count++);
    Token local = ca65_name_token(name, name_intern(p->program->names, buffer_text(&p->scratch)));
    local.flags = 0;
    return local;
}

/* The parameters after these are supplied by each call. */
static uint32_t declared_count(const Macro *macro) {
    return *(const uint32_t *)macro->data;
}

static uint32_t parse_arguments(Parser *p, const Macro *macro, TokenRange *arguments) {
    const uint32_t declared = declared_count(macro);
    uint32_t given = 0;
    for (bool has_more = !at_end(p); has_more; has_more = accept(p, ',')) {
        if (given == declared) {
            Message *message = report_line_error(p, token_place(p, p->token), "arguments",
                                                 "'%s' takes at most %u argument%s",
                                                 macro->name->text, declared, PLURAL(declared));
            add_help(p->log, message, "put braces round an argument that has a comma: {(zp),y}");
            break;
        }
        arguments[given++] = ca65_take_token_list(p, ',');
    }
    expect_end(p);
    return given;
}

static void call_macro(Parser *p, const Macro *macro) {
    Memory *memory = p->program->memory;
    const uint32_t count = macro->body.parameter_count;
    Token *supplied = memory_resize(memory, NULL, (sizeof(Token) + sizeof(TokenRange)) * count + 1);
    TokenRange *arguments = (TokenRange *)(supplied + count);
    const uint32_t given = parse_arguments(p, macro, arguments);
    spend_work(p->log, p->command, count);
    for (uint32_t i = count; i-- > given;) { /* the order in which ca65 numbers its locals */
        const bool is_supplied = i >= declared_count(macro);
        if (is_supplied) {
            supplied[i] = supplied_argument(p, &macro->body.parameters[i], given);
        }
        arguments[i] = (TokenRange){&supplied[i], &supplied[i] + is_supplied};
    }
    if (!p->failed) {
        body_expand(p, &macro->body, arguments, ORIGIN_MACRO, macro->name->text, p->command);
    }
    memory_release(memory, supplied);
}

/* False, with an error, if the name is taken. */
static bool may_name_macro(Parser *p, const Token *name) {
    const Macro *earlier = name->name->define ? name->name->define : name->name->macro;
    const Place place = token_place(p, name);
    if (earlier) {
        Message *message =
            report_line_error(p, place, "redefined", "'%s' is already defined", name->name->text);
        add_note(p->log, message, earlier->place, "the first definition is here");
    } else if (ca65_mnemonic(p, name) && !has_feature(p, FEATURE_UBIQUITOUS_NAMES)) {
        Message *message =
            report_line_error(p, place, "redefined", "'%s' is an instruction", name->name->text);
        add_help(p->log, message, "'.feature ubiquitous_idents' lets a macro replace it");
    }
    return !p->failed;
}

static void directive_macro(Parser *p, const Directive *directive) {
    const Token *token = expect_name(p, "the macro's name");
    const Token name = token && may_name_macro(p, token) ? *token : *p->token;
    ParameterList parameters = {0};
    parse_parameters(p, &parameters, TOKEN_END);
    const uint32_t declared = parameters.count;
    Body body = {0};
    const Capture capture = {directive, .is_macro = true, .parameters = &parameters,
                             .declared = declared};
    Macro *macro = capture_body(p, capture, &body)
                       ? macro_define(p, name.name, token_place(p, &name), call_macro)
                       : NULL;
    if (macro) {
        macro->body = body;
        macro->data = arena_copy(&p->program->arena, &declared, sizeof declared);
    }
}

/* A repeat that this stands in still runs to its end. */
static void directive_exit_macro(Parser *p, const Directive *directive) {
    Frame *frame = frame_find(p, ORIGIN_MACRO);
    if (frame) {
        frame->is_stopped = true;
    } else {
        directive_misplaced(p, directive);
    }
}

static void directive_delete_macro(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *name = expect_name(p, "a macro's name");
    if (name && !name->name->macro) {
        report_line_error(p, token_place(p, name), "undefined", "there is no macro '%s'",
                          name->name->text);
    } else if (name) {
        name->name->macro = NULL;
    }
}

static void directive_repeat(Parser *p, const Directive *directive) {
    const Place call = p->command;
    int64_t count = 0;
    ca65_parse_constant(p, "the count", (Range){0, INT32_MAX}, &count);
    ParameterList counter = {0};
    const Token *name = accept(p, ',') ? expect_name(p, "the counter's name") : NULL;
    if (name) {
        add_parameter(p, &counter, *name);
    }
    Body body = {0};
    if (capture_body(p, (Capture){directive, .parameters = &counter}, &body)) {
        body_repeat(p, &body, count, call);
    }
}

/* A define takes all its arguments, so their number is known at once. */
static void fill_in_parameter_count(Parser *p, uint32_t count) {
    for (Token *token = p->token; token->kind != TOKEN_END; token++) {
        if (token_is_word(token, ".paramcount")) {
            *token = ca65_number_token(token, count);
        }
    }
}

static void directive_define(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *name = expect_name(p, "the name to define");
    ParameterList parameters = {0};
    if (accept(p, '(')) {
        parse_parameters(p, &parameters, ')');
        expect(p, ')');
    }
    if (p->failed || !may_name_macro(p, name)) {
        return;
    }
    Macro *define = ARENA_NEW(&p->program->arena, Macro);
    define->place = token_place(p, name);
    fill_in_parameter_count(p, parameters.count);
    store_body(p, &define->body, ca65_take_rest(p), &parameters);
    name->name->define = define;
    *VECTOR_PUSH(p->program->memory, preprocessor_of(p)->defines) = name->name;
}

static void directive_undefine(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *name = expect_name(p, "the name of a define");
    if (name && !name->name->define) {
        report_line_error(p, token_place(p, name), "undefined", "there is no define '%s'",
                          name->name->text);
    } else if (name) {
        name->name->define = NULL;
    }
}

void ca65_forget_macros(Parser *p) {
    Preprocessor *preprocessor = preprocessor_of(p);
    for (uint32_t i = 0; i < preprocessor->defines.count; i++) {
        preprocessor->defines.at[i]->define = NULL;
    }
    for (uint32_t i = preprocessor->first_macro; i < p->macros.count; i++) {
        p->macros.at[i]->name->macro = NULL;
    }
    preprocessor->defines.count = 0;
    preprocessor->first_macro = p->macros.count;
    preprocessor->local_count = 0;
}

const Directive ca65_macro_directives[] = {
    {".macro", directive_macro, 0, 0},
    {".mac", directive_macro, 0, 0},
    {".endmacro", directive_misplaced, END_MACRO, 0},
    {".endmac", directive_misplaced, END_MACRO, 0},
    {".exitmacro", directive_exit_macro, EXIT_MACRO, 0},
    {".exitmac", directive_exit_macro, EXIT_MACRO, 0},
    {".delmacro", directive_delete_macro, 0, 0},
    {".delmac", directive_delete_macro, 0, 0},
    {".local", directive_misplaced, LOCAL, 0},
    {".repeat", directive_repeat, 0, 0},
    {".endrepeat", directive_misplaced, END_REPEAT, 0},
    {".endrep", directive_misplaced, END_REPEAT, 0},
    {".define", directive_define, 0, DIRECTIVE_DEFINES},
    {".undefine", directive_undefine, 0, DIRECTIVE_UNDEFINES},
    {".undef", directive_undefine, 0, DIRECTIVE_UNDEFINES},
    {0},
};
