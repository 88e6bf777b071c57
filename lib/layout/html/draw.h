/* draw.h: turns boxes that are laid out into a scene. */
#pragma once

#include "lib/layout/html/box.h"

/* The root's top left corner is the origin. Absolutely positioned boxes are laid out on the way, once the
 * blocks that contain them have their sizes. */
scene_node *html_draw(html_context *context, html_box *root);
