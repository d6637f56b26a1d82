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
    {"-h", "--help", NULL, EFFECT_HELP, "show this help"},
    {"-?", NULL, NULL, EFFECT_HELP, NULL},
    {NULL, "--cd", NULL, EFFECT_REFUSED, "CD-ROM images are not supported"},
    {NULL, "--scd", NULL, EFFECT_REFUSED, "CD-ROM images are not supported"},
    {NULL, "--overlay", NULL, EFFECT_REFUSED, "CD-ROM overlays are not supported"},
    {NULL, "--ipl", NULL, EFFECT_REFUSED, "CD-ROM boot sectors are not supported"},
    {NULL, "--sf2", NULL, EFFECT_REFUSED, "ROMs for the SF2 mapper are not supported"},
    {NULL, "--hucc", NULL, EFFECT_REFUSED, "the C compilers' modes are not supported"},
    {NULL, "--kc", NULL, EFFECT_REFUSED, "the C compilers' modes are not supported"},
    {NULL, "--sdcc", NULL, EFFECT_REFUSED, "the C compilers' modes are not supported"},
    {NULL, "--srec", NULL, EFFECT_REFUSED, "S-record files are not supported"},
    {NULL, "--mx", NULL, EFFECT_REFUSED, "Develo files are not supported"},
    {NULL, "--develo", NULL, EFFECT_REFUSED, "Develo files are not supported"},
    {0},
};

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

static void apply(Parser *p, const Option *option, const char *value) {
    Job *job = p->program->job;
    Flags *flags = &pceas_of(p)->flags;
    const PceasOption effect = (PceasOption)option->effect;
    flags->raw |= effect == SET_RAW;
    flags->pad |= effect == SET_PAD;
    flags->trim |= effect == SET_TRIM;
    flags->is_newproc |= effect == SET_NEWPROC;
    flags->strips |= effect == SET_STRIP;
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

static void complete_job(Job *job, const PceasMachine *machine, const Flags *flags) {
    const char *folders = job_variable(job, machine->include_variable);
    add_folders(job, folders ? folders : machine->is_nes ? "" : installed_folders);
    if (!job->output) {
        const char *extension = flags->is_supergrafx ? ".sgx" : machine->extension;
        job->output = job_with_extension(job, job->sources.at[0], flags->trim ? ".bin" : extension);
    }
    if (flags->writes_debug_file) {
        job_add_string(job, &job->symbol_files,
                       job_with_extension(job, job->sources.at[0], ".dbg"));
    }
    job->cpu = machine->cpu;
    job->format = machine->extension + 1;
}

bool pceas_read_arguments(Parser *p) {
    Pceas *state = pceas_of(p);
    state->flags.may_list = true;
    if (!read_dialect_arguments(p, &rules)) {
        return false;
    }
    complete_job(p->program->job, state->machine, &state->flags);
    return true;
}
