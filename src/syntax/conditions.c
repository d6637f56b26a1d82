#include "syntax/conditions.h"

#include "support/limits.h"
#include "syntax/expression.h"
#include "syntax/input.h"

static void update_skipping(Parser *p) {
    p->skipping = p->conditions.count > 0 && !VECTOR_LAST(p->conditions).is_active;
}

static void begin_branch(Parser *p, const Directive *directive, ConditionTest test) {
    Truth truth = TRUTH_UNKNOWN;
    if (VECTOR_LAST(p->conditions).was_taken) {
        abandon_line(p);
    } else {
        truth = test(p, directive);
        truth = expect_end(p) ? truth : TRUTH_UNKNOWN;
    }
    VECTOR_LAST(p->conditions).is_active = truth == TRUTH_YES;
    VECTOR_LAST(p->conditions).was_taken = truth != TRUTH_NO;
    update_skipping(p);
}

void condition_if(Parser *p, const Directive *directive, ConditionTest test) {
    if (p->conditions.count >= LIMIT_BLOCK_DEPTH) {
        report_fatal(p->log, p->command, "limit", "conditions nest more than %d deep",
                     LIMIT_BLOCK_DEPTH);
    }
    *VECTOR_PUSH(p->program->memory, p->conditions) = (Condition){
        .place = p->command, .has_dot = directive->name[0] == '.', .was_taken = p->skipping};
    begin_branch(p, directive, test);
}

static bool shares_conditions(const Parser *p, const Frame *frame) {
    const bool is_body = frame->kind == ORIGIN_MACRO || frame->kind == ORIGIN_REPEAT;
    return p->dialect->condition_reach >= (is_body ? REACHES_BODIES : REACHES_INCLUDES);
}

/* The innermost condition becomes the present frame's own, if it reaches that far. */
static void adopt_condition(Parser *p) {
    const uint32_t count = p->conditions.count;
    Frame *owner = p->frame;
    while (count > 0 && owner->conditions == count && shares_conditions(p, owner)) {
        owner = owner->parent;
    }
    for (Frame *frame = p->frame; frame != owner && owner->conditions < count;
         frame = frame->parent) {
        frame->conditions--;
    }
}

Condition *condition_in_reach(Parser *p) {
    adopt_condition(p);
    return p->conditions.count > p->frame->conditions ? &VECTOR_LAST(p->conditions) : NULL;
}

static Condition *open_condition(Parser *p, const Directive *directive) {
    if (condition_in_reach(p)) {
        return &VECTOR_LAST(p->conditions);
    }
    excuse_lost_opener(p, ".if");
    report_line_error(p, p->command, "unmatched", "this '%s' has no open condition%s",
                      directive->name, p->conditions.count ? " in its own file or body" : "");
    return NULL;
}

static Condition *condition_to_continue(Parser *p, const Directive *directive) {
    Condition *condition = open_condition(p, directive);
    if (condition && condition->has_else) {
        Message *message = report_line_error(
            p, p->command, "unmatched", "this '%s' comes after the last branch", directive->name);
        add_note(p->log, message, condition->place, "the condition starts here");
    }
    return condition;
}

void condition_else_if(Parser *p, const Directive *directive, ConditionTest test) {
    if (condition_to_continue(p, directive)) {
        begin_branch(p, directive, test);
    }
}

void conditions_unwind(Parser *p, uint32_t kept, bool report) {
    for (; p->conditions.count > kept; p->conditions.count--) {
        if (report) {
            report_error(p->log, VECTOR_LAST(p->conditions).place, "unclosed",
                         "this condition has no '%sendif'",
                         VECTOR_LAST(p->conditions).has_dot ? "." : "");
        }
    }
    update_skipping(p);
}

void conditions_leave_frame(Parser *p) {
    const Frame *frame = p->frame;
    const bool is_file = frame->kind == ORIGIN_COMMAND_LINE || frame->kind == ORIGIN_INCLUDE;
    if (is_file || frame->is_stopped || !shares_conditions(p, frame)) {
        conditions_unwind(p, frame->conditions, !frame->is_stopped);
    }
}

/* The test of an expression, which may rest on later symbols. */
static Truth test_expression(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *expr = parse_expression(p);
    if (!expect_end(p)) {
        return TRUTH_UNKNOWN;
    }
    const Value value = truth_now(p, expr);
    return !value_known(value) ? TRUTH_UNKNOWN : value.number ? TRUTH_YES : TRUTH_NO;
}

void directive_if(Parser *p, const Directive *directive) {
    condition_if(p, directive, test_expression);
}

void directive_else_if(Parser *p, const Directive *directive) {
    condition_else_if(p, directive, test_expression);
}

void directive_else(Parser *p, const Directive *directive) {
    Condition *condition = condition_to_continue(p, directive);
    if (condition) {
        condition->is_active = !condition->was_taken;
        condition->was_taken = true;
        condition->has_else = true;
        update_skipping(p);
    }
}

void directive_end_if(Parser *p, const Directive *directive) {
    if (open_condition(p, directive)) {
        p->conditions.count--;
        update_skipping(p);
    }
}
