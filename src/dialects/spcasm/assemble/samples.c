/* `brr` and `sampletable`. A table also lists the samples after it, so it takes their number from
 * the last reading. */
#include "dialects/spcasm/assemble/assemble.h"

#include "assets/brr.h"
#include "syntax/asset_files.h"
#include "syntax/data.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

enum {
    TABLE_ALIGNMENT = 256,
    TABLE_CAPACITY = 256,
};

typedef enum SampleOption {
    OPTION_AUTOTRIM,
    OPTION_NO_DIRECTORY,
} SampleOption;

/* Each listed sample has an anonymous label of this name, which no source can spell. */
static Name *sample_label(Parser *p) {
    return intern(p, "brr sample");
}

/* A bit for each of `words` that is given. */
static unsigned parse_options(Parser *p, const char *const *words) {
    unsigned given = 0;
    while (p->token->kind == TOKEN_NAME) {
        const int choice = expect_choice(p, words, "an option");
        given |= choice < 0 ? 0 : 1U << choice;
    }
    expect_end(p);
    return given;
}

/* Shortens a constant level at either end to one sample. */
static Sound trim(Sound sound) {
    while (sound.count > 1 && sound.samples[0] == sound.samples[1]) {
        sound = (Sound){.samples = sound.samples + 1, .count = sound.count - 1};
    }
    while (sound.count > 1 && sound.samples[sound.count - 1] == sound.samples[sound.count - 2]) {
        sound.count--;
    }
    return sound;
}

static void parse_sample(Parser *p, Arena *scratch, Sound sound) {
    static const char *const words[] = {"autotrim", "nodirectory", NULL};
    size_t start = 0;
    if (!spcasm_parse_range(p, &start, &sound.count)) {
        abandon_line(p);
    }
    sound.samples += start;
    const unsigned options = parse_options(p, words);
    if (p->failed) {
        return;
    }
    if (!(options & 1U << OPTION_NO_DIRECTORY)) {
        series_define(p->program, p->program->symbols.root, sample_label(p), p->command);
        spcasm_run(p)->sample_count++;
    }
    emit_brr(p, p->command,
             brr_encode(scratch, options & 1U << OPTION_AUTOTRIM ? trim(sound) : sound));
}

static void directive_brr(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    const SourceFile *file = spcasm_begin_bytes(p) ? parse_file_name(p) : NULL;
    Arena scratch = {.memory = p->program->memory};
    Sound sound;
    if (file && load_sound(p, &scratch, file, place, &sound)) {
        parse_sample(p, &scratch, sound);
    } else {
        abandon_line(p);
    }
    arena_release(&scratch);
}

static void check_alignment(Program *program, Place place, const void *data) {
    const Value address = evaluate_number(program, data);
    if (address.number % TABLE_ALIGNMENT != 0) {
        report_error(program->log, place, "range",
                     "a sample table must start a page, and this one is at $%04X",
                     (unsigned)address.number);
    }
}

/* An entry is the start and the loop point, which is the start too. */
static void emit_entries(Parser *p, int count) {
    Program *program = p->program;
    const int before = (int)spcasm_run(p)->sample_count;
    spend_work(p->log, p->command, (uint64_t)count * 8);
    for (int i = 0; i < count; i++) {
        const int distance = i < before ? i - before : i - before + 1;
        Symbol *start = series_label(program, program->symbols.root, sample_label(p), distance);
        emit_value(p, expr_symbol(program, p->command, start), 2);
        emit_value(p, expr_symbol(program, p->command, start), 2);
    }
}

static void directive_sample_table(Parser *p, const Directive *directive) {
    (void)directive;
    static const char *const words[] = {"noalign", NULL};
    Spcasm *spcasm = spcasm_of(p);
    Program *program = p->program;
    spcasm->run.has_sample_table = true;
    if (spcasm_expect_segment(p) && parse_options(p, words)) {
        program_add_check(program, p->command, check_alignment, expr_here(p, p->command));
    } else {
        program_add_alignment(program, p->command,
                              expr_number(program, p->command, TABLE_ALIGNMENT),
                              expr_number(program, p->command, 0));
    }
    spcasm_place_labels(p);
    if (spcasm->table_size > TABLE_CAPACITY) {
        report_line_error(p, p->command, "overflow",
                          "a sample table holds %d samples, not %u; mark some 'nodirectory'",
                          TABLE_CAPACITY, (unsigned)spcasm->table_size);
    } else {
        emit_entries(p, (int)spcasm->table_size);
    }
}

const Directive spcasm_sample_directives[] = {
    {"brr", directive_brr, 0, 0},
    {"sampletable", directive_sample_table, 0, 0},
    {0},
};
