/* lighting.h: feDiffuseLighting and feSpecularLighting (Filter Effects 1 §9.10, §9.19, §11). */
#pragma once

#include "lib/scene/filter.h"
#include "render/filter/planes.h"

typedef struct {
    const scene_lighting *given;
    scene_point3 position; /* In pixels; of a distant light, its direction. */
    scene_point3 axis;     /* Of a spot light: a unit vector, or zero. */
    float color[3];        /* In the colour space of the result. */
    int unit_x, unit_y;    /* The distance between the samples that give the surface's slope. */
} filter_light;

/* `surface` holds alpha for the row's pixels, and for a unit around them. */
void filter_light_read(bool avx2, const filter_light *light, const filter_planes *surface, filter_row row,
                       float *span);
