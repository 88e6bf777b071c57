/* surface.c: lends bitmaps to cairo, which lays pixels out in the same way. */
#include "render/cairo/target.h"

cairo_surface_t *paint_surface(image_bitmap bitmap) {
    cairo_format_t format = bitmap.format == IMAGE_ALPHA ? CAIRO_FORMAT_A8 : CAIRO_FORMAT_ARGB32;
    size_t stride = bitmap.height > 1 ? bitmap.stride /* One row may have a stride too long for an int. */
                                      : (size_t)cairo_format_stride_for_width(format, bitmap.width);
    return cairo_image_surface_create_for_data(bitmap.data, format, bitmap.width, bitmap.height, (int)stride);
}

cairo_t *paint_begin(const pixel_canvas *canvas) {
    cairo_surface_t *surface = paint_surface(canvas->bitmap);
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_translate(cr, -canvas->x, -canvas->y);
    return cr;
}

bool paint_check_status(job_context *job, cairo_status_t status) {
    if (status == CAIRO_STATUS_NO_MEMORY)
        return job_out_of_memory(job);
    if (status != CAIRO_STATUS_SUCCESS)
        return job_fail(job, JOB_ERROR_FORMAT, JOB_NOWHERE, "cairo cannot paint the picture: %s",
                        cairo_status_to_string(status));
    return job_ok(job);
}

cairo_pattern_t *paint_bitmap_pattern(image_bitmap bitmap, geom_matrix from_device) {
    cairo_surface_t *surface = paint_surface(bitmap);
    cairo_pattern_t *pattern = cairo_pattern_create_for_surface(surface);
    cairo_surface_destroy(surface);
    cairo_matrix_t matrix = paint_matrix(from_device);
    cairo_pattern_set_matrix(pattern, &matrix);
    cairo_pattern_set_filter(pattern, CAIRO_FILTER_BILINEAR);
    return pattern;
}

/* A vector surface reads its sources only when the page ends. Finishing one makes cairo copy it first. */
void paint_release_pattern(cairo_pattern_t *pattern) {
    cairo_surface_t *surface;
    if (cairo_pattern_get_surface(pattern, &surface) == CAIRO_STATUS_SUCCESS)
        cairo_surface_finish(surface);
    cairo_pattern_destroy(pattern);
}

cairo_operator_t paint_operator(scene_blend blend) {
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

    return operators[blend];
}

pixel_tiles paint_tiles(const pixel_canvas *canvas, pixel_area area) {
    enum { MOST_ROWS = 1024 };
    /* pixman finds a row with int arithmetic, so very long rows go one at a time. */
    return pixel_tiles_of(area, PAINT_LONGEST_SIDE,
                          canvas->bitmap.stride < INT32_MAX / MOST_ROWS ? MOST_ROWS : 1);
}

void paint_limit_to_alpha(const image_bitmap *bitmap) {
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

cairo_pattern_t *paint_layer_pattern(const pixel_canvas *layer) {
    return paint_bitmap_pattern(layer->bitmap, geom_translation(-layer->x, -layer->y));
}
