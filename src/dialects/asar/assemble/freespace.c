/* Free space in the ROM. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"

static void directive_gap_byte(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    const uint8_t byte = (uint8_t)asar_parse_constant(p);
    asar_refuses(p, directive, asar->has_output && byte != asar->gap_byte, "after the first bytes");
    asar->gap_byte = byte;
}

static void directive_refuse_freespace(Parser *p, const Directive *directive) {
    asar_refuses(p, directive, true, "(trias does not manage free space; give an 'org')");
}

const Directive asar_freespace_directives[] = {
    {"freespacebyte", directive_gap_byte, 0, 0},
    {"freespace", directive_refuse_freespace, 0, 0},
    {"freecode", directive_refuse_freespace, 0, 0},
    {"freedata", directive_refuse_freespace, 0, 0},
    {"autoclean", directive_refuse_freespace, 0, 0},
    {"autoclear", directive_refuse_freespace, 0, 0},
    {"prot", directive_refuse_freespace, 0, 0},
    {0},
};
