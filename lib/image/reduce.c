#include "lib/image/reduce.h"

#include "lib/base/number.h"
#include "lib/base/simd.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_FACTOR = 4096 }; /* Per pass; larger sums would lose float precision. */

typedef float channels __attribute__((vector_size(16)));
typedef int32_t channel_levels __attribute__((vector_size(16)));

typedef struct { /* The source pixels under an output pixel, along one axis. */
    int first, last;
    float first_part, last_part; /* How much of those two is covered. If they are one, the second is 0. */
} footprint;

SIMD_INLINE footprint footprint_of(int index, double factor, int source_size) {
    double from = index * factor, to = (index + 1) * factor;
    int first = int_min((int)from, source_size - 1), last = int_min((int)to, source_size - 1);
    if (first == last)
        return (footprint){first, last, (float)factor, 0};
    return (footprint){first, last, (float)(first + 1 - from), (float)(to - last)};
}

SIMD_INLINE void sum_rows(const image_bitmap *source, footprint rows, float *restrict sums) {
    size_t count = (size_t)source->width * 4;
    const uint8_t *first = image_row_bytes(source, rows.first), *last = image_row_bytes(source, rows.last);
    for (size_t i = 0; i < count; i++)
        sums[i] = (float)first[i] * rows.first_part + (float)last[i] * rows.last_part;
    for (int y = rows.first + 1; y < rows.last; y++) {
        const uint8_t *row = image_row_bytes(source, y);
        for (size_t i = 0; i < count; i++)
            sums[i] += (float)row[i];
    }
}

SIMD_INLINE channels column(const float *sums, int x) {
    channels sum;
    memcpy(&sum, sums + (size_t)x * 4, sizeof sum);
    return sum;
}

SIMD_INLINE void reduce_row(const image_bitmap *source, const image_bitmap *out, int y, float *sums) {
    double across = (double)source->width / out->width, down = (double)source->height / out->height;
    float per_area = (float)(1 / (across * down));
    sum_rows(source, footprint_of(y, down, source->height), sums);
    uint8_t *pixel = image_row_bytes(out, y);
    for (int x = 0, width = out->width, source_width = source->width; x < width; x++, pixel += 4) {
        footprint columns = footprint_of(x, across, source_width);
        channels sum =
            column(sums, columns.first) * columns.first_part + column(sums, columns.last) * columns.last_part;
        for (int inner = columns.first + 1; inner < columns.last; inner++)
            sum += column(sums, inner);
        channel_levels mean = __builtin_convertvector(sum * per_area + 0.5F, channel_levels);
        for (int channel = 0; channel < 4; channel++)
            pixel[channel] = (uint8_t)mean[channel];
    }
}

void image_reduce_row_base(const image_bitmap *source, const image_bitmap *out, int y, float *sums) {
    reduce_row(source, out, y, sums);
}

SIMD_AVX2 void image_reduce_row_avx2(const image_bitmap *source, const image_bitmap *out, int y,
                                     float *sums) {
    reduce_row(source, out, y, sums);
}

static bool reduce_once(job_context *job, const image_bitmap *source, int width, int height,
                        image_bitmap *out) {
    if (!image_bitmap_create(job, width, height, IMAGE_ARGB, out))
        return false;
    out->is_opaque = source->is_opaque;
    image_reduce_fn *kernel = simd_has_avx2() ? image_reduce_row_avx2 : image_reduce_row_base;
    float *sums = calloc((size_t)source->width, 4 * sizeof *sums);
    if (!sums)
        job_out_of_memory(job);
    for (int y = 0; sums && y < height && job_continue(job); y++)
        kernel(source, out, y, sums);
    free(sums);
    if (!job_ok(job))
        image_bitmap_release(out);
    return job_ok(job);
}

/* The output size of the next pass: `size`, or a multiple of it if the factor is too large for one pass, so
 * that the pixel boundaries of the passes line up. */
static int step_towards(int size, int source_size) {
    int factor = source_size / size;
    return factor > LARGEST_FACTOR ? size * (factor / LARGEST_FACTOR + 1) : size;
}

bool image_reduce(job_context *job, const image_bitmap *source, int width, int height, image_bitmap *out) {
    width = int_max(width, 1);
    height = int_max(height, 1);
    image_bitmap current = *source;
    do {
        bool ok = reduce_once(job, &current, step_towards(width, current.width),
                              step_towards(height, current.height), out);
        if (current.data != source->data)
            image_bitmap_release(&current);
        if (!ok)
            return false;
        current = *out;
    } while (current.width != width || current.height != height);
    return true;
}
