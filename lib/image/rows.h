/* rows.h: the kernels that take a row of pixels to and from the bytes of a file. */
#pragma once

#include "lib/image/bitmap.h"

typedef enum { ROWS_NONE = 0, ROWS_SUB = 1, ROWS_UP = 2, ROWS_PAETH = 4 } rows_filter; /* PNG §9.2. */

typedef struct {
    /* IMAGE_ARGB to the bytes R, G, B, A, not premultiplied. May work in place. */
    void (*unpremultiply)(uint8_t *rgba, const uint32_t *pixels, size_t count);
    /* IMAGE_ARGB to the bytes R, G, B, as seen on white. May work in place. */
    void (*flatten)(uint8_t *rgb, const uint32_t *pixels, size_t count);
    /* The bytes R, G, B, A to IMAGE_ARGB, in place. Returns whether all were opaque. */
    bool (*premultiply)(uint32_t *pixels, size_t count);
    /* Writes `length` filtered bytes. `above` is read only by the filters that need it. */
    void (*filter)(uint8_t *out, rows_filter filter, const uint8_t *row, const uint8_t *above, size_t length,
                   size_t pixel_size);
    /* Continues an Adler-32 sum (RFC 1950 §8.2), which starts at 1. */
    uint32_t (*adler)(uint32_t sum, const uint8_t *data, size_t length);
} rows_kernels;

extern const rows_kernels rows_base, rows_avx2;
const rows_kernels *rows_best(void);
