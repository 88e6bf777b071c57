/* shape.c: paths and glyph runs. A fill and a stroke are a `path` each, so their order needs no paint-order.
 */
#include "render/canvas/pen.h"
#include "render/svg/writer.h"

enum {
    MARGIN = 1 << 15,
    MOST_DASH_LENGTHS = 256
}; /* Readers go wrong with geometry further outside the view. */

static bool is_in_range(const svg_target *target, const canvas_shape *shape, double reach) {
    return outline_is_within(shape, reach, geom_box_grow(pixel_area_box(target->view), MARGIN, MARGIN));
}

void svg_put_inside(const svg_target *target, const canvas_shape *shape, const char *rule) {
    svg_writer *out = target->out;
    if (is_in_range(target, shape, 0)) {
        svg_put_curves(out, shape, GEOM_IDENTITY);
    } else {
        outline_flatten(&out->painter, shape, target->view);
        svg_put_polygons(out, &out->painter.polygons);
    }
    if (shape->rule == GEOM_EVENODD)
        svg_put(out, " %s=\"evenodd\"", rule);
}

static void begin_path(svg_writer *out, const canvas_shape *shape) {
    svg_put(out, "<path%s", shape->crisp ? " shape-rendering=\"crispEdges\"" : "");
}

static void put_fill(const svg_target *target, const canvas_placement *placed, const canvas_shape *shape,
                     const scene_paint *fill) {
    if (!scene_paint_shows(fill))
        return;
    svg_paint paint = svg_define_paint(target, placed, fill, 1, GEOM_IDENTITY);
    begin_path(target->out, shape);
    svg_put_paint(target, "fill", paint);
    svg_put_inside(target, shape, "fill-rule");
    svg_put(target->out, "/>\n");
}

/* Otherwise the stroke is outlined. Readers differ on the caps of a point. */
static bool can_say_pen(const svg_target *target, const canvas_shape *shape, const canvas_pen *pen) {
    for (size_t i = 0; pen->pen.cap != GEOM_CAP_BUTT && i < shape->count; i++)
        if (outline_has_point(shape->parts[i].outline))
            return false;
    return pen->pen.join != GEOM_JOIN_MITER_CLIP && pen->pen.join != GEOM_JOIN_ARCS &&
           pen->dashes.count <= MOST_DASH_LENGTHS && geom_smallest_scale(pen->to_device) > 1.0 / 256 &&
           is_in_range(target, shape, geom_pen_reach(pen->pen));
}

static void put_pen(svg_writer *out, const canvas_pen *pen) {
    static const char *const caps[] = {[GEOM_CAP_ROUND] = "round", [GEOM_CAP_SQUARE] = "square"};
    svg_put_attribute(out, "stroke-width", pen->pen.width);
    if (pen->pen.cap != GEOM_CAP_BUTT)
        svg_put(out, " stroke-linecap=\"%s\"", caps[pen->pen.cap]);
    if (pen->pen.join != GEOM_JOIN_MITER)
        svg_put(out, " stroke-linejoin=\"%s\"", pen->pen.join == GEOM_JOIN_ROUND ? "round" : "bevel");
    else if (pen->pen.miter_limit != 4)
        svg_put_attribute(out, "stroke-miterlimit", pen->pen.miter_limit);
    for (size_t i = 0; i < pen->dashes.count; i++) {
        svg_put(out, i ? " " : " stroke-dasharray=\"");
        svg_put_number(out, pen->dashes.lengths[i] * pen->dashes.scale);
    }
    if (pen->dashes.count) {
        svg_put(out, "\"");
        svg_put_attribute(out, "stroke-dashoffset", pen->dashes.offset * pen->dashes.scale);
    }
}

static void put_stroke(const svg_target *target, const canvas_placement *placed, const canvas_shape *shape,
                       const scene_stroke *stroke) {
    svg_writer *out = target->out;
    canvas_pen pen;
    out->painter.keeps_hairlines = true;
    bool shows = stroke && scene_paint_shows(&stroke->paint) &&
                 pen_prepare(&out->painter, shape, stroke, placed->area, &pen);
    out->painter.keeps_hairlines = false;
    if (!shows)
        return;
    /* A pen that is not round in device space needs a user space in which it is. */
    geom_matrix to_device = geom_linear_part(pen.to_device), from_device = GEOM_IDENTITY;
    bool is_said = can_say_pen(target, shape, &pen), is_round = geom_smallest_scale(to_device) > 1 - 1e-6;
    if (is_said && !is_round)
        geom_invert(to_device, &from_device);
    svg_paint paint = svg_define_paint(target, placed, &stroke->paint, pen.opacity, from_device);
    begin_path(out, shape);
    svg_put_paint(target, is_said ? "stroke" : "fill", paint);
    if (is_said) {
        svg_put(out, " fill=\"none\"");
        put_pen(out, &pen);
        svg_put_matrix(out, "transform", is_round ? GEOM_IDENTITY : to_device);
        svg_put_curves(out, shape, from_device);
    } else {
        pen_flatten(&out->painter, &pen, shape, target->view);
        svg_put_polygons(out, &out->painter.polygons);
    }
    svg_put(out, "/>\n");
}

OWN_FRAME void svg_put_shape(const svg_target *target, const canvas_placement *placed) {
    outline_storage storage;
    canvas_shape shape = outline_of(placed->node, placed->to_device, placed->bounds, &storage);
    const scene_paint_style *style = scene_style_of(placed->node);
    if (style->stroke_first)
        put_stroke(target, placed, &shape, style->stroke);
    put_fill(target, placed, &shape, &style->fill);
    if (!style->stroke_first)
        put_stroke(target, placed, &shape, style->stroke);
}
