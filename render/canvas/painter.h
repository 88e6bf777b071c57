/* painter.h: the state that back ends share: a painter for each thread, its layers, and the callbacks through
 * which filters, masks and patterns paint their content.
 *
 * "Device" space is the pixel grid of the current canvas, which need not be the output's. Failure is recorded
 * in the job; after it, painting returns early. */
#pragma once

#include "lib/base/platform/stack.h"
#include "lib/geom/clip.h"
#include "lib/geom/stroker.h"
#include "lib/scene/pixels.h"
#include "lib/scene/scene.h"

typedef struct canvas_layer_cache canvas_layer_cache;
typedef struct canvas_painter canvas_painter;

/* Paints over what an IMAGE_ARGB canvas holds. The matrix maps the space that the nodes stand in. */
typedef void canvas_paint_fn(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *node,
                             geom_matrix to_device);

typedef struct canvas_backend {
    canvas_paint_fn *paint_node;
    canvas_paint_fn *paint_children; /* Of a group, without its own matrix and effects. */
    size_t scratch_size;             /* The back end's own memory for each thread, which starts as zeros. */
    void (*release_scratch)(void *scratch); /* May be NULL. */
} canvas_backend;

typedef struct { /* Memory that is reused from shape to shape. Zero is an empty one. */
    void *data;
    size_t size;
} canvas_buffer;

/* Room for `size` bytes, or NULL. If the buffer has to grow, it comes back zeroed. */
void *canvas_buffer_reserve(job_context *job, canvas_buffer *buffer, size_t size);

struct canvas_painter { /* One for each thread. */
    job_context *job;
    const canvas_backend *backend;
    canvas_layer_cache *cache; /* Shared by all threads. */
    pixel_area column;         /* The current cell's columns, over the full height of the output. */
    int band_height;           /* Of every band but the last. */
    size_t depth;              /* Of the groups being painted. */
    bool keeps_hairlines;      /* While it paints vectors, whose viewer has its own rule for thin lines. */
    unsigned nodes_visited;
    int pattern_windows; /* Nesting depth of pattern tiles being painted without the cache. */
    double fine_dashes;  /* Drawn so far in this cell, or in the shared layer that is being made. */

    /* For one shape at a time. */
    geom_polygons polygons;
    geom_stroker stroker;
    canvas_buffer dash_ends;
    const double *summed_dashes; /* The dash array that `dash_ends` was summed from; paths may share it. */
    void *scratch;
};

/* The painter must be released even if this fails the job. */
bool canvas_painter_init(canvas_painter *painter, job_context *job, const canvas_backend *backend,
                         canvas_layer_cache *cache);
void canvas_painter_release(canvas_painter *painter);

/* ---- Painting ---- */

typedef struct { /* A node about to be painted. */
    const scene_node *node;
    geom_matrix to_device; /* From its own space. */
    geom_box bounds;       /* In device space. */
    pixel_area area;       /* The pixels of the canvas that it can touch. Not empty. */
    double opacity;
} canvas_placement;

/* Places a node, with an opacity of 1. False if it cannot show in `view`, or if painting must stop. */
static inline bool canvas_place(canvas_painter *painter, pixel_area view, const scene_node *node,
                                geom_matrix parent_to_device, canvas_placement *out) {
    enum { NODES_BETWEEN_CHECKS = 64 };
    if (++painter->nodes_visited % NODES_BETWEEN_CHECKS == 0 && !job_continue(painter->job))
        return false;
    out->bounds = geom_apply_to_box(parent_to_device, node->bounds);
    geom_box reach = geom_box_grow(out->bounds, 1, 1);
    if (!geom_boxes_touch(reach, pixel_area_box(view)))
        return false;
    out->node = node;
    out->to_device = geom_then(node->to_parent, parent_to_device);
    out->area = pixel_area_intersect(pixel_area_around(reach), view);
    out->opacity = 1;
    return !pixel_area_is_empty(out->area) && geom_is_finite(out->to_device) &&
           job_has_stack(painter->job, painter->depth);
}

static inline void canvas_paint_node(canvas_painter *painter, const pixel_canvas *canvas,
                                     const scene_node *node, geom_matrix parent_to_device) {
    painter->backend->paint_node(painter, canvas, node, parent_to_device);
}

/* A group's children through its filters, and no other effect. Only the canvas's area is wanted. */
void canvas_filtered(canvas_painter *painter, const pixel_canvas *canvas, const scene_node *group,
                     geom_matrix to_device);

/* Puts an IMAGE_ARGB layer of the same device space over the canvas, where the two overlap. */
void canvas_composite(const pixel_canvas *canvas, const pixel_canvas *layer, double opacity);

/* ---- Layers, within the job's limit on those alive together ---- */

/* Makes a transparent layer; `area` is not empty. On failure `*out` is zero, and may be released. */
bool canvas_layer_create(canvas_painter *painter, pixel_area area, image_format format, pixel_canvas *out);
void canvas_layer_release(canvas_painter *painter, pixel_canvas *layer);
/* Counts other memory against the same limit, or fails the job. */
bool canvas_reserve(canvas_painter *painter, size_t bytes);
void canvas_unreserve(canvas_painter *painter, size_t bytes);

/* ---- Layers that bands share ---- */

typedef struct {         /* Compared byte by byte. It has no padding. */
    const void *subject; /* The node, pattern or bitmap that the layer is made from. */
    enum { CANVAS_KEY_FILTERED, CANVAS_KEY_TILE, CANVAS_KEY_REDUCED, CANVAS_KEY_INDEX, CANVAS_KEY_CLIP } kind;
    int variant;
    geom_matrix matrix;
    pixel_area area;
} canvas_key;

/* Fills `*out` by canvas_layer_create(). The pixels must depend on the key alone. It may paint, and so ask
 * for other shared layers. If the job has failed when it returns, `*out` is released for it. */
typedef void canvas_maker(canvas_painter *painter, const canvas_key *key, void *user, pixel_canvas *out);

/* The layer for `key`, read-only until canvas_cached_release(); NULL on failure. The first thread to ask
 * makes it while others wait. It is kept for later bands, unless memory runs short. */
const pixel_canvas *canvas_cached_acquire(canvas_painter *painter, const canvas_key *key, canvas_maker *make,
                                          void *user);
/* `layer` may be NULL. */
void canvas_cached_release(canvas_painter *painter, const pixel_canvas *layer);
