/* pixmap.h: a picture in memory, read from a PNG or drawn from an SVG, for comparing. */
#pragma once

#include "tools/command/drawing.h"
#include "tools/command/support/files.h"

enum { PIXMAP_CHANNELS = 4, PIXMAP_ALPHA = 3 };

typedef struct {
    uint32_t width, height;
    uint8_t *pixels; /* R, G, B, A, not premultiplied, with no gap between rows. */
} pixmap;

static inline uint8_t *pixmap_at(const pixmap *image, size_t x, size_t y) {
    return image->pixels + (y * image->width + x) * PIXMAP_CHANNELS;
}

/* Each of these logs its failure. Release the pixmap either way. */

/* Transparent. */
bool pixmap_create(pixmap *image, uint32_t width, uint32_t height, message_log *log);
/* Paints a drawing that has its document. */
bool pixmap_paint(pixmap *image, command_drawing *drawing);
bool pixmap_load_png(pixmap *image, const char *path, const reticle_options *options, message_log *log);
/* Reads a PNG or draws an SVG, told apart by their content. */
bool pixmap_load(pixmap *image, const command_renderer *renderer, const char *operand, message_log *log);
/* Pads with transparency on the right and at the bottom, to at least this size. */
bool pixmap_extend(pixmap *image, uint32_t width, uint32_t height, message_log *log);
/* Composites the picture over white. */
void pixmap_flatten(pixmap *image);
bool pixmap_encode(const pixmap *image, file_bytes *png, message_log *log);
bool pixmap_save(const pixmap *image, const char *path, message_log *log);
void pixmap_release(pixmap *image);
