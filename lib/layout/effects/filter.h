/* filter.h: resolves the `filter` property to a graph. */
#pragma once

#include "lib/layout/state.h"

/* Sets `*out` to the element's filters, or to NULL if they come to nothing. Returns false if the element
 * must not be drawn at all. `bbox` is its object bounding box. */
bool layout_filters(const layout_state *state, const dom_node *element, const css_style *style, geom_box bbox,
                    const scene_filter **out);
