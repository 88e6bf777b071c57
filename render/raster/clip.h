/* clip.h: clips what is painted (CSS Masking 1 §5). */
#pragma once

#include "render/canvas/painter.h"

/* Clipped content is painted straight on the canvas, and the saved backdrop is then restored outside the
 * clip. That costs no more than a layer, lets blend modes see the backdrop, and for a rectangle touches only
 * the partly covered border pixels. */
typedef struct {
    pixel_canvas canvas; /* Where to paint. */
    pixel_canvas coverage, backdrop;
    struct {
        pixel_canvas backdrop;
        uint8_t coverage;
    } rims[4];
} clip_state;

/* `bounds` is the device box of what will be painted. False if none of it can show; otherwise paint on
 * `clip->canvas` and call clip_end(). */
bool clip_begin(canvas_painter *painter, clip_state *clip, const pixel_canvas *canvas,
                const scene_clip *shapes, geom_matrix to_device, geom_box bounds);
void clip_end(canvas_painter *painter, clip_state *clip);
