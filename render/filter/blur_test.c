#include "render/filter/harness_test.h"

/* The three boxes of §9.14 convolved (`power` 2), or the integral of that (`power` 3): the density and the
 * distribution of a sum of three uniform variables. */
static double three_boxes(double distance, double deviation, int power) {
    static const double signs[] = {1, -3, 3, -1};
    double at = distance / (deviation * 3 * sqrt(2 * M_PI) / 4) + 1.5, sum = 0;
    for (int k = 0; k < 4; k++)
        sum += signs[k] * pow(fmax(at - k, 0), power);
    return sum / (power == 3 ? 6 : 2);
}

static double share_between(double at, double from, double to, double deviation) {
    if (deviation == 0)
        return at > from && at < to;
    return three_boxes(to - at, deviation, 3) - three_boxes(from - at, deviation, 3);
}

static test_pixel block_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    geom_box block = TEST_BLOCK_BOX;
    double share = share_between(x + .5, block.x0, block.x1, last->blur.deviation.x) *
                   share_between(y + .5, block.y0, block.y1, last->blur.deviation.y);
    test_pixel pixel = test_input_at(test->source, last->in_linear_light, 100, 20);
    for (int i = 0; i < 4; i++)
        pixel.c[i] *= share;
    return pixel;
}

Test(filter_blur, a_block_follows_the_curve_at_every_resolution) {
    static const geom_point deviations[] = {{3, 3},  {4.3, 4.3}, {7.9, 5}, {9, 0},   {0, 6},
                                            {20, 3}, {33, 40},   {70, 70}, {600, 0}, {1e7, 1e7}};
    for (size_t i = 0; i < COUNT_OF(deviations); i++)
        test_expect(
            (test_case){{{SCENE_FE_BLUR, .in_linear_light = true, .blur = {deviations[i], SCENE_EDGE_NONE}}},
                        TEST_BLOCK,
                        block_oracle,
                        2});
}

static int beyond_edge(int at, int size, scene_edge_mode edges) {
    return edges == SCENE_EDGE_WRAP   ? (at + size) % size
           : edges == SCENE_EDGE_NONE ? at
                                      : int_clamp(at, 0, size - 1);
}

static test_pixel noise_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    enum { RADIUS = 5 };
    geom_point deviation = last->blur.deviation;
    test_pixel sum = {0};
    double total = 0;
    for (int dy = -RADIUS; dy <= RADIUS; dy++) {
        for (int dx = -RADIUS; dx <= RADIUS; dx++) {
            double weight = three_boxes(dx, deviation.x, 2) * three_boxes(dy, deviation.y, 2);
            test_pixel in = test_input_at(test->source, last->in_linear_light,
                                          beyond_edge(x + dx, TEST_WIDTH, last->blur.edges),
                                          beyond_edge(y + dy, TEST_HEIGHT, last->blur.edges));
            total += weight;
            for (int i = 0; i < 4; i++)
                sum.c[i] += weight * in.c[i];
        }
    }
    for (int i = 0; i < 4; i++)
        sum.c[i] /= total;
    return sum;
}

Test(filter_blur, colours_are_convolved_in_each_edge_mode) {
    for (scene_edge_mode edges = SCENE_EDGE_DUPLICATE; edges <= SCENE_EDGE_NONE; edges++) {
        scene_primitive blur = {SCENE_FE_BLUR, 1, .in_linear_light = edges == SCENE_EDGE_NONE,
                                .blur = {{1.5, .8}, edges}};
        test_expect((test_case){{{.kind = SCENE_FE_OFFSET}, blur}, TEST_NOISE, noise_oracle, .2});
    }
}

static test_pixel flood_oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    (void)last, (void)x, (void)y;
    image_color color = test->primitives[0].color;
    return (test_pixel){{color.red, color.green, color.blue, 1}};
}

Test(filter_blur, a_flat_colour_stays_flat) {
    scene_primitive flood = {SCENE_FE_FLOOD, .color = {.2f, .4f, 1, 1}};
    scene_primitive blur = {SCENE_FE_BLUR, 1, .blur = {{37, 9}, SCENE_EDGE_DUPLICATE}};
    test_expect((test_case){{flood, blur}, TEST_NOISE, flood_oracle, -.5});
}
