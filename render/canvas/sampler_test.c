#include "lib/geom/testing.h"
#include "render/canvas/sampler.h"

#include <criterion/criterion.h>

enum { WIDTH = 7, HEIGHT = 5, COUNT = 61 };

static uint32_t pixels[HEIGHT][WIDTH];

static canvas_sampler random_sampler(uint64_t *seed) {
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        pixels[i / WIDTH][i % WIDTH] = (uint32_t)(testing_random(seed) * 0x1p32);
    geom_point across = testing_random_point(seed, -1, 1), down = testing_random_point(seed, -1, 1);
    return (canvas_sampler){.bitmap = {(uint8_t *)pixels, WIDTH, HEIGHT, sizeof pixels[0]},
                            .from_device = {across.x, across.y, down.x, down.y, 3, 2}};
}

static double channel(const canvas_sampler *sampler, double x, double y, int shift) {
    int column = sampler->repeats ? ((int)x % WIDTH + WIDTH) % WIDTH : int_clamp((int)x, 0, WIDTH - 1);
    int row = sampler->repeats ? ((int)y % HEIGHT + HEIGHT) % HEIGHT : int_clamp((int)y, 0, HEIGHT - 1);
    return pixels[row][column] >> shift & 0xFF;
}

static double oracle(const canvas_sampler *sampler, geom_point at, int shift) {
    if (sampler->filter == SAMPLER_NEAREST)
        return channel(sampler, floor(at.x), floor(at.y), shift);
    double x = floor(at.x - 0.5), y = floor(at.y - 0.5), right = at.x - 0.5 - x, below = at.y - 0.5 - y;
    return (channel(sampler, x, y, shift) * (1 - right) + channel(sampler, x + 1, y, shift) * right) *
               (1 - below) +
           (channel(sampler, x, y + 1, shift) * (1 - right) + channel(sampler, x + 1, y + 1, shift) * right) *
               below;
}

Test(canvas_sampler, matches_oracle) {
    uint64_t seed = 1;
    for (int round = 0; round < 400; round++) {
        canvas_sampler sampler = random_sampler(&seed);
        sampler.repeats = round & 1;
        sampler.filter = round & 2 ? SAMPLER_NEAREST : SAMPLER_BILINEAR;
        if (round & 4)
            sampler.from_device.b = 0;
        uint32_t buffer[COUNT];
        const uint32_t *read = sampler_read(&sampler, -30, 1, COUNT, buffer);
        double worst = 0;
        for (int i = 0; i < COUNT * 4; i++) {
            int x = i / 4, shift = i % 4 * 8;
            geom_point at = geom_apply(sampler.from_device, (geom_point){x - 29.5, 1.5});
            worst = fmax(worst, fabs((read[x] >> shift & 0xFF) - oracle(&sampler, at, shift)));
        }
        cr_assert_leq(worst, 2, "round %d", round);
    }
}

Test(canvas_sampler, whole_pixels_are_not_copied) {
    uint64_t seed = 1;
    canvas_sampler sampler = random_sampler(&seed);
    sampler.from_device = geom_translation(-10, -20);
    uint32_t buffer[4];
    cr_expect_eq(sampler_read(&sampler, 12, 23, 4, buffer), &pixels[3][2]);
}

/* At a pixel's centre the weights are 1/18, 16/18 and 1/18; half way they are -5/144 and 77/144. */
Test(canvas_sampler, the_cubic_is_mitchells) {
    uint32_t row[] = {0, 0, 0x90909090, 0, 0}, buffer[5];
    canvas_sampler sampler = {
        {(uint8_t *)row, 5, 1, sizeof row, IMAGE_ARGB, false}, {0.5, 0, 0, 1, 0.25, 0}, false, SAMPLER_CUBIC};
    sampler_read(&sampler, 0, 0, 5, buffer);
    cr_expect(buffer[1] == 0 && buffer[2] == 0x08080808 && buffer[3] == 0x4D4D4D4D &&
              buffer[4] == 0x80808080);
}
