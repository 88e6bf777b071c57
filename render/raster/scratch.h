/* scratch.h: the buffers that one thread reuses from shape to shape. */
#pragma once

#include "render/canvas/painter.h"
#include "render/raster/boundary.h"
#include "render/raster/scanline.h"

typedef struct {
    canvas_buffer cells; /* Zero between shapes. */
    canvas_buffer mask, mask_sum, turned_mask;
    edge_list edges;
    boundary_finder boundary;
    scanline_memory scanline;
    struct glyph_cache *glyphs;
} raster_scratch;

static inline raster_scratch *raster_scratch_of(const canvas_painter *painter) {
    return painter->scratch;
}
