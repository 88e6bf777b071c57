/* source.h: what is poured through a mask: a colour, a gradient, a pattern or an image. */
#pragma once

#include "render/raster/gradient.h"
#include "render/raster/painter.h"
#include "render/raster/sampler.h"

typedef struct {
    enum { SOURCE_COLOR, SOURCE_GRADIENT, SOURCE_BITMAP } kind;
    union {
        uint32_t color;
        gradient_shader gradient;
        struct {
            paint_sampler sampler;
            uint8_t alpha;
            const paint_canvas *shared; /* What the sampler reads may be this, */
            paint_canvas own;           /* or this. */
        } bitmap;
    };
} paint_source;

/* Each makes a source, to be released if it returns true; false means that there is nothing to paint.
 * `opacity` comes on top of the placement's, and only the placement's area need be right. */
bool source_from_paint(paint_context *painter, paint_source *out, const scene_paint *paint,
                       const paint_placement *placed, double opacity);
bool source_from_pattern(paint_context *painter, paint_source *out, const scene_paint *paint,
                         const paint_placement *placed, double opacity);
bool source_from_image(paint_context *painter, paint_source *out, const paint_placement *placed);
bool source_from_bitmap(paint_source *out, const image_bitmap *bitmap, geom_matrix to_device, double opacity);
void source_release(paint_context *painter, paint_source *source);

/* Puts the source over the canvas through a mask that lies inside it and has SPAN_MASK_SLACK. */
void source_pour(const paint_source *source, const paint_canvas *canvas, const paint_canvas *mask);
