/* clip.h: clips what is painted (CSS Masking 1 §5). */
#pragma once

#include "render/raster/painter.h"

/* A clip lets painting go straight to the canvas, and then puts back what should not have changed. That
 * costs no more than a layer, keeps the backdrop for blending, and for a rectangle touches only its rim. */
typedef struct {
    paint_canvas canvas; /* Where to paint. */
    paint_canvas coverage, backdrop;
    struct {
        paint_canvas backdrop;
        uint8_t coverage;
    } rims[4];
} clip_state;

/* `bounds` is the device box of what will be painted. False if none of it can show; otherwise paint on
 * `clip->canvas` and call clip_end(). */
bool clip_begin(paint_context *painter, clip_state *clip, const paint_canvas *canvas,
                const scene_clip *shapes, geom_matrix to_device, geom_box bounds);
void clip_end(paint_context *painter, clip_state *clip);
