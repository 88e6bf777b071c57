/* bitmap.h: pixels in memory, laid out as cairo lays them out. */
#pragma once

#include "lib/base/job.h"

typedef enum {
    IMAGE_ARGB,  /* A native-endian uint32_t: 0xAARRGGBB, sRGB, premultiplied. */
    IMAGE_ALPHA, /* One byte. */
} image_format;

typedef struct { /* A view: copying it does not copy the pixels. */
    uint8_t *data;
    int width, height;
    size_t stride; /* In bytes; a multiple of 4. */
    image_format format;
    bool is_opaque; /* A promise; false if unknown. */
} image_bitmap;

typedef struct { /* sRGB, not premultiplied, each from 0 to 1. */
    float red, green, blue, alpha;
} image_color;

static inline uint8_t *image_row_bytes(const image_bitmap *bitmap, int y) {
    return bitmap->data + (size_t)y * bitmap->stride;
}
static inline uint32_t *image_row(const image_bitmap *bitmap, int y) {
    return (uint32_t *)(void *)image_row_bytes(bitmap, y);
}

enum { IMAGE_LONGEST_SIDE = 1 << 29 }; /* So that sums of coordinates fit in an int. */

/* Fails the job if an image of this size would be empty or past the pixel limit. */
bool image_check_size(job_context *job, uint64_t width, uint64_t height);

/* Makes a transparent bitmap. Fails the job past its pixel limit or without memory. */
bool image_bitmap_create(job_context *job, int width, int height, image_format format, image_bitmap *out);
void image_bitmap_release(image_bitmap *bitmap);

/* Writes a row of IMAGE_ARGB pixels as the bytes R, G, B, A, not premultiplied. It may work in place. */
void image_unpremultiply_row(uint8_t *rgba, const uint32_t *pixels, size_t count);

/* Makes a smaller IMAGE_ARGB copy, each pixel the mean of the area that it covers. */
bool image_reduce(job_context *job, const image_bitmap *source, int width, int height, image_bitmap *out);
