/* scratch.h: the buffers that one thread reuses from shape to shape. */
#pragma once

#include "lib/geom/clip.h"
#include "lib/geom/stroker.h"
#include "render/raster/painter.h"

typedef struct {
    void *data;
    size_t size;
} paint_buffer;

struct paint_scratch {
    geom_polygons polygons;
    geom_stroker stroker;
    paint_buffer cells; /* Zero between shapes. */
    paint_buffer mask, mask_sum, band;
    paint_buffer dash_ends;
    const double *summed_dashes; /* The list that those are of. Many paths may inherit one long list. */
    struct stamp_cache *stamps;
    unsigned nodes_visited;
    int pattern_windows; /* How many are being painted, one inside another. */
};

/* Room for `size` bytes, or NULL. If the buffer has to grow, it comes back zeroed. */
void *paint_buffer_reserve(job_context *job, paint_buffer *buffer, size_t size);

void paint_scratch_init(paint_scratch *scratch, job_context *job);
void paint_scratch_release(paint_scratch *scratch);
