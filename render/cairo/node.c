/* node.c: walks the scene, and applies each group's effects in the order filter, clip, mask, opacity, blend.
 */
#include "render/cairo/paint.h"
#include "render/cairo/vector/page.h"
#include "render/canvas/mask.h"

void paint_clip_to_area(cairo_t *cr, pixel_area area) {
    cairo_rectangle(cr, area.x0, area.y0, area.x1 - area.x0, area.y1 - area.y0);
    cairo_clip(cr);
}

/* Pixels for a group's children in `area`, through its filter if it has one. */
OWN_FRAME static void paint_as_pixels(const paint_target *target, const canvas_placement *placed,
                                      pixel_area area) {
    canvas_painter *painter = target->painter;
    pixel_canvas layer;
    if (!page_create_layer(target, area, IMAGE_ARGB, &layer))
        return;
    painter->keeps_hairlines = false;
    (scene_effects_of(placed->node)->filter ? canvas_filtered : painter->backend->paint_children)(
        painter, &layer, placed->node, placed->to_device);
    painter->keeps_hairlines = target->page != NULL;
    if (target->paints_luminance)
        mask_turn_to_alpha(&layer.bitmap);
    cairo_pattern_t *result = paint_layer_pattern(&layer);
    cairo_set_source(target->cr, result);
    cairo_paint(target->cr);
    paint_release_pattern(result);
    canvas_layer_release(painter, &layer);
}

OWN_FRAME static void paint_together_as_pixels(const paint_target *target, const scene_node *const *nodes,
                                               size_t count, geom_matrix to_device) {
    scene_node group = {.kind = SCENE_GROUP,
                        .bounds = GEOM_NO_BOX,
                        .to_parent = GEOM_IDENTITY,
                        .group = {nodes, count, NULL}};
    for (size_t i = 0; i < count; i++)
        group.bounds = geom_box_union(group.bounds, nodes[i]->bounds);
    canvas_placement placed;
    if (!canvas_place(target->painter, target->view, &group, to_device, &placed))
        return;
    page_hide_text(target, &placed);
    paint_as_pixels(target, &placed, placed.area);
}

static void paint_children(const paint_target *target, const scene_node *group, geom_matrix to_device) {
    const scene_node *const *children = group->group.children;
    for (size_t i = 0, count; i < group->group.count && job_ok(target->painter->job); i += count) {
        count = page_count_stacked_filters(target, children + i, group->group.count - i);
        if (count > 1)
            paint_together_as_pixels(target, children + i, count, to_device);
        else
            paint_node(target, children[i], to_device);
    }
}

/* Blending needs its backdrop, so where the format lacks a blend mode, pixels replace all of the group that
 * lies in the box of the elements that use it. */
OWN_FRAME static void paint_around_blending(const paint_target *target, const canvas_placement *placed,
                                            pixel_area hole) {
    cairo_t *cr = target->cr;
    paint_target around = *target;
    around.skips_blending = true;
    cairo_save(cr);
    cairo_rectangle(cr, hole.x0, hole.y0, hole.x1 - hole.x0, hole.y1 - hole.y0);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    paint_clip_to_area(cr, placed->area);
    paint_children(&around, placed->node, placed->to_device);
    cairo_restore(cr);
    paint_as_pixels(target, placed, hole);
}

static void paint_content(const paint_target *target, const canvas_placement *placed) {
    pixel_area hole;
    if (scene_effects_of(placed->node)->filter) {
        page_hide_text(target, placed);
        paint_as_pixels(target, placed, placed->area);
    } else if (page_finds_foreign_blending(target, placed, &hole)) {
        paint_around_blending(target, placed, hole);
    } else {
        paint_children(target, placed->node, placed->to_device);
    }
}

/* ---- Effects. Each takes the group that is being painted, and leaves a changed one in its place. ---- */

static void mask_group(cairo_t *cr, cairo_pattern_t *mask) {
    cairo_pattern_t *content = cairo_pop_group(cr);
    cairo_push_group(cr);
    cairo_set_source(cr, content);
    cairo_mask(cr, mask);
    cairo_pattern_destroy(content);
}

static void mask_by_alpha(const paint_target *target, const scene_node *content, geom_matrix to_device,
                          bool from_luminance) {
    paint_target inner = {target->painter, target->cr, target->view, target->page,
                          .paints_luminance = from_luminance};
    cairo_push_group(target->cr);
    paint_node(&inner, content, to_device);
    cairo_pattern_t *mask = cairo_pop_group(target->cr);
    mask_group(target->cr, mask);
    cairo_pattern_destroy(mask);
}

/* cairo masks by alpha alone. A mask that cannot be painted as alpha is turned into it as pixels. */
static void apply_mask(const paint_target *target, const scene_mask *mask, geom_matrix to_device) {
    canvas_painter *painter = target->painter;
    pixel_canvas values;
    if (!mask->above &&
        (mask->kind == SCENE_MASK_ALPHA || (target->page && page_luminance_is_alpha(painter->job, mask)))) {
        mask_by_alpha(target, mask->content, to_device, mask->kind != SCENE_MASK_ALPHA);
    } else if (page_create_layer(target, target->view, IMAGE_ALPHA, &values)) {
        painter->keeps_hairlines = false;
        mask_find_values(painter, &values, mask, to_device);
        painter->keeps_hairlines = target->page != NULL;
        cairo_pattern_t *pattern = paint_layer_pattern(&values);
        mask_group(target->cr, pattern);
        paint_release_pattern(pattern);
        canvas_layer_release(painter, &values);
    }
}

/* Intersects cairo's clip with those of the clips that are one path each. */
static void clip_to_paths(const paint_target *target, const scene_clip *clip, geom_matrix to_device) {
    for (; clip; clip = clip->next) {
        geom_matrix path_to_device = to_device;
        const scene_node *path = scene_unwrap(clip->content, &path_to_device);
        if (path->kind == SCENE_PATH)
            paint_clip_to_path(target, path, path_to_device);
    }
}

/* The others are a union of shapes, which cairo's clip cannot be. */
static void mask_by_unions(const paint_target *target, const scene_clip *clip, geom_matrix to_device) {
    for (; clip; clip = clip->next)
        if (scene_unwrap(clip->content, &(geom_matrix){0})->kind != SCENE_PATH)
            mask_by_alpha(target, clip->content, to_device, false);
}

/* ---- Groups ---- */

/* cairo applies its clip to each shape in turn, so shapes that overlap would show through each other along
 * its soft edge. That is accepted for vectors, for an upright rectangle, and where the children need their
 * backdrop. */
static bool clips_directly(const paint_target *target, const canvas_placement *placed) {
    for (const scene_clip *clip = scene_effects_of(placed->node)->clip; clip; clip = clip->next) {
        geom_matrix to_device = placed->to_device;
        const scene_node *path = scene_unwrap(clip->content, &to_device);
        if (path->kind != SCENE_PATH ||
            !(target->page || placed->node->blends ||
              (geom_keeps_axes(to_device) && geom_path_is_rect(path->path.outline))))
            return false;
    }
    return true;
}

/* Each mask wraps the group in one more. */
static int levels_of(const scene_effects *effects) {
    int levels = 1 + (effects->mask != NULL);
    for (const scene_clip *clip = effects->clip; clip && levels <= PAGE_DEEPEST; clip = clip->next)
        levels += scene_unwrap(clip->content, &(geom_matrix){0})->kind != SCENE_PATH;
    return levels;
}

OWN_FRAME static void paint_as_group(const paint_target *target, const canvas_placement *placed) {
    const scene_effects *effects = scene_effects_of(placed->node);
    pixel_area area = placed->area;
    size_t bytes =
        target->page ? 0 : sizeof(uint32_t) * (size_t)(area.x1 - area.x0) * (size_t)(area.y1 - area.y0);
    if (!job_continue(target->painter->job) || !canvas_reserve(target->painter, bytes))
        return;
    cairo_t *cr = target->cr;
    paint_clip_to_area(cr, area); /* A group is as large as the clip. */
    cairo_push_group(cr);
    paint_target isolated = *target;
    isolated.skips_blending = false;
    paint_content(&isolated, placed);
    mask_by_unions(target, effects->clip, placed->to_device);
    if (effects->mask)
        apply_mask(target, effects->mask, placed->to_device);
    cairo_pop_group_to_source(cr);
    clip_to_paths(target, effects->clip, placed->to_device);
    page_set_blend(target, effects->blend);
    cairo_paint_with_alpha(cr, effects->opacity);
    canvas_unreserve(target->painter, bytes);
}

static bool needs_group(const paint_target *target, const canvas_placement *placed) {
    const scene_effects *effects = scene_effects_of(placed->node);
    return effects->mask || effects->opacity < 1 || effects->blend != SCENE_BLEND_NORMAL ||
           effects->isolate || !clips_directly(target, placed);
}

static void paint_group(const paint_target *target, const canvas_placement *placed,
                        geom_matrix parent_to_device) {
    const scene_effects *effects = scene_effects_of(placed->node);
    paint_page *page = target->page;
    cairo_save(target->cr);
    if (!needs_group(target, placed)) {
        clip_to_paths(target, effects->clip, placed->to_device);
        paint_content(target, placed);
    } else if (!page) {
        paint_as_group(target, placed);
    } else if (page->nesting + levels_of(effects) > PAGE_DEEPEST) {
        page_set_blend(target, effects->blend);
        paint_together_as_pixels(target, &placed->node, 1, parent_to_device);
    } else {
        page->nesting += levels_of(effects);
        paint_as_group(target, placed);
        page->nesting -= levels_of(effects);
    }
    cairo_restore(target->cr);
    page_end_blend(target, effects->blend);
}

void paint_node(const paint_target *target, const scene_node *node, geom_matrix parent_to_device) {
    canvas_painter *painter = target->painter;
    canvas_placement placed;
    if (!canvas_place(painter, target->view, node, parent_to_device, &placed))
        return;
    paint_target inner = *target;
    inner.view = placed.area;
    page_charge(target, PAGE_BYTES_PER_NODE);
    painter->depth++;
    if (node->kind == SCENE_GROUP)
        paint_group(&inner, &placed, parent_to_device);
    else
        paint_leaf(&inner, &placed);
    painter->depth--;
}

/* ---- On a canvas ---- */

static void paint_on(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *node,
                     geom_matrix to_device,
                     void (*paint)(const paint_target *, const scene_node *, geom_matrix)) {
    for (pixel_tiles tiles = paint_tiles(canvas, pixel_canvas_area(canvas));
         pixel_tiles_next(&tiles) && job_continue(painter->job);) {
        pixel_canvas part = pixel_canvas_part(canvas, tiles.tile);
        paint_target target = {.painter = painter, .cr = paint_begin(&part), .view = tiles.tile};
        paint(&target, node, to_device);
        paint_check(painter->job, target.cr);
        cairo_destroy(target.cr);
        paint_limit_to_alpha(&part.bitmap);
    }
}

static void paint_node_on(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *node,
                          geom_matrix parent_to_device) {
    paint_on(painter, canvas, node, parent_to_device, paint_node);
}

static void paint_children_on(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *group,
                              geom_matrix to_device) {
    paint_on(painter, canvas, group, to_device, paint_children);
}

const canvas_backend paint_backend = {.paint_node = paint_node_on, .paint_children = paint_children_on};
