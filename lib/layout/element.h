/* element.h: lays out an element whose style is known. A "body" is all that an element draws, with its
 * effects, in its own user space: before its transform and its vector effect. */
#pragma once

#include "lib/layout/state.h"

/* As layout_element(). */
scene_node *layout_styled_element(const layout_state *state, const dom_node *element, const css_style *style);
/* The element's children, as one node. */
scene_node *layout_children(const layout_state *state, const dom_node *element, const css_style *style);

/* Groups the nodes that were pushed since the stack of siblings had the height `first`, and pops them. */
void layout_push_sibling(const layout_state *state, const scene_node *node);
scene_node *layout_pop_siblings(const layout_state *state, size_t first);

/* An invisible node that gives an unrendered element a bounding box without adding to its ancestors'. */
scene_node *layout_placeholder(const layout_state *state, const geom_path *outline);

/* The body of an element whose box is `area`, whatever `content` (may be NULL) covers. */
scene_node *layout_in_rectangle(const layout_state *state, const dom_node *element, const css_style *style,
                                geom_rect area, scene_node *content);

bool layout_is_shape(const dom_node *element);
scene_node *layout_shape_body(const layout_state *state, const dom_node *element, const css_style *style);
scene_node *layout_use_body(const layout_state *state, const dom_node *element, const css_style *style);
/* Of `svg` and `symbol`. */
scene_node *layout_viewport_body(const layout_state *state, const dom_node *element, const css_style *style);
scene_node *layout_image_body(const layout_state *state, const dom_node *element, const css_style *style);
/* Of `foreignObject`, `iframe`, `video` and `canvas`. */
scene_node *layout_foreign_body(const layout_state *state, const dom_node *element, const css_style *style);
