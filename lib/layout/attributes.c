/* attributes.c: reads lengths, and the attributes that are not properties. */
#include "lib/layout/attributes.h"
#include "lib/layout/state.h"

static double measure_of(geom_rect box, css_axis axis) {
    switch (axis) {
    case CSS_AXIS_X: return box.width;
    case CSS_AXIS_Y: return box.height;
    case CSS_AXIS_DIAGONAL: break;
    }
    return hypot(box.width, box.height) / M_SQRT2; /* SVG 2 §8.9. */
}

double layout_length(const layout_state *state, css_length length, css_axis axis) {
    return css_resolve_length(length, length.has_percent ? measure_of(state->view_box, axis) : 0);
}

double layout_length_in(const layout_state *state, css_length length, css_axis axis, const geom_rect *bbox) {
    return bbox ? css_resolve_length(length, 1) * measure_of(*bbox, axis)
                : layout_length(state, length, axis);
}

void layout_warn_invalid(const layout_state *state, const dom_node *element, const char *name) {
    const char *value = layout_attribute(state, element, name);
    if (value && !scan_finished(scan_string(value)))
        job_warn(state->job, dom_place(element), "%s=\"%.60s\" is not valid on <%s>, and is ignored", name,
                 value, element->name->local);
}

/* Warns if the attribute is invalid, and returns `is_valid`. */
static bool check(const layout_state *state, const dom_node *element, const char *name, bool is_valid) {
    if (!is_valid)
        layout_warn_invalid(state, element, name);
    return is_valid;
}

bool layout_length_attribute(const layout_state *state, const dom_node *element, const css_style *style,
                             const char *name, css_axis axis, css_length *out) {
    const char *value = layout_attribute(state, element, name);
    if (!value)
        return false;
    scan_cursor text = scan_trim(scan_string(value));
    css_length length;
    if (!check(state, element, name,
               css_scan_length(state->cascade, style, axis, &text, &length) && scan_finished(text)))
        return false;
    *out = length;
    return true;
}

bool layout_number_attribute(const layout_state *state, const dom_node *element, const char *name,
                             double *out) {
    const char *value = layout_attribute(state, element, name);
    if (!value)
        return false;
    scan_cursor text = scan_trim(scan_string(value));
    double number = 0;
    if (!check(state, element, name, scan_number(&text, &number) && scan_finished(text)))
        return false;
    *out = number;
    return true;
}

int layout_keyword_attribute(const layout_state *state, const dom_node *element, const char *name,
                             const char *words, int fallback) {
    const char *value = layout_attribute(state, element, name);
    if (!value)
        return fallback;
    int position = scan_keyword(scan_trim(scan_string(value)), words);
    return check(state, element, name, position >= 0) ? position : fallback;
}

bool layout_view_box_attribute(const layout_state *state, const dom_node *element, geom_rect *out) {
    const char *value = layout_attribute(state, element, "viewBox");
    return value && check(state, element, "viewBox", geom_parse_view_box(scan_string(value), out));
}

bool layout_aspect_attribute(const layout_state *state, const dom_node *element, geom_aspect *out) {
    const char *value = layout_attribute(state, element, "preserveAspectRatio");
    return value && check(state, element, "preserveAspectRatio", geom_parse_aspect(scan_string(value), out));
}
