/* pixels.h: what the fast back end hands over to cairo. */
#pragma once

#include "lib/geom/clip.h"
#include "lib/scene/pixels.h"
#include "lib/scene/scene.h"

/* cairo's time can grow with the square of the edges, and a call cannot be interrupted. */
enum { PAINT_MOST_POINTS = 1 << 14 };

/* Overwrites a mask, which holds the polygons, with what they cover. */
void paint_polygons(const pixel_canvas *mask, const geom_polygons *polygons, geom_fill_rule rule, bool crisp);

/* Blends a layer with the canvas that holds it (Compositing and Blending 1 §10). */
void paint_blend(job_context *job, const pixel_canvas *canvas, const pixel_canvas *layer, scene_blend blend,
                 double opacity);
