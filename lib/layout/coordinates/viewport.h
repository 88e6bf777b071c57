/* viewport.h: what `svg`, `symbol`, `image`, `marker` and `view` share: a view box fitted into an area. */
#pragma once

#include "lib/layout/state.h"

typedef struct {
    bool has_box;
    geom_rect box;
    geom_aspect aspect;
    geom_matrix transform; /* Inside the box. Only svgView(...) has one. */
} layout_view;

/* From the element's `viewBox` and `preserveAspectRatio`. */
layout_view layout_view_of(const layout_state *state, const dom_node *element);
/* Changes a root's view as a URL's fragment asks (SVG 2 §16.3.2). False if the fragment names nothing. */
bool layout_apply_fragment(const layout_state *state, const char *fragment, layout_view *view);

typedef struct {
    geom_matrix to_outer; /* From the user space inside, to the space that the area was given in. */
    geom_rect view_box;   /* What percentages measure inside. */
    geom_rect viewport;   /* The area, in the user space inside. */
} layout_fit;

/* False if nothing is to be drawn: the area or the box has no size. */
bool layout_fit_view(const layout_view *view, geom_rect area, layout_fit *out);

/* Reads `refX` and `refY`, each into its part of `*point` if it is given. */
void layout_reference_point(const layout_state *state, const dom_node *element, const css_style *style,
                            geom_rect view_box, geom_point *point);

/* Cuts content off at its viewport, as `overflow` and `clip` ask. */
scene_node *layout_clip_overflow(const layout_state *state, const css_style *style, scene_node *content,
                                 geom_rect viewport);
