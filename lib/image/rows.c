#include "lib/image/rows.h"

#include "lib/base/simd.h"
#include "lib/image/bytes.h"

#include <stdlib.h>

enum { LANES = 8, VECTOR_SIZE = 32 };
typedef uint32_t u32x8 __attribute__((vector_size(VECTOR_SIZE)));
typedef int32_t i32x8 __attribute__((vector_size(VECTOR_SIZE)));
typedef float f32x8 __attribute__((vector_size(VECTOR_SIZE)));
typedef uint16_t u16x16 __attribute__((vector_size(VECTOR_SIZE)));
typedef uint64_t u64x4 __attribute__((vector_size(VECTOR_SIZE)));

SIMD_INLINE bool any(u32x8 lanes) {
    typedef uint64_t u64x2 __attribute__((vector_size(16)));
    u64x2 halves[2];
    memcpy(halves, &lanes, sizeof halves);
    u64x2 either = halves[0] | halves[1];
    return (either[0] | either[1]) != 0;
}

/* ---- Alpha ---- */

SIMD_INLINE u32x8 swap_red_and_blue(u32x8 pixels) {
    u32x8 both = pixels & 0x00FF00FF;
    return (pixels ^ both) | both << 16 | both >> 16;
}

/* The nearest level, and at most 255. Quotients are multiples of 1 / alpha, so the small excess over a half
 * rounds ties up and moves nothing else. */
SIMD_INLINE u32x8 divide_channel(u32x8 channel, f32x8 scale) {
    f32x8 quotient = __builtin_convertvector((i32x8)(channel & 0xFF), f32x8) * scale + 0.501F;
    i32x8 level = __builtin_convertvector(quotient, i32x8);
    return (u32x8)(level | (255 - level) >> 31) & 0xFF;
}

SIMD_INLINE u32x8 unpremultiply_lanes(u32x8 pixels) {
    u32x8 alpha = pixels >> 24;
    u32x8 is_clear = (u32x8)((i32x8)(alpha - 1) >> 31);
    pixels &= ~is_clear;
    if (!any((alpha + 1) & 0xFE))
        return swap_red_and_blue(pixels);
    f32x8 scale = 255 / __builtin_convertvector((i32x8)(alpha - is_clear), f32x8);
    return divide_channel(pixels >> 16, scale) | divide_channel(pixels >> 8, scale) << 8 |
           divide_channel(pixels, scale) << 16 | alpha << 24;
}

SIMD_INLINE void unpremultiply(uint8_t *rgba, const uint32_t *pixels, size_t count) {
    for (; BYTES_LITTLE_ENDIAN && count >= LANES; count -= LANES, pixels += LANES, rgba += VECTOR_SIZE) {
        u32x8 lanes;
        memcpy(&lanes, pixels, sizeof lanes);
        lanes = unpremultiply_lanes(lanes);
        memcpy(rgba, &lanes, sizeof lanes);
    }
    for (size_t i = 0; i < count; i++)
        bytes_store_le32(rgba + 4 * i, unpremultiply_lanes((u32x8){pixels[i]})[0]);
}

SIMD_INLINE u32x8 flatten_lanes(u32x8 pixels) {
    u32x8 white = ~pixels >> 24;
    return swap_red_and_blue(pixels + (white | white << 8 | white << 16)) & 0xFFFFFF;
}

SIMD_INLINE void flatten(uint8_t *rgb, const uint32_t *pixels, size_t count) {
    /* Each store spills two bytes, so the last pixels are left to the loop below. */
    for (; BYTES_LITTLE_ENDIAN && count > LANES; count -= LANES, pixels += LANES) {
        u32x8 lanes;
        memcpy(&lanes, pixels, sizeof lanes);
        u64x4 pairs = (u64x4)flatten_lanes(lanes);
        pairs = (pairs & 0xFFFFFF) | (pairs >> 8 & 0xFFFFFF000000);
        for (int pair = 0; pair < LANES / 2; pair++, rgb += 6)
            bytes_store_le64(rgb, pairs[pair]);
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t color = flatten_lanes((u32x8){pixels[i]})[0];
        for (int channel = 0; channel < 3; channel++)
            *rgb++ = (uint8_t)(color >> 8 * channel);
    }
}

SIMD_INLINE bool premultiply(uint32_t *pixels, size_t count) {
    uint32_t common_alpha = 0xFF;
    for (size_t i = 0; i < count; i++) {
        uint32_t rgba = BYTES_LITTLE_ENDIAN ? pixels[i] : __builtin_bswap32(pixels[i]), alpha = rgba >> 24;
        uint32_t outer = (rgba & 0xFF00FF) * alpha + 0x800080, green = (rgba >> 8 & 0xFF) * alpha + 0x80;
        outer = (outer + (outer >> 8 & 0xFF00FF)) >> 8 & 0xFF00FF; /* Both divided by 255, rounded. */
        pixels[i] = alpha << 24 | outer << 16 | outer >> 16 | ((green + (green >> 8)) & 0xFF00);
        common_alpha &= alpha;
    }
    return common_alpha == 0xFF;
}

/* ---- Filters ---- */

SIMD_INLINE void subtract(uint8_t *restrict out, const uint8_t *a, const uint8_t *b, size_t length) {
    for (size_t i = 0; i < length; i++)
        out[i] = (uint8_t)(a[i] - b[i]);
}

SIMD_INLINE int16_t magnitude(int16_t value) {
    int16_t negated = (int16_t)-value;
    return value > negated ? value : negated;
}

SIMD_INLINE uint8_t paeth_predictor(uint8_t left, uint8_t above, uint8_t corner) { /* PNG §9.4. */
    int16_t down = (int16_t)(left - corner), across = (int16_t)(above - corner);
    int16_t to_left = magnitude(across), to_above = magnitude(down);
    int16_t to_corner = magnitude((int16_t)(across + down));
    uint8_t other = to_above <= to_corner ? above : corner;
    int16_t to_other = to_above <= to_corner ? to_above : to_corner;
    return to_left <= to_other ? left : other;
}

SIMD_INLINE void filter_row(uint8_t *restrict out, rows_filter filter, const uint8_t *row,
                            const uint8_t *above, size_t length, size_t pixel_size) {
    switch (filter) {
    case ROWS_NONE: memcpy(out, row, length); break;
    case ROWS_SUB:
        memcpy(out, row, pixel_size);
        subtract(out + pixel_size, row + pixel_size, row, length - pixel_size);
        break;
    case ROWS_UP: subtract(out, row, above, length); break;
    case ROWS_PAETH:
        subtract(out, row, above, pixel_size);
        for (size_t i = pixel_size; i < length; i++)
            out[i] =
                (uint8_t)(row[i] - paeth_predictor(row[i - pixel_size], above[i], above[i - pixel_size]));
        break;
    }
}

/* ---- Adler-32 ---- */

enum {
    ADLER_MODULUS = 65521,
    ADLER_STEPS = 22, /* Vectors whose running sums fit in 16 bits: 255 * 22 * 23 / 2. */
    ADLER_ROUND = ADLER_STEPS * VECTOR_SIZE,
    ADLER_ROUNDS = 64, /* Rounds whose running sums fit in 32 bits. */
};

/* Each byte of a vector is a column with its own two sums, which are weighted only at the end. */
SIMD_INLINE void adler_rounds(uint64_t *low, uint64_t *high, const uint8_t *data, size_t rounds) {
    u32x8 sums[4] = {0}, running[4] = {0}; /* By the byte's place in a 32-bit lane. */
    for (size_t round = 0; round < rounds; round++) {
        u16x16 short_sums[2] = {0}, short_running[2] = {0};
        for (int step = 0; step < ADLER_STEPS; step++, data += VECTOR_SIZE) {
            u16x16 pairs;
            memcpy(&pairs, data, sizeof pairs);
            short_running[0] += short_sums[0] += pairs & 0xFF;
            short_running[1] += short_sums[1] += pairs >> 8;
        }
        for (int place = 0; place < 4; place++) {
            int shift = place / 2 * 16;
            running[place] += sums[place] * ADLER_STEPS + ((u32x8)short_running[place % 2] >> shift & 0xFFFF);
            sums[place] += (u32x8)short_sums[place % 2] >> shift & 0xFFFF;
        }
    }
    *high += *low * rounds * ADLER_ROUND;
    for (unsigned column = 0; column < VECTOR_SIZE; column++) {
        uint64_t sum = sums[column % 4][column / 4];
        *low += sum;
        *high += (uint64_t)running[column % 4][column / 4] * VECTOR_SIZE - sum * column;
    }
}

SIMD_INLINE uint32_t adler(uint32_t sum, const uint8_t *data, size_t length) {
    uint64_t low = sum & 0xFFFF, high = sum >> 16;
    while (length > 0) {
        size_t rounds = length / ADLER_ROUND < ADLER_ROUNDS ? length / ADLER_ROUND : ADLER_ROUNDS;
        size_t taken = rounds > 0 ? rounds * ADLER_ROUND : length;
        if (BYTES_LITTLE_ENDIAN && rounds > 0)
            adler_rounds(&low, &high, data, rounds);
        else
            for (size_t i = 0; i < taken; i++)
                high += low += data[i];
        low %= ADLER_MODULUS;
        high %= ADLER_MODULUS;
        data += taken;
        length -= taken;
    }
    return (uint32_t)(high << 16 | low);
}

/* ---- The two builds ---- */

/* NOLINTBEGIN(bugprone-macro-parentheses): `target` is an attribute. */
#define DEFINE_KERNELS(build, target)                                                               \
    target static void unpremultiply_##build(uint8_t *rgba, const uint32_t *pixels, size_t count) { \
        unpremultiply(rgba, pixels, count);                                                         \
    }                                                                                               \
    target static void flatten_##build(uint8_t *rgb, const uint32_t *pixels, size_t count) {        \
        flatten(rgb, pixels, count);                                                                \
    }                                                                                               \
    target static bool premultiply_##build(uint32_t *pixels, size_t count) {                        \
        return premultiply(pixels, count);                                                          \
    }                                                                                               \
    target static void filter_##build(uint8_t *out, rows_filter filter, const uint8_t *row,         \
                                      const uint8_t *above, size_t length, size_t pixel_size) {     \
        filter_row(out, filter, row, above, length, pixel_size);                                    \
    }                                                                                               \
    target static uint32_t adler_##build(uint32_t sum, const uint8_t *data, size_t length) {        \
        return adler(sum, data, length);                                                            \
    }                                                                                               \
    const rows_kernels rows_##build = {unpremultiply_##build, flatten_##build, premultiply_##build, \
                                       filter_##build, adler_##build};
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_KERNELS(base, )
DEFINE_KERNELS(avx2, SIMD_AVX2)

const rows_kernels *rows_best(void) {
    return simd_has_avx2() ? &rows_avx2 : &rows_base;
}

void image_unpremultiply_row(uint8_t *rgba, const uint32_t *pixels, size_t count) {
    rows_best()->unpremultiply(rgba, pixels, count);
}
