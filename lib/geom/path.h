/* path.h: outlines of lines and cubic curves, and how to build and walk them. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/scan.h"
#include "lib/base/vector.h"
#include "lib/geom/matrix.h"

typedef enum {
    GEOM_MOVE,  /* One point. Every subpath starts with it, also one that follows GEOM_CLOSE. */
    GEOM_LINE,  /* One point. */
    GEOM_CUBIC, /* Three points. */
    GEOM_CLOSE, /* No point. */
} geom_verb;
enum {
    GEOM_VERB_MASK = 3,
    GEOM_NOT_A_VERTEX = 4, /* The author wrote no vertex at this verb's end: inside an arc, or after Z. */
};

typedef enum { GEOM_NONZERO, GEOM_EVENODD } geom_fill_rule;

static inline bool geom_rule_fills(geom_fill_rule rule, int winding) {
    return (rule == GEOM_EVENODD ? winding & 1 : winding) != 0;
}

typedef struct {
    const uint8_t *verbs; /* A geom_verb, perhaps with GEOM_NOT_A_VERTEX. */
    const geom_point *points;
    size_t verb_count, point_count;
    geom_box hull; /* Around all points, control points too. */
} geom_path;

/* ---- Walking ---- */

typedef struct {
    geom_verb verb;
    bool ends_at_vertex;
    geom_point from, control1, control2, to; /* Only a cubic has control points. A close has both ends. */
} geom_segment;

typedef struct { /* Start with `{.path = path}`. */
    const geom_path *path;
    size_t verb, point;
    geom_point start, current;
} geom_walk;

static inline bool geom_walk_next(geom_walk *walk, geom_segment *out) {
    if (walk->verb == walk->path->verb_count)
        return false;
    uint8_t verb = walk->path->verbs[walk->verb++];
    const geom_point *points = walk->path->points;
    out->verb = (geom_verb)(verb & GEOM_VERB_MASK);
    out->ends_at_vertex = !(verb & GEOM_NOT_A_VERTEX);
    out->from = out->control1 = out->control2 = walk->current;
    if (out->verb == GEOM_CUBIC) {
        out->control1 = points[walk->point++];
        out->control2 = points[walk->point++];
    }
    out->to = walk->current = out->verb == GEOM_CLOSE ? walk->start : points[walk->point++];
    if (out->verb == GEOM_MOVE)
        walk->start = out->to;
    return true;
}

/* ---- Building. Running out of memory fails the job, and leaves a shorter path that is still valid. ---- */

typedef struct { /* Start with `{.job = job}`; reuse it for many paths. */
    job_context *job;
    VECTOR(uint8_t) verbs;
    VECTOR(geom_point) points;
    geom_point start, current;
    bool is_open;
} geom_builder;

void geom_move_to(geom_builder *builder, geom_point to);
void geom_line_to(geom_builder *builder, geom_point to);
void geom_quadratic_to(geom_builder *builder, geom_point control, geom_point to);
void geom_cubic_to(geom_builder *builder, geom_point control1, geom_point control2, geom_point to);
void geom_close(geom_builder *builder);
/* SVG's elliptical arc (SVG 2 §B.2), with its corrections of the radii. */
void geom_arc_to(geom_builder *builder, geom_size radii, double degrees, bool large, bool sweep,
                 geom_point to);
/* Follows the unit circle as `ellipse` maps it, from the current point, which lies at angle `from` (in
 * radians), through `sweep` to `to`. */
void geom_sweep_to(geom_builder *builder, geom_matrix ellipse, double from, double sweep, geom_point to);

/* Closed subpaths with the start and direction that SVG 2 §10 gives them. */
void geom_add_rect(geom_builder *builder, geom_rect rect);
/* `radii` go clockwise from the top left, and shrink together if they overlap, as in CSS. */
void geom_add_rounded_rect(geom_builder *builder, geom_rect rect, const geom_size radii[4]);
void geom_add_ellipse(geom_builder *builder, geom_point centre, geom_size radii);
void geom_add_path(geom_builder *builder, const geom_path *path, geom_matrix matrix);

/* Appends path data (SVG 2 §9.3) up to its first error, where it leaves the cursor and returns false. */
bool geom_parse_path(geom_builder *builder, scan_cursor *data);

/* The path so far, valid until the builder changes. */
geom_path geom_builder_view(const geom_builder *builder);
/* Moves the path into an arena and empties the builder. NULL on failure. */
const geom_path *geom_builder_finish(geom_builder *builder, arena *memory);
void geom_builder_clear(geom_builder *builder);
void geom_builder_release(geom_builder *builder);

/* ---- Asking ---- */

/* The tight box of the mapped path: curve extremes, and no control points. */
geom_box geom_path_bounds(const geom_path *path, geom_matrix matrix);
/* Whether the path is one closed upright rectangle, which is then its `hull`. */
bool geom_path_is_rect(const geom_path *path);
