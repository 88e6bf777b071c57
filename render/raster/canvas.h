/* canvas.h: rectangles of whole device pixels, and the bitmaps that hold them. */
#pragma once

#include "lib/geom/matrix.h"
#include "lib/image/bitmap.h"

typedef struct { /* Pixels from (x0, y0) up to, but not including, (x1, y1). Each is within ±2^29. */
    int x0, y0, x1, y1;
} paint_area;

typedef struct { /* A view: copying it does not copy the pixels. */
    image_bitmap bitmap;
    int x, y; /* The device pixel at the bitmap's top left. */
} paint_canvas;

static inline bool paint_area_is_empty(paint_area area) {
    return area.x0 >= area.x1 || area.y0 >= area.y1;
}
static inline paint_area paint_area_intersect(paint_area a, paint_area b) {
    return (paint_area){int_max(a.x0, b.x0), int_max(a.y0, b.y0), int_min(a.x1, b.x1), int_min(a.y1, b.y1)};
}
static inline geom_box paint_area_box(paint_area area) {
    return (geom_box){area.x0, area.y0, area.x1, area.y1};
}
static inline int paint_floor(double value) {
    int whole = number_to_int(value);
    return whole - (whole > value);
}
/* Every pixel that the box touches. */
static inline paint_area paint_area_around(geom_box box) {
    return (paint_area){paint_floor(box.x0), paint_floor(box.y0), -paint_floor(-box.x1),
                        -paint_floor(-box.y1)};
}

typedef struct { /* Walks over an area in tiles of at most `width` by `height`. */
    paint_area whole, tile;
    int width, height;
} paint_tiles;

static inline paint_tiles paint_tiles_of(paint_area area, int width, int height) {
    return (paint_tiles){area, {.x1 = area.x1, .y1 = area.y0}, width, height};
}
static inline bool paint_tiles_next(paint_tiles *tiles) {
    bool starts_row = tiles->tile.x1 == tiles->whole.x1;
    int x = starts_row ? tiles->whole.x0 : tiles->tile.x1, y = starts_row ? tiles->tile.y1 : tiles->tile.y0;
    tiles->tile = paint_area_intersect(tiles->whole, (paint_area){x, y, x + tiles->width, y + tiles->height});
    return !paint_area_is_empty(tiles->tile);
}

static inline paint_area paint_canvas_area(const paint_canvas *canvas) {
    return (paint_area){canvas->x, canvas->y, canvas->x + canvas->bitmap.width,
                        canvas->y + canvas->bitmap.height};
}
/* The address of a device pixel: in an IMAGE_ALPHA canvas, and in an IMAGE_ARGB one. */
static inline uint8_t *paint_canvas_byte(const paint_canvas *canvas, int x, int y) {
    return image_row_bytes(&canvas->bitmap, y - canvas->y) + (x - canvas->x);
}
static inline uint32_t *paint_canvas_pixel(const paint_canvas *canvas, int x, int y) {
    return image_row(&canvas->bitmap, y - canvas->y) + (x - canvas->x);
}
/* A view of `area`, which must lie inside the canvas. */
static inline paint_canvas paint_canvas_part(const paint_canvas *canvas, paint_area area) {
    paint_canvas part = {canvas->bitmap, area.x0, area.y0};
    part.bitmap.data = canvas->bitmap.format == IMAGE_ALPHA
                           ? paint_canvas_byte(canvas, area.x0, area.y0)
                           : (uint8_t *)paint_canvas_pixel(canvas, area.x0, area.y0);
    part.bitmap.width = area.x1 - area.x0;
    part.bitmap.height = area.y1 - area.y0;
    return part;
}
