#include "render/canvas/source.h"

#include "render/canvas/span.h"

#include <string.h>

enum { WORD = sizeof(uint64_t) };

bool source_from_paint(canvas_painter *painter, canvas_source *out, const scene_paint *paint,
                       const canvas_placement *placed, double opacity) {
    switch (paint->kind) {
    case SCENE_NO_PAINT: break;
    case SCENE_COLOR:
        out->kind = SOURCE_COLOR;
        out->color = span_premultiply(paint->color, placed->opacity * opacity);
        return out->color != 0;
    case SCENE_GRADIENT:
        out->kind = SOURCE_GRADIENT;
        return gradient_prepare(&out->gradient, paint->gradient,
                                (float)(paint->color.alpha * placed->opacity * opacity),
                                geom_then(*paint->to_user, placed->to_device));
    case SCENE_PATTERN: return source_from_pattern(painter, out, paint, placed, opacity);
    }
    return false;
}

bool source_from_bitmap(canvas_source *out, const image_bitmap *bitmap, geom_matrix to_device,
                        double opacity) {
    *out = (canvas_source){.kind = SOURCE_BITMAP,
                           .bitmap = {.sampler.bitmap = *bitmap, .alpha = span_alpha(opacity)}};
    return geom_invert(to_device, &out->bitmap.sampler.from_device);
}

/* The length to downscale one side of an image to. A pixel-aligned side gets its exact device length. Others
 * round up to a half-octave step, so that similar scales share a cached copy and bilinear sampling skips no
 * pixel. */
static int reduced_length(int length, double scale, bool is_aligned) {
    double wanted = length * scale;
    if (!(scale < 1))
        return length;
    if (is_aligned && wanted > 0.5 && fabs(wanted - round(wanted)) < 0.01)
        return number_to_int(round(wanted));
    return int_clamp(number_to_int(ceil(length * exp2(ceil(2 * log2(scale) + 0.5) / 2))), 1, length);
}

static void make_reduced(canvas_painter *painter, const canvas_key *key, void *user, pixel_canvas *out) {
    (void)user;
    image_bitmap reduced;
    if (!image_reduce(painter->job, key->subject, key->area.x1, key->area.y1, &reduced))
        return;
    if (canvas_layer_create(painter, key->area, IMAGE_ARGB, out))
        for (int y = 0; y < reduced.height; y++)
            memcpy(image_row(&out->bitmap, y), image_row(&reduced, y),
                   (size_t)reduced.width * sizeof(uint32_t));
    image_bitmap_release(&reduced);
}

static bool is_whole(double value) {
    return fabs(value - round(value)) < 0.01;
}

bool source_from_image(canvas_painter *painter, canvas_source *out, const canvas_placement *placed) {
    const scene_node *image = placed->node;
    geom_matrix to_device = placed->to_device;
    const image_bitmap *bitmap = image_source_pixels(painter->job, image->image.source);
    if (!bitmap || !source_from_bitmap(out, bitmap, to_device, placed->opacity))
        return false;
    canvas_sampler *sampler = &out->bitmap.sampler;
    if (image->image.pixelated)
        sampler->filter = SAMPLER_NEAREST;
    else if (image->image.cubic && geom_largest_scale(to_device) > 1.001)
        sampler->filter = SAMPLER_CUBIC;
    bool is_aligned = geom_keeps_axes(to_device) && is_whole(to_device.e) && is_whole(to_device.f);
    int width = reduced_length(bitmap->width, geom_norm((geom_point){to_device.a, to_device.b}), is_aligned);
    int height =
        reduced_length(bitmap->height, geom_norm((geom_point){to_device.c, to_device.d}), is_aligned);
    if (image->image.pixelated || (width == bitmap->width && height == bitmap->height))
        return true;
    canvas_key key = {.subject = bitmap, .kind = CANVAS_KEY_REDUCED, .area = {0, 0, width, height}};
    if (!(out->bitmap.shared = canvas_cached_acquire(painter, &key, make_reduced, NULL)))
        return false;
    sampler->bitmap = out->bitmap.shared->bitmap;
    sampler->from_device = geom_then(
        sampler->from_device, geom_scaling((double)width / bitmap->width, (double)height / bitmap->height));
    return true;
}

void source_release(canvas_painter *painter, canvas_source *source) {
    if (source->kind != SOURCE_BITMAP)
        return;
    canvas_cached_release(painter, source->bitmap.shared);
    canvas_layer_release(painter, &source->bitmap.own);
}

static inline uint64_t word_at(const uint8_t *mask) {
    uint64_t word;
    memcpy(&word, mask, sizeof word);
    return word;
}

/* Shades only the runs of the mask that are not empty. */
static void composite_row(const canvas_source *source, uint32_t *row, const uint8_t *mask, int x, int y,
                          int width) {
    uint32_t buffer[SAMPLER_LONGEST_SPAN];
    for (int start = 0; start < width;) {
        int end = start;
        uint64_t common = UINT64_MAX;
        for (; end < width && end - start < SAMPLER_LONGEST_SPAN; end += WORD) {
            uint64_t word = word_at(mask + end);
            if (word == 0)
                break;
            common &= word;
        }
        int count = int_min(end, width) - start;
        const uint8_t *coverage = common == UINT64_MAX ? NULL : mask + start;
        if (count == 0) {
            end += WORD;
        } else if (source->kind == SOURCE_BITMAP) {
            const uint32_t *colors = sampler_read(&source->bitmap.sampler, x + start, y, count, buffer);
            span_best()->over(row + start, colors, coverage, source->bitmap.alpha, (size_t)count);
        } else if (source->gradient.is_opaque && !coverage) {
            gradient_shade(&source->gradient, x + start, y, count, row + start);
        } else {
            gradient_shade(&source->gradient, x + start, y, count, buffer);
            span_best()->over(row + start, buffer, coverage, 0xFF, (size_t)count);
        }
        start = end;
    }
}

void source_composite(const canvas_source *source, const pixel_canvas *canvas, const pixel_canvas *mask) {
    if (source->kind == SOURCE_COLOR) {
        span_best()->fill(canvas, mask, source->color);
        return;
    }
    for (int y = mask->y; y < mask->y + mask->bitmap.height; y++)
        composite_row(source, pixel_canvas_pixel(canvas, mask->x, y), pixel_canvas_byte(mask, mask->x, y),
                      mask->x, y, mask->bitmap.width);
}

void source_fill(job_context *job, const canvas_source *source, const pixel_canvas *canvas) {
    enum { ROWS_BETWEEN_CHECKS = 256 };
    uint8_t solid[SAMPLER_LONGEST_SPAN + SPAN_MASK_SLACK];
    memset(solid, 0xFF, sizeof solid);
    for (pixel_tiles tiles =
             pixel_tiles_of(pixel_canvas_area(canvas), SAMPLER_LONGEST_SPAN, ROWS_BETWEEN_CHECKS);
         pixel_tiles_next(&tiles) && job_continue(job);) {
        pixel_area tile = tiles.tile;
        pixel_canvas mask = {
            {solid, tile.x1 - tile.x0, tile.y1 - tile.y0, 0, IMAGE_ALPHA, false}, tile.x0, tile.y0};
        source_composite(source, canvas, &mask);
    }
}
