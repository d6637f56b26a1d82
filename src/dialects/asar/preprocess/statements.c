/* Running one statement: its labels, and then its command. */
#include "dialects/asar/preprocess/preprocess.h"

#include "dialects/asar/assemble/assemble.h"
#include "dialects/asar/common/common.h"
#include "dialects/asar/rom/rom.h"

/* `rep` is both. */
static bool is_directive(Parser *p, const Token *word) {
    return directive_of(p, word) &&
           !(keyword_of(p, word->name)->mnemonic &&
             (word[1].kind == '#' || (token_is_attached(word + 1, TOKEN_NAME))));
}

static void parse_action(Parser *p, bool is_optional) {
    const Token *word = p->token;
    if (at_end(p) || asar_parse_character_code(p) || asar_parse_assignment(p)) {
        return;
    }
    if (word->kind == '%') {
        asar_call_macro(p, asar_take_rest(p));
    } else if (word->kind == '{' || word->kind == '}') {
        advance(p);
        expect_end(p);
    } else if (is_directive(p, word)) {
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
