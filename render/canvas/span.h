/* span.h: the kernels that put premultiplied pixels on others. */
#pragma once

#include "lib/scene/pixels.h"

enum { SPAN_MASK_SLACK = 8 }; /* `fill` may read this many bytes past the end of a mask's row. */

typedef struct {
    /* Puts a colour over the canvas through a mask that lies inside it. The mask's stride may be 0. */
    void (*fill)(const pixel_canvas *canvas, const pixel_canvas *mask, uint32_t color);
    /* Puts `source` over `row`, scaled by `alpha` and by `mask`, which may be NULL. */
    void (*over)(uint32_t *row, const uint32_t *source, const uint8_t *mask, uint8_t alpha, size_t count);
    /* row = row * mask + other * (1 - mask). A NULL `other` is transparent. */
    void (*keep)(uint32_t *row, const uint32_t *other, const uint8_t *mask, size_t count);
} span_kernels;

extern const span_kernels span_base;
const span_kernels *span_best(void);

static inline uint8_t span_alpha(double opacity) {
    return (uint8_t)(number_clamp(opacity, 0, 1) * 255 + 0.5);
}
static inline uint32_t span_premultiply(image_color color, double opacity) {
    double alpha = color.alpha * opacity;
    return (uint32_t)span_alpha(alpha) << 24 | (uint32_t)span_alpha(color.red * alpha) << 16 |
           (uint32_t)span_alpha(color.green * alpha) << 8 | span_alpha(color.blue * alpha);
}
