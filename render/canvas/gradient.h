/* gradient.h: shades gradients straight from their stops. There is no table to build or to round to, so a
 * shader costs a few multiplications to prepare and is exact at any scale. */
#pragma once

#include "lib/scene/scene.h"

typedef enum {
    GRADIENT_LINE,
    GRADIENT_NESTED, /* One circle lies well inside the other, so every point has a colour. */
    GRADIENT_CONE,
    GRADIENT_SWEEP,
} gradient_shape;

typedef struct { /* Owns nothing and never changes, so it can live on the stack and threads may share it. */
    bool is_opaque; /* Every pixel that it produces is opaque. */

    const scene_gradient *gradient;
    float opacity;
    gradient_shape shape;
    bool needs_doubles;
    geom_matrix from_device; /* To a space in which the gradient starts at the origin and has a size of 1. */
    geom_point travel;       /* From the start circle's centre to the end circle's. */
    double radius, growth;   /* The start circle's radius, and what the end circle's adds to it. */
    double opening;          /* travel² - growth²: above 0 for a cone, and 0 if the circles touch. */
} gradient_shader;

/* `to_device` maps the gradient's own space to pixels. False if it is singular: then nothing is painted. */
bool gradient_prepare(gradient_shader *shader, const scene_gradient *gradient, float opacity,
                      geom_matrix to_device);

/* Overwrites `pixels` with the premultiplied IMAGE_ARGB colours at the centres of `count` device pixels,
 * from (x, y) rightwards. */
void gradient_shade(const gradient_shader *shader, int x, int y, int count, uint32_t *pixels);
