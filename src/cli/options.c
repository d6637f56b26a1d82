#include "cli/options.h"

#include "cli/option_table.h"
#include "cli/project_file.h"
#include "cli/system.h"
#include "source/disk.h"
#include "support/spelling.h"

#include <stdlib.h>

typedef struct Reader {
    Arena *arena;
    char *const *next;
    CommandForm form;
    Command command;
    StringList operands; /* the sources, or a dialect's own arguments */
    StringList defines;
    StringList include_folders;
    StringList symbols;
    StringList disabled_warnings;
    StringList enabled_warnings;
    StringList test_files;
    StringList test_filters;
} Reader;

/* Reading goes on after a mistake, since a later option may say how to show it. */
PRINTF_LIKE(3, 4) static void reject(Reader *reader, const char *meant, const char *format, ...) {
    if (reader->command.mistake.message) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    reader->command.mistake = (TriasDiagnostic){
        .name = "command-line",
        .message = arena_vformat(reader->arena, format, arguments),
        .help = meant ? arena_format(reader->arena, "did you mean '%s'?", meant)
                      : "'trias --help' shows how to use the command",
    };
    va_end(arguments);
}

static void add(const Reader *reader, StringList *list, const char *string) {
    *VECTOR_PUSH(reader->arena->memory, *list) = string;
}

static const char *const *end_list(const Reader *reader, StringList *list) {
    add(reader, list, NULL);
    return list->at;
}

static bool has_prefix(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

static void set_warning(Reader *reader, const char *value) {
    if (strcmp(value, "error") == 0) {
        reader->command.options.warnings_are_errors = true;
    } else if (has_prefix(value, "no-")) {
        add(reader, &reader->disabled_warnings, value + strlen("no-"));
    } else {
        add(reader, &reader->enabled_warnings, value);
    }
}

static void set_color(Reader *reader, const char *value) {
    static const char *const names[] = {
        [COLOR_AUTO] = "auto", [COLOR_ALWAYS] = "always", [COLOR_NEVER] = "never"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(value, names[i]) == 0) {
            reader->command.color = (ColorChoice)i;
            return;
        }
    }
    reject(reader, NULL, "'--color' takes auto, always or never, not '%s'", value);
}

static void set_diagnostics(Reader *reader, const char *value) {
    reader->command.wants_json = strcmp(value, "json") == 0;
    if (!reader->command.wants_json && strcmp(value, "text") != 0) {
        reject(reader, NULL, "'--diagnostics' takes text or json, not '%s'", value);
    }
}

static void apply(Reader *reader, OptionId id, const char *value) {
    TriasOptions *chosen = &reader->command.options;
    const char **const strings[OPTION_COUNT] = {
        [OPTION_OUTPUT] = &chosen->output,     [OPTION_CPU] = &chosen->cpu,
        [OPTION_FORMAT] = &chosen->format,     [OPTION_ORIGIN] = &chosen->origin,
        [OPTION_LISTING] = &chosen->listing,   [OPTION_MAP] = &chosen->map,
        [OPTION_DEPFILE] = &chosen->depfile,   [OPTION_CONSOLE] = &chosen->console,
        [OPTION_COVERAGE] = &chosen->coverage, [OPTION_JUNIT] = &chosen->junit,
    };
    StringList *const lists[OPTION_COUNT] = {
        [OPTION_DEFINE] = &reader->defines,      [OPTION_INCLUDE] = &reader->include_folders,
        [OPTION_SYMBOLS] = &reader->symbols,     [OPTION_TESTS] = &reader->test_files,
        [OPTION_FILTER] = &reader->test_filters,
    };
    if (strings[id]) {
        *strings[id] = value;
    } else if (lists[id]) {
        add(reader, lists[id], value);
    } else if (id == OPTION_WARNING) {
        set_warning(reader, value);
    } else if (id == OPTION_COLOR) {
        set_color(reader, value);
    } else if (id == OPTION_DIAGNOSTICS) {
        set_diagnostics(reader, value);
    } else if (id == OPTION_CHECK) {
        reader->command.only_checks = true;
    } else if (id == OPTION_ONLY_DEPFILE) {
        chosen->only_depfile = true;
    } else if (id == OPTION_PROFILE) {
        chosen->profile = true;
    } else if (id == OPTION_TOOLS) {
        reader->command.action = ACTION_PRINT_TOOLS;
    } else {
        reader->command.action = id == OPTION_HELP ? ACTION_HELP : ACTION_VERSION;
    }
}

static OptionUse recognise(const char *word) {
    static const OptionSyntax syntax = {option_table, .equals_after_one_dash = true};
    /* "-output" lacks a dash; it is not "-o utput". */
    const Text name = {word, strcspn(word, "=")};
    for (const Option *option = option_table; option_exists(option); option++) {
        if (option->word && text_equal(name, text_of(option->word + 1))) {
            return (OptionUse){.name = name};
        }
    }
    return option_match(&syntax, word);
}

static bool is_for_testing(const Reader *reader, OptionUse use) {
    return reader->command.action == ACTION_TEST && use.option && use.option->effect == FORM_TEST;
}

static void read_option(Reader *reader, OptionUse use) {
    const Option *option = use.option;
    if (reader->command.action == ACTION_SERVE && text_equal(use.name, text_of("--stdio"))) {
        return; /* some editors say so, and there is no other way */
    }
    if (!option) {
        reject(reader, option_nearest(option_table, use.name), "unknown option '%.*s'",
               TEXT_ARGS(use.name));
        return;
    }
    if (option->value && !use.value && *reader->next && !word_is_option(*reader->next)) {
        use.value = *reader->next++;
    }
    if (option->effect == FORM_TEST && !is_for_testing(reader, use)) {
        reject(reader, NULL, "'%.*s' is only for 'trias test'", TEXT_ARGS(use.name));
    } else if (!(option->effect & (int)(reader->form | FORM_TEST))) {
        reject(reader, NULL, "'%.*s' is %s for 'trias disasm'", TEXT_ARGS(use.name),
               reader->form == FORM_DISASM ? "not" : "only");
    } else if (option->value && (!use.value || !*use.value)) {
        reject(reader, NULL, "'%.*s' needs a value: %s", TEXT_ARGS(use.name), option->value);
    } else if (!option->value && use.value) {
        reject(reader, NULL, "'%.*s' takes no value", TEXT_ARGS(use.name));
    } else {
        apply(reader, (OptionId)(option - option_table), use.value);
    }
}

/* Not a level or a letter with options to pass on, as in -W2 and -Wl,-m. Nor spcasm's own -WNAME,
 * which makes an error of a warning. */
static bool chooses_warnings(const char *dialect, const char *value) {
    if (strcmp(value, "error") == 0 || has_prefix(value, "no-")) {
        return true;
    }
    return !ascii_is_digit(value[0]) && strcspn(value, ",") > 2 && strcmp(dialect, "spcasm") != 0;
}

/* `next` is the word after the option, or NULL. */
static bool belongs_to_dialect(const char *dialect, OptionUse use, const char *next) {
    /* "--listing 2" is a level of the original's, not a file. */
    const char *value = use.value ? use.value : next;
    if (use.option == &option_table[OPTION_LISTING] && value && ascii_is_digit(value[0]) &&
        !value[1]) {
        return true;
    }
    if (use.option == &option_table[OPTION_WARNING]) {
        return !use.value || !chooses_warnings(dialect, use.value);
    }
    /* Our symbol files have an extension; "--symbols=wla" names a format of the original's. */
    if (use.option == &option_table[OPTION_SYMBOLS] && use.value && !strchr(use.value, '.')) {
        return true;
    }
    return !use.option || use.name.data[1] != '-' || !(use.option->effect & FORM_DIALECT);
}

static void expand_project_file(Reader *reader) {
    const char *problem = NULL;
    if (reader->form == FORM_NATIVE && names_project_file(*reader->next)) {
        reader->next = project_file_words(reader->arena, *reader->next, reader->next + 1, &problem);
    }
    if (problem) {
        reject(reader, NULL, "%s", problem);
    }
}

static void read_words(Reader *reader) {
    const bool is_dialect = reader->form == FORM_DIALECT;
    bool takes_options = true;
    while (*reader->next) {
        if (takes_options && reader->form == FORM_NATIVE && names_project_file(*reader->next)) {
            expand_project_file(reader);
            continue;
        }
        const char *word = *reader->next++;
        if (takes_options && strcmp(word, "--") == 0) {
            takes_options = false;
            if (is_dialect) {
                add(reader, &reader->operands, word);
            }
        } else if (!takes_options || !word_is_option(word) ||
                   (is_dialect && !is_for_testing(reader, recognise(word)) &&
                    belongs_to_dialect(reader->command.options.dialect, recognise(word),
                                       *reader->next))) {
            add(reader, &reader->operands, word);
        } else {
            read_option(reader, recognise(word));
        }
    }
}

static void read_form(Reader *reader, const char *program) {
    const CommandName *command = find_tool(program);
    if (!command) {
        expand_project_file(reader);
    }
    if (!command && *reader->next) {
        command = find_command_word(*reader->next);
        reader->next += command != NULL;
    }
    if (command) {
        reader->command.action = command->action;
        reader->command.options.dialect = command->dialect;
        reader->form = command->dialect                        ? FORM_DIALECT
                       : command->action == ACTION_DISASSEMBLE ? FORM_DISASM
                                                               : FORM_NATIVE;
    }
    expand_project_file(reader);
    const bool may_name_dialect = reader->command.action == ACTION_TEST && *reader->next;
    command = may_name_dialect ? find_command_word(*reader->next) : NULL;
    if (command && command->dialect) {
        reader->next++;
        reader->command.options.dialect = command->dialect;
        reader->form = FORM_DIALECT;
    }
}

/* A first source that is no file may be a command's name, misspelt or put after an option. */
static void check_for_command_name(Reader *reader, const char *source) {
    FileFacts facts;
    if (strchr(source, '.') || disk_examine(source, &facts) == 0) {
        return;
    }
    Suggestion suggestion = suggestion_for(text_of(source));
    if (find_command_word(source)) {
        reject(reader, NULL, "'%s' must come before the options", source);
    }
    for (const CommandName *command = command_names; command->name; command++) {
        if (is_command_word(command)) {
            suggestion_consider(&suggestion, command->name);
        }
    }
    if (suggestion.best) {
        reject(reader, suggestion.best, "'%s' is neither a file nor a command", source);
    }
}

static void check_operands(Reader *reader) {
    const uint32_t count = reader->operands.count;
    if (reader->command.action == ACTION_SERVE && count > 0) {
        reject(reader, NULL, "'trias lsp' takes no file: the editor names them");
    } else if (reader->command.action == ACTION_DISASSEMBLE && count != 1) {
        reject(reader, NULL, "'trias disasm' takes one file");
    } else if ((reader->command.action != ACTION_ASSEMBLE &&
                reader->command.action != ACTION_TEST) ||
               reader->form != FORM_NATIVE) {
        return;
    } else if (count == 0) {
        reject(reader, NULL, "no source file was given");
    } else {
        check_for_command_name(reader, reader->operands.at[0]);
    }
}

static const char *read_variable(void *context, const char *name) {
    (void)context;
    return getenv(name);
}

Command parse_command_line(Arena *arena, const char *program, char *const *words) {
    Reader reader = {.arena = arena, .next = words, .form = FORM_NATIVE};
    read_form(&reader, program);
    read_words(&reader);
    check_operands(&reader);
    TriasOptions *chosen = &reader.command.options;
    *(reader.form == FORM_DIALECT ? &chosen->arguments : &chosen->sources) =
        end_list(&reader, &reader.operands);
    chosen->defines = end_list(&reader, &reader.defines);
    chosen->include_folders = end_list(&reader, &reader.include_folders);
    chosen->symbols = end_list(&reader, &reader.symbols);
    chosen->disabled_warnings = end_list(&reader, &reader.disabled_warnings);
    chosen->enabled_warnings = end_list(&reader, &reader.enabled_warnings);
    chosen->test_files = end_list(&reader, &reader.test_files);
    chosen->test_filters = end_list(&reader, &reader.test_filters);
    chosen->host.read_variable = read_variable;
    chosen->run_program = system_run_program;
    chosen->has_large_stack = system_has_large_stack();
    return reader.command;
}
