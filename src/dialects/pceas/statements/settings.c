/* Directives that steer the assembler, fill in the iNES header, or have no effect. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/expressions/expressions.h"
#include "syntax/directives.h"

/* The listing is of the whole program, so the lines before this one are read again for it. */
static void directive_list(Parser *p, const Directive *directive) {
    (void)directive;
    Job *job = p->program->job;
    if (pceas_of(p)->flags.may_list && !job->listing && pceas_of(p)->pass != PASS_LAST) {
        job->listing = job_with_extension(job, job->sources.at[0], ".lst");
        pceas_of(p)->must_reread = true;
    }
}

static void set_option(Parser *p, const Token *letter, bool is_on) {
    Options *options = &pceas_of(p)->now.options;
    switch (letter->length == 1 ? ascii_lower(letter->text[0]) : '\0') {
    case '@':
        options->has_file_names = is_on;
        break;
    case 'a':
        options->detects_zero_page = is_on;
        break;
    case 'b':
        options->long_branches = is_on;
        break;
    case 'c':
        pceas_of(p)->now.comments.are_allowed = is_on;
        break;
    case 'd':
        options->data_keeps_page = is_on;
        break;
    case 'f':
        options->refuses_forward_values = !is_on;
        break;
    case 'i':
        options->round_indirection = is_on;
        break;
    case 'l':
        if (is_on) {
            directive_list(p, NULL);
        }
        break;
    case 'm':
    case 'o':
    case 'w':
        break;
    default:
        report_line_error(
            p, token_place(p, letter), "unsupported",
            "option '%.*s' is not supported; there are a, b, c, d, f, i, l, m, o, w and @",
            TEXT_ARGS(token_text(letter)));
    }
}

static void directive_option(Parser *p, const Directive *directive) {
    (void)directive;
    do {
        const Token *letter =
            p->token->text[0] == '@' ? advance(p) : expect_name(p, "the letter of an option");
        const bool is_on = accept(p, '+');
        if (!is_on && !accept(p, '-')) {
            report_expected(p, "'+' or '-'");
        }
        if (!p->failed) {
            set_option(p, letter, is_on);
        }
    } while (accept(p, ','));
}

/* argument: whether what follows is HuCC's code. Long branches stay on after it. */
static void directive_mode(Parser *p, const Directive *directive) {
    PassState *now = &pceas_of(p)->now;
    now->options.is_hucc = directive->argument;
    now->options.detects_zero_page = directive->argument;
    now->options.round_indirection = false;
    if (directive->argument) {
        now->options.long_branches = true;
        now->comments.are_allowed = false;
        now->hucc_place = (Place){p->command.position, 0, p->command.span};
    }
}

static void directive_third_pass(Parser *p, const Directive *directive) {
    (void)directive;
    pceas_of(p)->needs_extra_pass |= pceas_of(p)->pass == PASS_FIRST;
}

static void directive_fail(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *first = p->token;
    directive_ignored(p, NULL);
    p->scratch.size = 0;
    tokens_spell(first, p->token, &p->scratch);
    Text text = buffer_text(&p->scratch);
    if (first->kind == TOKEN_STRING && p->token == first + 1) {
        text = first->string->text;
    }
    report_error(p->log, p->command, "user-error", "%.*s",
                 TEXT_ARGS(text.size > 0 ? text : text_of("the source stops the build here")));
}

const Directive pceas_setting_directives[] = {
    {".opt", directive_option, 0, ALSO_BARE | TAKES_WORDS},
    {".pceas", directive_mode, false, 0},
    {".hucc", directive_mode, true, 0},
    {".3pass", directive_third_pass, 0, 0},
    {".fail", directive_fail, 0, ALSO_BARE | TAKES_WORDS},
    {".list", directive_list, 0, ALSO_BARE},
    {".nolist", directive_ignored, 0, ALSO_BARE},
    {".mlist", directive_ignored, 0, ALSO_BARE},
    {".nomlist", directive_ignored, 0, ALSO_BARE},
    {".cpu", directive_ignored, 0, 0},
    {".encoding", directive_ignored, 0, 0},
    {".dbg", directive_ignored, 0, 0},
    {0},
};

static void directive_ines(Parser *p, const Directive *directive) {
    static const int64_t most[INES_FIELD_COUNT] = {64, 64, 255, 15};
    int32_t value = 0;
    if (pceas_parse_in_range(p, FORWARD_IS_ZERO, "this field",
                             (Range){0, most[directive->argument]}, &value)) {
        pceas_of(p)->ines[directive->argument] = (uint8_t)value;
    }
    if (directive->argument == INES_PRG) {
        p->program->hardware.place = p->command;
    }
}

const Directive pceas_ines_directives[] = {
    {".inesprg", directive_ines, INES_PRG, ALSO_BARE},
    {".ineschr", directive_ines, INES_CHR, ALSO_BARE},
    {".inesmap", directive_ines, INES_MAPPER, ALSO_BARE},
    {".inesmir", directive_ines, INES_MIRRORING, ALSO_BARE},
    {0},
};
