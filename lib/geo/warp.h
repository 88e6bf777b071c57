/* warp.h: reprojects a scene that was laid out in a mapping's draft. */
#pragma once

#include "lib/geo/mapping.h"
#include "lib/geo/trace.h"
#include "lib/scene/scene.h"

/* The result is made in `memory` and shares parts with `draft`. NULL on failure. */
const scene_node *geo_warp_scene(job_context *job, geo_mapping *mapping, arena *memory,
                                 const scene_node *draft);

/* ---- Between the files that do it ---- */

typedef struct {
    job_context *job;
    arena *memory;
    const geo_mapping *mapping;
    geom_matrix draft_to_ground;
    geo_mesh forward;  /* From the ground to pixels. */
    geo_mesh backward; /* From pixels to the draft, for images. */
    geo_tracer tracer;
} geo_warper;

/* The affine map from draft to output pixels at a typical one of `count` points, which `to_draft` takes to
 * the draft. False if none of those that it tries is visible. */
bool geo_warp_tangent(geo_warper *warper, const geom_point *points, size_t count, geom_matrix to_draft,
                      geom_matrix *out);
/* The same within a box. If nothing of it is found visible, the identity. */
geom_matrix geo_warp_tangent_in(geo_warper *warper, geom_box box, geom_matrix to_draft);

/* Each takes a node and the matrix from its own space to the draft, and gives a node in output pixels; NULL
 * if nothing of it shows, or on failure. This one only moves it, by `correction` from draft to output. */
scene_node *geo_move_leaf(geo_warper *warper, const scene_node *node, geom_matrix to_draft,
                          geom_matrix correction);
scene_node *geo_warp_leaf(geo_warper *warper, const scene_node *node, geom_matrix to_draft);
