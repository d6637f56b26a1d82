/* The command line of pceas and nesasm. */
#include "dialects/pceas/pceas.h"

#include "syntax/command_line.h"

typedef enum PceasOption {
    ADD_FOLDERS = FIRST_OWN_EFFECT,
    SET_OUTPUT,
    SET_LIST_LEVEL,
    WRITE_DEBUG_FILE,
    SHOW_USAGE,
    SET_RAW,
    SET_PAD,
    SET_TRIM,
    SET_PACK,
    SET_NEWPROC,
    SET_STRIP,
    SET_SUPERGRAFX,
    SET_HUCC,
    SET_OVERLAY,
    SET_CD,
    SET_SUPER_CD,
    SET_SF2,
} PceasOption;

static const Option options[] = {
    {"-o", "--output", "FILE", SET_OUTPUT, "name the ROM; default: after the first source"},
    {"-I", "--include", "DIR", ADD_FOLDERS, "look for included files there too"},
    {"-l", NULL, "0..3", SET_LIST_LEVEL, "0 keeps .list from writing a listing"},
    {NULL, "--listing", "0..3", SET_LIST_LEVEL,
     NULL}, /* the help's last lines have --listing FILE */
    {"-m", "--macro", NULL, EFFECT_NONE, "no effect: a listing always shows expansions"},
    {"-g", "--debug", "A|C|L", WRITE_DEBUG_FILE, "write a .dbg file for Mesen"},
    {"-s", "--segment", NULL, SHOW_USAGE, "print how full each bank is"},
    {"-S", "--fullsegment", NULL, SHOW_USAGE, "the same"},
    {NULL, "--raw", NULL, SET_RAW, "write no header"},
    {NULL, "--pad", NULL, SET_PAD, "round the size up to a power of two"},
    {NULL, "--trim", NULL, SET_TRIM, "write only from the first used byte to the last"},
    {"-O", "--pack", NULL, SET_PACK, "put procedures into the free ends of banks"},
    {NULL, "--newproc", NULL, SET_NEWPROC, "run procedures in MPR6, with short stubs; implies -O"},
    {NULL, "--strip", NULL, SET_STRIP, "leave out unused procedures; implies -O"},
    {NULL, "--sgx", NULL, SET_SUPERGRAFX, "name the ROM .sgx"},
    {NULL, "--hucc", NULL, SET_HUCC, "for HuCC's code: --newproc --strip, with results in X"},
    {NULL, "--sdcc", NULL, SET_HUCC, NULL},
    {NULL, "--cd", NULL, SET_CD, "for the 8 banks of a CD-ROM; needs --overlay or --trim"},
    {NULL, "--scd", NULL, SET_SUPER_CD, "the same for the 32 banks of a Super CD-ROM"},
    {NULL, "--overlay", NULL, SET_OVERLAY, "write a CD's banks as a .ovl file, for isolink"},
    {NULL, "--sf2", NULL, SET_SF2, "for the 1024 banks of a card with the SF2 mapper"},
    {"-h", "--help", NULL, EFFECT_HELP, "show this help"},
    {"-?", NULL, NULL, EFFECT_HELP, NULL},
    {NULL, "--ipl", NULL, EFFECT_REFUSED, "CD-ROM boot sectors are not supported"},
    {NULL, "--kc", NULL, EFFECT_REFUSED, "the mode for KickC is not supported"},
    {NULL, "--srec", NULL, EFFECT_REFUSED, "S-record files are not supported"},
    {NULL, "--mx", NULL, EFFECT_REFUSED, "Develo files are not supported"},
    {NULL, "--develo", NULL, EFFECT_REFUSED, "Develo files are not supported"},
    {0},
};

static const PceasMedium card = {.bank_count = CARD_BANKS};
static const PceasMedium sf2_card = {.bank_count = 0x400};
static const PceasMedium cd = {.bank_count = 8, .bank_base = 0x80, .cd_kind = 1};
static const PceasMedium super_cd = {.bank_count = 32, .bank_base = 0x68, .cd_kind = 2};

/* Where the original looks if PCE_INCLUDE is not set. */
static const char installed_folders[] =
    "/usr/local/lib/huc/include/huc;/usr/local/huc/include/huc;/usr/local/share/huc/include/huc;"
    "/usr/local/include/huc;/usr/lib/huc/include/huc;/usr/share/huc/include/huc;/usr/include/huc";

/* Folders are separated by `;` or `:`, but for the colon of a Windows drive. */
static void add_folders(Job *job, const char *list) {
    while (*list) {
        const bool has_drive =
            list[1] == ':' && list[0] != '.' && (list[2] == '\\' || list[2] == '/');
        const size_t skipped = has_drive ? 2 : 0;
        const size_t end = skipped + strcspn(list + skipped, ";:");
        size_t size = end;
        while (size > 1 && (list[size - 1] == '/' || list[size - 1] == '\\')) {
            size--;
        }
        if (size > 0) {
            job_add_string(job, &job->include_folders, arena_copy(job->arena, list, size));
        }
        list += end + (list[end] != '\0');
    }
}

static void check_letter(Parser *p, const Option *option, const char *value, const char *allowed) {
    if (strlen(value) != 1 || !strchr(allowed, value[0])) {
        refuse_option_value(p, option, value);
    }
}

static void set_medium(Parser *p, const Option *option, PceasMedium medium) {
    Pceas *state = pceas_of(p);
    const PceasMedium *before = &state->flags.medium;
    if (state->machine->is_nes) {
        report_error(p->log, NOWHERE, "command-line", "%s is for the PC Engine", option->word);
    } else if (before->bank_count != CARD_BANKS && !before->cd_kind != !medium.cd_kind) {
        report_error(p->log, NOWHERE, "command-line", "--sf2 is for a card, not for a CD-ROM");
    }
    state->flags.medium = medium;
}

static void apply(Parser *p, const Option *option, const char *value) {
    Job *job = p->program->job;
    Flags *flags = &pceas_of(p)->flags;
    const PceasOption effect = (PceasOption)option->effect;
    value = value ? value + strspn(value, " ") : ""; /* the C compilers pass "-l 0" as one word */
    flags->is_hucc |= effect == SET_HUCC;
    flags->is_overlay |= effect == SET_OVERLAY;
    flags->raw |= effect == SET_RAW;
    flags->pad |= effect == SET_PAD;
    flags->trim |= effect == SET_TRIM;
    flags->is_newproc |= effect == SET_NEWPROC || flags->is_hucc;
    flags->strips |= effect == SET_STRIP || flags->is_hucc;
    flags->packs_procedures |= effect == SET_PACK || flags->is_newproc || flags->strips;
    flags->is_supergrafx |= effect == SET_SUPERGRAFX;
    if (effect == ADD_FOLDERS) {
        add_folders(job, value);
    } else if (effect == SET_OUTPUT) {
        job->output = value;
    } else if (effect == SET_LIST_LEVEL) {
        check_letter(p, option, value, "0123456789");
        flags->may_list = value[0] != '0';
    } else if (effect == WRITE_DEBUG_FILE) {
        check_letter(p, option, value, "ACL");
        flags->writes_debug_file = true;
    } else if (effect >= SET_CD) {
        set_medium(p, option, effect == SET_CD ? cd : effect == SET_SF2 ? sf2_card : super_cd);
    } else if (effect == SHOW_USAGE && !job->map) {
        job->map = "-";
    }
}

static void add_source(Parser *p, const char *path) {
    Job *job = p->program->job;
    const bool is_complete = *path_extension(path) || strcmp(path, "-") == 0;
    job_add_string(job, &job->sources, is_complete ? path : job_with_extension(job, path, ".asm"));
}

static const CommandLineRules rules = {
    .usage = "[OPTIONS] SOURCE...\n"
             "Long options take one dash or two. PCE_INCLUDE, or NES_INCLUDE for nesasm, lists\n"
             "more include folders.",
    .syntax = {.options = options,
               .joins_letters = true,
               .equals_after_one_dash = true,
               .abbreviates = true},
    .apply = apply,
    .add_file = add_source,
};

static bool check_medium(Parser *p, const Flags *flags) {
    if (flags->is_overlay && !flags->medium.cd_kind) {
        report_error(p->log, NOWHERE, "command-line", "--overlay needs --cd or --scd");
    } else if (flags->medium.cd_kind && !flags->is_overlay && !flags->trim) {
        Message *message = report_error(
            p->log, NOWHERE, "command-line",
            "CD-ROM images are not supported: they hold the console maker's boot sectors");
        add_help(p->log, message, "add --overlay, and make the image of that with isolink");
    }
    return p->log->error_count == 0;
}

static const char *output_extension(const PceasMachine *machine, const Flags *flags) {
    return flags->trim            ? ".bin"
           : flags->is_overlay    ? ".ovl"
           : flags->is_supergrafx ? ".sgx"
                                  : machine->extension;
}

static void complete_job(Job *job, const PceasMachine *machine, const Flags *flags) {
    const char *folders = job_variable(job, machine->include_variable);
    add_folders(job, folders ? folders : machine->is_nes ? "" : installed_folders);
    if (!job->output) {
        job->output = job_with_extension(job, job->sources.at[0], output_extension(machine, flags));
    }
    if (flags->writes_debug_file) {
        job_add_string(job, &job->symbol_files,
                       job_with_extension(job, job->sources.at[0], ".dbg"));
    }
    job->cpu = machine->cpu;
    job->format = flags->medium.cd_kind ? "bin" : machine->extension + 1;
}

bool pceas_read_arguments(Parser *p) {
    Pceas *state = pceas_of(p);
    state->flags.may_list = true;
    state->flags.medium = card;
    if (!read_dialect_arguments(p, &rules) || !check_medium(p, &state->flags)) {
        return false;
    }
    complete_job(p->program->job, state->machine, &state->flags);
    return true;
}
