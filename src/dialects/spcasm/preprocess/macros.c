/* Macros. A macro's arguments are values, and it may be called before its definition:
 * definitions outlive a run, so the next reading knows them from the start. */
#include "dialects/spcasm/preprocess/preprocess.h"

#include <inttypes.h>

#include "support/spelling.h"
#include "syntax/expression.h"
#include "syntax/macros.h"

/* Hangs on Name.value_macro. */
typedef struct ValueMacro {
    Place place;
    uint32_t run; /* the last that read the definition */
    VECTOR(Name *) parameters;
    Body body;
} ValueMacro;

typedef struct SpcasmEarlyCall {
    const Name *name;
    const ValueMacro *assumed; /* may be NULL */
} SpcasmEarlyCall;

static uint32_t find_parameter(Parser *p, const ValueMacro *macro, const Name *name) {
    uint32_t index = 0;
    while (index < macro->parameters.count && macro->parameters.at[index] != name) {
        index++;
    }
    spend_work(p->log, macro->place, index);
    return index;
}

static void parse_parameters(Parser *p, ValueMacro *macro) {
    const bool in_parentheses = accept(p, '(');
    for (bool more = in_parentheses || accept(p, ','); more && p->token->kind == TOKEN_NAME;) {
        const Token *name = advance(p);
        if (find_parameter(p, macro, name->name) < macro->parameters.count) {
            report_line_error(p, token_place(p, name), "redefined", "'%s' is a parameter already",
                              name->name->text);
        }
        *VECTOR_PUSH(p->program->memory, macro->parameters) = name->name;
        more = accept(p, ',');
    }
    if (in_parentheses) {
        expect(p, ')');
    }
    expect_end(p);
}

/* A body must be right even if nothing calls it. */
static void check_body(Parser *p, const ValueMacro *macro) {
    for (uint32_t i = 0; i < macro->body.count; i++) {
        const Token *token = &macro->body.tokens[i];
        const Directive *directive = directive_of(p, token);
        if (token->kind == TOKEN_OWN &&
            find_parameter(p, macro, token->name) == macro->parameters.count) {
            report_error(p->log, token_place(p, token), "undefined",
                         "this macro has no parameter '%s'", token->name->text);
        } else if (directive && directive->parse == spcasm_define_macro &&
                   (i == 0 || token[-1].kind == TOKEN_END)) {
            report_error(p->log, token_place(p, token), "syntax",
                         "a macro cannot be defined inside another");
        }
    }
}

/* A file that is included twice defines its macros again, from the same text. */
static void register_macro(Parser *p, Name *name, ValueMacro *macro) {
    ValueMacro *known = name->value_macro;
    if (known && known->place.position == macro->place.position) {
        memory_release(p->program->memory, macro->parameters.at);
        known->place = macro->place;
        known->run = macro->run;
    } else if (known && known->run == macro->run) {
        Message *message = report_error(p->log, macro->place, "redefined",
                                        "the macro '%s' is already defined", name->text);
        add_note(p->log, message, known->place, "the first definition is here");
    } else {
        macro->body.tokens =
            arena_copy(p->program->lasting, macro->body.tokens, macro->body.count * sizeof(Token));
        name->value_macro = arena_copy(p->program->lasting, macro, sizeof *macro);
        *VECTOR_PUSH(p->program->memory, spcasm_of(p)->macro_names) = name->text;
    }
}

void spcasm_define_macro(Parser *p, const Directive *directive) {
    (void)directive;
    ValueMacro macro = {.place = token_place(p, p->token), .run = p->program->run};
    const Token *word = expect_name(p, "the macro's name");
    Name *name = word ? word->name : NULL;
    parse_parameters(p, &macro);
    if (body_capture(p, &macro.body, &spcasm_macro_body) && name) {
        check_body(p, &macro);
        register_macro(p, name, &macro);
    }
}

static const ValueMacro *defined_since(const Name *name, uint32_t run) {
    const ValueMacro *macro = name->value_macro;
    return macro && macro->run >= run ? macro : NULL;
}

static void report_unknown_macro(Parser *p, const Token *name) {
    Message *message = report_line_error(p, token_place(p, name), "undefined",
                                         "there is no macro '%s'", name->name->text);
    const StringList *known = &spcasm_of(p)->macro_names;
    if (message) {
        add_suggestion(p->log, message,
                       nearest_word(name_text(name->name), WORDS(known->at, known->count)));
    }
}

static const ValueMacro *find_macro(Parser *p, const Token *name) {
    const ValueMacro *macro = defined_since(name->name, p->program->run - 1);
    if (!defined_since(name->name, p->program->run)) {
        *VECTOR_PUSH(p->program->memory, spcasm_run(p)->early_calls) =
            (SpcasmEarlyCall){name->name, macro};
    }
    if (!macro) {
        report_unknown_macro(p, name);
    }
    return macro;
}

bool spcasm_macros_changed(Parser *p) {
    const SpcasmRun *run = spcasm_run(p);
    for (uint32_t i = 0; i < run->early_calls.count; i++) {
        const SpcasmEarlyCall call = run->early_calls.at[i];
        if (defined_since(call.name, p->program->run) != call.assumed) {
            return true;
        }
    }
    return false;
}

/* Gives an argument a small tree of its own, however deep the recursion that built it. */
static const Expr *bind_argument(Parser *p, Name *parameter, const Expr *value) {
    const Place place = expr_place(value, p->origin);
    const Value now = estimate_number(p->program, value);
    if (now.certainty == VALUE_FINAL) {
        return expr_number(p->program, place, now.number);
    }
    Symbol *symbol = symbol_nameless(p->program, parameter);
    symbol_define_constant(p->program, symbol, value, place);
    return expr_symbol(p->program, place, symbol);
}

static const Expr **parse_arguments(Parser *p, const ValueMacro *macro, const Name *name) {
    const uint32_t wanted = macro->parameters.count;
    const Expr **arguments = ARENA_ARRAY(&p->program->arena, const Expr *, wanted);
    uint32_t given = 0;
    for (bool more = expect(p, '('); more && p->token->kind != ')'; more = accept(p, ',')) {
        const Expr *value = parse_expression(p);
        if (given < wanted) {
            arguments[given] = bind_argument(p, macro->parameters.at[given], value);
        }
        given++;
    }
    if (expect(p, ')') && expect_end(p) && given != wanted) {
        report_line_error(p, p->command, "arguments",
                          "'%s' takes %" PRIu32 " argument%s, not %" PRIu32, name->text, wanted,
                          PLURAL(wanted), given);
    }
    return arguments;
}

void spcasm_parse_call(Parser *p) {
    const Token *first = advance(p);
    const Token *name = expect_name(p, "a macro's name");
    const Place place = p->command = place_since(p, first);
    const ValueMacro *macro = name ? find_macro(p, name) : NULL;
    if (!macro) {
        return;
    }
    Spcasm *spcasm = spcasm_of(p);
    const SpcasmCall *caller = spcasm->run.call;
    Scope *scope = NULL;
    const SpcasmCall call = {macro, parse_arguments(p, macro, name->name),
                             caller ? caller->depth + 1 : 1, &scope};
    if (call.depth > spcasm->options.macro_depth) {
        report_fatal(p->log, place, "limit",
                     "macro calls are nested more than %" PRIu32 " deep; -r sets this limit",
                     spcasm->options.macro_depth);
    }
    if (!p->failed) {
        spcasm->run.call = &call;
        body_expand(p, &macro->body, NULL, ORIGIN_MACRO, name->name->text, place);
        spcasm->run.call = caller;
    }
}

static const Expr *parse_argument_use(Parser *p) {
    const Token *token = advance(p);
    const Place place = token_place(p, token);
    const SpcasmCall *call = spcasm_run(p)->call;
    const uint32_t index = call ? find_parameter(p, call->macro, token->name) : 0;
    if (!call || index == call->macro->parameters.count) {
        report_line_error(p, place, "undefined",
                          "'<%s>' is outside any macro with such a parameter", token->name->text);
        return expr_new(p->program, EXPR_ERROR, place);
    }
    const Expr *argument = call->arguments[index];
    return argument->kind == EXPR_NUMBER ? expr_number(p->program, place, argument->number)
                                         : expr_symbol(p->program, place, argument->symbol);
}

const Expr *spcasm_parse_expansion_value(Parser *p) {
    if (p->token->kind == TOKEN_OWN) {
        return parse_argument_use(p);
    }
    const int64_t *count = spcasm_run(p)->repeat_count;
    const Place place = token_place(p, p->token);
    return count && accept_word(p, "repeatcount") ? expr_number(p->program, place, *count) : NULL;
}
