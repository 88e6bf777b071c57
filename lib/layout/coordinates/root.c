#include "lib/layout/coordinates/root.h"

#include "lib/layout/attributes.h"
#include "lib/layout/budget.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/coordinates/records.h"
#include "lib/layout/coordinates/transform.h"
#include "lib/layout/element.h"
#include "lib/layout/html/html.h"
#include "lib/layout/sharing.h"
#include "lib/style/box.h"

/* CSS drops a negative size as invalid, but a file that asks for one is better refused than guessed at. */
static bool is_negative(const layout_state *state, const dom_node *root, const char *name) {
    const char *value = layout_attribute(state, root, name);
    scan_cursor text = scan_trim(scan_string(value ? value : ""));
    double number;
    return scan_number(&text, &number) && number < 0;
}

/* 0 if the side is not absolute. */
static double absolute_side(const layout_state *state, css_length length, css_axis axis, bool *is_empty) {
    if (length.keyword) {
        *is_empty |= is_negative(state, state->document->root, axis == CSS_AXIS_X ? "width" : "height");
        return 0;
    }
    double side = css_resolve_length(length, 100);
    *is_empty |= !(side > 0);
    return length.has_percent || css_root_size_follows_screen(state->cascade, axis) ? 0 : number_max(side, 0);
}

double layout_intrinsic_ratio(layout_intrinsic sides, const layout_view *view) {
    if (sides.width > 0 && sides.height > 0)
        return sides.width / sides.height;
    return view->has_box && view->box.width > 0 && view->box.height > 0 ? view->box.width / view->box.height
                                                                        : 0;
}

layout_intrinsic layout_root_intrinsic(const layout_state *state, const layout_view *view, bool *is_empty) {
    const css_style *style = css_style_of(state->cascade, state->document->root);
    bool has_no_side = false;
    layout_intrinsic intrinsic = {absolute_side(state, style->width, CSS_AXIS_X, &has_no_side),
                                  absolute_side(state, style->height, CSS_AXIS_Y, &has_no_side), 0};
    intrinsic.ratio = layout_intrinsic_ratio(intrinsic, view);
    if (is_empty)
        *is_empty = has_no_side;
    return intrinsic;
}

/* Whether the element is drawn where it stands, if all of its ancestors are displayed. */
static bool is_in_rendering_tree(const dom_node *element) {
    const dom_node *root = element->document->root;
    for (const dom_node *node = element; node != root; node = node->parent) {
        if (!node->parent || node->tag == DOM_SYMBOL || (node != element && !dom_is_container(node)))
            return false;
    }
    return true;
}

bool layout_frames_symbol(const layout_state *state, const dom_node *only) {
    if (!only || only->tag != DOM_SYMBOL)
        return false;
    layout_view view = layout_view_of(state, only);
    return view.has_box && view.box.width > 0 && view.box.height > 0;
}

/* Lays out the one element that was requested. If it is normally rendered it keeps its position; one inside
 * `defs` or a symbol is drawn as `use` would draw it. */
static scene_node *only_element(const layout_state *state, const dom_node *root, const css_style *style) {
    const dom_node *only = state->only;
    if (is_in_rendering_tree(only)) {
        for (const dom_node *node = only; node != root; node = node->parent)
            layout_memo_of(state, node)->holds_only = true;
        return layout_children(state, root, style);
    }
    layout_state inner = *state;
    inner.shadow_root = only;
    if (layout_frames_symbol(state, only)) { /* The caller has made its viewBox the root's. */
        inner.only = NULL;
        const css_style *own = css_style_of(state->cascade, only);
        return layout_effects(&inner, only, own, layout_children(&inner, only, own), NULL);
    }
    return layout_styled_element(&inner, only, css_style_of(state->cascade, only));
}

/* The root is a CSS box, so its effects refer to its viewport and not to its content. */
static scene_node *with_effects(const layout_state *state, const dom_node *root, const css_style *style,
                                scene_node *content, geom_size size) {
    geom_box bbox = {0, 0, size.width, size.height};
    return layout_effects(state, root, style, content, &bbox);
}

geom_matrix layout_root_matrix(const layout_state *state, const layout_view *view, geom_size size) {
    const dom_node *root = state->document->root;
    layout_fit fit;
    layout_fit_view(view, (geom_rect){0, 0, size.width, size.height}, &fit);
    return geom_then(fit.to_outer,
                     layout_root_transform(state, root, css_style_of(state->cascade, root), size));
}

scene_node *layout_root(const layout_state *state, const layout_view *view, geom_size size) {
    const dom_node *root = state->document->root;
    const css_style *style = css_style_of(state->cascade, root);
    layout_fit fit;
    /* A sprite sheet is often hidden, which does not hide what `use` would draw of it. */
    bool is_displayed = style->display != CSS_NONE || (state->only && !is_in_rendering_tree(state->only));
    bool is_visible = layout_fit_view(view, (geom_rect){0, 0, size.width, size.height}, &fit) &&
                      is_displayed && layout_conditions_pass(state, root);
    geom_matrix own = layout_root_transform(state, root, style, size);
    if ((!is_visible && !state->is_recorded) || !layout_count_element(state, root))
        return NULL;

    /* As on any CSS box, the transform and the effects are outside the view box (SVG 2 §8.6). */
    layout_state outer = *state;
    outer.depth++;
    outer.view_box = (geom_rect){0, 0, size.width, size.height};
    outer.to_screen = geom_then(own, state->to_screen);
    outer.in_3d = style->effects->transform_style == CSS_PRESERVE_3D;
    if (outer.only == root)
        outer.only = NULL;
    layout_state inner = outer;
    inner.view_box = state->source->view_box = fit.view_box;
    layout_enter_space(&inner, fit.to_outer);
    scene_node *content = inner.only          ? only_element(&inner, root, style)
                          : inner.is_recorded ? layout_children(&inner, root, style)
                                              : layout_shared(&inner, root, style, layout_children);
    layout_record(&inner, root, content);

    content = with_effects(&outer, root, style, scene_transform(content, fit.to_outer), size);
    if (content && content->blends) /* Nothing blends with the page or the canvas behind the drawing. */
        content = scene_wrap(state->memory, content, &(scene_effects){.opacity = 1, .isolate = true});
    return is_visible ? scene_transform(content, own) : NULL;
}

static bool has_side(css_keyword border_style, double border_width, css_length padding) {
    return (border_style != CSS_NONE && border_width > 0) || css_resolve_length(padding, 1) > 0;
}

static bool is_rounded(css_position corner) {
    return css_resolve_length(corner.x, 1) > 0;
}

static void warn_of_box(const layout_state *state, const dom_node *root, const css_box *box) {
    if (has_side(box->border_top_style, box->border_top_width, box->padding_top) ||
        has_side(box->border_right_style, box->border_right_width, box->padding_right) ||
        has_side(box->border_bottom_style, box->border_bottom_width, box->padding_bottom) ||
        has_side(box->border_left_style, box->border_left_width, box->padding_left) ||
        is_rounded(box->border_top_left_radius) || is_rounded(box->border_top_right_radius) ||
        is_rounded(box->border_bottom_right_radius) || is_rounded(box->border_bottom_left_radius))
        job_warn(state->job, dom_place(root),
                 "the border, padding and rounded corners of the outermost <svg> are not drawn");
    if (css_resolve_length(box->margin_top, 1) != 0 || css_resolve_length(box->margin_left, 1) != 0)
        job_warn(state->job, dom_place(root),
                 "the margin of the outermost <svg> is ignored; widen its viewBox to leave room");
}

scene_node *layout_root_background(const layout_state *state, geom_rect area) {
    const dom_node *root = state->document->root;
    const css_style *style = css_style_of(state->cascade, root);
    warn_of_box(state, root, style->box);
    bool has_color = css_used_color(style, style->effects->background_color).alpha > 0;
    if (style->display == CSS_NONE || (!has_color && style->box->background_image.count == 0))
        return NULL;

    return html_set_background(state, root, style, area);
}
