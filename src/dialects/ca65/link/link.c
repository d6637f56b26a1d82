/* The work of ld65, in its order: symbols, segments, placement, and the image. */
#include "dialects/ca65/link/link.h"
#include "support/limits.h"
#include "support/spelling.h"

static void publish_definitions(Parser *p) {
    for (uint32_t i = 0; i < settings_of(p)->definitions.count; i++) {
        const Definition *definition = &settings_of(p)->definitions.at[i];
        ca65_publish(p, definition->name, expr_number(p->program, NOWHERE, definition->value),
                     NOWHERE, definition->is_weak || settings_of(p)->allows_double_exports);
    }
    for (uint32_t i = 0; i < linker_of(p)->config.symbols.count; i++) {
        const ConfigSymbol *symbol = &linker_of(p)->config.symbols.at[i];
        if (symbol->type != CONFIG_IMPORT) {
            ca65_publish(p, symbol->name, symbol->value, symbol->place,
                         symbol->type == CONFIG_WEAK);
        }
    }
}

static void require_export(Parser *p, const Name *name, Place place) {
    if (!ca65_is_published(p, name)) {
        Message *message = report_error(p->log, place, "undefined",
                                        "'%s' is required, but nothing exports it", name->text);
        ca65_explain_missing_export(p, message, name);
    }
}

static void check_forced_imports(Parser *p) {
    for (uint32_t i = 0; i < linker_of(p)->config.symbols.count; i++) {
        require_export(p, linker_of(p)->config.symbols.at[i].name,
                       linker_of(p)->config.symbols.at[i].place);
    }
    for (uint32_t i = 0; i < settings_of(p)->forced_imports.count; i++) {
        require_export(p, intern(p, settings_of(p)->forced_imports.at[i]), NOWHERE);
    }
}

static void join_fragments(Parser *p, LinkSegment *segment) {
    segment->alignment = 1;
    for (uint32_t i = 0; i < segment->fragments.count; i++) {
        Fragment *fragment = segment->fragments.at[i];
        fragment->offset = align_up(segment->size, fragment->alignment);
        fragment->padding = fragment->offset - segment->size;
        segment->size = fragment->offset + fragment->size;
        if (segment->alignment <= MAX_ALIGNMENT) {
            segment->alignment = least_common_multiple(segment->alignment, fragment->alignment);
        }
    }
    if (segment->size > LIMIT_OUTPUT_SIZE) {
        report_fatal(p->log, segment->core->place, "limit", "segment '%s' is larger than %d MiB",
                     segment->name->text, LIMIT_OUTPUT_SIZE >> 20);
    }
}

static void match_rules(Parser *p, LinkLayout *layout) {
    const Config *config = &linker_of(p)->config;
    for (uint32_t i = 0; i < config->rules.count; i++) {
        SegmentRule *rule = config->rules.at[i];
        LinkSegment *segment = ca65_find_segment(p, rule->name);
        if (segment) {
            segment->rule = rule;
            *VECTOR_PUSH(p->program->memory, layout->placements) =
                (Placement){.rule = rule, .segment = segment};
        } else if (!rule->settings[RULE_OPTIONAL].choice && !p->program->is_incomplete) {
            Message *message = report_warning(p->log, rule->place, "missing-segment",
                                              "no source has a segment '%s'", rule->name->text);
            add_help(p->log, message, "'optional = yes' says that this is intended");
        }
    }
}

static void check_is_configured(Parser *p, const LinkSegment *segment) {
    const Config *config = &linker_of(p)->config;
    if (segment->rule || segment->size == 0) {
        return;
    }
    Message *message =
        report_error(p->log, segment->core->place, "segment",
                     "the linker configuration does not place segment '%s'", segment->name->text);
    Suggestion suggestion = suggestion_for(name_text(segment->name));
    for (uint32_t i = 0; message && i < config->rules.count; i++) {
        suggestion_consider(&suggestion, config->rules.at[i]->name->text);
    }
    if (suggestion.best) {
        add_suggestion(p->log, message, suggestion.best);
    } else if (!settings_of(p)->config) {
        add_help(p->log, message, "name the project's configuration with -C");
    }
}

bool ca65_begin_link(Parser *p) {
    const Settings *settings = settings_of(p);
    for (uint32_t i = 0; i < settings->definitions.count; i++) {
        ca65_promise(p, settings->definitions.at[i].name);
    }
    for (uint32_t i = 0; i < settings->forced_imports.count; i++) {
        ca65_want(p, intern(p, settings->forced_imports.at[i]));
    }
    return ca65_read_config(p);
}

void ca65_link(Parser *p) {
    LinkLayout *layout = &linker_of(p)->layout;
    ca65_build_tables(p);
    ca65_of(p)->phase = LINKING;
    publish_definitions(p);
    match_rules(p, layout);
    for (uint32_t i = 0; i < modules_of(p)->segments.count; i++) {
        join_fragments(p, modules_of(p)->segments.at[i]);
        check_is_configured(p, modules_of(p)->segments.at[i]);
    }
    ca65_locate_bank_queries(p);
    for (uint32_t i = 0; i < linker_of(p)->config.areas.count; i++) {
        ca65_place_area(p, layout, linker_of(p)->config.areas.at[i]);
    }
    ca65_answer_bank_queries(p);
    if (!p->program->is_incomplete) {
        check_forced_imports(p);
        ca65_check_imports(p);
    }
    ca65_lay_out_image(p, layout);
    ca65_check_wide_operands(p);
    ca65_check_near_jumps(p);
}
