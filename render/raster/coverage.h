/* coverage.h: finds how much of each pixel a fill or a stroke covers. */
#pragma once

#include "render/canvas/pen.h"
#include "render/raster/edges.h"

enum { COVERAGE_MOST_PIXELS = 1 << 18 }; /* Of one tile. */

static inline pixel_tiles coverage_tiles(pixel_area area) {
    int width = int_clamp(area.x1 - area.x0, 64, EDGES_LONGEST_SIDE);
    return pixel_tiles_of(area, width, COVERAGE_MOST_PIXELS / width);
}

/* Rasterizes the shape's fill, or with a `pen` its stroke. The mask lies inside `tile`, has SPAN_MASK_SLACK,
 * and is valid until the next call. False if nothing is covered. */
bool coverage_find(canvas_painter *painter, const canvas_shape *shape, const canvas_pen *pen, pixel_area tile,
                   pixel_canvas *mask);
/* Adds a mask to an IMAGE_ALPHA canvas that holds it. */
void coverage_add(const pixel_canvas *sum, const pixel_canvas *mask);
