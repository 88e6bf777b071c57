/* scanline.h: rasterizes any outline by tracking the winding number along sample lines, 15 to a pixel as in
 * cairo. It never sorts crossings, so its time is linear however often edges cross. */
#pragma once

#include "render/canvas/painter.h"
#include "render/raster/edges.h"

typedef struct { /* Working memory. Zero is an empty one. */
    canvas_buffer edges, starts;
    canvas_buffer line; /* Zero between sample lines. */
} scanline_memory;

typedef struct {
    geom_fill_rule rule;
    bool crisp;        /* Sample only the centre of each pixel. */
    bool sideways;     /* Swap x and y: the cells' rows are then the mask's columns. */
    int width, height; /* Of the cells, in pixels. */
} scanline_plan;

/* Adds the filled spans of closed chains to `cells`, in the format that area_add_fn writes. */
void scanline_add(job_context *job, scanline_memory *memory, uint32_t *cells, const edge_list *edges,
                  scanline_plan plan);

/* Whether scanning by columns saves more edge crossings than transposing the mask costs, as for a noisy
 * chart. */
bool scanline_prefers_sideways(const edge_list *edges, int width, int height);

void scanline_release(scanline_memory *memory);
