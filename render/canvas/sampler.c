#include "render/canvas/sampler.h"

enum { FRACTION_BITS = 32, WEIGHT_BITS = 8, WEIGHT_ONE = 1 << WEIGHT_BITS };

typedef float four_floats __attribute__((vector_size(16)));
typedef int32_t four_ints __attribute__((vector_size(16)));

typedef struct { /* A walk along one axis of the bitmap, in fixed point. */
    int64_t at, step, period;
    int size;
} axis;

typedef struct { /* The two pixels around a position, and the second one's share. */
    int first, second;
    uint32_t weight;
} neighbours;

static int64_t to_fixed(double value, double limit) {
    return (int64_t)(number_clamp(value, -limit, limit) * 0x1p32);
}

static axis start_axis(const canvas_sampler *sampler, double at, double step, int size) {
    /* Make the position relative to pixel centres, and add half a weight unit so that truncation rounds. */
    at += sampler->filter == SAMPLER_NEAREST ? 0x1p-20 : 0.5 / WEIGHT_ONE - 0.5;
    int64_t period = (int64_t)size << FRACTION_BITS;
    if (!sampler->repeats)
        return (axis){to_fixed(at, 0x1p29), to_fixed(step, 0x1p29 / SAMPLER_LONGEST_SPAN), period, size};
    return (axis){(to_fixed(fmod(at, size), size) + period) % period,
                  (to_fixed(fmod(step, size), size) + period) % period, period, size};
}

static inline neighbours advance(axis *walk, bool repeats) {
    int whole = (int)(walk->at >> FRACTION_BITS);
    uint32_t weight = (uint32_t)walk->at >> (FRACTION_BITS - WEIGHT_BITS);
    walk->at += walk->step;
    if (!repeats)
        return (neighbours){int_clamp(whole, 0, walk->size - 1), int_clamp(whole + 1, 0, walk->size - 1),
                            weight};
    walk->at -= walk->at >= walk->period ? walk->period : 0;
    return (neighbours){whole, whole + 1 < walk->size ? whole + 1 : 0, weight};
}

/* Spreads the four channels into 16-bit lanes. */
static inline uint64_t spread(uint32_t pixel) {
    return (pixel | (uint64_t)pixel << 24) & UINT64_C(0x00FF00FF00FF00FF);
}

static inline uint64_t mix(uint64_t first, uint64_t second, uint32_t weight) {
    uint64_t sum = first * (WEIGHT_ONE - weight) + second * weight + UINT64_C(0x0080008000800080);
    return sum >> WEIGHT_BITS & UINT64_C(0x00FF00FF00FF00FF);
}

static inline void read_mixed(const image_bitmap *bitmap, axis across, axis down, bool repeats, int count,
                              uint32_t *restrict out) {
    for (int i = 0; i < count; i++) {
        neighbours x = advance(&across, repeats), y = advance(&down, repeats);
        const uint32_t *above = image_row(bitmap, y.first), *below = image_row(bitmap, y.second);
        uint64_t color = mix(mix(spread(above[x.first]), spread(below[x.first]), y.weight),
                             mix(spread(above[x.second]), spread(below[x.second]), y.weight), x.weight);
        out[i] = (uint32_t)(color | color >> 24);
    }
}

static void read_nearest(const image_bitmap *bitmap, axis across, axis down, bool repeats, int count,
                         uint32_t *restrict out) {
    for (int i = 0; i < count; i++) {
        int x = advance(&across, repeats).first;
        out[i] = image_row(bitmap, advance(&down, repeats).first)[x];
    }
}

/* The weights of the four pixels around a position, by Mitchell and Netravali's cubic with B = C = 1/3. */
static inline four_floats cubic_weights(axis walk) {
    float t = (float)(uint32_t)walk.at * 0x1p-32F;
    return ((((four_floats){-7, 21, -21, 7} * t + (four_floats){15, -36, 27, -6}) * t +
             (four_floats){-9, 0, 9, 0}) *
                t +
            (four_floats){1, 16, 1, 0}) *
           (1.0F / 18);
}

static inline int cubic_tap(axis walk, int tap) {
    return int_clamp((int)(walk.at >> FRACTION_BITS) + tap - 1, 0, walk.size - 1);
}

static inline four_floats channels_of(uint32_t pixel) {
    return __builtin_convertvector(
        (four_ints){(uint8_t)pixel, (uint8_t)(pixel >> 8), (uint8_t)(pixel >> 16), (uint8_t)(pixel >> 24)},
        four_floats);
}

/* The cubic overshoots, and a premultiplied channel must not pass its alpha. */
static inline uint32_t pixel_of(four_floats channels) {
    four_ints rounded = __builtin_convertvector(channels + 0.5F, four_ints);
    int alpha = int_clamp(rounded[3], 0, 0xFF);
    return (uint32_t)alpha << 24 |
           (uint32_t)(int_clamp(rounded[2], 0, alpha) << 16 | int_clamp(rounded[1], 0, alpha) << 8 |
                      int_clamp(rounded[0], 0, alpha));
}

static void read_cubic(const image_bitmap *bitmap, axis across, axis down, int count,
                       uint32_t *restrict out) {
    for (int i = 0; i < count; i++, across.at += across.step, down.at += down.step) {
        four_floats columns = cubic_weights(across), rows = cubic_weights(down), sum = {0};
        for (int y = 0; y < 4; y++) {
            const uint32_t *row = image_row(bitmap, cubic_tap(down, y));
            for (int x = 0; x < 4; x++)
                sum += channels_of(row[cubic_tap(across, x)]) * (columns[x] * rows[y]);
        }
        out[i] = pixel_of(sum);
    }
}

/* Whether no position of the walk lies between pixels. */
static bool stays_on_pixels(axis walk, int count) {
    int64_t drift = (int32_t)(uint32_t)walk.step, last = (uint32_t)walk.at + drift * count;
    int64_t slack = INT64_C(1) << (FRACTION_BITS - WEIGHT_BITS);
    return (uint32_t)walk.at < slack && last >= 0 && last < slack;
}

const uint32_t *sampler_read(const canvas_sampler *sampler, int x, int y, int count, uint32_t *buffer) {
    const image_bitmap *bitmap = &sampler->bitmap;
    geom_point start = geom_apply(sampler->from_device, (geom_point){x + 0.5, y + 0.5});
    axis across = start_axis(sampler, start.x, sampler->from_device.a, bitmap->width);
    axis down = start_axis(sampler, start.y, sampler->from_device.b, bitmap->height);
    if (sampler->filter == SAMPLER_CUBIC) {
        read_cubic(bitmap, across, down, count, buffer);
    } else if (sampler->filter == SAMPLER_NEAREST ||
               (stays_on_pixels(across, count) && stays_on_pixels(down, count))) {
        int64_t first = across.at >> FRACTION_BITS;
        if (down.step == 0 && fabs(sampler->from_device.a - 1) < 1e-9 && first >= 0 &&
            first + count <= bitmap->width)
            return image_row(bitmap, advance(&down, sampler->repeats).first) + first;
        read_nearest(bitmap, across, down, sampler->repeats, count, buffer);
    } else if (sampler->repeats) {
        read_mixed(bitmap, across, down, true, count, buffer);
    } else {
        read_mixed(bitmap, across, down, false, count, buffer);
    }
    return buffer;
}
