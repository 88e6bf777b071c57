#include "lib/geom/testing.h"
#include "render/canvas/span.h"

#include <criterion/criterion.h>

enum { WIDTH = 45 };

typedef struct {
    uint32_t row[WIDTH], source[WIDTH];
    uint8_t mask[WIDTH + SPAN_MASK_SLACK];
    int count;
} sample;

static uint32_t scaled(uint32_t pixel, uint32_t factor) {
    uint32_t result = 0;
    for (int shift = 0; shift < 32; shift += 8)
        result |= (uint32_t)lround((pixel >> shift & 0xFF) * factor / 255.0) << shift;
    return result;
}

static uint32_t over(uint32_t source, uint32_t backdrop) {
    return source + scaled(backdrop, 255 - (source >> 24));
}

static uint8_t random_level(uint64_t *seed) {
    return (uint8_t)number_clamp(testing_random(seed) * 400 - 70, 0, 255);
}

static uint32_t random_pixel(uint64_t *seed) {
    uint32_t color = 0xFF000000 | (uint32_t)(testing_random(seed) * 0x1p24);
    return scaled(color, random_level(seed));
}

static sample random_sample(uint64_t *seed, int round) {
    sample made = {.count = round % WIDTH + 1};
    for (int x = 0; x < WIDTH; x++) {
        made.row[x] = random_pixel(seed);
        made.source[x] = random_pixel(seed);
    }
    for (size_t x = 0; x < sizeof made.mask; x++)
        made.mask[x] = x / 8 == 1 ? 0xFF : x / 8 == 2 ? 0 : random_level(seed);
    return made;
}

static void expect_matches_oracle(const span_kernels *kernels) {
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        sample in = random_sample(&seed, round), filled = in, covered = in, masked = in, kept = in, cut = in;
        uint8_t alpha = random_level(&seed);
        size_t count = (size_t)in.count;
        kernels->fill(&(pixel_canvas){.bitmap = {(uint8_t *)filled.row, WIDTH, 1, sizeof in.row}},
                      &(pixel_canvas){.bitmap = {in.mask, in.count, 1, 0, IMAGE_ALPHA}}, in.source[0]);
        kernels->over(covered.row, in.source, NULL, alpha, count);
        kernels->over(masked.row, in.source, in.mask, 0xFF, count);
        kernels->keep(kept.row, in.source, in.mask, count);
        kernels->keep(cut.row, NULL, in.mask, count);
        for (int x = 0; x < WIDTH; x++) {
            uint32_t ink = x < in.count ? in.mask[x] : 0, share = x < in.count ? in.mask[x] : 0xFF;
            bool matches =
                filled.row[x] == over(scaled(in.source[0], ink), in.row[x]) &&
                covered.row[x] == over(scaled(in.source[x], x < in.count ? alpha : 0), in.row[x]) &&
                masked.row[x] == over(scaled(in.source[x], ink), in.row[x]) &&
                kept.row[x] == scaled(in.row[x], share) + scaled(in.source[x], 0xFF - share) &&
                cut.row[x] == scaled(in.row[x], share);
            if (!matches)
                cr_assert_fail("round %d, pixel %d", round, x);
        }
    }
}

Test(paint_span, base_matches_oracle) {
    expect_matches_oracle(&span_base);
}

Test(paint_span, best_matches_oracle) {
    expect_matches_oracle(span_best());
}
