/* resample.h: warps an image's pixels. */
#pragma once

#include "lib/geo/mesh.h"
#include "lib/scene/scene.h"

typedef struct {
    const image_bitmap *source;
    bool pixelated;
    geom_size shrinkage; /* Output pixels per source pixel, at a typical point. */
    geo_mesh *backward;  /* From output pixels to the draft. */
    geom_matrix draft_to_source;
    geom_point period; /* The step in the source that goes once round the globe, or zero. */
} geo_resampling;

/* Fills `out`, whose first pixel lies at `origin` in the output. The source's edges are continued outwards,
 * for the caller to clip. */
bool geo_resample(job_context *job, const geo_resampling *how, geom_point origin, const image_bitmap *out);
