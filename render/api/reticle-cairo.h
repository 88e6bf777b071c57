/** @file reticle-cairo.h: draws a picture with cairo. `pkg-config reticle-cairo` gives the flags. */
#ifndef RETICLE_CAIRO_H
#define RETICLE_CAIRO_H

#include "reticle.h"

#include <cairo.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Draws the picture over what the surface holds, with a pixel as one unit of the current matrix, under the
 * current clip. Shapes stay sharp at any scale. On a PDF or PostScript surface, text stays text, and a unit
 * of the surface counts as a point. The context is left as it was found, and the picture is not needed
 * afterwards. @since 0.2 */
RETICLE_API reticle_status reticle_picture_draw(const reticle_picture *picture, cairo_t *cr,
                                                const reticle_options *options);

#ifdef __cplusplus
}
#endif

#endif
