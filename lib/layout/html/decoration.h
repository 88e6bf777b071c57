/* decoration.h: the shapes, borders and shadows of boxes (CSS Backgrounds 3). What they return lives in the
 * scene, and is NULL if there is nothing to draw. */
#pragma once

#include "lib/layout/html/box.h"

typedef struct {
    geom_rect rect;
    geom_size radii[4]; /* Clockwise from the top left; they do not overlap. */
} html_shape;

/* The border edge of a box at `rect`, on whole pixels as in browsers. */
html_shape html_border_edge(const css_style *style, geom_rect rect);
html_shape html_inset(html_shape shape, const double sides[HTML_SIDES], double factor);
html_shape html_grow(html_shape shape, double distance);

/* With a `hole` (may be NULL), it is to be filled with GEOM_EVENODD. */
const geom_path *html_outline(html_context *context, const html_shape *shape, const html_shape *hole);
scene_node *html_paint(html_context *context, const geom_path *outline, scene_paint paint);
scene_node *html_fill(html_context *context, const geom_path *outline, image_color color);
scene_node *html_clip(html_context *context, const scene_node *content, const geom_path *outline);

scene_node *html_draw_borders(html_context *context, const css_style *style, html_shape edge,
                              const double widths[HTML_SIDES]);
/* Outer shadows take the border edge, and inset ones the padding edge. */
scene_node *html_draw_shadows(html_context *context, const css_style *style, html_shape edge, bool inset);

typedef VECTOR(const scene_node *) html_nodes;
/* Skips NULL. */
void html_add_node(html_context *context, html_nodes *nodes, const scene_node *node);
/* Groups the nodes and releases the vector. */
scene_node *html_group(html_context *context, html_nodes *nodes);
