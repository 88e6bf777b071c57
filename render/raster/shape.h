/* shape.h: paints the scene's leaves: paths, glyph runs and images. */
#pragma once

#include "render/raster/painter.h"

void shape_paint(paint_context *painter, const paint_canvas *canvas, const paint_placement *placed);
void shape_paint_image(paint_context *painter, const paint_canvas *canvas, const paint_placement *placed);
/* Adds the inside of a path to an IMAGE_ALPHA canvas. */
void shape_add_coverage(paint_context *painter, const paint_canvas *mask, const scene_node *path,
                        geom_matrix to_device);
