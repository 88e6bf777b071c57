#include "lib/image/bitmap.h"

#include <stdlib.h>

bool image_check_size(job_context *job, uint64_t width, uint64_t height) {
    if (width == 0 || height == 0)
        return job_fail(job, JOB_ERROR_FORMAT, JOB_NOWHERE, "the image has no pixels");
    if (width > IMAGE_LONGEST_SIDE || height > IMAGE_LONGEST_SIDE)
        return job_fail(job, JOB_ERROR_LIMIT, JOB_NOWHERE,
                        "an image of %llu by %llu pixels is past the limit of %d on a side",
                        (unsigned long long)width, (unsigned long long)height, IMAGE_LONGEST_SIDE);
    if (width * height > job->limits.pixels)
        return job_exceed(job, JOB_MAX_PIXELS, JOB_NOWHERE,
                          "an image of %llu by %llu pixels is past the limit of %llu pixels",
                          (unsigned long long)width, (unsigned long long)height,
                          (unsigned long long)job->limits.pixels);
    return true;
}

bool image_bitmap_create(job_context *job, int width, int height, image_format format, image_bitmap *out) {
    *out = (image_bitmap){.format = format};
    if (width < 0 || height < 0)
        return job_fail(job, JOB_ERROR_SIZE, JOB_NOWHERE, "an image cannot have a negative size");
    if (width > 0 && height > 0 && !image_check_size(job, (uint64_t)width, (uint64_t)height))
        return false;
    size_t stride = format == IMAGE_ARGB ? (size_t)width * 4 : ((size_t)width + 3) / 4 * 4;
    uint8_t *data = budget_zeroed(job, (size_t)height, stride);
    if (!data)
        return false;
    *out = (image_bitmap){.data = data, .width = width, .height = height, .stride = stride, .format = format};
    return true;
}

void image_bitmap_release(image_bitmap *bitmap) {
    budget_free(bitmap->data);
    *bitmap = (image_bitmap){0};
}
