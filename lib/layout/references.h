/* references.h: the part of following links that only layout itself needs; links.h has the rest. */
#pragma once

#include "lib/layout/links.h"
#include "lib/layout/state.h"

/* As layout_follow(), but an element of another kind than `tag` warns and gives NULL too. */
const dom_node *layout_follow_to(const layout_state *state, const dom_node *from, const char *url,
                                 dom_tag tag, const char *tag_name, layout_state *inner);

/* Notes, and warns, that a reference from or to `element` is ignored because it closes a cycle. */
void layout_cut_cycle(const layout_state *state, const dom_node *element);

/* The state for the children of a pattern, marker, clip path or mask, whose space `to_user` maps to the
 * state's. Their percentages measure the viewport that they stand in, and not the one that uses them. */
layout_state layout_resource_state(const layout_state *state, const dom_node *element, geom_matrix to_user);

/* The matrix of the first template that has a transform. */
geom_matrix layout_template_transform(const layout_state *state, const layout_template *templates);
