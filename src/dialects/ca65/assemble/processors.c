/* The directives that choose the CPU or ask for it. */
#include "dialects/ca65/assemble/assemble.h"
#include "syntax/conditions.h"

static void switch_processor(Parser *p, const Processor *processor) {
    if (!processor) {
        ca65_give_up_module(p);
    } else if (processor != module_of(p)->processor) {
        ca65_set_processor(p, processor);
    }
}

static void directive_processor(Parser *p, const Directive *directive) {
    const Text name = text_of(ca65_processors[directive->argument].name);
    switch_processor(p, ca65_find_processor(p, name, p->command));
}

static void directive_set_cpu(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    const String *name = ca65_expect_string(p, "a CPU's name in quotes");
    if (name) {
        switch_processor(p, ca65_find_processor(p, name->text, place));
    }
}

static void directive_push_cpu(Parser *p, const Directive *directive) {
    (void)directive;
    Module *module = module_of(p);
    *VECTOR_PUSH(p->program->memory, module->pushed_processors) = module->processor;
}

static void directive_pop_cpu(Parser *p, const Directive *directive) {
    (void)directive;
    Module *module = module_of(p);
    if (module->pushed_processors.count == 0) {
        report_line_error(p, p->command, "unmatched", "'.popcpu' without '.pushcpu'");
        return;
    }
    switch_processor(p, module->pushed_processors.at[--module->pushed_processors.count]);
}

static Truth test_processor(Parser *p, const Directive *directive) {
    return module_of(p)->processor == &ca65_processors[directive->argument] ? TRUTH_YES : TRUTH_NO;
}

static void directive_if_processor(Parser *p, const Directive *directive) {
    condition_if(p, directive, test_processor);
}

/* The argument is the number of bits, negated for the index registers. */
static void directive_register_width(Parser *p, const Directive *directive) {
    const Module *module = module_of(p);
    const int bits = directive->argument;
    if (!ca65_is_for_65816(p)) {
        ca65_refuse_65816(p, p->command, directive->name);
        return;
    }
    ca65_set_widths(p, bits > 0 ? bits == 16 : module->has_wide_a,
                    bits < 0 ? bits == -16 : module->has_wide_index);
}

const Directive ca65_processor_directives[] = {
    {".setcpu", directive_set_cpu, 0, 0},
    {".pushcpu", directive_push_cpu, 0, 0},
    {".popcpu", directive_pop_cpu, 0, 0},
    {".p02", directive_processor, CPU_6502, 0},
    {".psc02", directive_processor, CPU_65SC02, 0},
    {".pc02", directive_processor, CPU_65C02, 0},
    {".p816", directive_processor, CPU_65816, 0},
    {".p4510", directive_processor, CPU_4510, 0},
    {".ifp02", directive_if_processor, CPU_6502, DIRECTIVE_CONDITION},
    {".ifpsc02", directive_if_processor, CPU_65SC02, DIRECTIVE_CONDITION},
    {".ifpc02", directive_if_processor, CPU_65C02, DIRECTIVE_CONDITION},
    {".ifp816", directive_if_processor, CPU_65816, DIRECTIVE_CONDITION},
    {".ifp4510", directive_if_processor, CPU_4510, DIRECTIVE_CONDITION},
    {".a8", directive_register_width, 8, 0},
    {".a16", directive_register_width, 16, 0},
    {".i8", directive_register_width, -8, 0},
    {".i16", directive_register_width, -16, 0},
    {0},
};
