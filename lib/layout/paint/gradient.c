/* gradient.c: linear and radial gradients (SVG 2 §14.2). */
#include "lib/layout/attributes.h"
#include "lib/layout/context.h"
#include "lib/layout/links.h"
#include "lib/layout/paint/paint_style.h"
#include "lib/layout/references.h"

typedef struct layout_gradient { /* All that does not depend on the element that is painted. */
    const layout_template *templates;
    const scene_stop *stops; /* Of its own children; NULL until they are read. */
    size_t stop_count;
    bool is_resolved, is_in_box_units, is_singular;
    geom_rect view_box; /* What `paint` was resolved for. */
    scene_paint paint;
} layout_gradient;

static layout_gradient *gradient_of(const layout_state *state, const dom_node *element) {
    layout_memo *memo = layout_memo_of(state, element);
    if (!memo->resource.gradient)
        memo->resource.gradient = ARENA_NEW(state->scratch, layout_gradient);
    return memo->resource.gradient;
}

static double stop_offset(const layout_state *state, const dom_node *stop) {
    const char *value = layout_attribute(state, stop, "offset");
    scan_cursor text = scan_trim(scan_string(value ? value : ""));
    double offset = 0;
    if (scan_number(&text, &offset) && scan_char(&text, '%'))
        offset /= 100;
    if (scan_finished(text))
        return offset;
    layout_warn_invalid(state, stop, "offset");
    return 0;
}

static bool read_stops(const layout_state *state, const dom_node *element, layout_gradient *gradient) {
    size_t count = 0;
    DOM_FOR_EACH_ELEMENT (child, element)
        count += child->tag == DOM_STOP;
    scene_stop *stops = arena_take(state->memory, count, sizeof *stops);
    if (!stops)
        return false;
    css_cascade *cascade = layout_source_of(state, element)->cascade;
    double offset = 0;
    DOM_FOR_EACH_ELEMENT (child, element) {
        if (child->tag != DOM_STOP)
            continue;
        css_style style;
        css_compute(cascade, child, css_style_of(cascade, element), NULL, &style);
        offset = number_clamp(stop_offset(state, child), offset, 1);
        stops[gradient->stop_count++] = (scene_stop){
            offset, layout_color(&style, style.effects->stop_color, style.effects->stop_opacity)};
    }
    gradient->stops = stops;
    return true;
}

static void take_stops(const layout_state *state, const layout_template *templates, scene_gradient *out) {
    for (; templates && out->stop_count == 0; templates = templates->next) {
        layout_gradient *holder = gradient_of(state, templates->element);
        if (!holder || (!holder->stops && !read_stops(state, templates->element, holder)))
            return;
        out->stops = holder->stops;
        out->stop_count = holder->stop_count;
    }
}

static double coordinate(const layout_state *state, const layout_gradient *gradient, const char *name,
                         css_axis axis, double fallback) {
    static const geom_rect unit_square = {0, 0, 1, 1};
    css_length length;
    if (!layout_template_length(state, gradient->templates, name, axis, &length))
        return fallback;
    double value = layout_length_in(state, length, axis, gradient->is_in_box_units ? &unit_square : NULL);
    if (axis != CSS_AXIS_DIAGONAL || value >= 0)
        return value;
    layout_warn_invalid(state, gradient->templates->element, name);
    return fallback;
}

/* False if the gradient has no extent, and so is its last stop's colour. */
static bool take_geometry(const layout_state *state, const layout_gradient *gradient, scene_gradient *out) {
    geom_rect whole = gradient->is_in_box_units ? (geom_rect){0, 0, 1, 1} : state->view_box;
    if (gradient->templates->element->tag == DOM_LINEAR_GRADIENT) {
        out->kind = SCENE_LINEAR;
        out->start.x = coordinate(state, gradient, "x1", CSS_AXIS_X, 0);
        out->start.y = coordinate(state, gradient, "y1", CSS_AXIS_Y, 0);
        out->end.x = coordinate(state, gradient, "x2", CSS_AXIS_X, whole.width);
        out->end.y = coordinate(state, gradient, "y2", CSS_AXIS_Y, 0);
        return !geom_same_point(out->start, out->end);
    }
    out->kind = SCENE_RADIAL;
    out->end.x = coordinate(state, gradient, "cx", CSS_AXIS_X, whole.width / 2);
    out->end.y = coordinate(state, gradient, "cy", CSS_AXIS_Y, whole.height / 2);
    out->end_radius = coordinate(state, gradient, "r", CSS_AXIS_DIAGONAL,
                                 layout_length_in(state, layout_percent(50), CSS_AXIS_DIAGONAL, &whole));
    out->start.x = coordinate(state, gradient, "fx", CSS_AXIS_X, out->end.x);
    out->start.y = coordinate(state, gradient, "fy", CSS_AXIS_Y, out->end.y);
    out->start_radius = coordinate(state, gradient, "fr", CSS_AXIS_DIAGONAL, 0);
    return out->end_radius > 0;
}

static void resolve(const layout_state *state, const dom_node *element, layout_gradient *gradient) {
    const layout_template *templates = gradient->templates;
    gradient->is_resolved = true;
    gradient->view_box = state->view_box;
    gradient->is_in_box_units =
        layout_template_keyword(state, templates, "gradientUnits", LAYOUT_UNITS, LAYOUT_BOX_UNITS);
    gradient->paint = (scene_paint){.kind = SCENE_NO_PAINT};

    scene_gradient shape = {
        .spread =
            (unsigned)layout_template_keyword(state, templates, "spreadMethod", "pad reflect repeat", 0),
        .in_linear_light = layout_style_of(state, element)->color_interpolation == CSS_LINEARRGB};
    take_stops(state, templates, &shape);
    if (shape.stop_count == 0)
        return;
    if (shape.stop_count == 1 || !take_geometry(state, gradient, &shape)) {
        gradient->paint =
            (scene_paint){.kind = SCENE_COLOR, .color = shape.stops[shape.stop_count - 1].color};
        return;
    }
    geom_matrix to_user = layout_template_transform(state, templates), inverse;
    gradient->is_singular = !geom_invert(to_user, &inverse);
    scene_paint paint = {.kind = SCENE_GRADIENT,
                         .color.alpha = 1,
                         .gradient = arena_copy(state->memory, &shape, 1, sizeof shape),
                         .to_user = arena_copy(state->memory, &to_user, 1, sizeof to_user)};
    if (paint.gradient && paint.to_user)
        gradient->paint = paint;
}

bool layout_gradient_paint(const layout_state *state, const dom_node *element, geom_box bbox,
                           scene_paint *out) {
    layout_gradient *gradient = gradient_of(state, element);
    if (!gradient || (!gradient->templates && !(gradient->templates = layout_templates(state, element))))
        return false;
    if (!gradient->is_resolved || !layout_same_size(gradient->view_box, state->view_box))
        resolve(state, element, gradient);
    if (gradient->is_singular || (gradient->is_in_box_units && !geom_box_has_area(bbox)))
        return false;

    scene_paint paint = gradient->paint;
    if (paint.kind == SCENE_GRADIENT && gradient->is_in_box_units) {
        geom_matrix to_user = geom_then(*paint.to_user, geom_unit_square_to(geom_rect_of(bbox))), inverse;
        paint.to_user = arena_copy(state->memory, &to_user, 1, sizeof to_user);
        if (!paint.to_user || !geom_invert(to_user, &inverse))
            return false;
    }
    *out = paint;
    return true;
}
