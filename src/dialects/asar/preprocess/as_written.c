/* A short cut for a line outside macros and loops. Most need no pasting, joining or splitting, so
 * the line is lexed where it stands, and its tokens tell whether that was enough. */
#include "dialects/asar/preprocess/preprocess.h"

#include "dialects/asar/common/common.h"

/* Whether the token may be, or may hide, a define, a comment or the end of a statement. */
static bool needs_scan(const Token *token) {
    static const bool kinds[TOKEN_KIND_COUNT] = {['!'] = true,
                                                 ['\\'] = true,
                                                 [TOKEN_STRING] = true,
                                                 [TOKEN_OWN] = true,
                                                 [TOKEN_INVALID] = true};
    return kinds[token->kind] || (token->kind == ':' && token->flags & TOKEN_SPACED);
}

/* The end of the last token; NULL unless they are one whole statement, with only spaces and tabs
 * between them. */
static const char *end_of_statement(const Token *token) {
    const char *end = token->text;
    for (; token->kind != TOKEN_END; token++) {
        if (needs_scan(token) || skip_gap(end) != token->text) {
            return NULL;
        }
        end = token->text + token->length;
    }
    return end[-1] == ',' ? NULL : end;
}

bool asar_run_as_written(Parser *p, const char *start, Line code) {
    Asar *asar = asar_of(p);
    TokenList *tokens = &p->frame->line;
    lex_line(&p->lexer, code.text.data, code.position, tokens);
    p->token = tokens->at;
    const char *end = end_of_statement(p->token);
    if (!end || code.text.size > UINT16_MAX ||
        (p->token->length == strlen("macro") && token_is_word(p->token, "macro"))) {
        return false;
    }
    code.text.size = (size_t)(end - code.text.data);
    VECTOR_LAST(*tokens).position = code.position + (uint32_t)code.text.size;
    LineState *outer = asar->reading;
    LineState reading = {.start = start,
                         .source = code,
                         .statement = code.text,
                         .is_first = true,
                         .is_last = true,
                         .is_expanded = true};
    asar->reading = &reading;
    p->command = asar_place(p, code.text);
    spend_work(p->log, p->command, STATEMENT_WORK + tokens->count);
    parse_tokens(p);
    asar_end_line(p);
    asar->reading = outer;
    return true;
}
