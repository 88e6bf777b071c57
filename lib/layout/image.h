/* image.h: loads raster and SVG images, and fits them into an area (SVG 2 §12.2, §12.3). */
#pragma once

#include "lib/layout/state.h"

/* A raster or SVG image, loaded once for each URL, whose text must last as long as the layout; NULL,
 * with a warning, if it cannot be. */
typedef struct layout_image layout_image;
const layout_image *layout_load_image(const layout_state *state, const dom_node *element, const char *url);
/* The default sizing algorithm (CSS Images 3 §4.3.1); a negative side of `specified` is auto. */
geom_size layout_image_size(const layout_image *image, geom_size specified);
/* The image stretched over `area`, as CSS and HTML do. */
scene_node *layout_stretch_image(const layout_state *state, const dom_node *element, const css_style *style,
                                 const layout_image *image, geom_rect area);
/* The image fitted into `area` by the element's preserveAspectRatio, and cut off there. */
scene_node *layout_place_image(const layout_state *state, const dom_node *element, const css_style *style,
                               const layout_image *image, geom_rect area);
