#include "lib/geo/overlay.h"

#include "lib/geo/warp.h"

bool geo_overlay_begin(geo_overlay *overlay, job_context *job, const geo_crs *map_crs,
                       const geo_crs *base_crs, geom_matrix base_user_to_pixel, geom_size base_pixels) {
    *overlay = (geo_overlay){.job = job};
    geom_matrix map_user_to_ground, base_user_to_ground, pixel_to_base_user, join;
    if (!geo_user_to_ground(job, base_crs, &base_user_to_ground) ||
        !geo_user_to_ground(job, map_crs, &map_user_to_ground))
        return false;
    geo_mapping mapping = {.pixels = base_pixels};
    if (geom_invert(base_user_to_pixel, &pixel_to_base_user))
        mapping.pixel_to_base = geom_then(pixel_to_base_user, base_user_to_ground);
    if (!geom_invert(mapping.pixel_to_base, &mapping.base_to_pixel))
        return job_fail(job, JOB_ERROR_CRS, base_crs->place, "the base map shows no area; check its viewBox");

    if (geo_join_directly(&map_crs->system, &base_crs->system, &join)) {
        overlay->user_to_draft = geom_then(geom_then(map_user_to_ground, join), mapping.base_to_pixel);
        return true;
    }
    if (!(overlay->mapping = malloc(sizeof mapping)))
        return job_out_of_memory(job);
    *overlay->mapping = mapping;
    if (!geo_mapping_open(overlay->mapping, job, map_crs, base_crs))
        return false;
    overlay->user_to_draft = geom_then(map_user_to_ground, overlay->mapping->ground_to_draft);
    return true;
}

const scene_node *geo_overlay_warp(const geo_overlay *overlay, arena *memory, const scene_node *draft) {
    return overlay->mapping ? geo_warp_scene(overlay->job, overlay->mapping, memory, draft) : draft;
}

void geo_overlay_end(geo_overlay *overlay) {
    if (overlay->mapping)
        geo_proj_close(&overlay->mapping->proj);
    free(overlay->mapping);
    overlay->mapping = NULL;
}
