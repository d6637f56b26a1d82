#include "assets/brr.h"

#include <math.h>

#include <cmocka.h>

enum {
    RATE = 32000,
    PEAK = 24000,
};

static int open_arena(void **state) {
    Memory *memory = test_calloc(1, sizeof *memory);
    Arena *arena = test_calloc(1, sizeof *arena);
    arena->memory = memory;
    *state = arena;
    return 0;
}

static int close_arena(void **state) {
    Arena *arena = *state;
    memory_release_all(arena->memory);
    test_free(arena->memory);
    test_free(arena);
    return 0;
}

static const uint8_t *block_of(Text blocks, size_t number) {
    return (const uint8_t *)blocks.data + number * BRR_BLOCK_SIZE;
}

static int16_t *decode(Arena *arena, Text blocks) {
    const size_t count = blocks.size / BRR_BLOCK_SIZE;
    int16_t *samples = ARENA_ARRAY(arena, int16_t, count * BRR_BLOCK_SAMPLES);
    BrrHistory history = {0};
    for (size_t i = 0; i < count; i++) {
        brr_decode_block(block_of(blocks, i), &history, samples + i * BRR_BLOCK_SAMPLES);
    }
    return samples;
}

/* Each expected value is worked out from the hardware's formulas. */
static void decodes_like_the_chip(void **state) {
    (void)state;
    static const struct {
        uint8_t header;
        uint8_t nibbles;
        BrrHistory history;
        int16_t first;
    } cases[] = {
        {0xC0, 0x70, {0, 0}, 28672},       {0xC0, 0x80, {0, 0}, -32768},
        {0x00, 0xF0, {0, 0}, -2},                                         /* -1 >> 1 rounds down */
        {0xD0, 0x70, {0, 0}, 0},                                          /* shifts above 12 */
        {0xF0, 0xF0, {0, 0}, -4096},       {0x04, 0x00, {1000, 0}, 1874}, /* 1000 - 63 */
        {0x08, 0x00, {1000, 500}, 2874},                                  /* 2000 - 94 - 500 + 31 */
        {0x0C, 0x00, {1000, 500}, 2778},   /* 2000 - 204 - 500 + 93 */
        {0xC4, 0x70, {16000, 0}, -6864},   /* 15000 + 14336 wraps */
        {0xC8, 0x70, {16000, -16000}, -2}, /* clamps to 32767, then wraps */
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const uint8_t block[BRR_BLOCK_SIZE] = {cases[i].header, cases[i].nibbles};
        BrrHistory history = cases[i].history;
        int16_t samples[BRR_BLOCK_SAMPLES];
        brr_decode_block(block, &history, samples);
        assert_int_equal(samples[0], cases[i].first);
    }
}

static double tone(double hertz, int i) {
    return sin(2 * acos(-1) * hertz * i / RATE);
}

static double sine(int i) {
    return PEAK * tone(440, i);
}

static double chord(int i) {
    return PEAK * (tone(440, i) + tone(554.37, i) + tone(659.26, i)) / 3;
}

static double noise(int i) {
    uint32_t bits = (uint32_t)i * 0x9E3779B1U;
    bits = (bits ^ bits >> 15) * 0x85EBCA6BU;
    bits = (bits ^ bits >> 13) * 0xC2B2AE35U;
    return PEAK * ((bits >> 16) / 32768.0 - 1);
}

static double full_square(int i) {
    return i / 20 % 2 ? INT16_MAX : INT16_MIN;
}

static Sound record(Arena *arena, double (*wave)(int), int count) {
    int16_t *samples = ARENA_ARRAY(arena, int16_t, (size_t)count);
    for (int i = 0; i < count; i++) {
        samples[i] = (int16_t)lround(wave(i));
    }
    return (Sound){.samples = samples, .count = (size_t)count};
}

static double decibels(Arena *arena, const char *name, double (*wave)(int)) {
    const Sound sound = record(arena, wave, RATE);
    const int16_t *played = decode(arena, brr_encode_once(arena, sound));
    double signal = 0;
    double error = 0;
    for (size_t i = 0; i < sound.count; i++) {
        signal += pow(sound.samples[i], 2);
        error += pow(sound.samples[i] - played[i], 2);
    }
    const double ratio = 10 * log10(signal / error);
    print_message("signal to noise, %s: %.1f dB\n", name, ratio);
    return ratio;
}

/* docs/assets.md states these figures. */
static void keeps_its_quality(void **state) {
    assert_true(decibels(*state, "sine", sine) > 50);
    assert_true(decibels(*state, "chord", chord) > 45);
    assert_true(decibels(*state, "noise", noise) > 20);
}

static void never_wraps_at_full_scale(void **state) {
    const Sound sound = record(*state, full_square, 640);
    const int16_t *played = decode(*state, brr_encode(*state, sound));
    for (size_t i = 0; i < sound.count; i++) {
        assert_true(fabs((double)sound.samples[i] - played[i]) < 8192);
        /* Past these, the chip's interpolation overflows. */
        assert_true(played[i] >= 2 * -0x3FFA && played[i] <= 2 * 0x3FF8);
    }
}

static void ends_a_one_shot_with_a_silent_block(void **state) {
    const Text blocks = brr_encode_once(*state, record(*state, sine, 17));
    assert_int_equal(blocks.size, 3 * BRR_BLOCK_SIZE);
    assert_int_equal(block_of(blocks, 0)[0] & 15, 0);
    assert_int_equal(block_of(blocks, 1)[0] & 3, 0);
    assert_memory_equal(block_of(blocks, 2), "\1\0\0\0\0\0\0\0\0", BRR_BLOCK_SIZE);
}

static void aligns_and_unrolls_a_loop(void **state) {
    const Sound sound = record(*state, sine, 20 + 24);
    Text blocks;
    AssetProblem problem;
    assert_true(brr_encode_looped(*state, sound, 20, &blocks, &problem));
    assert_int_equal(blocks.size, (2 + 3) * BRR_BLOCK_SIZE);
    assert_int_equal(block_of(blocks, 2)[0] & 15, 0);
    assert_int_equal(block_of(blocks, 4)[0] & 3, BRR_END_FLAG | BRR_LOOP_FLAG);
    const int16_t *played = decode(*state, blocks);
    for (int i = 0; i < 80; i++) {
        const int expected = i < 12 ? 0 : sound.samples[i < 32 ? i - 12 : 20 + (i - 32) % 24];
        assert_true(fabs((double)expected - played[i]) <= 2048);
    }
}

static void refuses_an_impossible_loop(void **state) {
    const Sound sound = record(*state, full_square, 300001);
    Text blocks;
    AssetProblem problem;
    assert_false(brr_encode_looped(*state, sound, -1, &blocks, &problem));
    assert_false(brr_encode_looped(*state, sound, 300001, &blocks, &problem));
    assert_non_null(strstr(problem.text, "the samples are 0 to 300000"));
    assert_false(brr_encode_looped(*state, sound, 0, &blocks, &problem));
    assert_non_null(strstr(problem.text, "written 16 times"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decodes_like_the_chip),
        cmocka_unit_test(keeps_its_quality),
        cmocka_unit_test(never_wraps_at_full_scale),
        cmocka_unit_test(ends_a_one_shot_with_a_silent_block),
        cmocka_unit_test(aligns_and_unrolls_a_loop),
        cmocka_unit_test(refuses_an_impossible_loop),
    };
    return cmocka_run_group_tests(tests, open_arena, close_arena);
}
