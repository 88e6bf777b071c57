#include "lib/image/rows.h"

#include "lib/base/number.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <zlib.h>

enum { WIDTH = 256 + 3 }; /* Every level, and a tail. */

static void for_each_build(void (*check)(const rows_kernels *kernels)) {
    check(&rows_base);
    check(rows_best());
}

static void fill_with_noise(uint8_t *bytes, size_t length) {
    uint32_t state = 1;
    for (size_t i = 0; i < length; i++) {
        state = state * 1664525 + 1013904223;
        bytes[i] = (uint8_t)(state >> 24);
    }
}

/* Red takes every level that the alpha allows. */
static uint32_t sample_pixel(uint32_t alpha, uint32_t x) {
    uint32_t red = x % (alpha + 1);
    return alpha << 24 | red << 16 | (alpha - red) << 8 | red / 2;
}

static void check_unpremultiply(const rows_kernels *kernels) {
    for (uint32_t alpha = 0; alpha < 256; alpha++) {
        uint32_t row[WIDTH];
        for (uint32_t x = 0; x < WIDTH; x++)
            row[x] = sample_pixel(alpha, x);
        uint8_t *rgba = (uint8_t *)row;
        kernels->unpremultiply(rgba, row, WIDTH);
        int wrong = 0;
        for (uint32_t x = 0; x < WIDTH; x++) {
            for (uint32_t channel = 0; channel < 3; channel++) {
                uint32_t level = sample_pixel(alpha, x) >> (16 - 8 * channel) & 0xFF;
                wrong += rgba[4 * x + channel] != (alpha ? (level * 255 + alpha / 2) / alpha : 0);
            }
            wrong += rgba[4 * x + 3] != alpha;
        }
        cr_assert_eq(wrong, 0, "alpha %u", alpha);
    }
}

Test(rows, unpremultiply_matches_the_oracle) {
    for_each_build(check_unpremultiply);
}

Test(rows, unpremultiply_clamps_a_channel_above_its_alpha) {
    uint8_t rgba[8];
    image_unpremultiply_row(rgba, (uint32_t[]){0x10FF0800, 0x00FFFFFF}, 2);
    cr_expect_arr_eq(rgba, ((uint8_t[]){255, 128, 0, 16, 0, 0, 0, 0}), 8);
}

static void check_flatten(const rows_kernels *kernels) {
    for (uint32_t alpha = 0; alpha < 256; alpha += 15) {
        uint32_t row[WIDTH];
        uint8_t expected[WIDTH * 3];
        for (uint32_t x = 0; x < WIDTH; x++) {
            row[x] = sample_pixel(alpha, x);
            for (uint32_t channel = 0; channel < 3; channel++)
                expected[3 * x + channel] = (uint8_t)((row[x] >> (16 - 8 * channel) & 0xFF) + 255 - alpha);
        }
        kernels->flatten((uint8_t *)row, row, WIDTH);
        cr_assert_arr_eq(row, expected, sizeof expected, "alpha %u", alpha);
    }
}

Test(rows, flatten_matches_the_oracle) {
    for_each_build(check_flatten);
}

static void check_premultiply(const rows_kernels *kernels) {
    for (uint32_t alpha = 0; alpha < 256; alpha++) {
        uint32_t row[WIDTH], expected[WIDTH];
        for (int x = 0; x < WIDTH; x++) {
            uint8_t rgba[] = {(uint8_t)x, (uint8_t)~x, (uint8_t)(x * 7), (uint8_t)alpha};
            memcpy(&row[x], rgba, sizeof rgba);
            expected[x] = alpha;
            for (int channel = 0; channel < 3; channel++)
                expected[x] = expected[x] << 8 | (rgba[channel] * alpha + 127) / 255;
        }
        cr_assert_eq(kernels->premultiply(row, WIDTH), alpha == 255);
        cr_assert_arr_eq(row, expected, sizeof row, "alpha %u", alpha);
    }
}

Test(rows, premultiply_matches_the_oracle) {
    for_each_build(check_premultiply);
}

static int predict(rows_filter filter, int left, int above, int corner) { /* PNG §9.2 and §9.4. */
    int guess = left + above - corner;
    switch (filter) {
    case ROWS_NONE: return 0;
    case ROWS_SUB: return left;
    case ROWS_UP: return above;
    case ROWS_PAETH: break;
    }
    if (abs(guess - left) <= abs(guess - above) && abs(guess - left) <= abs(guess - corner))
        return left;
    return abs(guess - above) <= abs(guess - corner) ? above : corner;
}

static void check_filters(const rows_kernels *kernels) {
    enum { LENGTH = WIDTH * 12 };
    static const rows_filter filters[] = {ROWS_NONE, ROWS_SUB, ROWS_UP, ROWS_PAETH};
    uint8_t above[2 * LENGTH], *row = above + LENGTH, out[LENGTH], expected[LENGTH];
    fill_with_noise(above, sizeof above);
    for (size_t f = 0; f < COUNT_OF(filters); f++) {
        for (size_t size = 3; size <= 4; size++) {
            for (size_t i = 0; i < LENGTH; i++) {
                int left = i < size ? 0 : row[i - size], corner = i < size ? 0 : above[i - size];
                expected[i] = (uint8_t)(row[i] - predict(filters[f], left, above[i], corner));
            }
            kernels->filter(out, filters[f], row, above, LENGTH, size);
            cr_assert_arr_eq(out, expected, LENGTH, "filter %d, %zu bytes a pixel", filters[f], size);
        }
    }
}

Test(rows, filters_match_the_oracle) {
    for_each_build(check_filters);
}

static void check_adler(const rows_kernels *kernels) {
    static uint8_t data[200000];
    fill_with_noise(data, sizeof data);
    for (uInt length = 0; length < sizeof data; length += length / 2 + 1)
        cr_assert_eq(kernels->adler(0xFFF0FFF0, data, length), adler32(0xFFF0FFF0, data, length));
    memset(data, 255, sizeof data); /* The sums at their largest. */
    cr_assert_eq(kernels->adler(1, data, sizeof data), adler32(1, data, sizeof data));
}

Test(rows, adler_matches_zlib) {
    for_each_build(check_adler);
}
