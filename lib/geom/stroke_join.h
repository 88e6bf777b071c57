/* stroke_join.h: the stroker's caps and joins (SVG 2 §13.5.7).
 * Side 0 lies to the left of travel when y points down, and side 1 to the right. */
#pragma once

#include "lib/geom/stroker.h"

/* From a point of the path to one side's edge. */
static inline geom_point stroke_offset(const geom_stroker *stroker, geom_point direction, int side) {
    return geom_times((geom_point){direction.y, -direction.x}, side ? -stroker->radius : stroker->radius);
}
static inline void stroke_push(geom_stroker *stroker, int side, geom_point point) {
    (void)VECTOR_PUSH(stroker->job, &stroker->sides[side], point);
}

/* Adds to side 0 the points between the two edges, round the cap that faces `direction`. */
void stroke_add_cap(geom_stroker *stroker, geom_point centre, geom_point direction);
/* Leads both sides, which are not empty, round the current point from the stroker's last end to `next`,
 * and takes from the straight lengths of both what the join uses. */
void stroke_add_join(geom_stroker *stroker, geom_stroke_end *next, geom_join join);
