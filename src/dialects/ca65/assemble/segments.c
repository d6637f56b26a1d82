/* The directives that choose a segment, or an address in it. */
#include "dialects/ca65/assemble/assemble.h"

static void directive_segment(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    const String *name = ca65_expect_string(p, "a segment's name in quotes");
    const AddressSize size = ca65_parse_address_size(p);
    if (p->failed) {
        return;
    }
    Fragment *fragment = ca65_fragment_named(p, name_intern(p->program->names, name->text),
                                             size == ADDRESS_UNKNOWN ? ADDRESS_ABSOLUTE : size);
    if (size != ADDRESS_UNKNOWN && size != fragment->start.size) {
        report_line_error(p, place, "redefined", "segment '%s' already has another address size",
                          name->text.data);
    }
    ca65_switch_fragment(p, fragment);
}

static void directive_stock_segment(Parser *p, const Directive *directive) {
    ca65_switch_fragment(p, module_of(p)->fragments.at[directive->argument]);
}

static void directive_push_segment(Parser *p, const Directive *directive) {
    (void)directive;
    *VECTOR_PUSH(p->program->memory, module_of(p)->pushed_fragments) = ca65_fragment(p);
}

static void directive_pop_segment(Parser *p, const Directive *directive) {
    (void)directive;
    Module *module = module_of(p);
    if (module->pushed_fragments.count == 0) {
        report_line_error(p, p->command, "unmatched", "'.popseg' without '.pushseg'");
        return;
    }
    ca65_switch_fragment(p, module->pushed_fragments.at[--module->pushed_fragments.count]);
}

void ca65_directive_org(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t address;
    if (ca65_parse_constant(p, "the address", (Range){0, 0xFFFFFF}, &address)) {
        ca65_move_counter(p, address);
    }
}

static void directive_reloc(Parser *p, const Directive *directive) {
    (void)directive;
    ca65_move_counter(p, UNSET);
}

static void directive_align(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t boundary;
    if (!ca65_parse_constant(p, "the alignment", (Range){1, MAX_ALIGNMENT}, &boundary)) {
        return;
    }
    Fragment *fragment = ca65_fragment(p);
    const int64_t combined = least_common_multiple(fragment->alignment, boundary);
    if (combined > MAX_ALIGNMENT) {
        report_line_error(p, p->command, "range",
                          "with the earlier ones this needs an alignment of %lld; the most is %d",
                          (long long)combined, MAX_ALIGNMENT);
        return;
    }
    if (combined != fragment->alignment) {
        fragment->alignment = combined;
        fragment->aligned_at = p->command;
    }
    const int64_t size = ca65_fragment_size(p, fragment);
    ca65_parse_gap(p, align_up(size, boundary) - size);
}

const Directive ca65_segment_directives[] = {
    {".segment", directive_segment, 0, 0},
    {".code", directive_stock_segment, STOCK_CODE, 0},
    {".rodata", directive_stock_segment, STOCK_RODATA, 0},
    {".bss", directive_stock_segment, STOCK_BSS, 0},
    {".data", directive_stock_segment, STOCK_DATA, 0},
    {".zeropage", directive_stock_segment, STOCK_ZEROPAGE, 0},
    {".null", directive_stock_segment, STOCK_NULL, 0},
    {".pushseg", directive_push_segment, 0, 0},
    {".popseg", directive_pop_segment, 0, 0},
    {".org", ca65_directive_org, 0, 0},
    {".reloc", directive_reloc, 0, 0},
    {".align", directive_align, 0, 0},
    {0},
};
