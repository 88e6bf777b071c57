/* dash.h: cuts a path into dashes for a stroker (SVG 2 §13.5.6). What is out of view costs no dashes. */
#pragma once

#include "lib/geom/stroker.h"

typedef struct {
    const double *lengths; /* Dash, gap, dash, gap: an even count, none negative, with a sum above 0. */
    const double *ends;    /* For each, the sum of the lengths up to and with it. */
    size_t count;
    double offset;
    double scale; /* From these lengths to the stroker's. */
} geom_dashes;

/* The length after which the dashes repeat, in the stroker's units. */
static inline double geom_dash_period(const geom_dashes *dashes) {
    return dashes->ends[dashes->count - 1] * dashes->scale;
}
/* The share of a solid stroke that the dashes cover, with their caps. A long list is sampled. */
double geom_dash_density(const geom_dashes *dashes, geom_pen pen);

/* Roughly how many dashes lie in `view` once `matrix` has mapped the path into the stroker's units. */
double geom_dash_estimate(const geom_dashes *dashes, const geom_path *path, geom_matrix matrix,
                          geom_box view);

/* Like geom_stroker_add_path(). The caller makes sure that the dashes in view are not too many to walk. */
void geom_dash_path(geom_stroker *stroker, const geom_path *path, geom_matrix matrix,
                    const geom_dashes *dashes);
