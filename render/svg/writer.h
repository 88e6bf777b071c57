/* writer.h: what the files of this folder share. Device space is the grid of the pixels that may be needed,
 * and the root's viewBox shrinks that to the picture. Failure is sticky in the job. */
#pragma once

#include "render/canvas/outline.h"
#include "render/svg/svg.h"

typedef struct {
    job_context *job;
    const svg_settings *settings;
    canvas_painter painter;
    vector_bytes pending;
    arena memory;
    map definitions; /* The ids of images and tiles. */
    size_t id_count;
    int decimals; /* Of a coordinate. */
} svg_writer;

typedef struct {
    svg_writer *out;
    pixel_area view;
    bool is_white;       /* For a mask by alpha: every colour becomes white. */
    bool skips_blending; /* Pixels will cover what blends. */
} svg_target;

/* ---- markup.c ---- */

/* Only for our own text, and for whole numbers. */
JOB_PRINTF(2) void svg_put(svg_writer *out, const char *format, ...);
/* Anyone's UTF-8, as character data or inside double quotes. */
void svg_put_text(svg_writer *out, scan_cursor text);
void svg_put_number(svg_writer *out, double value);
/* Each of these writes a space and a whole attribute. */
void svg_put_attribute(svg_writer *out, const char *name, double value);
void svg_put_area(svg_writer *out, pixel_area area);
void svg_put_matrix(svg_writer *out, const char *name, geom_matrix m);
void svg_put_color(const svg_target *target, const char *name, image_color color);
void svg_put_curves(svg_writer *out, const canvas_shape *shape, geom_matrix from_device);
void svg_put_polygons(svg_writer *out, const geom_polygons *polygons);
bool svg_flush(svg_writer *out);

/* ---- image.c ---- */

/* canvas_layer_create(), within the limit on pixels. */
bool svg_create_layer(svg_writer *out, pixel_area area, image_format format, pixel_canvas *layer);
/* An `image` element for an IMAGE_ARGB layer, which it overwrites. */
void svg_put_layer(const svg_target *target, const pixel_canvas *layer);
void svg_put_image(const svg_target *target, const canvas_placement *placed);

/* ---- paint.c ---- */

typedef struct {
    const scene_paint *paint;
    size_t id; /* Of its gradient or pattern; or 0. */
    double opacity;
} svg_paint;

/* Writes what the paint needs defined, for a shape whose user space `from_device` leads to. */
svg_paint svg_define_paint(const svg_target *target, const canvas_placement *placed, const scene_paint *paint,
                           double opacity, geom_matrix from_device);
/* `name` is "fill" or "stroke". */
void svg_put_paint(const svg_target *target, const char *name, svg_paint paint);

/* ---- shape.c and node.c ---- */

/* The attributes that give a path's inside: `d`, and `rule` if it is evenodd. */
void svg_put_inside(const svg_target *target, const canvas_shape *shape, const char *rule);
void svg_put_shape(const svg_target *target, const canvas_placement *placed);
void svg_put_node(const svg_target *target, const scene_node *node, geom_matrix parent_to_device);

/* The id under a key of bytes. If that is new, `*is_new` is set and the caller defines it. 0 on failure. */
size_t svg_id_for(svg_writer *out, const void *key, size_t size, bool *is_new);
