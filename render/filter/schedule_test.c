#include "render/filter/harness_test.h"

static const scene_primitive wide_blur = {SCENE_FE_BLUR, .blur = {{50, 50}, SCENE_EDGE_NONE}};

Test(filter_schedule, an_unused_result_costs_nothing) {
    cr_expect_geq(test_plan((test_case){.primitives = {wide_blur}}).reach, 140);
    cr_expect_eq(test_plan((test_case){.primitives = {wide_blur, {.kind = SCENE_FE_OFFSET}}}).reach, 0);
}

Test(filter_schedule, a_wide_blur_draws_its_source_smaller) {
    scene_primitive blur = wide_blur;
    blur.subregion = SCENE_EVERYWHERE;
    geom_rect block = geom_rect_of(TEST_BLOCK_BOX);
    cr_expect_lt(test_plan((test_case){{blur}, .source = TEST_BLOCK}).load, block.width * block.height / 2);
}

Test(filter_schedule, blurring_an_endless_flood_is_heavy) {
    geom_box vast = {-1e8, -1e8, 1e8, 1e8};
    scene_primitive flood = {SCENE_FE_FLOOD, .subregion = vast, .color.alpha = 1};
    scene_primitive blur = {SCENE_FE_BLUR, 1, .blur = {{1e4, 1e4}, SCENE_EDGE_NONE}};
    cr_expect_gt(test_plan((test_case){.primitives = {flood, blur}}).load, 1e9);
}

/* Of a blur whose source is 10,000 pixels square. */
static double load_of_nested_blurs(int count) {
    job_context job;
    job_init(&job);
    arena memory = {.job = &job};
    filter_source source = {.bounds = {0, 0, 1e4, 1e4}, .filter_depth = count - 1};
    filter_plan plan;
    cr_assert(filter_plan_create(&job, scene_filter_blur(&memory, 30), &source, GEOM_IDENTITY, &plan));
    filter_plan_release(&plan);
    arena_release(&memory);
    job_release(&job);
    return plan.load;
}

/* 40 blurs reach about 40 * 3 * 30 pixels, and each works on half of that square. */
Test(filter_schedule, nested_filters_count_once_their_chain_is_long) {
    cr_expect_eq(load_of_nested_blurs(12), load_of_nested_blurs(1));
    cr_expect_float_eq(load_of_nested_blurs(40), 40 * 3600. * 3600 / 2, 4e7);
}

static test_pixel shadow_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    (void)last;
    test_pixel top = test_input_at(test->source, true, x, y);
    double shadow = .5 * test_source_at(test->source, x - 9, y - 4).c[3] * (1 - top.c[3]);
    top.c[2] += shadow;
    top.c[3] += shadow;
    return top;
}

Test(filter_schedule, opaque_pixels_above_a_shadow_are_copied) {
    for (test_source source = TEST_NOISE; source <= TEST_BLOCK; source++) {
        test_case shadow = {{{SCENE_FE_FLOOD, .color = {0, 0, 1, .5f}},
                             {SCENE_FE_OFFSET, .offset = {9.2, 3.7}},
                             {SCENE_FE_COMPOSITE, 1, 2, .composite.mode = SCENE_IN},
                             {SCENE_FE_COMPOSITE, 0, 3, true, .composite.mode = SCENE_OVER}},
                            source,
                            shadow_oracle,
                            0};
        cr_expect_neq(test_plan(shadow).cover, 0);
        test_expect(shadow);
    }
}
