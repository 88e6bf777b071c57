/* filter.h: a resolved filter graph (Filter Effects 1).
 *
 * A whole `filter` list is one graph, with every length in the filtered group's own space. Shorthands are
 * spelled out: a merge is a chain of composites, and a drop shadow is four primitives. */
#pragma once

#include "lib/base/vector.h"
#include "lib/scene/scene.h"

/* The subregion of a primitive that nothing cuts off. */
#define SCENE_EVERYWHERE ((geom_box){-INFINITY, -INFINITY, INFINITY, INFINITY})

typedef enum {
    /* No input. */
    SCENE_FE_SOURCE,
    SCENE_FE_IMAGE,
    SCENE_FE_FLOOD,
    SCENE_FE_TURBULENCE,
    /* One input. */
    SCENE_FE_TINT, /* `color`, through the input's alpha. */
    SCENE_FE_OFFSET,
    SCENE_FE_TILE,
    SCENE_FE_BLUR,
    SCENE_FE_MORPHOLOGY,
    SCENE_FE_MATRIX,
    SCENE_FE_TRANSFER,
    SCENE_FE_CONVOLVE,
    SCENE_FE_LIGHTING,
    /* Two inputs. */
    SCENE_FE_COMPOSITE,
    SCENE_FE_BLEND,
    SCENE_FE_DISPLACEMENT,
} scene_primitive_kind;

typedef enum { SCENE_EDGE_DUPLICATE, SCENE_EDGE_WRAP, SCENE_EDGE_NONE } scene_edge_mode;

typedef struct { /* Rows give red, green, blue and alpha from those four and from 1. */
    float rows[4][5];
} scene_color_matrix;

typedef struct { /* One channel's function (§9.7). A table has at least one value. */
    enum { SCENE_IDENTITY, SCENE_TABLE, SCENE_DISCRETE, SCENE_SLOPE, SCENE_GAMMA } kind;
    float factor, exponent, offset;
    const float *values;
    int count;
} scene_transfer;

typedef struct {
    enum { SCENE_OVER, SCENE_IN, SCENE_OUT, SCENE_ATOP, SCENE_XOR, SCENE_LIGHTER, SCENE_ARITHMETIC } mode;
    float k[4];
} scene_composite;

typedef struct {
    int dx, dy;   /* From the output pixel to the one that is read, in kernel units. */
    float weight; /* Already divided by the divisor. */
} scene_tap;

typedef struct {
    const scene_tap *taps;
    int tap_count;
    float bias;
    bool preserves_alpha;
    scene_edge_mode edges;
    geom_point unit; /* kernelUnitLength; zero means a pixel. */
} scene_convolution;

typedef struct {
    double x, y, z;
} scene_point3;

typedef struct {
    enum { SCENE_DISTANT_LIGHT, SCENE_POINT_LIGHT, SCENE_SPOT_LIGHT } source;
    scene_point3 position; /* Of a distant light: the unit vector towards it. */
    scene_point3 target;   /* Of a spot light, as are the next two. */
    float focus;
    float cone_cosine; /* -1 without a cone. */
    image_color color;
    bool is_specular;
    float surface_scale, constant, exponent;
    geom_point unit; /* As for a convolution. */
} scene_lighting;

typedef struct {
    geom_point frequency;
    int octaves, seed;
    bool is_fractal, stitches;
} scene_turbulence;

typedef struct {     /* Bounds the non-transparent pixels of a result. */
    geom_box spread; /* How far it reaches from each painted source point; or no box. */
    geom_box fixed;  /* What it may paint regardless of the source. */
} scene_filter_ink;

typedef struct {
    scene_primitive_kind kind;
    int in, in2;          /* Earlier primitives, as far as the kind has inputs. */
    bool in_linear_light; /* color-interpolation-filters. */
    geom_box subregion;   /* Crops the result. Finite if the primitive can paint over transparent input. */
    union {
        const scene_node *content; /* Never NULL. */
        image_color color;
        scene_turbulence turbulence;
        geom_point offset;
        geom_box tile;
        struct {
            geom_point deviation;
            scene_edge_mode edges;
        } blur;
        struct {
            geom_point radius;
            bool dilates;
        } morphology;
        const scene_color_matrix *matrix;
        const scene_transfer *transfers; /* Four. */
        scene_convolution convolution;
        const scene_lighting *lighting;
        scene_composite composite;
        scene_blend blend;
        struct {
            geom_point scale;
            int x_channel, y_channel; /* 0 to 3: red, green, blue, alpha. */
        } displacement;
    };
    scene_filter_ink ink; /* Set by scene_filter_add(). */
} scene_primitive;

enum { SCENE_FILTER_SOURCE = 0 };

struct scene_filter {
    const scene_primitive *primitives; /* The first is the source, and the last the result. */
    int count;
};

static inline int scene_primitive_inputs(scene_primitive_kind kind) {
    return kind >= SCENE_FE_COMPOSITE ? 2 : kind >= SCENE_FE_TINT ? 1 : 0;
}

/* Whether the primitive can paint anywhere in its subregion, even where its inputs are transparent. */
bool scene_primitive_floods(const scene_primitive *primitive);

/* Whether the filter gives the same result on a rotated pixel grid: it is isotropic, and no subregion crops
 * anything. */
bool scene_filter_ignores_axes(const scene_filter *filter, geom_box source);

/* The bounds of a filter's output, given the bounds of its source. */
geom_box scene_filter_bounds(const scene_filter *filter, geom_box source);

/* ---- Building ---- */

typedef struct { /* `scene_filter_builder builder = {memory};` holds the source alone. */
    arena *memory;
    VECTOR(scene_primitive) primitives;
} scene_filter_builder;

/* Each returns the index of the result. Without memory it fails the job and returns the source. */
int scene_filter_add(scene_filter_builder *builder, scene_primitive primitive);
/* `model` gives the input, the subregion and the colour space. */
int scene_filter_add_shadow(scene_filter_builder *builder, scene_primitive model, geom_point offset,
                            geom_point deviation, image_color color);

/* Releases the builder, and returns the graph; NULL if nothing was added, or without memory. */
const scene_filter *scene_filter_finish(scene_filter_builder *builder);

/* A filter that only blurs, in sRGB and without a region, as `blur()` and a text shadow do. */
const scene_filter *scene_filter_blur(arena *memory, double deviation);
