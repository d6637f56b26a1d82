/* The messages for what the walk through the widths has found. */
#include "analysis/widths/widths.h"

typedef struct RegisterWords {
    const char *subject; /* with "is" or "are" */
    const char *name;
    char letter; /* in a directive */
    unsigned mask;
} RegisterWords;

static const RegisterWords words[WIDTH_REGISTERS] = {
    {"the accumulator is", "the accumulator", 'a', 0x20},
    {"X and Y are", "X and Y", 'i', 0x10},
};

bool program_has_widths(const Program *program) {
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        if (block->instructions->has_widths && block->size > 0 && !block->is_dropped) {
            return true;
        }
    }
    return false;
}

Message *report_flaw(Program *program, Place place, const char *name, const char *text) {
    if (!program->rules.states_widths) {
        return report_warning(program->log, place, name, "%s", text);
    }
    return warning_is_allowed(program->log, place, name)
               ? NULL
               : report_error(program->log, place, name, "%s", text);
}

static int bits_of(Width width) {
    return 8 * (int)width;
}

static Width other_width(Width width) {
    return width == WIDTH_8 ? WIDTH_16 : WIDTH_8;
}

static void note_cause(const FlowGraph *graph, Message *message, const Flaw *flaw) {
    Log *log = graph->program->log;
    const Node *cause = flow_node(graph, flaw->cause.node);
    const Place place = node_place(graph, cause);
    const RegisterWords *said = &words[flaw->which];
    if (flaw->cause.is_interrupt) {
        add_note(log, message, place, "an interrupt enters this handler with any widths");
    } else if (flaw->is_in_emulation) {
        add_note(log, message, place, "the CPU is in emulation mode from here on");
    } else if (flaw->found == WIDTH_UNKNOWN) {
        add_note(log, message, place, "trias cannot tell what this leaves");
    } else if (cause->kind == NODE_CALL) {
        add_note(log, message, place, "after this call %s %d bits wide", said->subject,
                 bits_of(flaw->found));
    } else {
        add_note(log, message, place, "%s %d bits wide from here on", said->subject,
                 bits_of(flaw->found));
    }
}

static void suggest_width(Program *program, Message *message, const Flaw *flaw, bool is_only) {
    const RegisterWords *said = &words[flaw->which];
    const char *setting = flaw->found == WIDTH_8 ? "rep" : "sep";
    if (flaw->is_in_emulation) {
        add_help(program->log, message,
                 "'clc' and 'xce' leave that mode; only then does 'rep' work");
    } else if (is_only && program->rules.states_widths && flaw->kind == FLAW_WRONG_WIDTH) {
        add_help(program->log, message,
                 "write '%s #$%02X' before it, or '.%c%d' if %d bits are meant", setting,
                 said->mask, said->letter, bits_of(flaw->found), bits_of(flaw->found));
    } else {
        add_help(program->log, message, "write '%s #$%02X' before it", setting, said->mask);
    }
}

/* Whether every path arrives with the wrong width. */
static bool is_certain(const WidthProof *proof, const Flaw *flaw) {
    return proof->arrivals[flaw->node].widths[flaw->which] == 1 << flaw->found;
}

static bool is_reported(const Program *program, const WidthProof *proof, const Flaw *flaw) {
    if (flaw->kind == FLAW_UNKNOWN_WIDTH) {
        return warning_is_asked_for(program->log, "unknown-width");
    }
    return flaw->kind != FLAW_WRONG_WIDTH || program->rules.states_widths ||
           is_certain(proof, flaw) || warning_is_asked_for(program->log, "width");
}

static void report_width(const FlowGraph *graph, const WidthProof *proof, const Flaw *flaw) {
    Program *program = graph->program;
    const RegisterWords *said = &words[flaw->which];
    const bool is_only = is_certain(proof, flaw);
    const int wanted = bits_of(other_width(flaw->found));
    const char *claim =
        flaw->statement ? arena_format(&program->arena, "'%s' is declared '%c%d'",
                                       flaw->statement->routine->name->text, said->letter, wanted)
                        : arena_format(&program->arena, "this immediate has %d bits", wanted);
    const char *text = arena_format(&program->arena, "%s, but %s%s %d bits wide here", claim,
                                    is_only ? said->subject : said->name, is_only ? "" : " can be",
                                    bits_of(flaw->found));
    Message *message =
        report_flaw(program, node_place(graph, flow_node(graph, flaw->node)), "width", text);
    note_cause(graph, message, flaw);
    suggest_width(program, message, flaw, is_only);
}

static void report_unknown_width(const FlowGraph *graph, const Flaw *flaw) {
    Log *log = graph->program->log;
    const Node *node = flow_node(graph, flaw->node);
    const RegisterWords *said = &words[flaw->which];
    const int taken = node->form->wide ? 8 : 16;
    Message *message = report_warning(
        log, node_place(graph, node), "unknown-width",
        "the width of %s is not known here, and is taken to be %d bits", said->name, taken);
    note_cause(graph, message, flaw);
    add_help(log, message, "set it with 'rep' or 'sep', or vouch for it with '.%c%d'", said->letter,
             taken);
}

/* The mnemonic that differs from a node's only in its reach. */
static const char *twin_of(const Node *node) {
    const Form *twin = far_twin(node->block->instructions, node->form);
    return twin ? twin->row.mnemonic : NULL;
}

static void report_against_statement(const FlowGraph *graph, const Flaw *flaw) {
    Program *program = graph->program;
    const Node *node = flow_node(graph, flaw->node);
    const Symbol *routine = flaw->statement->routine;
    const char *text =
        arena_format(&program->arena, "'%s' is declared '%s', so '%s' cannot %s it",
                     routine->name->text, flaw->statement->reach == REACH_FAR ? "far" : "near",
                     node->form->row.mnemonic, node->kind == NODE_CALL ? "call" : "end");
    Message *message = report_flaw(program, node_place(graph, node), "near-far", text);
    add_note(program->log, message, routine->place, "'%s' is declared here", routine->name->text);
    if (twin_of(node)) {
        add_help(program->log, message, "write '%s'", twin_of(node));
    }
}

static void report_against_return(const FlowGraph *graph, const Flaw *flaw) {
    Program *program = graph->program;
    const Node *call = flow_node(graph, flaw->node);
    const Node *back = flow_node(graph, flaw->other);
    const bool is_in_other_bank = (call->address ^ back->address) >> BANK_BITS;
    const char *text = arena_format(
        &program->arena, "'%s' calls a routine that returns with '%s'%s", call->form->row.mnemonic,
        back->form->row.mnemonic, flaw->kind == FLAW_RETURN_BANK ? " in another bank" : "");
    Message *message = report_flaw(program, node_place(graph, call), "near-far", text);
    add_note(program->log, message, node_place(graph, back), "it returns here");
    if (flaw->kind == FLAW_RETURN_BANK && twin_of(call)) {
        add_help(program->log, message, "write '%s' here and '%s' there", twin_of(call),
                 twin_of(back));
    } else if (twin_of(call) && !is_in_other_bank) {
        add_help(program->log, message, "write '%s' here, or '%s' there", twin_of(call),
                 twin_of(back));
    } else if (flaw->kind == FLAW_REACH) {
        add_help(program->log, message, "write '%s' there", twin_of(back));
    }
}

static void drop_unreported(const Program *program, WidthProof *proof) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < proof->flaws.count; i++) {
        if (is_reported(program, proof, &proof->flaws.at[i])) {
            proof->flaws.at[kept++] = proof->flaws.at[i];
        }
    }
    proof->flaws.count = kept;
}

static void report(const FlowGraph *graph, const WidthProof *proof, const Flaw *flaw) {
    if (flaw->kind == FLAW_UNKNOWN_WIDTH) {
        report_unknown_width(graph, flaw);
    } else if (flaw->kind == FLAW_WRONG_WIDTH || flaw->kind == FLAW_ENTRY_WIDTH) {
        report_width(graph, proof, flaw);
    } else if (flaw->statement) {
        report_against_statement(graph, flaw);
    } else {
        report_against_return(graph, flaw);
    }
}

void check_widths(Program *program) {
    Log *log = program->log;
    const bool is_strict = program->rules.states_widths;
    if (!program_has_widths(program) ||
        !(is_strict || warning_is_on(log, "width") || warning_is_on(log, "near-far"))) {
        return;
    }
    FlowGraph *graph = flow_graph(program);
    WidthProof *proof = graph->widths = prove_widths(graph);
    drop_unreported(program, proof);
    if (!is_strict && proof->flaws.count > 0) {
        drop_impossible_flaws(graph, proof);
    }
    if (proof->gave_up_at && (is_strict || warning_is_asked_for(log, "unknown-width"))) {
        report_warning(log, node_place(graph, flow_node(graph, proof->gave_up_at)), "unknown-width",
                       "too many paths lead through here, so not all widths and calls are checked");
    }
    for (uint32_t i = 0; i < proof->flaws.count && (is_strict || !proof->gave_up_at); i++) {
        report(graph, proof, &proof->flaws.at[i]);
    }
}
