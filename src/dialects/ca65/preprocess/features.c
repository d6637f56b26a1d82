/* The switches of `.feature` and its kin, which change how lines are read. */
#include "dialects/ca65/preprocess/preprocess.h"

void ca65_set_features(Parser *p, unsigned features) {
    module_of(p)->features = features;
    ca65_configure_lexer(p);
    p->operands.square_indirection = has_feature(p, FEATURE_BRACKETS);
    p->operands.round_indirection = !p->operands.square_indirection;
}

/* `+`, `on` or nothing; `-` or `off`. */
static bool parse_switch(Parser *p) {
    static const char *const words[] = {"off", "on", NULL};
    if (at_end(p) || accept(p, '+')) {
        return true;
    }
    return !accept(p, '-') && expect_choice(p, words, "'+' or '-'") != 0;
}

static void switch_feature(Parser *p, unsigned feature, bool is_on) {
    const unsigned features = module_of(p)->features;
    if (feature == FEATURE_ORG_PER_SEGMENT && is_on && !has_feature(p, feature)) {
        ca65_move_counter(p, UNSET); /* no segment has an `.org` of its own yet */
    }
    ca65_set_features(p, is_on ? features | feature : features & ~feature);
}

static void directive_feature(Parser *p, const Directive *directive) {
    (void)directive;
    do {
        const int index = expect_choice(p, ca65_feature_names, "a feature's name");
        if (index >= 0) {
            switch_feature(p, 1U << index,
                           p->token->kind == ',' || p->token->kind == '/' || parse_switch(p));
        }
    } while (accept(p, ','));
    /* The line was split up before a comment in it counted as one. */
    if (p->token->kind == '/' && p->token[1].kind == '*' && p->frame->text.file) {
        const Text rest = {p->token->text, strcspn(p->token->text, "\n")};
        lex_text(p, rest, (Line){rest, p->token->position});
        ca65_complete_line(p);
    }
}

static void directive_switch(Parser *p, const Directive *directive) {
    switch_feature(p, (unsigned)directive->argument, parse_switch(p));
}

static void directive_case(Parser *p, const Directive *directive) {
    (void)directive;
    switch_feature(p, FEATURE_ANY_CASE, !parse_switch(p));
}

static void directive_local_char(Parser *p, const Directive *directive) {
    (void)directive;
    const char *text = p->token->kind == TOKEN_CHARACTER ? p->token->string->text.data : "";
    if (strcmp(text, "@") != 0 && strcmp(text, "?") != 0) {
        report_expected(p, "'@' or '?' in single quotes");
        return;
    }
    advance(p);
    switch_feature(p, FEATURE_QUESTION_IS_CHEAP, *text == '?');
}

const Directive ca65_feature_directives[] = {
    {".feature", directive_feature, 0, 0},
    {".linecont", directive_switch, FEATURE_CONTINUATION, 0},
    {".autoimport", directive_switch, FEATURE_AUTOIMPORT, 0},
    {".smart", directive_switch, FEATURE_SMART, 0},
    {".debuginfo", directive_switch, FEATURE_DEBUG_INFO, 0},
    {".case", directive_case, 0, 0},
    {".localchar", directive_local_char, 0, 0},
    {0},
};
