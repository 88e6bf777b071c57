/* png_filter.h: chooses how to filter rows of a PNG, and compresses them that way. */
#pragma once

#include "lib/image/encode/deflate.h"
#include "lib/image/rows.h"

typedef struct { /* Rows as the file's pixels: RGB or RGBA. */
    const uint8_t *first;
    const uint8_t *above; /* The row before the first; NULL if there is none. */
    size_t stride;
    uint32_t count, width, pixel_size;
} png_rows;

typedef struct { /* Scratch memory for one thread. `{.job = job, .effort = effort}` is ready for use. */
    job_context *job;
    image_effort effort;
    deflater *compressor;
    vector_bytes filtered;
} png_packer;

void png_packer_release(png_packer *packer);

/* The length of a filtered row. */
static inline uint32_t png_row_length(png_rows rows) {
    return 1 + rows.width * rows.pixel_size;
}

/* The rows from `from` on, at most `count` of them. */
png_rows png_rows_part(png_rows rows, uint32_t from, uint32_t count);

/* The filter that should give the fewest bytes. After a failure, any. */
rows_filter png_choose_filter(png_packer *packer, png_rows rows);

/* Appends the rows as deflate blocks that stand alone, and continues the Adler sum over them. */
bool png_pack(png_packer *packer, png_rows rows, rows_filter filter, bool is_final, vector_bytes *out,
              uint32_t *adler);
