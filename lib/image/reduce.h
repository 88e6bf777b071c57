/* reduce.h: the two builds of the kernel behind image_reduce(). */
#pragma once

#include "lib/image/bitmap.h"

/* Fills row `y` of `out` with the means of the areas of `source` that its pixels cover. `sums` is scratch
 * memory for four floats for each column of the source. */
typedef void image_reduce_fn(const image_bitmap *source, const image_bitmap *out, int y, float *sums);
image_reduce_fn image_reduce_row_base, image_reduce_row_avx2;
