/* The `.if` directives, and the lines that they skip. */
#include "syntax/conditions.h"
#include "dialects/ca65/preprocess/preprocess.h"
#include "syntax/expression.h"

typedef enum Question {
    ASK_VALUE,
    ASK_DEFINED,
    ASK_REFERENCED,
    ASK_BLANK,
    ASK_CONSTANT,
    ASK_NEGATED = 1 << 3,
} Question;

static bool answer(Parser *p, Question question) {
    if (question == ASK_DEFINED || question == ASK_REFERENCED) {
        return question == ASK_DEFINED ? ca65_test_defined(p) : ca65_test_referenced(p);
    }
    if (question == ASK_BLANK) {
        const TokenRange rest = ca65_take_rest(p);
        return rest.first == rest.end;
    }
    const Expr *expr = parse_expression(p);
    if (question == ASK_CONSTANT) {
        const Folded folded = ca65_fold(p, expr);
        return is_constant(&folded);
    }
    int64_t value;
    return ca65_constant(p, expr, &value) && value != 0;
}

static Truth test_question(Parser *p, const Directive *directive) {
    if (preprocessor_of(p)->line_is_unexpanded) {
        ca65_rewrite_line(p, false);
    }
    const bool is_negated = directive->argument & ASK_NEGATED;
    const bool is_so = answer(p, (Question)(directive->argument & ~ASK_NEGATED));
    return p->failed ? TRUTH_UNKNOWN : is_so != is_negated ? TRUTH_YES : TRUTH_NO;
}

static void directive_question(Parser *p, const Directive *directive) {
    condition_if(p, directive, test_question);
}

static void directive_next_question(Parser *p, const Directive *directive) {
    condition_else_if(p, directive, test_question);
}

bool ca65_is_condition(Parser *p, const Token *token) {
    const Directive *directive = directive_of(p, token);
    return directive && (directive->flags & DIRECTIVE_CONDITION);
}

void ca65_pass_over_line(Parser *p) {
    const Macro *define = p->token->kind == TOKEN_NAME ? p->token->name->define : NULL;
    if (define && define->body.count > 0 && ca65_is_condition(p, define->body.tokens)) {
        ca65_rewrite_line(p, true);
    }
    while (!at_end(p) && !(token_is_dotted(p->token) && ca65_is_condition(p, p->token))) {
        advance(p);
    }
    skip_line(p);
}

const Directive ca65_condition_directives[] = {
    {".if", directive_question, ASK_VALUE, DIRECTIVE_CONDITION},
    {".ifdef", directive_question, ASK_DEFINED, DIRECTIVE_CONDITION},
    {".ifndef", directive_question, ASK_DEFINED | ASK_NEGATED, DIRECTIVE_CONDITION},
    {".ifref", directive_question, ASK_REFERENCED, DIRECTIVE_CONDITION},
    {".ifnref", directive_question, ASK_REFERENCED | ASK_NEGATED, DIRECTIVE_CONDITION},
    {".ifblank", directive_question, ASK_BLANK, DIRECTIVE_CONDITION},
    {".ifnblank", directive_question, ASK_BLANK | ASK_NEGATED, DIRECTIVE_CONDITION},
    {".ifconst", directive_question, ASK_CONSTANT, DIRECTIVE_CONDITION},
    {".ifnconst", directive_question, ASK_CONSTANT | ASK_NEGATED, DIRECTIVE_CONDITION},
    {".elseif", directive_next_question, ASK_VALUE, DIRECTIVE_CONDITION},
    {".else", directive_else, 0, DIRECTIVE_CONDITION},
    {".endif", directive_end_if, 0, DIRECTIVE_CONDITION},
    {0},
};
