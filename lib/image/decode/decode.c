#include "lib/image/decode/decode.h"

#include "lib/base/number.h"
#include "lib/image/decode/orientation.h"
#include "lib/image/decode/reader.h"
#include "lib/image/rows.h"

#include <string.h>

enum { WORKING_ROWS = 8 }; /* Scratch for libpng's two 16-bit rows and image_reduce(), in rows. */

static bool has_at(const uint8_t *data, size_t length, size_t offset, const char *signature) {
    size_t size = strlen(signature);
    return length >= offset + size && memcmp(data + offset, signature, size) == 0;
}

/* The signatures are those of the MIME Sniffing standard, §6.1. */
static image_reader *reader_for(const uint8_t *data, size_t length) {
    if (has_at(data, length, 0, "\x89PNG\r\n\x1A\n"))
        return image_read_png;
    if (has_at(data, length, 0, "\xFF\xD8\xFF"))
        return image_read_jpeg;
    if (has_at(data, length, 0, "GIF87a") || has_at(data, length, 0, "GIF89a"))
        return image_read_gif;
    if (has_at(data, length, 0, "RIFF") && has_at(data, length, 8, "WEBPVP"))
        return image_read_webp;
    return NULL;
}

bool image_is_raster(const void *data, size_t length) {
    return reader_for(data, length) != NULL;
}

bool image_samples_allocate(job_context *job, uint64_t width, uint64_t height, image_samples *out) {
    if (!image_check_size(job, width, height))
        return false;
    if (width * (height + WORKING_ROWS) * 4 > budget_room(job, BUDGET_IMAGES))
        return job_exceed(job, JOB_MAX_LAYER_BYTES, JOB_NOWHERE,
                          "an image of %d by %d pixels is past the memory limit", (int)width, (int)height);
    out->bitmap = (image_bitmap){.width = (int)width, .height = (int)height};
    return out->wants_header_only ||
           image_bitmap_create(job, (int)width, (int)height, IMAGE_ARGB, &out->bitmap);
}

static bool premultiply(job_context *job, image_bitmap *bitmap) {
    const rows_kernels *kernels = rows_best();
    bitmap->is_opaque = true;
    for (int y = 0; y < bitmap->height && job_continue(job); y++)
        bitmap->is_opaque &= kernels->premultiply(image_row(bitmap, y), (size_t)bitmap->width);
    return job_ok(job);
}

static bool read_file(job_context *job, const void *data, size_t length, image_samples *out) {
    image_reader *read = reader_for(data, length);
    return read ? read(job, data, length, out)
                : job_fail(job, JOB_ERROR_FORMAT, JOB_NOWHERE, "it is not a PNG, JPEG, GIF or WebP image");
}

bool image_read_size(job_context *job, const void *data, size_t length, int *width, int *height) {
    enum { FIRST_SIDEWAYS_ORIENTATION = 5 };
    image_samples samples = {.wants_header_only = true};
    bool ok = read_file(job, data, length, &samples),
         is_sideways = samples.orientation >= FIRST_SIDEWAYS_ORIENTATION;
    VECTOR_RELEASE(&samples.profile);
    *width = is_sideways ? samples.bitmap.height : samples.bitmap.width;
    *height = is_sideways ? samples.bitmap.width : samples.bitmap.height;
    return ok;
}

bool image_decode(job_context *job, const void *data, size_t length, image_bitmap *out) {
    return image_decode_with_origin(job, data, length, out, &(int){0});
}

bool image_decode_with_origin(job_context *job, const void *data, size_t length, image_bitmap *out,
                              int *jpeg_orientation) {
    *out = (image_bitmap){0};
    image_samples samples = {0};
    bool ok = read_file(job, data, length, &samples) && image_convert_to_srgb(job, &samples) &&
              premultiply(job, &samples.bitmap) &&
              image_turn_upright(job, &samples.bitmap, samples.orientation);
    VECTOR_RELEASE(&samples.profile);
    *jpeg_orientation = ok && samples.is_plain_jpeg ? int_max(samples.orientation, 1) : 0;
    if (ok)
        *out = samples.bitmap;
    else
        image_bitmap_release(&samples.bitmap);
    return ok;
}
