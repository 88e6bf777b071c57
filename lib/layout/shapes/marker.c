#include "lib/layout/shapes/marker.h"

#include "lib/geom/vertices.h"
#include "lib/layout/attributes.h"
#include "lib/layout/budget.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/coordinates/transform.h"
#include "lib/layout/coordinates/viewport.h"
#include "lib/layout/element.h"
#include "lib/layout/links.h"
#include "lib/layout/references.h"
#include "lib/layout/sharing.h"

typedef struct layout_marker {
    geom_rect resolved_for; /* The view box that percentages measured. */
    bool is_visible, scales_with_stroke;
    enum { FIXED_ANGLE, ALONG_PATH, REVERSED_AT_START } orient;
    double angle;
    geom_rect viewport;    /* In the content's space. */
    geom_matrix to_anchor; /* From there to the space whose origin is the vertex. */
} layout_marker;

static void read_orient(const layout_state *state, const dom_node *element, layout_marker *marker) {
    static const double degrees_per_unit[] = {1, 0.9, 180 / M_PI, 360};
    const char *value = layout_attribute(state, element, "orient");
    scan_cursor text = scan_trim(scan_string(value ? value : "0"));
    int keyword = scan_keyword(text, "auto auto-start-reverse"), unit = 0;
    double angle = 0;
    if (keyword >= 0)
        marker->orient = keyword == 0 ? ALONG_PATH : REVERSED_AT_START;
    else if (scan_number(&text, &angle) &&
             (scan_finished(text) || (unit = scan_keyword_any_case(text, "deg grad rad turn")) >= 0))
        marker->angle = angle * degrees_per_unit[unit];
    else
        layout_warn_invalid(state, element, "orient");
}

static void read_marker(const layout_state *state, const dom_node *element, layout_marker *marker) {
    const css_style *style = layout_style_of(state, element);
    css_length width = {.px = 3}, height = {.px = 3};
    layout_length_attribute(state, element, style, "markerWidth", CSS_AXIS_X, &width);
    layout_length_attribute(state, element, style, "markerHeight", CSS_AXIS_Y, &height);
    geom_rect area = {0, 0, layout_length(state, width, CSS_AXIS_X),
                      layout_length(state, height, CSS_AXIS_Y)};
    *marker = (layout_marker){.resolved_for = state->view_box,
                              .scales_with_stroke = layout_keyword_attribute(
                                  state, element, "markerUnits", "userSpaceOnUse strokeWidth", 1)};
    read_orient(state, element, marker);

    layout_view view = layout_view_of(state, element);
    layout_fit fit;
    marker->is_visible = layout_fit_view(&view, area, &fit);
    if (!marker->is_visible)
        return;
    geom_point anchor = {0};
    layout_reference_point(state, element, style, fit.view_box, &anchor);
    anchor = geom_apply(fit.to_outer, anchor);
    marker->to_anchor = geom_then_translate(fit.to_outer, -anchor.x, -anchor.y);
    marker->viewport = fit.viewport;
}

static const layout_marker *marker_of(const layout_state *state, const dom_node *element) {
    layout_memo *memo = layout_memo_of(state, element);
    if (memo->resource.marker && layout_same_size(memo->resource.marker->resolved_for, state->view_box))
        return memo->resource.marker;
    memo->resource.marker = ARENA_NEW(state->scratch, layout_marker);
    if (memo->resource.marker)
        read_marker(state, element, memo->resource.marker);
    return memo->resource.marker;
}

static scene_node *marker_content(const layout_state *state, const dom_node *element,
                                  const css_style *style) {
    const layout_marker *marker = marker_of(state, element);
    if (!marker)
        return NULL;
    scene_node *content = layout_effects(state, element, style, layout_children(state, element, style), NULL);
    return layout_clip_overflow(state, style, content, marker->viewport);
}

/* One unit of `markerUnits="strokeWidth"`. A non-scaling stroke undoes the mean scale, as in Chromium. */
static double stroke_unit(const layout_state *state, const css_style *style) {
    double width = layout_length(state, style->stroke_width, CSS_AXIS_DIAGONAL);
    geom_matrix to_pen;
    if (!layout_pen_space(state, style, &to_pen))
        return width;
    return width * M_SQRT2 / hypot(hypot(to_pen.a, to_pen.b), hypot(to_pen.c, to_pen.d));
}

static void add_markers(const layout_context_element *context_element, const char *url,
                        const geom_vertex *vertices, size_t count, bool is_start) {
    layout_state own;
    const dom_node *element = url && count > 0
                                  ? layout_follow_to(context_element->state, context_element->element, url,
                                                     DOM_MARKER, "marker", &own)
                                  : NULL;
    if (!element)
        return;
    own = layout_resource_state(&own, element, GEOM_IDENTITY);
    const layout_marker *marker = marker_of(&own, element);
    if (!marker || !marker->is_visible || !layout_check_expansion(&own, element, count) ||
        !layout_enter(&own, element))
        return;
    own.context_element = context_element;
    double unit =
        marker->scales_with_stroke ? stroke_unit(context_element->state, context_element->style) : 1;
    geom_matrix to_unturned = geom_then(marker->to_anchor, geom_scaling(unit, unit));
    for (size_t i = 0; i < count && layout_spend(&own, BUDGET_ITEM, 1, context_element->element); i++) {
        double angle = marker->orient == FIXED_ANGLE ? marker->angle : geom_vertex_angle(&vertices[i]);
        if (is_start && marker->orient == REVERSED_AT_START)
            angle += 180;
        geom_matrix to_user = geom_then_translate(geom_then(to_unturned, geom_rotation(angle)),
                                                  vertices[i].at.x, vertices[i].at.y);
        layout_state inner = own;
        layout_enter_space(&inner, to_user);
        scene_node *content = layout_shared(&inner, element, layout_style_of(&own, element), marker_content);
        layout_push_sibling(&own, scene_transform(content, to_user));
    }
    layout_leave(&own, element);
}

bool layout_has_markers(const layout_state *state, const css_style *style) {
    return (style->marker_start || style->marker_mid || style->marker_end) && !state->in_clip &&
           (style->visibility == CSS_VISIBLE || state->context->records);
}

scene_node *layout_markers(const layout_state *state, const dom_node *element, const css_style *style,
                           const geom_path *outline, geom_box bbox) {
    bool bbox_was_read = false;
    layout_context_element context_element = {state, element,        style,
                                              bbox,  &bbox_was_read, ++state->context->context_element_count};
    size_t first = state->context->siblings.count;
    geom_vertices vertices = {0};
    if (geom_find_vertices(state->job, outline, &vertices) && vertices.count > 0) {
        size_t last = vertices.count - 1;
        add_markers(&context_element, style->marker_start, vertices.items, 1, true);
        add_markers(&context_element, style->marker_mid, vertices.items + 1, last > 0 ? last - 1 : 0, false);
        add_markers(&context_element, style->marker_end, vertices.items + last, 1, false);
    }
    VECTOR_RELEASE(&vertices);
    scene_node *markers = layout_pop_siblings(state, first);
    if (markers)
        markers->role = SCENE_DECORATION;
    return markers;
}
