/* `.incbrr`, `.incdpcm` and `samplerate`. */
#include "assets/brr.h"
#include "assets/dpcm.h"
#include "assets/resample.h"
#include "dialects/native/assets/assets.h"
#include "dialects/native/expressions/expressions.h"
#include "syntax/data.h"
#include "syntax/expression.h"

#include <inttypes.h>

enum {
    LOOP_OF_FILE = -2,
    WORK_PER_RESAMPLED = 12,
    DPCM_START = 0xC000,
};

/* The label before the directive gets members. A routine's are its own. */
static Symbol *owner_of_members(Parser *p) {
    Symbol *label = native_last_label(p->program);
    return label && !(label->flags & SYMBOL_ROUTINE) ? label : NULL;
}

/* `.incbrr` has UNSET for what is not given. */
typedef struct BrrOptions {
    int64_t loop;
    int64_t rate;
} BrrOptions;

static bool accept_word_file(Parser *p) {
    const Token *word = p->token;
    return token_is_word(word, "file") && (word[1].kind == TOKEN_END || word[1].kind == ',') &&
           !scope_lookup(p->program, scope_for(p, word, p->scope), word->name) && advance(p);
}

static BrrOptions parse_brr_options(Parser *p, Asset *asset) {
    static const char *const words[] = {"loop", "rate", NULL};
    BrrOptions options = {UNSET, UNSET};
    unsigned given = 0;
    for (int option; (option = next_asset_option(p, words, &given)) >= 0 && expect(p, '=');) {
        if (option == 1) {
            options.rate =
                parse_asset_number(p, asset, "the rate", SOUND_LEAST_RATE, SOUND_MOST_RATE);
        } else {
            options.loop = accept_word_file(p) ? LOOP_OF_FILE
                                               : parse_asset_number(p, asset, "the loop's start", 0,
                                                                    SOUND_MAX_SAMPLES);
        }
    }
    return options;
}

static bool take_loop_of_file(Sound *sound, int64_t *loop, AssetProblem *problem) {
    if (sound->loop_end == 0) {
        return asset_fail_with_help(problem, "give its first sample: 'loop=0'",
                                    "the WAV has no loop within its samples");
    }
    sound->count = sound->loop_end;
    *loop = (int64_t)sound->loop_start;
    return !sound->loop_turns ||
           asset_fail(problem, "its loop plays backwards or to and fro, which the chip cannot");
}

static bool change_rate(Parser *p, Asset *asset, Sound *sound, BrrOptions *options,
                        AssetProblem *problem) {
    if (options->rate == UNSET || options->rate == sound->rate ||
        options->loop >= (int64_t)sound->count) {
        return true;
    }
    const uint64_t most =
        sound->count + sound->count * (uint64_t)options->rate / (sound->rate + 1ULL);
    spend_work(p->log, asset->place,
               (most < 2 * SOUND_MAX_SAMPLES ? most + 20000 : 0) * WORK_PER_RESAMPLED);
    if (options->loop == UNSET) {
        return sound_resample(&asset->scratch, sound, (double)options->rate, problem);
    }
    size_t loop = (size_t)options->loop;
    const bool is_done = sound_resample_looped(&asset->scratch, sound, (double)options->rate, &loop,
                                               BRR_BLOCK_SAMPLES, problem);
    options->loop = (int64_t)loop;
    return is_done;
}

static void define_brr_members(Parser *p, Symbol *label, BrrOptions options) {
    Program *program = p->program;
    const int64_t blocks =
        options.loop == UNSET ? 0 : (options.loop + BRR_BLOCK_SAMPLES - 1) / BRR_BLOCK_SAMPLES;
    if (label) {
        define_asset_member(p, label, "rate", expr_number(program, p->command, options.rate));
        reference_add(program, label, NOWHERE);
        define_asset_member(p, label, "loop",
                            expr_binary(program, OP_ADD, expr_symbol(program, p->command, label),
                                        expr_number(program, p->command, blocks * BRR_BLOCK_SIZE)));
    }
}

static bool encode_brr(Parser *p, Asset *asset, Sound sound, BrrOptions options,
                       AssetProblem *problem) {
    if (options.loop == UNSET && sound.loop_end && warning_is_asked_for(p->log, "sound-loop")) {
        Message *message = report_warning(
            p->log, asset->place, "sound-loop",
            "the WAV has a loop from sample %zu, but the sound will play once", sound.loop_start);
        add_help(p->log, message, "'loop=file' takes it");
    }
    const int64_t rate = options.rate == UNSET ? sound.rate : options.rate;
    if ((options.loop == LOOP_OF_FILE && !take_loop_of_file(&sound, &options.loop, problem)) ||
        !change_rate(p, asset, &sound, &options, problem)) {
        return false;
    }
    Text blocks;
    if (options.loop == UNSET) {
        blocks = brr_encode_once(&asset->scratch, sound);
    } else if (!brr_encode_looped(&asset->scratch, sound, options.loop, &blocks, problem)) {
        return false;
    }
    Symbol *label = owner_of_members(p);
    emit_brr(p, asset->place, blocks);
    define_brr_members(p, label, (BrrOptions){options.loop, rate});
    return true;
}

void native_directive_incbrr(Parser *p, const Directive *directive) {
    (void)directive;
    Asset asset = parse_asset(p);
    const BrrOptions options = parse_brr_options(p, &asset);
    Sound sound;
    AssetProblem problem;
    if (asset_is_ready(p, &asset) &&
        load_sound(p, &asset.scratch, asset.file, asset.place, &sound) &&
        !encode_brr(p, &asset, sound, options, &problem)) {
        report_asset_problem(p, asset.file, asset.place, &problem);
    }
    p->program->is_incomplete |= p->failed || !asset.file;
    arena_release(&asset.scratch);
}

static void check_dpcm_address(Program *program, Place place, const void *start) {
    const int64_t address = evaluate_number(program, start).number;
    const Expr *here = start;
    const Block *block = program_block_of(program, here->item);
    if (block->is_dropped) {
        return;
    }
    if (address % DPCM_ALIGNMENT != 0 || (program->hardware.console && address < DPCM_START)) {
        Message *message = report_warning(
            program->log, place, "sample-address",
            "this sample lies at $%04" PRIX64 ", where the NES cannot start one", address);
        add_help(program->log, message,
                 "it needs a multiple of %d from $%X on: put '.align %d' before it%s",
                 DPCM_ALIGNMENT, (unsigned)DPCM_START, DPCM_ALIGNMENT,
                 block->segment->section && address < DPCM_START
                     ? ", in a 'fixed' section; if that lies lower too, give it 'org=$C000'"
                     : "");
    }
}

/* The members are what the chip's registers take. */
static void emit_dpcm(Parser *p, const Asset *asset, Text bytes, int64_t rate) {
    Program *program = p->program;
    Symbol *label = owner_of_members(p);
    const Place place = p->command;
    program_add_check(program, asset->place, check_dpcm_address, expr_here(p, place));
    emit_bytes(p, asset->place, bytes.data, bytes.size);
    if (label) {
        define_asset_member(p, label, "rate", expr_number(program, place, rate));
        define_asset_member(p, label, "length",
                            expr_number(program, place, (int64_t)bytes.size / DPCM_UNIT));
        const Expr *blocks = expr_binary(program, OP_DIVIDE, expr_symbol(program, place, label),
                                         expr_number(program, place, DPCM_ALIGNMENT));
        reference_add(program, label, NOWHERE);
        define_asset_member(p, label, "address", expr_unary(program, place, OP_LOW_BYTE, blocks));
    }
}

void native_directive_incdpcm(Parser *p, const Directive *directive) {
    (void)directive;
    static const char *const words[] = {"pal", NULL};
    Asset asset = parse_asset(p);
    expect(p, ',');
    const int64_t rate = parse_asset_number(p, &asset, "the rate's number", 0, DPCM_RATE_COUNT - 1);
    unsigned given = 0;
    const bool is_pal = next_asset_option(p, words, &given) == 0;
    Sound sound;
    if (asset_is_ready(p, &asset) &&
        load_sound(p, &asset.scratch, asset.file, asset.place, &sound)) {
        Text bytes;
        AssetProblem problem;
        if (dpcm_encode(&asset.scratch, sound, dpcm_rate((uint32_t)rate, is_pal), &bytes,
                        &problem)) {
            spend_work(p->log, asset.place,
                       (sound.count + 8 * bytes.size + 1000) * WORK_PER_RESAMPLED);
            emit_dpcm(p, &asset, bytes, rate);
        } else {
            report_asset_problem(p, asset.file, asset.place, &problem);
        }
    }
    p->program->is_incomplete |= p->failed || !asset.file;
    arena_release(&asset.scratch);
}

const Expr *native_parse_sample_rate(Parser *p, const Function *function) {
    (void)function;
    const Token *word = p->token - 1;
    Asset asset = expect(p, '(') && native_has_no_parameter(p)
                      ? parse_asset(p)
                      : (Asset){.scratch = {.memory = p->program->memory}};
    Sound sound;
    const bool is_read = expect(p, ')') && asset.file &&
                         load_sound(p, &asset.scratch, asset.file, asset.place, &sound);
    arena_release(&asset.scratch);
    return is_read ? expr_number(p->program, place_since(p, word), sound.rate)
                   : expr_new(p->program, EXPR_ERROR, place_since(p, word));
}
