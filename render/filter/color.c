#include "render/filter/color.h"

/* ---- Bytes ---- */

SIMD_INLINE float from_byte(uint32_t bits) {
    return (float)(int32_t)(bits & 255) * (1.f / 255);
}

SIMD_INLINE void unpack(const uint32_t *restrict pixels, filter_row row, float *restrict span) {
    for (int i = 0; i < row.count; i++)
        span[FILTER_ALPHA + i] = from_byte(pixels[i] >> 24);
    for (int i = 0; row.has_color && i < row.count; i++) {
        span[FILTER_RED + i] = from_byte(pixels[i] >> 16);
        span[FILTER_GREEN + i] = from_byte(pixels[i] >> 8);
        span[FILTER_BLUE + i] = from_byte(pixels[i]);
    }
}
FILTER_KERNEL(unpack, (const uint32_t *restrict pixels, filter_row row, float *restrict span),
              (pixels, row, span))

void filter_unpack(bool avx2, const uint32_t *pixels, filter_row row, float *span) {
    FILTER_CALL(avx2, unpack)(pixels, row, span);
}

/* Every kernel keeps its results near the range from 0 to 1, so the cast is safe. */
SIMD_INLINE uint32_t to_byte(float value, uint32_t most) {
    return (uint32_t)int_clamp((int)(value + .5f), 0, (int)most);
}

/* Two bytes, 16 bits apart, each times `factor` / 255 and rounded. */
SIMD_INLINE uint32_t scale_pair(uint32_t pair, uint32_t factor) {
    uint32_t product = (pair & 0xff00ff) * factor + 0x800080;
    return (product + (product >> 8 & 0xff00ff)) >> 8 & 0xff00ff;
}

/* Premultiplies by the rounded alpha, so that faint pixels keep their hue as well as 8 bits allow. */
SIMD_INLINE void pack_over(const float *restrict span, int count, uint32_t *restrict pixels) {
    for (int i = 0; i < count; i++) {
        float alpha = fabsf(span[FILTER_ALPHA + i]) + 1e-9f;
        uint32_t opacity = to_byte(alpha * 255, 255);
        float scale = (float)(int32_t)opacity / alpha;
        uint32_t top = opacity << 24 | to_byte(span[FILTER_RED + i] * scale, opacity) << 16 |
                       to_byte(span[FILTER_GREEN + i] * scale, opacity) << 8 |
                       to_byte(span[FILTER_BLUE + i] * scale, opacity);
        pixels[i] =
            top + (scale_pair(pixels[i], 255 - opacity) | scale_pair(pixels[i] >> 8, 255 - opacity) << 8);
    }
}
FILTER_KERNEL(pack_over, (const float *restrict span, int count, uint32_t *restrict pixels),
              (span, count, pixels))

void filter_pack_over(bool avx2, const float *span, int count, uint32_t *pixels) {
    FILTER_CALL(avx2, pack_over)(span, count, pixels);
}

/* ---- Alpha ---- */

SIMD_INLINE void fade(float opacity, int count, float *span) {
    for (int i = 0; i < filter_padded(count); i++)
        span[FILTER_ALPHA + i] *= opacity;
}
FILTER_KERNEL(fade, (float opacity, int count, float *span), (opacity, count, span))

void filter_fade(bool avx2, float opacity, int count, float *span) {
    FILTER_CALL(avx2, fade)(opacity, count, span);
}

SIMD_INLINE void colorize(const float *restrict tint, int count, float *restrict span) {
    for (int i = 0; i < filter_padded(count); i++)
        for (int channel = 0; channel < 3; channel++)
            span[channel * FILTER_STRIDE + i] = tint[channel] * span[FILTER_ALPHA + i];
}
FILTER_KERNEL(colorize, (const float *restrict tint, int count, float *restrict span), (tint, count, span))

void filter_tint(bool avx2, const float tint[3], int count, float *span) {
    FILTER_CALL(avx2, colorize)(tint, count, span);
}

SIMD_INLINE void unpremultiply(int count, float *span) {
    for (int i = 0; i < filter_padded(count); i++) {
        float reciprocal = filter_reciprocal(span[FILTER_ALPHA + i]);
        for (int channel = 0; channel < 3; channel++)
            span[channel * FILTER_STRIDE + i] *= reciprocal;
    }
}
FILTER_KERNEL(unpremultiply, (int count, float *span), (count, span))

void filter_unpremultiply(bool avx2, int count, float *span) {
    FILTER_CALL(avx2, unpremultiply)(count, span);
}

/* ---- Colour spaces. Both curves are minimax fits, within 0.04 of an 8-bit sRGB level. ---- */

SIMD_INLINE float linear_from_srgb(float c) {
    float tail = .667182782f + c * (-.307408864f + c * .0872978595f);
    float curve = .000916851555f + c * (.0327469818f + c * (.519375154f + c * tail));
    return c <= .04045f ? c * (1 / 12.92f) : filter_min(curve, 1);
}

SIMD_INLINE float srgb_from_linear(float c) {
    float root = sqrtf(c);
    float curve =
        (-.043808935f + root * 1.43969483f + c * 4.53317474f) / (1 + root * 4.54801789f + c * .38174535f);
    return c <= .0031308f ? c * 12.92f : curve;
}

SIMD_INLINE void convert_to(bool to_linear, int count, float *span) {
    for (int i = 0; i < filter_padded(count); i++) {
        float alpha = span[FILTER_ALPHA + i], reciprocal = filter_reciprocal(alpha);
        for (int channel = 0; channel < 3; channel++) {
            int at = channel * FILTER_STRIDE + i;
            float c = filter_unit(span[at] * reciprocal);
            span[at] = (to_linear ? linear_from_srgb(c) : srgb_from_linear(c)) * alpha;
        }
    }
}

SIMD_INLINE void convert(bool to_linear, int count, float *span) {
    if (to_linear)
        convert_to(true, count, span);
    else
        convert_to(false, count, span);
}
FILTER_KERNEL(convert, (bool to_linear, int count, float *span), (to_linear, count, span))

void filter_convert(bool avx2, bool to_linear, int count, float *span) {
    FILTER_CALL(avx2, convert)(to_linear, count, span);
}

/* ---- feColorMatrix (§9.6) ---- */

SIMD_INLINE float matrix_row(const float k[5], float red, float green, float blue, float alpha) {
    return filter_unit(k[0] * red + k[1] * green + k[2] * blue + k[3] * alpha + k[4]);
}

SIMD_INLINE void multiply(const scene_color_matrix *matrix, filter_row row, float *restrict span) {
    const scene_color_matrix m = *matrix;
    int count = filter_padded(row.count);
    for (int i = 0; !row.has_color && i < count; i++)
        span[FILTER_ALPHA + i] = filter_unit(m.rows[3][3] * span[FILTER_ALPHA + i] + m.rows[3][4]);
    for (int i = 0; row.has_color && i < count; i++) {
        float alpha = span[FILTER_ALPHA + i], reciprocal = filter_reciprocal(alpha);
        float red = span[FILTER_RED + i] * reciprocal, green = span[FILTER_GREEN + i] * reciprocal;
        float blue = span[FILTER_BLUE + i] * reciprocal;
        float opacity = matrix_row(m.rows[3], red, green, blue, alpha);
        span[FILTER_RED + i] = matrix_row(m.rows[0], red, green, blue, alpha) * opacity;
        span[FILTER_GREEN + i] = matrix_row(m.rows[1], red, green, blue, alpha) * opacity;
        span[FILTER_BLUE + i] = matrix_row(m.rows[2], red, green, blue, alpha) * opacity;
        span[FILTER_ALPHA + i] = opacity;
    }
}
FILTER_KERNEL(multiply, (const scene_color_matrix *matrix, filter_row row, float *restrict span),
              (matrix, row, span))

void filter_apply_matrix(bool avx2, const scene_color_matrix *matrix, filter_row row, float *span) {
    FILTER_CALL(avx2, multiply)(matrix, row, span);
}

/* ---- feComponentTransfer (§9.7) ---- */

SIMD_INLINE void interpolate(const float *restrict table, int last, int count, float *restrict values) {
    for (int i = 0; i < count; i++) {
        float position = filter_unit(values[i]) * (float)last;
        int k = int_min((int)position, last);
        float low = table[k], high = table[int_min(k + 1, last)];
        values[i] = filter_unit(low + (position - (float)k) * (high - low));
    }
}

/* The epsilon keeps a value exactly on a step boundary, such as 51/255 with five entries, from rounding down
 * into the previous step. */
SIMD_INLINE void look_up(const float *restrict table, int last, int count, float *restrict values) {
    for (int i = 0; i < count; i++)
        values[i] =
            filter_unit(table[int_min((int)(filter_unit(values[i] + 1e-6f) * (float)(last + 1)), last)]);
}

SIMD_INLINE void transfer_channel(scene_transfer f, int count, float *restrict values) {
    switch (f.kind) {
    case SCENE_IDENTITY: break;
    case SCENE_TABLE: interpolate(f.values, f.count - 1, count, values); break;
    case SCENE_DISCRETE: look_up(f.values, f.count - 1, count, values); break;
    case SCENE_SLOPE:
        for (int i = 0; i < count; i++)
            values[i] = filter_unit(f.factor * values[i] + f.offset);
        break;
    case SCENE_GAMMA:
        for (int i = 0; i < count; i++)
            values[i] = filter_unit(f.factor * filter_power(values[i], f.exponent) + f.offset);
        break;
    }
}

SIMD_INLINE void transfer(const scene_transfer *transfers, filter_row row, float *restrict span) {
    int count = filter_padded(row.count);
    if (row.has_color)
        unpremultiply(count, span);
    for (int channel = filter_first_channel(row.has_color); channel < 4; channel++)
        transfer_channel(transfers[channel], count, span + channel * FILTER_STRIDE);
    for (int i = 0; row.has_color && i < count; i++)
        for (int channel = 0; channel < 3; channel++)
            span[channel * FILTER_STRIDE + i] *= span[FILTER_ALPHA + i];
}
FILTER_KERNEL(transfer, (const scene_transfer *transfers, filter_row row, float *restrict span),
              (transfers, row, span))

void filter_apply_transfers(bool avx2, const scene_transfer transfers[4], filter_row row, float *span) {
    FILTER_CALL(avx2, transfer)(transfers, row, span);
}
