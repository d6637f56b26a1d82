#include "assets/wav.h"

#include "assets/fields.h"

#include <inttypes.h>
#include <math.h>

enum {
    RIFF_HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8,
    /* in the "fmt " chunk */
    CHANNELS_AT = 2,
    RATE_AT = 4,
    FRAME_SIZE_AT = 12,
    BITS_AT = 14,
    FORMAT_SIZE = 16,
    EXTENSIBLE_ENCODING_AT = 24,
    EXTENSIBLE_FORMAT_SIZE = 40,
    /* in the "smpl" chunk */
    LOOP_COUNT_AT = 28,
    LOOP_KIND_AT = 40,
    LOOP_FIRST_AT = 44,
    LOOP_LAST_AT = 48,
    SAMPLER_SIZE = 52,
};

enum {
    ENCODING_INTEGER = 1,
    ENCODING_FLOAT = 3,
    ENCODING_EXTENSIBLE = 0xFFFE,
};

typedef struct WavFormat {
    bool floating;
    uint32_t rate;
    size_t channels;
    size_t sample_size;
} WavFormat;

static bool find_chunk(Text file, const char *tag, Text *chunk, AssetProblem *problem) {
    for (uint64_t at = RIFF_HEADER_SIZE; at + CHUNK_HEADER_SIZE <= file.size;) {
        const uint64_t size = field_number(file, (size_t)at + 4, 4);
        const size_t body = (size_t)at + CHUNK_HEADER_SIZE;
        if (field_is(file, (size_t)at, tag)) {
            /* A program that writes to a pipe cannot go back, and leaves a huge size. */
            const bool streamed = size >= 0x7FFF0000;
            *chunk = (Text){file.data + body, streamed ? file.size - body : (size_t)size};
            return chunk->size <= file.size - body ||
                   asset_fail(problem, "the WAV is damaged: it ends inside its '%s' chunk", tag);
        }
        at = body + size + size % 2;
    }
    return asset_fail(problem, "the WAV is damaged: it has no '%s' chunk", tag);
}

static bool read_format(Text chunk, WavFormat *format, AssetProblem *problem) {
    if (chunk.size < FORMAT_SIZE) {
        return asset_fail(problem, "the WAV is damaged: its 'fmt ' chunk is too short");
    }
    uint64_t encoding = field_number(chunk, 0, 2);
    if (encoding == ENCODING_EXTENSIBLE && chunk.size >= EXTENSIBLE_FORMAT_SIZE) {
        encoding = field_number(chunk, EXTENSIBLE_ENCODING_AT, 2);
    }
    const uint64_t bits = field_number(chunk, BITS_AT, 2);
    const bool integer = encoding == ENCODING_INTEGER && bits >= 1 && bits <= 32;
    format->floating = encoding == ENCODING_FLOAT && (bits == 32 || bits == 64);
    if (!integer && !format->floating) {
        return asset_fail(problem,
                          "the WAV has encoding %" PRIu64 " with %" PRIu64
                          " bits a sample; save it as PCM of 8 to 32 bits, or as float",
                          encoding, bits);
    }
    format->rate = (uint32_t)field_number(chunk, RATE_AT, 4);
    format->channels = (size_t)field_number(chunk, CHANNELS_AT, 2);
    format->sample_size = (size_t)(bits + 7) / 8;
    if (format->channels == 0 ||
        field_number(chunk, FRAME_SIZE_AT, 2) != format->channels * format->sample_size) {
        return asset_fail(problem, "the WAV is damaged: the sizes in its 'fmt ' chunk disagree");
    }
    return true;
}

static double float_of(uint64_t bits, size_t size) {
    if (size == sizeof(float)) {
        const union {
            uint32_t bits;
            float value;
        } narrow = {(uint32_t)bits};
        return narrow.value;
    }
    const union {
        uint64_t bits;
        double value;
    } wide = {bits};
    return wide.value;
}

/* Full scale is -1 to 1. */
static double sample_at(Text data, size_t number, const WavFormat *format) {
    const uint64_t bits = field_number(data, number * format->sample_size, format->sample_size);
    if (format->floating) {
        return float_of(bits, format->sample_size);
    }
    const uint64_t half = (uint64_t)1 << (8 * format->sample_size - 1);
    const uint64_t biased = format->sample_size == 1 ? bits : bits ^ half; /* 8 bits: unsigned */
    return (double)biased / (double)half - 1;
}

int16_t sample_of_level(double level) {
    const double scaled = level * -INT16_MIN;
    if (isnan(scaled)) {
        return 0;
    }
    if (scaled <= INT16_MIN || scaled >= INT16_MAX) {
        return scaled < 0 ? INT16_MIN : INT16_MAX;
    }
    return (int16_t)(scaled < 0 ? scaled - 0.5 : scaled + 0.5);
}

static Sound mix_channels(Arena *arena, Text data, const WavFormat *format, size_t count) {
    int16_t *samples = ARENA_ARRAY(arena, int16_t, count);
    for (size_t i = 0; i < count; i++) {
        double sum = 0;
        for (size_t channel = 0; channel < format->channels; channel++) {
            sum += sample_at(data, i * format->channels + channel, format);
        }
        samples[i] = sample_of_level(sum / (double)format->channels);
    }
    return (Sound){.samples = samples, .count = count, .rate = format->rate};
}

/* Some programs name the sample after the loop as its last, which may then be past the end. */
static void read_loop(Text file, Sound *sound) {
    Text chunk = {0};
    AssetProblem ignored;
    if (!find_chunk(file, "smpl", &chunk, &ignored) || chunk.size < SAMPLER_SIZE ||
        field_number(chunk, LOOP_COUNT_AT, 4) == 0) {
        return;
    }
    const uint64_t first = field_number(chunk, LOOP_FIRST_AT, 4);
    const uint64_t last = field_number(chunk, LOOP_LAST_AT, 4);
    if (first <= last && first < sound->count && last <= sound->count) {
        sound->loop_start = (size_t)first;
        sound->loop_end = last < sound->count ? (size_t)last + 1 : sound->count;
        sound->loop_turns = field_number(chunk, LOOP_KIND_AT, 4) != 0;
    }
}

bool wav_read(Arena *arena, Text file, Sound *sound, AssetProblem *problem) {
    if (!field_is(file, 0, "RIFF") || !field_is(file, 8, "WAVE")) {
        return asset_fail(problem, "it is not a WAV file");
    }
    Text chunk = {0};
    WavFormat format = {0};
    if (!find_chunk(file, "fmt ", &chunk, problem) || !read_format(chunk, &format, problem) ||
        !find_chunk(file, "data", &chunk, problem)) {
        return false;
    }
    const size_t count = chunk.size / (format.channels * format.sample_size);
    if (count == 0) {
        return asset_fail(problem, "the WAV holds no samples");
    }
    if (count > SOUND_MAX_SAMPLES) {
        return asset_fail(problem, "the WAV holds %zu samples; the limit is %d", count,
                          SOUND_MAX_SAMPLES);
    }
    *sound = mix_channels(arena, chunk, &format, count);
    read_loop(file, sound);
    return true;
}
