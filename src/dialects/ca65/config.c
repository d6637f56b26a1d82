#include "dialects/ca65/config.h"

#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "support/spelling.h"
#include "syntax/expression.h"

enum {
    DEFAULT_START_ADDRESS = 0x200
};

typedef enum AttributeKind {
    TAKES_EXPRESSION,
    TAKES_NAME,
    TAKES_PATH,
    TAKES_CHOICE,
    TAKES_TRUTH,
} AttributeKind;

typedef struct Attribute {
    const char *name;
    AttributeKind kind;
    const char *const *choices;
} Attribute;

static const char *lex_special(Lexer *lexer, const char *start, Token *token) {
    (void)lexer;
    if (*start == '#') {
        make_own(token, OWN_COMMENT);
        return strchr(start, '\n');
    }
    if (start[1] != 'O' && start[1] != 'S') {
        return NULL;
    }
    make_own(token, start[1] == 'O' ? OWN_OUTPUT_NAME : OWN_START_ADDRESS);
    return start + 2;
}

/* A configuration has no lines, so all its tokens make one. */
static void lex_file(Parser *p, const SourceFile *file, TokenList *tokens) {
    static const LexRules rules = {.name_start = "",
                                   .name_inside = "",
                                   .pairs = "<< >>",
                                   .special = "#%",
                                   .lex_special = lex_special};
    Memory *memory = p->program->memory;
    TokenList *line = &ca65_of(p)->pending;
    Token end = {.kind = TOKEN_END, .position = file->base, .text = ""};
    lexer_configure(&p->lexer, &rules);
    for (const char *text = file->text.data; text < file->text.data + file->text.size;) {
        const char *next =
            lex_line(&p->lexer, text, file->base + (uint32_t)(text - file->text.data), line);
        spend_work(p->log, NOWHERE, (size_t)(next - text) / 32);
        Token *last = &VECTOR_LAST(*line);
        text = next;
        if (*last->text == ';') { /* which the lexer takes for a comment */
            *last = (Token){';', .span = 1, .length = 1, .position = last->position,
                            .text = last->text};
            text = last->text + 1;
        }
        for (const Token *token = line->at; token <= last; token++) {
            if (token->kind != TOKEN_END && own_kind(token) != OWN_COMMENT) {
                *VECTOR_PUSH(memory, *tokens) = *token;
                end.position = token->position + token->span;
            }
        }
    }
    *VECTOR_PUSH(memory, *tokens) = end;
}

const Expr *ca65_parse_config_term(Parser *p) {
    const Place place = token_place(p, p->token);
    if (p->token->kind == TOKEN_NAME) {
        Symbol *symbol = scope_symbol(p->program, p->program->symbols.root, advance(p)->name);
        return expr_symbol(p->program, place, symbol);
    }
    if (own_kind(p->token) == OWN_START_ADDRESS) {
        advance(p);
        return expr_number(p->program, place, ca65_of(p)->config.start_address);
    }
    if (p->token->kind == TOKEN_NUMBER || p->token->kind == '(' || p->token->kind == '-' ||
        p->token->kind == '+') {
        return NULL;
    }
    report_expected(p, "a value");
    return expr_new(p->program, EXPR_ERROR, place);
}

/* In a string, %O is the name of -o and %% a percent sign. */
static const char *parse_file_path(Parser *p) {
    const char *output = p->program->job->output;
    if (own_kind(p->token) == OWN_OUTPUT_NAME) {
        advance(p);
        return output;
    }
    const String *string = ca65_expect_string(p, "%O or a file's name in quotes");
    Buffer path = {.memory = p->program->memory};
    for (const char *c = string ? string->text.data : ""; *c; c++) {
        if (c[0] == '%' && c[1] == 'O') {
            buffer_add_string(&path, output);
            c++;
        } else {
            buffer_add_char(&path, *c);
            c += c[0] == '%' && c[1] == '%';
        }
    }
    return buffer_text(&path).data;
}

static void parse_value(Parser *p, const Attribute *attribute, Setting *setting) {
    static const char *const truths[] = {"no", "yes", "false", "true", NULL};
    const Token *first = p->token;
    if (attribute->kind == TAKES_EXPRESSION) {
        setting->expr = parse_expression(p);
    } else if (attribute->kind == TAKES_NAME) {
        const Token *name = expect_name(p, "a name");
        setting->name = name ? name->name : NULL;
    } else if (attribute->kind == TAKES_PATH) {
        setting->path = parse_file_path(p);
    } else if (attribute->kind == TAKES_CHOICE) {
        setting->choice = expect_choice(p, attribute->choices, "a type");
    } else {
        setting->choice = expect_choice(p, truths, "'yes' or 'no'") & 1;
    }
    setting->is_given = true;
    setting->place = place_since(p, first);
}

/* Reads `: NAME = VALUE, ... ;` into the settings, which are in the order of `attributes`. */
static void parse_settings(Parser *p, const Attribute *attributes, Setting *settings) {
    const char *names[RULE_ATTRIBUTE_COUNT + 1] = {0};
    for (size_t i = 0; attributes[i].name; i++) {
        names[i] = attributes[i].name;
    }
    expect(p, ':');
    while (!accept(p, ';') && !p->failed) {
        const Place place = token_place(p, p->token);
        const int index = expect_choice(p, names, "an attribute or ';'");
        if (index >= 0 && settings[index].is_given) {
            report_line_error(p, place, "redefined", "'%s' is given twice", names[index]);
        } else if (index >= 0) {
            accept(p, '=');
            parse_value(p, &attributes[index], &settings[index]);
            accept(p, ',');
        }
    }
}

static void require(Parser *p, const Token *entry, const Setting *setting, const char *name) {
    if (!setting->is_given && !p->failed) {
        report_line_error(p, token_place(p, entry), "syntax", "'%s' needs a '%s'",
                          entry->name->text, name);
    }
}

static const Area *find_area(Parser *p, const Name *name) {
    const Config *config = &ca65_of(p)->config;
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

static void parse_area(Parser *p, const Token *name) {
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
    const Area *earlier = find_area(p, name->name);
    if (earlier) {
        report_repeated(p, name, earlier->place);
    }
    Area *area = ARENA_NEW(&p->program->arena, Area);
    *area = (Area){.name = name->name, .place = token_place(p, name)};
    area->settings[AREA_FILE].path = p->program->job->output;
    area->settings[AREA_TYPE].choice = TYPE_WRITABLE;
    parse_settings(p, attributes, area->settings);
    require(p, name, &area->settings[AREA_START], "start");
    require(p, name, &area->settings[AREA_SIZE], "size");
    *VECTOR_PUSH(p->program->memory, ca65_of(p)->config.areas) = area;
}

static const Area *expect_area(Parser *p, const Setting *setting) {
    const Area *area = p->failed ? NULL : find_area(p, setting->name);
    if (!area && !p->failed) {
        const Config *config = &ca65_of(p)->config;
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
    const Config *config = &ca65_of(p)->config;
    const Setting *settings = rule->settings;
    const int places = settings[RULE_ALIGN].is_given + settings[RULE_OFFSET].is_given +
                       settings[RULE_START].is_given;
    const SegmentType type = (SegmentType)settings[RULE_TYPE].choice;
    if (places > 1) {
        report_line_error(p, rule->place, "syntax",
                          "a segment takes only one of 'align', 'offset' and 'start'");
    } else if (type == TYPE_OVERWRITE && places == settings[RULE_ALIGN].is_given) {
        report_line_error(p, rule->place, "syntax",
                          "a segment that overwrites needs a 'start' or an 'offset'");
    } else if (type != TYPE_READ_ONLY && type != TYPE_OVERWRITE &&
               rule->run->settings[AREA_TYPE].choice == TYPE_READ_ONLY) {
        report_line_error(p, rule->place, "type", "'%s' is writable, but '%s' is read-only",
                          rule->name->text, rule->run->name->text);
    }
    spend_work(p->log, rule->place, config->rules.count);
}

static void parse_rule(Parser *p, const Token *name) {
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
    Config *config = &ca65_of(p)->config;
    for (uint32_t i = 0; i < config->rules.count; i++) {
        if (config->rules.at[i]->name == name->name) {
            report_repeated(p, name, config->rules.at[i]->place);
        }
    }
    SegmentRule *rule = ARENA_NEW(&p->program->arena, SegmentRule);
    *rule = (SegmentRule){.name = name->name, .place = token_place(p, name)};
    parse_settings(p, attributes, rule->settings);
    require(p, name, &rule->settings[RULE_LOAD], "load");
    rule->load = expect_area(p, &rule->settings[RULE_LOAD]);
    rule->run =
        rule->settings[RULE_RUN].is_given ? expect_area(p, &rule->settings[RULE_RUN]) : rule->load;
    if (rule->run) {
        check_rule(p, rule);
    }
    *VECTOR_PUSH(p->program->memory, config->rules) = rule;
}

static void parse_symbol(Parser *p, const Token *name) {
    static const char *const types[] = {"export", "import", "weak", NULL};
    static const Attribute attributes[] = {
        {"type", TAKES_CHOICE, types},
        {"value", TAKES_EXPRESSION, NULL},
        {"addrsize", TAKES_NAME, NULL},
        {0},
    };
    Setting settings[COUNT_OF(attributes)] = {0};
    parse_settings(p, attributes, settings);
    require(p, name, &settings[0], "type");
    if (settings[0].choice != CONFIG_IMPORT) {
        require(p, name, &settings[1], "value");
    }
    *VECTOR_PUSH(p->program->memory, ca65_of(p)->config.symbols) = (ConfigSymbol){
        name->name, token_place(p, name), (SymbolType)settings[0].choice, settings[1].expr};
}

static void parse_file(Parser *p) {
    static const Attribute attributes[] = {{"format", TAKES_NAME, NULL}, {0}};
    Setting format = {0};
    parse_file_path(p);
    parse_settings(p, attributes, &format);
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
    parse_settings(p, attributes, &address);
    if (address.is_given && ca65_of(p)->settings.start_address == UNSET) {
        ca65_constant(p, address.expr, &ca65_of(p)->config.start_address);
    }
}

/* Skips an entry that has no bearing on a plain binary, but for the names of a table. */
static void pass_over_entry(Parser *p) {
    while (!at_end(p) && p->token->kind != ';') {
        if (accept_word(p, "label") || accept_word(p, "count")) {
            accept(p, '=');
            if (p->token->kind == TOKEN_NAME) {
                *VECTOR_PUSH(p->program->memory, ca65_of(p)->config.table_symbols) = p->token->name;
            }
        } else {
            advance(p);
        }
    }
    expect(p, ';');
}

static void parse_feature(Parser *p) {
    static const char *const features[] = {"startaddress", "condes", NULL};
    if (expect_choice(p, features, "STARTADDRESS or CONDES") == 0) {
        parse_start_address(p);
    } else {
        pass_over_entry(p);
    }
}

static void parse_section(Parser *p) {
    static const char *const names[] = {"memory",   "segments", "symbols", "files",
                                        "features", "formats",  NULL};
    static void (*const named[])(Parser *, const Token *) = {parse_area, parse_rule, parse_symbol};
    static void (*const others[])(Parser *) = {parse_file, parse_feature, pass_over_entry};
    const size_t index = (size_t)expect_choice(p, names, "a section such as MEMORY or SEGMENTS");
    expect(p, '{');
    while (!p->failed && !accept(p, '}')) {
        const Token *name = index < COUNT_OF(named) ? expect_name(p, "a name or '}'") : NULL;
        if (name) {
            named[index](p, name);
        } else if (!p->failed) {
            others[index - COUNT_OF(named)](p);
        }
    }
}

static SourceFile *open_config(Parser *p) {
    const Settings *settings = &ca65_of(p)->settings;
    Sources *sources = p->program->sources;
    if (!settings->config) {
        const char *name = arena_format(&p->program->arena, "<-t %s>", settings->machine->name);
        return sources_add_text(sources, name, text_of(settings->machine->layout));
    }
    const SearchPath search = {"", &settings->config_folders, NULL};
    SourceFile *file = sources_open(sources, text_of(settings->config), search, NOWHERE);
    return file && sources_decode(sources, file, NOWHERE) ? file : NULL;
}

bool ca65_read_config(Parser *p) {
    Ca65 *ca65 = ca65_of(p);
    const SourceFile *file = open_config(p);
    if (!file) {
        return false;
    }
    const int64_t given = ca65->settings.start_address;
    ca65->config.start_address = given == UNSET ? DEFAULT_START_ADDRESS : given;
    TokenList tokens = {0};
    lex_file(p, file, &tokens);
    p->token = tokens.at;
    ca65->reads_config = true;
    while (!at_end(p)) {
        parse_section(p);
    }
    ca65->reads_config = false;
    return !p->failed;
}

bool ca65_names_constructor_table(const Parser *p, const Name *name) {
    const Config *config = &ca65_of(p)->config;
    for (uint32_t i = 0; i < config->table_symbols.count; i++) {
        if (config->table_symbols.at[i] == name) {
            return true;
        }
    }
    return strcmp(name->text, "__CONSTRUCTOR_TABLE__") == 0 ||
           strcmp(name->text, "__DESTRUCTOR_TABLE__") == 0 ||
           strcmp(name->text, "__INTERRUPTOR_TABLE__") == 0;
}
