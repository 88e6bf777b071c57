/* painter.h: what the files of this folder share: one thread's painter, its layers, and the calls that
 * paint a node. "Device" space is the pixel grid of the canvas at hand, which need not be the output's.
 * Failure is recorded in the job; after it, painting returns early. */
#pragma once

#include "lib/base/stack.h"
#include "lib/scene/scene.h"
#include "render/raster/canvas.h"

typedef struct paint_store paint_store;
typedef struct paint_scratch paint_scratch;

typedef struct { /* One for each thread. */
    job_context *job;
    paint_area picture;     /* The whole output. */
    int band_height;        /* Of every band but the last. */
    size_t depth;           /* Of the groups being painted. */
    paint_store *store;     /* Shared by all threads. */
    paint_scratch *scratch; /* For one shape at a time. */
    double fine_dashes;     /* Drawn so far in this band, or in the shared layer that is being made. */
} paint_context;

typedef struct { /* A node about to be painted. */
    const scene_node *node;
    geom_matrix to_device; /* From its own space. */
    geom_box bounds;       /* In device space. */
    paint_area area;       /* The pixels of the canvas that it can touch. Not empty. */
    double opacity;
} paint_placement;

/* ---- Painting, over what an IMAGE_ARGB canvas holds ---- */

/* `parent_to_device` maps the space of the node's parent. `opacity` applies to the node as a whole. */
void paint_node(paint_context *painter, const paint_canvas *canvas, const scene_node *node,
                geom_matrix parent_to_device, double opacity);
/* A group's children, without its effects. `to_device` maps the group's own space. */
void paint_children(paint_context *painter, const paint_canvas *canvas, const scene_node *group,
                    geom_matrix to_device);
/* A group's children through its filters, and no other effect. Only the canvas's area is wanted. */
void paint_filtered(paint_context *painter, const paint_canvas *canvas, const scene_node *group,
                    geom_matrix to_device);
/* An IMAGE_ARGB layer of the same device space, where the two overlap. */
void paint_composite(const paint_canvas *canvas, const paint_canvas *layer, double opacity);
/* An IMAGE_ARGB bitmap whose pixels are unit squares from the origin, interpolated bilinearly. */
void paint_resampled(paint_context *painter, const paint_canvas *canvas, const image_bitmap *bitmap,
                     geom_matrix to_device);

/* ---- Layers, within the job's limit on those alive together ---- */

/* Makes a transparent layer; `area` is not empty. On failure `*out` is zero, and may be released. */
bool paint_layer_create(paint_context *painter, paint_area area, image_format format, paint_canvas *out);
void paint_layer_release(paint_context *painter, paint_canvas *layer);
/* Counts other memory against the same limit, or fails the job. */
bool paint_reserve(paint_context *painter, size_t bytes);
void paint_unreserve(paint_context *painter, size_t bytes);

/* ---- Layers that bands share ---- */

typedef struct {         /* Compared byte by byte. It has no padding. */
    const void *subject; /* The node, pattern or bitmap that the layer is made from. */
    enum { PAINT_KEY_FILTERED, PAINT_KEY_TILE, PAINT_KEY_REDUCED, PAINT_KEY_INDEX, PAINT_KEY_CLIP } kind;
    int variant;
    geom_matrix matrix;
    paint_area area;
} paint_key;

/* Fills `*out` by paint_layer_create(). The pixels must depend on the key alone. It may paint, and so ask
 * for other shared layers. If the job has failed when it returns, `*out` is released for it. */
typedef void paint_maker(paint_context *painter, const paint_key *key, void *user, paint_canvas *out);

/* The layer for `key`, read-only until paint_shared_release(); NULL on failure. The first thread to ask
 * makes it while others wait. It is kept for later bands, unless memory runs short. */
const paint_canvas *paint_shared_acquire(paint_context *painter, const paint_key *key, paint_maker *make,
                                         void *user);
/* `layer` may be NULL. */
void paint_shared_release(paint_context *painter, const paint_canvas *layer);
