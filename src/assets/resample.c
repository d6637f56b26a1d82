/* Each new sample is the sum of the old ones near it, weighted by a sinc curve under a Blackman
 * window. The curve is widened for a lower rate, so that what that rate cannot hold is filtered
 * out. Resampling libraries pick their arithmetic by the processor, and so their bytes vary. */
#include "assets/resample.h"

#include "support/fractions.h"

#include <inttypes.h>
#include <math.h>

enum {
    ZERO_CROSSINGS = 24, /* on each side */
    STEPS = 128,         /* of the table, from one to the next */
    CURVE_SIZE = ZERO_CROSSINGS * STEPS,
};

typedef struct Resampler {
    Sound sound;
    size_t period; /* of the loop at its end, or 0 */
    double step;   /* old samples for each new one */
    double *curve;
} Resampler;

static double *make_curve(Arena *arena) {
    const double pi = 3.14159265358979323846;
    double *curve = ARENA_ARRAY(arena, double, CURVE_SIZE + 2);
    curve[0] = 1;
    for (int64_t i = 1; i < CURVE_SIZE; i++) {
        const double cosine = portable_sine(i + CURVE_SIZE / 2, 2 * CURVE_SIZE);
        const double window = 0.34 + 0.5 * cosine + 0.16 * cosine * cosine;
        curve[i] = window * portable_sine(i, 2 * STEPS) * STEPS / (pi * (double)i);
    }
    return curve;
}

/* A loop goes on after the end. Within it, it is also what came before. */
static double old_sample(const Resampler *r, int64_t at, bool is_in_loop) {
    const int64_t count = (int64_t)r->sound.count;
    const int64_t period = (int64_t)r->period;
    if (period && (at >= count || (is_in_loop && at < count - period))) {
        at = count - period + ((at - count) % period + period) % period;
    }
    return at >= 0 && at < count ? r->sound.samples[at] : 0;
}

static int16_t sample_at_time(const Resampler *r, double time, bool is_in_loop) {
    const double cutoff = r->step > 1 ? 0.92 / r->step : 1;
    const double reach = ZERO_CROSSINGS / cutoff;
    double sum = 0;
    for (int64_t at = (int64_t)ceil(time - reach); (double)at <= time + reach; at++) {
        const double place = fabs((double)at - time) * cutoff * STEPS;
        const int index = (int)place;
        const double weight =
            r->curve[index] + (place - index) * (r->curve[index + 1] - r->curve[index]);
        sum += weight * old_sample(r, at, is_in_loop);
    }
    return sample_of_level(sum * cutoff / -INT16_MIN);
}

/* `before` new samples come before the old one `anchor`, and `after` from there on. */
static bool resample(Arena *arena, Resampler r, size_t anchor, double before, double after,
                     Sound *sound, AssetProblem *problem) {
    if (before + after > SOUND_MAX_SAMPLES) {
        return asset_fail(problem, "at that rate it has %.0f samples; the limit is %d",
                          before + after, SOUND_MAX_SAMPLES);
    }
    const size_t count = (size_t)(before + after);
    int16_t *samples = ARENA_ARRAY(arena, int16_t, count);
    r.curve = make_curve(arena);
    for (size_t i = 0; i < count; i++) {
        samples[i] =
            sample_at_time(&r, (double)anchor + ((double)i - before) * r.step, (double)i >= before);
    }
    *sound = (Sound){.samples = samples, .count = count};
    return true;
}

static bool has_usable_rate(const Sound *sound, AssetProblem *problem) {
    return (sound->rate >= SOUND_LEAST_RATE && sound->rate <= SOUND_MOST_RATE) ||
           asset_fail(problem,
                      "the WAV has %" PRIu32 " samples a second; only %d to %d can be resampled",
                      sound->rate, SOUND_LEAST_RATE, SOUND_MOST_RATE);
}

bool sound_resample(Arena *arena, Sound *sound, double rate, AssetProblem *problem) {
    const Resampler r = {.sound = *sound, .step = sound->rate / rate};
    return has_usable_rate(sound, problem) &&
           resample(arena, r, 0, 0, ceil((double)sound->count * rate / sound->rate), sound,
                    problem);
}

bool sound_resample_looped(Arena *arena, Sound *sound, double rate, size_t *loop, size_t block,
                           AssetProblem *problem) {
    if (!has_usable_rate(sound, problem)) {
        return false;
    }
    Resampler r = {.sound = *sound, .period = sound->count - *loop};
    double length = 0;
    for (size_t old_length = r.period; r.step == 0; old_length += r.period) {
        const double exact = (double)old_length * rate / sound->rate;
        length = round(exact / (double)block) * (double)block;
        r.step = fabs(length - exact) <= exact / 1000 ? (double)old_length / length : 0;
    }
    const size_t anchor = *loop;
    *loop = (size_t)ceil((double)anchor / r.step);
    return resample(arena, r, anchor, (double)*loop, length, sound, problem);
}
