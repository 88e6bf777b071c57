/* mask.h: masks what was painted (CSS Masking 1 §7). */
#pragma once

#include "render/canvas/painter.h"

/* Scales each pixel of `target` by the mask's value there. */
void mask_apply(canvas_painter *painter, const pixel_canvas *target, const scene_mask *mask,
                geom_matrix to_device);

/* Writes the mask's values to a transparent IMAGE_ALPHA canvas. */
void mask_find_values(canvas_painter *painter, const pixel_canvas *values, const scene_mask *mask,
                      geom_matrix to_device);

/* Replaces each IMAGE_ARGB pixel by black, with its luminance as alpha. */
void mask_turn_to_alpha(const image_bitmap *bitmap);
