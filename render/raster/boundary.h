/* boundary.h: reduces an outline to the boundary of the region that its fill rule fills.
 *
 * Summing signed areas gives exact coverage only if the outline winds round each point at most once. This
 * module either proves that it does, or drops the edge pieces that are filled on both sides or on neither,
 * and orients the rest consistently. It finds every crossing, then walks each chain while tracking the
 * winding number, which changes by one at each crossing. */
#pragma once

#include "render/raster/neighbours.h"

typedef struct { /* Working memory. Zero is an empty one. */
    neighbour_index neighbours;
    VECTOR(struct edge_crossing) crossings;
    VECTOR(uint32_t) first_crossings; /* For each edge, an index in `crossings` plus 1; or 0. */
    VECTOR(int) windings;             /* For each chain, on the left of its start. */
    edge_list result;
} boundary_finder;

/* Takes closed chains in a mask of the given size. Gives `edges` itself, or a list that is valid until the
 * next call. NULL if the job fails, or if the outline is too large or too tangled for this to pay. */
const edge_list *boundary_find(job_context *job, boundary_finder *finder, const edge_list *edges,
                               geom_fill_rule rule, edge_point size);

void boundary_release(boundary_finder *finder);
