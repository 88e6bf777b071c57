/* pixels.h: rectangles of whole device pixels, and the bitmaps that hold them. */
#pragma once

#include "lib/geom/matrix.h"
#include "lib/image/bitmap.h"

typedef struct { /* Pixels from (x0, y0) up to, but not including, (x1, y1). Each is within ±2^29. */
    int x0, y0, x1, y1;
} pixel_area;

typedef struct { /* A view: copying it does not copy the pixels. */
    image_bitmap bitmap;
    int x, y; /* The device pixel at the bitmap's top left. */
} pixel_canvas;

static inline bool pixel_area_is_empty(pixel_area area) {
    return area.x0 >= area.x1 || area.y0 >= area.y1;
}
static inline pixel_area pixel_area_intersect(pixel_area a, pixel_area b) {
    return (pixel_area){int_max(a.x0, b.x0), int_max(a.y0, b.y0), int_min(a.x1, b.x1), int_min(a.y1, b.y1)};
}
static inline geom_box pixel_area_box(pixel_area area) {
    return (geom_box){area.x0, area.y0, area.x1, area.y1};
}
static inline int pixel_floor(double value) {
    int whole = number_to_int(value);
    return whole - (whole > value);
}
/* Every pixel that the box touches. */
static inline pixel_area pixel_area_around(geom_box box) {
    return (pixel_area){pixel_floor(box.x0), pixel_floor(box.y0), -pixel_floor(-box.x1),
                        -pixel_floor(-box.y1)};
}

typedef struct { /* Walks over an area in tiles of at most `width` by `height`. */
    pixel_area whole, tile;
    int width, height;
} pixel_tiles;

static inline pixel_tiles pixel_tiles_of(pixel_area area, int width, int height) {
    return (pixel_tiles){area, {.x1 = area.x1, .y1 = area.y0}, width, height};
}
static inline bool pixel_tiles_next(pixel_tiles *tiles) {
    bool starts_row = tiles->tile.x1 == tiles->whole.x1;
    int x = starts_row ? tiles->whole.x0 : tiles->tile.x1, y = starts_row ? tiles->tile.y1 : tiles->tile.y0;
    tiles->tile = pixel_area_intersect(tiles->whole, (pixel_area){x, y, x + tiles->width, y + tiles->height});
    return !pixel_area_is_empty(tiles->tile);
}

static inline pixel_area pixel_canvas_area(const pixel_canvas *canvas) {
    return (pixel_area){canvas->x, canvas->y, canvas->x + canvas->bitmap.width,
                        canvas->y + canvas->bitmap.height};
}
/* The address of a device pixel: in an IMAGE_ALPHA canvas, and in an IMAGE_ARGB one. */
static inline uint8_t *pixel_canvas_byte(const pixel_canvas *canvas, int x, int y) {
    return image_row_bytes(&canvas->bitmap, y - canvas->y) + (x - canvas->x);
}
static inline uint32_t *pixel_canvas_pixel(const pixel_canvas *canvas, int x, int y) {
    return image_row(&canvas->bitmap, y - canvas->y) + (x - canvas->x);
}
/* A view of `area`, which must lie inside the canvas. */
static inline pixel_canvas pixel_canvas_part(const pixel_canvas *canvas, pixel_area area) {
    pixel_canvas part = {canvas->bitmap, area.x0, area.y0};
    part.bitmap.data = canvas->bitmap.format == IMAGE_ALPHA
                           ? pixel_canvas_byte(canvas, area.x0, area.y0)
                           : (uint8_t *)pixel_canvas_pixel(canvas, area.x0, area.y0);
    part.bitmap.width = area.x1 - area.x0;
    part.bitmap.height = area.y1 - area.y0;
    return part;
}
