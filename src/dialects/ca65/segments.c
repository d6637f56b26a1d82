#include "dialects/ca65/segments.h"

#include "dialects/ca65/constants.h"
#include "dialects/ca65/data.h"
#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "syntax/expression.h"

enum {
    STOCK_CODE,
    STOCK_RODATA,
    STOCK_BSS,
    STOCK_DATA,
    STOCK_ZEROPAGE,
    STOCK_NULL,
    STOCK_COUNT,
};

static const char *const stock_names[STOCK_COUNT] = {"CODE", "RODATA",   "BSS",
                                                     "DATA", "ZEROPAGE", "NULL"};

static const Stretch *present_stretch(const Parser *p) {
    return &VECTOR_LAST(ca65_of(p)->stretches);
}

Piece *ca65_piece(const Parser *p) {
    return present_stretch(p)->piece;
}

int64_t ca65_piece_size(const Parser *p, const Piece *piece) {
    const Stretch *stretch = present_stretch(p);
    return piece == stretch->piece ? stretch->offset + stretch->block->size : piece->size;
}

const Stretch *ca65_stretch_of(const Parser *p, uint32_t item) {
    const Stretch *stretches = ca65_of(p)->stretches.at;
    uint32_t low = 0;
    uint32_t high = ca65_of(p)->stretches.count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (stretches[middle].block->first <= item) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return &stretches[low];
}

/* Where `.org` has got to, or UNSET. */
static int64_t present_counter(const Parser *p) {
    const Stretch *stretch = present_stretch(p);
    return stretch->is_absolute ? stretch->block->address + stretch->block->size : UNSET;
}

void ca65_close_stretch(Parser *p) {
    Piece *piece = ca65_piece(p);
    piece->size = ca65_piece_size(p, piece);
    if (has_feature(p, FEATURE_ORG_PER_SEGMENT)) {
        piece->counter = present_counter(p);
    }
}

static void open_stretch(Parser *p, Piece *piece, int64_t counter) {
    LinkSegment *segment = piece->segment;
    if (!segment->core) {
        segment->core = program_add_segment(p->program, segment->name->text, p->command);
    }
    const bool is_absolute = counter != UNSET;
    Block *block = program_open_pinned_block(
        p->program, segment->core, is_absolute ? counter : piece->size, UNSET, p->command);
    *VECTOR_PUSH(p->program->memory, ca65_of(p)->stretches) =
        (Stretch){block, piece, piece->size, is_absolute};
}

static void switch_piece(Parser *p, Piece *piece) {
    ca65_close_stretch(p);
    open_stretch(p, piece,
                 has_feature(p, FEATURE_ORG_PER_SEGMENT) ? piece->counter : present_counter(p));
}

static void move_counter(Parser *p, int64_t counter) {
    ca65_close_stretch(p);
    open_stretch(p, ca65_piece(p), counter);
}

void ca65_resume_piece(Parser *p) {
    move_counter(p, present_counter(p));
}

LinkSegment *ca65_find_segment(const Parser *p, const Name *name) {
    const Ca65 *ca65 = ca65_of(p);
    spend_work(p->log, p->command, ca65->segments.count / 8);
    for (uint32_t i = 0; i < ca65->segments.count; i++) {
        if (ca65->segments.at[i]->name == name) {
            return ca65->segments.at[i];
        }
    }
    return NULL;
}

/* The module's piece of a segment; a new one has labels of `size`. */
static Piece *piece_named(Parser *p, Name *name, AddressSize size) {
    Module *module = module_of(p);
    LinkSegment *segment = ca65_find_segment(p, name);
    if (!segment) {
        segment = ARENA_NEW(&p->program->arena, LinkSegment);
        segment->name = name;
        *VECTOR_PUSH(p->program->memory, ca65_of(p)->segments) = segment;
    }
    if (segment->last_module != module->scope) {
        Piece *piece = ARENA_NEW(&p->program->arena, Piece);
        *piece = (Piece){.segment = segment, .alignment = 1, .counter = UNSET};
        piece->start = (Term){.piece = piece, .factor = 1, .size = size};
        segment->last_module = module->scope;
        *VECTOR_PUSH(p->program->memory, segment->pieces) = piece;
        *VECTOR_PUSH(p->program->memory, module->pieces) = piece;
    }
    return VECTOR_LAST(segment->pieces);
}

void ca65_begin_pieces(Parser *p) {
    for (int i = 0; i < STOCK_COUNT; i++) {
        piece_named(p, intern(p, stock_names[i]),
                    i == STOCK_ZEROPAGE ? ADDRESS_ZERO_PAGE : ADDRESS_ABSOLUTE);
    }
    open_stretch(p, module_of(p)->pieces.at[STOCK_CODE], UNSET);
}

Study ca65_study_here(const Parser *p) {
    const Stretch *stretch = present_stretch(p);
    const int64_t address = program_address(p->program);
    if (stretch->is_absolute) {
        return ca65_study_number(address);
    }
    const Term *start = &stretch->piece->start;
    return (Study){.value = address, .terms = start, .size = start->size, .is_linear = true};
}

const Expr *ca65_here(Parser *p, Place place) {
    if (present_stretch(p)->is_absolute) {
        return expr_number(p->program, place, program_address(p->program));
    }
    Expr *here = expr_new(p->program, EXPR_ADDRESS, place);
    here->item = program_add_mark(p->program, place);
    return here;
}

Extent ca65_extent_now(Parser *p) {
    const Module *module = module_of(p);
    int64_t *sizes = ARENA_ARRAY(&p->program->arena, int64_t, module->pieces.count);
    Extent extent = {sizes, module->pieces.count, 0};
    for (uint32_t i = 0; i < extent.count; i++) {
        sizes[i] = ca65_piece_size(p, module->pieces.at[i]);
        extent.present = module->pieces.at[i] == ca65_piece(p) ? i : extent.present;
    }
    return extent;
}

static int64_t growth(const Parser *p, Extent extent, uint32_t index) {
    return ca65_piece_size(p, module_of(p)->pieces.at[index]) -
           (index < extent.count ? extent.sizes[index] : 0);
}

int64_t ca65_bytes_since(const Parser *p, Extent extent) {
    int64_t bytes = growth(p, extent, extent.present);
    for (uint32_t i = 0; bytes == 0 && i < module_of(p)->pieces.count; i++) {
        bytes = growth(p, extent, i);
    }
    return bytes;
}

static void directive_segment(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    const String *name = ca65_expect_string(p, "a segment's name in quotes");
    const AddressSize size = ca65_parse_address_size(p);
    if (p->failed) {
        return;
    }
    Piece *piece = piece_named(p, name_intern(p->program->names, name->text),
                               size == ADDRESS_UNKNOWN ? ADDRESS_ABSOLUTE : size);
    if (size != ADDRESS_UNKNOWN && size != piece->start.size) {
        report_line_error(p, place, "redefined", "segment '%s' already has another address size",
                          name->text.data);
    }
    switch_piece(p, piece);
}

static void directive_stock_segment(Parser *p, const Directive *directive) {
    switch_piece(p, module_of(p)->pieces.at[directive->argument]);
}

static void directive_push_segment(Parser *p, const Directive *directive) {
    (void)directive;
    *VECTOR_PUSH(p->program->memory, module_of(p)->pushed_pieces) = ca65_piece(p);
}

static void directive_pop_segment(Parser *p, const Directive *directive) {
    (void)directive;
    Module *module = module_of(p);
    if (module->pushed_pieces.count == 0) {
        report_line_error(p, p->command, "unmatched", "'.popseg' without '.pushseg'");
        return;
    }
    switch_piece(p, module->pushed_pieces.at[--module->pushed_pieces.count]);
}

void ca65_directive_org(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t address;
    if (ca65_parse_constant(p, "the address", (Range){0, 0xFFFFFF}, &address)) {
        move_counter(p, address);
    }
}

void ca65_directive_reloc(Parser *p, const Directive *directive) {
    (void)directive;
    move_counter(p, UNSET);
}

static void directive_align(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t boundary;
    if (!ca65_parse_constant(p, "the alignment", (Range){1, MAX_ALIGNMENT}, &boundary)) {
        return;
    }
    Piece *piece = ca65_piece(p);
    const int64_t combined = least_common_multiple(piece->alignment, boundary);
    if (combined > MAX_ALIGNMENT) {
        report_line_error(p, p->command, "range",
                          "with the earlier ones this needs an alignment of %lld; the most is %d",
                          (long long)combined, MAX_ALIGNMENT);
        return;
    }
    if (combined != piece->alignment) {
        piece->alignment = combined;
        piece->aligned_at = p->command;
    }
    const int64_t size = ca65_piece_size(p, piece);
    ca65_parse_gap(p, round_up(size, boundary) - size);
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
    {".reloc", ca65_directive_reloc, 0, 0},
    {".align", directive_align, 0, 0},
    {0},
};
