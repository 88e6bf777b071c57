/* area.h: adds up the signed area that each edge cuts from each pixel. That sum is the exact coverage if the
 * edges are the boundary of the shape, which boundary.h sees to. The cost is linear, and nothing is sorted.
 */
#pragma once

#include "render/raster/edges.h"

enum {
    AREA_ONE = 1 << 16, /* A whole pixel, in a cell. */
    AREA_LANES = 8,
};

/* Cells and mask bytes in a row. An edge writes one cell past the pixel that it is in. */
static inline size_t area_stride(int width) {
    return ((size_t)width + 2 + AREA_LANES - 1) / AREA_LANES * AREA_LANES;
}

/* Adds the edges to rows of `stride` cells. Each cell is how much more of its pixel is covered than of the
 * pixel before; sums wrap round. There must be AREA_LANES cells to spare. */
typedef void area_add_fn(job_context *job, uint32_t *cells, size_t stride, const edge_list *edges);
area_add_fn area_add_base;
area_add_fn *area_add_best(void);

/* Writes a mask that has area_stride(), and zeroes the cells. */
typedef void area_sweep_fn(uint32_t *cells, const image_bitmap *mask);
area_sweep_fn area_sweep_base;
area_sweep_fn *area_sweep_best(void);
