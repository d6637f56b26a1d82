#include "dialects/asar/statements.h"

#include "dialects/asar/characters.h"
#include "dialects/asar/control.h"
#include "dialects/asar/instructions.h"
#include "dialects/asar/labels.h"
#include "dialects/asar/macros.h"
#include "dialects/asar/mnemonics.h"
#include "dialects/asar/position.h"
#include "dialects/asar/scan.h"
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
                             name->text, least == most ? "" : bound, wanted, wanted == 1 ? "" : "s",
                             count);
}

static void parse_action(Parser *p, bool is_optional) {
    const Token *word = p->token;
    if (at_end(p) || asar_parse_character_code(p) || asar_parse_assignment(p)) {
        return;
    }
    if (word->kind == '%') {
        asar_call_macro(p);
    } else if (word->kind == '{' || word->kind == '}') {
        advance(p);
        expect_end(p);
    } else if (directive_of(p, word)) {
        parse_command(p);
    } else if (is_optional && !asar_is_instruction(p, word)) {
        report_warning(p->log, token_place(p, word), "ignored",
                       "the unknown command after '@' is ignored");
    } else {
        asar_parse_instruction(p);
    }
}

/* Only what opens or closes a block. */
static void parse_block_command(Parser *p) {
    const Directive *directive = directive_of(p, p->token);
    if (directive && directive->flags & DIRECTIVE_CONDITION && p->token[1].kind != ':') {
        parse_command(p);
    }
}

void asar_parse_line(Parser *p) {
    Asar *asar = asar_of(p);
    const bool is_optional = accept(p, '@');
    if (asar->reading->is_muted) {
        asar_skip_muted(p);
    } else if (p->skipping) {
        parse_block_command(p);
    } else if (asar->reading->is_broken) {
        asar_parse_labels(p);
        parse_block_command(p);
    } else {
        asar_parse_labels(p);
        parse_action(p, is_optional);
        asar_check_bank(p);
    }
    asar->has_begun = true;
}
