/* blend.h: blends layers, which the fast back end hands over to cairo. */
#pragma once

#include "lib/scene/pixels.h"
#include "lib/scene/scene.h"

/* Blends a layer with the canvas that holds it (Compositing and Blending 1 §10). */
void paint_blend(job_context *job, const pixel_canvas *canvas, const pixel_canvas *layer, scene_blend blend,
                 double opacity);
