/* The blocks whose statements are stored and read again: macros and repeats. */
#include "dialects/spcasm/preprocess/preprocess.h"

#include <inttypes.h>

#include "syntax/expression.h"
#include "syntax/macros.h"

static void report_stray_end(Parser *p, const Directive *directive) {
    report_line_error(p, p->command, "unmatched", "'%s' has no '%s' before it", directive->name,
                      directive->name + strlen("end"));
}

static const Token *end_of_statement(const Token *token) {
    while (token->kind != TOKEN_END) {
        token++;
    }
    return token;
}

static void store_statement(Parser *p, TokenList *body, const Token *end) {
    for (const Token *token = p->token; token <= end; token++) {
        *VECTOR_PUSH(p->program->memory, *body) = *token;
    }
    VECTOR_LAST(*body).kind = TOKEN_END;
    VECTOR_LAST(*body).length = 0; /* so it is no separator */
    spend_work(p->log, p->command, (uint64_t)(end - p->token) + 1);
}

bool spcasm_capture_body(Parser *p, const Directive *opener, const char *closer, TokenList *body) {
    const Place place = p->command;
    for (uint32_t depth = 1; spcasm_next_statement(p);) {
        Token *word = spcasm_find_command(p);
        const Directive *directive = directive_of(p, word);
        if (directive && strcmp(directive->name, closer) == 0 && --depth == 0) {
            if (word > p->token) {
                store_statement(p, body, word);
            }
            p->token = word + 1;
            return true;
        }
        depth += directive == opener;
        store_statement(p, body, end_of_statement(p->token));
    }
    report_error(p->log, place, "unclosed", "this '%s' has no '%s'", opener->name, closer);
    abandon_line(p);
    return false;
}

static void repeat_body(Parser *p, const Body *body, int64_t count, Place place) {
    SpcasmRun *run = spcasm_run(p);
    const int64_t *outer = run->repeat_count;
    int64_t done = 0;
    run->repeat_count = &done;
    spend_work(p->log, place, count > 0 ? (uint64_t)count : 0); /* a hopeless count fails at once */
    for (; done < count; done++) {
        body_expand(p, body, NULL, 0, ORIGIN_REPEAT, NULL, place);
    }
    run->repeat_count = outer;
}

static void directive_repeat(Parser *p, const Directive *directive) {
    const Place place = p->command;
    int64_t count = 0;
    if (!parse_number_now(p, "the count", INT64_MIN, INT64_MAX, &count) || !expect_end(p)) {
        count = 0;
    }
    if (count < 0) {
        report_warning(p->log, place, "negative-repeat",
                       "the count is %" PRId64 ", and is taken as 0", count);
    }
    TokenList body = {0};
    if (spcasm_capture_body(p, directive, "endrepeat", &body)) {
        repeat_body(p, &(Body){.tokens = body.at, .count = body.count}, count, place);
    }
    memory_release(p->program->memory, body.at);
}

const Directive spcasm_body_directives[] = {
    {"macro", spcasm_define_macro, 0, 0},
    {"endmacro", report_stray_end, 0, 0},
    {"repeat", directive_repeat, 0, 0},
    {"endrepeat", report_stray_end, 0, 0},
    {0},
};
