#include "syntax/parser.h"

#include "support/spelling.h"
#include "syntax/instruction.h"
#include "syntax/macros.h"

bool accept_word(Parser *p, const char *word) {
    return token_is_word(p->token, word) && accept(p, TOKEN_NAME);
}

void abandon_line(Parser *p) {
    p->failed = true;
    while (p->token && !at_end(p)) {
        p->token++;
    }
}

Message *report_line_error(Parser *p, Place place, const char *name, const char *format, ...) {
    Message *message = NULL;
    if (!p->failed) {
        va_list arguments;
        va_start(arguments, format);
        message = report_verror(p->log, place, name, format, arguments);
        va_end(arguments);
    }
    abandon_line(p);
    return message;
}

Message *report_expected(Parser *p, const char *what) {
    enum {
        LONGEST_SHOWN = 40
    };
    const Token *token = p->token;
    const Place place = token_place(p, token);
    if (token->kind == TOKEN_INVALID) {
        return report_line_error(p, place, "syntax", "%s", token->problem);
    }
    if (token->kind == TOKEN_END) {
        return report_line_error(p, place, "syntax", "expected %s at the end of the line", what);
    }
    if (token->length == 0 || token->length > LONGEST_SHOWN) {
        return report_line_error(p, place, "syntax", "expected %s here", what);
    }
    return report_line_error(p, place, "syntax", "expected %s, found '%.*s'", what,
                             TEXT_ARGS(token_text(token)));
}

bool expect(Parser *p, char punctuation) {
    if (accept(p, punctuation)) {
        return true;
    }
    report_expected(p, (const char[]){'\'', punctuation, '\'', '\0'});
    return false;
}

bool expect_end(Parser *p) {
    if (!at_end(p)) {
        report_expected(p, "the end of the line");
    }
    return !p->failed;
}

const Token *expect_name(Parser *p, const char *what) {
    if (p->token->kind == TOKEN_NAME) {
        return advance(p);
    }
    report_expected(p, what);
    return NULL;
}

/* In `org=org` inside a macro with a parameter `org`, the first is the option. The argument has
 * been pasted over it, but its tokens lie at the parameter's place in the source. */
static bool accept_option_under_argument(Parser *p, const char *option) {
    const Token *first = p->token;
    Token *after = p->token;
    while (after->flags & TOKEN_ARGUMENT && after->position == first->position) {
        after++;
    }
    const SourceFile *file = sources_file_at(p->program->sources, first->position);
    if (after == first || after->kind != '=' || !file ||
        !text_equal_any_case((Text){file->text.data + (first->position - file->base), first->span},
                             option)) {
        return false;
    }
    p->token = after;
    return true;
}

int expect_choice(Parser *p, const char *const *words, const char *what) {
    for (int i = 0; words[i]; i++) {
        if (accept_option_under_argument(p, words[i])) {
            return i;
        }
    }
    for (int i = 0; words[i]; i++) {
        if (accept_word(p, words[i])) {
            return i;
        }
    }
    Suggestion suggestion = suggestion_for(token_text(p->token));
    Buffer choices = {.memory = p->program->memory};
    for (int i = 0; words[i]; i++) {
        suggestion_consider(&suggestion, words[i]);
        buffer_format(&choices, "%s%s", i ? ", " : "", words[i]);
    }
    Message *message = report_expected(p, what);
    add_suggestion(p->log, message, suggestion.best);
    add_help(p->log, message, "the choices are %s", buffer_text(&choices).data);
    buffer_release(&choices);
    return -1;
}

bool is_command(Parser *p, const Token *token) {
    if (token->kind != TOKEN_NAME) {
        return false;
    }
    const Keyword *keyword = keyword_of(p, token->name);
    return keyword->mnemonic || keyword->directive || token->name->macro;
}

void parse_command(Parser *p) {
    if (at_end(p)) {
        return;
    }
    const Token *word = expect_name(p, "an instruction, a directive or a label");
    if (!word) {
        return;
    }
    const Keyword *keyword = keyword_of(p, word->name);
    p->command = token_place(p, word);
    p->statement_item = p->program->items.count;
    if (keyword->directive) {
        keyword->directive->parse(p, keyword->directive);
    } else if (word->name->macro) {
        word->name->macro->call(p, word->name->macro);
    } else if (keyword->mnemonic) {
        parse_instruction(p, keyword->mnemonic);
    } else {
        report_unknown_command(p, word);
    }
    expect_end(p);
}

Token *find_directive(Parser *p) {
    for (Token *token = p->token; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_NAME ||
            (token[1].kind == ':' && !(token[1].flags & TOKEN_SPACED))) {
            continue;
        }
        if (directive_of(p, token)) {
            return token;
        }
        if (token > p->token || is_command(p, token)) {
            break;
        }
    }
    return NULL;
}

void skip_line(Parser *p) {
    Token *word = find_directive(p);
    if (word && directive_of(p, word)->flags & DIRECTIVE_CONDITION) {
        p->token = word;
        parse_command(p);
    }
}
