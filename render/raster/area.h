/* area.h: accumulates the signed area that each edge cuts from each pixel. The sum is the exact coverage if
 * the edges are the shape's boundary, which boundary.h ensures. The cost is linear, and nothing is sorted. */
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

/* Adds the edges to rows of `stride` cells. A cell holds its pixel's coverage minus that of the pixel to its
 * left, modulo 2^32. The buffer needs AREA_LANES spare cells at its end. */
typedef void area_add_fn(job_context *job, uint32_t *cells, size_t stride, const edge_list *edges);
area_add_fn area_add_base;
area_add_fn *area_add_best(void);

/* Writes a mask that has area_stride(), and zeroes the cells. */
typedef void area_sweep_fn(uint32_t *cells, const image_bitmap *mask);
area_sweep_fn area_sweep_base;
area_sweep_fn *area_sweep_best(void);
