/* outline.h: the outline of a path, a run of glyphs or an image, on its way to device space. */
#pragma once

#include "render/canvas/painter.h"

typedef struct {
    const scene_glyph *parts; /* A path is a run of one. */
    size_t count;
    geom_matrix to_device;
    geom_fill_rule rule;
    bool crisp;
    double tolerance; /* In pixels. */
} canvas_shape;

typedef struct { /* Backing store for a path's single part, and for an image's rectangle. */
    scene_glyph part;
    geom_path frame;
    geom_point corners[4];
} outline_storage;

/* `leaf` must not be a group. `to_device` maps from its own space, and `bounds` are in device space. */
canvas_shape outline_of(const scene_node *leaf, geom_matrix to_device, geom_box bounds,
                        outline_storage *storage);

/* How far a chord may stray from its curve, in a shape with these device bounds. */
double outline_tolerance(geom_box bounds);

/* Replaces the painter's polygons with the part of the shape's inside that lies in `view`. */
void outline_flatten(canvas_painter *painter, const canvas_shape *shape, pixel_area view);

/* Whether a subpath has no length, and so shows only as its caps. */
bool outline_has_point(const geom_path *path);

/* Whether all that lies within `reach` of the shape is in a box of device space. */
bool outline_is_within(const canvas_shape *shape, double reach, geom_box range);
