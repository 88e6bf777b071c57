/* raster.h: paints a scene, band by band, on the job's threads. */
#pragma once

#include "lib/scene/scene.h"

/* Takes the finished rows from `y` on, the scene's full width, and may overwrite them. Several threads call
 * it at once. It returns false after failing the job. */
typedef bool raster_band_sink(void *user, int y, const image_bitmap *band);

/* The bands and their pixels depend on the scene alone, never on the number of threads. */
bool raster_scene(job_context *job, const scene *drawing, raster_band_sink *sink, void *user);
