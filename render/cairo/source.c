/* source.c: turns a colour, gradient, pattern or image into a cairo pattern. One that cairo cannot express is
 * shaded into pixels first. */
#include "render/cairo/target.h"

enum { MOST_STOPS = 256 }; /* cairo's time grows with their square. */

/* ---- Gradients ---- */

static void add_stop(cairo_pattern_t *pattern, double offset, image_color color, double opacity) {
    cairo_pattern_add_color_stop_rgba(pattern, offset, color.red, color.green, color.blue,
                                      color.alpha * opacity);
}

/* cairo has no conic gradient, and mixes colours only in sRGB and without their alpha. Circles that nearly
 * touch are left to the shader, since rounding decides there whether they form a cone. */
static bool is_expressible(const gradient_shader *shader) {
    const scene_gradient *gradient = shader->gradient;
    return gradient->kind != SCENE_CONIC && !gradient->in_linear_light &&
           gradient->stop_count <= MOST_STOPS &&
           (!gradient->premultiplied || scene_stops_are_opaque(gradient)) &&
           (shader->shape != GRADIENT_CONE || shader->opening > 0.01);
}

/* pixman holds a gradient and its matrix in 16.16 bits. So the gradient is moved to the origin and scaled
 * until a unit is about a pixel. NULL if it still does not fit. */
static cairo_pattern_t *gradient_pattern(const gradient_shader *shader, geom_matrix to_device,
                                         pixel_area view) {
    static const cairo_extend_t extends[] = {[SCENE_PAD] = CAIRO_EXTEND_PAD,
                                             [SCENE_REFLECT] = CAIRO_EXTEND_REFLECT,
                                             [SCENE_REPEAT] = CAIRO_EXTEND_REPEAT};
    const scene_gradient *gradient = shader->gradient;
    double scale = geom_largest_scale(to_device);
    geom_matrix from_device;
    if (!is_expressible(shader) || !geom_invert(to_device, &from_device))
        return NULL;
    from_device = geom_then(geom_then_translate(from_device, -gradient->start.x, -gradient->start.y),
                            geom_scaling(scale, scale));
    geom_point end = geom_times(geom_subtract(gradient->end, gradient->start), scale);
    double start_radius = gradient->start_radius * scale, end_radius = gradient->end_radius * scale;
    double size =
        geom_norm(end) + (gradient->kind == SCENE_RADIAL ? number_max(start_radius, end_radius) : 0);
    geom_box range = {-PAINT_MARGIN, -PAINT_MARGIN, PAINT_MARGIN, PAINT_MARGIN};
    if (!(size >= 1 && size <= PAINT_MARGIN) ||
        !geom_box_contains(range, geom_apply_to_box(from_device, pixel_area_box(view))))
        return NULL;

    cairo_pattern_t *pattern =
        gradient->kind == SCENE_LINEAR
            ? cairo_pattern_create_linear(0, 0, end.x, end.y)
            : cairo_pattern_create_radial(0, 0, start_radius, end.x, end.y, end_radius);
    /* A repeating gradient in cairo would mix its last stop with its first. SVG holds each to its end. */
    const scene_stop *stops = gradient->stops, *last = &stops[gradient->stop_count - 1];
    if (stops->offset > 0)
        add_stop(pattern, 0, stops->color, shader->opacity);
    for (const scene_stop *stop = stops; stop <= last; stop++)
        add_stop(pattern, stop->offset, stop->color, shader->opacity);
    if (last->offset < 1)
        add_stop(pattern, 1, last->color, shader->opacity);
    cairo_matrix_t matrix = paint_matrix(from_device);
    cairo_pattern_set_matrix(pattern, &matrix);
    cairo_pattern_set_extend(pattern, extends[gradient->spread]);
    return pattern;
}

/* ---- Bitmaps ---- */

/* NULL if pixman's 16.16 bits cannot address the bitmap, or would drift by an eighth of a pixel across the
 * view. */
static cairo_pattern_t *bitmap_pattern(const canvas_source *source, pixel_area view) {
    const canvas_sampler *sampler = &source->bitmap.sampler;
    image_bitmap bitmap = sampler->bitmap;
    geom_matrix m = sampler->from_device;
    if (sampler->repeats) { /* Any copy of the tile will do, so take the nearest. */
        geom_point corner = geom_apply(m, (geom_point){view.x0, view.y0});
        m = geom_then_translate(m, -floor(corner.x / bitmap.width) * bitmap.width,
                                -floor(corner.y / bitmap.height) * bitmap.height);
    }
    const int reach = 2 * PAINT_LONGEST_SIDE;
    double drift = int_max(view.x1 - view.x0, view.y1 - view.y0) / 0x1p17 / geom_smallest_scale(m);
    if (sampler->filter == SAMPLER_CUBIC || source->bitmap.alpha < 0xFF ||
        int_max(bitmap.width, bitmap.height) > reach || !(drift < 0.125) ||
        !geom_box_contains((geom_box){-reach, -reach, reach, reach},
                           geom_apply_to_box(m, pixel_area_box(view))))
        return NULL;
    cairo_pattern_t *pattern = paint_bitmap_pattern(bitmap, m);
    cairo_pattern_set_extend(pattern, sampler->repeats ? CAIRO_EXTEND_REPEAT : CAIRO_EXTEND_PAD);
    if (sampler->filter == SAMPLER_NEAREST)
        cairo_pattern_set_filter(pattern, CAIRO_FILTER_NEAREST);
    return pattern;
}

/* ---- Any source ---- */

static cairo_pattern_t *color_pattern(uint32_t pixel) {
    double alpha = pixel >> 24;
    return cairo_pattern_create_rgba((pixel >> 16 & 0xFF) / alpha, (pixel >> 8 & 0xFF) / alpha,
                                     (pixel & 0xFF) / alpha, alpha / 0xFF);
}

static cairo_pattern_t *native_pattern(const canvas_placement *placed, const scene_paint *paint,
                                       const canvas_source *source) {
    switch (source->kind) {
    case SOURCE_COLOR: return color_pattern(source->color);
    case SOURCE_GRADIENT:
        return gradient_pattern(&source->gradient, geom_then(*paint->to_user, placed->to_device),
                                placed->area);
    case SOURCE_BITMAP: break;
    }
    return bitmap_pattern(source, placed->area);
}

void paint_with_source(const paint_target *target, const canvas_placement *placed, const scene_paint *paint,
                       const canvas_source *source, void (*draw)(cairo_t *cr, const void *user),
                       const void *user) {
    cairo_t *cr = target->cr;
    pixel_canvas shaded = {0};
    cairo_pattern_t *pattern = native_pattern(placed, paint, source);
    if (!pattern && canvas_layer_create(target->painter, placed->area, IMAGE_ARGB, &shaded)) {
        source_fill(target->painter->job, source, &shaded);
        pattern = paint_bitmap_pattern(shaded.bitmap, geom_translation(-shaded.x, -shaded.y));
    }
    if (pattern) {
        cairo_save(cr);
        cairo_set_source(cr, pattern);
        draw(cr, user);
        cairo_restore(cr);
        paint_release_pattern(pattern);
    }
    cairo_new_path(cr);
    canvas_layer_release(target->painter, &shaded);
}
