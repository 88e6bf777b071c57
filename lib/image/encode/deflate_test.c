#include "lib/image/encode/deflate.h"

#include "lib/base/number.h"

#include <criterion/criterion.h>
#include <zlib.h>

static void expect_inflates_to(const vector_bytes *packed, const uint8_t *data, uint32_t length) {
    uint8_t *unpacked = malloc(length + 1);
    z_stream stream = {.next_in = (Bytef *)packed->items,
                       .avail_in = (uInt)packed->count,
                       .next_out = unpacked,
                       .avail_out = length + 1};
    cr_expect_eq(inflateInit2(&stream, -15), Z_OK);
    cr_expect_eq(inflate(&stream, Z_FINISH), Z_STREAM_END, "%s", stream.msg ? stream.msg : "cut short");
    cr_expect(stream.avail_in == 0 && stream.total_out == length && memcmp(unpacked, data, length) == 0);
    inflateEnd(&stream);
    free(unpacked);
}

static uint32_t random_below(uint32_t *state, uint32_t bound) {
    *state = *state * 1664525 + 1013904223;
    return (*state >> 8) % bound;
}

/* Noise, zeros, runs and copies from near and far, which ignore where rows and pixels begin. */
static void fill_with_repeats(uint8_t *data, deflate_rows rows, uint32_t seed) {
    for (uint32_t at = 0; at < rows.length;) {
        uint32_t kind = random_below(&seed, 6), count = 1 + random_below(&seed, seed % 3 ? 20 : 900);
        const uint32_t distances[] = {0, 0, 1, rows.pixel_size, rows.row_length, random_below(&seed, 33000)};
        uint32_t distance = distances[kind];
        for (; count > 0 && at < rows.length; count--, at++)
            data[at] = distance && distance <= at ? data[at - distance]
                                                  : (uint8_t)random_below(&seed, kind ? 256 : 1);
    }
}

Test(deflate, rows_of_every_shape_come_back) {
    static const struct {
        uint32_t width, height;
    } shapes[] = {{1, 1}, {1, 900}, {2, 3}, {64, 64}, {700, 500}, {8192, 4}, {11000, 3}};
    job_context job;
    job_init(&job);
    for (uint32_t i = 0; i < COUNT_OF(shapes) * 12; i++) {
        deflate_rows rows = {.pixel_size = 3 + i % 2, .are_differences = i / 2 % 2};
        rows.row_length = 1 + shapes[i / 12].width * rows.pixel_size;
        rows.length = rows.row_length * shapes[i / 12].height;
        uint8_t *data = calloc(rows.length + DEFLATE_SLACK, 1);
        fill_with_repeats(data, rows, i);
        rows.data = data;
        deflater *state = deflater_create(&job, (image_effort)(i % 3));
        vector_bytes packed = {0};
        cr_expect(deflate_compress(state, rows, true, &packed));
        expect_inflates_to(&packed, data, rows.length);
        VECTOR_RELEASE(&packed);
        free(state);
        free(data);
    }
    job_release(&job);
}

Test(deflate, blocks_written_apart_join_at_every_match_length) {
    enum { LONGEST = 800 };
    static uint8_t data[LONGEST * LONGEST];
    vector_bytes packed = {0};
    uint32_t length = 0;
    for (uint32_t run = DEFLATE_SHORTEST_MATCH; run <= LONGEST; length += 1 + run++) {
        memset(data + length, (int)run, 1 + run);
        deflate_stream stream = {.out = &packed};
        deflate_block block = {data + length, &(deflate_step){.literals = 1, .length = run, .distance = 1},
                               1};
        cr_assert(deflate_write_block(&stream, block, run == LONGEST) &&
                  deflate_align(&stream, run == LONGEST));
    }
    expect_inflates_to(&packed, data, length);
    VECTOR_RELEASE(&packed);
}

Test(deflate, a_flat_area_takes_two_bits_for_each_longest_match) {
    enum { ROW = 1 + 4 * 1000, LENGTH = ROW * 100 };
    static uint8_t data[LENGTH + DEFLATE_SLACK];
    job_context job;
    job_init(&job);
    deflater *state = deflater_create(&job, IMAGE_EFFORT_DEFAULT);
    deflate_rows rows = {.data = data, .length = LENGTH, .row_length = ROW, .pixel_size = 4};
    cr_expect_leq(deflate_estimate(state, rows), 2 * LENGTH / DEFLATE_LONGEST_MATCH + 32);
    free(state);
    job_release(&job);
}
