#include "render/filter/harness_test.h"

typedef struct {
    int selector[256];
    geom_point gradients[4][256];
} lattice;

static int next_random(int64_t *state) {
    *state = *state * 16807 % 2147483647;
    return (int)*state;
}

static void make_lattice(int seed, lattice *out) {
    int64_t state = seed > 0 ? seed : 1 - seed;
    for (int i = 0; i < 4 * 256; i++) {
        double x = next_random(&state) % 512 - 256, y = next_random(&state) % 512 - 256;
        out->gradients[i / 256][i % 256] = geom_times((geom_point){x, y}, 1 / hypot(x, y));
        out->selector[i % 256] = i % 256;
    }
    for (int i = 255; i > 0; i--) {
        int j = next_random(&state) % 256, held = out->selector[i];
        out->selector[i] = out->selector[j];
        out->selector[j] = held;
    }
}

/* A weighted sum over the cell's four corners. The lattice repeats after `period` cells, if that is not 0. */
static double noise_at(const lattice *grid, int channel, geom_point at, geom_point period) {
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
        geom_point node = {floor(at.x) + (corner & 1), floor(at.y) + (corner >> 1)},
                   d = geom_subtract(at, node);
        if (period.x > 0)
            node = (geom_point){fmod(node.x, period.x), fmod(node.y, period.y)};
        int index = grid->selector[(grid->selector[(int)node.x & 255] + (int)node.y) & 255];
        double u = 1 - fabs(d.x), v = 1 - fabs(d.y);
        sum += u * u * (3 - 2 * u) * v * v * (3 - 2 * v) * geom_dot(grid->gradients[channel][index], d);
    }
    return sum;
}

static lattice current;

static test_pixel oracle(const test_case *test, const scene_primitive *last, int x, int y) {
    (void)test;
    const scene_turbulence *given = &last->turbulence;
    geom_point frequency = given->frequency, period = {0, 0};
    if (given->stitches) {
        period = (geom_point){round(TEST_WIDTH * frequency.x), round(TEST_HEIGHT * frequency.y)};
        frequency = (geom_point){period.x / TEST_WIDTH, period.y / TEST_HEIGHT};
    }
    test_pixel out = {0};
    for (int channel = 0; channel < 4; channel++) {
        for (int scale = 1; scale < 1 << given->octaves; scale *= 2) {
            geom_point at = {x * frequency.x * scale, y * frequency.y * scale};
            double value = noise_at(&current, channel, at, geom_times(period, scale));
            out.c[channel] += (given->is_fractal ? value : fabs(value)) / scale;
        }
        if (given->is_fractal)
            out.c[channel] = (out.c[channel] + 1) / 2;
    }
    return test_premultiplied(out);
}

Test(filter_turbulence, matches_perlin_noise) {
    static const scene_turbulence cases[] = {
        {{.05, .11}, 3, 0, false, false},
        {{.7, 0}, 2, -5, true, false},
        {{.03, .09}, 2, 42, true, true},
        {{.02, .02}, 14, 7, false, false}, /* Octaves past the tenth are left out. */
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make_lattice(cases[i].seed, &current);
        test_expect((test_case){{{SCENE_FE_TURBULENCE, .turbulence = cases[i]}}, TEST_NOISE, oracle, .4});
    }
}
