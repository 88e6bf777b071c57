/* svg.h: writes a scene as plain SVG 1.1, in the output's pixels: paths, gradients, patterns, images, clips
 * and masks, with no CSS, text or filter.
 *
 * cairo's SVG surface is not used. It says opacity through a filter, loses clip-rule, and numbers its ids
 * anew in each run. */
#pragma once

#include "render/canvas/painter.h"

typedef struct {
    geom_box frame;                /* The part of the scene to show. */
    const canvas_backend *backend; /* Paints what the format cannot express, */
    double fineness;               /* with this many pixels to one of the scene. */
    const char *title;             /* May be NULL. */
    /* Takes the file's bytes in order. False fails the job with JOB_ERROR_IO. */
    bool (*write)(void *user, const void *data, size_t length);
    void *user;
} svg_settings;

bool svg_write(job_context *job, const scene *drawing, const svg_settings *settings);
