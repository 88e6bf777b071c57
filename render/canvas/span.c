#include "render/canvas/span.h"

#include "lib/base/simd.h"

#include <string.h>

enum { LANES = 8 };
typedef uint32_t pixels __attribute__((vector_size(4 * LANES)));
typedef uint16_t halves __attribute__((vector_size(4 * LANES)));

SIMD_INLINE pixels load(const uint32_t *from, size_t count) {
    pixels loaded = {0};
    memcpy(&loaded, from, count * sizeof *from);
    return loaded;
}

SIMD_INLINE void store(uint32_t *to, pixels value, size_t count) {
    memcpy(to, &value, count * sizeof *to);
}

SIMD_INLINE pixels widen(const uint8_t *m) {
    return (pixels){m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7]};
}

SIMD_INLINE pixels load_mask(const uint8_t *mask, size_t count) {
    if (count == LANES)
        return widen(mask);
    uint8_t padded[LANES] = {0};
    memcpy(padded, mask, count);
    return widen(padded);
}

SIMD_INLINE uint64_t mask_word(const uint8_t *mask) {
    uint64_t word;
    memcpy(&word, mask, sizeof word);
    return word;
}

/* Each channel times factor / 255, rounded. */
SIMD_INLINE pixels scale(pixels color, pixels factor) {
    halves both = (halves)(factor | factor << 16);
    halves low = ((halves)color & 0xFF) * both + 128, high = ((halves)color >> 8) * both + 128;
    return (pixels)((low + (low >> 8)) >> 8 | ((high + (high >> 8)) & 0xFF00));
}

/* The source must be validly premultiplied: a channel above its alpha could carry into the next. */
SIMD_INLINE pixels source_over(pixels source, pixels backdrop) {
    return source + scale(backdrop, ~source >> 24);
}

SIMD_INLINE void fill_row(uint32_t *row, const uint8_t *mask, size_t count, size_t room, uint32_t color) {
    const pixels source = (pixels){0} + color, lane = {0, 1, 2, 3, 4, 5, 6, 7};
    size_t x = 0;
    for (; x + LANES <= count; x += LANES) {
        uint64_t word = mask_word(mask + x);
        if (word == 0)
            continue;
        if (word != UINT64_MAX)
            store(row + x, source_over(scale(source, widen(mask + x)), load(row + x, LANES)), LANES);
        else if (color >> 24 == 0xFF)
            store(row + x, source, LANES);
        else
            store(row + x, source_over(source, load(row + x, LANES)), LANES);
    }
    if (x == count)
        return;
    /* If the canvas row has room, the tail uses a full vector and writes the extra pixels back unchanged. */
    pixels tail = scale(source, widen(mask + x) & (pixels)(lane < (uint32_t)(count - x)));
    if (x + LANES <= room)
        store(row + x, source_over(tail, load(row + x, LANES)), LANES);
    else
        store(row + x, source_over(tail, load(row + x, count - x)), count - x);
}

SIMD_INLINE void fill(const pixel_canvas *canvas, const pixel_canvas *mask, uint32_t color) {
    size_t room = (size_t)(canvas->x + canvas->bitmap.width - mask->x);
    pixel_canvas to = *canvas, from = *mask;
    for (int y = 0; y < from.bitmap.height; y++)
        fill_row(pixel_canvas_pixel(&to, from.x, from.y + y), image_row_bytes(&from.bitmap, y),
                 (size_t)from.bitmap.width, room, color);
}

SIMD_INLINE void over_lanes(uint32_t *row, const uint32_t *source, const uint8_t *mask, uint8_t alpha,
                            size_t count) {
    pixels color = load(source, count);
    if (alpha != 0xFF)
        color = scale(color, (pixels){0} + alpha);
    if (mask && (count < LANES || mask_word(mask) != UINT64_MAX))
        color = scale(color, load_mask(mask, count));
    store(row, source_over(color, load(row, count)), count);
}

SIMD_INLINE void over(uint32_t *row, const uint32_t *source, const uint8_t *mask, uint8_t alpha,
                      size_t count) {
    size_t x = 0;
    for (; x + LANES <= count; x += LANES)
        over_lanes(row + x, source + x, mask ? mask + x : NULL, alpha, LANES);
    if (x < count)
        over_lanes(row + x, source + x, mask ? mask + x : NULL, alpha, count - x);
}

/* The sum cannot exceed 255: n / 255 never ends in exactly .5, so the two terms cannot both round up from a
 * tie. */
SIMD_INLINE void keep_lanes(uint32_t *row, const uint32_t *other, const uint8_t *mask, size_t count) {
    pixels share = load_mask(mask, count), kept = scale(load(row, count), share);
    store(row, other ? kept + scale(load(other, count), 0xFF - share) : kept, count);
}

SIMD_INLINE void keep(uint32_t *row, const uint32_t *other, const uint8_t *mask, size_t count) {
    size_t x = 0;
    for (; x + LANES <= count; x += LANES)
        if (mask_word(mask + x) != UINT64_MAX)
            keep_lanes(row + x, other ? other + x : NULL, mask + x, LANES);
    if (x < count)
        keep_lanes(row + x, other ? other + x : NULL, mask + x, count - x);
}

static void fill_base(const pixel_canvas *canvas, const pixel_canvas *mask, uint32_t color) {
    fill(canvas, mask, color);
}
static void over_base(uint32_t *row, const uint32_t *source, const uint8_t *mask, uint8_t alpha,
                      size_t count) {
    over(row, source, mask, alpha, count);
}
static void keep_base(uint32_t *row, const uint32_t *other, const uint8_t *mask, size_t count) {
    keep(row, other, mask, count);
}

SIMD_AVX2 static void fill_avx2(const pixel_canvas *canvas, const pixel_canvas *mask, uint32_t color) {
    fill(canvas, mask, color);
}
SIMD_AVX2 static void over_avx2(uint32_t *row, const uint32_t *source, const uint8_t *mask, uint8_t alpha,
                                size_t count) {
    over(row, source, mask, alpha, count);
}
SIMD_AVX2 static void keep_avx2(uint32_t *row, const uint32_t *other, const uint8_t *mask, size_t count) {
    keep(row, other, mask, count);
}

const span_kernels span_base = {fill_base, over_base, keep_base};

const span_kernels *span_best(void) {
    static const span_kernels avx2 = {fill_avx2, over_avx2, keep_avx2};
    return simd_has_avx2() ? &avx2 : &span_base;
}
