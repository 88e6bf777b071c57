/* node.c: walks the scene, and applies each group's effects in the order filter, clip, mask, opacity, blend.
 */
#include "render/cairo/paint.h"
#include "render/cairo/target.h"
#include "render/canvas/layer_cache.h"
#include "render/canvas/mask.h"

static void paint_node(const paint_target *target, const scene_node *node, geom_matrix parent_to_device);

static void paint_children(const paint_target *target, const scene_node *group, geom_matrix to_device) {
    for (size_t i = 0; i < group->group.count && job_ok(target->painter->job); i++)
        paint_node(target, group->group.children[i], to_device);
}

static void clip_to_area(cairo_t *cr, pixel_area area) {
    cairo_rectangle(cr, area.x0, area.y0, area.x1 - area.x0, area.y1 - area.y0);
    cairo_clip(cr);
}

static cairo_pattern_t *pattern_of(const pixel_canvas *layer) {
    return paint_bitmap_pattern(layer->bitmap, geom_translation(-layer->x, -layer->y));
}

/* A group's children, through its filter if it has one. */
static void paint_content(const paint_target *target, const canvas_placement *placed) {
    pixel_canvas layer;
    if (!scene_effects_of(placed->node)->filter) {
        paint_children(target, placed->node, placed->to_device);
    } else if (canvas_layer_create(target->painter, placed->area, IMAGE_ARGB, &layer)) {
        canvas_filtered(target->painter, &layer, placed->node, placed->to_device);
        cairo_pattern_t *result = pattern_of(&layer);
        cairo_set_source(target->cr, result);
        cairo_paint(target->cr);
        paint_release_pattern(result);
        canvas_layer_release(target->painter, &layer);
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

static void mask_by_alpha(const paint_target *target, const scene_node *content, geom_matrix to_device) {
    cairo_push_group(target->cr);
    paint_node(target, content, to_device);
    cairo_pattern_t *mask = cairo_pop_group(target->cr);
    mask_group(target->cr, mask);
    cairo_pattern_destroy(mask);
}

/* cairo masks by alpha alone, so luminance and several layers are turned into alpha as pixels. */
static void apply_mask(const paint_target *target, const scene_mask *mask, geom_matrix to_device) {
    pixel_canvas values;
    if (mask->kind == SCENE_MASK_ALPHA && !mask->above) {
        mask_by_alpha(target, mask->content, to_device);
    } else if (canvas_layer_create(target->painter, target->view, IMAGE_ALPHA, &values)) {
        mask_find_values(target->painter, &values, mask, to_device);
        cairo_pattern_t *pattern = pattern_of(&values);
        mask_group(target->cr, pattern);
        paint_release_pattern(pattern);
        canvas_layer_release(target->painter, &values);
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
            mask_by_alpha(target, clip->content, to_device);
}

/* ---- Groups ---- */

/* cairo applies its clip to each shape in turn, so shapes that overlap would show through each other along
 * its soft edge. That is accepted for an upright rectangle, and where the children need their backdrop. */
static bool clips_directly(const canvas_placement *placed) {
    for (const scene_clip *clip = scene_effects_of(placed->node)->clip; clip; clip = clip->next) {
        geom_matrix to_device = placed->to_device;
        const scene_node *path = scene_unwrap(clip->content, &to_device);
        if (path->kind != SCENE_PATH ||
            !(placed->node->blends || (geom_keeps_axes(to_device) && geom_path_is_rect(path->path.outline))))
            return false;
    }
    return true;
}

OWN_FRAME static void paint_as_group(const paint_target *target, const canvas_placement *placed) {
    const scene_effects *effects = scene_effects_of(placed->node);
    pixel_area area = placed->area;
    size_t bytes = sizeof(uint32_t) * (size_t)(area.x1 - area.x0) * (size_t)(area.y1 - area.y0);
    if (!job_continue(target->painter->job) || !canvas_reserve(target->painter, bytes))
        return;
    cairo_t *cr = target->cr;
    clip_to_area(cr, area); /* A group is as large as the clip. */
    cairo_push_group(cr);
    paint_content(target, placed);
    mask_by_unions(target, effects->clip, placed->to_device);
    if (effects->mask)
        apply_mask(target, effects->mask, placed->to_device);
    cairo_pop_group_to_source(cr);
    clip_to_paths(target, effects->clip, placed->to_device);
    cairo_set_operator(cr, paint_operator(effects->blend));
    cairo_paint_with_alpha(cr, effects->opacity);
    canvas_unreserve(target->painter, bytes);
}

static void paint_group(const paint_target *target, const canvas_placement *placed) {
    const scene_effects *effects = scene_effects_of(placed->node);
    cairo_save(target->cr);
    if (effects->mask || effects->opacity < 1 || effects->blend != SCENE_BLEND_NORMAL || effects->isolate ||
        !clips_directly(placed)) {
        paint_as_group(target, placed);
    } else {
        clip_to_paths(target, effects->clip, placed->to_device);
        paint_content(target, placed);
    }
    cairo_restore(target->cr);
}

static void paint_node(const paint_target *target, const scene_node *node, geom_matrix parent_to_device) {
    canvas_painter *painter = target->painter;
    canvas_placement placed;
    if (!canvas_place(painter, target->view, node, parent_to_device, &placed))
        return;
    paint_target inner = {painter, target->cr, placed.area};
    painter->depth++;
    if (node->kind == SCENE_GROUP)
        paint_group(&inner, &placed);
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
        paint_target target = {painter, paint_begin(&part), tiles.tile};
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

/* ---- On any surface ---- */

static void paint_tile(const paint_target *target, const scene *drawing) {
    cairo_t *cr = target->cr;
    image_color color = drawing->background;
    cairo_save(cr);
    clip_to_area(cr, target->view);
    if (color.alpha > 0) {
        cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
        cairo_paint(cr);
    }
    paint_target inner = *target;
    inner.view = pixel_area_intersect(target->view, (pixel_area){0, 0, drawing->width, drawing->height});
    if (!pixel_area_is_empty(inner.view)) {
        clip_to_area(cr, inner.view);
        paint_node(&inner, drawing->root, GEOM_IDENTITY);
    }
    cairo_restore(cr);
}

bool paint_scene(job_context *job, cairo_t *cr, const scene *drawing, pixel_area window) {
    canvas_layer_cache cache;
    canvas_layer_cache_init(&cache, job, window);
    canvas_painter painter;
    canvas_painter_init(&painter, job, &paint_backend, &cache);
    painter.band_height = PAINT_LONGEST_SIDE;
    cairo_new_path(cr);
    for (pixel_tiles tiles = pixel_tiles_of(window, PAINT_LONGEST_SIDE, PAINT_LONGEST_SIDE);
         pixel_tiles_next(&tiles) && job_continue(job);) {
        painter.column = tiles.tile;
        paint_tile(&(paint_target){&painter, cr, tiles.tile}, drawing);
    }
    canvas_painter_release(&painter);
    canvas_layer_cache_release(&cache);
    return paint_check(job, cr);
}
