/* planner.h: what the files that turn primitives into steps share.
 *
 * Each function returns the index of a step, which may be one that exists already. It is FILTER_NOTHING if
 * the result is transparent, and also after a failure. */
#pragma once

#include "render/filter/step.h"

/* No step reaches further, so that sums of two coordinates fit an int. */
#define FILTER_WORLD ((geom_box){-(1 << 28), -(1 << 28), 1 << 28, 1 << 28})

typedef struct {
    job_context *job;
    filter_plan *plan;
    geom_matrix to_pixels;
    geom_point scale;  /* Pixels in a user unit, along each axis. */
    geom_point corner; /* Of the source, in pixels. */
} filter_planner;

typedef struct { /* A primitive, and what is known of it in pixels. */
    const scene_primitive *primitive;
    int in, in2;    /* Steps. */
    geom_box limit; /* Its subregion. */
    geom_box frame; /* The subregion of `in`, where edge modes begin. */
} filter_request;

/* The pointer lasts until the next step is added. */
static inline const filter_step *filter_step_at(const filter_planner *planner, int index) {
    return &planner->plan->steps.items[index];
}

/* ---- plan.c ---- */

int filter_add_step(filter_planner *planner, filter_step step);
/* The input, moved by whole pixels and cut to `limit`. */
int filter_add_shift(filter_planner *planner, int in, int dx, int dy, geom_box limit);
/* The pixels that a box in the filter's space touches. */
geom_box filter_pixels_around(geom_matrix to_pixels, geom_box box);

/* ---- plan_color.c: steps that treat each pixel alone ---- */

filter_coloring filter_coloring_of(image_color color, bool is_linear);
/* The input in linear light, or in sRGB. */
int filter_add_conversion(filter_planner *planner, int in, bool to_linear);
int filter_add_fade(filter_planner *planner, int in, filter_coloring coloring, float opacity, geom_box limit);
int filter_add_color_map(filter_planner *planner, filter_request request);
int filter_add_combination(filter_planner *planner, filter_request request);

/* ---- plan_area.c: steps that read other pixels than they write ---- */

int filter_add_blur(filter_planner *planner, filter_request request);
int filter_add_morphology(filter_planner *planner, filter_request request);
int filter_add_tile(filter_planner *planner, filter_request request);
int filter_add_displacement(filter_planner *planner, filter_request request);
int filter_add_convolution(filter_planner *planner, filter_request request);
int filter_add_lighting(filter_planner *planner, filter_request request);
