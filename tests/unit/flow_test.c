#include "analysis/known.h"
#include "assembling.h"

static FlowGraph *graph_of(void **state, const char *source) {
    return flow_graph(build(state, source, assemble_with_references));
}

static NodeId at(FlowGraph *graph, const char *label) {
    return flow_node_at_item(graph, global(graph->program, label)->item);
}

static const Node *node_at(FlowGraph *graph, const char *label) {
    return flow_node(graph, at(graph, label));
}

/* -1 if it is not known. */
static int value_at(FlowGraph *graph, const char *label, Location location) {
    uint16_t value = 0;
    return known_value(known_before(graph, at(graph, label)), location, WIDTH_8, &value) ? value
                                                                                         : -1;
}

static void connects_each_kind_of_instruction(void **state) {
    FlowGraph *graph = graph_of(state, "one: jsr five\ntwo: beq one\nthree: jmp two\n"
                                       "four: jmp ($10)\nfive: rts\n");
    assert_int_equal(node_at(graph, "one")->kind, NODE_CALL);
    assert_int_equal(node_at(graph, "one")->target, at(graph, "five"));
    assert_int_equal(node_at(graph, "one")->next, at(graph, "two"));
    assert_int_equal(node_at(graph, "two")->target, at(graph, "one"));
    assert_int_equal(node_at(graph, "two")->next, at(graph, "three"));
    assert_int_equal(node_at(graph, "three")->next, NO_NODE);
    assert_int_equal(node_at(graph, "four")->target, DEAD_END_COMPUTED);
    assert_int_equal(node_at(graph, "five")->target, NO_NODE);
    assert_true(node_at(graph, "five")->flags & NODE_CALLED);
}

static void lists_the_predecessors(void **state) {
    FlowGraph *graph = graph_of(state, "one: nop\ntwo: nop\nthree: jmp two\n");
    const NodeSpan sources = flow_predecessors(graph, at(graph, "two"));
    assert_int_equal(sources.end - sources.first, 2);
    assert_int_equal(sources.first[0], at(graph, "one"));
    assert_int_equal(sources.first[1], at(graph, "three"));
}

static void says_why_a_way_is_not_known(void **state) {
    FlowGraph *graph = graph_of(state, "away: jsr $FFD2\nprint: jsr away\n .byte 1\n"
                                       " pha\n pha\ntrick: rts\nlast: nop\n");
    assert_int_equal(node_at(graph, "away")->target, DEAD_END_NO_CODE);
    assert_int_equal(node_at(graph, "print")->next, DEAD_END_INLINE_DATA);
    assert_int_equal(node_at(graph, "trick")->target, DEAD_END_COMPUTED);
    assert_int_equal(node_at(graph, "last")->next, DEAD_END_RUNS_OFF);
}

static void decodes_data_that_is_run(void **state) {
    FlowGraph *graph = graph_of(state, "one: lda #1\n .byte $2C\n lda #2\nboth: rts\n");
    const Node *skip = flow_node(graph, node_at(graph, "one")->next);
    assert_true(skip->flags & NODE_IN_DATA);
    assert_string_equal(skip->form->row.mnemonic, "bit");
    assert_int_equal(skip->next, at(graph, "both"));
}

static void goes_to_the_bank_of_a_label(void **state) {
    FlowGraph *graph = graph_of(state, " .segment b0, org=$8000\nnear: rts\n"
                                       " .segment b1, org=$8000\nfar: rts\n"
                                       " .segment fixed, org=$C000\n"
                                       "named: jsr far\nnumbered: jsr $8000\n rts\n");
    assert_int_not_equal(at(graph, "near"), at(graph, "far"));
    assert_int_equal(node_at(graph, "named")->target, at(graph, "far"));
    assert_int_equal(node_at(graph, "numbered")->target, DEAD_END_BANKS);
}

static void knows_what_all_paths_agree_on(void **state) {
    FlowGraph *graph = graph_of(state, " ldx #5\n ldy #1\n lda $10\n bcc join\n clc\n iny\n"
                                       "join: dex\n txa\n pha\n lda #0\n pla\nend: rts\n");
    assert_int_equal(value_at(graph, "join", LOCATION_X), 5);
    assert_int_equal(value_at(graph, "join", LOCATION_Y), -1);
    assert_int_equal(value_at(graph, "join", LOCATION_A), -1);
    assert_int_equal(value_at(graph, "join", FLAG_CARRY), 0);
    assert_int_equal(value_at(graph, "end", LOCATION_A), 4);
    assert_int_equal(value_at(graph, "end", FLAG_ZERO), 0);
}

static void keeps_what_a_call_leaves_alone(void **state) {
    FlowGraph *graph = graph_of(state, " ldx #1\n ldy #2\n jsr outer\nafter: rts\n"
                                       "outer: jmp inner\ninner: iny\n rts\n");
    assert_int_equal(value_at(graph, "after", LOCATION_X), 1);
    assert_int_equal(value_at(graph, "after", LOCATION_Y), -1);
    assert_int_equal(value_at(graph, "outer", LOCATION_X), -1);
}

static void finds_branches_that_are_always_taken(void **state) {
    FlowGraph *graph = graph_of(state, "top: lda $10\n ora #$80\nalways: bmi top\nnever: rts\n");
    assert_true(way_is_possible(graph, at(graph, "always"), true));
    assert_false(way_is_possible(graph, at(graph, "always"), false));
    assert_null(known_before(graph, at(graph, "never")));
}

static void trusts_no_pointer_and_no_patched_operand(void **state) {
    FlowGraph *graph = graph_of(state, " ldx #1\npointed: sty patch + 1\npatch: lda #0\nend: rts\n"
                                       " .word pointed\n");
    assert_int_equal(value_at(graph, "pointed", LOCATION_X), -1);
    assert_int_equal(value_at(graph, "end", LOCATION_A), -1);
}

static void enters_a_loop_that_nothing_leads_to(void **state) {
    FlowGraph *graph = graph_of(state, "top: ldx #3\nlast: jmp top\n");
    assert_int_equal(value_at(graph, "last", LOCATION_X), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(connects_each_kind_of_instruction, release),
        cmocka_unit_test_teardown(lists_the_predecessors, release),
        cmocka_unit_test_teardown(says_why_a_way_is_not_known, release),
        cmocka_unit_test_teardown(decodes_data_that_is_run, release),
        cmocka_unit_test_teardown(goes_to_the_bank_of_a_label, release),
        cmocka_unit_test_teardown(knows_what_all_paths_agree_on, release),
        cmocka_unit_test_teardown(keeps_what_a_call_leaves_alone, release),
        cmocka_unit_test_teardown(finds_branches_that_are_always_taken, release),
        cmocka_unit_test_teardown(trusts_no_pointer_and_no_patched_operand, release),
        cmocka_unit_test_teardown(enters_a_loop_that_nothing_leads_to, release),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
