/* shape.c: fills and strokes. cairo gets curves and pens as they are wherever it draws them right. Elsewhere
 * it gets polygons, which lib/geom has cut down to the view. */
#include "render/cairo/target.h"
#include "render/canvas/pen.h"

enum {
    MOST_STROKED_POINTS = 1 << 12, /* The time of cairo's stroker grows faster than its input. */
    MOST_POINTS_AS_BOXES = 1 << 10,
};

/* ---- Paths ---- */

static geom_box safe_range(const paint_target *target) {
    return geom_box_grow(pixel_area_box(target->view), PAINT_MARGIN, PAINT_MARGIN);
}

/* Whether all that lies within `reach` of the shape is in cairo's range. */
static bool is_in_range(const paint_target *target, const canvas_shape *shape, double reach) {
    for (size_t i = 0; i < shape->count; i++) {
        geom_box hull = geom_apply_to_box(geom_then(shape->parts[i].to_user, shape->to_device),
                                          shape->parts[i].outline->hull);
        if (!geom_box_contains(safe_range(target), geom_box_grow(hull, reach, reach)))
            return false;
    }
    return true;
}

static void add_curves(cairo_t *cr, const canvas_shape *shape) {
    for (size_t i = 0; i < shape->count; i++) {
        geom_matrix to_device = geom_then(shape->parts[i].to_user, shape->to_device);
        geom_segment s;
        for (geom_walk walk = {.path = shape->parts[i].outline}; geom_walk_next(&walk, &s);) {
            geom_segment_apply(&s, to_device);
            switch (s.verb) {
            case GEOM_MOVE: cairo_move_to(cr, s.to.x, s.to.y); break;
            case GEOM_LINE: cairo_line_to(cr, s.to.x, s.to.y); break;
            case GEOM_CUBIC:
                cairo_curve_to(cr, s.control1.x, s.control1.y, s.control2.x, s.control2.y, s.to.x, s.to.y);
                break;
            case GEOM_CLOSE: cairo_close_path(cr); break;
            }
        }
    }
}

static void add_polygons(cairo_t *cr, const geom_polygons *polygons) {
    for (size_t polygon = 0, i = 0; polygon < polygons->ends.count; polygon++) {
        cairo_new_sub_path(cr);
        for (; i < polygons->ends.items[polygon]; i++)
            cairo_line_to(cr, polygons->points.items[i].x, polygons->points.items[i].y);
    }
    /* cairo cuts a path of only level and upright edges into boxes, as many as a grid has crossings.
     * A slanted line that encloses nothing keeps it on its scan converter. */
    if (polygons->points.count > MOST_POINTS_AS_BOXES) {
        cairo_move_to(cr, polygons->view.x0, polygons->view.y0);
        cairo_rel_line_to(cr, 1, 1);
    }
}

static void set_quality(cairo_t *cr, const canvas_shape *shape) {
    cairo_set_tolerance(cr, shape->tolerance);
    cairo_set_antialias(cr, shape->crisp ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
}

/* Makes the shape's inside the current path. */
static void set_inside(const paint_target *target, const canvas_shape *shape) {
    set_quality(target->cr, shape);
    cairo_set_fill_rule(target->cr,
                        shape->rule == GEOM_EVENODD ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    if (is_in_range(target, shape, 0)) {
        add_curves(target->cr, shape);
    } else {
        outline_flatten(target->painter, shape, target->view);
        add_polygons(target->cr, &target->painter->polygons);
    }
}

void paint_clip_to_path(const paint_target *target, const scene_node *path, geom_matrix to_device) {
    outline_storage storage;
    canvas_shape shape =
        outline_of(path, to_device, geom_apply_to_box(to_device, path->path.outline->hull), &storage);
    set_inside(target, &shape);
    cairo_clip(target->cr);
}

/* ---- Fills ---- */

static void fill(cairo_t *cr, const void *unused) {
    (void)unused;
    cairo_fill(cr);
}

static void paint_fill(const paint_target *target, const canvas_placement *placed, const canvas_shape *shape,
                       const scene_paint *paint) {
    canvas_source source;
    if (paint ? !source_from_paint(target->painter, &source, paint, placed, 1)
              : !source_from_image(target->painter, &source, placed))
        return;
    set_inside(target, shape);
    paint_with_source(target, placed, paint, &source, fill, NULL);
    source_release(target->painter, &source);
}

/* ---- Strokes ---- */

/* Whether a curve leaves `from` towards `control` in a turn wider than the pen. */
static bool leaves_gently(geom_point from, geom_point control, geom_point next, double radius) {
    geom_point handle = geom_subtract(control, from);
    double length = geom_norm(handle);
    return 2 * radius * fabs(geom_cross(handle, geom_subtract(next, from))) < 3 * length * length * length;
}

/* cairo's stroker goes wrong at the end of a curve that is tighter than the pen. It also rounds points to
 * 1/256 of a pixel, which turns a segment of length L by up to 1/(256 L), and moves the pen's rim by its
 * radius times that. A subpath without length loses its square caps. */
static bool keeps_directions(const canvas_shape *shape, const canvas_pen *pen, size_t part) {
    double radius = pen->pen.width / 2, shortest = radius / 256 / shape->tolerance;
    geom_matrix to_device = geom_then(shape->parts[part].to_user, shape->to_device);
    bool is_drawing = false;
    geom_segment s;
    for (geom_walk walk = {.path = shape->parts[part].outline}; geom_walk_next(&walk, &s);
         is_drawing = s.verb != GEOM_MOVE) {
        geom_segment_apply(&s, to_device);
        geom_box hull = geom_segment_hull(&s);
        double length = hull.x1 - hull.x0 + hull.y1 - hull.y0;
        if (s.verb != GEOM_MOVE && length < shortest && (length > 0 || !is_drawing))
            return false;
        if (s.verb == GEOM_CUBIC && !(leaves_gently(s.from, s.control1, s.control2, radius) &&
                                      leaves_gently(s.to, s.control2, s.control1, radius)))
            return false;
    }
    return true;
}

/* cairo lacks two of SVG's joins. It also adds a join to a dash that merely ends at a corner, and walks every
 * dash whether it is in view or not. */
static bool suits_cairos_stroker(const paint_target *target, const canvas_shape *shape,
                                 const canvas_pen *pen) {
    if (pen->pen.join == GEOM_JOIN_MITER_CLIP || pen->pen.join == GEOM_JOIN_ARCS || pen->dashes.count ||
        !is_in_range(target, shape, geom_pen_reach(pen->pen)) ||
        geom_smallest_scale(pen->to_device) < 1.0 / 256)
        return false;
    size_t points = 0;
    for (size_t i = 0; i < shape->count; i++) {
        points += shape->parts[i].outline->point_count;
        if (points > MOST_STROKED_POINTS || !keeps_directions(shape, pen, i))
            return false;
    }
    return true;
}

/* The path and the source are already fixed in device space, so the matrix shapes the pen alone. */
static void stroke(cairo_t *cr, const void *user) {
    static const cairo_line_cap_t caps[] = {[GEOM_CAP_BUTT] = CAIRO_LINE_CAP_BUTT,
                                            [GEOM_CAP_ROUND] = CAIRO_LINE_CAP_ROUND,
                                            [GEOM_CAP_SQUARE] = CAIRO_LINE_CAP_SQUARE};
    static const cairo_line_join_t joins[] = {[GEOM_JOIN_MITER] = CAIRO_LINE_JOIN_MITER,
                                              [GEOM_JOIN_ROUND] = CAIRO_LINE_JOIN_ROUND,
                                              [GEOM_JOIN_BEVEL] = CAIRO_LINE_JOIN_BEVEL};
    const canvas_pen *pen = user;
    cairo_matrix_t to_device = paint_matrix(geom_linear_part(pen->to_device));
    cairo_transform(cr, &to_device);
    cairo_set_line_width(cr, pen->pen.width);
    cairo_set_line_cap(cr, caps[pen->pen.cap]);
    cairo_set_line_join(cr, joins[pen->pen.join]);
    cairo_set_miter_limit(cr, pen->pen.miter_limit);
    cairo_stroke(cr);
}

typedef struct {
    geom_polygons *polygons;
    geom_matrix to_device;
} stroke_outline;

static void add_to_outline(void *user, const geom_point *polygon, size_t count) {
    const stroke_outline *outline = user;
    geom_clip_polygon(outline->polygons, polygon, count, outline->to_device);
}

static void paint_stroke(const paint_target *target, const canvas_placement *placed,
                         const canvas_shape *shape, const scene_stroke *style) {
    canvas_painter *painter = target->painter;
    canvas_pen pen;
    canvas_source source;
    if (!style || !pen_prepare(painter, placed, shape, style, &pen, &source))
        return;
    set_quality(target->cr, shape);
    if (suits_cairos_stroker(target, shape, &pen)) {
        add_curves(target->cr, shape);
        paint_with_source(target, placed, &style->paint, &source, stroke, &pen);
    } else {
        geom_polygons_reset(&painter->polygons, pixel_area_box(target->view));
        pen_trace(painter, &pen, shape, target->view, add_to_outline,
                  &(stroke_outline){&painter->polygons, pen.to_device});
        add_polygons(target->cr, &painter->polygons);
        cairo_set_fill_rule(target->cr, CAIRO_FILL_RULE_WINDING);
        paint_with_source(target, placed, &style->paint, &source, fill, NULL);
    }
    source_release(painter, &source);
}

OWN_FRAME void paint_leaf(const paint_target *target, const canvas_placement *placed) {
    outline_storage storage;
    canvas_shape shape = outline_of(placed->node, placed->to_device, placed->bounds, &storage);
    if (placed->node->kind == SCENE_IMAGE) {
        paint_fill(target, placed, &shape, NULL);
        return;
    }
    const scene_paint_style *style = scene_style_of(placed->node);
    if (style->stroke_first)
        paint_stroke(target, placed, &shape, style->stroke);
    paint_fill(target, placed, &shape, &style->fill);
    if (!style->stroke_first)
        paint_stroke(target, placed, &shape, style->stroke);
}
