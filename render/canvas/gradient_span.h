/* gradient_span.h: the three ways to shade a span, among which gradient_shade() chooses. */
#pragma once

#include "render/canvas/gradient.h"

/* `start` is the first pixel's centre, in the shader's own space. */
typedef void gradient_span_fn(const gradient_shader *shader, geom_point start, int count, uint32_t *pixels);

/* Pixel by pixel in doubles, as the specification words it. */
gradient_span_fn gradient_span_exact;
/* Eight pixels at a time in floats. Coordinates must stay within a million of the origin. */
gradient_span_fn gradient_span_base, gradient_span_avx2;

typedef struct {      /* The stretch between two stops, or before the first, or from the last on. */
    double low, high; /* It holds the positions from `low` up to, but without, `high`. */
    /* In the space where they mix: perhaps in linear light, perhaps premultiplied. Alpha has the opacity. */
    image_color from, to;
    bool is_premultiplied;
} gradient_segment;

gradient_segment gradient_segment_at(const gradient_shader *shader, double position);
