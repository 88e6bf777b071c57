#include "render/filter/harness_test.h"

static test_pixel oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    int radius_x = (int)last->morphology.radius.x, radius_y = (int)last->morphology.radius.y;
    test_pixel out = test_source_at(test->source, x, y);
    for (int dy = -radius_y; dy <= radius_y; dy++) {
        for (int dx = -radius_x; dx <= radius_x; dx++) {
            test_pixel in = test_source_at(test->source, x + dx, y + dy);
            for (int i = 0; i < 4; i++)
                out.c[i] = last->morphology.dilates ? fmax(out.c[i], in.c[i]) : fmin(out.c[i], in.c[i]);
        }
    }
    return out;
}

Test(filter_morphology, matches_a_search_of_each_window) {
    static const geom_point radii[] = {{1, 1}, {5, 2}, {0, 7}, {40, 0}, {0, 50}, {0, 0}};
    for (size_t i = 0; i < COUNT_OF(radii); i++)
        for (int variant = 0; variant < 4; variant++)
            test_expect((test_case){
                {{SCENE_FE_MORPHOLOGY, .morphology = {radii[i], variant & 1}}}, variant / 2, oracle, 0});
}

static test_pixel all_orange(const test_case *test, const scene_primitive *last, int x, int y) {
    (void)last, (void)x, (void)y;
    return test_source_at(test->source, 100, 20);
}

Test(filter_morphology, an_absurd_radius_fills_the_region) {
    test_expect(
        (test_case){{{SCENE_FE_MORPHOLOGY, .morphology = {{1e30, 1e30}, true}}}, TEST_BLOCK, all_orange, 0});
}
