/* pen.h: a stroke as it is drawn at one scale. Lines and dashes that are too fine for the pixels become a
 * fainter, solid line. */
#pragma once

#include "lib/geom/dash.h"
#include "render/canvas/outline.h"
#include "render/canvas/source.h"

typedef struct { /* In "pen space", where the pen is round and a unit is at most a pixel. */
    geom_matrix from_user, to_device;
    geom_pen pen;
    geom_dashes dashes;
    double opacity; /* Compensates for widened hairlines and merged dashes. Already applied to the source. */
} canvas_pen;

/* Finds the pen and what it paints with. False if the stroke leaves nothing; otherwise release the source.
 * The pen is valid until the next is prepared. */
bool pen_prepare(canvas_painter *painter, const canvas_placement *placed, const canvas_shape *shape,
                 const scene_stroke *stroke, canvas_pen *pen, canvas_source *source);

/* Gives `emit` polygons in pen space, whose union by GEOM_NONZERO is the stroke inside `view`. */
void pen_trace(canvas_painter *painter, const canvas_pen *pen, const canvas_shape *shape, pixel_area view,
               void (*emit)(void *user, const geom_point *polygon, size_t count), void *user);
