/* stroke.h: the shape that a pen leaves along a path (SVG 2 §13.5.7). */
#pragma once

#include "lib/geom/path.h"

typedef enum { GEOM_CAP_BUTT, GEOM_CAP_ROUND, GEOM_CAP_SQUARE } geom_cap;
typedef enum {
    GEOM_JOIN_MITER,
    GEOM_JOIN_ROUND,
    GEOM_JOIN_BEVEL,
    GEOM_JOIN_MITER_CLIP,
    GEOM_JOIN_ARCS
} geom_join;

typedef struct {
    double width;       /* Above 0. */
    double miter_limit; /* At least 1. */
    geom_cap cap;
    geom_join join;
} geom_pen;

/* How far the stroke can lie from its path. */
static inline double geom_pen_reach(geom_pen pen) {
    double cap = pen.cap == GEOM_CAP_SQUARE ? M_SQRT2 : 1;
    double join = pen.join == GEOM_JOIN_ROUND || pen.join == GEOM_JOIN_BEVEL ? 1
                  : pen.join == GEOM_JOIN_MITER                              ? pen.miter_limit
                                                                             : pen.miter_limit + 1;
    return pen.width / 2 * number_max(cap, join);
}

/* Appends the stroke's outline, to be filled with GEOM_NONZERO. It is right within `tolerance`, and no
 * point of it lies outside the true stroke by more, so its box is the stroke's. */
void geom_add_stroke(geom_builder *builder, const geom_path *path, geom_pen pen, double tolerance);
