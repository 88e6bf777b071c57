/* planes.h: a stored result: one or four channels of floats, perhaps on a coarser grid than the pixels. */
#pragma once

#include "lib/geom/matrix.h"
#include "lib/image/bitmap.h"
#include "render/filter/span.h"

enum { FILTER_COARSEST_LEVEL = 20 };

typedef struct { /* Along one axis, a cell is 2^level pixels, and cell 0 starts at the pixel `origin`. */
    int level, origin;
} filter_scale;

typedef struct {
    filter_scale x, y;
} filter_grid;

typedef struct { /* A geom_box with whole-number sides, for loops. */
    int x0, y0, x1, y1;
} filter_window;

typedef struct {
    image_bitmap bitmap; /* Row by row, and within a row channel by channel. */
    filter_window cells;
    filter_grid grid;
    bool has_color;
} filter_planes;

static inline filter_window filter_window_of(geom_box box) {
    if (!geom_box_has_area(box))
        return (filter_window){0};
    return (filter_window){number_to_int(box.x0), number_to_int(box.y0), number_to_int(box.x1),
                           number_to_int(box.y1)};
}

static inline int filter_channel_count(bool has_color) {
    return has_color ? 4 : 1;
}

/* The address of a cell. Up to FILTER_BLOCK floats past the end of its row may be read and written. */
enum { FILTER_BLOCK = 16 };
static inline float *filter_cell(const filter_planes *planes, int channel, int x, int y) {
    int row = planes->has_color ? (y - planes->cells.y0) * 4 + channel : y - planes->cells.y0;
    return (float *)(void *)image_row_bytes(&planes->bitmap, row) + (x - planes->cells.x0);
}

/* The cells that hold some pixels, and the pixels that some cells hold. */
geom_box filter_cells_of(filter_grid grid, geom_box pixels);
geom_box filter_pixels_of(filter_grid grid, geom_box cells);

/* Planes from which `pixels` can be read. The bitmap has a size, but no memory yet. */
filter_planes filter_planes_for(filter_grid grid, geom_box pixels, bool has_color);

/* Reads pixels. Coarse cells are enlarged with a quadratic B-spline, which leaves no creases. */
void filter_planes_read(bool avx2, const filter_planes *planes, filter_row row, float *span);
/* The variance, in square pixels, that averaging into cells and reading them back add together. */
double filter_grid_variance(int level);
