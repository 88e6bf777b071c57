/* node.c: walks the scene, and gives a node a layer only where painting straight on would differ. */
#include "render/cairo/pixels.h"
#include "render/canvas/mask.h"
#include "render/canvas/span.h"
#include "render/raster/clip.h"
#include "render/raster/index.h"
#include "render/raster/scratch.h"
#include "render/raster/shape.h"

enum { NODES_BETWEEN_CHECKS = 64 };

void raster_composite(const pixel_canvas *canvas, const pixel_canvas *layer, double opacity) {
    pixel_area area = pixel_area_intersect(pixel_canvas_area(canvas), pixel_canvas_area(layer));
    if (pixel_area_is_empty(area))
        return;
    for (int y = area.y0; y < area.y1; y++)
        span_best()->over(pixel_canvas_pixel(canvas, area.x0, y), pixel_canvas_pixel(layer, area.x0, y), NULL,
                          span_alpha(opacity), (size_t)(area.x1 - area.x0));
}

void raster_children(raster_painter *painter, const pixel_canvas *canvas, const scene_node *group,
                     geom_matrix to_device) {
    index_walk walk = index_begin(painter, group, to_device, pixel_canvas_area(canvas));
    for (size_t child; job_ok(painter->job) && index_next(&walk, &child);)
        raster_node(painter, canvas, group->group.children[child], to_device, 1);
    index_end(painter, &walk);
}

static const scene_effects *effects_of(const scene_node *node) {
    static const scene_effects none = {.opacity = 1};
    return node->kind == SCENE_GROUP && node->group.effects ? node->group.effects : &none;
}

/* Whether all of the node is one coat of paint, which can simply be made translucent. */
static bool takes_opacity(const scene_node *node) {
    switch (node->kind) {
    case SCENE_GROUP:
        return node->group.count == 1 && !effects_of(node)->filter && !node->group.children[0]->blends;
    case SCENE_PATH: return !node->path.style->stroke || node->path.style->fill.kind == SCENE_NO_PAINT;
    case SCENE_GLYPHS: return false;
    case SCENE_IMAGE: break;
    }
    return true;
}

static void paint_content(raster_painter *painter, const pixel_canvas *canvas,
                          const raster_placement *placed) {
    const scene_node *node = placed->node;
    if (node->kind == SCENE_IMAGE) {
        shape_paint_image(painter, canvas, placed);
    } else if (node->kind != SCENE_GROUP) {
        shape_paint(painter, canvas, placed);
    } else if (effects_of(node)->filter) {
        pixel_canvas part =
            pixel_canvas_part(canvas, pixel_area_intersect(placed->area, pixel_canvas_area(canvas)));
        raster_filtered(painter, &part, node, placed->to_device);
    } else if (node->group.count == 1) {
        raster_node(painter, canvas, node->group.children[0], placed->to_device, placed->opacity);
    } else {
        raster_children(painter, canvas, node, placed->to_device);
    }
}

/* The device box of what a clip acts on. Beyond a few children, that is not worth finding. */
static geom_box unclipped_bounds(const raster_placement *placed) {
    const scene_node *group = placed->node;
    if (effects_of(group)->filter || group->group.count > 4)
        return geom_box_grow(placed->bounds, 1, 1);
    geom_box bounds = GEOM_NO_BOX;
    for (size_t i = 0; i < group->group.count; i++)
        bounds = geom_box_union(bounds, group->group.children[i]->bounds);
    return geom_apply_to_box(placed->to_device, bounds);
}

OWN_FRAME static void paint_clipped(raster_painter *painter, const pixel_canvas *canvas,
                                    const raster_placement *placed) {
    clip_state clip;
    pixel_canvas part = pixel_canvas_part(canvas, placed->area);
    if (!clip_begin(painter, &clip, &part, effects_of(placed->node)->clip, placed->to_device,
                    unclipped_bounds(placed)))
        return;
    paint_content(painter, &clip.canvas, placed);
    clip_end(painter, &clip);
}

static void paint_unmasked(raster_painter *painter, const pixel_canvas *canvas,
                           const raster_placement *placed) {
    if (effects_of(placed->node)->clip)
        paint_clipped(painter, canvas, placed);
    else
        paint_content(painter, canvas, placed);
}

OWN_FRAME static void paint_in_layer(raster_painter *painter, const pixel_canvas *canvas,
                                     raster_placement *placed) {
    const scene_effects *effects = effects_of(placed->node);
    double opacity = placed->opacity;
    pixel_canvas layer;
    if (!job_continue(painter->job) || !raster_layer_create(painter, placed->area, IMAGE_ARGB, &layer))
        return;
    placed->opacity = 1;
    paint_unmasked(painter, &layer, placed);
    if (effects->mask)
        mask_apply(painter, &layer, effects->mask, placed->to_device);
    if (effects->blend != SCENE_BLEND_NORMAL)
        backend_blend(painter->job, canvas, &layer, effects->blend, opacity);
    else if (job_continue(painter->job))
        raster_composite(canvas, &layer, opacity);
    raster_layer_release(painter, &layer);
}

/* Layout has held the document to the nesting limit, but one element can make several groups; so here only
 * the stack counts. */
static bool may_descend(raster_painter *painter) {
    uint64_t limit = painter->job->limits.depth;
    return job_may_descend(painter->job, painter->depth < limit ? painter->depth : (size_t)limit,
                           JOB_NOWHERE);
}

void raster_node(raster_painter *painter, const pixel_canvas *canvas, const scene_node *node,
                 geom_matrix parent_to_device, double opacity) {
    if (++painter->scratch->nodes_visited % NODES_BETWEEN_CHECKS == 0 && !job_continue(painter->job))
        return;
    raster_placement placed;
    placed.bounds = geom_apply_to_box(parent_to_device, node->bounds);
    geom_box reach = geom_box_grow(placed.bounds, 1, 1);
    if (!geom_boxes_touch(reach, pixel_area_box(pixel_canvas_area(canvas))))
        return;
    const scene_effects *effects = effects_of(node);
    placed.node = node;
    placed.to_device = geom_then(node->to_parent, parent_to_device);
    placed.area = pixel_area_intersect(pixel_area_around(reach), pixel_canvas_area(canvas));
    placed.opacity = opacity * effects->opacity;
    if (pixel_area_is_empty(placed.area) || !geom_is_finite(placed.to_device) || !may_descend(painter))
        return;
    painter->depth++;
    if (effects->mask || effects->blend != SCENE_BLEND_NORMAL || effects->isolate ||
        (span_alpha(placed.opacity) < 0xFF && !takes_opacity(node)))
        paint_in_layer(painter, canvas, &placed);
    else
        paint_unmasked(painter, canvas, &placed);
    painter->depth--;
}
