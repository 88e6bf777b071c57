/* transform.h: how an element's user space lies in its parent's: transforms and vector effects. */
#pragma once

#include "lib/layout/state.h"

/* Whether layout_transform() would measure the element's content. */
bool layout_transform_needs_content(const css_style *style);
/* As layout_transform(), for the outermost `svg`, which turns about the centre of its viewport. */
geom_matrix layout_root_transform(const layout_state *state, const dom_node *element, const css_style *style,
                                  geom_size viewport);

/* Replaces `*to_parent`, the element's own transform, by what its vector effect makes of it (SVG 2 §8.13).
 * False, with nothing changed, if there is no such effect. `state` has the parent's user space. */
bool layout_constrain(const layout_state *state, const dom_node *element, const css_style *style,
                      geom_matrix *to_parent, scene_constraint *constraint);
/* For non-scaling-stroke, the linear map from user space to the host space. False for a usual stroke. */
bool layout_pen_space(const layout_state *state, const css_style *style, geom_matrix *to_pen);
