#include "render/filter/color.h"
#include "render/filter/harness_test.h"

static test_pixel matrix_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    test_pixel in = test_straight(test_input_at(test->source, last->in_linear_light, x, y)), out;
    for (int row = 0; row < 4; row++) {
        const float *k = last->matrix->rows[row];
        out.c[row] = k[0] * in.c[0] + k[1] * in.c[1] + k[2] * in.c[2] + k[3] * in.c[3] + k[4];
    }
    return test_premultiplied(out);
}

Test(filter_color, matrices_match_the_formula) {
    static const scene_color_matrix matrices[] = {
        {{{.3f, .5f, -.2f, .1f, .1f},
          {1, 0, .4f, 0, -.1f},
          {0, .6f, .2f, -.3f, .3f},
          {.2f, 0, .1f, .7f, .05f}}},
        {{{0, 1}, {0, 0, 1}, {1}, {0, 0, 0, 1}}},                      /* Keeps one colour as one colour. */
        {{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, .5f, .25f}}},              /* Inks what was transparent black. */
        {{{0}, {0, 0, 0, 0, .2f}, {0, 0, 0, 0, .9f}, {0, 0, 0, .4f}}}, /* Tints alpha. */
        {.rows[3] = {.2125f, .7154f, .0721f}},                         /* luminanceToAlpha. */
    };
    for (size_t i = 0; i < COUNT_OF(matrices); i++)
        for (int variant = 0; variant < 4; variant++)
            test_expect(
                (test_case){{{SCENE_FE_MATRIX, .in_linear_light = variant & 1, .matrix = &matrices[i]}},
                            variant / 2,
                            matrix_oracle,
                            .3});
}

static double transferred(scene_transfer f, double c) {
    switch (f.kind) {
    case SCENE_IDENTITY: break;
    case SCENE_TABLE: {
        int n = f.count - 1, k = int_min((int)(c * n), n - 1);
        return f.values[k] + (c * n - k) * (f.values[k + 1] - f.values[k]);
    }
    case SCENE_DISCRETE: return f.values[int_min((int)(c * f.count + 1e-9), f.count - 1)];
    case SCENE_SLOPE: return f.factor * c + f.offset;
    case SCENE_GAMMA: return f.factor * pow(c, f.exponent) + f.offset;
    }
    return c;
}

static test_pixel transfer_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    test_pixel pixel = test_straight(test_source_at(test->source, x, y));
    for (int i = 0; i < 4; i++)
        pixel.c[i] = transferred(last->transfers[i], pixel.c[i]);
    return test_premultiplied(pixel);
}

Test(filter_color, transfers_match_the_formulas) {
    static const float table[] = {.1f, 1, 0, .6f, .8f};
    const scene_transfer kinds[] = {{SCENE_TABLE, .values = table, .count = 5},
                                    {SCENE_DISCRETE, .values = table, .count = 5},
                                    {SCENE_SLOPE, .factor = 1.5f, .offset = -.2f},
                                    {SCENE_GAMMA, .factor = .9f, .exponent = .45f},
                                    {.kind = SCENE_IDENTITY}};
    for (int i = 0; i < 10; i++) {
        scene_transfer transfers[] = {kinds[i % 5], kinds[(i + 1) % 5], kinds[(i + 2) % 5],
                                      kinds[(i + 3) % 5]};
        test_expect((test_case){{{SCENE_FE_TRANSFER, .transfers = transfers}}, i / 5, transfer_oracle, 0});
    }
}

/* In 8 bits of linear light, the sRGB levels from 1 to 6 would all become 0, and those up to 17 one level. */
Test(filter_color, every_level_survives_linear_light) {
    uint32_t greys[256], back[256] = {0};
    float span[FILTER_SPAN_FLOATS];
    for (uint32_t i = 0; i < 256; i++)
        greys[i] = 0xff000000 | i * 0x010101;
    filter_unpack(false, greys, (filter_row){.count = 256, .has_color = true}, span);
    filter_convert(false, true, 256, span);
    filter_convert(false, false, 256, span);
    filter_pack_over(false, span, 256, back);
    cr_expect_arr_eq(back, greys, sizeof greys);
}

Test(filter_color, packing_composites_over_the_target) {
    float span[FILTER_SPAN_FLOATS] = {[FILTER_RED] = .2f, [FILTER_ALPHA] = .2f};
    uint32_t pixel = 0xff0000ff;
    filter_pack_over(simd_has_avx2(), span, 1, &pixel);
    cr_expect_eq(pixel, 0xff3300cc);
}

Test(filter_color, power_is_close_to_pow) {
    for (int i = 1; i <= 1000; i++) {
        float base = (float)i / 1000;
        cr_assert_float_eq(filter_power(base, .3f), pow(base, .3), 1e-5);
        cr_assert_float_eq(filter_power(base, 128), pow(base, 128), 1e-4);
    }
    cr_expect_lt(filter_power(0, .01f), 1e-9);
    cr_expect_eq(filter_power(0, 0), 1);
}
