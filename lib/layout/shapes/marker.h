/* marker.h: the markers on a shape (SVG 2 §13.7). */
#pragma once

#include "lib/layout/state.h"

bool layout_has_markers(const layout_state *state, const css_style *style);
scene_node *layout_markers(const layout_state *state, const dom_node *element, const css_style *style,
                           const geom_path *outline, geom_box bbox);
