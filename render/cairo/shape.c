/* shape.c: fills and strokes. cairo gets curves and pens as they are wherever it draws them right. Elsewhere
 * it gets polygons, which lib/geom has cut down to the view. */
#include "render/cairo/vector/page.h"
#include "render/canvas/pen.h"

enum {
    MOST_STROKED_POINTS = 1 << 12, /* The time of cairo's stroker grows faster than its input. */
    MOST_DASH_LENGTHS = 10,        /* PostScript's limit is 11. */
    MOST_POINTS_AS_BOXES = 1 << 10,
};

/* ---- Paths ---- */

static bool is_in_range(const paint_target *target, const canvas_shape *shape, double reach) {
    return outline_is_within(shape, reach,
                             geom_box_grow(pixel_area_box(target->view), PAINT_MARGIN, PAINT_MARGIN));
}

static void add_curves(const paint_target *target, const canvas_shape *shape) {
    cairo_t *cr = target->cr;
    for (size_t i = 0; i < shape->count; i++) {
        page_charge(target, shape->parts[i].outline->point_count * sizeof(geom_point));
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

static void add_polygons(const paint_target *target) {
    cairo_t *cr = target->cr;
    const geom_polygons *polygons = &target->painter->polygons;
    page_charge(target, polygons->points.count * sizeof(geom_point));
    for (size_t polygon = 0, i = 0; polygon < polygons->ends.count; polygon++) {
        cairo_new_sub_path(cr);
        for (; i < polygons->ends.items[polygon]; i++)
            cairo_line_to(cr, polygons->points.items[i].x, polygons->points.items[i].y);
    }
    /* cairo cuts a path of only level and upright edges into boxes, as many as a grid has crossings.
     * A slanted line that encloses nothing keeps it on its scan converter. */
    if (polygons->points.count > MOST_POINTS_AS_BOXES && !target->page) {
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
        add_curves(target, shape);
    } else {
        outline_flatten(target->painter, shape, target->view);
        add_polygons(target);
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

/* With a NULL `paint`, by the placed image. */
static void paint_fill(const paint_target *target, const canvas_placement *placed, const canvas_shape *shape,
                       const scene_paint *paint) {
    paint_source source;
    if (!paint_source_begin(target, placed, paint, 1, &source))
        return;
    if (!page_show_text(target, placed)) {
        set_inside(target, shape);
        cairo_fill(target->cr);
    }
    paint_source_end(target, &source);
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

/* A viewer does the stroking, so only what the formats leave open is outlined: the caps of a point. */
static bool suits_a_viewer(const canvas_shape *shape, const canvas_pen *pen) {
    for (size_t i = 0; pen->pen.cap != GEOM_CAP_BUTT && i < shape->count; i++)
        if (outline_has_point(shape->parts[i].outline))
            return false;
    return pen->dashes.count <= MOST_DASH_LENGTHS;
}

/* cairo lacks two of SVG's joins. Its own stroker also adds a join to a dash that merely ends at a corner,
 * and walks every dash whether it is in view or not. */
static bool suits_cairos_stroker(const paint_target *target, const canvas_shape *shape,
                                 const canvas_pen *pen) {
    if (pen->pen.join == GEOM_JOIN_MITER_CLIP || pen->pen.join == GEOM_JOIN_ARCS ||
        !is_in_range(target, shape, geom_pen_reach(pen->pen)) ||
        geom_smallest_scale(pen->to_device) < 1.0 / 256)
        return false;
    if (target->page || pen->dashes.count)
        return target->page && suits_a_viewer(shape, pen);
    size_t points = 0;
    for (size_t i = 0; i < shape->count; i++) {
        points += shape->parts[i].outline->point_count;
        if (points > MOST_STROKED_POINTS || !keeps_directions(shape, pen, i))
            return false;
    }
    return true;
}

/* The path and the source are already fixed in device space, so the matrix shapes the pen alone. */
static void stroke(cairo_t *cr, const canvas_pen *pen) {
    static const cairo_line_cap_t caps[] = {[GEOM_CAP_BUTT] = CAIRO_LINE_CAP_BUTT,
                                            [GEOM_CAP_ROUND] = CAIRO_LINE_CAP_ROUND,
                                            [GEOM_CAP_SQUARE] = CAIRO_LINE_CAP_SQUARE};
    static const cairo_line_join_t joins[] = {[GEOM_JOIN_MITER] = CAIRO_LINE_JOIN_MITER,
                                              [GEOM_JOIN_ROUND] = CAIRO_LINE_JOIN_ROUND,
                                              [GEOM_JOIN_BEVEL] = CAIRO_LINE_JOIN_BEVEL};
    double dashes[MOST_DASH_LENGTHS], period = 0;
    for (size_t i = 0; i < pen->dashes.count; i++)
        period += dashes[i] = pen->dashes.lengths[i] * pen->dashes.scale;
    if (pen->dashes.count) /* The formats want an offset that is not negative. */
        cairo_set_dash(cr, dashes, (int)pen->dashes.count,
                       fmod(fmod(pen->dashes.offset * pen->dashes.scale, period) + period, period));
    cairo_matrix_t to_device = paint_matrix(geom_linear_part(pen->to_device));
    cairo_transform(cr, &to_device);
    cairo_set_line_width(cr, pen->pen.width);
    cairo_set_line_cap(cr, caps[pen->pen.cap]);
    cairo_set_line_join(cr, joins[pen->pen.join]);
    cairo_set_miter_limit(cr, pen->pen.miter_limit);
    cairo_stroke(cr);
}

static void paint_stroke(const paint_target *target, const canvas_placement *placed,
                         const canvas_shape *shape, const scene_stroke *style) {
    canvas_painter *painter = target->painter;
    canvas_pen pen;
    paint_source source;
    if (!style || !pen_prepare(painter, shape, style, placed->area, &pen) ||
        !paint_source_begin(target, placed, &style->paint, pen.opacity, &source))
        return;
    set_quality(target->cr, shape);
    if (suits_cairos_stroker(target, shape, &pen)) {
        add_curves(target, shape);
        stroke(target->cr, &pen);
    } else {
        pen_flatten(painter, &pen, shape, target->view);
        add_polygons(target);
        cairo_set_fill_rule(target->cr, CAIRO_FILL_RULE_WINDING);
        cairo_fill(target->cr);
    }
    paint_source_end(target, &source);
}

OWN_FRAME void paint_leaf(const paint_target *target, const canvas_placement *placed) {
    outline_storage storage;
    canvas_shape shape = outline_of(placed->node, placed->to_device, placed->bounds, &storage);
    if (placed->node->kind == SCENE_IMAGE) {
        if (!page_show_image(target, placed))
            paint_fill(target, placed, &shape, NULL);
        return;
    }
    const scene_paint_style *style = scene_style_of(placed->node);
    if (!scene_paint_shows(&style->fill))
        page_hide_text(target, placed);
    if (style->stroke_first)
        paint_stroke(target, placed, &shape, style->stroke);
    paint_fill(target, placed, &shape, &style->fill);
    if (!style->stroke_first)
        paint_stroke(target, placed, &shape, style->stroke);
}
