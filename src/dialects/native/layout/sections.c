/* `.section`, `.pushsection`, `.popsection` and `.local`. */
#include "program/sections.h"
#include "dialects/native/expressions/expressions.h"
#include "dialects/native/layout/layout.h"
#include "output/format_settings.h"
#include "output/formats/ines.h"
#include "program/addresses.h"
#include "support/limits.h"
#include "support/order.h"
#include "support/spelling.h"
#include "syntax/expression.h"

static const char *const kinds[] = {"zp", "ram", "save", "fixed", "rom", "chr", NULL};

typedef enum SectionOption {
    OPTION_ALIGN,
    OPTION_ORG,
    OPTION_BANK,
    OPTION_WINDOW,
    OPTION_WITH,
    OPTION_SPAN,
    OPTION_KEEP,
    OPTION_EVERY_BANK, /* only for built-in sources */
} SectionOption;

/* What a line says, before it is known whether the section is new. */
typedef struct SectionHeading {
    SectionKind kind;
    unsigned given; /* a bit for each SectionOption */
    int64_t numbers[OPTION_WINDOW + 1];
    Name *partner;
    Place partner_place;
} SectionHeading;

typedef struct DeclaredSection {
    struct DeclaredSection *next;
    Section *section;
    SectionHeading heading;
} DeclaredSection;

static bool has_option(const SectionHeading *heading, SectionOption option) {
    return heading->given >> option & 1;
}

bool native_needs_console(Parser *p, const char *directive) {
    if (!p->program->hardware.is_declared) {
        Message *message = report_line_error(p, p->command, "section",
                                             "'%s' needs to know the console", directive);
        add_help(p->log, message, "begin the source with a line such as '.console nes'");
    }
    return p->program->hardware.is_declared;
}

static bool option_suits_kind(SectionOption option, SectionKind kind) {
    switch (option) {
    case OPTION_BANK:
    case OPTION_WINDOW:
    case OPTION_SPAN:
        return kind >= SECTION_ROM;
    case OPTION_WITH:
        return kind >= SECTION_FIXED;
    default:
        return true;
    }
}

static void parse_option(Parser *p, SectionHeading *heading) {
    static const char *const names[] = {"align", "org",  "bank", "window",
                                        "with",  "span", "keep", NULL};
    static const char *const nouns[] = {"the alignment", "the address", "the bank", "the window"};
    static const Range ranges[] = {
        {1, MEMORY_SIZE}, {0, 0xFFFFFF}, {0, UINT16_MAX}, {0, UINT16_MAX}};
    const Place place = token_place(p, p->token);
    if (native_is_built_in(p, place) && accept_word(p, "every_bank")) {
        heading->given |= 1U << OPTION_EVERY_BANK;
        return;
    }
    const int option = expect_choice(p, names, "a section's option");
    if (option < 0) {
        return;
    }
    if (has_option(heading, (SectionOption)option)) {
        report_line_error(p, place, "section", "'%s' is given twice", names[option]);
    } else if (!option_suits_kind((SectionOption)option, heading->kind)) {
        report_line_error(p, place, "section", "'%s' is not for a section of the kind '%s'",
                          names[option], kinds[heading->kind]);
    }
    bool is_known = true;
    if (option <= OPTION_WINDOW && expect(p, '=')) {
        is_known = parse_number_now(p, nouns[option], ranges[option].least, ranges[option].most,
                                    &heading->numbers[option]);
    } else if (option == OPTION_WITH && expect(p, '=')) {
        const Token *first = p->token;
        heading->partner = native_parse_segment_name(p);
        heading->partner_place = place_since(p, first);
    }
    heading->given |= is_known && !p->failed ? 1U << option : 0;
}

static SectionHeading parse_heading(Parser *p) {
    SectionHeading heading = {.kind = SECTION_ROM};
    const int kind = accept(p, ',') ? expect_choice(p, kinds, "a section's kind") : -1;
    if (kind >= 0) {
        heading.kind = (SectionKind)kind;
    } else if (!p->failed) {
        add_help(p->log, report_expected(p, "a comma and the new section's kind"),
                 "the kinds are zp, ram, save, fixed, rom and chr");
    }
    while (accept(p, ',')) {
        parse_option(p, &heading);
    }
    return heading;
}

static int64_t option_or_unset(const SectionHeading *heading, SectionOption option) {
    return has_option(heading, option) ? heading->numbers[option] : UNSET;
}

/* An origin implies a window. */
static int64_t window_of(const Program *program, const Section *section) {
    const Board *board = program->hardware.board;
    if (section->origin == UNSET || section->kind < SECTION_ROM || !board || !board->windows) {
        return UNSET;
    }
    const int64_t size = section->kind == SECTION_CHR ? board->chr_bank_size : board->bank_size;
    return size ? section->origin - section->origin % size : UNSET;
}

static Segment *declare_section(Parser *p, Name *name, Place place) {
    Program *program = p->program;
    NativeState *state = native_state(p);
    const SectionHeading heading = parse_heading(p);
    Section *section = section_add(program, name->text, heading.kind, place);
    section->alignment =
        has_option(&heading, OPTION_ALIGN) ? heading.numbers[OPTION_ALIGN] : section->alignment;
    section->origin = option_or_unset(&heading, OPTION_ORG);
    section->window = has_option(&heading, OPTION_WINDOW) ? heading.numbers[OPTION_WINDOW]
                                                          : window_of(program, section);
    section->partner_place = heading.partner_place;
    section->spans = has_option(&heading, OPTION_SPAN);
    /* The picture chip reads tiles without any mention. */
    section->is_kept = has_option(&heading, OPTION_KEEP) || heading.kind == SECTION_CHR;
    section->is_built_in = native_is_built_in(p, place);
    section->segment->bank = option_or_unset(&heading, OPTION_BANK);
    section->segment->in_every_bank = has_option(&heading, OPTION_EVERY_BANK);
    section_estimate(program, section);
    DeclaredSection *declared = ARENA_NEW(&program->arena, DeclaredSection);
    *declared = (DeclaredSection){state->sections, section, heading};
    state->sections = declared;
    native_name_segment(p, name, section->segment)->declared = declared;
    if (section_is_ram(section)) {
        program_add_check(program, place, native_check_ram_is_empty, section->segment);
    }
    return section->segment;
}

/* So that a macro can declare the section that it adds to. */
static bool repeats_heading(const SectionHeading *again, const SectionHeading *first) {
    return again->kind == first->kind &&
           (!again->given || (again->given == first->given && again->partner == first->partner &&
                              memcmp(again->numbers, first->numbers, sizeof first->numbers) == 0));
}

static void check_return(Parser *p, const NamedSegment *named, Place place) {
    if (p->token->kind != ',') {
        return;
    }
    const SectionHeading again = named->declared ? parse_heading(p) : (SectionHeading){0};
    if (!named->declared || !repeats_heading(&again, &named->declared->heading)) {
        const Segment *segment = named->segment;
        Message *message =
            report_line_error(p, place, "redefined", "the %s '%s' is already declared%s",
                              named->declared ? "section" : "segment", segment->name,
                              named->declared ? " otherwise" : "");
        add_note(p->log, message, segment->place, "'%s' is declared here", segment->name);
        add_help(p->log, message, "its bare name returns to it");
    }
}

static const char *nearest_section(const Parser *p, const Name *name) {
    Suggestion suggestion = suggestion_for(name_text(name));
    for (const DeclaredSection *declared = native_state(p)->sections; declared;
         declared = declared->next) {
        spend_work(p->log, p->command, 4);
        suggestion_consider(&suggestion, declared->section->segment->name);
    }
    return suggestion.best;
}

static bool at_kind(const Parser *p) {
    for (const char *const *kind = kinds; p->token->kind == ',' && *kind; kind++) {
        if (token_is_word(p->token + 1, *kind) && p->token[2].kind != '=') {
            return true;
        }
    }
    return false;
}

/* `may_be_segment`: a new name without a kind declares one. */
static void enter_section(Parser *p, const Directive *directive, bool may_be_segment) {
    const Token *first = p->token;
    Name *name = native_is_outside_base(p, directive) ? native_parse_segment_name(p) : NULL;
    if (!name) {
        abandon_line(p);
        return;
    }
    const Place place = place_since(p, first);
    const NamedSegment *named = native_segment_named(p, name);
    Segment *segment = named ? named->segment : NULL;
    if (named) {
        check_return(p, named, place);
    } else if (may_be_segment && p->token->kind == ',' &&
               (!at_kind(p) || !p->program->hardware.is_declared)) {
        segment = native_declare_segment(p, name, place);
    } else {
        if (native_needs_console(p, directive->name) && at_end(p)) {
            Message *message = report_line_error(p, place, "section",
                                                 "there is no section '%s' so far", name->text);
            add_suggestion(p->log, message, nearest_section(p, name));
            add_help(p->log, message, "a new one needs its kind: '%s %s, rom'", directive->name,
                     name->text);
        }
        segment = declare_section(p, name, place);
    }
    program_open_block(p->program, segment, BLOCK_FOLLOWS, NULL, place);
}

static void directive_section(Parser *p, const Directive *directive) {
    enter_section(p, directive, false);
}

static void directive_push(Parser *p, const Directive *directive) {
    NativeState *state = native_state(p);
    if (state->pushed.count == LIMIT_BLOCK_DEPTH) {
        report_fatal(p->log, p->command, "limit", "more than %d sections are pushed",
                     LIMIT_BLOCK_DEPTH);
    }
    *VECTOR_PUSH(p->program->memory, state->pushed) =
        (PushedSection){p->program->block->segment,      p->command, p->scope, p->scope->last_label,
                        p->program->block->instructions, p->cpu};
    if (!at_end(p)) {
        enter_section(p, directive, true);
    }
}

static void directive_pop(Parser *p, const Directive *directive) {
    NativeState *state = native_state(p);
    if (state->pushed.count == 0) {
        report_line_error(p, p->command, "unmatched", "this '%s' has no '.pushsection'",
                          directive->name);
        return;
    }
    const PushedSection *pushed = &state->pushed.at[--state->pushed.count];
    if (pushed->segment == p->program->block->segment || !native_is_outside_base(p, directive)) {
        return;
    }
    /* The code goes on as if nothing had stood between. */
    program_open_block(p->program, pushed->segment, BLOCK_FOLLOWS, NULL, p->command)->resumes =
        true;
    pushed->scope->last_label = pushed->last_label;
    if (pushed->instructions == p->program->block->instructions) {
        parser_set_cpu_state(p, pushed->cpu);
    }
}

static const Symbol *enclosing_routine(const Parser *p) {
    const Scope *scope = p->scope;
    while (scope && !(scope->owner && scope->owner->flags & SYMBOL_ROUTINE)) {
        scope = scope->parent;
    }
    return scope ? scope->owner : NULL;
}

/* It is defined whatever is wrong, so that its uses give no further errors. */
void native_parse_local(Parser *p, const Token *name) {
    static const char *const memories[] = {"zp", "ram", NULL};
    p->command = token_place(p, advance(p));
    const Symbol *routine = enclosing_routine(p);
    if (native_needs_console(p, ".local") && (!routine || native_state(p)->upload)) {
        Message *message = report_line_error(p, p->command, "section", "'.local' %s",
                                             routine ? "cannot stand inside '.upload'"
                                                     : "must stand in a '.proc'");
        add_help(p->log, message, "declare other variables with '.res'");
    }
    int64_t size = 1;
    size = !p->failed && parse_number_now(p, "the size", 1, MEMORY_SIZE, &size) ? size : 1;
    const int memory = accept(p, ',') ? expect_choice(p, memories, "a kind of memory") : SECTION_ZP;
    Symbol *label = native_symbol_to_define(p, name);
    const Place place = token_place(p, name);
    note_name(p, name, label, REFERENCE_DEFINITION);
    if (expect_end(p)) {
        section_add_local(p->program, label, routine, (SectionKind)memory, size, place);
    } else {
        symbol_define_constant(p->program, label,
                               expr_number(p->program, place, p->cpu.direct_page), place);
    }
}

void native_directive_local(Parser *p, const Directive *directive) {
    report_line_error(p, p->command, "syntax", "'%s' needs a name before it, as in 'count: %s 1'",
                      directive->name, directive->name);
}

const Directive native_section_directives[] = {
    {".section", directive_section, 0, 0},        {".pushsection", directive_push, 0, 0},
    {".popsection", directive_pop, 0, 0},         {".local", native_directive_local, 0, 0},
    {".vectors", native_directive_vectors, 0, 0}, {0},
};

static void find_partner(Parser *p, const DeclaredSection *declared) {
    Section *section = declared->section;
    const Name *name = declared->heading.partner;
    const NamedSegment *named = name ? native_segment_named(p, name) : NULL;
    if (name && !named) {
        add_suggestion(p->log,
                       report_error(p->log, section->partner_place, "undefined",
                                    "there is no section '%s'", name->text),
                       nearest_section(p, name));
    } else if (named &&
               (named->segment->is_ram || named->segment->is_video != section->segment->is_video)) {
        report_error(p->log, section->partner_place, "section",
                     "'%s' lies in another memory, so '%s' cannot share its bank", name->text,
                     section->segment->name);
    } else if (named) {
        section->partner = named->segment;
    }
}

static void inherit_window(Parser *p, Section *section) {
    const Segment *partner = section->partner;
    for (uint32_t steps = p->program->sections->all.count;
         steps > 0 && partner && section->kind == SECTION_ROM && section->window == UNSET;
         steps--) {
        spend_work(p->log, section->partner_place, 1);
        section->window = partner->section
                              ? partner->section->window
                              : switched_window_at(&p->program->hardware, partner->start);
        partner = partner->section ? partner->section->partner : NULL;
    }
    section_estimate(p->program, section);
}

void native_find_partners(Parser *p) {
    for (const DeclaredSection *declared = native_state(p)->sections; declared;
         declared = declared->next) {
        find_partner(p, declared);
    }
    for (const DeclaredSection *declared = native_state(p)->sections; declared;
         declared = declared->next) {
        inherit_window(p, declared->section);
    }
}

static const char *fault_of_window(const Program *program, const Section *section) {
    const Hardware *hardware = &program->hardware;
    const RomWindow *window = hardware_window_at(hardware, section->window);
    if (section->kind == SECTION_CHR) {
        return section->window % hardware->board->chr_bank_size || section->window >= INES_CHR_UNIT
                   ? "no bank of the pattern ROM can be mapped at its address"
                   : NULL;
    }
    if (!window || window->address != section->window) {
        return "no bank can be mapped at its address";
    }
    return section->origin != UNSET && window_of(program, section) != section->window
               ? "its 'org' lies outside its window"
               : NULL;
}

/* Why the board has no place for a section, or NULL. */
static const char *fault_of(const Program *program, const Section *section) {
    const Hardware *hardware = &program->hardware;
    const Board *board = hardware->board;
    const int64_t direct_page =
        program_find_cpu(program, text_of(hardware->console->cpu))->direct_page;
    const int64_t bank = section->segment->bank;
    if (section->origin != UNSET && section->origin % section->alignment != 0) {
        return "its 'org' is no multiple of its alignment";
    }
    if (section->kind == SECTION_SAVE && program->sections->given.saved_ram <= 0) {
        return "the cartridge has no battery RAM, which the NES declares with 'battery' and the "
               "SNES with 'sram='";
    }
    if (section_is_ram(section)) {
        return section->kind == SECTION_ZP && section->origin != UNSET &&
                       (section->origin < direct_page ||
                        stored_end(section->segment->last) > direct_page + PAGE_BYTES)
                   ? "its 'org' takes it out of the direct page"
                   : NULL;
    }
    if (hardware->console->boards && !board) {
        return "trias does not know this mapper's banks; segments can place it by hand";
    }
    if (section->kind == SECTION_CHR && (!board || !board->chr_bank_size)) {
        return "the console has no pattern ROM";
    }
    if (!board) {
        return bank != UNSET || section->window != UNSET ? "the console has no banks" : NULL;
    }
    if (section->kind == SECTION_ROM && bank != UNSET && bank % (1 << board->bank_shift) != 0) {
        return "its 'bank' is no number that the board's register takes";
    }
    if (section->origin != UNSET && section->kind != SECTION_CHR &&
        hardware_range_at(hardware, section->origin)->kind != BUS_ROM) {
        return "its 'org' is no address of ROM";
    }
    return section->window == UNSET ? NULL : fault_of_window(program, section);
}

static const Item *first_instruction_in(const Program *program, const Segment *segment) {
    for (const Block *block = segment->first; block; block = block->next) {
        for (uint32_t i = block->first; i < block->end && block->address == block->load; i++) {
            if (item_is_instruction(&program->items.at[i])) {
                return &program->items.at[i];
            }
        }
    }
    return NULL;
}

static void check_section(const Program *program, const Section *section) {
    const Segment *segment = section->segment;
    const char *fault = fault_of(program, section);
    const Item *code = section->spans ? first_instruction_in(program, segment) : NULL;
    if (fault) {
        report_error(program->log, segment->place, "section", "section '%s' cannot be placed: %s",
                     segment->name, fault);
    } else if (code) {
        report_error(program->log, item_place(code), "section",
                     "section '%s' may span banks, so it can hold only data", segment->name);
    }
}

static void check_nothing_is_outside(const Program *program) {
    bool has_rom = false;
    for (uint32_t i = 0; i < program->sections->all.count; i++) {
        has_rom |= !section_is_ram(program->sections->all.at[i]);
    }
    for (const Block *block = program->segments.at[0]->first;
         has_rom && block && block->anchor == UNSET; block = block->next) {
        for (uint32_t i = block->first; i < block->end; i++) {
            if (item_writes(&program->items.at[i])) {
                Message *message =
                    report_error(program->log, item_place(&program->items.at[i]), "section",
                                 "this lies in no section, and has no address");
                add_help(program->log, message,
                         "put a line such as '.section main, fixed' before it");
                return;
            }
        }
    }
}

static int64_t setting_or_unset(const FormatSettings *settings, SettingId id, int64_t unit) {
    return setting_given(settings, id) ? settings->values[id].number * unit : UNSET;
}

static CartridgeSizes given_sizes(const FormatSettings *settings) {
    CartridgeSizes sizes = {larger(setting_or_unset(settings, SETTING_PRG, INES_PRG_UNIT),
                                   setting_or_unset(settings, SETTING_ROM_SIZE, 1)),
                            setting_or_unset(settings, SETTING_CHR, INES_CHR_UNIT),
                            setting_or_unset(settings, SETTING_PRG_RAM, 1),
                            larger(setting_or_unset(settings, SETTING_PRG_NVRAM, 1),
                                   setting_or_unset(settings, SETTING_SRAM, 1))};
    if (settings->values[SETTING_BATTERY].number && sizes.saved_ram == UNSET &&
        sizes.work_ram == UNSET) {
        sizes.saved_ram = INES_USUAL_RAM;
    }
    return sizes;
}

void native_finish_sections(Parser *p) {
    Program *program = p->program;
    const NativeState *state = native_state(p);
    if (state->pushed.count > 0) {
        report_error(p->log, VECTOR_LAST(state->pushed).place, "unclosed",
                     "this '.pushsection' has no '.popsection'");
    }
    if (!program->sections || !program->hardware.is_declared) {
        return;
    }
    sections_add_local_items(program);
    program->sections->given = given_sizes(format_settings(program));
    for (const DeclaredSection *declared = state->sections; declared; declared = declared->next) {
        check_section(program, declared->section);
    }
    check_nothing_is_outside(program);
    program->sections->can_be_placed =
        p->log->error_count == 0 && p->blocks.count == 0 && !state->base.position;
}
