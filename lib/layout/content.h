/* content.h: makes scene nodes, outlines and paint from elements.
 *
 * A function that returns a node gives NULL when there is nothing, and also when the job has failed. The
 * caller may change the node that it gets, but not that node's children. */
#pragma once

#include "lib/layout/state.h"

/* Lays out any element as a child of one with the style `parent`: transform, effects and all. */
scene_node *layout_element(const layout_state *state, const dom_node *element, const css_style *parent);

/* A shape's outline in its own user space; NULL if the element is no shape. */
const geom_path *layout_shape_outline(const layout_state *state, const dom_node *element,
                                      const css_style *style);
/* The matrix of an element's transform properties; `content` (may be NULL) gives their reference box. */
geom_matrix layout_transform(const layout_state *state, const dom_node *element, const css_style *style,
                             const scene_node *content);

/* Fill and stroke for geometry in the state's user space whose object bounding box is `bbox`. In a clip it
 * is an opaque fill; where `visibility` hides it, it paints nothing. `path` (may be NULL) is what
 * `pathLength` measures. */
const scene_paint_style *layout_paint_style(const layout_state *state, const dom_node *element,
                                            const css_style *style, geom_box bbox, const geom_path *path);

/* Wraps `content` in the element's filter, clip, mask, opacity and blend mode, if it has any. `bbox` is
 * the object bounding box that they refer to; with NULL it is the content's. */
scene_node *layout_effects(const layout_state *state, const dom_node *element, const css_style *style,
                           scene_node *content, const geom_box *bbox);

/* Notes which node stands for an element that layout_element() does not see, such as a `tspan`. Only
 * needed where `state->is_recorded`. */
void layout_record(const layout_state *state, const dom_node *element, const scene_node *node);

/* An `svg` element that HTML has given the box `area`. */
scene_node *layout_embedded_svg(const layout_state *state, const dom_node *element, const css_style *style,
                                geom_rect area);

/* The outline of a CSS basic shape in its reference box; with a NULL `shape`, of the box. */
const geom_path *layout_basic_shape(const layout_state *state, const css_shape *shape, geom_rect box);
