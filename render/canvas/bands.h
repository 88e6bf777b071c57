/* bands.h: paints a window of a scene, band by band, on the job's threads.
 *
 * The scene's size alone fixes a grid of cells, and a cell is always painted whole. So a pixel depends
 * neither on the window that shows it nor on the number of threads. */
#pragma once

#include "render/canvas/painter.h"

/* Takes the window's rows from its row `y` on, and may overwrite them. Several threads call it at once.
 * It returns false after failing the job. */
typedef bool bands_sink(void *user, int y, const image_bitmap *band);

/* Where the window reaches outside the scene, it shows the background. */
bool bands_paint(job_context *job, const canvas_backend *backend, const scene *drawing, pixel_area window,
                 bands_sink *sink, void *user);
