#include "render/canvas/mask.h"

#include "render/canvas/span.h"

enum { CHUNK = 512 };

/* The weights are those of feColorMatrix's luminanceToAlpha (CSS Masking 1 §7.10.1). Premultiplied
 * channels bring the alpha with them. */
static inline uint8_t luminance(uint32_t pixel) {
    return (uint8_t)(((pixel >> 16 & 0xFF) * 13926 + (pixel >> 8 & 0xFF) * 46885 + (pixel & 0xFF) * 4725 +
                      0x8000) >>
                     16);
}

static double to_linear_light(uint32_t channel, uint32_t alpha) {
    return number_srgb_to_linear((double)(channel & 0xFF) / alpha);
}

static uint8_t linear_luminance(uint32_t pixel) {
    uint32_t alpha = pixel >> 24;
    if (alpha == 0)
        return 0;
    return span_alpha((0.2125 * to_linear_light(pixel >> 16, alpha) +
                       0.7154 * to_linear_light(pixel >> 8, alpha) + 0.0721 * to_linear_light(pixel, alpha)) *
                      alpha / 255);
}

static void convert_row(uint8_t *restrict values, const uint32_t *restrict pixels, size_t count,
                        const scene_mask *mask) {
    switch (mask->kind) {
    case SCENE_MASK_ALPHA:
        for (size_t x = 0; x < count; x++)
            values[x] = (uint8_t)(pixels[x] >> 24);
        break;
    case SCENE_MASK_LUMINANCE:
        for (size_t x = 0; x < count; x++)
            values[x] = luminance(pixels[x]);
        break;
    case SCENE_MASK_LINEAR_LUMINANCE:
        for (size_t x = 0; x < count; x++)
            values[x] = x > 0 && pixels[x] == pixels[x - 1] ? values[x - 1] : linear_luminance(pixels[x]);
        break;
    }
}

static void composite(uint8_t *restrict below, const uint8_t *restrict values, size_t count,
                      const scene_mask *mask) {
    for (size_t x = 0; x < count; x++) {
        int own = values[x], both = (own * below[x] + 127) / 255;
        switch (mask->composite) {
        case SCENE_MASK_ADD: below[x] = (uint8_t)(own + below[x] - both); break;
        case SCENE_MASK_SUBTRACT: below[x] = (uint8_t)(own - both); break;
        case SCENE_MASK_INTERSECT: below[x] = (uint8_t)both; break;
        case SCENE_MASK_EXCLUDE: below[x] = (uint8_t)(own + below[x] - 2 * both); break;
        }
    }
}

/* Converts one painted mask layer to mask values, and composites them into `sum` if that has pixels. After
 * the topmost layer, applies the result to `target` (may be NULL). */
OWN_FRAME static void take_values(canvas_painter *painter, const pixel_canvas *target,
                                  const pixel_canvas *painted, const scene_mask *mask,
                                  const pixel_canvas *sum) {
    for (pixel_tiles rows = pixel_tiles_of(pixel_canvas_area(painted), CHUNK, 1);
         pixel_tiles_next(&rows) && job_continue(painter->job);) {
        pixel_area row = rows.tile;
        uint8_t own[CHUNK], *values = own;
        size_t count = (size_t)(row.x1 - row.x0);
        convert_row(own, pixel_canvas_pixel(painted, row.x0, row.y0), count, mask);
        if (sum->bitmap.data) {
            values = image_row_bytes(&sum->bitmap, row.y0 - sum->y) + (row.x0 - sum->x);
            composite(values, own, count, mask);
        }
        if (target && !mask->above)
            span_best()->keep(pixel_canvas_pixel(target, row.x0, row.y0), NULL, values, count);
    }
}

static void paint_layers(canvas_painter *painter, pixel_area area, const pixel_canvas *target,
                         const scene_mask *mask, geom_matrix to_device, const pixel_canvas *sum) {
    pixel_canvas painted;
    for (; mask && job_continue(painter->job) && canvas_layer_create(painter, area, IMAGE_ARGB, &painted);
         mask = mask->above) {
        canvas_paint_node(painter, &painted, mask->content, to_device);
        take_values(painter, target, &painted, mask, sum);
        canvas_layer_release(painter, &painted);
    }
}

void mask_apply(canvas_painter *painter, const pixel_canvas *target, const scene_mask *mask,
                geom_matrix to_device) {
    pixel_area area = pixel_canvas_area(target);
    pixel_canvas sum = {0};
    if (!mask->above || canvas_layer_create(painter, area, IMAGE_ALPHA, &sum))
        paint_layers(painter, area, target, mask, to_device, &sum);
    canvas_layer_release(painter, &sum);
}

void mask_find_values(canvas_painter *painter, const pixel_canvas *values, const scene_mask *mask,
                      geom_matrix to_device) {
    paint_layers(painter, pixel_canvas_area(values), NULL, mask, to_device, values);
}

void mask_turn_to_alpha(const image_bitmap *bitmap) {
    for (int y = 0; y < bitmap->height; y++)
        for (int x = 0; x < bitmap->width; x++)
            image_row(bitmap, y)[x] = (uint32_t)luminance(image_row(bitmap, y)[x]) << 24;
}
