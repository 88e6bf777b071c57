#include "lib/image/reduce.h"

#include "lib/base/number.h"
#include "lib/base/simd.h"

#include <criterion/criterion.h>

static double overlap(int pixel, int index, double factor) {
    return number_max(0, number_min(pixel + 1, (index + 1) * factor) - number_max(pixel, index * factor));
}

static double mean(const image_bitmap *source, const image_bitmap *out, int x, int y, int channel) {
    double across = (double)source->width / out->width, down = (double)source->height / out->height, sum = 0;
    for (int row = 0; row < source->height; row++)
        for (int column = 0; column < source->width; column++)
            sum += image_row_bytes(source, row)[column * 4 + channel] * overlap(column, x, across) *
                   overlap(row, y, down);
    return sum / (across * down);
}

Test(reduce, both_builds_give_the_mean_of_each_area) {
    enum { WIDTH = 37, HEIGHT = 12 };
    uint8_t noise[WIDTH * HEIGHT * 4], base[WIDTH * HEIGHT * 4], best[WIDTH * HEIGHT * 4];
    for (uint32_t i = 0; i < sizeof noise; i++)
        noise[i] = (uint8_t)(i * i * 2654435761U >> 24);
    image_bitmap source = {.data = noise, .width = WIDTH, .height = HEIGHT, .stride = sizeof noise / HEIGHT};
    for (int width = 1; width <= WIDTH; width += 4) {
        image_bitmap a = {.data = base,
                          .width = width,
                          .height = 1 + width % HEIGHT,
                          .stride = source.stride},
                     b = a;
        b.data = best;
        for (int y = 0; y < a.height; y++) {
            float sums[WIDTH * 4];
            image_reduce_row_base(&source, &a, y, sums);
            (simd_has_avx2() ? image_reduce_row_avx2 : image_reduce_row_base)(&source, &b, y, sums);
            cr_assert_arr_eq(image_row_bytes(&a, y), image_row_bytes(&b, y), (size_t)width * 4);
            for (int i = 0; i < width * 4; i++)
                cr_assert_float_eq(image_row_bytes(&a, y)[i], mean(&source, &a, i / 4, y, i % 4), 0.501);
        }
    }
}

Test(reduce, a_million_pixels_keep_their_mean) {
    job_context job;
    job_init(&job);
    image_bitmap source, out;
    cr_assert(image_bitmap_create(&job, 1000003, 1, IMAGE_ARGB, &source));
    for (int x = 0; x < source.width; x++)
        image_row(&source, 0)[x] = x % 2 ? 0xFFC80011 : 0xFF006411;
    source.is_opaque = true;
    cr_assert(image_reduce(&job, &source, 1, 1, &out));
    cr_expect_eq(image_row(&out, 0)[0], 0xFF643211);
    cr_expect(out.is_opaque);
    image_bitmap_release(&out);
    image_bitmap_release(&source);
    job_release(&job);
}
