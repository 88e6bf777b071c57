/* paint.h: the plain back end, which paints a scene with cairo. Start reading at node.c. */
#pragma once

#include "render/canvas/painter.h"

/* For pixels, through bands_paint(). */
extern const canvas_backend paint_backend;

/* Paints a window of the scene on any cairo surface, with the scene's pixels as the units of the current user
 * space. What cairo cannot express, such as a filter, arrives as an image with one pixel for each unit. */
struct _cairo; /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): this is cairo_t. */
bool paint_scene(job_context *job, struct _cairo *cr, const scene *drawing, pixel_area window);
