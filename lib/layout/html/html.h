/* html.h: lays out the HTML in a `foreignObject`, as far as diagram tools use it. docs/css.md has the set. */
#pragma once

#include "lib/layout/text_engine.h"

/* The children of a `foreignObject`, laid out in `area` and not yet cut off there. */
scene_node *html_set(const layout_state *state, const dom_node *element, const css_style *style,
                     geom_rect area);

/* An element's CSS background over `area`. */
scene_node *html_set_background(const layout_state *state, const dom_node *element, const css_style *style,
                                geom_rect area);

/* One layer of a CSS mask, positioned in `origin` and repeated over `area`. NULL if it is transparent. */
scene_node *html_set_image_layer(const layout_state *state, const dom_node *element, const css_style *style,
                                 const css_image_layer *layer, geom_rect origin, geom_rect area);
