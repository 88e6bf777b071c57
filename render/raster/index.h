/* index.h: finds the children of a large group that reach into a range of rows, so that a band need not
 * look at the others. The group's height is cut into strips, each with one bit for every child. */
#pragma once

#include "render/canvas/painter.h"

typedef struct {
    const pixel_canvas *strips; /* NULL if all children are candidates. */
    int first_strip, last_strip;
    size_t count, next;
    uint64_t waiting; /* The candidates not yet given, among the 64 before `next`. */
} index_walk;

/* Starts a walk, in painting order, over at least the children that can touch `area`. */
index_walk index_begin(canvas_painter *painter, const scene_node *group, geom_matrix to_device,
                       pixel_area area);
bool index_next(index_walk *walk, size_t *child);
void index_end(canvas_painter *painter, index_walk *walk);
