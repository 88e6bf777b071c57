/* root.h: the outermost `svg` element of the document or of an image. `state` is always its outer state. */
#pragma once

#include "lib/layout/coordinates/viewport.h"
#include "lib/layout/layout.h"

#define LAYOUT_DEFAULT_SIZE ((geom_size){300, 150}) /* CSS's default object size. */

/* SVG 2 §8.12. `*is_empty` (may be NULL) tells whether a side is given as zero or less. */
layout_intrinsic layout_root_intrinsic(const layout_state *state, const layout_view *view, bool *is_empty);
/* That of the two sides, or else of the view; 0 if neither has one. */
double layout_intrinsic_ratio(layout_intrinsic sides, const layout_view *view);

/* Draws the root in a viewport of `size` at the origin, without cutting it off there. */
scene_node *layout_root(const layout_state *state, const layout_view *view, geom_size size);
/* The matrix from the user space inside that root to the state's. */
geom_matrix layout_root_matrix(const layout_state *state, const layout_view *view, geom_size size);
/* The root's CSS background over `area`; NULL if it has none. */
scene_node *layout_root_background(const layout_state *state, geom_rect area);

/* Whether `only` (may be NULL) is a symbol with a viewBox, which then frames the picture. */
bool layout_frames_symbol(const layout_state *state, const dom_node *only);
