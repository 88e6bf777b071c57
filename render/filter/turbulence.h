/* turbulence.h: feTurbulence's Perlin noise (Filter Effects 1 §9.21). */
#pragma once

#include "lib/scene/filter.h"
#include "render/filter/span.h"

typedef struct filter_noise filter_noise;

/* `tile` is what stitching repeats, and `to_pixels` only scales and translates. NULL without memory. */
const filter_noise *filter_noise_create(arena *memory, const scene_turbulence *turbulence, geom_box tile,
                                        geom_matrix to_pixels);
void filter_noise_read(bool avx2, const filter_noise *noise, filter_row row, float *span);
