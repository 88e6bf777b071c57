/* target.h: what the files of this folder share: a cairo context whose user space is device space. */
#pragma once

#include "render/canvas/outline.h"
#include "render/canvas/source.h"

#include <cairo.h>

/* cairo holds points in 24.8 bits and pixman in 16.16, and both go wrong in silence outside their range.
 * So a view is at most PAINT_LONGEST_SIDE across, and nothing reaches cairo from further than PAINT_MARGIN
 * outside it. */
enum { PAINT_LONGEST_SIDE = 8192, PAINT_MARGIN = 8192 };

typedef struct {
    canvas_painter *painter;
    cairo_t *cr;
    pixel_area view; /* What can be seen. */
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
bool paint_check(job_context *job, cairo_t *cr);
/* A pattern that reads the bitmap in place, until paint_release_pattern(). */
cairo_pattern_t *paint_bitmap_pattern(image_bitmap bitmap, geom_matrix from_device);
void paint_release_pattern(cairo_pattern_t *pattern);
cairo_operator_t paint_operator(scene_blend blend);
/* Cuts an area of the canvas into parts that cairo can take. */
pixel_tiles paint_tiles(const pixel_canvas *canvas, pixel_area area);
/* Mends pixman's rounding, which can leave a blended channel just above its alpha. */
void paint_limit_to_alpha(const image_bitmap *bitmap);

/* ---- source.c ---- */

/* Calls `draw`, such as cairo_fill(), with `source` as cairo's source. `paint` is what the source was made
 * from, or NULL for an image. */
void paint_with_source(const paint_target *target, const canvas_placement *placed, const scene_paint *paint,
                       const canvas_source *source, void (*draw)(cairo_t *cr, const void *user),
                       const void *user);

/* ---- shape.c ---- */

/* A path, a run of glyphs or an image. */
void paint_leaf(const paint_target *target, const canvas_placement *placed);
/* Intersects cairo's clip with the inside of a path. */
void paint_clip_to_path(const paint_target *target, const scene_node *path, geom_matrix to_device);
