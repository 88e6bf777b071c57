/* node.c: walks the scene, and uses a layer only where painting directly would give a different result. */
#include "render/cairo/blend.h"
#include "render/canvas/mask.h"
#include "render/canvas/span.h"
#include "render/raster/clip.h"
#include "render/raster/glyph_cache.h"
#include "render/raster/index.h"
#include "render/raster/raster.h"
#include "render/raster/scratch.h"
#include "render/raster/shape.h"

/* `opacity` applies to the node as a whole. */
enum { BATCH = 8, PREFETCHED_POINTS = 32, POINTS_PER_CACHE_LINE = 4 };

static void paint_node(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *node,
                       geom_matrix parent_to_device, double opacity);

/* In a large drawing, a band's shapes lie far apart in memory. Asking for several at once overlaps the waits.
 */
static void prefetch_outlines(const scene_node *const *nodes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (nodes[i]->kind == SCENE_PATH) {
            __builtin_prefetch(nodes[i]->path.outline);
            __builtin_prefetch(nodes[i]->path.style);
        }
    for (size_t i = 0; i < count; i++)
        if (nodes[i]->kind == SCENE_PATH) {
            const geom_path *outline = nodes[i]->path.outline;
            __builtin_prefetch(outline->verbs);
            for (size_t point = 0; point < size_min(outline->point_count, PREFETCHED_POINTS);
                 point += POINTS_PER_CACHE_LINE)
                __builtin_prefetch(outline->points + point);
        }
}

static void paint_children(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *group,
                           geom_matrix to_device) {
    index_walk walk = index_begin(painter, group, to_device, pixel_canvas_area(canvas));
    for (size_t count = BATCH; count == BATCH && job_ok(painter->job);) {
        const scene_node *batch[BATCH];
        count = 0;
        for (size_t child; count < BATCH && index_next(&walk, &child);)
            __builtin_prefetch(batch[count++] = group->group.children[child]);
        prefetch_outlines(batch, count);
        for (size_t i = 0; i < count && job_ok(painter->job); i++)
            paint_node(painter, canvas, batch[i], to_device, 1);
    }
    index_end(painter, &walk);
}

/* Whether the node's opacity can be folded into its paint or its only child, so that it needs no layer. */
static bool takes_opacity(const scene_node *node) {
    switch (node->kind) {
    case SCENE_GROUP:
        return node->group.count == 1 && !scene_effects_of(node)->filter && !node->group.children[0]->blends;
    case SCENE_PATH: return !node->path.style->stroke || node->path.style->fill.kind == SCENE_NO_PAINT;
    case SCENE_GLYPHS: return false;
    case SCENE_IMAGE: break;
    }
    return true;
}

static void paint_content(canvas_painter *painter, const pixel_canvas *canvas,
                          const canvas_placement *placed) {
    const scene_node *node = placed->node;
    if (node->kind == SCENE_IMAGE) {
        shape_paint_image(painter, canvas, placed);
    } else if (node->kind != SCENE_GROUP) {
        shape_paint(painter, canvas, placed);
    } else if (scene_effects_of(node)->filter) {
        pixel_canvas part =
            pixel_canvas_part(canvas, pixel_area_intersect(placed->area, pixel_canvas_area(canvas)));
        canvas_filtered(painter, &part, node, placed->to_device);
    } else if (node->group.count == 1) {
        paint_node(painter, canvas, node->group.children[0], placed->to_device, placed->opacity);
    } else {
        paint_children(painter, canvas, node, placed->to_device);
    }
}

/* The device box of what a clip acts on. Beyond a few children, that is not worth finding. */
static geom_box unclipped_bounds(const canvas_placement *placed) {
    const scene_node *group = placed->node;
    if (scene_effects_of(group)->filter || group->group.count > 4)
        return geom_box_grow(placed->bounds, 1, 1);
    geom_box bounds = GEOM_NO_BOX;
    for (size_t i = 0; i < group->group.count; i++)
        bounds = geom_box_union(bounds, group->group.children[i]->bounds);
    return geom_apply_to_box(placed->to_device, bounds);
}

OWN_FRAME static void paint_clipped(canvas_painter *painter, const pixel_canvas *canvas,
                                    const canvas_placement *placed) {
    clip_state clip;
    pixel_canvas part = pixel_canvas_part(canvas, placed->area);
    if (!clip_begin(painter, &clip, &part, scene_effects_of(placed->node)->clip, placed->to_device,
                    unclipped_bounds(placed)))
        return;
    paint_content(painter, &clip.canvas, placed);
    clip_end(painter, &clip);
}

static void paint_unmasked(canvas_painter *painter, const pixel_canvas *canvas,
                           const canvas_placement *placed) {
    if (scene_effects_of(placed->node)->clip)
        paint_clipped(painter, canvas, placed);
    else
        paint_content(painter, canvas, placed);
}

OWN_FRAME static void paint_in_layer(canvas_painter *painter, const pixel_canvas *canvas,
                                     canvas_placement *placed) {
    const scene_effects *effects = scene_effects_of(placed->node);
    double opacity = placed->opacity;
    pixel_canvas layer;
    if (!job_continue(painter->job) || !canvas_layer_create(painter, placed->area, IMAGE_ARGB, &layer))
        return;
    placed->opacity = 1;
    paint_unmasked(painter, &layer, placed);
    if (effects->mask)
        mask_apply(painter, &layer, effects->mask, placed->to_device);
    if (effects->blend != SCENE_BLEND_NORMAL)
        paint_blend(painter->job, canvas, &layer, effects->blend, opacity);
    else if (job_continue(painter->job))
        canvas_composite(canvas, &layer, opacity);
    canvas_layer_release(painter, &layer);
}

static void paint_node(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *node,
                       geom_matrix parent_to_device, double opacity) {
    canvas_placement placed;
    if (!canvas_place(painter, pixel_canvas_area(canvas), node, parent_to_device, &placed))
        return;
    const scene_effects *effects = scene_effects_of(node);
    placed.opacity = opacity * effects->opacity;
    painter->depth++;
    if (effects->mask || effects->blend != SCENE_BLEND_NORMAL || effects->isolate ||
        (span_alpha(placed.opacity) < 0xFF && !takes_opacity(node)))
        paint_in_layer(painter, canvas, &placed);
    else
        paint_unmasked(painter, canvas, &placed);
    painter->depth--;
}

static void paint_opaque_node(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *node,
                              geom_matrix parent_to_device) {
    paint_node(painter, canvas, node, parent_to_device, 1);
}

static void release_scratch(void *memory) {
    raster_scratch *scratch = memory;
    budget_free(scratch->cells.data);
    budget_free(scratch->mask.data);
    budget_free(scratch->mask_sum.data);
    budget_free(scratch->turned_mask.data);
    edges_release(&scratch->edges);
    boundary_release(&scratch->boundary);
    scanline_release(&scratch->scanline);
    glyph_cache_free(scratch->glyphs);
}

const canvas_backend raster_backend = {paint_opaque_node, paint_children, sizeof(raster_scratch),
                                       release_scratch};
