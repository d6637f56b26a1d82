/* `.test` and the directives inside it.
 *
 * A build skips a test. Under `trias test` its lines are stored, and read after the whole program,
 * each test into a segment of its own that is left out of the image. So nothing in a test can
 * change what it tests. */
#include "dialects/native/tests/tests.h"
#include "dialects/native/statements/statements.h"
#include "simulator/suite.h"
#include "support/limits.h"
#include "syntax/expression.h"

/* What a variable of `.set` was where the test stands. */
typedef struct HeldVariable {
    Symbol *variable;
    Symbol *value;
} HeldVariable;

typedef struct StoredTest {
    Place place;
    Body heading;
    Body body;
    Scope *scope;
    const TriasCpu *cpu;
    struct CharacterMap *characters;
    VECTOR(HeldVariable) held;
} StoredTest;

static void hold_variables(Parser *p, StoredTest *stored, const Body *body) {
    for (const Token *token = body->tokens; token < body->tokens + body->count; token++) {
        Symbol *symbol = token->kind == TOKEN_NAME
                             ? scope_lookup(p->program, scope_for(p, token, p->scope), token->name)
                             : NULL;
        if (symbol && symbol->kind == SYMBOL_VARIABLE) {
            *VECTOR_PUSH(p->program->memory, stored->held) = (HeldVariable){symbol, symbol->target};
        }
    }
}

static void add_variable(Parser *p, UnitTest *test, const Token *name, const Expr *list) {
    Program *program = p->program;
    const Place place = token_place(p, name);
    TestVariable *variable = ARENA_NEW(&program->arena, TestVariable);
    variable->symbol = scope_symbol(program, p->scope, name->name);
    variable->list = list;
    note_name(p, name, variable->symbol, REFERENCE_DEFINITION);
    if (symbol_define_constant(program, variable->symbol,
                               expr_builtin(program, place, observe_variable, variable), place)) {
        *VECTOR_PUSH(program->memory, test->variables) = variable;
    }
}

/* A list makes a variable, so one may have an option's name. */
static void parse_setting(Parser *p, UnitTest *test) {
    const Token *name = expect_name(p, "a variable's or an option's name");
    expect(p, '=');
    Token *first = p->token;
    const Expr *value = parse_expression(p);
    if (p->failed) {
        return;
    }
    const bool is_list = evaluate(p->program, value).type == VALUE_LIST;
    int64_t number = 0;
    if (!is_list && token_is_word(name, "org")) {
        test->origin = value;
    } else if (!is_list && token_is_word(name, "limit")) {
        p->token = first;
        parse_number_now(p, "the limit", 1, LIMIT_TEST_CYCLES, &number);
        test->cycle_limit = (uint64_t)number;
    } else if (!is_list && token_is_word(name, "fill")) {
        p->token = first;
        parse_number_now(p, "the byte", 0, UINT8_MAX, &number);
        test->fill = (int)number;
    } else {
        add_variable(p, test, name, value);
    }
}

static void parse_heading(Parser *p, UnitTest *test) {
    const String *name = parse_string_now(p, "the test's name");
    test->name = name ? name->text.data : "";
    while (accept(p, ',')) {
        parse_setting(p, test);
    }
}

static void directive_end_test(Parser *p, const Directive *directive) {
    report_line_error(p, p->command, "unmatched", "this '%s' has no '.test'", directive->name);
}

static Body take_heading(Parser *p) {
    const Token *first = p->token - 1;
    while (!at_end(p)) {
        advance(p);
    }
    const uint32_t count = (uint32_t)(p->token + 1 - first);
    return (Body){arena_copy(&p->program->arena, first, count * sizeof *first), count, NULL, 0,
                  false};
}

static void directive_test(Parser *p, const Directive *directive) {
    (void)directive;
    static const BodyRules rules = {directive_test, directive_end_test, ".endtest", next_token_line,
                                    find_directive};
    NativeState *state = native_state(p);
    if (state->test && !state->test->name) {
        parse_heading(p, state->test);
        return;
    }
    if (state->test) {
        report_error(p->log, p->command, "test", "a test cannot stand inside another");
    }
    StoredTest stored = {.place = p->command,
                         .heading = take_heading(p),
                         .scope = p->scope,
                         .cpu = p->instructions->cpu,
                         .characters = p->characters};
    if (body_capture(p, &stored.body, &rules) && p->program->tests && !state->test) {
        native_make_labels_private(p, &stored.body);
        hold_variables(p, &stored, &stored.heading);
        hold_variables(p, &stored, &stored.body);
        *VECTOR_PUSH(p->program->memory, state->stored_tests) = stored;
    }
}

static void add_probe(Parser *p, Probe probe) {
    probe.item = p->program->items.count;
    program_add_gap(p->program, probe.place, expr_number(p->program, probe.place, 1), NULL);
    *VECTOR_PUSH(p->program->memory, native_state(p)->test->probes) = probe;
}

static void directive_probe(Parser *p, const Directive *directive) {
    const UnitTest *test = native_state(p)->test;
    if (!test || p->program->block->segment != test->segment) {
        report_line_error(p, p->command, "test", "'%s' must stand between '.test' and '.endtest'",
                          directive->name);
        return;
    }
    Probe probe = {(ProbeKind)directive->argument, p->command, .value = parse_expression(p)};
    if (probe.kind == PROBE_READS ? expect(p, ',') : probe.kind == PROBE_EXPECT && accept(p, ',')) {
        probe.more = parse_expression(p);
    }
    while (probe.kind == PROBE_READS && accept(p, ',')) {
        report_line_error(p, p->command, "syntax", "several values go in a list: [1, 2]");
    }
    add_probe(p, probe);
}

const Directive native_test_directives[] = {
    {".test", directive_test, 0, 0},
    {".endtest", directive_end_test, 0, 0},
    {".expect", directive_probe, PROBE_EXPECT, 0},
    {".reads", directive_probe, PROBE_READS, 0},
    {".stub", directive_probe, PROBE_STUB, 0},
    {0},
};

Segment *native_open_unstored_segment(Parser *p, const Expr *origin, Place place) {
    Segment *segment = program_add_segment(p->program, ".test", place);
    segment->origin = origin;
    segment->is_ram = true;
    segment->is_test = true;
    program_open_block(p->program, segment, BLOCK_FOLLOWS, NULL, place)->is_dropped = true;
    return segment;
}

static void drop_blocks(Parser *p, const UnitTest *test, uint32_t first) {
    const Program *program = p->program;
    for (uint32_t i = first; i < program->blocks.count; i++) {
        Block *block = program->blocks.at[i];
        const bool is_own = block->segment == test->segment;
        block->is_dropped |= is_own;
        if (!is_own || block->kind != BLOCK_FOLLOWS || block->instructions->cpu != test->cpu) {
            Message *message =
                report_error(p->log, block->place, "test",
                             "a test cannot change the segment, the address or the CPU");
            add_note(p->log, message, test->place, "the test begins here");
            return;
        }
    }
}

static void read_test(Parser *p, const StoredTest *stored) {
    Program *program = p->program;
    NativeState *state = native_state(p);
    UnitTest *test = ARENA_NEW(&program->arena, UnitTest);
    *test = (UnitTest){
        .place = stored->place, .cpu = stored->cpu, .fill = -1, .cycle_limit = USUAL_TEST_CYCLES};
    p->command = stored->place;
    parser_set_cpu(p, stored->cpu);
    const uint32_t first_block = program->blocks.count;
    test->segment = native_open_unstored_segment(
        p, expr_builtin(program, test->place, test_origin, test), test->place);
    p->scope = scope_nameless(program, stored->scope);
    p->characters = stored->characters;
    for (uint32_t i = 0; i < stored->held.count; i++) {
        stored->held.at[i].variable->target = stored->held.at[i].value;
    }
    state->test = test;
    state->saved_states.count = 0;
    body_expand(p, &stored->heading, NULL, ORIGIN_REPEAT, NULL, test->place);
    test->name = test->name ? test->name : "";
    test->first_guess = program->guesses.count;
    body_expand(p, &stored->body, NULL, ORIGIN_REPEAT, NULL, test->place);
    test->end_guess = program->guesses.count;
    parser_end_program(p);
    add_probe(p, (Probe){.kind = PROBE_END, .place = test->place});
    drop_blocks(p, test, first_block);
    state->test = NULL;
    *VECTOR_PUSH(program->memory, program->tests->tests) = test;
}

void native_read_tests(Parser *p) {
    NativeState *state = native_state(p);
    p->program->tests->tests.count = 0;
    if (state->stored_tests.count > 0) {
        const Place place = state->stored_tests.at[0].place;
        parser_end_program(p);
        native_open_unstored_segment(p, expr_number(p->program, place, 0), place);
        define_cpu_members(p->program, (Place){place.position, 0, 0});
    }
    for (uint32_t i = 0; i < state->stored_tests.count; i++) {
        read_test(p, &state->stored_tests.at[i]);
    }
    if (state->stored_tests.count > 0) {
        program_open_block(p->program, p->program->segments.at[0], BLOCK_FOLLOWS, NULL, NOWHERE);
    }
    state->stored_tests.count = 0;
    p->scope = p->program->symbols.root;
}
