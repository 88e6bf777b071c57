/* masking.h: clips and masks (CSS Masking 1). */
#pragma once

#include "render/paint/painter.h"

/* A clip lets painting go straight to the canvas, and then puts back what should not have changed. That
 * costs no more than a layer, keeps the backdrop for blending, and for a rectangle touches only its rim. */
typedef struct {
    paint_canvas canvas; /* Where to paint. */
    paint_canvas coverage, backdrop;
    struct {
        paint_canvas backdrop;
        uint8_t coverage;
    } rims[4];
} masking_clip;

/* `bounds` is the device box of what will be painted. False if none of it can show; otherwise paint on
 * `clip->canvas` and call masking_end_clip(). */
bool masking_begin_clip(paint_context *painter, masking_clip *clip, const paint_canvas *canvas,
                        const scene_clip *shapes, geom_matrix to_device, geom_box bounds);
void masking_end_clip(paint_context *painter, masking_clip *clip);

/* Scales each pixel of a layer by the mask's value there. */
void masking_apply(paint_context *painter, const paint_canvas *layer, const scene_mask *mask,
                   geom_matrix to_device);
