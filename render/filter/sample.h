/* sample.h: kernels that gather a span from anywhere in stored planes, which have a cell for each pixel. */
#pragma once

#include "lib/scene/filter.h"
#include "render/filter/planes.h"

typedef struct {  /* Continues a box of pixels beyond its sides: an edge mode, or feTile. */
    geom_box box; /* Need not be whole pixels, so that a tile keeps its true period. */
    bool wraps;   /* Otherwise the outermost pixels are repeated. */
} filter_extension;

/* The pixels that filter_extend() reads for `area`. */
geom_box filter_extension_need(const filter_extension *extension, geom_box area);
/* What the planes do not hold is transparent, here and in filter_displace(). */
void filter_extend(const filter_extension *extension, const filter_planes *planes, filter_row row,
                   float *span);

typedef struct {
    geom_point scale; /* In pixels. */
    int x_channel, y_channel;
} filter_displacement;

/* feDisplacementMap (§9.11). `offsets` is a span of the map; its colour is read only if selected. */
void filter_displace(const filter_displacement *displacement, const filter_planes *planes,
                     const float *offsets, filter_row row, float *span);

typedef struct {
    const scene_convolution *given;
    int unit_x, unit_y; /* Pixels from one tap to the next. */
    geom_box spread;    /* Around the taps and the pixel itself, relative to that pixel. */
} filter_convolution;

/* feConvolveMatrix (§9.9). The planes hold every pixel that a tap reaches; with preserveAlpha, their
 * colours have been through filter_unpremultiply(). */
void filter_convolve(bool avx2, const filter_convolution *convolution, const filter_planes *planes,
                     filter_row row, float *span);
