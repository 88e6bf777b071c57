/* html.h: lays out the HTML in a `foreignObject`, as far as diagram tools use it. docs/css.md has the set. */
#pragma once

#include "lib/layout/text_engine.h"

/* The `set_html` of layout_text_engine. */
scene_node *html_set(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                     const css_style *style, geom_rect area);

/* The `draw_background` of layout_text_engine. */
scene_node *html_set_background(layout_text_engine *engine, const layout_state *state,
                                const dom_node *element, const css_style *style, geom_rect area);

/* The `draw_image_layer` of layout_text_engine. */
scene_node *html_set_image_layer(layout_text_engine *engine, const layout_state *state,
                                 const dom_node *element, const css_style *style,
                                 const css_image_layer *layer, geom_rect origin, geom_rect area);
