#include "render/cairo/pixels.h"

#include <cairo.h>
#include <string.h>

enum {
    BLEND_TILE_WIDTH = 4096,
    BLEND_TILE_HEIGHT = 256,
    MOST_POINTS_AS_BOXES = 1024,
    FEWEST_POINTS_SIDEWAYS = 64,
    PIXELS_TURNED_PER_ROW_CROSSED = 16,
};

static const cairo_operator_t operators[] = {
    [SCENE_BLEND_NORMAL] = CAIRO_OPERATOR_OVER,
    [SCENE_BLEND_MULTIPLY] = CAIRO_OPERATOR_MULTIPLY,
    [SCENE_BLEND_SCREEN] = CAIRO_OPERATOR_SCREEN,
    [SCENE_BLEND_OVERLAY] = CAIRO_OPERATOR_OVERLAY,
    [SCENE_BLEND_DARKEN] = CAIRO_OPERATOR_DARKEN,
    [SCENE_BLEND_LIGHTEN] = CAIRO_OPERATOR_LIGHTEN,
    [SCENE_BLEND_COLOR_DODGE] = CAIRO_OPERATOR_COLOR_DODGE,
    [SCENE_BLEND_COLOR_BURN] = CAIRO_OPERATOR_COLOR_BURN,
    [SCENE_BLEND_HARD_LIGHT] = CAIRO_OPERATOR_HARD_LIGHT,
    [SCENE_BLEND_SOFT_LIGHT] = CAIRO_OPERATOR_SOFT_LIGHT,
    [SCENE_BLEND_DIFFERENCE] = CAIRO_OPERATOR_DIFFERENCE,
    [SCENE_BLEND_EXCLUSION] = CAIRO_OPERATOR_EXCLUSION,
    [SCENE_BLEND_HUE] = CAIRO_OPERATOR_HSL_HUE,
    [SCENE_BLEND_SATURATION] = CAIRO_OPERATOR_HSL_SATURATION,
    [SCENE_BLEND_COLOR] = CAIRO_OPERATOR_HSL_COLOR,
    [SCENE_BLEND_LUMINOSITY] = CAIRO_OPERATOR_HSL_LUMINOSITY,
    [SCENE_BLEND_PLUS_LIGHTER] = CAIRO_OPERATOR_ADD,
};

/* Never NULL: a failure shows in the status of whatever uses it. */
static cairo_surface_t *surface_of(image_bitmap bitmap) {
    cairo_format_t format = bitmap.format == IMAGE_ALPHA ? CAIRO_FORMAT_A8 : CAIRO_FORMAT_ARGB32;
    size_t stride = bitmap.height > 1 ? bitmap.stride /* One row may have a stride too long for an int. */
                                      : (size_t)cairo_format_stride_for_width(format, bitmap.width);
    return cairo_image_surface_create_for_data(bitmap.data, format, bitmap.width, bitmap.height, (int)stride);
}

static cairo_t *begin(image_bitmap target) {
    cairo_surface_t *surface = surface_of(target);
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    return cr;
}

/* With the input that it gets here, cairo can fail only for want of memory. */
static void finish(job_context *job, cairo_t *cr) {
    if (cairo_status(cr) != CAIRO_STATUS_SUCCESS)
        job_out_of_memory(job);
    cairo_destroy(cr);
}

/* `bytes` is transparent. With `swaps_axes`, its rows are the mask's columns. */
static void fill(image_bitmap bytes, const pixel_canvas *mask, bool swaps_axes, const geom_polygons *polygons,
                 geom_fill_rule rule, bool crisp) {
    cairo_t *cr = begin(bytes);
    for (size_t polygon = 0, i = 0; polygon < polygons->ends.count; polygon++) {
        cairo_new_sub_path(cr);
        for (; i < polygons->ends.items[polygon]; i++) {
            double x = polygons->points.items[i].x - mask->x, y = polygons->points.items[i].y - mask->y;
            cairo_line_to(cr, swaps_axes ? y : x, swaps_axes ? x : y);
        }
    }
    /* cairo cuts a path of only level and upright edges into boxes, as many as a grid has crossings.
     * A slanted line that encloses nothing keeps it on its scan converter. */
    if (polygons->points.count > MOST_POINTS_AS_BOXES) {
        cairo_move_to(cr, 0, 0);
        cairo_line_to(cr, 1, 1);
    }
    cairo_set_fill_rule(cr, rule == GEOM_EVENODD ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    cairo_set_antialias(cr, crisp ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
    cairo_fill(cr);
    finish(polygons->job, cr);
}

/* cairo pays for each row that an edge crosses, so the steep edges of a noisy chart are far cheaper lying on
 * their side. That must save more than it costs to turn the mask back. */
static bool is_cheaper_sideways(const image_bitmap *mask, const geom_polygons *polygons) {
    if (polygons->points.count < FEWEST_POINTS_SIDEWAYS)
        return false;
    const geom_point *points = polygons->points.items;
    double across = 0, down = 0;
    for (size_t polygon = 0, i = 0; polygon < polygons->ends.count; polygon++) {
        while (++i < polygons->ends.items[polygon]) {
            across += fabs(points[i].x - points[i - 1].x);
            down += fabs(points[i].y - points[i - 1].y);
        }
    }
    return (down - 2 * across) * PIXELS_TURNED_PER_ROW_CROSSED > (double)mask->width * mask->height;
}

static void fill_sideways(const pixel_canvas *mask, const geom_polygons *polygons, geom_fill_rule rule) {
    image_bitmap upright = mask->bitmap,
                 turned = {.width = upright.height, .height = upright.width, .format = IMAGE_ALPHA};
    turned.stride = (size_t)cairo_format_stride_for_width(CAIRO_FORMAT_A8, turned.width);
    if (!(turned.data = calloc(turned.stride, (size_t)turned.height))) {
        job_out_of_memory(polygons->job);
        return;
    }
    fill(turned, mask, true, polygons, rule, false);
    for (int y = 0; y < upright.height; y++)
        for (int x = 0; x < upright.width; x++)
            image_row_bytes(&upright, y)[x] = image_row_bytes(&turned, x)[y];
    free(turned.data);
}

void backend_fill(const pixel_canvas *mask, const geom_polygons *polygons, geom_fill_rule rule, bool crisp) {
    memset(mask->bitmap.data, 0, mask->bitmap.stride * (size_t)mask->bitmap.height);
    if (!crisp && is_cheaper_sideways(&mask->bitmap, polygons))
        fill_sideways(mask, polygons, rule);
    else
        fill(mask->bitmap, mask, false, polygons, rule, crisp);
}

/* pixman's rounding can leave a channel just above its alpha. */
static void limit_to_alpha(const image_bitmap *bitmap) {
    for (int y = 0; y < bitmap->height; y++) {
        uint32_t *row = image_row(bitmap, y);
        for (int x = 0, width = bitmap->width; x < width; x++) {
            int alpha = (int)(row[x] >> 24), red = (uint8_t)(row[x] >> 16), green = (uint8_t)(row[x] >> 8),
                blue = (uint8_t)row[x];
            row[x] = (uint32_t)alpha << 24 | (uint32_t)(int_min(red, alpha) << 16 |
                                                        int_min(green, alpha) << 8 | int_min(blue, alpha));
        }
    }
}

void backend_blend(job_context *job, const pixel_canvas *canvas, const pixel_canvas *layer, scene_blend blend,
                   double opacity) {
    pixel_area area = pixel_canvas_area(layer);
    /* pixman finds a row with int arithmetic, so very long rows go one at a time. */
    int rows = canvas->bitmap.stride < INT32_MAX / BLEND_TILE_HEIGHT ? BLEND_TILE_HEIGHT : 1;
    for (pixel_tiles tiles = pixel_tiles_of(area, BLEND_TILE_WIDTH, rows);
         pixel_tiles_next(&tiles) && job_continue(job);) {
        image_bitmap target = pixel_canvas_part(canvas, tiles.tile).bitmap;
        cairo_t *cr = begin(target);
        cairo_surface_t *source = surface_of(pixel_canvas_part(layer, tiles.tile).bitmap);
        cairo_set_source_surface(cr, source, 0, 0);
        cairo_surface_destroy(source);
        cairo_set_operator(cr, operators[blend]);
        cairo_paint_with_alpha(cr, opacity);
        finish(job, cr);
        limit_to_alpha(&target);
    }
}
