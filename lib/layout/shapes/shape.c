/* shape.c: stacks a shape's fill, stroke and markers in their order (SVG 2 §13.8). */
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/element.h"
#include "lib/layout/paint/paint_style.h"
#include "lib/layout/shapes/marker.h"

static bool is_disabled(const dom_node *element, const geom_path *outline) {
    bool needs_area = element->tag == DOM_RECT || element->tag == DOM_CIRCLE || element->tag == DOM_ELLIPSE;
    return needs_area ? !geom_box_has_area(outline->hull) : outline->verb_count == 0;
}

/* A path that paints only the fill or only the stroke of `paint_style`. */
static scene_node *half_of(const layout_state *state, const geom_path *outline,
                           const scene_paint_style *paint_style, css_paint_layer layer) {
    scene_paint_style *half = arena_copy(state->memory, paint_style, 1, sizeof *paint_style);
    if (!half)
        return NULL;
    if (layer == CSS_PAINT_FILL)
        half->stroke = NULL;
    else
        half->fill.kind = SCENE_NO_PAINT;
    return scene_path(state->memory, outline, half);
}

static scene_node *stack_with_markers(const layout_state *state, const css_style *style,
                                      const geom_path *outline, const scene_paint_style *paint_style,
                                      const scene_node *markers) {
    const css_paint_layer *order = style->paint_order.layers;
    const scene_node *layers[3] = {NULL, markers, NULL};
    if (order[1] == CSS_PAINT_MARKERS) {
        layers[0] = half_of(state, outline, paint_style, order[0]);
        layers[2] = half_of(state, outline, paint_style, order[2]);
    } else {
        layers[order[0] == CSS_PAINT_MARKERS ? 2 : 0] = scene_path(state->memory, outline, paint_style);
    }
    return scene_group(state->memory, layers, COUNT_OF(layers), NULL);
}

scene_node *layout_shape_body(const layout_state *state, const dom_node *element, const css_style *style) {
    const geom_path *outline = layout_shape_outline(state, element, style);
    if (!outline || is_disabled(element, outline))
        return layout_placeholder(state, outline);

    if (!layout_spend(state, BUDGET_PAINTED_POINT, outline->point_count, element))
        return NULL;
    bool has_markers = layout_has_markers(state, style);
    geom_box bbox = has_markers || layout_paint_reads_box(style) ? geom_path_bounds(outline, GEOM_IDENTITY)
                                                                 : outline->hull;
    const scene_paint_style *paint_style = layout_paint_style(state, element, style, bbox, outline);
    if (!paint_style)
        return NULL;
    const scene_node *markers = has_markers ? layout_markers(state, element, style, outline, bbox) : NULL;
    if (style->visibility != CSS_VISIBLE) /* They still count in the decorated box (SVG 2 §8.10). */
        markers = scene_hide(state->memory, markers, SCENE_DECORATION);
    scene_node *node = markers ? stack_with_markers(state, style, outline, paint_style, markers)
                               : scene_path(state->memory, outline, paint_style);
    return layout_effects(state, element, style, node, NULL);
}
