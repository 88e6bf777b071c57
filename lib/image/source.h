/* source.h: a raster image that keeps its file, and is decoded when it is first painted. Threads may share
 * it. */
#pragma once

#include "lib/base/arena.h"
#include "lib/image/bitmap.h"

typedef struct {
    const uint8_t *data; /* The PNG, JPEG, GIF or WebP file; NULL for pixels that have none. */
    size_t length;
    int width, height;           /* Upright. */
    struct image_pixels *pixels; /* Private. */
} image_source;

/* Reads the file's header. The bytes must live as long as `memory`. Damage, now or when it is decoded, gives
 * the warning "`name` is not drawn" at `place`. NULL if it is damaged or past a limit. */
const image_source *image_source_open(job_context *job, arena *memory, const void *data, size_t length,
                                      const char *name, job_place place);
/* For IMAGE_ARGB pixels that live as long as `memory`. NULL if the bitmap is. */
const image_source *image_source_of(arena *memory, const image_bitmap *bitmap);

/* Decodes at the first call. NULL if the image is damaged or the job fails. */
const image_bitmap *image_source_pixels(job_context *job, const image_source *source);
bool image_source_is_decoded(const image_source *source);
/* Of a decoded image: its Exif orientation, from 1 to 8, if the file is a JPEG that may stand for the pixels
 * unchanged; otherwise 0. */
int image_source_jpeg_orientation(const image_source *source);
