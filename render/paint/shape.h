/* shape.h: paints the scene's leaves: paths, glyph runs and images. */
#pragma once

#include "render/paint/painter.h"

typedef struct { /* A node about to be painted. */
    const scene_node *node;
    geom_matrix to_device; /* From its own space. */
    geom_box bounds;       /* In device space. */
    paint_area area;       /* The pixels of the canvas that it can touch. Not empty. */
    double opacity;
} paint_placement;

void shape_paint(paint_context *painter, const paint_canvas *canvas, const paint_placement *placed);
void shape_paint_image(paint_context *painter, const paint_canvas *canvas, const paint_placement *placed);
/* Adds the inside of a path to an IMAGE_ALPHA canvas. */
void shape_add_coverage(paint_context *painter, const paint_canvas *mask, const scene_node *path,
                        geom_matrix to_device);
