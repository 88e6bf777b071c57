/* step.h: what a plan is made of.
 *
 * Most steps stream: asked for a span, they pull spans from their inputs and change them in the cache, so a
 * chain of them is fused and takes no memory. The others are stored before their readers run. */
#pragma once

#include "render/filter/blur.h"
#include "render/filter/filter.h"
#include "render/filter/lighting.h"
#include "render/filter/morphology.h"
#include "render/filter/sample.h"
#include "render/filter/turbulence.h"

enum {
    FILTER_NOTHING = 0,    /* The first step of every plan: transparent, and the input of those without. */
    FILTER_MOST_FUSED = 16 /* Bounds the recursion of a pull. */
};

typedef enum {
    FILTER_FLOOD,
    FILTER_IMAGE,
    FILTER_NOISE,
    FILTER_SHIFT,
    FILTER_FADE, /* Takes the input's alpha; the colour is the step's tint. */
    FILTER_CONVERT,
    FILTER_UNPREMULTIPLY,
    FILTER_MATRIX,
    FILTER_TRANSFER,
    FILTER_COMPOSITE,
    FILTER_BLEND,
    /* These sample `in`, which is stored at full resolution. */
    FILTER_EXTEND,
    FILTER_DISPLACE,
    FILTER_CONVOLVE,
    FILTER_LIGHT,
    /* These are always stored. */
    FILTER_BLUR,
    FILTER_MORPHOLOGY,
} filter_op;

typedef struct {
    bool is_linear; /* In linear light, not sRGB. */
    bool is_tinted; /* Every pixel is `tint` at some opacity, so only alpha is computed and stored. */
    float tint[3];
} filter_coloring;

struct filter_step {
    filter_op op;
    int in, in2;
    geom_box extent; /* Outside this it is transparent. */
    filter_coloring coloring;
    union {
        float opacity; /* Of a flood or a fade. */
        filter_content content;
        const filter_noise *noise;
        struct {
            int x, y;
        } shift;
        const scene_color_matrix *matrix;
        const scene_transfer *transfers;
        scene_composite composite;
        scene_blend blend;
        filter_extension extension;
        filter_displacement displacement;
        filter_convolution convolution;
        filter_light light;
        filter_blur blur;
        filter_morphology morphology;
    };
    int converted; /* The same image in the other colour space, once there is one. */
    bool is_stored;

    /* Set by filter_schedule(). */
    int readers;
    int depth;         /* Recursion depth of filter_pull() for it; greater than its streamed inputs'. */
    bool is_cheap;     /* Reading it twice costs less than storing it. */
    geom_point margin; /* How far from a pixel of the result it may be read. */
    int links;         /* The most neighbourhood-reading steps on any path from it to the result. */
    double overlap;    /* The rows by which its work for one band overlaps that for the next. */
};

static inline bool filter_is_black(filter_coloring coloring) {
    return coloring.is_tinted && coloring.tint[0] == 0 && coloring.tint[1] == 0 && coloring.tint[2] == 0;
}

/* The pixels that two boxes share, or no box. */
static inline geom_box filter_overlap(geom_box a, geom_box b) {
    geom_box both = geom_box_intersect(a, b);
    return geom_box_has_area(both) ? both : GEOM_NO_BOX;
}

static inline geom_box filter_moved(geom_box box, double dx, double dy) {
    return (geom_box){box.x0 + dx, box.y0 + dy, box.x1 + dx, box.y1 + dy};
}

/* ---- schedule.c ---- */

/* Decides which steps to store, and fills in the plan's summary. */
void filter_schedule(filter_plan *plan, const filter_source *source);
/* The pixels of `in` that `area` of the step depends on. Of `in2` it is always that same area. */
geom_box filter_input_need(const filter_step *step, geom_box area);
/* Whether the step reads the colour of `in`, and of `in2`, when it computes colour or only alpha. */
bool filter_reads_color(const filter_plan *plan, const filter_step *step, bool has_color);
bool filter_reads_second_color(const filter_step *step, bool has_color);
