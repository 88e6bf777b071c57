/* gradient.h: turns a CSS gradient into paint (CSS Images 4 §3). */
#pragma once

#include "lib/layout/html/box.h"

/* The paint of a gradient whose box is `area`. SCENE_NO_PAINT on failure. */
scene_paint html_gradient_paint(html_context *context, const css_style *style, const css_image *image,
                                geom_rect area);
