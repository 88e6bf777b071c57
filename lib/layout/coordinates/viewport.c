#include "lib/layout/coordinates/viewport.h"

#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/coordinates/records.h"
#include "lib/layout/element.h"

layout_view layout_view_of(const layout_state *state, const dom_node *element) {
    layout_view view = {.aspect = GEOM_DEFAULT_ASPECT, .transform = GEOM_IDENTITY};
    view.has_box = layout_view_box_attribute(state, element, &view.box);
    layout_aspect_attribute(state, element, &view.aspect);
    return view;
}

bool layout_fit_view(const layout_view *view, geom_rect area, layout_fit *out) {
    *out = (layout_fit){.to_outer = geom_translation(area.x, area.y),
                        .view_box = view->has_box ? view->box : (geom_rect){0, 0, area.width, area.height}};
    if (!(area.width > 0 && area.height > 0 && out->view_box.width > 0 && out->view_box.height > 0))
        return false;
    geom_matrix to_outer = view->has_box ? geom_fit_view_box(view->box, area, view->aspect) : out->to_outer;
    geom_matrix to_inner;
    if (!geom_invert(to_outer, &to_inner))
        return false;
    out->viewport = geom_rect_of(geom_apply_to_box(to_inner, geom_box_of(area)));
    out->to_outer = geom_then(view->transform, to_outer);
    return true;
}

static void read_reference(const layout_state *state, const dom_node *element, const css_style *style,
                           css_axis axis, double size, double *out) {
    const char *name = axis == CSS_AXIS_X ? "refX" : "refY", *value = layout_attribute(state, element, name);
    if (!value)
        return;
    int side =
        scan_keyword(scan_string(value), axis == CSS_AXIS_X ? "left center right" : "top center bottom");
    css_length length = layout_percent(side * 50);
    if (side >= 0 || layout_length_attribute(state, element, style, name, axis, &length))
        *out = side >= 0 || element->tag == DOM_SYMBOL ? css_resolve_length(length, size)
                                                       : layout_length(state, length, axis);
}

void layout_reference_point(const layout_state *state, const dom_node *element, const css_style *style,
                            geom_rect view_box, geom_point *point) {
    read_reference(state, element, style, CSS_AXIS_X, view_box.width, &point->x);
    read_reference(state, element, style, CSS_AXIS_Y, view_box.height, &point->y);
}

/* CSS measures all four edges from the top left. If that gives an empty box, they are read as insets from
 * each side instead, as the SVG 1.1 test suite expects. */
static geom_box clip_property_box(const css_clip_rect *clip, geom_rect viewport) {
    double edges[4];
    for (int i = 0; i < 4; i++)
        edges[i] = css_resolve_length(clip->edges[i], i % 2 ? viewport.width : viewport.height);
    geom_box whole = geom_box_of(viewport);
    geom_box box = {whole.x0 + edges[3], whole.y0 + edges[0],
                    clip->edges[1].keyword ? whole.x1 : whole.x0 + edges[1],
                    clip->edges[2].keyword ? whole.y1 : whole.y0 + edges[2]};
    return geom_box_has_area(box) ? box
                                  : (geom_box){box.x0, box.y0, whole.x1 - edges[1], whole.y1 - edges[2]};
}

scene_node *layout_clip_overflow(const layout_state *state, const css_style *style, scene_node *content,
                                 geom_rect viewport) {
    if (!content || style->overflow == CSS_VISIBLE || style->overflow == CSS_AUTO)
        return content;
    geom_box box =
        style->effects->clip ? clip_property_box(style->effects->clip, viewport) : geom_box_of(viewport);
    bool is_needless = geom_box_contains(box, content->bounds) && !state->context->records;
    return is_needless ? content : scene_crop(state->memory, content, geom_rect_of(box));
}

/* A symbol's `refX` and `refY` move the point that they name to its `x` and `y` (SVG 2 §5.5). */
static geom_point symbol_shift(const layout_state *state, const dom_node *element, const css_style *style,
                               const layout_fit *fit) {
    geom_point corner = {fit->viewport.x, fit->viewport.y}, anchor = corner;
    layout_reference_point(state, element, style, fit->view_box, &anchor);
    return geom_apply_to_vector(fit->to_outer, geom_subtract(corner, anchor));
}

/* As in browsers, the element's effects and boxes are in the user space inside its view box. */
static scene_node *fill_viewport(const layout_state *state, const dom_node *element, const css_style *style,
                                 geom_rect area) {
    layout_view view = layout_view_of(state, element);
    layout_fit fit;
    bool is_visible = layout_fit_view(&view, (geom_rect){0, 0, area.width, area.height}, &fit);
    if (!is_visible && !state->is_recorded)
        return NULL;
    geom_point origin = {area.x, area.y};
    if (element->tag == DOM_SYMBOL)
        origin = geom_add(origin, symbol_shift(state, element, style, &fit));
    geom_matrix to_outer = geom_then_translate(fit.to_outer, origin.x, origin.y);

    layout_state inner = *state;
    inner.view_box = fit.view_box;
    inner.to_viewport = fit.to_outer;
    inner.to_screen = geom_then(to_outer, state->to_screen);
    scene_node *content =
        layout_clip_overflow(state, style, layout_children(&inner, element, style), fit.viewport);
    content = layout_effects(&inner, element, style, content, NULL);
    if (state->is_recorded) {
        layout_record(&inner, element, content);
        layout_record_matrices(state, element, to_outer);
    }
    if (element->tag == DOM_SYMBOL && state->context->request->placement &&
        (content = scene_wrap(state->memory, content, NULL)))
        content->constraint.is_symbol = true;
    return is_visible ? scene_transform(content, to_outer) : NULL;
}

scene_node *layout_viewport_body(const layout_state *state, const dom_node *element, const css_style *style) {
    css_length whole = layout_percent(100);
    return fill_viewport(
        state, element, style,
        (geom_rect){layout_length(state, style->x, CSS_AXIS_X), layout_length(state, style->y, CSS_AXIS_Y),
                    layout_length(state, style->width.keyword ? whole : style->width, CSS_AXIS_X),
                    layout_length(state, style->height.keyword ? whole : style->height, CSS_AXIS_Y)});
}

scene_node *layout_embedded_svg(const layout_state *state, const dom_node *element, const css_style *style,
                                geom_rect area) {
    layout_state inner = *state;
    if (!job_may_descend(state->job, ++inner.depth, dom_place(element)))
        return NULL;
    return fill_viewport(&inner, element, style, area);
}
