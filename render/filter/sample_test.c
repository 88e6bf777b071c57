#include "render/filter/harness_test.h"

static const scene_primitive cut_to_region = {.kind = SCENE_FE_OFFSET};

static test_pixel tile_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    geom_rect tile = geom_rect_of(last->tile);
    return test_source_at(test->source, (int)(tile.x + fmod(x + .5 - tile.x + 100 * tile.width, tile.width)),
                          (int)(tile.y + fmod(y + .5 - tile.y + 100 * tile.height, tile.height)));
}

Test(filter_sample, tiles_keep_their_true_period) {
    test_expect((test_case){{{SCENE_FE_TILE, .tile = {30, 5, 71, 16}}}, TEST_NOISE, tile_oracle, 0});
    test_expect((test_case){{{SCENE_FE_TILE, .tile = {30.25, 5, 47.5, 15.75}}}, TEST_BLOCK, tile_oracle, 0});
    test_expect((test_case){{{SCENE_FE_TILE, .tile = {30.25, 5, 47.5, 15.75}}}, TEST_NOISE, tile_oracle, 0});
}

static test_pixel displacement_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    test_pixel by = test_straight(test_source_at(test->source, x, y));
    double dx = last->displacement.scale.x * (by.c[last->displacement.x_channel] - .5);
    double dy = last->displacement.scale.y * (by.c[last->displacement.y_channel] - .5);
    return test_source_at(test->source, (int)floor(x + .5 + dx), (int)floor(y + .5 + dy));
}

Test(filter_sample, displacement_reads_straight_colours) {
    geom_point scale = {10 * M_SQRT2, -3 * M_PI}; /* Irrational, so that no pixel lands on a boundary. */
    test_expect((test_case){
        {{SCENE_FE_DISPLACEMENT, .displacement = {scale, 1, 3}}}, TEST_NOISE, displacement_oracle, 0});
    test_expect((test_case){
        {{SCENE_FE_DISPLACEMENT, .displacement = {scale, 3, 3}}}, TEST_BLOCK, displacement_oracle, 0});
}

static test_pixel tap_input(const test_case *test, scene_edge_mode edges, int x, int y) {
    if (edges == SCENE_EDGE_WRAP)
        return test_source_at(test->source, (x + TEST_WIDTH) % TEST_WIDTH, (y + TEST_HEIGHT) % TEST_HEIGHT);
    if (edges == SCENE_EDGE_DUPLICATE)
        return test_source_at(test->source, int_clamp(x, 0, TEST_WIDTH - 1),
                              int_clamp(y, 0, TEST_HEIGHT - 1));
    return test_source_at(test->source, x, y);
}

static test_pixel convolution_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    const scene_convolution *given = &last->convolution;
    int unit = int_max((int)given->unit.x, 1);
    test_pixel sum = {0};
    for (const scene_tap *tap = given->taps; tap < given->taps + given->tap_count; tap++) {
        test_pixel in = tap_input(test, given->edges, x + tap->dx * unit, y + tap->dy * unit);
        for (int i = 0; i < 4; i++)
            sum.c[i] += tap->weight * (given->preserves_alpha ? test_straight(in) : in).c[i];
    }
    sum.c[3] = given->preserves_alpha ? test_source_at(test->source, x, y).c[3]
                                      : number_clamp(sum.c[3] + given->bias, 0, 1);
    if (!given->preserves_alpha)
        sum = test_straight(sum);
    for (int i = 0; i < 3; i++)
        sum.c[i] += given->bias;
    return test_premultiplied(sum);
}

Test(filter_sample, convolution_matches_the_formula) {
    static const scene_tap taps[] = {{-2, -1, .5f}, {0, 0, .9f}, {1, 0, -.7f}, {3, 2, .3f}};
    for (int variant = 0; variant < 24; variant++) {
        double unit = variant % 5 == 0 ? 2 : 0;
        scene_convolution given = {taps, 4, variant & 1 ? .2f : 0, variant & 2, variant / 8, {unit, unit}};
        test_expect((test_case){{cut_to_region, {SCENE_FE_CONVOLVE, 1, .convolution = given}},
                                variant >> 2 & 1,
                                convolution_oracle,
                                0});
    }
}
