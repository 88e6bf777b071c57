/* decode.h: reads PNG, JPEG, GIF and WebP, told apart by their content. */
#pragma once

#include "lib/image/bitmap.h"

bool image_is_raster(const void *data, size_t length);

/* Decodes to upright IMAGE_ARGB, with EXIF orientation and ICC profile applied; of an animation, the first
 * frame. Damage fails the job with JOB_ERROR_FORMAT, so call it in an attempt. The caller releases `*out`. */
bool image_decode(job_context *job, const void *data, size_t length, image_bitmap *out);

/* The upright size, from the header alone. It fails as decoding would for a bad header or past a limit. */
bool image_read_size(job_context *job, const void *data, size_t length, int *width, int *height);

/* The same as image_decode(). `*jpeg_orientation` becomes the Exif orientation, from 1 to 8, if the file is a
 * JPEG that shows the same colours in any reader; and otherwise 0. */
bool image_decode_with_origin(job_context *job, const void *data, size_t length, image_bitmap *out,
                              int *jpeg_orientation);
