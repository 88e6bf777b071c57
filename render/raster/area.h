/* area.h: the fast path beside cairo's scan converter. It adds up the signed area that each edge cuts from
 * each pixel, so its cost is linear and it sorts nothing. That sum is the exact coverage unless the outline
 * overlaps itself, and it measures the overlap so that the caller can turn to cairo. */
#pragma once

#include "lib/geom/clip.h"
#include "lib/scene/pixels.h"

enum {
    AREA_ONE = 1 << 16, /* A whole pixel, in a cell. */
    AREA_LANES = 8,
};

/* Cells and mask bytes in a row. An edge writes one cell past the pixel that it is in. */
static inline size_t area_stride(int width) {
    return ((size_t)width + 2 + AREA_LANES - 1) / AREA_LANES * AREA_LANES;
}

/* Adds the polygons to the cells of a mask that holds them and has area_stride(). Each cell is how much more
 * of its pixel is covered than of the pixel before; sums wrap round. There must be AREA_LANES cells to
 * spare. */
typedef void area_add_fn(uint32_t *cells, const pixel_canvas *mask, const geom_polygons *polygons);
area_add_fn area_add_base;
area_add_fn *area_add_best(void);

/* Writes the mask and zeroes the cells. Returns, in pixels, how much area near edges it found to be covered
 * twice, or against the direction of the rest. */
typedef double area_sweep_fn(uint32_t *cells, const image_bitmap *mask, geom_fill_rule rule);
area_sweep_fn area_sweep_base;
area_sweep_fn *area_sweep_best(void);
