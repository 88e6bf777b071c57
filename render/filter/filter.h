/* filter.h: runs a filter graph, from pixels to pixels.
 *
 * A graph is first planned for one pixel grid. Any area of the result can then be rendered, and each pixel
 * comes out the same whichever area it is asked for in. Areas are boxes with whole-number sides. */
#pragma once

#include "lib/scene/filter.h"

typedef struct filter_step filter_step;

typedef struct {
    const scene_node *group; /* Is only handed back to the host. */
    geom_box bounds;         /* Of what it paints, in the filter's space. */
    bool has_one_color;      /* Everything that it paints is `color`, at any opacity. */
    image_color color;
    int filter_depth; /* The deepest nesting of filters inside it. */
} filter_source;

typedef struct {
    geom_box extent; /* Outside this the result is transparent. */
    double reach;    /* How many rows away a pixel's inputs can lie. */
    double load;     /* Cost in pixels of a 1024 by 1024 piece: its costliest step, or a long chain. */

    /* Private. */
    arena memory;
    VECTOR(filter_step) steps;
    int result;
    int cover;      /* The image step whose opaque pixels reach the result unchanged, or 0. */
    bool uses_avx2; /* Tests clear it. */
} filter_plan;

/* Whether `to_pixels` will do for a plan. A scaling with a translation always does, if it does not mirror. */
bool filter_suits_grid(const scene_filter *filter, const filter_source *source, geom_matrix to_pixels);

/* The plan must be released, even after a failure. */
bool filter_plan_create(job_context *job, const scene_filter *filter, const filter_source *source,
                        geom_matrix to_pixels, filter_plan *out);
void filter_plan_release(filter_plan *plan);

typedef struct { /* Something that the host should paint. */
    const scene_node *node;
    bool is_source;        /* Paint the node's children, without its effects or its matrix. */
    geom_matrix to_pixels; /* From the source's own space; otherwise from that of the node's parent. */
} filter_content;

typedef void filter_maker(void *task, const image_bitmap *bitmap);

typedef struct { /* Memory and painting. Whatever fails, fails the job. */
    job_context *job;
    void *user;
    /* A transparent IMAGE_ARGB bitmap, whose four bytes a pixel may also hold a float. */
    bool (*create)(void *user, int width, int height, image_bitmap *out);
    void (*release)(void *user, image_bitmap *bitmap);
    /* (x, y) is the pixel at the bitmap's top left. */
    void (*paint)(void *user, const filter_content *content, const image_bitmap *bitmap, int x, int y);

    /* If `window` is not empty, it contains the area being rendered. Steps that reach further than
     * `shared_reach` are then computed once for the whole window, and the host caches them for other
     * areas. */
    geom_box window;
    double shared_reach;
    /* The bitmap kept for `step`, which is first created and filled by `make`; NULL on failure. */
    const image_bitmap *(*share)(void *user, int step, int width, int height, filter_maker *make, void *task);
    void (*unshare)(void *user, const image_bitmap *bitmap);
} filter_host;

/* Composites the result over `target`, an IMAGE_ARGB bitmap whose top left pixel is (x, y). */
void filter_render(const filter_plan *plan, const filter_host *host, const image_bitmap *target, int x,
                   int y);
