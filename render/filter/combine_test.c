#include "render/filter/harness_test.h"

/* Each case puts the source over itself, moved by (7, 3). */
static const scene_primitive moved = {SCENE_FE_OFFSET, .offset = {7, 3}};

static test_pixel composite_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    test_pixel top = test_input_at(test->source, last->in_linear_light, x, y);
    test_pixel bottom = test_input_at(test->source, last->in_linear_light, x - 7, y - 3), out;
    double a = top.c[3], b = bottom.c[3];
    const double shares[][2] = {{1, 1 - a}, {b, 0}, {1 - b, 0}, {b, 1 - a}, {1 - b, 1 - a}, {1, 1}};
    const float *k = last->composite.k;
    size_t mode = last->composite.mode;
    for (int i = 3; i >= 0; i--) {
        double s = top.c[i], d = bottom.c[i];
        double value = mode < COUNT_OF(shares) ? s * shares[mode][0] + d * shares[mode][1]
                                               : k[0] * s * d + k[1] * s + k[2] * d + k[3];
        out.c[i] = number_clamp(value, 0, i == 3 ? 1 : out.c[3]);
    }
    return out;
}

static void expect_composite(scene_composite composite) {
    for (int variant = 0; variant < 4; variant++)
        test_expect((test_case){{moved, {SCENE_FE_COMPOSITE, 0, 1, variant & 1, .composite = composite}},
                                variant / 2,
                                composite_oracle,
                                .3});
}

Test(filter_combine, operators_match_porter_and_duff) {
    for (unsigned mode = SCENE_OVER; mode <= SCENE_LIGHTER; mode++)
        expect_composite((scene_composite){.mode = mode});
}

Test(filter_combine, arithmetic_matches_the_formula) {
    expect_composite((scene_composite){SCENE_ARITHMETIC, {.5f, .3f, .6f, .1f}});
    expect_composite((scene_composite){SCENE_ARITHMETIC, {1, 0, 0, 0}});
    expect_composite((scene_composite){SCENE_ARITHMETIC, {0, 1, .5f, -.1f}});
}

/* Compositing and Blending 1 §10.1. */
static double separable(scene_blend mode, double b, double s) {
    double lifted = b <= .25 ? ((16 * b - 12) * b + 4) * b : sqrt(b);
    switch (mode) {
    case SCENE_BLEND_MULTIPLY: return b * s;
    case SCENE_BLEND_SCREEN: return 1 - (1 - b) * (1 - s);
    case SCENE_BLEND_OVERLAY: return b <= .5 ? 2 * b * s : 1 - 2 * (1 - b) * (1 - s);
    case SCENE_BLEND_DARKEN: return fmin(b, s);
    case SCENE_BLEND_LIGHTEN: return fmax(b, s);
    case SCENE_BLEND_COLOR_DODGE: return b == 0 ? 0 : s == 1 ? 1 : fmin(1, b / (1 - s));
    case SCENE_BLEND_COLOR_BURN: return b == 1 ? 1 : s == 0 ? 0 : 1 - fmin(1, (1 - b) / s);
    case SCENE_BLEND_HARD_LIGHT: return s <= .5 ? 2 * b * s : 1 - 2 * (1 - b) * (1 - s);
    case SCENE_BLEND_SOFT_LIGHT:
        return s <= .5 ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (lifted - b);
    case SCENE_BLEND_DIFFERENCE: return fabs(b - s);
    default: return b + s - 2 * b * s;
    }
}

/* §10.2. */
static double lum(test_pixel p) {
    return .3 * p.c[0] + .59 * p.c[1] + .11 * p.c[2];
}
static double low(test_pixel p) {
    return fmin(fmin(p.c[0], p.c[1]), p.c[2]);
}
static double high(test_pixel p) {
    return fmax(fmax(p.c[0], p.c[1]), p.c[2]);
}

static test_pixel set_lum(test_pixel p, double l) {
    double shift = l - lum(p), n = low(p) + shift, x = high(p) + shift;
    for (int i = 0; i < 3; i++) {
        p.c[i] += shift;
        if (n < 0)
            p.c[i] = l + (p.c[i] - l) * l / (l - n);
        if (x > 1)
            p.c[i] = l + (p.c[i] - l) * (1 - l) / (x - l);
    }
    return p;
}

static test_pixel set_sat(test_pixel p, test_pixel model) {
    double least = low(p), range = high(p) - least;
    for (int i = 0; i < 3; i++)
        p.c[i] = range > 0 ? (p.c[i] - least) * (high(model) - low(model)) / range : 0;
    return p;
}

static test_pixel blended(scene_blend mode, test_pixel b, test_pixel s) {
    switch (mode) {
    case SCENE_BLEND_HUE: return set_lum(set_sat(s, b), lum(b));
    case SCENE_BLEND_SATURATION: return set_lum(set_sat(b, s), lum(b));
    case SCENE_BLEND_COLOR: return set_lum(s, lum(b));
    case SCENE_BLEND_LUMINOSITY: return set_lum(b, lum(s));
    default:
        for (int i = 0; i < 3; i++)
            s.c[i] = separable(mode, b.c[i], s.c[i]);
        return s;
    }
}

static test_pixel blend_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    test_pixel s = test_source_at(test->source, x, y), b = test_source_at(test->source, x - 7, y - 3);
    test_pixel out = blended(last->blend, test_straight(b), test_straight(s));
    out.c[3] = 1;
    for (int i = 0; i < 4; i++)
        out.c[i] = (1 - b.c[3]) * s.c[i] + (1 - s.c[3]) * b.c[i] + s.c[3] * b.c[3] * out.c[i];
    return out;
}

Test(filter_combine, blend_modes_match_the_formulas) {
    for (scene_blend mode = SCENE_BLEND_MULTIPLY; mode <= SCENE_BLEND_LUMINOSITY; mode++)
        test_expect((test_case){{moved, {SCENE_FE_BLEND, 0, 1, .blend = mode}}, TEST_NOISE, blend_oracle, 0});
}
