#include "render/filter/harness_test.h"

#include <string.h>

enum { PIXELS = TEST_WIDTH * TEST_HEIGHT, MOST_STEPS = 32 };

static const image_color orange = {1, .4f, 0, 1};

static double block_coverage(geom_box area) {
    geom_rect covered = geom_rect_of(geom_box_intersect(area, TEST_BLOCK_BOX));
    return covered.width * covered.height / ((area.x1 - area.x0) * (area.y1 - area.y0));
}

static uint32_t source_bits(test_source source, geom_box area) {
    if (source == TEST_BLOCK) {
        uint32_t alpha = (uint32_t)lround(255 * block_coverage(area));
        return alpha << 24 | alpha << 16 | (alpha * 2 / 5) << 8;
    }
    if (!geom_box_contains(TEST_REGION, area))
        return 0;
    uint32_t hash = (uint32_t)(area.y0 * TEST_WIDTH + area.x0 + 1) * 2654435761u;
    hash = (hash ^ hash >> 15) * 2246822519u;
    uint32_t alpha = (uint32_t)int_clamp((int)(hash >> 24) * 3 / 2 - 40, 0, 255), bits = alpha;
    for (int shift = 16; shift >= 0; shift -= 8)
        bits = bits << 8 | (hash >> shift & 255) * alpha / 255;
    return bits;
}

static test_pixel unpacked(uint32_t bits) {
    return (test_pixel){
        {(bits >> 16 & 255) / 255., (bits >> 8 & 255) / 255., (bits & 255) / 255., (bits >> 24) / 255.}};
}

test_pixel test_source_at(test_source source, int x, int y) {
    return unpacked(source_bits(source, geom_box_of((geom_rect){x, y, 1, 1})));
}

test_pixel test_input_at(test_source source, bool is_linear, int x, int y) {
    test_pixel pixel = test_source_at(source, x, y);
    return is_linear ? test_converted(pixel, true) : pixel;
}

test_pixel test_straight(test_pixel pixel) {
    for (int i = 0; i < 3; i++)
        pixel.c[i] = pixel.c[3] > 0 ? pixel.c[i] / pixel.c[3] : 0;
    return pixel;
}

test_pixel test_premultiplied(test_pixel straight) {
    straight.c[3] = number_clamp(straight.c[3], 0, 1);
    for (int i = 0; i < 3; i++)
        straight.c[i] = number_clamp(straight.c[i], 0, 1) * straight.c[3];
    return straight;
}

test_pixel test_converted(test_pixel pixel, bool to_linear) {
    pixel = test_straight(pixel);
    for (int i = 0; i < 3; i++) {
        double c = pixel.c[i];
        if (to_linear)
            pixel.c[i] = c <= .04045 ? c / 12.92 : pow((c + .055) / 1.055, 2.4);
        else
            pixel.c[i] = c <= .0031308 ? c * 12.92 : 1.055 * pow(c, 1 / 2.4) - .055;
    }
    return test_premultiplied(pixel);
}

/* ---- A host ---- */

typedef struct {
    job_context job;
    arena memory;
    test_source source;
    filter_plan plan;
    image_bitmap shared[MOST_STEPS];
    int bitmaps; /* That are alive, and not shared. */
} test_bench;

static bool create(void *user, int width, int height, image_bitmap *out) {
    test_bench *bench = user;
    bench->bitmaps++;
    size_t stride = (size_t)width * sizeof(uint32_t);
    *out = (image_bitmap){calloc((size_t)height, stride), width, height, stride, IMAGE_ARGB, false};
    return out->data;
}

static void release(void *user, image_bitmap *bitmap) {
    ((test_bench *)user)->bitmaps--;
    free(bitmap->data);
}

static void paint(void *user, const filter_content *content, const image_bitmap *bitmap, int x, int y) {
    geom_matrix from_pixels = GEOM_IDENTITY;
    geom_invert(content->to_pixels, &from_pixels);
    for (int row = 0; row < bitmap->height; row++) {
        for (int column = 0; column < bitmap->width; column++) {
            geom_box area =
                geom_apply_to_box(from_pixels, geom_box_of((geom_rect){x + column, y + row, 1, 1}));
            image_row(bitmap, row)[column] = source_bits(((test_bench *)user)->source, area);
        }
    }
}

static const image_bitmap *share(void *user, int step, int width, int height, filter_maker *make,
                                 void *task) {
    test_bench *bench = user;
    cr_assert_lt(step, MOST_STEPS);
    image_bitmap *bitmap = &bench->shared[step];
    if (!bitmap->data && create(user, width, height, bitmap))
        make(task, bitmap);
    bench->bitmaps++;
    return bitmap;
}

static void give_back(void *user, const image_bitmap *bitmap) {
    (void)bitmap;
    ((test_bench *)user)->bitmaps--;
}

/* Returns the last primitive. */
static const scene_primitive *bench_open(test_bench *bench, const test_case *test) {
    *bench = (test_bench){.memory.job = &bench->job, .source = test->source};
    job_init(&bench->job);
    scene_filter_builder builder = {.memory = &bench->memory};
    for (size_t i = 0; i < COUNT_OF(test->primitives) && test->primitives[i].kind != SCENE_FE_SOURCE; i++) {
        scene_primitive primitive = test->primitives[i];
        if (!geom_box_has_area(primitive.subregion))
            primitive.subregion = TEST_REGION;
        scene_filter_add(&builder, primitive);
    }
    const scene_filter *filter = scene_filter_finish(&builder);
    bool is_block = test->source == TEST_BLOCK;
    filter_source source = {NULL, is_block ? TEST_BLOCK_BOX : TEST_REGION, is_block, orange, 0};
    cr_assert(filter_plan_create(&bench->job, filter, &source, GEOM_IDENTITY, &bench->plan));
    return &filter->primitives[filter->count - 1];
}

static void bench_close(test_bench *bench) {
    for (int i = 0; i < MOST_STEPS; i++)
        if (bench->shared[i].data)
            release(bench, &bench->shared[i]);
    cr_expect(job_ok(&bench->job));
    cr_expect_eq(bench->bitmaps, 0);
    filter_plan_release(&bench->plan);
    arena_release(&bench->memory);
    job_release(&bench->job);
}

static const uint32_t *render_in_tiles(test_bench *bench, int width, int height, geom_box window) {
    uint32_t *pixels = ARENA_ARRAY(&bench->memory, uint32_t, PIXELS);
    filter_host host = {&bench->job, bench, create, release, paint, window, 0, share, give_back};
    for (int y = 0; y < TEST_HEIGHT; y += height) {
        for (int x = 0; x < TEST_WIDTH; x += width) {
            image_bitmap tile = {(uint8_t *)(pixels + y * TEST_WIDTH + x), int_min(width, TEST_WIDTH - x),
                                 int_min(height, TEST_HEIGHT - y), .stride = TEST_WIDTH * sizeof *pixels};
            filter_render(&bench->plan, &host, &tile, x, y);
        }
    }
    return pixels;
}

static void expect_oracle(const test_case *test, const scene_primitive *last, const uint32_t *pixels) {
    for (int i = 0; i < PIXELS; i++) {
        int x = i % TEST_WIDTH, y = i / TEST_WIDTH;
        test_pixel wanted = test->oracle(test, last, x, y), got = unpacked(pixels[i]);
        if (last->in_linear_light)
            wanted = test_converted(wanted, false);
        for (int c = 0; c < 4; c++) /* A colour is rounded after its alpha is. */
            if (!(fabs(wanted.c[c] - got.c[c]) * 255 <= (c < 3 ? 1.05 : .55) + test->tolerance))
                cr_assert_fail("channel %d at (%d, %d) is %.0f, not %.2f", c, x, y, got.c[c] * 255,
                               wanted.c[c] * 255);
    }
}

void test_expect(test_case test) {
    test_bench bench;
    const scene_primitive *last = bench_open(&bench, &test);
    const uint32_t *whole = render_in_tiles(&bench, TEST_WIDTH, TEST_HEIGHT, GEOM_NO_BOX);
    size_t size = PIXELS * sizeof *whole;
    expect_oracle(&test, last, whole);
    cr_expect(memcmp(whole, render_in_tiles(&bench, 53, 17, GEOM_NO_BOX), size) == 0, "tiles differ");
    cr_expect(memcmp(whole, render_in_tiles(&bench, 200, 9, TEST_REGION), size) == 0, "shared steps differ");
    bench.plan.uses_avx2 = false;
    cr_expect(memcmp(whole, render_in_tiles(&bench, TEST_WIDTH, TEST_HEIGHT, GEOM_NO_BOX), size) == 0,
              "the baseline kernels differ");
    bench_close(&bench);
}

filter_plan test_plan(test_case test) {
    test_bench bench;
    bench_open(&bench, &test);
    bench_close(&bench);
    return bench.plan;
}
