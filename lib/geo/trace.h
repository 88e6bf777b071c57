/* trace.h: maps outlines through a mesh, as lines that stay within a quarter pixel of the true curves. */
#pragma once

#include "lib/geo/mesh.h"
#include "lib/geom/path.h"

typedef struct {
    geom_point point;
    enum { GEO_BEGIN, GEO_CONTINUE, GEO_CLOSE } step; /* A close has the subpath's first point. */
} geo_vertex;

typedef struct { /* Set the first three fields and `builder.job`; reuse it for many paths. */
    geo_mesh *mesh;
    double typical_scale; /* Pixels in a unit of the ground. */

    VECTOR(geo_vertex) vertices; /* The loaded path: flat, and on the ground. */
    geom_box hull;
    bool has_open_subpath;

    geom_matrix from_pixels; /* Is applied to what goes into `builder`. */
    geom_builder builder;
    geom_point last; /* In pixels; NaN while the pen is up. */
    bool was_lifted;
} geo_tracer;

/* Flattens a path, for the two calls that follow to map into `builder`. */
void geo_tracer_load(geo_tracer *tracer, const geom_path *path, geom_matrix to_ground);
/* For a stroke: lines end where they are torn or hidden. With `closes`, open subpaths are closed. */
void geo_trace_lines(geo_tracer *tracer, bool closes);
/* For a fill: areas are cut along tears, and keep their winding numbers. */
void geo_trace_areas(geo_tracer *tracer);
void geo_tracer_release(geo_tracer *tracer);

/* Draws a line that lies within one cell, from `last` if the pen is down. */
void geo_trace_within(geo_tracer *tracer, const geo_cell *cell, geom_point from, geom_point to);
static inline void geo_tracer_lift(geo_tracer *tracer) {
    tracer->last.x = NAN;
    tracer->was_lifted = true;
}
/* Counts a point against the budget. False, with the job failed, past it. */
bool geo_tracer_spend(geo_tracer *tracer);
