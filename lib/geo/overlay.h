/* overlay.h: puts one map into the pixels of another. */
#pragma once

#include "lib/geo/crs.h"
#include "lib/scene/scene.h"

typedef struct {
    /* From the map's user space to the base's pixels: where to lay the map out. Between different CRSs this
     * is only a draft of about the right scale, which geo_overlay_warp() then corrects. */
    geom_matrix user_to_draft;
    geom_point
        seam_step; /* In pixels: where an exact draft shows again, on a base that crosses 180 degrees. */
    job_context *job;
    struct geo_mapping *mapping; /* NULL if the draft is exact. */
} geo_overlay;

/* geo_overlay_end() must follow, whatever this returns. */
bool geo_overlay_begin(geo_overlay *overlay, job_context *job, const geo_crs *map_crs,
                       const geo_crs *base_crs, geom_matrix base_user_to_pixel, geom_size base_pixels);
/* Warns if the part of its user space that a map shows cannot be on the globe. */
void geo_overlay_check_view(job_context *job, const geo_crs *crs, geom_rect view_box);
/* The reprojected scene. It is made in `memory` and shares parts with `draft`. NULL on failure. */
const scene_node *geo_overlay_warp(const geo_overlay *overlay, arena *memory, const scene_node *draft);
void geo_overlay_end(geo_overlay *overlay);
