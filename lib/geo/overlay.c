#include "lib/geo/overlay.h"

#include "lib/geo/degrees.h"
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
    geom_box shown =
        geom_apply_to_box(mapping.pixel_to_base, (geom_box){0, 0, base_pixels.width, base_pixels.height});
    geo_check_latitude(job, base_crs, shown);
    mapping.seam_step = geo_step_over_seam(job, base_crs, shown);
    mapping.middle = (geom_point){(shown.x0 + shown.x1) / 2, (shown.y0 + shown.y1) / 2};

    if (geo_join_directly(&map_crs->system, &base_crs->system, &join)) {
        overlay->user_to_draft = geom_then(geom_then(map_user_to_ground, join), mapping.base_to_pixel);
        overlay->seam_step = geom_apply(geom_linear_part(mapping.base_to_pixel), mapping.seam_step);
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

void geo_overlay_check_view(job_context *job, const geo_crs *crs, geom_rect view_box) {
    geom_matrix user_to_ground;
    if (geo_user_to_ground(job, crs, &user_to_ground))
        geo_check_latitude(job, crs, geom_apply_to_box(user_to_ground, geom_box_of(view_box)));
}

const scene_node *geo_overlay_warp(const geo_overlay *overlay, arena *memory, const scene_node *draft) {
    if (overlay->mapping)
        return geo_warp_scene(overlay->job, overlay->mapping, memory, draft);
    geom_point step = overlay->seam_step;
    if (step.x == 0 && step.y == 0)
        return draft;
    const scene_node *both[] = {
        draft, scene_transform(scene_wrap(memory, draft, NULL), geom_translation(step.x, step.y))};
    return scene_group(memory, both, COUNT_OF(both), NULL);
}

void geo_overlay_end(geo_overlay *overlay) {
    if (overlay->mapping)
        geo_proj_close(&overlay->mapping->proj);
    free(overlay->mapping);
    overlay->mapping = NULL;
}
