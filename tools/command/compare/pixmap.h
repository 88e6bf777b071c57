/* pixmap.h: a picture in memory, read from a PNG or drawn from an SVG, for comparing. */
#pragma once

#include "tools/command/drawing.h"
#include "tools/command/support/files.h"

enum { RASTER_CHANNELS = 4, RASTER_ALPHA = 3 };

typedef struct {
    uint32_t width, height;
    uint8_t *pixels; /* R, G, B, A, not premultiplied, with no gap between rows. */
} raster;

static inline uint8_t *raster_at(const raster *image, size_t x, size_t y) {
    return image->pixels + (y * image->width + x) * RASTER_CHANNELS;
}

/* Each of these logs its failure. Release the raster either way. */

/* Transparent. */
bool raster_create(raster *image, uint32_t width, uint32_t height, message_log *log);
/* Paints a drawing that has its document. */
bool raster_paint(raster *image, command_drawing *drawing);
bool raster_load_png(raster *image, const char *path, const reticle_options *options, message_log *log);
/* Reads a PNG or draws an SVG, told apart by their content. */
bool raster_load(raster *image, const command_renderer *renderer, const char *operand, message_log *log);
/* Pads with transparency on the right and at the bottom, to at least this size. */
bool raster_extend(raster *image, uint32_t width, uint32_t height, message_log *log);
bool raster_encode(const raster *image, file_bytes *png, message_log *log);
bool raster_save(const raster *image, const char *path, message_log *log);
void raster_release(raster *image);
