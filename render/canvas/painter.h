/* painter.h: what the files of this folder share: one thread's painter, its layers, and the calls that
 * paint a node. "Device" space is the pixel grid of the canvas at hand, which need not be the output's.
 * Failure is recorded in the job; after it, painting returns early. */
#pragma once

#include "lib/base/platform/stack.h"
#include "lib/scene/pixels.h"
#include "lib/scene/scene.h"

typedef struct raster_layer_cache raster_layer_cache;
typedef struct raster_scratch raster_scratch;

typedef struct { /* One for each thread. */
    job_context *job;
    pixel_area picture;        /* The whole output. */
    int band_height;           /* Of every band but the last. */
    size_t depth;              /* Of the groups being painted. */
    raster_layer_cache *cache; /* Shared by all threads. */
    raster_scratch *scratch;   /* For one shape at a time. */
    double fine_dashes;        /* Drawn so far in this band, or in the shared layer that is being made. */
} raster_painter;

typedef struct { /* A node about to be painted. */
    const scene_node *node;
    geom_matrix to_device; /* From its own space. */
    geom_box bounds;       /* In device space. */
    pixel_area area;       /* The pixels of the canvas that it can touch. Not empty. */
    double opacity;
} raster_placement;

/* ---- Painting, over what an IMAGE_ARGB canvas holds ---- */

/* `parent_to_device` maps the space of the node's parent. `opacity` applies to the node as a whole. */
void raster_node(raster_painter *painter, const pixel_canvas *canvas, const scene_node *node,
                 geom_matrix parent_to_device, double opacity);
/* A group's children, without its effects. `to_device` maps the group's own space. */
void raster_children(raster_painter *painter, const pixel_canvas *canvas, const scene_node *group,
                     geom_matrix to_device);
/* A group's children through its filters, and no other effect. Only the canvas's area is wanted. */
void raster_filtered(raster_painter *painter, const pixel_canvas *canvas, const scene_node *group,
                     geom_matrix to_device);
/* An IMAGE_ARGB layer of the same device space, where the two overlap. */
void raster_composite(const pixel_canvas *canvas, const pixel_canvas *layer, double opacity);
/* An IMAGE_ARGB bitmap whose pixels are unit squares from the origin, interpolated bilinearly. */
void raster_resampled(raster_painter *painter, const pixel_canvas *canvas, const image_bitmap *bitmap,
                      geom_matrix to_device);

/* ---- Layers, within the job's limit on those alive together ---- */

/* Makes a transparent layer; `area` is not empty. On failure `*out` is zero, and may be released. */
bool raster_layer_create(raster_painter *painter, pixel_area area, image_format format, pixel_canvas *out);
void raster_layer_release(raster_painter *painter, pixel_canvas *layer);
/* Counts other memory against the same limit, or fails the job. */
bool raster_reserve(raster_painter *painter, size_t bytes);
void raster_unreserve(raster_painter *painter, size_t bytes);

/* ---- Layers that bands share ---- */

typedef struct {         /* Compared byte by byte. It has no padding. */
    const void *subject; /* The node, pattern or bitmap that the layer is made from. */
    enum { RASTER_KEY_FILTERED, RASTER_KEY_TILE, RASTER_KEY_REDUCED, RASTER_KEY_INDEX, RASTER_KEY_CLIP } kind;
    int variant;
    geom_matrix matrix;
    pixel_area area;
} raster_key;

/* Fills `*out` by raster_layer_create(). The pixels must depend on the key alone. It may paint, and so ask
 * for other shared layers. If the job has failed when it returns, `*out` is released for it. */
typedef void raster_maker(raster_painter *painter, const raster_key *key, void *user, pixel_canvas *out);

/* The layer for `key`, read-only until raster_cached_release(); NULL on failure. The first thread to ask
 * makes it while others wait. It is kept for later bands, unless memory runs short. */
const pixel_canvas *raster_cached_acquire(raster_painter *painter, const raster_key *key, raster_maker *make,
                                          void *user);
/* `layer` may be NULL. */
void raster_cached_release(raster_painter *painter, const pixel_canvas *layer);
