/* `.segment`: declaring one with its attributes, and returning to it. */
#include "dialects/native/layout/layout.h"
#include "support/limits.h"
#include "support/spelling.h"
#include "syntax/expression.h"

enum {
    PATTERN_TABLE_SIZE = 0x1000
};

static bool is_string_symbol(Parser *p, const Token *word) {
    Symbol *symbol = scope_lookup(p->program, scope_for(p, word, p->scope), word->name);
    return symbol && evaluate(p->program, expr_reference(p, NOWHERE, symbol)).type == VALUE_STRING;
}

Name *native_parse_segment_name(Parser *p) {
    const Token *word = p->token;
    if (word->kind == TOKEN_NAME && (word[1].kind == ',' || word[1].kind == TOKEN_END) &&
        !is_string_symbol(p, word)) {
        return advance(p)->name;
    }
    const String *name = parse_string_now(p, "a segment's name");
    return name ? name_intern(p->program->names, name->text) : NULL;
}

typedef enum SegmentAttribute {
    ATTRIBUTE_ORG,
    ATTRIBUTE_SIZE,
    ATTRIBUTE_FILL,
    ATTRIBUTE_BANK,
    ATTRIBUTE_RAM,
    ATTRIBUTE_CHR,
} SegmentAttribute;

static void parse_attribute(Parser *p, Segment *segment, SegmentAttribute attribute) {
    int64_t fill = 0;
    if (attribute != ATTRIBUTE_RAM && attribute != ATTRIBUTE_CHR && !expect(p, '=')) {
        return;
    }
    switch (attribute) {
    case ATTRIBUTE_ORG:
        segment->origin = parse_expression(p);
        break;
    case ATTRIBUTE_SIZE:
        parse_number_now(p, "the size", 0, LIMIT_OUTPUT_SIZE, &segment->capacity);
        break;
    case ATTRIBUTE_FILL:
        parse_number_now(p, "the fill byte", INT8_MIN, UINT8_MAX, &fill);
        segment->fill = (uint8_t)fill;
        break;
    case ATTRIBUTE_BANK:
        parse_number_now(p, "the bank", 0, UINT16_MAX, &segment->bank);
        break;
    default:
        *(attribute == ATTRIBUTE_RAM ? &segment->is_ram : &segment->is_video) = true;
    }
}

void native_parse_segment_attributes(Parser *p, Segment *segment) {
    static const char *const names[] = {"org", "size", "fill", "bank", "ram", "chr", NULL};
    unsigned seen = 0;
    while (accept(p, ',')) {
        const Place place = token_place(p, p->token);
        const int attribute = expect_choice(p, names, "a segment attribute");
        if (attribute < 0) {
            return;
        }
        if (seen >> attribute & 1) {
            report_line_error(p, place, "segment", "'%s' is given twice", names[attribute]);
        }
        seen |= 1U << attribute;
        parse_attribute(p, segment, (SegmentAttribute)attribute);
        if (segment->is_ram && segment->is_video) {
            report_line_error(p, place, "segment", "a segment cannot be both 'ram' and 'chr'");
        }
    }
}

static bool differ_by_swap(const char *a, const char *b) {
    for (; *a && *a == *b; a++) {
        b++;
    }
    return a[0] && b[0] && !ascii_is_digit(a[0]) && a[0] == b[1] && a[1] == b[0] &&
           strcmp(a + 2, b + 2) == 0;
}

/* Names that differ only in their digits, or in a last letter, are a series. */
static bool differ_by_slip(const char *a, const char *b) {
    Suggestion suggestion = suggestion_for(text_of(a));
    suggestion_consider(&suggestion, b);
    for (; *a && *a == *b; a++) {
        b++;
    }
    const bool differ_last = *a && *b && !a[1] && !b[1];
    return suggestion.best && !ascii_is_digit(*a) && !ascii_is_digit(*b) && !differ_last;
}

/* A bare name that was meant to return to a segment would quietly start a new one. */
static void warn_of_near_name(Parser *p, const Name *name, Place place) {
    enum {
        MOST_COMPARED = 256
    };
    const Program *program = p->program;
    for (uint32_t i = 1; i < program->segments.count && i < MOST_COMPARED; i++) {
        const char *other = program->segments.at[i]->name;
        if (text_equal_any_case(name_text(name), other) || differ_by_swap(name->text, other) ||
            (warning_is_asked_for(p->log, "segment-name") && differ_by_slip(name->text, other))) {
            Message *message = report_warning(p->log, place, "segment-name",
                                              "this declares a new segment '%s'", name->text);
            add_suggestion(p->log, message, other);
        }
    }
}

/* With bytes earlier in the file, it could be meant to follow those. */
static void check_segment_after_ram(Program *program, Place place, const void *data) {
    const Segment *segment = data;
    if (segment->size > 0 && segment->offset > 0) {
        Message *message = report_warning(program->log, place, "segment-origin",
                                          "'%s' follows a RAM segment, so it starts at $%04X",
                                          segment->name, (unsigned)segment->start);
        add_help(program->log, message,
                 "give it an 'org', or declare it after the segment that it continues");
    }
}

static const Item *first_item_that(const Program *program, const Segment *segment,
                                   bool (*matches)(const Item *item)) {
    for (const Block *block = segment->first; block; block = block->next) {
        for (uint32_t i = block->first; i < block->end; i++) {
            if (matches(&program->items.at[i])) {
                return &program->items.at[i];
            }
        }
    }
    return NULL;
}

void native_check_ram_is_empty(Program *program, Place place, const void *data) {
    (void)place;
    const Segment *segment = data;
    const Item *item = first_item_that(program, segment, item_writes);
    if (item) {
        Message *message = report_error(program->log, item_place(item), "segment",
                                        "the RAM %s '%s' cannot hold bytes",
                                        segment->section ? "section" : "segment", segment->name);
        add_help(program->log, message, "'.res' reserves room; code and data need a %s",
                 segment->section ? "section of the kind 'fixed' or 'rom'"
                                  : "segment without 'ram'");
    }
}

static bool is_label(const Item *item) {
    return item->kind == ITEM_LABEL;
}

/* Without its word, a segment of variables or patterns would take up room in the program ROM. */
static void check_segment_kind(Program *program, Place place, const void *data) {
    const Segment *segment = data;
    const Hardware *hardware = &program->hardware;
    const BusKind kind = hardware_range_at(hardware, segment->start)->kind;
    if (!hardware->console || !hardware->console->boards || segment->size == 0 ||
        (kind != BUS_RAM && kind != BUS_BOARD_RAM) ||
        first_item_that(program, segment, item_is_instruction)) {
        return;
    }
    const bool has_bytes = first_item_that(program, segment, item_writes) != NULL;
    const bool may_be_patterns = hardware->console->boards->chr_bank_size && kind == BUS_RAM &&
                                 segment->start % PATTERN_TABLE_SIZE == 0 && segment->offset > 0;
    if (has_bytes ? may_be_patterns : first_item_that(program, segment, is_label) != NULL) {
        Message *message = report_warning(program->log, place, "segment-kind",
                                          "'%s' starts at $%04X, but is stored in the program ROM",
                                          segment->name, (unsigned)segment->start);
        add_help(program->log, message, "%s",
                 has_bytes ? "if it holds tiles, declare it with 'chr'"
                           : "it only reserves room: declare it with 'ram'");
    }
}

static bool is_label_past_memory(const Item *item) {
    return item->kind == ITEM_LABEL && item->address >= MEMORY_SIZE;
}

/* Its bytes may well belong there in the file, but no CPU reaches them by such a label. */
static void check_segment_past_memory(Program *program, Place place, const void *data) {
    const Segment *segment = data;
    if (segment->start < MEMORY_SIZE || segment->size == 0 || segment->first->anchor == UNSET ||
        segment->last->instructions->has_banks) {
        return;
    }
    const Segment *anchored = segment;
    while (anchored->index > 0 && !anchored->origin) {
        anchored = program->segments.at[anchored->index - 1];
    }
    const Item *label = first_item_that(program, segment, is_label_past_memory);
    if (label && anchored->start < MEMORY_SIZE) {
        Message *message = report_warning(
            program->log, place, "segment-origin",
            "'%s' follows the segment before it, so it starts at $%X, past the last address, $FFFF",
            segment->name, (unsigned)segment->start);
        add_note(program->log, message, item_place(label), "so '%s' is $%X",
                 label->symbol->name->text, (unsigned)label->address);
        add_help(program->log, message,
                 "give it the 'org' at which it gets mapped, or 'chr' if it is pattern data");
    }
}

NamedSegment *native_name_segment(Parser *p, Name *name, Segment *segment) {
    if (!name->segment) {
        name->segment = ARENA_NEW(p->program->lasting, NamedSegment);
    }
    *name->segment = (NamedSegment){p->program->run, segment, NULL};
    return name->segment;
}

const NamedSegment *native_segment_named(const Parser *p, const Name *name) {
    return name->segment && name->segment->run == p->program->run ? name->segment : NULL;
}

Segment *native_declare_segment(Parser *p, Name *name, Place place) {
    if (at_end(p)) {
        warn_of_near_name(p, name, place);
    }
    Segment *segment = program_add_segment(p->program, name->text, place);
    native_name_segment(p, name, segment);
    native_parse_segment_attributes(p, segment);
    const Segment *previous = p->program->segments.at[segment->index - 1];
    if (previous->is_ram && !segment->is_ram && !segment->is_video && !segment->origin) {
        program_add_check(p->program, place, check_segment_after_ram, segment);
    }
    if (!segment->is_video && !segment->origin) {
        program_add_check(p->program, place, check_segment_past_memory, segment);
    }
    if (!segment->is_ram && !segment->is_video) {
        program_add_check(p->program, place, check_segment_kind, segment);
    }
    if (segment->is_ram) {
        program_add_check(p->program, place, native_check_ram_is_empty, segment);
    }
    return segment;
}

void native_directive_segment(Parser *p, const Directive *directive) {
    const Token *first = p->token;
    const bool is_uploaded = native_state(p)->upload != NULL;
    Name *name =
        is_uploaded || native_is_outside_base(p, directive) ? native_parse_segment_name(p) : NULL;
    if (!name) {
        abandon_line(p);
        return;
    }
    const Place place = place_since(p, first);
    if (is_uploaded) {
        native_upload_segment(p, name, place);
        return;
    }
    const NamedSegment *named = native_segment_named(p, name);
    Segment *segment = named ? named->segment : NULL;
    if (!segment) {
        segment = native_declare_segment(p, name, place);
    } else if (p->token->kind == ',') {
        Message *message = report_line_error(p, place, "redefined",
                                             "the segment '%s' is already declared", name->text);
        add_note(p->log, message, segment->place, "'%s' is declared here", name->text);
        add_help(p->log, message, "its bare name returns to it");
    }
    program_open_block(p->program, segment, BLOCK_FOLLOWS, NULL, place);
}
