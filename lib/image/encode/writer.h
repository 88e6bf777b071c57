/* writer.h: what the encoder asks of each file format. */
#pragma once

#include "lib/base/vector.h"
#include "lib/image/encode/encode.h"

typedef struct {
    job_context *job;
    image_encoding encoding;
    void *state; /* The format's own, from `open`. */
} image_output;

typedef struct { /* A band that waits for those above it. The encoder frees the vectors. */
    int y, height;
    vector_bytes bytes;
    /* PNG only: */
    vector_bytes first_row; /* If it is not in `bytes`, because its filter needs the row above. */
    vector_bytes last_row;
    uint32_t adler; /* Of the filtered rows in `bytes`. */
} image_piece;

typedef struct { /* Each returns false after failing the job. All but `prepare` may be NULL. */
    bool (*open)(image_output *output);
    /* On any thread and in any order: fills in the piece, and may overwrite the band. */
    bool (*prepare)(const image_output *output, const image_bitmap *band, image_piece *piece);
    /* From the top down, one at a time. */
    bool (*write)(image_output *output, image_piece *piece);
    bool (*finish)(image_output *output);
    /* Releases `state`, also after a failure. */
    void (*close)(image_output *output);
} image_writer;

extern const image_writer image_png_writer, image_libpng_writer, image_jpeg_writer, image_webp_writer;

bool image_output_write(image_output *output, const void *data, size_t length);

/* Fills the piece's bytes with plain rows: R, G, B and A for a `pixel_size` of 4, or on white for 3. */
bool image_piece_copy_rows(job_context *job, const image_bitmap *band, size_t pixel_size, image_piece *piece);

/* What the two PNG writers share. The first fails the job for a key that PNG does not allow. */
bool image_png_check_key(job_context *job, const char *key);
/* Whether the text fits a tEXt chunk. That is Latin-1, so any other UTF-8 needs iTXt. */
bool image_png_is_ascii(const char *text);
uint32_t image_png_per_metre(double dpi);
