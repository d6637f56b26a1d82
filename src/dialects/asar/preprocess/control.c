/* Conditional blocks and loops. A loop is a condition whose end goes back to its first line. */
#include "dialects/asar/preprocess/preprocess.h"

#include <inttypes.h>

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "syntax/conditions.h"
#include "syntax/directives.h"

static Truth truth_of(const Parser *p, bool holds) {
    if (p->failed) {
        return TRUTH_UNKNOWN;
    }
    return holds ? TRUTH_YES : TRUTH_NO;
}

static Truth test_condition(Parser *p, const Directive *directive) {
    (void)directive;
    const LineState *reading = asar_of(p)->reading;
    if (reading->is_broken) {
        abandon_line(p);
        return TRUTH_UNKNOWN;
    }
    return truth_of(p, reading->is_plain ? reading->holds : asar_parse_condition_now(p));
}

/* On a skipped line, only now does it turn out that the defines are needed. */
static Truth test_later_condition(Parser *p, const Directive *directive) {
    LineState *reading = asar_of(p)->reading;
    Buffer expanded = {.memory = p->program->memory};
    if (!reading->is_expanded && !reading->is_plain) {
        lex_text(p, asar_expand(p, asar_take_rest(p), &expanded), reading->source);
    }
    const Truth truth = test_condition(p, directive);
    buffer_release(&expanded);
    return truth;
}

/* Forgets the loops whose conditions are gone. */
static void prune_loops(Parser *p) {
    Asar *asar = asar_of(p);
    while (asar->loops.count > 0 && VECTOR_LAST(asar->loops).depth > p->conditions.count) {
        asar->loops.count--;
    }
}

/* The loop that the innermost condition belongs to, if that is being run. */
static TextLoop *present_loop(Parser *p) {
    Asar *asar = asar_of(p);
    prune_loops(p);
    const bool is_loop = asar->loops.count > 0 && condition_in_reach(p) &&
                         VECTOR_LAST(asar->loops).depth == p->conditions.count;
    return is_loop ? &VECTOR_LAST(asar->loops) : NULL;
}

static void open_condition(Parser *p, const Directive *directive, ConditionTest test) {
    const bool was_skipping = p->skipping;
    prune_loops(p);
    condition_if(p, directive, test);
    asar_of(p)->reading->is_muted = p->skipping && !was_skipping;
}

static void open_loop(Parser *p, TextLoop loop) {
    Asar *asar = asar_of(p);
    loop.depth = p->conditions.count;
    loop.line = asar->reading->start;
    *VECTOR_PUSH(p->program->memory, asar->loops) = loop;
}

static void directive_if_block(Parser *p, const Directive *directive) {
    LineState *reading = asar_of(p)->reading;
    open_condition(p, directive, test_condition);
    if (!reading->is_last && reading->inline_depth == 0) {
        reading->inline_depth = p->conditions.count;
    }
}

/* Before another branch of the innermost condition, or its end. */
static void end_skip(Parser *p) {
    Asar *asar = asar_of(p);
    asar->skip = p->conditions.count > asar->skip_depth ? asar->skip : NULL;
}

/* argument: 1 if it has a condition. */
static void directive_branch(Parser *p, const Directive *directive) {
    end_skip(p);
    if (asar_refuses(p, directive, present_loop(p) != NULL, "in a loop")) {
        return;
    }
    Condition *condition = condition_in_reach(p);
    if (condition && condition->has_else) {
        report_warning(p->log, p->command, "ignored", "a branch after 'else' is never taken");
        condition->has_else = false;
    }
    if (directive->argument) {
        condition_else_if(p, directive, test_later_condition);
    } else {
        directive_else(p, directive);
    }
    asar_of(p)->reading->is_muted &= p->skipping;
}

static void directive_while(Parser *p, const Directive *directive) {
    open_condition(p, directive, test_condition);
    open_loop(p, (TextLoop){0});
}

static TextLoop parse_for(Parser *p) {
    TextLoop loop = {0};
    const Token *name = expect_name(p, "the name of the counter");
    if (name && expect(p, '=')) {
        loop.counter = name->name;
        loop.hidden = meaning_of(p, loop.counter)->define;
        asar_evaluate_range(p, asar_take_rest(p), &loop.value, &loop.end);
    }
    return loop;
}

/* Leaves the loop in Asar.resumed. */
static Truth test_for(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (asar->reading->is_broken) {
        abandon_line(p);
    } else if (asar->resumed.counter) {
        directive_ignored(p, directive);
    } else if (!asar_refuses(p, directive, !asar->reading->is_first, "after another statement")) {
        asar->resumed = parse_for(p);
    }
    return truth_of(p, asar->resumed.value < asar->resumed.end);
}

static void directive_for(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    open_condition(p, directive, test_for);
    const TextLoop loop = asar->resumed;
    asar->resumed = (TextLoop){0};
    open_loop(p, loop);
    if (!p->skipping) {
        asar_define(p, loop.counter,
                    text_of(arena_format(&p->program->arena, "%" PRId64, loop.value)));
    }
}

static void go_round(Parser *p, const Directive *directive, TextLoop loop) {
    Asar *asar = asar_of(p);
    LineState *reading = asar->reading;
    if (loop.counter) {
        asar_define(p, loop.counter, loop.hidden);
        loop.value++;
        asar_refuses(p, directive, !reading->is_last, "before another statement");
    } else {
        asar_refuses(p, directive, loop.line == reading->start,
                     "on the line of its 'while', where Asar makes only one round");
    }
    if (!p->failed) {
        asar->resumed = loop;
        reading->loop_to = loop.line;
    }
}

/* Any of the three ends closes any block. */
static void directive_end_block(Parser *p, const Directive *directive) {
    LineState *reading = asar_of(p)->reading;
    const TextLoop *loop = present_loop(p);
    end_skip(p);
    if (loop && !p->skipping) {
        go_round(p, directive, *loop);
    }
    directive_end_if(p, directive);
    if (p->conditions.count < reading->inline_depth) {
        reading->inline_depth = 0;
    }
}

static bool starts_with_name(Text text, const char *name) {
    size_t size = 1;
    while (size < text.size && name[size] && (text.data[size] | ' ') == name[size]) {
        size++;
    }
    return !name[size] && (size == text.size || !ascii_is_word(text.data[size]));
}

const Directive *asar_block_command(Text statement) {
    const char first = ascii_lower(statement.data[0]);
    for (const Directive *command = asar_control_directives; command->flags & DIRECTIVE_CONDITION;
         command++) {
        if (command->name[0] == first && starts_with_name(statement, command->name)) {
            return command;
        }
    }
    return NULL;
}

static bool takes_condition(const Directive *command) {
    return command->parse == directive_if_block || command->parse == directive_while ||
           (command->parse == directive_branch && command->argument);
}

bool asar_run_plain_command(Parser *p, const Directive *command) {
    Asar *asar = asar_of(p);
    LineState *reading = asar->reading;
    const Text code = reading->source.text;
    const Text word = text_before(code, scan_name(code, 0));
    PlainValue value = {word.data + word.size, 0};
    if (takes_condition(command)) {
        value = is_blank(*value.end) ? asar_scan_plain_condition(p, value.end) : (PlainValue){0};
    }
    if (value.end != code.data + code.size || command->parse == directive_for) {
        return false;
    }
    reading->is_plain = reading->is_first = reading->is_last = true;
    reading->holds = value.number != 0;
    p->command = asar_place(p, word);
    p->token = &asar->no_token;
    p->failed = false;
    command->parse(p, command);
    return true;
}

void asar_skip_muted(Parser *p) {
    const Directive *directive = directive_of(p, p->token);
    if (directive &&
        (directive->parse == directive_branch || directive->parse == directive_end_block)) {
        parse_command(p);
    } else if (!p->skipping) {
        report_warning(p->log, token_place(p, p->token), "ignored",
                       "this statement is dropped with the false condition before it");
    }
}

bool asar_jump_over_branch(Parser *p, const char *line) {
    Asar *asar = asar_of(p);
    if (asar->skip) {
        asar->skip->last = p->conditions.count == asar->skip_depth ? line : asar->skip->last;
        return false;
    }
    asar->skip = &asar->known_skips[(uintptr_t)line % KNOWN_SKIPS];
    asar->skip_depth = p->conditions.count;
    if (asar->skip->first != line || p->program->keeps_lines) {
        *asar->skip = (KnownSkip){line, line};
    }
    p->frame->text.first = asar->skip->last == line ? p->frame->text.first : asar->skip->last;
    return asar->skip->last != line;
}

void asar_end_line(Parser *p) {
    const LineState *reading = asar_of(p)->reading;
    if (reading->inline_depth > 0) {
        conditions_unwind(p, reading->inline_depth - 1, false);
    }
    if (reading->loop_to) {
        p->frame->text.first = reading->loop_to;
    }
}

/* `rep #` is the 65816's instruction, and never comes here. */
static void directive_rep(Parser *p, const Directive *directive) {
    (void)directive;
    const int64_t count = asar_parse_constant(p);
    asar_of(p)->repeats = p->failed ? 1 : count;
}

const Directive asar_control_directives[] = {
    {"if", directive_if_block, 0, DIRECTIVE_CONDITION},
    {"elseif", directive_branch, 1, DIRECTIVE_CONDITION},
    {"else", directive_branch, 0, DIRECTIVE_CONDITION},
    {"while", directive_while, 0, DIRECTIVE_CONDITION},
    {"for", directive_for, 0, DIRECTIVE_CONDITION},
    {"endif", directive_end_block, 0, DIRECTIVE_CONDITION},
    {"endwhile", directive_end_block, 0, DIRECTIVE_CONDITION},
    {"endfor", directive_end_block, 0, DIRECTIVE_CONDITION},
    {"rep", directive_rep, 0, 0},
    {0},
};
