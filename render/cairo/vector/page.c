#include "render/cairo/vector/page.h"

void page_release(paint_page *page) {
    budget_give_back(page->memory.job, BUDGET_LAYERS, page->charged);
    map_release(&page->fonts);
    map_release(&page->images);
    map_release(&page->tiles);
    arena_release(&page->memory);
}

void page_charge(const paint_target *target, size_t bytes) {
    if (target->page && canvas_reserve(target->painter, bytes))
        target->page->charged += bytes;
}

bool page_create_layer(const paint_target *target, pixel_area area, image_format format, pixel_canvas *out) {
    job_context *job = target->painter->job;
    if (!target->page)
        return canvas_layer_create(target->painter, area, format, out);
    uint64_t width = (uint64_t)(area.x1 - area.x0), height = (uint64_t)(area.y1 - area.y0);
    if (width * height > job->limits.pixels)
        return job_exceed(job, JOB_MAX_PIXELS, JOB_NOWHERE,
                          "an element that has to become %llu by %llu pixels passes the limit of %llu; lower "
                          "the resolution",
                          (unsigned long long)width, (unsigned long long)height,
                          (unsigned long long)job->limits.pixels);
    if (target->page->is_coarse)
        job_warn(job, JOB_NOWHERE, "the page is so large that what becomes pixels gets a lower resolution");
    page_charge(target,
                width * height * (format == IMAGE_ALPHA ? 1 : sizeof(uint32_t))); /* For cairo's copy. */
    return canvas_layer_create(target->painter, area, format, out);
}

/* Given any other, cairo would quietly turn the whole group, or page, into pixels. PostScript has no
 * transparency at all, and there cairo makes pixels of just the area that needs them. */
bool page_has_blend(const paint_target *target, scene_blend blend) {
    if (!target->page || blend == SCENE_BLEND_NORMAL)
        return true;
    return target->page->format != CAIRO_SURFACE_TYPE_SVG &&
           (target->page->format != CAIRO_SURFACE_TYPE_PDF || blend != SCENE_BLEND_PLUS_LIGHTER);
}

static geom_box foreign_blending_in(const paint_target *target, const scene_node *group,
                                    geom_matrix to_device, size_t depth) {
    geom_box box = GEOM_NO_BOX;
    for (size_t i = 0; i < group->group.count; i++) {
        const scene_node *child = group->group.children[i];
        if (!child->blends || !job_has_stack(target->painter->job, depth))
            continue;
        scene_blend blend = scene_effects_of(child)->blend;
        if (blend == SCENE_BLEND_NORMAL)
            box = geom_box_union(
                box, foreign_blending_in(target, child, geom_then(child->to_parent, to_device), depth + 1));
        else if (!page_has_blend(target, blend))
            box = geom_box_union(box, geom_apply_to_box(to_device, child->bounds));
    }
    return box;
}

bool page_finds_foreign_blending(const paint_target *target, const canvas_placement *group, pixel_area *out) {
    if (!target->page || target->skips_blending)
        return false;
    geom_box box = foreign_blending_in(target, group->node, group->to_device, target->painter->depth);
    *out = pixel_area_intersect(pixel_area_around(box), group->area);
    return geom_box_exists(box) && !pixel_area_is_empty(*out);
}
