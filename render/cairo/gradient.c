/* gradient.c: a scene's gradient as one of cairo's. */
#include "lib/scene/export.h"
#include "render/cairo/target.h"

enum {
    MOST_STOPS = 1024,   /* cairo's time grows with their square. */
    MOST_PERIODS = 4096, /* A vector format lists each repeat that is in view. */

};

image_color paint_color(const paint_target *target, image_color color, double opacity) {
    color.alpha *= (float)opacity;
    if (target->paints_luminance)
        return (image_color){.alpha = color.alpha *
                                      (0.2125F * color.red + 0.7154F * color.green + 0.0721F * color.blue)};
    return color;
}

typedef struct {
    const paint_target *target;
    cairo_pattern_t *pattern;
    double opacity;
} stop_list;

static void add_stop(void *user, scene_stop stop) {
    const stop_list *list = user;
    image_color color = paint_color(list->target, stop.color, list->opacity);
    cairo_pattern_add_color_stop_rgba(list->pattern, stop.offset, color.red, color.green, color.blue,
                                      color.alpha);
}

/* ---- Geometry ---- */

/* pixman holds a gradient and its matrix in 16.16 bits. Circles that nearly touch are left to the shader too,
 * since rounding decides there whether they form a cone; and so is a curve, which stops only come near. */
static bool suits_pixman(const scene_gradient *gradient, double size, geom_box view) {
    geom_box range = {-PAINT_MARGIN, -PAINT_MARGIN, PAINT_MARGIN, PAINT_MARGIN};
    double travel = geom_norm(geom_subtract(gradient->end, gradient->start)),
           growth = fabs(gradient->end_radius - gradient->start_radius);
    return size >= 1 && size <= PAINT_MARGIN && geom_box_contains(range, view) &&
           !gradient->in_linear_light && (!gradient->premultiplied || scene_stops_are_opaque(gradient)) &&
           (gradient->kind == SCENE_LINEAR || fabs(travel - growth) > 0.01 * growth);
}

static bool suits_vectors(const scene_gradient *gradient, double size, geom_box view) {
    double reach = number_max(-view.x0, view.x1) + number_max(-view.y0, view.y1);
    return size > 1e-3 && size < 1e9 && reach < 1e9 &&
           (gradient->spread == SCENE_PAD || reach < size * MOST_PERIODS);
}

/* The gradient is moved to the origin and scaled until a unit is about a pixel, so that its numbers keep
 * their precision in fixed point and in print. */
cairo_pattern_t *paint_gradient(const paint_target *target, const scene_gradient *gradient, double opacity,
                                geom_matrix to_device) {
    static const cairo_extend_t extends[] = {[SCENE_PAD] = CAIRO_EXTEND_PAD,
                                             [SCENE_REFLECT] = CAIRO_EXTEND_REFLECT,
                                             [SCENE_REPEAT] = CAIRO_EXTEND_REPEAT};
    double scale = geom_largest_scale(to_device);
    geom_matrix from_device;
    if (gradient->kind == SCENE_CONIC || gradient->stop_count > MOST_STOPS ||
        !geom_invert(to_device, &from_device))
        return NULL;
    geom_box shown = geom_apply_to_box(from_device, pixel_area_box(target->view));
    from_device = geom_then(geom_then_translate(from_device, -gradient->start.x, -gradient->start.y),
                            geom_scaling(scale, scale));
    geom_point end = geom_times(geom_subtract(gradient->end, gradient->start), scale);
    double start_radius = gradient->start_radius * scale, end_radius = gradient->end_radius * scale;
    double size =
        geom_norm(end) + (gradient->kind == SCENE_RADIAL ? number_max(start_radius, end_radius) : 0);
    if (!(target->page ? suits_vectors : suits_pixman)(
            gradient, size, geom_apply_to_box(from_device, pixel_area_box(target->view))))
        return NULL;

    cairo_pattern_t *pattern =
        gradient->kind == SCENE_LINEAR
            ? cairo_pattern_create_linear(0, 0, end.x, end.y)
            : cairo_pattern_create_radial(0, 0, start_radius, end.x, end.y, end_radius);
    scene_plain_stops(gradient, shown, target->paints_luminance, add_stop,
                      &(stop_list){target, pattern, opacity});
    cairo_matrix_t matrix = paint_matrix(from_device);
    cairo_pattern_set_matrix(pattern, &matrix);
    cairo_pattern_set_extend(pattern, extends[gradient->spread]);
    return pattern;
}
