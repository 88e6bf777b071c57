#include "render/cairo/vector/page.h"

#include "lib/scene/export.h"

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

/* A bit for each blend mode that the format lacks. Given one, cairo would quietly turn the whole group, or
 * page, into pixels. PostScript has no transparency at all, and there cairo makes pixels of just the area
 * that needs them. */
static uint32_t foreign_blends(const paint_page *page) {
    if (page && page->format == CAIRO_SURFACE_TYPE_SVG)
        return ~(UINT32_C(1) << SCENE_BLEND_NORMAL);
    return page && page->format == CAIRO_SURFACE_TYPE_PDF ? UINT32_C(1) << SCENE_BLEND_PLUS_LIGHTER : 0;
}

void page_set_blend(const paint_target *target, scene_blend blend) {
    cairo_set_operator(target->cr, foreign_blends(target->page) >> blend & 1 ? CAIRO_OPERATOR_OVER
                                                                             : paint_operator(blend));
}

/* cairo 1.16 forgets that a change of clip resets a PDF's blend mode, and then leaves out the same mode for
 * the next element. An unseen speck in the normal mode puts it right. */
void page_end_blend(const paint_target *target, scene_blend blend) {
    if (!target->page || target->page->format != CAIRO_SURFACE_TYPE_PDF || blend == SCENE_BLEND_NORMAL)
        return;
    pixel_area view = target->view;
    cairo_set_source_rgba(target->cr, 0.5, 0.5, 0.5, PAGE_LEAST_ALPHA);
    cairo_rectangle(target->cr, (view.x0 + view.x1) / 2.0, (view.y0 + view.y1) / 2.0, 0.25, 0.25);
    cairo_fill(target->cr);
}

bool page_finds_foreign_blending(const paint_target *target, const canvas_placement *group, pixel_area *out) {
    if (!foreign_blends(target->page) || target->skips_blending)
        return false;
    geom_box box = scene_blending_box(target->painter->job, group->node, group->to_device,
                                      foreign_blends(target->page), target->painter->depth);
    *out = pixel_area_intersect(pixel_area_around(box), group->area);
    return geom_box_exists(box) && !pixel_area_is_empty(*out);
}

static double area_of(geom_box box) {
    geom_rect rect = geom_rect_of(box);
    return rect.width * rect.height;
}

size_t page_count_stacked_filters(const paint_target *target, const scene_node *const *nodes, size_t count) {
    enum { MOST_STACKED = 16 };
    geom_box all = GEOM_NO_BOX;
    size_t stacked = 0;
    for (; target->page && stacked < size_min(count, MOST_STACKED); stacked++) {
        const scene_node *node = nodes[stacked];
        geom_box grown = geom_box_union(all, node->bounds);
        if (!scene_effects_of(node)->filter || node->blends ||
            area_of(grown) > area_of(all) + area_of(node->bounds))
            break;
        all = grown;
    }
    return stacked > 1 ? stacked : 1;
}
