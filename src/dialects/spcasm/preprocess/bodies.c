/* The blocks whose statements are stored and read again: macros and repeats. */
#include "dialects/spcasm/preprocess/preprocess.h"

#include <inttypes.h>

#include "syntax/expression.h"
#include "syntax/macros.h"

static void directive_end_macro(Parser *p, const Directive *directive) {
    report_line_error(p, p->command, "unmatched", "'%s' has no 'macro' before it", directive->name);
}

static void directive_end_repeat(Parser *p, const Directive *directive) {
    report_line_error(p, p->command, "unmatched", "'%s' has no 'repeat' before it",
                      directive->name);
}

const BodyRules spcasm_macro_body = {spcasm_define_macro, directive_end_macro, "endmacro",
                                     spcasm_next_statement, spcasm_find_command};

static void repeat_body(Parser *p, const Body *body, int64_t count, Place place) {
    SpcasmRun *run = spcasm_run(p);
    const int64_t *outer = run->repeat_count;
    int64_t done = 0;
    run->repeat_count = &done;
    spend_work(p->log, place, count > 0 ? (uint64_t)count : 0); /* a hopeless count fails at once */
    for (; done < count; done++) {
        body_expand(p, body, NULL, ORIGIN_REPEAT, NULL, place);
    }
    run->repeat_count = outer;
}

static void directive_repeat(Parser *p, const Directive *directive) {
    (void)directive;
    static const BodyRules rules = {directive_repeat, directive_end_repeat, "endrepeat",
                                    spcasm_next_statement, spcasm_find_command};
    const Place place = p->command;
    int64_t count = 0;
    if (!parse_number_now(p, "the count", INT64_MIN, INT64_MAX, &count) || !expect_end(p)) {
        count = 0;
    }
    if (count < 0) {
        report_warning(p->log, place, "negative-repeat",
                       "the count is %" PRId64 ", and is taken as 0", count);
    }
    Body body;
    if (body_capture(p, &body, &rules)) {
        repeat_body(p, &body, count, place);
    }
}

const Directive spcasm_body_directives[] = {
    {"macro", spcasm_define_macro, 0, 0},
    {"endmacro", directive_end_macro, 0, 0},
    {"repeat", directive_repeat, 0, 0},
    {"endrepeat", directive_end_repeat, 0, 0},
    {0},
};
