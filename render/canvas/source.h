/* source.h: what is composited through a mask: a colour, a gradient, a pattern or an image. */
#pragma once

#include "render/canvas/gradient.h"
#include "render/canvas/painter.h"
#include "render/canvas/sampler.h"

typedef struct {
    enum { SOURCE_COLOR, SOURCE_GRADIENT, SOURCE_BITMAP } kind;
    union {
        uint32_t color;
        gradient_shader gradient;
        struct {
            canvas_sampler sampler;
            uint8_t alpha;
            const pixel_canvas *shared; /* What the sampler reads may be this, */
            pixel_canvas own;           /* or this. */
        } bitmap;
    };
} canvas_source;

/* Each makes a source, to be released if it returns true; false means that there is nothing to paint.
 * `opacity` comes on top of the placement's, and only the placement's area need be right. */
bool source_from_paint(canvas_painter *painter, canvas_source *out, const scene_paint *paint,
                       const canvas_placement *placed, double opacity);
bool source_from_pattern(canvas_painter *painter, canvas_source *out, const scene_paint *paint,
                         const canvas_placement *placed, double opacity);
bool source_from_image(canvas_painter *painter, canvas_source *out, const canvas_placement *placed);
bool source_from_bitmap(canvas_source *out, const image_bitmap *bitmap, geom_matrix to_device,
                        double opacity);
void source_release(canvas_painter *painter, canvas_source *source);

/* Puts the source over the canvas through a mask that lies inside it and has SPAN_MASK_SLACK. */
void source_composite(const canvas_source *source, const pixel_canvas *canvas, const pixel_canvas *mask);
/* The same over all of the canvas. */
void source_fill(job_context *job, const canvas_source *source, const pixel_canvas *canvas);
