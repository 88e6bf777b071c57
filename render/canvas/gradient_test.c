#include "render/canvas/gradient.h"

#include "lib/base/simd.h"
#include "render/canvas/gradient_span.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static const scene_stop black_to_white[] = {{0, {0, 0, 0, 1}}, {1, {1, 1, 1, 1}}};
static const scene_stop red_to_nothing[] = {{0, {1, 0, 0, 1}}, {1, {0, 0, 1, 0}}};

static scene_gradient line(double length) {
    return (scene_gradient){
        .kind = SCENE_LINEAR, .end = {length, 0}, .stops = black_to_white, .stop_count = 2};
}

static scene_gradient circles(geom_point focus, double focal_radius, double radius) {
    return (scene_gradient){.kind = SCENE_RADIAL,
                            .start = focus,
                            .start_radius = focal_radius,
                            .end_radius = radius,
                            .stops = black_to_white,
                            .stop_count = 2};
}

/* The colour at the point (x, y) itself. */
static uint32_t at(scene_gradient gradient, int x, int y) {
    gradient_shader shader;
    uint32_t pixel = 1;
    cr_assert(gradient_prepare(&shader, &gradient, 1, geom_translation(0.5, 0.5)));
    gradient_shade(&shader, x, y, 1, &pixel);
    return pixel;
}

static uint32_t grey(uint32_t level) {
    return 0xFF000000 | level * 0x010101;
}

Test(gradient, spreads_past_its_ends) {
    scene_gradient gradient = line(255);
    cr_expect_eq(at(gradient, 51, 9), grey(51));
    cr_expect_eq(at(gradient, -10, 0), grey(0));
    cr_expect_eq(at(gradient, 265, 0), grey(255));
    gradient.spread = SCENE_REPEAT;
    cr_expect_eq(at(gradient, -10, 0), grey(245));
    cr_expect_eq(at(gradient, 265, 0), grey(10));
    cr_expect_eq(at(gradient, 255 * 1000000 + 7, 0), grey(7));
    gradient.spread = SCENE_REFLECT;
    cr_expect_eq(at(gradient, -10, 0), grey(10));
    cr_expect_eq(at(gradient, 265, 0), grey(245));
}

Test(gradient, a_short_ramp_in_a_long_vector_is_exact) {
    const scene_stop stops[] = {{0.5, {0, 0, 0, 1}}, {0.5 + 255e-9, {1, 1, 1, 1}}};
    scene_gradient gradient = {
        .kind = SCENE_LINEAR, .start = {-5e8, 0}, .end = {5e8, 0}, .stops = stops, .stop_count = 2};
    for (int x = 0; x < 256; x += 17)
        cr_expect_eq(at(gradient, x, 0), grey((uint32_t)x));
}

Test(gradient, the_later_of_two_equal_stops_wins) {
    const scene_stop stops[] = {{0, {1, 0, 0, 1}}, {0, {0, 1, 0, 1}}, {1, {0, 1, 0, 1}}, {1, {0, 0, 1, 1}}};
    scene_gradient gradient = {.kind = SCENE_LINEAR, .end = {16, 0}, .stops = stops, .stop_count = 4};
    cr_expect_eq(at(gradient, -1, 0), 0xFFFF0000);
    cr_expect_eq(at(gradient, 0, 0), 0xFF00FF00);
    cr_expect_eq(at(gradient, 16, 0), 0xFF0000FF);
}

Test(gradient, mixes_in_the_space_asked_for) {
    scene_gradient gradient = line(100);
    gradient.in_linear_light = true;
    cr_expect_eq(at(gradient, 20, 0), grey(124)); /* 1.055 * 0.2^(1 / 2.4) - 0.055 = 0.4845. */
    gradient = line(100);
    gradient.stops = red_to_nothing;
    cr_expect_eq(at(gradient, 20, 0), 0xCCA30029);
    gradient.premultiplied = true;
    cr_expect_eq(at(gradient, 20, 0), 0xCCCC0000);
}

Test(gradient, circles_run_from_the_focus) {
    cr_expect_eq(at(circles((geom_point){0, 0}, 0, 255), 30, 40), grey(50));
    cr_expect_eq(at(circles((geom_point){0, 0}, 45, 300), 30, 40), grey(5));
    cr_expect_eq(at(circles((geom_point){0, 0}, 300, 45), 30, 40), grey(250));
    cr_expect_eq(at(circles((geom_point){-55, 0}, 0, 200), 0, 0), grey(55));
}

Test(gradient, outside_a_cone_is_transparent) {
    scene_gradient cone = circles((geom_point){-305, 0}, 0, 50),
                   touching = circles((geom_point){-50, 0}, 0, 50);
    cr_expect_eq(at(cone, -205, 0), grey(100)); /* The later circle: its near side is at -305 + 255 t. */
    cr_expect_eq(at(cone, -205, 40), 0);
    cr_expect_eq(at(cone, -400, 0), 0);
    cr_expect_eq(at(touching, -30, 0), grey(51));
    cr_expect_eq(at(touching, -60, 0), 0);
    cr_expect_eq(at(circles((geom_point){0, 0}, 50, 50), 10, 0), 0);
    cr_expect_eq(at(circles((geom_point){0, 0}, 50, 50), 60, 0), 0);
}

Test(gradient, a_sweep_turns_from_x_to_y) {
    scene_gradient gradient = {.kind = SCENE_CONIC, .stops = black_to_white, .stop_count = 2};
    cr_expect_eq(at(gradient, 10, 0), grey(0));
    cr_expect_eq(at(gradient, 0, 10), grey(64));
    cr_expect_eq(at(gradient, -10, -10), grey(159));
}

Test(gradient, says_when_it_is_opaque_or_absent) {
    gradient_shader shader;
    scene_gradient gradient = line(1), cone = circles((geom_point){-9, 0}, 0, 1);
    cr_expect(gradient_prepare(&shader, &gradient, 1, GEOM_IDENTITY) && shader.is_opaque);
    cr_expect(gradient_prepare(&shader, &gradient, 0.5F, GEOM_IDENTITY) && !shader.is_opaque);
    cr_expect(gradient_prepare(&shader, &cone, 1, GEOM_IDENTITY) && !shader.is_opaque);
    cr_expect_not(gradient_prepare(&shader, &gradient, 1, geom_scaling(1, 0)));
}

static int largest_difference(uint32_t a, uint32_t b) {
    int largest = 0;
    for (; a || b; a >>= 8, b >>= 8)
        largest = int_max(largest, abs((int)(a & 0xFF) - (int)(b & 0xFF)));
    return largest;
}

static void expect_kernels_match_oracle(const scene_gradient *gradient) {
    enum { WIDTH = 203 };
    gradient_shader shader;
    cr_assert(gradient_prepare(&shader, gradient, 0.9F, (geom_matrix){1.1, 0.3, -0.2, 0.9, 100.3, 20.1}));
    for (int y = 0; y < 60; y += 3) {
        uint32_t exact[WIDTH], base[WIDTH], best[WIDTH];
        geom_point start = geom_apply(shader.from_device, (geom_point){0.5, y + 0.5});
        gradient_span_exact(&shader, start, WIDTH, exact);
        gradient_span_base(&shader, start, WIDTH, base);
        (simd_has_avx2() ? gradient_span_avx2 : gradient_span_base)(&shader, start, WIDTH, best);
        cr_assert_arr_eq(base, best, sizeof base);
        int wrong = 0; /* A pixel may lie right on a jump. */
        for (int x = 0; x < WIDTH; x++)
            wrong += largest_difference(exact[x], base[x]) > 1;
        cr_assert_leq(wrong, 1, "kind %d, spread %d, row %d", gradient->kind, gradient->spread, y);
    }
}

Test(gradient, kernels_match_the_oracle) {
    const scene_stop stops[] = {{0.1, {1, 0, 0.2F, 1}},
                                {0.3, {0, 1, 0.5F, 0}},
                                {0.3, {1, 1, 1, 0.7F}},
                                {0.33, {0, 0, 0, 1}},
                                {0.9, {0.1F, 0.6F, 1, 1}}};
    scene_gradient shapes[] = {line(37),
                               circles((geom_point){0, 0}, 0, 40),
                               circles((geom_point){9, -7}, 5, 40),
                               circles((geom_point){3, 2}, 40, 5),
                               circles((geom_point){-39.9, 0}, 0, 40),
                               circles((geom_point){-40, 0}, 0, 40),
                               circles((geom_point){-50, 5}, 4, 20),
                               circles((geom_point){-50, 5}, 20, 4),
                               circles((geom_point){-50, 5}, 9, 9),
                               {.kind = SCENE_CONIC}};
    for (size_t i = 0; i < COUNT_OF(shapes) * 12; i++) {
        scene_gradient gradient = shapes[i / 12];
        gradient.stops = stops;
        gradient.stop_count = COUNT_OF(stops);
        gradient.spread = i % 3 == 0 ? SCENE_PAD : i % 3 == 1 ? SCENE_REFLECT : SCENE_REPEAT;
        gradient.in_linear_light = i % 2;
        gradient.premultiplied = i / 6 % 2;
        expect_kernels_match_oracle(&gradient);
    }
}
