#include "lib/geom/clip.h"

#include "lib/geom/curve.h"

enum { SEGMENTS_BETWEEN_CHECKS = 1 << 12 };

typedef struct { /* The polygon being added. */
    geom_polygons *polygons;
    size_t first; /* Its first index among the points. */
    geom_point start, current;
    bool is_inside; /* Whether `current` is in the view, and so is the last point added. */
} tracer;

static inline bool holds(geom_box view, geom_point p) {
    return p.x >= view.x0 && p.x <= view.x1 && p.y >= view.y0 && p.y <= view.y1;
}

/* Adds `p` clamped to the view. Consecutive points on its left or right side are merged into one edge. */
static void add_nearest(tracer *trace, geom_point p) {
    geom_polygons *polygons = trace->polygons;
    geom_box view = polygons->view;
    p = (geom_point){number_clamp(p.x, view.x0, view.x1), number_clamp(p.y, view.y0, view.y1)};
    size_t count = polygons->points.count;
    if (count >= trace->first + 2 && (p.x == view.x0 || p.x == view.x1) &&
        polygons->points.items[count - 1].x == p.x && polygons->points.items[count - 2].x == p.x)
        polygons->points.count--;
    (void)VECTOR_PUSH(polygons->job, &polygons->points, p);
}

/* These start from the nearer end, so that a far end costs no precision. */
static geom_point point_at_y(geom_point p, geom_point q, double y) {
    geom_point near = fabs(y - p.y) < fabs(y - q.y) ? p : q;
    return (geom_point){near.x + (q.x - p.x) * ((y - near.y) / (q.y - p.y)), y};
}
static geom_point point_at_x(geom_point p, geom_point q, double x) {
    geom_point near = fabs(x - p.x) < fabs(x - q.x) ? p : q;
    return (geom_point){x, near.y + (q.y - p.y) * ((x - near.x) / (q.x - p.x))};
}

/* Parts above or below the view are dropped, since the horizontal edge that bridges the gap changes no
 * winding number. Parts to the left or right are clamped onto the view's side. */
static void add_crossing_edge(tracer *trace, geom_point from, geom_point to) {
    geom_box view = trace->polygons->view;
    if ((from.y < view.y0 && to.y < view.y0) || (from.y > view.y1 && to.y > view.y1))
        return;
    double first_y = number_clamp(from.y, view.y0, view.y1), last_y = number_clamp(to.y, view.y0, view.y1);
    geom_point first = first_y == from.y ? from : point_at_y(from, to, first_y);
    geom_point last = last_y == to.y ? to : point_at_y(from, to, last_y);
    if (!trace->is_inside)
        add_nearest(trace, first);
    double sides[] = {first.x < last.x ? view.x0 : view.x1, first.x < last.x ? view.x1 : view.x0};
    for (size_t i = 0; i < COUNT_OF(sides); i++)
        if ((first.x < sides[i]) != (last.x < sides[i]))
            add_nearest(trace, point_at_x(first, last, sides[i]));
    add_nearest(trace, last);
}

static inline void trace_to(tracer *trace, geom_point to) {
    geom_polygons *polygons = trace->polygons;
    bool is_inside = holds(polygons->view, to);
    if (is_inside && trace->is_inside)
        (void)VECTOR_PUSH(polygons->job, &polygons->points, to);
    else
        add_crossing_edge(trace, trace->current, to);
    trace->current = to;
    trace->is_inside = is_inside;
}

static tracer begin_trace(geom_polygons *polygons, geom_point start) {
    tracer trace = {polygons, polygons->points.count, start, start, holds(polygons->view, start)};
    if (trace.is_inside)
        (void)VECTOR_PUSH(polygons->job, &polygons->points, start);
    return trace;
}

static void end_trace(tracer *trace) {
    geom_polygons *polygons = trace->polygons;
    if (!trace->is_inside || !holds(polygons->view, trace->start))
        trace_to(trace, trace->start);
    if (polygons->points.count < trace->first + 3 ||
        !VECTOR_PUSH(polygons->job, &polygons->ends, polygons->points.count))
        polygons->points.count = trace->first;
}

static void trace_chords(tracer *trace, const geom_segment *curve, int steps) {
    geom_point linear = geom_times(geom_subtract(curve->control1, curve->from), 3);
    geom_point middle = geom_times(geom_subtract(curve->control2, curve->control1), 3);
    geom_point square = geom_subtract(middle, linear);
    geom_point cube = geom_subtract(geom_subtract(curve->to, curve->from), middle);
    double step = 1.0 / steps;
    for (int i = 1; i < steps; i++) {
        double t = i * step;
        geom_point sum = geom_add(geom_times(geom_add(geom_times(cube, t), square), t), linear);
        trace_to(trace, geom_add(geom_times(sum, t), curve->from));
    }
    trace_to(trace, curve->to);
}

static void trace_curve(tracer *trace, const geom_segment *curve, double tolerance, int halvings) {
    if (!trace->is_inside && !geom_boxes_touch(geom_segment_hull(curve), trace->polygons->view)) {
        trace_to(trace, curve->to); /* The chord passes the view on the same side. */
        return;
    }
    int steps = geom_segment_steps(curve, tolerance, GEOM_MOST_CHORDS);
    if (steps < GEOM_MOST_CHORDS || halvings == GEOM_MOST_HALVINGS) {
        trace_chords(trace, curve, steps);
        return;
    }
    for (int half = 0; half < 2; half++) {
        geom_segment part = geom_segment_part(curve, half * 0.5, half * 0.5 + 0.5);
        trace_curve(trace, &part, tolerance, halvings + 1);
    }
}

void geom_clip_path(geom_polygons *polygons, const geom_path *path, geom_matrix matrix, double tolerance) {
    geom_segment s;
    geom_walk walk = {.path = path};
    if (!geom_walk_next(&walk, &s))
        return;
    tracer trace = begin_trace(polygons, geom_apply(matrix, s.to));
    while (geom_walk_next(&walk, &s)) {
        if (walk.verb % SEGMENTS_BETWEEN_CHECKS == 0 && !job_continue(polygons->job))
            break;
        if (s.verb == GEOM_LINE) {
            trace_to(&trace, geom_apply(matrix, s.to));
        } else if (s.verb == GEOM_CUBIC) {
            geom_segment curve = s;
            geom_segment_apply(&curve, matrix);
            trace_curve(&trace, &curve, tolerance, 0);
        } else if (s.verb == GEOM_MOVE) {
            end_trace(&trace);
            trace = begin_trace(polygons, geom_apply(matrix, s.to));
        }
    }
    end_trace(&trace);
}

void geom_clip_polygon(geom_polygons *polygons, const geom_point *points, size_t count, geom_matrix matrix) {
    if (count == 0)
        return;
    tracer trace = begin_trace(polygons, geom_apply(matrix, points[0]));
    for (size_t i = 1; i < count; i++)
        trace_to(&trace, geom_apply(matrix, points[i]));
    end_trace(&trace);
}

void geom_polygons_reset(geom_polygons *polygons, geom_box view) {
    polygons->view = view;
    polygons->points.count = polygons->ends.count = 0;
}

void geom_polygons_release(geom_polygons *polygons) {
    VECTOR_RELEASE(&polygons->points);
    VECTOR_RELEASE(&polygons->ends);
}

geom_box geom_polygons_bounds(const geom_polygons *polygons) {
    geom_box bounds = GEOM_NO_BOX;
    for (size_t i = 0; i < polygons->points.count; i++)
        bounds = geom_box_include(bounds, polygons->points.items[i]);
    return bounds;
}

/* The curve's polar form. Its values at (a, a, a), (a, a, b), (a, b, b) and (b, b, b) control the part. */
static geom_point blossom(const geom_segment *curve, double t, double u, double v) {
    geom_point middle = geom_mix(curve->control1, curve->control2, t);
    return geom_mix(geom_mix(geom_mix(curve->from, curve->control1, t), middle, u),
                    geom_mix(middle, geom_mix(curve->control2, curve->to, t), u), v);
}

geom_segment geom_segment_part(const geom_segment *segment, double from, double to) {
    geom_segment part = *segment;
    if (from > 0)
        part.from = geom_segment_point(segment, from);
    if (to < 1)
        part.to = geom_segment_point(segment, to);
    if (segment->verb == GEOM_CUBIC) {
        part.control1 = blossom(segment, from, from, to);
        part.control2 = blossom(segment, from, to, to);
    }
    return part;
}

static bool narrow_range(double start, double travel, double low, double high, double *from, double *to) {
    if (travel == 0)
        return start >= low && start <= high;
    *from = number_max(((travel > 0 ? low : high) - start) / travel, *from);
    *to = number_min(((travel > 0 ? high : low) - start) / travel, *to);
    return *from <= *to;
}

bool geom_clip_line(const geom_segment *line, geom_box view, double *from, double *to) {
    *from = 0;
    *to = 1;
    return narrow_range(line->from.x, line->to.x - line->from.x, view.x0, view.x1, from, to) &&
           narrow_range(line->from.y, line->to.y - line->from.y, view.y0, view.y1, from, to);
}

/* A fill's part in a box is bounded by its edges there, and by the corners that it covers. */
typedef struct {
    geom_box view, bounds;
    int windings[4]; /* Around each corner. */
} overlap;

static void overlap_edge(overlap *o, geom_point from, geom_point to) {
    double first, last;
    if (geom_clip_line(&(geom_segment){.from = from, .to = to}, o->view, &first, &last))
        o->bounds = geom_box_include(geom_box_include(o->bounds, geom_mix(from, to, first)),
                                     geom_mix(from, to, last));
    for (int i = 0; i < 4; i++) {
        geom_point corner = geom_box_corner(o->view, i);
        if ((from.y <= corner.y) != (to.y <= corner.y) && point_at_y(from, to, corner.y).x > corner.x)
            o->windings[i] += to.y > from.y ? 1 : -1;
    }
}

geom_box geom_fill_bounds_within(const geom_path *path, geom_matrix matrix, geom_fill_rule rule,
                                 geom_box view, double tolerance) {
    geom_box whole = geom_path_bounds(path, matrix);
    if (geom_box_contains(view, whole) || !geom_boxes_touch(view, whole))
        return geom_box_intersect(view, whole);
    overlap o = {.view = view, .bounds = GEOM_NO_BOX};
    geom_point start = geom_apply(matrix, path->points[0]), current = start;
    geom_segment segment;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &segment);) {
        geom_segment_apply(&segment, matrix);
        if (segment.verb == GEOM_MOVE) {
            overlap_edge(&o, current, start);
            start = current = segment.to;
            continue;
        }
        int steps = geom_segment_steps(&segment, tolerance, GEOM_MOST_CHORDS);
        for (int i = 1; i <= steps; i++) {
            geom_point next = i < steps ? geom_segment_point(&segment, (double)i / steps) : segment.to;
            overlap_edge(&o, current, next);
            current = next;
        }
    }
    overlap_edge(&o, current, start);
    for (int i = 0; i < 4; i++)
        if (geom_rule_fills(rule, o.windings[i]))
            o.bounds = geom_box_include(o.bounds, geom_box_corner(view, i));
    return geom_box_intersect(o.bounds, view);
}
