#include "lib/geom/clip.h"
#include "lib/geom/curve.h"
#include "lib/geom/stroke_join.h"

enum {
    LONGEST_SIDE = 512, /* Past this many points, a subpath goes on in a new polygon. */
    MOST_REFINEMENTS = 12,
    SEGMENTS_BETWEEN_CHECKS = 1 << 12,
};

/* A chord over the angle a strays r (1 - cos(a / 2)) from its circle. */
static geom_point widest_step(double radius, double tolerance) {
    double half_cosine = 1 - number_clamp(tolerance / radius, 1e-7, 0.04);
    double cosine = 2 * half_cosine * half_cosine - 1;
    return (geom_point){cosine, sqrt(1 - cosine * cosine)};
}

void geom_stroker_reset(geom_stroker *stroker, geom_pen pen, double tolerance, geom_box view) {
    stroker->pen = pen;
    stroker->radius = pen.width / 2;
    stroker->tolerance = number_max(stroker->radius * 1e-7, tolerance);
    stroker->step = widest_step(stroker->radius, tolerance);
    /* An absurd miter limit must not bring the whole plane into view. */
    double reach = number_min(geom_pen_reach(pen), 8 * pen.width + 1e5 * tolerance);
    stroker->seen = view;
    stroker->view = geom_box_grow(view, reach, reach);
}

void geom_stroker_expect(geom_stroker *stroker, geom_box hull, geom_matrix matrix) {
    if (stroker->radius < 1e4 * stroker->tolerance)
        return;
    geom_rect all = geom_rect_of(geom_box_union(geom_apply_to_box(matrix, hull), stroker->seen));
    double clearance = stroker->radius - geom_norm((geom_point){all.width, all.height});
    stroker->step = widest_step(stroker->radius, number_max(clearance / 2, stroker->tolerance));
}

void geom_stroker_release(geom_stroker *stroker) {
    VECTOR_RELEASE(&stroker->sides[0]);
    VECTOR_RELEASE(&stroker->sides[1]);
}

static bool is_drawing(const geom_stroker *stroker) {
    return stroker->sides[0].count > 0 && stroker->sides[1].count > 0;
}

static inline void push_edges(geom_stroker *stroker) {
    geom_point left = stroke_offset(stroker, stroker->last.direction, 0);
    stroke_push(stroker, 0, geom_add(stroker->current, left));
    stroke_push(stroker, 1, geom_subtract(stroker->current, left));
}

/* Goes out along side 0 and back along side 1. */
static void emit_polygon(geom_stroker *stroker, bool with_end_cap) {
    geom_stroke_side *out = &stroker->sides[0], *back = &stroker->sides[1];
    if (is_drawing(stroker)) {
        if (with_end_cap)
            stroke_add_cap(stroker, stroker->current, stroker->last.direction);
        if (VECTOR_RESERVE(stroker->job, out, back->count))
            for (size_t i = back->count; i > 0; i--)
                out->items[out->count++] = back->items[i - 1];
        if (stroker->owes_start_cap)
            stroke_add_cap(stroker, stroker->start, geom_times(stroker->first.direction, -1));
        if (job_ok(stroker->job))
            stroker->emit(stroker->user, out->items, out->count);
    }
    out->count = back->count = 0;
    stroker->is_whole = stroker->owes_start_cap = false;
}

static inline void cut_if_long(geom_stroker *stroker) {
    if (stroker->sides[0].count + stroker->sides[1].count < 2 * LONGEST_SIDE)
        return;
    emit_polygon(stroker, false);
    push_edges(stroker);
    stroker->last.straight[0] = stroker->last.straight[1] = 0;
}

/* Starts a segment at the current point. */
static inline void turn_towards(geom_stroker *stroker, geom_stroke_end next, geom_join join) {

    if (is_drawing(stroker)) {
        stroke_add_join(stroker, &next, join);
        if (stroker->joins++ == 0)
            for (int side = 0; side < 2; side++)
                stroker->first.straight[side] =
                    number_min(stroker->first.straight[side], stroker->last.straight[side]);
        stroker->last = next;
        return;
    }
    if (!stroker->has_moved)
        stroker->first = next;
    stroker->has_moved = true;
    stroker->last = next;
    push_edges(stroker);
}

static void skip_to(geom_stroker *stroker, geom_point to) {
    if (!stroker->has_moved || is_drawing(stroker))
        emit_polygon(stroker, false);
    stroker->has_moved = true;
    stroker->current = to;
}

static void add_line(geom_stroker *stroker, geom_point to, geom_join join) {
    geom_point travel = geom_subtract(to, stroker->current);
    double length = geom_norm(travel);
    if (!isnormal(length))
        return;
    turn_towards(stroker, (geom_stroke_end){geom_times(travel, 1 / length), 0, {length, length}}, join);
    stroker->current = to;
    push_edges(stroker);
    cut_if_long(stroker);
}

/* Sweeps the pen's diameter to `to`, where it lies across `direction`. In a bend tighter than the pen, the
 * inner edge runs backwards and would cancel what other parts cover; so it goes twice round the triangle
 * beyond the pivot instead, which leaves that covered once. */
static void sweep_to(geom_stroker *stroker, geom_point to, geom_point direction) {
    geom_point from = stroker->current, before = stroker->last.direction;
    double sine = geom_cross(before, direction), advance = geom_dot(geom_subtract(to, from), direction);
    if (advance < fabs(sine) * stroker->radius && sine != 0) {
        int inner = sine > 0;
        geom_point old_end = geom_add(from, stroke_offset(stroker, before, inner));
        geom_point new_end = geom_add(to, stroke_offset(stroker, direction, inner));
        geom_point pivot = geom_mix(from, old_end, number_max(advance, 0) / (fabs(sine) * stroker->radius));
        geom_point detour[] = {pivot, new_end, old_end, pivot};
        for (size_t i = 0; i < COUNT_OF(detour); i++)
            stroke_push(stroker, inner, detour[i]);
    }
    stroker->current = to;
    stroker->last.direction = direction;
    push_edges(stroker);
    cut_if_long(stroker);
}

static inline geom_point unit_or(geom_point vector, geom_point fallback) {
    double length = geom_norm(vector);
    return isnormal(length) ? geom_times(vector, 1 / length) : fallback;
}

/* Follows the curve from parameter `from` to `to`, in steps so short that the edges keep the tolerance too.
 * A step that stays a sharp turn however short it gets is a cusp, round which the pen pivots. */
static void follow_curve(geom_stroker *stroker, const geom_segment *curve, double from, double to,
                         int refinements) {
    geom_point before = stroker->last.direction, end = to < 1 ? geom_segment_point(curve, to) : curve->to;
    geom_point after = unit_or(geom_segment_direction(curve, to), before);
    bool is_gentle = geom_dot(before, after) >= stroker->step.x;
    if (is_gentle && geom_dot(geom_subtract(end, stroker->current), before) >= 0) {
        sweep_to(stroker, end, after);
    } else if (refinements < MOST_REFINEMENTS && !is_gentle) {
        follow_curve(stroker, curve, from, (from + to) / 2, refinements + 1);
        follow_curve(stroker, curve, (from + to) / 2, to, refinements + 1);
    } else {
        add_line(stroker, end, GEOM_JOIN_ROUND);
        turn_towards(stroker, (geom_stroke_end){.direction = after}, GEOM_JOIN_ROUND);
    }
}

/* How a curve leaves `from`. Control points closer than `negligible` are rounding noise, and are passed. */
static geom_stroke_end curve_start(geom_point from, geom_point control1, geom_point control2, geom_point to,
                                   double negligible) {
    geom_point handle = geom_subtract(control1, from), next = geom_subtract(control2, from);
    geom_point chord = geom_subtract(to, from);
    geom_stroke_end end = {0};
    double length = geom_norm(handle);
    if (length > negligible) {
        end.direction = geom_times(handle, 1 / length);
        end.curvature = 2 * geom_cross(end.direction, next) / (3 * length * length);
    } else {
        end.direction = unit_or(geom_norm(next) > negligible ? next : chord, (geom_point){1, 0});
    }
    return end;
}

/* How far a curve's control points lie from its chord; infinite unless they lie along it. */
static double distance_from_straight(const geom_segment *curve) {
    geom_point chord = geom_subtract(curve->to, curve->from);
    geom_point first = geom_subtract(curve->control1, curve->from),
               second = geom_subtract(curve->to, curve->control2);
    double distance = number_max(fabs(geom_cross(chord, first)), fabs(geom_cross(chord, second)));
    double lead = geom_dot(chord, first), trail = geom_dot(chord, second), square = geom_dot(chord, chord);
    bool is_along =
        number_min(lead, trail) >= -1e-4 * square && number_max(lead, trail) <= square && square > 0;
    return is_along ? distance / sqrt(square) : INFINITY;
}

/* Drawing programs leave control points a hair off a straight line, which makes a hook too small to see.
 * Browsers do not swing the pen round it: Skia takes a cubic for a line if the square of that distance is
 * within 1/100,000 of the square of its length. */
static bool add_if_straight(geom_stroker *stroker, const geom_segment *curve, geom_join join) {
    double distance = distance_from_straight(curve);
    geom_point chord = geom_subtract(curve->to, curve->from);
    if (!(distance * distance <= 1e-5 * geom_dot(chord, chord)))
        return false;
    int steps = number_to_int(number_max(ceil(sqrt(2 * distance / stroker->tolerance)), 1));
    if (steps > GEOM_MOST_CHORDS)
        return false;
    for (int i = 1; i <= steps; i++)
        add_line(stroker, i < steps ? geom_segment_point(curve, (double)i / steps) : curve->to,
                 i > 1 ? GEOM_JOIN_ROUND : join);
    return true;
}

static void add_curve(geom_stroker *stroker, const geom_segment *curve, geom_join join, int halvings) {
    geom_box hull = geom_segment_hull(curve);
    double size = hull.x1 - hull.x0 + hull.y1 - hull.y0;
    if (!geom_boxes_touch(hull, stroker->view) || !(size < 1e150)) {
        skip_to(stroker, curve->to);
        return;
    }
    double negligible = geom_box_noise(hull);
    /* Squares of smaller lengths underflow, and then no direction is exact enough to follow. */
    if (size <= number_max(negligible, 1e-140) || add_if_straight(stroker, curve, join))
        return;
    int steps = geom_segment_steps(curve, number_max(negligible, stroker->tolerance), GEOM_MOST_CHORDS);
    if (steps == GEOM_MOST_CHORDS && halvings < GEOM_MOST_HALVINGS) {
        for (int half = 0; half < 2 && job_continue(stroker->job); half++) {
            geom_segment part = geom_segment_part(curve, half * 0.5, half * 0.5 + 0.5);
            add_curve(stroker, &part, half ? GEOM_JOIN_ROUND : join, halvings + 1);
        }
        return;
    }
    geom_stroke_end start = curve_start(curve->from, curve->control1, curve->control2, curve->to, negligible);
    geom_stroke_end end = curve_start(curve->to, curve->control2, curve->control1, curve->from, negligible);
    geom_segment tidy = *curve;
    if (geom_norm(geom_subtract(curve->to, curve->control2)) <= negligible)
        tidy.control2 = tidy.to;
    if (geom_norm(geom_subtract(curve->to, curve->control1)) <= negligible)
        tidy.control1 = tidy.to;
    turn_towards(stroker, start, join);
    for (int i = 0; i < steps; i++)
        follow_curve(stroker, &tidy, (double)i / steps, (double)(i + 1) / steps, 0);
    stroker->last.curvature = -end.curvature;
}

void geom_stroker_begin(geom_stroker *stroker, geom_point start, bool is_closed) {
    stroker->sides[0].count = stroker->sides[1].count = 0;
    stroker->start = stroker->current = start;
    stroker->first = (geom_stroke_end){0};
    stroker->joins = 0;
    stroker->is_closed = is_closed;
    stroker->is_whole = true;
    stroker->has_moved = false;
    stroker->owes_start_cap = !is_closed;
}

void geom_stroker_add(geom_stroker *stroker, const geom_segment *segment) {
    if (segment->verb == GEOM_CUBIC)
        add_curve(stroker, segment, stroker->pen.join, 0);
    else if (!geom_boxes_touch(geom_segment_hull(segment), stroker->view))
        skip_to(stroker, segment->to);
    else if (fabs(segment->to.x - segment->from.x) + fabs(segment->to.y - segment->from.y) >
             1e-12 * (fabs(segment->to.x) + fabs(segment->to.y)))
        add_line(stroker, segment->to, stroker->pen.join); /* Rounding noise has no direction to join. */
}

static void join_ends(geom_stroker *stroker) {
    geom_stroke_end first = stroker->first;
    if (!is_drawing(stroker) || geom_same_point(first.direction, (geom_point){0}))
        return;
    if (!stroker->is_whole)
        first.straight[0] = first.straight[1] = 0;
    stroke_add_join(stroker, &first, stroker->pen.join);
    if (!stroker->is_whole)
        return;
    for (int side = 0; side < 2 && is_drawing(stroker); side++)
        stroker->sides[side].items[0] = stroker->sides[side].items[stroker->sides[side].count - 1];
}

void geom_stroker_end(geom_stroker *stroker, geom_point direction) {
    if (!stroker->has_moved && stroker->pen.cap != GEOM_CAP_BUTT &&
        !geom_same_point(direction, (geom_point){0})) {
        turn_towards(stroker, (geom_stroke_end){.direction = unit_or(direction, (geom_point){1, 0})},
                     stroker->pen.join);
        stroker->is_closed = false;
        stroker->owes_start_cap = true;
    }
    if (stroker->is_closed)
        join_ends(stroker);
    emit_polygon(stroker, !stroker->is_closed);
}

bool geom_subpath_is_closed(const geom_walk *walk) {
    for (size_t i = walk->verb; i < walk->path->verb_count; i++) {
        int verb = walk->path->verbs[i] & GEOM_VERB_MASK;
        if (verb == GEOM_MOVE || verb == GEOM_CLOSE)
            return verb == GEOM_CLOSE;
    }
    return false;
}

void geom_stroker_add_path(geom_stroker *stroker, const geom_path *path, geom_matrix matrix) {
    geom_point x_axis = {matrix.a, matrix.b}, facing = {0}; /* A lone move shows nothing. */
    geom_stroker_begin(stroker, facing, false);
    geom_segment s;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &s);) {
        if (walk.verb % SEGMENTS_BETWEEN_CHECKS == 0 && !job_continue(stroker->job))
            return;
        geom_segment_apply(&s, matrix);
        if (s.verb == GEOM_MOVE) {
            geom_stroker_end(stroker, facing);
            geom_stroker_begin(stroker, s.to, geom_subpath_is_closed(&walk));
            facing = (geom_point){0};
        } else {
            geom_stroker_add(stroker, &s);
            facing = x_axis;
        }
    }
    geom_stroker_end(stroker, facing);
}

static void append_polygon(void *builder, const geom_point *polygon, size_t count) {
    geom_move_to(builder, polygon[0]);
    for (size_t i = 1; i < count; i++)
        geom_line_to(builder, polygon[i]);
    geom_close(builder);
}

void geom_add_stroke(geom_builder *builder, const geom_path *path, geom_pen pen, double tolerance) {
    geom_stroker stroker = {.job = builder->job, .emit = append_polygon, .user = builder};
    geom_stroker_reset(&stroker, pen, tolerance, (geom_box){-INFINITY, -INFINITY, INFINITY, INFINITY});
    geom_stroker_add_path(&stroker, path, GEOM_IDENTITY);
    geom_stroker_release(&stroker);
}
