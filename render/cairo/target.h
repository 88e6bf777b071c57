/* target.h: what the files of this folder share: a cairo context whose user space is device space. */
#pragma once

#include "render/canvas/outline.h"
#include "render/canvas/source.h"

#include <cairo.h>

/* cairo holds points in 24.8 bits and pixman in 16.16, and both go wrong in silence outside their range.
 * So a view is at most PAINT_LONGEST_SIDE across, and nothing reaches cairo from further than PAINT_MARGIN
 * outside it. */
enum { PAINT_LONGEST_SIDE = 8192, PAINT_MARGIN = 8192 };

typedef struct paint_page paint_page; /* See vector/page.h. */

typedef struct {
    canvas_painter *painter;
    cairo_t *cr;
    pixel_area view;       /* What can be seen. */
    paint_page *page;      /* NULL on a surface of pixels. The rest is only for vectors. */
    bool sets_text;        /* False in masks, clips and patterns, whose glyphs are not read. */
    bool paints_luminance; /* Each colour's luminance is painted as alpha, for a mask. */
    bool skips_blending;   /* Blending that the format lacks is covered by pixels. */
} paint_target;

static inline cairo_matrix_t paint_matrix(geom_matrix m) {
    return (cairo_matrix_t){m.a, m.b, m.c, m.d, m.e, m.f};
}

/* ---- surface.c: bitmaps as cairo surfaces. A failure shows in the status of whatever uses the result. ----
 */

cairo_surface_t *paint_surface(image_bitmap bitmap);
/* A context that paints on the canvas. Its user space is device space. */
cairo_t *paint_begin(const pixel_canvas *canvas);
/* Fails the job if the context is in error. cairo's errors are sticky, so once at the end is enough. */
bool paint_check_status(job_context *job, cairo_status_t status);
static inline bool paint_check(job_context *job, cairo_t *cr) {
    return paint_check_status(job, cairo_status(cr));
}
/* A pattern that reads the bitmap in place, until paint_release_pattern(). */
cairo_pattern_t *paint_bitmap_pattern(image_bitmap bitmap, geom_matrix from_device);
void paint_release_pattern(cairo_pattern_t *pattern);
/* The same for a layer of device space. */
cairo_pattern_t *paint_layer_pattern(const pixel_canvas *layer);
cairo_operator_t paint_operator(scene_blend blend);
/* Cuts an area of the canvas into parts that cairo can take. */
pixel_tiles paint_tiles(const pixel_canvas *canvas, pixel_area area);
/* Mends pixman's rounding, which can leave a blended channel just above its alpha. */
void paint_limit_to_alpha(const image_bitmap *bitmap);

/* ---- node.c ---- */

void paint_node(const paint_target *target, const scene_node *node, geom_matrix parent_to_device);
void paint_clip_to_area(cairo_t *cr, pixel_area area);

/* ---- source.c ---- */

typedef struct {
    cairo_pattern_t *pattern;
    double opacity;   /* What the pattern itself lacks. */
    bool needs_group; /* Even if it lacks none. */
    bool has_pixels;
    canvas_source pixels;
    pixel_canvas shaded;
} paint_source;

/* Saves cairo's state and sets its source to a paint, or with a NULL `paint` to the placed image. False if
 * there is nothing to paint; otherwise draw, and call paint_source_end(). */
bool paint_source_begin(const paint_target *target, const canvas_placement *placed, const scene_paint *paint,
                        double opacity, paint_source *source);
/* The same for a source whose pattern is already made. */
void paint_source_use(const paint_target *target, const paint_source *source);
void paint_source_end(const paint_target *target, paint_source *source);

/* ---- gradient.c ---- */

/* NULL if cairo cannot express it on this target. `to_device` maps the gradient's own space. */
cairo_pattern_t *paint_gradient(const paint_target *target, const scene_gradient *gradient, double opacity,
                                geom_matrix to_device);
/* The colour as the target wants it. */
image_color paint_color(const paint_target *target, image_color color, double opacity);

/* ---- shape.c ---- */

/* A path, a run of glyphs or an image. */
void paint_leaf(const paint_target *target, const canvas_placement *placed);
/* Intersects cairo's clip with the inside of a path. */
void paint_clip_to_path(const paint_target *target, const scene_node *path, geom_matrix to_device);
