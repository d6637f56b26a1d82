/* `.if` and its kin, which every pass tests again. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/program/program.h"
#include "syntax/conditions.h"
#include "syntax/directives.h"

/* Unlike defined(), this does not keep a procedure from being stripped. */
static Truth test_defined(Parser *p, const Directive *directive) {
    const Token *word = expect_name(p, "a symbol");
    PceasSymbol *entry =
        word ? pceas_follow_aliases(pceas_entry(p, word->name, token_place(p, word))) : NULL;
    if (!entry) {
        return TRUTH_UNKNOWN;
    }
    return pceas_is_defined(entry) == (directive->argument != 0) ? TRUTH_YES : TRUTH_NO;
}

static Truth test_value(Parser *p, const Directive *directive) {
    (void)directive;
    int32_t value = 0;
    if (!pceas_parse_value(p, FORWARD_IS_ZERO, &value)) {
        return TRUTH_UNKNOWN;
    }
    return value ? TRUTH_YES : TRUTH_NO;
}

static void directive_if_known(Parser *p, const Directive *directive) {
    condition_if(p, directive, test_defined);
}

static void directive_if_value(Parser *p, const Directive *directive) {
    condition_if(p, directive, test_value);
}

/* These two may repeat the condition, as a comment. */
static void directive_other_branch(Parser *p, const Directive *directive) {
    directive_ignored(p, directive);
    if (p->conditions.count > 0 && VECTOR_LAST(p->conditions).has_else) {
        report_warning(p->log, p->command, "second-else",
                       "PCEAS ignores this, as the condition has an '.else' already");
    } else {
        directive_else(p, directive);
    }
}

static void directive_end_condition(Parser *p, const Directive *directive) {
    directive_ignored(p, directive);
    directive_end_if(p, directive);
}

const Directive pceas_condition_directives[] = {
    {".if", directive_if_value, 0, DIRECTIVE_CONDITION | ALSO_BARE},
    {".ifdef", directive_if_known, 1, TAKES_WORDS | DIRECTIVE_CONDITION | ALSO_BARE},
    {".ifndef", directive_if_known, 0, TAKES_WORDS | DIRECTIVE_CONDITION | ALSO_BARE},
    {".else", directive_other_branch, 0,
     DIRECTIVE_CONDITION | ALSO_BARE | KEEPS_DATA_LABEL | ENDS_BRANCH},
    {".endif", directive_end_condition, 0,
     DIRECTIVE_CONDITION | ALSO_BARE | KEEPS_DATA_LABEL | ENDS_BRANCH},
    {0},
};
