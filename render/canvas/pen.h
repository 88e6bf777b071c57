/* pen.h: a stroke as it is drawn at one scale. Lines and dashes that are too fine for the pixels become a
 * fainter, solid line. */
#pragma once

#include "lib/geom/dash.h"
#include "render/canvas/outline.h"

typedef struct { /* In "pen space", where the pen is round and a unit is at most a pixel. */
    geom_matrix from_user, to_device;
    geom_pen pen;
    geom_dashes dashes;
    double opacity; /* Compensates for widened hairlines and merged dashes. */
} canvas_pen;

/* False if the stroke leaves nothing. `area` is where it will be painted. */
bool pen_prepare(canvas_painter *painter, const canvas_shape *shape, const scene_stroke *stroke,
                 pixel_area area, canvas_pen *pen);

/* Gives `emit` polygons in pen space, whose union by GEOM_NONZERO is the stroke inside `view`. */
void pen_trace(canvas_painter *painter, const canvas_pen *pen, const canvas_shape *shape, pixel_area view,
               void (*emit)(void *user, const geom_point *polygon, size_t count), void *user);

/* Replaces the painter's polygons with those, in device space. */
void pen_flatten(canvas_painter *painter, const canvas_pen *pen, const canvas_shape *shape, pixel_area view);
