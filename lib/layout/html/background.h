/* background.h: a box's background colour and images (CSS Backgrounds 3 §2). */
#pragma once

#include "lib/layout/html/decoration.h"

/* Fills `edge`, and positions images in `origin`, the padding box. NULL if there is nothing to draw. */
scene_node *html_draw_background(html_context *context, const dom_node *element, const css_style *style,
                                 const html_shape *edge, geom_rect origin);
/* The same for one layer of a background or a mask. */
scene_node *html_draw_image_layer(html_context *context, const dom_node *element, const css_style *style,
                                  const css_image_layer *given, const html_shape *edge, geom_rect origin);
