/* shape.h: paints the scene's leaves: paths, glyph runs and images. */
#pragma once

#include "render/canvas/painter.h"

void shape_paint(canvas_painter *painter, const pixel_canvas *canvas, const canvas_placement *placed);
void shape_paint_image(canvas_painter *painter, const pixel_canvas *canvas, const canvas_placement *placed);
/* Adds the inside of a path to an IMAGE_ALPHA canvas. */
void shape_add_coverage(canvas_painter *painter, const pixel_canvas *mask, const scene_node *path,
                        geom_matrix to_device);
