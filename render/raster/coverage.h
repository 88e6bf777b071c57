/* coverage.h: finds how much of each pixel a fill or a stroke covers. */
#pragma once

#include "lib/geom/dash.h"
#include "render/canvas/painter.h"

enum { COVERAGE_WIDEST = 4096, COVERAGE_MOST_PIXELS = 1 << 18 }; /* Of one tile. */

typedef struct { /* A path, or a run of glyphs. */
    const scene_glyph *parts;
    size_t count;
    geom_matrix to_device;
    geom_fill_rule rule;
    bool crisp;
    double tolerance; /* In pixels. */
} coverage_shape;

typedef struct { /* A stroke as it is drawn, in a space where the pen is round and a unit is at most a
                  * pixel. */
    geom_matrix from_user, to_device;
    geom_pen pen;
    geom_dashes dashes;
    double opacity; /* Stands for what is too fine to draw. */
} coverage_pen;

/* The tolerance for curves in a shape with these device bounds. */
double coverage_tolerance(geom_box bounds);
/* False if the stroke leaves nothing. The pen is valid until the next is prepared. */
bool coverage_prepare_pen(raster_painter *painter, coverage_pen *out, const scene_stroke *stroke,
                          const coverage_shape *shape);

/* Turns fine dashes into a tone if `area` would get more of them than its band can show. */
void coverage_ration_dashes(raster_painter *painter, coverage_pen *pen, const coverage_shape *shape,
                            pixel_area area);

static inline pixel_tiles coverage_tiles(pixel_area area) {
    int width = int_clamp(area.x1 - area.x0, 64, COVERAGE_WIDEST);
    return pixel_tiles_of(area, width, COVERAGE_MOST_PIXELS / width);
}

/* Covers the shape's inside, or with a `pen` its stroke. The mask lies inside `tile`, has SPAN_MASK_SLACK,
 * and is valid until the next call. False if nothing is covered. */
bool coverage_find(raster_painter *painter, const coverage_shape *shape, const coverage_pen *pen,
                   pixel_area tile, pixel_canvas *mask);
/* Adds a mask to an IMAGE_ALPHA canvas that holds it. */
void coverage_add(const pixel_canvas *sum, const pixel_canvas *mask);
