/* deflate.h: compresses the filtered rows of a PNG.
 *
 * A general compressor looks for a match at every byte. Drawings repeat whole pixels, mostly the one to the
 * left or above, so this one looks once per pixel, there first, and passes over flat areas at memory
 * speed. */
#pragma once

#include "lib/image/encode/deflate_block.h"
#include "lib/image/encode/encode.h"

typedef struct {
    const uint8_t *data; /* Rows of one filter byte and then pixels, followed by DEFLATE_SLACK bytes. */
    uint32_t length, row_length;
    uint32_t pixel_size;  /* 3 or 4. */
    bool are_differences; /* Filtered rows: literals are cheap, so short matches are not worth using. */
} deflate_rows;

typedef struct deflater deflater; /* Scratch memory for one thread. It carries nothing from call to call. */

/* NULL on failure. Release it with free(). */
deflater *deflater_create(job_context *job, image_effort effort);

/* Appends blocks that end on a whole byte and refer to nothing before `rows`. */
bool deflate_compress(deflater *state, deflate_rows rows, bool is_final, vector_bytes *out);

/* About how many bits the rows after the first would take. */
uint64_t deflate_estimate(deflater *state, deflate_rows rows);
