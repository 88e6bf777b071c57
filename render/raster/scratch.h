/* scratch.h: the buffers that one thread reuses from shape to shape. */
#pragma once

#include "lib/geom/clip.h"
#include "lib/geom/stroker.h"
#include "render/canvas/painter.h"

typedef struct {
    void *data;
    size_t size;
} raster_buffer;

struct raster_scratch {
    geom_polygons polygons;
    geom_stroker stroker;
    raster_buffer cells; /* Zero between shapes. */
    raster_buffer mask, mask_sum, band;
    raster_buffer dash_ends;
    const double *summed_dashes; /* The list that those are of. Many paths may inherit one long list. */
    struct glyph_cache *glyphs;
    unsigned nodes_visited;
    int pattern_windows; /* How many are being painted, one inside another. */
};

/* Room for `size` bytes, or NULL. If the buffer has to grow, it comes back zeroed. */
void *raster_buffer_reserve(job_context *job, raster_buffer *buffer, size_t size);

void raster_scratch_init(raster_scratch *scratch, job_context *job);
void raster_scratch_release(raster_scratch *scratch);
