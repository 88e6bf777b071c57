/* paint.c: colours, gradients and patterns. */
#include "lib/scene/export.h"
#include "render/canvas/source.h"
#include "render/svg/writer.h"

enum { MOST_STOPS = 1024, SHORTEST_TILE = 64, LONGEST_TILE = 1 << 20 };

static void put_stop(void *user, scene_stop stop) {
    const svg_target *target = user;
    svg_put(target->out, "<stop");
    svg_put_attribute(target->out, "offset", stop.offset);
    svg_put_color(target, "stop-color", stop.color);
    if (stop.color.alpha < 1)
        svg_put_attribute(target->out, "stop-opacity", stop.color.alpha);
    svg_put(target->out, "/>");
}

/* It starts at the origin and a unit is about a pixel, since readers may hold it in fixed point. */
static size_t define_gradient(const svg_target *target, const scene_gradient *gradient, geom_matrix to_device,
                              geom_matrix from_device) {
    geom_matrix to_user = geom_then(to_device, from_device), to_gradient = GEOM_IDENTITY;
    geom_invert(to_device, &to_gradient);
    static const char *const spreads[] = {
        [SCENE_PAD] = "pad", [SCENE_REFLECT] = "reflect", [SCENE_REPEAT] = "repeat"};
    svg_writer *out = target->out;
    bool is_linear = gradient->kind == SCENE_LINEAR;
    const char *tag = is_linear ? "linearGradient" : "radialGradient";
    double scale = geom_largest_scale(to_user);
    geom_point end = geom_times(geom_subtract(gradient->end, gradient->start), scale);
    size_t id = ++out->id_count;
    svg_put(out, "<%s id=\"r%zu\" gradientUnits=\"userSpaceOnUse\" spreadMethod=\"%s\" %s", tag, id,
            spreads[gradient->spread], is_linear ? "x1=\"0\" y1=\"0\"" : "fx=\"0\" fy=\"0\"");
    svg_put_attribute(out, is_linear ? "x2" : "cx", end.x);
    svg_put_attribute(out, is_linear ? "y2" : "cy", end.y);
    if (!is_linear)
        svg_put_attribute(out, "r", gradient->end_radius * scale);
    if (!is_linear && gradient->start_radius > 0)
        svg_put_attribute(out, "fr", gradient->start_radius * scale);
    svg_put_matrix(
        out, "gradientTransform",
        geom_then((geom_matrix){1 / scale, 0, 0, 1 / scale, gradient->start.x, gradient->start.y}, to_user));
    svg_put(out, ">");
    scene_plain_stops(gradient, geom_apply_to_box(to_gradient, pixel_area_box(target->view)), false, put_stop,
                      (void *)target);
    svg_put(out, "</%s>\n", tag);
    return id;
}

/* A power of two lets uses at similar scales share the tile's content. */
static int tile_side(double device_length) {
    return (int)number_clamp(exp2(ceil(log2(device_length))), SHORTEST_TILE, LONGEST_TILE);
}

static size_t define_pattern(const svg_target *target, const scene_pattern *pattern, geom_matrix to_device,
                             geom_matrix from_device) {
    svg_writer *out = target->out;
    pixel_area tile = {0, 0, tile_side(pattern->tile.width * hypot(to_device.a, to_device.b)),
                       tile_side(pattern->tile.height * hypot(to_device.c, to_device.d))};
    geom_point scale = {tile.x1 / pattern->tile.width, tile.y1 / pattern->tile.height};
    const uintptr_t key[] = {(uintptr_t)pattern, target->is_white, (uintptr_t)tile.x1, (uintptr_t)tile.y1};
    bool is_new;
    size_t content = svg_id_for(out, key, sizeof key, &is_new);
    if (is_new) {
        svg_put(out, "<pattern id=\"r%zu\" patternUnits=\"userSpaceOnUse\"", content);
        svg_put_area(out, tile);
        svg_put(out, ">\n");
        svg_put_node(&(svg_target){out, tile, target->is_white, false}, pattern->content,
                     geom_scaling(scale.x, scale.y));
        svg_put(out, "</pattern>\n");
    }
    size_t id = ++out->id_count;
    svg_put(out, "<pattern id=\"r%zu\" xlink:href=\"#r%zu\"", id, content);
    svg_put_matrix(out, "patternTransform",
                   geom_then(geom_then(geom_scaling(1 / scale.x, 1 / scale.y), to_device), from_device));
    svg_put(out, "/>\n");
    return id;
}

/* A pattern of one image, for a gradient that SVG lacks. */
static size_t define_pixels(const svg_target *target, const canvas_placement *placed,
                            const scene_paint *paint, geom_matrix from_device) {
    svg_writer *out = target->out;
    canvas_source source = {.kind = SOURCE_GRADIENT};
    pixel_canvas layer;
    size_t id = ++out->id_count;
    svg_put(out, "<pattern id=\"r%zu\" patternUnits=\"userSpaceOnUse\"", id);
    svg_put_area(out, placed->area);
    svg_put_matrix(out, "patternTransform", from_device);
    svg_put(out, ">");
    if (gradient_prepare(&source.gradient, paint->gradient, 1,
                         geom_then(*paint->to_user, placed->to_device)) &&
        svg_create_layer(out, placed->area, IMAGE_ARGB, &layer)) {
        source_fill(out->job, &source, &layer);
        svg_put_layer(target, &(pixel_canvas){.bitmap = layer.bitmap});
        canvas_layer_release(&out->painter, &layer);
    }
    svg_put(out, "</pattern>\n");
    return id;
}

svg_paint svg_define_paint(const svg_target *target, const canvas_placement *placed, const scene_paint *paint,
                           double opacity, geom_matrix from_device) {
    svg_paint defined = {paint, 0, paint->color.alpha * opacity};
    if (paint->kind == SCENE_COLOR)
        return defined;
    geom_matrix to_device = geom_then(*paint->to_user, placed->to_device);
    svg_put(target->out, "<defs>");
    if (paint->kind == SCENE_PATTERN)
        defined.id = define_pattern(target, paint->pattern, to_device, from_device);
    else if (paint->gradient->kind == SCENE_CONIC || paint->gradient->stop_count > MOST_STOPS)
        defined.id = define_pixels(target, placed, paint, from_device);
    else
        defined.id = define_gradient(target, paint->gradient, to_device, from_device);
    svg_put(target->out, "</defs>");
    return defined;
}

void svg_put_paint(const svg_target *target, const char *name, svg_paint paint) {
    if (paint.id)
        svg_put(target->out, " %s=\"url(#r%zu)\"", name, paint.id);
    else
        svg_put_color(target, name, paint.paint->color);
    if (paint.opacity < 1)
        svg_put_attribute(target->out, name[0] == 'f' ? "fill-opacity" : "stroke-opacity", paint.opacity);
}
