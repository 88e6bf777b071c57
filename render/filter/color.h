/* color.h: kernels that map each pixel of a span to another, in place. */
#pragma once

#include "lib/scene/filter.h"
#include "render/filter/span.h"

/* Reads IMAGE_ARGB pixels. */
void filter_unpack(bool avx2, const uint32_t *pixels, filter_row row, float *span);
/* Composites a span in sRGB over IMAGE_ARGB pixels. */
void filter_pack_over(bool avx2, const float *span, int count, uint32_t *pixels);

/* Multiplies alpha by `opacity`. */
void filter_fade(bool avx2, float opacity, int count, float *span);
/* Sets the colour channels to `tint` times alpha. */
void filter_tint(bool avx2, const float tint[3], int count, float *span);
/* Divides the colour channels by alpha. */
void filter_unpremultiply(bool avx2, int count, float *span);

/* From sRGB to linear light, or back. */
void filter_convert(bool avx2, bool to_linear, int count, float *span);

/* feColorMatrix and feComponentTransfer. Without `row.has_color` they read and write alpha alone. */
void filter_apply_matrix(bool avx2, const scene_color_matrix *matrix, filter_row row, float *span);
void filter_apply_transfers(bool avx2, const scene_transfer transfers[4], filter_row row, float *span);
