/* morphology.h: feMorphology, at the same cost for any radius (van Herk; Gil and Werman). */
#pragma once

#include "render/filter/planes.h"

typedef struct filter_run filter_run;

typedef struct {
    int radius_x, radius_y;
    bool dilates;
} filter_morphology;

/* Fills `out` from the step `input`. Every window that erodes lies within the input's extent, and every one
 * that dilates meets it. */
void filter_morphology_into(filter_run *run, const filter_morphology *morphology, int input,
                            const filter_planes *out);
