/* clip.h: flattens outlines and cuts them down to a view, in doubles, so that a rasterizer meets only
 * small numbers and only the edges that matter. */
#pragma once

#include "lib/geom/path.h"

/* Closed polygons inside `view`. Each point of the view has the winding number that the outlines gave it. */
typedef struct { /* Start with `{.job = job}` and geom_polygons_reset(). */
    job_context *job;
    geom_box view;
    VECTOR(geom_point) points;
    VECTOR(size_t) ends; /* For each polygon, the index after its last point. */
} geom_polygons;

/* Empties the list. `view` is finite. */
void geom_polygons_reset(geom_polygons *polygons, geom_box view);
void geom_polygons_release(geom_polygons *polygons);
/* The box around all that they enclose. */
geom_box geom_polygons_bounds(const geom_polygons *polygons);

/* Adds one closed polygon. */
void geom_clip_polygon(geom_polygons *polygons, const geom_point *points, size_t count, geom_matrix matrix);
/* Adds a path's subpaths, closed and within `tolerance` of their curves. */
void geom_clip_path(geom_polygons *polygons, const geom_path *path, geom_matrix matrix, double tolerance);

/* ---- For others that cut a segment down to a view ---- */

/* A curve that needs more chords than this is worth halving, in case a half is out of view. The limit on
 * halving only matters to curves some 10^12 tolerances across. */
enum { GEOM_MOST_CHORDS = 64, GEOM_MOST_HALVINGS = 16 };

static inline geom_box geom_segment_hull(const geom_segment *segment) {
    geom_box hull = geom_box_include(geom_box_include(GEOM_NO_BOX, segment->from), segment->to);
    return segment->verb == GEOM_CUBIC
               ? geom_box_include(geom_box_include(hull, segment->control1), segment->control2)
               : hull;
}
/* Distances below this are rounding noise among coordinates as large as the box's. */
static inline double geom_box_noise(geom_box box) {
    return 1e-12 * (number_max(-box.x0, box.x1) + number_max(-box.y0, box.y1));
}
static inline void geom_segment_apply(geom_segment *segment, geom_matrix matrix) {
    segment->from = geom_apply(matrix, segment->from);
    segment->to = geom_apply(matrix, segment->to);
    if (segment->verb == GEOM_CUBIC) {
        segment->control1 = geom_apply(matrix, segment->control1);
        segment->control2 = geom_apply(matrix, segment->control2);
    }
}
/* The part from parameter `from` to parameter `to`. */
geom_segment geom_segment_part(const geom_segment *segment, double from, double to);
/* The range of parameters over which a line lies in the view; false if there is none. */
bool geom_clip_line(const geom_segment *line, geom_box view, double *from, double *to);

/* The tightest box around the part of a filled path that lies in `view`, to within `tolerance`. */
geom_box geom_fill_bounds_within(const geom_path *path, geom_matrix matrix, geom_fill_rule rule,
                                 geom_box view, double tolerance);
