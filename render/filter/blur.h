/* blur.h: feGaussianBlur, at the same cost for any deviation.
 *
 * The curve is that of the specification's three box blurs, which browsers use too, without rounding their
 * width. The input is averaged into cells so large that the deviation is two to four of them, and convolved
 * there. There are no running sums, so a pixel does not depend on where the work began. */
#pragma once

#include "render/filter/planes.h"

typedef struct filter_run filter_run;

typedef struct {
    filter_grid grid;       /* Of the result. */
    filter_grid input_grid; /* The same cells, in the pixels of the input, which may be drawn smaller. */
    geom_point deviation;   /* In cells; 0 leaves that axis alone. */
} filter_blur;

/* The actual standard deviation of the three-box kernel for a stdDeviation in pixels; the kernel's radius is
 * three times that. It is clamped to what the coarsest grid supports, and is 0 if the blur has no effect. */
double filter_useful_deviation(double deviation);
/* `deviation` comes from filter_useful_deviation(). The cell grid has its origin at the pixel (x, y). */
filter_blur filter_blur_for(geom_point deviation, int x, int y);

/* The pixels of the input that `area` of the result depends on. */
geom_box filter_blur_need(const filter_blur *blur, geom_box area);

/* Fills `out` from the step `input`. */
void filter_blur_into(filter_run *run, const filter_blur *blur, int input, const filter_planes *out);
