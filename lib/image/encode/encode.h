/* encode.h: writes a picture that arrives in bands. */
#pragma once

#include "lib/image/bitmap.h"

typedef enum { IMAGE_FILE_PNG, IMAGE_FILE_JPEG, IMAGE_FILE_WEBP, IMAGE_FILE_RGBA } image_file_format;
typedef enum { IMAGE_EFFORT_DEFAULT, IMAGE_EFFORT_FAST, IMAGE_EFFORT_BEST } image_effort;

typedef struct {
    image_file_format format;
    int width, height;
    bool is_opaque; /* Then a PNG has no alpha channel. JPEG puts what is not opaque on white. */
    image_effort effort;
    int quality; /* 1 to 100; 0 means 90 for JPEG and lossless for WebP. */
    double dpi_x, dpi_y;
    const char *const *text; /* PNG text chunks: key, value, key, value, NULL. May be NULL. */
    /* Takes the file's bytes in order, from one thread at a time. False fails the job with JOB_ERROR_IO. */
    bool (*write)(void *user, const void *data, size_t length);
    void *user;
} image_encoding;

typedef struct image_encoder image_encoder;

/* NULL on failure. */
image_encoder *image_encoder_create(job_context *job, const image_encoding *encoding);
/* Takes whole IMAGE_ARGB rows starting at row `y`, and may overwrite them. Threads may add bands at the same
 * time and in any order, and compress them in parallel; the bytes depend only on how the rows are cut.
 * In a job with several threads a call may wait for the bands above, so those must be under way. */
bool image_encoder_add(image_encoder *encoder, int y, const image_bitmap *band);
/* Ends the file unless the job has failed, and frees the encoder either way. */
bool image_encoder_finish(image_encoder *encoder);
