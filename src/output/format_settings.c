/* The directives that fill in a format's header. */
#include "output/format_settings.h"

#include "output/formats/ines.h"
#include "output/formats/sfc.h"
#include "output/outputs.h"
#include "program/hardware.h"
#include "program/references.h"
#include "support/order.h"
#include "syntax/expression.h"

#include <inttypes.h>

typedef struct Key Key;

struct Key {
    const char *name;
    void (*parse)(Parser *p, const Key *key, FormatSetting *setting);
    /* The largest number, or the longest text. 1 makes a flag, which needs no value. */
    int64_t most;
    const char *const *choices;
};

FormatSettings *format_settings(Program *program) {
    if (!program->format_settings) {
        program->format_settings = ARENA_NEW(&program->arena, FormatSettings);
    }
    return program->format_settings;
}

static void parse_number(Parser *p, const Key *key, FormatSetting *setting) {
    parse_number_now(p, key->name, 0, key->most, &setting->number);
}

static void parse_power_of_two(Parser *p, const Key *key, FormatSetting *setting, int least) {
    const Token *first = p->token;
    if (!parse_number_now(p, key->name, 0, key->most, &setting->number)) {
        return;
    }
    const int64_t size = setting->number;
    if (size != 0 && (size < least || (size & (size - 1)) != 0)) {
        report_line_error(p, place_since(p, first), "range",
                          "%s is in bytes and must be 0 or a power of two from %d, not %" PRId64,
                          key->name, least, size);
    }
}

static void parse_ram_size(Parser *p, const Key *key, FormatSetting *setting) {
    parse_power_of_two(p, key, setting, 128);
}

static void parse_sram_size(Parser *p, const Key *key, FormatSetting *setting) {
    parse_power_of_two(p, key, setting, 2048);
}

static void parse_choice(Parser *p, const Key *key, FormatSetting *setting) {
    for (int i = 0; p->token->kind == TOKEN_STRING && key->choices[i]; i++) {
        if (text_equal_any_case(p->token->string->text, key->choices[i])) {
            advance(p);
            setting->number = i;
            return;
        }
    }
    setting->number = expect_choice(p, key->choices, key->name);
}

/* A number is the header's bit, as in other assemblers. */
static void parse_mirroring(Parser *p, const Key *key, FormatSetting *setting) {
    if (p->token->kind == TOKEN_NUMBER) {
        parse_number_now(p, key->name, MIRRORING_HORIZONTAL, MIRRORING_VERTICAL, &setting->number);
    } else {
        parse_choice(p, key, setting);
    }
}

static void parse_text(Parser *p, const Key *key, FormatSetting *setting) {
    const Token *first = p->token;
    const String *string = parse_string_now(p, key->name);
    if (string && string->text.size > (size_t)key->most) {
        report_line_error(p, place_since(p, first), "range",
                          "%s has %zu bytes, but the %s has room for %" PRId64, key->name,
                          string->text.size, key->most == SFC_TITLE_SIZE ? "header" : "tag",
                          key->most);
    } else if (string) {
        setting->text = string->text;
    }
}

static bool is_date(Text text) {
    static const char shape[] = "00/00/0000";
    bool matches = text.size == sizeof shape - 1;
    for (size_t i = 0; matches && i < text.size; i++) {
        matches = shape[i] == '/' ? text.data[i] == '/' : ascii_is_digit(text.data[i]);
    }
    return matches;
}

/* Players tell a text tag from a binary one by what these fields look like. */
static void parse_date(Parser *p, const Key *key, FormatSetting *setting) {
    const Token *first = p->token;
    parse_text(p, key, setting);
    if (setting->text.size > 0 && !is_date(setting->text)) {
        report_line_error(p, place_since(p, first), "format", "write the date as MM/DD/YYYY");
    }
}

/* A number is the header's byte. The names of the NES's regions serve too. */
static void parse_snes_region(Parser *p, const Key *key, FormatSetting *setting) {
    static const uint8_t codes[] = {0, 1, 2, 1, 2};
    if (p->token->kind == TOKEN_NUMBER) {
        parse_number(p, key, setting);
    } else {
        parse_choice(p, key, setting);
        setting->number = codes[larger(setting->number, 0)];
    }
}

static const char *const mappings[] = {"lorom", "hirom", "exhirom", NULL}; /* as the boards go */
static const char *const snes_regions[] = {"japan", "america", "europe", "ntsc", "pal", NULL};
static const char *const mirrorings[] = {"horizontal", "vertical", "four", NULL};
static const char *const regions[] = {"ntsc", "pal", "multi", "dendy", NULL};

enum {
    LARGEST_RAM = 64 << 15
};

static const Key keys[SETTING_COUNT] = {
    [SETTING_ENTRY] = {"the entry address", NULL, 0xFFFF, NULL},
    [SETTING_CONSOLE] = {"the console", NULL, 0, NULL},
    [SETTING_MAPPER] = {"mapper", parse_number, 4095, NULL},
    [SETTING_SUBMAPPER] = {"submapper", parse_number, 15, NULL},
    [SETTING_PRG] = {"prg", parse_number, INES_MOST_UNITS, NULL},
    [SETTING_CHR] = {"chr", parse_number, INES_MOST_UNITS, NULL},
    [SETTING_MIRRORING] = {"mirroring", parse_mirroring, 0, mirrorings},
    [SETTING_BATTERY] = {"battery", parse_number, 1, NULL},
    [SETTING_REGION] = {"region", parse_choice, 0, regions},
    [SETTING_PRG_RAM] = {"prgram", parse_ram_size, LARGEST_RAM, NULL},
    [SETTING_PRG_NVRAM] = {"prgnvram", parse_ram_size, LARGEST_RAM, NULL},
    [SETTING_CHR_RAM] = {"chrram", parse_ram_size, LARGEST_RAM, NULL},
    [SETTING_CHR_NVRAM] = {"chrnvram", parse_ram_size, LARGEST_RAM, NULL},
    [SETTING_NES2] = {"nes2", parse_number, 1, NULL},
    [SETTING_TITLE] = {"title", parse_text, 32, NULL},
    [SETTING_GAME] = {"game", parse_text, 32, NULL},
    [SETTING_ARTIST] = {"artist", parse_text, 32, NULL},
    [SETTING_DUMPER] = {"dumper", parse_text, 16, NULL},
    [SETTING_COMMENT] = {"comment", parse_text, 32, NULL},
    [SETTING_DATE] = {"date", parse_date, 11, NULL},
    [SETTING_SECONDS] = {"seconds", parse_number, 999, NULL},
    [SETTING_FADE] = {"fade", parse_number, 99999, NULL},
    [SETTING_MAPPING] = {"mapping", parse_choice, 0, mappings},
    [SETTING_FAST] = {"fast", parse_number, 1, NULL},
    [SETTING_SNES_TITLE] = {"title", parse_text, SFC_TITLE_SIZE, NULL},
    [SETTING_SRAM] = {"sram", parse_sram_size, 128 << 10, NULL},
    [SETTING_SNES_REGION] = {"region", parse_snes_region, UINT8_MAX, snes_regions},
    [SETTING_ROM_SIZE] = {"size", parse_number, 8 << 20, NULL},
};

static FormatSetting *claim_setting(Parser *p, SettingId id, Place place) {
    FormatSettings *settings = format_settings(p->program);
    FormatSetting *setting = &settings->values[id];
    if (setting_given(settings, id)) {
        Message *message =
            report_line_error(p, place, "redefined", "%s is given twice", keys[id].name);
        add_note(p->log, message, setting->place, "it was first given here");
    }
    setting->place = place;
    return setting;
}

/* KEY=VALUE, ... with the keys `first` to `last`. */
static void parse_settings(Parser *p, SettingId first, SettingId last) {
    const char *names[SETTING_COUNT + 1] = {NULL};
    for (SettingId id = first; id <= last; id++) {
        names[id - first] = keys[id].name;
    }
    do {
        const Place place = token_place(p, p->token);
        const int choice = expect_choice(p, names, "a key");
        if (choice < 0) {
            return;
        }
        const SettingId id = (SettingId)((int)first + choice);
        FormatSetting *setting = claim_setting(p, id, place);
        if (keys[id].most == 1 && p->token->kind != '=') {
            setting->number = 1;
        } else if (expect(p, '=')) {
            keys[id].parse(p, &keys[id], setting);
        }
    } while (accept(p, ','));
}

static void choose_nes_board(Program *program) {
    const FormatSetting *mapper = &format_settings(program)->values[SETTING_MAPPER];
    if (program->hardware.console == console_of_format("nes")) {
        hardware_set_mapper(program, (int)mapper->number, mapper->place);
    }
}

static void directive_ines(Parser *p, const Directive *directive) {
    (void)directive;
    parse_settings(p, SETTING_MAPPER, SETTING_NES2);
    choose_nes_board(p->program);
}

static void declare_nes(Program *program) {
    FormatSettings *settings = format_settings(program);
    settings->values[SETTING_NES2].number |= !setting_given(settings, SETTING_NES2);
    choose_nes_board(program);
}

static void declare_snes(Program *program) {
    const FormatSetting *values = format_settings(program)->values;
    Hardware *hardware = &program->hardware;
    hardware_set_mapper(program,
                        hardware->console->boards[larger(values[SETTING_MAPPING].number, 0)].mapper,
                        values[SETTING_CONSOLE].place);
    hardware->is_fast = values[SETTING_FAST].number != 0;
    hardware->has_battery = values[SETTING_SRAM].number != 0;
}

/* What `.console` takes after a console's name, and does after that. */
typedef struct ConsoleKeys {
    const char *console;
    SettingId first;
    SettingId last;
    void (*finish)(Program *program); /* may be NULL */
} ConsoleKeys;

static const ConsoleKeys console_keys[] = {
    {"nes", SETTING_MAPPER, SETTING_NES2, declare_nes},
    {"snes", SETTING_MAPPING, SETTING_ROM_SIZE, declare_snes},
    {"spc", SETTING_TITLE, SETTING_FADE, NULL},
};

static void parse_console_keys(Parser *p, const Console *console) {
    for (const ConsoleKeys *own = console_keys; own < console_keys + COUNT_OF(console_keys);
         own++) {
        if (strcmp(own->console, console->name) != 0) {
            continue;
        }
        if (accept(p, ',')) {
            parse_settings(p, own->first, own->last);
        }
        if (own->finish) {
            own->finish(p->program);
        }
    }
}

static const Console *parse_console_name(Parser *p) {
    const Token *word =
        p->token->kind == TOKEN_STRING ? advance(p) : expect_name(p, "a console's name");
    if (!word) {
        return NULL;
    }
    const Text name = word->kind == TOKEN_STRING ? word->string->text : name_text(word->name);
    const Console *console = console_named(name);
    const Console *asked = p->program->hardware.console;
    if (!console) {
        report_unknown_console(p->program, token_place(p, word), name);
        p->program->is_incomplete = true;
        abandon_line(p);
    } else if (asked && asked != console && !p->program->hardware.is_declared &&
               !format_settings(p->program)->sound_unit) {
        report_error(p->log, token_place(p, word), "format",
                     "the source is for %s, but the command line asks for %s", console->title,
                     asked->title);
    }
    return console;
}

static void directive_console(Parser *p, const Directive *directive) {
    (void)directive;
    Program *program = p->program;
    const Console *console = parse_console_name(p);
    claim_setting(p, SETTING_CONSOLE, p->command);
    const Console *unit = format_settings(program)->sound_unit;
    if (unit && console == unit) {
        parse_console_keys(p, console);
    } else if (unit) {
        report_line_error(p, p->command, "format", "'.upload' holds a program for %s", unit->title);
    }
    if (p->failed || unit) {
        return;
    }
    hardware_set_console(program, console);
    program->hardware.is_declared = true;
    p->log->wants_all_warnings = true;
    references_require(program);
    format_choose(program, console);
    if (strcmp(p->instructions->cpu->name, console->widest_cpu) != 0) {
        parser_set_cpu(p, program_find_cpu(program, text_of(console->cpu)));
    }
    parse_console_keys(p, console);
}

void format_complete_console(Program *program) {
    hardware_define_registers(program, program->hardware.console, program->symbols.root,
                              format_settings(program)->values[SETTING_CONSOLE].place);
    if (addresses_decide_offsets(program)) {
        sfc_add_header(program);
    }
}

static void directive_spctag(Parser *p, const Directive *directive) {
    (void)directive;
    parse_settings(p, SETTING_TITLE, SETTING_FADE);
}

/* The entry is usually a later label, and moves no byte, so it waits for the last pass. */
static void settle_entry(Program *program, Place place, const void *data) {
    const Expr *expr = data;
    const Value value = evaluate_number_or_report(program, expr, place.origin);
    if (value_known(value) && (value.number < 0 || value.number > keys[SETTING_ENTRY].most)) {
        report_error(program->log, expr_place(expr, place.origin), "range",
                     "the entry address must lie in $0000-$FFFF, but is %" PRId64, value.number);
    }
    format_settings(program)->values[SETTING_ENTRY].number = value.number;
}

static void directive_entry(Parser *p, const Directive *directive) {
    (void)directive;
    FormatSetting *entry = claim_setting(p, SETTING_ENTRY, p->command);
    const uint32_t first_reference = p->program->references.all.count;
    const Expr *address = entry->expr = parse_expression(p);
    if (!format_settings(p->program)->sound_unit) {
        references_give_role(p->program, first_reference, ROLE_ENTRY);
    }
    if (!p->failed && !format_settings(p->program)->sound_unit) {
        program_add_check(p->program, p->command, settle_entry, address);
    }
}

const Directive format_directives[] = {
    {".console", directive_console, 0, 0},
    {".ines", directive_ines, 0, 0},
    {".entry", directive_entry, 0, 0},
    {".spctag", directive_spctag, 0, 0},
    {0},
};
