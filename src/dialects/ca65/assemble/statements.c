/* The grammar of a line: labels, assignments and messages. */
#include "dialects/ca65/assemble/assemble.h"
#include "syntax/data.h"
#include "syntax/expression.h"

enum {
    BRK_OPCODE = 0x00
};

static bool is_assignment(const Token *token) {
    return token->kind == '=' || token->kind == TOKEN_COLON_EQUAL ||
           (token_is_dotted(token) && token_is_word(token, ".set"));
}

static void parse_assignment(Parser *p, ScopedName path) {
    Symbol *symbol = ca65_mention(p, path);
    const bool is_variable = p->token->kind == TOKEN_NAME;
    if (advance(p)->kind == TOKEN_COLON_EQUAL) {
        symbol->flags |= SYMBOL_IS_ADDRESS;
        ca65_info(p, symbol)->is_label = true;
    }
    const Expr *expr = parse_expression(p);
    int64_t value = 0;
    if (is_variable) {
        ca65_set_variable(p, symbol, ca65_constant(p, expr, &value) ? value : 0, path.place);
    } else {
        ca65_define_constant(p, symbol, expr, path.place);
    }
    expect_end(p);
}

static bool is_macro_or_instruction(Parser *p, const Token *token) {
    return token->name->macro || ca65_mnemonic(p, token);
}

static bool starts_with_symbol(Parser *p) {
    const Token *first = p->token;
    if (first->kind != TOKEN_NAME) {
        return first->kind == TOKEN_SCOPE;
    }
    if (is_macro_or_instruction(p, first) || directive_of(p, first)) {
        return false;
    }
    return first[1].kind == ':' || first[1].kind == TOKEN_SCOPE || is_assignment(&first[1]) ||
           (has_feature(p, FEATURE_BARE_LABELS) && !(first->flags & TOKEN_SPACED) &&
            (first->name->text[0] != '.' || has_feature(p, FEATURE_LEADING_DOT)));
}

static void report_unknown_word(Parser *p, const Token *word) {
    const char *package = ca65_package_with(word->name);
    const bool may_be_label = word->name->text[0] != '.' && is_command(p, &word[1]);
    if (!package && !may_be_label) {
        report_unknown_command(p, word);
        return;
    }
    Message *message = report_line_error(p, token_place(p, word), "unknown-command",
                                         "unknown instruction or macro '%s'", word->name->text);
    if (may_be_label) {
        log_lose_name(p->log, word->name);
        add_help(p->log, message,
                 "a label needs a colon, or else column 1 and '.feature labels_without_colons'");
    } else {
        add_help(p->log, message, "'.macpack %s' defines it", package);
    }
}

static void parse_foreign_command(Parser *p) {
    const Token *word = p->token;
    const Place place = token_place(p, word);
    if (ca65_is_65816_mnemonic(word->name)) {
        ca65_refuse_65816(p, place, word->name->text);
    } else if (keyword_of(p, word->name)->mnemonic) {
        const bool is_none = module_of(p)->processor == &ca65_processors[CPU_NONE];
        report_line_error(p, place, "unknown-command", "the %s%s has no instruction '%s'",
                          is_none ? "CPU " : "", module_of(p)->processor->name, word->name->text);
    } else {
        report_unknown_word(p, word);
    }
}

static void parse_counter_assignment(Parser *p) {
    p->command = token_place(p, advance(p));
    if (!has_feature(p, FEATURE_PC_ASSIGNMENT)) {
        add_help(p->log, report_line_error(p, p->command, "syntax", "'*' cannot be assigned to"),
                 "write '.org', or switch on '.feature pc_assignment'");
    } else if (expect(p, '=')) {
        ca65_directive_org(p, NULL);
        expect_end(p);
    }
}

/* Later versions of ca65 let `brk` have its signature byte on every CPU. */
static void parse_signature(Parser *p) {
    p->command = token_place(p, advance(p));
    references_begin_statement(p->program);
    emit_pattern(p, p->command, "brk", "", NULL);
    accept(p, '#');
    emit_value(p, ca65_force_range(p, parse_expression(p), 1), 1);
    expect_end(p);
}

static void parse_statement(Parser *p) {
    const Token *word = p->token;
    const Mnemonic *mnemonic = ca65_mnemonic(p, word);
    /* A macro of its name was defined for a CPU that lacks it, or the table calls it otherwise. */
    if (mnemonic && (word->name->macro ? !has_feature(p, FEATURE_UBIQUITOUS_NAMES)
                                       : !word->name->keyword->mnemonic)) {
        p->command = token_place(p, advance(p));
        references_begin_statement(p->program);
        parse_instruction(p, mnemonic);
        expect_end(p);
    } else if (mnemonic && mnemonic->forms->row.opcode == BRK_OPCODE && !word->name->macro &&
               word[1].kind != TOKEN_END && !ca65_is_for_65816(p)) {
        parse_signature(p);
    } else if (word->kind == '*') {
        parse_counter_assignment(p);
    } else if (word->kind == TOKEN_NAME && !mnemonic && !word->name->macro &&
               !directive_of(p, word)) {
        parse_foreign_command(p);
    } else {
        parse_command(p);
    }
}

/* A label's size is what its own line adds, without any macro, repeat or include. */
static void parse_labelled_statement(Parser *p, Symbol *label) {
    const Fragment *fragment = ca65_fragment(p);
    const int64_t start = ca65_fragment_size(p, fragment);
    const uint32_t origins = p->log->origins.count;
    parse_statement(p);
    const bool counts = ca65_fragment(p) == fragment && p->log->origins.count == origins;
    ca65_info(p, label)->bytes = counts ? ca65_fragment_size(p, fragment) - start : 0;
}

static void parse_symbol_line(Parser *p) {
    const bool may_be_bare = has_feature(p, FEATURE_BARE_LABELS);
    const ScopedName path = ca65_parse_scoped_name(p);
    if (path.name && is_assignment(p->token)) {
        parse_assignment(p, path);
    } else if (path.name && (accept(p, ':') || may_be_bare || expect(p, ':'))) {
        Symbol *label = ca65_mention(p, path);
        ca65_define_label(p, label, path.place);
        ca65_resume_after_label(p);
        parse_labelled_statement(p, label);
    }
}

static void parse_whole_line(Parser *p) {
    preprocessor_of(p)->line_is_unexpanded = p->skipping;
    preprocessor_of(p)->rewriting_stopped = false;
    if (p->skipping) {
        ca65_pass_over_line(p);
        return;
    }
    ca65_rewrite_line(p, false);
    if (module_of(p)->record && !at_end(p) && !ca65_is_condition(p, p->token) &&
        !(p->token->kind == TOKEN_NAME && p->token->name->macro)) {
        ca65_parse_record_line(p);
        return;
    }
    if (p->token->kind == ':') {
        ca65_define_unnamed_label(p, token_place(p, advance(p)));
        ca65_resume_after_label(p);
    }
    if (starts_with_symbol(p)) {
        parse_symbol_line(p);
    } else {
        parse_statement(p);
    }
}

void ca65_parse_line(Parser *p) {
    if (at_end(p)) {
        return;
    }
    ca65_complete_line(p);
    parse_whole_line(p);
    if (p->frame->text.file && preprocessor_of(p)->waiting_includes.count > 0) {
        ca65_read_waiting_includes(p);
    }
}

static void directive_say(Parser *p, const Directive *directive) {
    const String *string = ca65_expect_string(p, "a message in quotes");
    if (!string) {
        return;
    }
    const char *text = string->text.data;
    if (directive->argument == MESSAGE_PRINT) {
        buffer_format(&p->program->job->printed, "%s\n", text);
    } else if (directive->argument == MESSAGE_WARNING) {
        report_warning(p->log, p->command, "user-warning", "%s", text);
    } else {
        report_error(p->log, p->command, "user-error", "%s", text);
    }
}

static void directive_fatal(Parser *p, const Directive *directive) {
    (void)directive;
    const String *string = ca65_expect_string(p, "a message in quotes");
    if (string) {
        report_fatal(p->log, p->command, "user-error", "%s", string->text.data);
    }
}

static void directive_assertion(Parser *p, const Directive *directive) {
    (void)directive;
    static const char *const actions[] = {"error", "lderror", "warning", "ldwarning", "warn", NULL};
    static const MessageKind kinds[] = {MESSAGE_ERROR, MESSAGE_ERROR, MESSAGE_WARNING,
                                        MESSAGE_WARNING, MESSAGE_WARNING};
    const Expr *condition = parse_expression(p);
    expect(p, ',');
    const int action = expect_choice(p, actions, "'error' or 'warning'");
    const String *text = accept(p, ',') ? ca65_expect_string(p, "a message in quotes") : NULL;
    if (!p->failed) {
        const Expr *parts =
            text ? expr_list(p->program, expr_string(p->program, p->command, text), NULL) : NULL;
        *VECTOR_PUSH(p->program->memory, module_of(p)->assertions) =
            (Assertion){kinds[action], condition, parts, p->origin};
    }
}

static void directive_refer(Parser *p, const Directive *directive) {
    (void)directive;
    const ScopedName path = ca65_parse_scoped_name(p);
    if (path.name) {
        ca65_reference(p, path.place, ca65_mention(p, path));
    }
}

static void directive_end(Parser *p, const Directive *directive) {
    directive_ignored(p, directive);
    ca65_end_module_here(p);
}

static void directive_listed_bytes(Parser *p, const Directive *directive) {
    const Token *count = p->token;
    module_of(p)->listed_bytes = count->kind == TOKEN_NUMBER ? count->number : 0;
    directive_ignored(p, directive);
}

static void directive_set_alone(Parser *p, const Directive *directive) {
    (void)directive;
    report_line_error(p, p->command, "syntax", "the name comes first, as in 'count .set 1'");
}

const Directive ca65_statement_directives[] = {
    {".out", directive_say, MESSAGE_PRINT, 0},
    {".warning", directive_say, MESSAGE_WARNING, 0},
    {".error", directive_say, MESSAGE_ERROR, 0},
    {".fatal", directive_fatal, 0, 0},
    {".assert", directive_assertion, 0, 0},
    {".referto", directive_refer, 0, 0},
    {".refto", directive_refer, 0, 0},
    {".end", directive_end, 0, 0},
    {".set", directive_set_alone, 0, 0},
    {".dbg", directive_ignored, 0, 0},
    {".fileopt", directive_ignored, 0, 0},
    {".fopt", directive_ignored, 0, 0},
    {".list", directive_ignored, 0, 0},
    {".listbytes", directive_listed_bytes, 0, 0},
    {".pagelen", directive_ignored, 0, 0},
    {".pagelength", directive_ignored, 0, 0},
    {0},
};
