/* neighbours.h: finds the few pairs of edges that are close enough to cross.
 *
 * Edges that follow each other lie near each other, so each block of eight has a small box. Only blocks
 * whose boxes touch are compared, eight edges at a time. Every test errs on the side of "close". */
#pragma once

#include "render/canvas/painter.h"
#include "render/raster/edges.h"

enum { NEIGHBOURS_BLOCK = 8 };

typedef struct {
    uint32_t first, second; /* Indices of edges. `second` is at least `first + 2`. */
} edge_pair;

typedef struct { /* Zero is an empty index. */
    VECTOR(edge_pair) pairs;

    /* Private. */
    canvas_buffer memory;
    struct edge_block *blocks;
    struct box_block *boxes;
    size_t block_count;
} neighbour_index;

/* Lists in `pairs` all edges that could meet if each point moved by less than one unit. False if the job
 * fails, or if the edges are so tangled that there are many pairs for each. */
typedef bool neighbours_fn(job_context *job, neighbour_index *index, const edge_list *edges);
neighbours_fn neighbours_find_base, neighbours_find;

/* Of the eight blocks from block `first` on, those that may reach the vertical line above `point`: one byte
 * each, lowest first, which is 0 or 1. `first` is a multiple of eight. */
uint64_t neighbours_above(const neighbour_index *index, size_t first, edge_point point);

void neighbours_release(neighbour_index *index);
