/* The linker configuration, as read. Its expressions are evaluated when the segments are placed. */
#include "dialects/ca65/link/link.h"
#include "support/spelling.h"

enum {
    DEFAULT_START_ADDRESS = 0x200
};

_Static_assert((int)RULE_ATTRIBUTE_COUNT <= MAX_ATTRIBUTES, "a segment has the most attributes");

static const Token *expect_entry_name(Parser *p) {
    return expect_name(p, "a name or '}'");
}

static void require(Parser *p, const Token *entry, const Setting *setting, const char *name) {
    if (!setting->is_given && !p->failed) {
        report_line_error(p, token_place(p, entry), "syntax", "'%s' needs a '%s'",
                          entry->name->text, name);
    }
}

static const Area *find_area(Parser *p, const Name *name) {
    const Config *config = &linker_of(p)->config;
    spend_work(p->log, NOWHERE, config->areas.count);
    for (uint32_t i = 0; i < config->areas.count; i++) {
        if (config->areas.at[i]->name == name) {
            return config->areas.at[i];
        }
    }
    return NULL;
}

static void report_repeated(Parser *p, const Token *name, Place first) {
    Message *message = report_line_error(p, token_place(p, name), "redefined",
                                         "'%s' is listed twice", name->name->text);
    add_note(p->log, message, first, "the first is here");
}

static void parse_area(Parser *p) {
    static const char *const types[] = {"ro", "rw", NULL};
    static const Attribute attributes[AREA_ATTRIBUTE_COUNT + 1] = {
        [AREA_START] = {"start", TAKES_EXPRESSION, NULL},
        [AREA_SIZE] = {"size", TAKES_EXPRESSION, NULL},
        [AREA_TYPE] = {"type", TAKES_CHOICE, types},
        [AREA_FILE] = {"file", TAKES_PATH, NULL},
        [AREA_DEFINE] = {"define", TAKES_TRUTH, NULL},
        [AREA_FILL] = {"fill", TAKES_TRUTH, NULL},
        [AREA_FILL_VALUE] = {"fillval", TAKES_EXPRESSION, NULL},
        [AREA_BANK] = {"bank", TAKES_EXPRESSION, NULL},
    };
    const Token *name = expect_entry_name(p);
    if (!name) {
        return;
    }
    const Area *earlier = find_area(p, name->name);
    if (earlier) {
        report_repeated(p, name, earlier->place);
    }
    Area *area = ARENA_NEW(&p->program->arena, Area);
    *area = (Area){.name = name->name, .place = token_place(p, name)};
    area->settings[AREA_FILE].path = p->program->job->output;
    area->settings[AREA_TYPE].choice = TYPE_WRITABLE;
    ca65_parse_settings(p, attributes, area->settings);
    require(p, name, &area->settings[AREA_START], "start");
    require(p, name, &area->settings[AREA_SIZE], "size");
    *VECTOR_PUSH(p->program->memory, linker_of(p)->config.areas) = area;
}

static const Area *expect_area(Parser *p, const Setting *setting) {
    const Area *area = p->failed ? NULL : find_area(p, setting->name);
    if (!area && !p->failed) {
        const Config *config = &linker_of(p)->config;
        Suggestion suggestion = suggestion_for(name_text(setting->name));
        for (uint32_t i = 0; i < config->areas.count; i++) {
            suggestion_consider(&suggestion, config->areas.at[i]->name->text);
        }
        add_suggestion(p->log,
                       report_line_error(p, setting->place, "undefined",
                                         "there is no memory area '%s'", setting->name->text),
                       suggestion.best);
    }
    return area;
}

static void check_rule(Parser *p, const SegmentRule *rule) {
    const Setting *settings = rule->settings;
    const int places = settings[RULE_ALIGN].is_given + settings[RULE_OFFSET].is_given +
                       settings[RULE_START].is_given;
    const SegmentType type = segment_type(rule);
    if (places > 1) {
        report_line_error(p, rule->place, "syntax",
                          "a segment takes only one of 'align', 'offset' and 'start'");
    } else if (type == TYPE_OVERWRITE && places == settings[RULE_ALIGN].is_given) {
        report_line_error(p, rule->place, "syntax",
                          "a segment that overwrites needs a 'start' or an 'offset'");
    } else if (type == TYPE_OVERWRITE && rule->run != rule->load) {
        report_line_error(
            p, rule->place, "unsupported",
            "a segment that overwrites one area and runs in another is not supported");
    } else if (type != TYPE_READ_ONLY && type != TYPE_OVERWRITE &&
               rule->run->settings[AREA_TYPE].choice == TYPE_READ_ONLY) {
        report_line_error(p, rule->place, "type", "'%s' is writable, but '%s' is read-only",
                          rule->name->text, rule->run->name->text);
    }
}

static void parse_rule(Parser *p) {
    static const char *const types[] = {"ro", "rw", "bss", "zp", "overwrite", NULL};
    static const Attribute attributes[RULE_ATTRIBUTE_COUNT + 1] = {
        [RULE_LOAD] = {"load", TAKES_NAME, NULL},
        [RULE_RUN] = {"run", TAKES_NAME, NULL},
        [RULE_TYPE] = {"type", TAKES_CHOICE, types},
        [RULE_DEFINE] = {"define", TAKES_TRUTH, NULL},
        [RULE_OPTIONAL] = {"optional", TAKES_TRUTH, NULL},
        [RULE_ALIGN] = {"align", TAKES_EXPRESSION, NULL},
        [RULE_OFFSET] = {"offset", TAKES_EXPRESSION, NULL},
        [RULE_START] = {"start", TAKES_EXPRESSION, NULL},
        [RULE_ALIGN_LOAD] = {"align_load", TAKES_EXPRESSION, NULL},
        [RULE_FILL_VALUE] = {"fillval", TAKES_EXPRESSION, NULL},
    };
    const Token *name = expect_entry_name(p);
    if (!name) {
        return;
    }
    Config *config = &linker_of(p)->config;
    spend_work(p->log, token_place(p, name), config->rules.count);
    for (uint32_t i = 0; i < config->rules.count; i++) {
        if (config->rules.at[i]->name == name->name) {
            report_repeated(p, name, config->rules.at[i]->place);
        }
    }
    SegmentRule *rule = ARENA_NEW(&p->program->arena, SegmentRule);
    *rule = (SegmentRule){.name = name->name, .place = token_place(p, name)};
    ca65_parse_settings(p, attributes, rule->settings);
    require(p, name, &rule->settings[RULE_LOAD], "load");
    rule->load = expect_area(p, &rule->settings[RULE_LOAD]);
    rule->run =
        rule->settings[RULE_RUN].is_given ? expect_area(p, &rule->settings[RULE_RUN]) : rule->load;
    if (rule->run) {
        check_rule(p, rule);
    }
    *VECTOR_PUSH(p->program->memory, config->rules) = rule;
}

static void parse_symbol(Parser *p) {
    enum {
        TYPE,
        VALUE,
        ADDRESS_SIZE
    };
    static const char *const types[] = {"export", "import", "weak", NULL};
    static const Attribute attributes[] = {
        [TYPE] = {"type", TAKES_CHOICE, types},
        [VALUE] = {"value", TAKES_EXPRESSION, NULL},
        [ADDRESS_SIZE] = {"addrsize", TAKES_NAME, NULL},
        {0},
    };
    const Token *name = expect_entry_name(p);
    if (!name) {
        return;
    }
    Setting settings[COUNT_OF(attributes)] = {0};
    ca65_parse_settings(p, attributes, settings);
    require(p, name, &settings[TYPE], "type");
    if (settings[TYPE].choice != CONFIG_IMPORT) {
        require(p, name, &settings[VALUE], "value");
    } else {
        ca65_want(p, name->name);
    }
    *VECTOR_PUSH(p->program->memory, linker_of(p)->config.symbols) = (ConfigSymbol){
        name->name, token_place(p, name), (SymbolType)settings[TYPE].choice, settings[VALUE].expr};
}

static void parse_file(Parser *p) {
    static const Attribute attributes[] = {{"format", TAKES_NAME, NULL}, {0}};
    Setting format = {0};
    ca65_parse_output_path(p);
    ca65_parse_settings(p, attributes, &format);
    if (format.name && !text_equal_any_case(name_text(format.name), "bin") &&
        !text_equal_any_case(name_text(format.name), "binary")) {
        report_line_error(p, format.place, "unsupported",
                          "the file format '%s' is not supported; only 'bin' is",
                          format.name->text);
    }
}

static void parse_start_address(Parser *p) {
    static const Attribute attributes[] = {{"default", TAKES_EXPRESSION, NULL}, {0}};
    Setting address = {0};
    ca65_parse_settings(p, attributes, &address);
    if (address.is_given && settings_of(p)->start_address == UNSET) {
        ca65_constant(p, address.expr, &linker_of(p)->config.start_address);
    }
}

static void parse_table(Parser *p) {
    enum {
        TYPE,
        SEGMENT,
        LABEL,
        COUNT,
        ORDER,
        IMPORT
    };
    static const char *const types[] = {"constructor", "destructor", "interruptor", NULL};
    static const char *const orders[] = {"increasing", "decreasing", NULL};
    static const Attribute attributes[] = {
        [TYPE] = {"type", TAKES_CHOICE_OR_NUMBER, types},
        [SEGMENT] = {"segment", TAKES_NAME, NULL},
        [LABEL] = {"label", TAKES_NAME, NULL},
        [COUNT] = {"count", TAKES_NAME, NULL},
        [ORDER] = {"order", TAKES_CHOICE, orders},
        [IMPORT] = {"import", TAKES_NAME, NULL},
        {0},
    };
    const Token *entry = p->token - 1;
    const Place place = token_place(p, entry);
    Setting settings[COUNT_OF(attributes)] = {0};
    ca65_parse_settings(p, attributes, settings);
    for (int i = TYPE; i <= LABEL; i++) {
        require(p, entry, &settings[i], attributes[i].name);
    }
    if (settings[TYPE].choice >= TABLE_TYPE_COUNT) {
        report_line_error(p, settings[TYPE].place, "range", "the types of table are 0 to %d",
                          TABLE_TYPE_COUNT - 1);
    }
    TableRule *table = p->failed ? NULL : &linker_of(p)->config.tables[settings[TYPE].choice];
    if (table && table->label) {
        add_note(p->log, report_line_error(p, place, "redefined", "this type already has a table"),
                 table->place, "the first is here");
    } else if (table) {
        *table = (TableRule){settings[LABEL].name,
                             settings[SEGMENT].name,
                             settings[COUNT].name,
                             settings[IMPORT].name,
                             place,
                             settings[ORDER].choice};
    }
}

/* For what has no bearing on a plain binary. */
static void pass_over_entry(Parser *p) {
    while (!at_end(p) && p->token->kind != ';') {
        advance(p);
    }
    expect(p, ';');
}

static void parse_feature(Parser *p) {
    static const char *const features[] = {"startaddress", "condes", NULL};
    if (expect_choice(p, features, "STARTADDRESS or CONDES") == 0) {
        parse_start_address(p);
    } else if (!p->failed) {
        parse_table(p);
    }
}

static void parse_section(Parser *p) {
    static const char *const names[] = {"memory",   "segments", "symbols", "files",
                                        "features", "formats",  NULL};
    static void (*const parse_entry[])(Parser *) = {parse_area, parse_rule,    parse_symbol,
                                                    parse_file, parse_feature, pass_over_entry};
    const int section = expect_choice(p, names, "a section such as MEMORY or SEGMENTS");
    expect(p, '{');
    while (!p->failed && !accept(p, '}')) {
        parse_entry[section](p);
    }
}

/* `trias ca65` prefers a layout that is built in, and ld65 a file of the target's name. */
static SourceFile *open_target_config(Parser *p, SearchPath search) {
    const Target *target = settings_of(p)->source.target;
    Sources *sources = p->program->sources;
    const char *name = arena_format(&p->program->arena, "%s.cfg", target->name);
    SourceFile *file = target->layout && settings_of(p)->tool == TOOL_ONE_STEP
                           ? NULL
                           : sources_open_if_present(sources, text_of(name), search, NOWHERE);
    if (!file && target->layout) {
        name = arena_format(&p->program->arena, "<-t %s>", target->name);
        return sources_add_text(sources, name, text_of(target->layout));
    }
    if (!file) {
        add_help(p->log,
                 report_error(p->log, NOWHERE, "file",
                              "the layout of target '%s' is not built in, and there is no '%s'",
                              target->name, name),
                 "install cc65, or name a configuration with -C");
    }
    return file;
}

static SourceFile *open_config(Parser *p) {
    const Settings *settings = settings_of(p);
    Sources *sources = p->program->sources;
    const SearchPath search = {"", &settings->config_folders, NULL};
    SourceFile *file = settings->config
                           ? sources_open(sources, text_of(settings->config), search, NOWHERE)
                           : open_target_config(p, search);
    return file && sources_decode(sources, file, NOWHERE) ? file : NULL;
}

bool ca65_read_config(Parser *p) {
    const SourceFile *file = open_config(p);
    if (!file) {
        return false;
    }
    const int64_t given = settings_of(p)->start_address;
    linker_of(p)->config.start_address = given == UNSET ? DEFAULT_START_ADDRESS : given;
    TokenList tokens = {0};
    ca65_lex_config(p, file, &tokens);
    p->token = tokens.at;
    ca65_of(p)->phase = READING_CONFIG;
    while (!at_end(p)) {
        parse_section(p);
    }
    return !p->failed;
}
