/* stroker.h: turns segments, as they come, into the polygons that a pen covers along them.
 *
 * Every polygon winds the same way round all that it covers, so the stroke is their union by GEOM_NONZERO.
 * A long subpath comes out as several polygons that meet edge to edge. */
#pragma once

#include "lib/geom/stroke.h"

typedef struct {          /* How a segment leaves or reaches one of its ends. */
    geom_point direction; /* A unit vector. */
    double curvature;     /* Positive when it turns from the x axis towards the y axis. */

    double straight[2]; /* For each side, how much of its edge is a line that a join may shorten. */
} geom_stroke_end;

typedef VECTOR(geom_point) geom_stroke_side;

typedef struct { /* Set the first three fields, and call geom_stroker_reset() for each stroke. */
    job_context *job;
    void (*emit)(void *user, const geom_point *polygon, size_t count);
    void *user;

    /* Private. */
    geom_pen pen;
    double radius, tolerance;
    geom_point step;     /* The cosine and sine of the widest turn that one chord may make. */
    geom_box seen, view; /* The view as given, and grown by the pen's reach. */
    geom_stroke_side sides[2];
    geom_point start, current;
    geom_stroke_end first, last;
    size_t joins;
    bool is_closed, has_moved, is_whole, owes_start_cap;
} geom_stroker;

/* The polygons will be right within `tolerance` inside `view`, which may be infinite. */
void geom_stroker_reset(geom_stroker *stroker, geom_pen pen, double tolerance, geom_box view);
void geom_stroker_release(geom_stroker *stroker);
/* Declares that the next segments lie in `hull`, mapped by `matrix`. If the stroke's edge is then far outside
 * the view, arcs can be flattened coarsely. */
void geom_stroker_expect(geom_stroker *stroker, geom_box hull, geom_matrix matrix);

void geom_stroker_add_path(geom_stroker *stroker, const geom_path *path, geom_matrix matrix);

/* One subpath: its start, its segments, and its end. A closed one must come back to its start. One without
 * length shows as its caps, which face `direction` (SVG 2 §13.5.4); with a zero direction, as nothing. */
void geom_stroker_begin(geom_stroker *stroker, geom_point start, bool is_closed);
void geom_stroker_add(geom_stroker *stroker, const geom_segment *segment);
void geom_stroker_end(geom_stroker *stroker, geom_point direction);

/* Whether the subpath whose GEOM_MOVE the walk has just passed ends with GEOM_CLOSE. */
bool geom_subpath_is_closed(const geom_walk *walk);
