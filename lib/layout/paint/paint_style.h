/* paint_style.h: resolves fill and stroke; layout_paint_style() is in content.h. */
#pragma once

#include "lib/layout/state.h"

/* Whether layout_paint_style() would look at its `bbox`, which is costly to make tight. */
static inline bool layout_paint_reads_box(const css_style *style) {
    return style->fill.url || style->stroke.url;
}

/* Each fills `*out` with an opacity of 1, or returns false to ask for the paint's fallback. `state` has the
 * user space of the element that is painted. */
bool layout_gradient_paint(const layout_state *state, const dom_node *element, geom_box bbox,
                           scene_paint *out);
bool layout_pattern_paint(const layout_state *state, const dom_node *element, geom_box bbox,
                          scene_paint *out);
