/* attributes.h: reads the attributes that are no CSS properties, and resolves lengths. An invalid attribute
 * warns and counts as not given. */
#pragma once

#include "lib/layout/state.h"

/* All of layout reads an SVG element's attributes through this and never from the tree, so that the state can
 * later override the file's values. */
static inline dom_attribute_list layout_attributes(const layout_state *state, const dom_node *element) {
    (void)state;
    return dom_attributes_of(element);
}

/* A value, or NULL. */
static inline const char *layout_attribute(const layout_state *state, const dom_node *element,
                                           const char *name) {
    const dom_attribute *attribute = dom_find_in(layout_attributes(state, element), DOM_NS_NONE, name);
    return attribute ? attribute->value : NULL;
}
static inline const char *layout_href(const layout_state *state, const dom_node *element) {
    return dom_href_in(layout_attributes(state, element));
}

double layout_length(const layout_state *state, css_length length, css_axis axis);
bool layout_length_attribute(const layout_state *state, const dom_node *element, const css_style *style,
                             const char *name, css_axis axis, css_length *out);
bool layout_number_attribute(const layout_state *state, const dom_node *element, const char *name,
                             double *out);
/* The value's position among `words`, which have a space between them, or `fallback`. */
int layout_keyword_attribute(const layout_state *state, const dom_node *element, const char *name,
                             const char *words, int fallback);
bool layout_view_box_attribute(const layout_state *state, const dom_node *element, geom_rect *out);
bool layout_aspect_attribute(const layout_state *state, const dom_node *element, geom_aspect *out);
void layout_warn_invalid(const layout_state *state, const dom_node *element, const char *name);
/* A length in user space; or, if `bbox` is not NULL, a fraction of that box's size (SVG 2 §8.11). */
double layout_length_in(const layout_state *state, css_length length, css_axis axis, const geom_rect *bbox);

#define LAYOUT_UNITS "userSpaceOnUse objectBoundingBox"
enum { LAYOUT_USER_UNITS, LAYOUT_BOX_UNITS };

static inline css_length layout_percent(double percent) {
    return (css_length){.percent = percent, .has_percent = true};
}

static inline image_color layout_color(const css_style *style, css_color color, double opacity) {
    color = css_used_color(style, color);
    return (image_color){color.red, color.green, color.blue, (float)(color.alpha * opacity)};
}

/* Whether systemLanguage and its kin let the element be drawn. */
bool layout_conditions_pass(const layout_state *state, const dom_node *element);
