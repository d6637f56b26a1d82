#include "cli/option_table.h"

#include "cli/commands.h"
#include "support/job.h"

const Option option_table[OPTION_COUNT + 1] = {
    [OPTION_OUTPUT] = {"-o", "--output", "FILE", FORM_NATIVE | FORM_DISASM,
                       "the output; default: named after the first source"},
    [OPTION_CPU] = {"-c", "--cpu", "NAME", FORM_NATIVE | FORM_DISASM,
                    "the CPU, from the list below"},
    [OPTION_FORMAT] =
        {"-f", "--format", "NAME", FORM_NATIVE,
         "bin, nes, pce, sfc, spc, nspc, prg or hex;\ndefault: by the extension of -o, else bin"},
    [OPTION_DEFINE] = {"-D", NULL, "NAME[=EXPR]", FORM_NATIVE,
                       "define a constant; the default value is 1"},
    [OPTION_INCLUDE] = {"-I", NULL, "DIR", FORM_NATIVE, "look for included files in DIR too"},
    [OPTION_ORIGIN] = {NULL, "--org", "ADDR", FORM_DISASM,
                       "for disasm: the address of the first byte"},
    [OPTION_LISTING] = {"-l", "--listing", "FILE", FORM_NATIVE | FORM_DIALECT,
                        "write a listing with addresses, bytes and cycles"},
    [OPTION_SYMBOLS] = {"-s", "--symbols", "FILE", FORM_NATIVE | FORM_DIALECT,
                        "write symbols as .sym, .mlb, .nl, .vs or .dbg;\nmay be repeated"},
    [OPTION_MAP] = {NULL, "--map", "FILE", FORM_NATIVE | FORM_DIALECT,
                    "write the used and free bytes of each segment"},
    [OPTION_DEPFILE] = {"-M", "--depfile", "FILE", FORM_NATIVE | FORM_DIALECT,
                        "write make rules for every file read"},
    [OPTION_ONLY_DEPFILE] = {NULL, "--only-depfile", NULL, FORM_NATIVE | FORM_DIALECT,
                             "write just those, and name missing files in them"},
    [OPTION_CONSOLE] = {NULL, "--console", "NAME", FORM_NATIVE | FORM_DIALECT,
                        "the console to check the program against"},
    [OPTION_WARNING] = {"-W", NULL, "WHAT", FORM_ANY,
                        "all or NAME: warn of what is usually wrong too;\nno-NAME: switch one off; "
                        "error: make them errors"},
    [OPTION_COLOR] = {NULL, "--color", "WHEN", FORM_ANY, "auto, always or never"},
    [OPTION_DIAGNOSTICS] = {NULL, "--diagnostics", "STYLE", FORM_ANY, "messages as text or json"},
    [OPTION_CHECK] = {NULL, "--check", NULL, FORM_ANY, "report problems, but write nothing"},
    [OPTION_TESTS] = {NULL, "--tests", "FILE", FORM_TEST,
                      "for test: a native file of tests, for any dialect"},
    [OPTION_FILTER] = {NULL, "--filter", "TEXT", FORM_TEST,
                       "for test: only those with TEXT in their name"},
    [OPTION_PROFILE] = {NULL, "--profile", NULL, FORM_TEST,
                        "for test: print the cycles of each routine"},
    [OPTION_COVERAGE] = {NULL, "--coverage", "FILE", FORM_TEST,
                         "for test: write the lines that ran, as LCOV"},
    [OPTION_JUNIT] = {NULL, "--junit", "FILE", FORM_TEST,
                      "for test: write the results as JUnit XML"},
    [OPTION_TOOLS] =
        {NULL, "--tools", NULL, FORM_NATIVE,
         "print a folder that holds trias under the names of\nother assemblers, for the PATH"},
    [OPTION_HELP] = {"-h", "--help", NULL, FORM_NATIVE | FORM_DISASM, "show this help"},
    [OPTION_VERSION] = {NULL, "--version", NULL, FORM_NATIVE | FORM_DISASM, "show the version"},
};

void write_help(Buffer *text) {
    enum {
        TEXT_COLUMN = 27
    };
    buffer_add_string(
        text, "trias: a cross assembler for the 6502, 65816, HuC6280 and SPC700\n\n"
              "Usage:\n"
              "  trias [options] SOURCE...    assemble the sources, in order, as one program\n"
              "  trias test [options] ...     run the tests of sources, or of DIALECT ARGS\n"
              "  trias @FILE [options]        take the words of the command line from FILE\n"
              "  trias lsp                    serve an editor, as a language server\n"
              "  trias disasm [options] FILE  print source that assembles to the same bytes\n"
              "  trias DIALECT ARGS...        take another assembler's language and flags\n\n"
              "Options (a FILE or SOURCE of - is standard output or input):\n");
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        option_write_help(text, &option_table[id], ' ', TEXT_COLUMN);
    }
    buffer_format(text, "\nCPUs: %s (the default)", trias_cpus[0]->name);
    for (size_t i = 1; trias_cpus[i]; i++) {
        buffer_format(text, ", %s", trias_cpus[i]->name);
    }
    const char *separator = "\nDialects:";
    for (const CommandName *command = command_names; command->name; command++) {
        if (command->dialect && is_command_word(command)) {
            buffer_format(text, "%s %s", separator, command->name);
            separator = ",";
        }
    }
    buffer_add_string(
        text, "\n  Each has its own --help, and takes -W and the long options\n"
              "  from --listing to --check.\n\n"
              "Example:\n"
              "  trias game.s -o game.nes -l game.lst -s game.mlb\n\n"
              "Exit status: 0 success, 1 an error in a source or file, 2 a wrong command line.\n");
}
