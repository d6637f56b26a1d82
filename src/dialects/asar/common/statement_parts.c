/* The steps that the handlers of all statements share. */
#include "dialects/asar/common/common.h"

#include "syntax/directives.h"

Text asar_take_rest(Parser *p) {
    const Text statement = asar_of(p)->reading->statement;
    const size_t taken =
        at_end(p) ? statement.size : (size_t)(p->token->text - p->frame->line.at[0].text);
    directive_ignored(p, NULL);
    return text_from(statement, taken);
}

bool asar_parse_switch(Parser *p) {
    return expect_choice(p, (const char *const[]){"off", "on", NULL}, "a setting") == 1;
}

bool asar_can_pull(Parser *p, const Directive *directive, uint32_t count) {
    if (count == 0) {
        report_line_error(p, p->command, "unmatched", "nothing was pushed for '%s' to pull",
                          directive->name);
    }
    return count > 0;
}

bool asar_refuses(Parser *p, const Directive *directive, bool condition, const char *where) {
    if (condition) {
        report_line_error(p, p->command, "unsupported", "'%s' is not supported %s", directive->name,
                          where);
    }
    return condition;
}

Message *asar_report_argument_count(Parser *p, Place place, const Name *name, size_t count,
                                    size_t least, size_t most) {
    const size_t wanted = count < least ? least : most;
    const char *bound = count < least ? "at least " : "at most ";
    return report_line_error(p, place, "arguments", "'%s' takes %s%zu argument%s, not %zu",
                             name->text, least == most ? "" : bound, wanted, PLURAL(wanted), count);
}
