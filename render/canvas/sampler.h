/* sampler.h: reads a bitmap through a matrix. */
#pragma once

#include "lib/geom/matrix.h"
#include "lib/image/bitmap.h"

enum { SAMPLER_LONGEST_SPAN = 512 };

typedef struct {
    image_bitmap bitmap;     /* IMAGE_ARGB. Its pixels are unit squares from the origin. */
    geom_matrix from_device; /* Finite. */
    bool repeats;            /* Otherwise the edge pixels go on for ever. */
    enum { SAMPLER_BILINEAR, SAMPLER_NEAREST, SAMPLER_CUBIC } filter; /* The last does not repeat. */
} canvas_sampler;

/* The colours at the centres of `count` device pixels from (x, y) rightwards: either written to `buffer`,
 * or straight from the bitmap. */
const uint32_t *sampler_read(const canvas_sampler *sampler, int x, int y, int count, uint32_t *buffer);
