/* paint.h: the plain back end, which paints a scene with cairo. Start reading at node.c. */
#pragma once

#include "render/canvas/painter.h"

/* For pixels, through bands_paint(). */
extern const canvas_backend paint_backend;

typedef struct {
    const canvas_backend *backend; /* Paints what a vector surface cannot express. */
    double fineness;               /* Of those pixels: how many there are to a unit of the surface. */
    bool text_to_paths;
    bool drops_image_data; /* Embed a JPEG's pixels, and not its file. */
} paint_options;

/* Paints the part of the scene in `frame` on any cairo surface, with the scene's pixels as the units of the
 * current user space. Leaves the context as it found it. */
struct _cairo; /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): this is cairo_t. */
bool paint_scene(job_context *job, struct _cairo *cr, const scene *drawing, geom_box frame,
                 const paint_options *options);
