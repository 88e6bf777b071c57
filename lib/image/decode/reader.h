/* reader.h: what each file format gives the decoder. */
#pragma once

#include "lib/base/vector.h"
#include "lib/image/bitmap.h"

typedef struct {
    double x, y;
} image_chromaticity;

typedef struct {  /* A colour space as PNG's gAMA and cHRM, or its cICP, describe it. */
    double gamma; /* The exponent from samples to light; 0 if the file has no such description. */
    image_chromaticity white, red, green, blue;
    bool has_srgb_curve; /* The exact sRGB curve applies; `gamma` only approximates it. */
} image_calibration;

typedef struct {            /* As the file has it. The decoder releases it, also after a failure. */
    image_bitmap bitmap;    /* The bytes R, G, B, A, not premultiplied; or C, M, Y, K with 255 for no ink. */
    bool wants_header_only; /* Then the reader stops after the size and orientation, and the bitmap has no
                               data. */
    bool is_cmyk;
    bool is_plain_jpeg;   /* Any reader of JPEG gets these samples, and their colours need no conversion. */
    vector_bytes profile; /* ICC; may be empty. */
    image_calibration calibration;
    int orientation; /* As in Exif, from 1 to 8; or 0. */
} image_samples;

/* Each fails the job with JOB_ERROR_FORMAT if the file is damaged. */
typedef bool image_reader(job_context *job, const uint8_t *data, size_t length, image_samples *out);
image_reader image_read_png, image_read_jpeg, image_read_gif, image_read_webp;

/* Checks the size that a file claims against the limits, and only then makes a transparent bitmap. */
bool image_samples_allocate(job_context *job, uint64_t width, uint64_t height, image_samples *out);

/* Converts the samples to R, G, B, A in sRGB. A profile that cannot be used is passed over with a warning. */
bool image_convert_to_srgb(job_context *job, image_samples *samples);
