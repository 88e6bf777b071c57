#include "lib/geo/trace.h"

#include "lib/geom/curve.h"

enum { MOST_CURVE_STEPS = 1024, MOST_HALVINGS = 12 };
static const double tolerance = 0.05; /* Pixels; for flattening, and again for warping. */
static const double far_beyond_any_ground = 1e100;

bool geo_tracer_spend(geo_tracer *tracer) {
    return budget_spend(tracer->builder.job, budget_cost(BUDGET_PROJECTED_POINT, 1), JOB_NOWHERE);
}

static void add_vertex(geo_tracer *tracer, geo_vertex vertex) {
    vertex.point.x = number_clamp(vertex.point.x, -far_beyond_any_ground, far_beyond_any_ground);
    vertex.point.y = number_clamp(vertex.point.y, -far_beyond_any_ground, far_beyond_any_ground);
    if (geo_tracer_spend(tracer) && VECTOR_PUSH(tracer->builder.job, &tracer->vertices, vertex))
        tracer->hull = geom_box_include(tracer->hull, vertex.point);
}

static void add_curve(geo_tracer *tracer, const geom_segment *curve) {
    double scale = tracer->typical_scale;
    geom_matrix tangent;
    if (geo_mesh_tangent(tracer->mesh, geom_segment_point(curve, 0.5), &tangent))
        scale = number_max(scale, geom_largest_scale(tangent));
    int steps = geom_segment_steps(curve, tolerance / scale, MOST_CURVE_STEPS);
    for (int i = 1; i < steps; i++)
        add_vertex(tracer, (geo_vertex){geom_segment_point(curve, (double)i / steps), GEO_CONTINUE});
}

/* Whether the last subpath ends away from its start. */
static bool ends_open(const geo_tracer *tracer, geom_point start) {
    size_t count = tracer->vertices.count;
    return count && !geom_same_point(tracer->vertices.items[count - 1].point, start);
}

void geo_tracer_load(geo_tracer *tracer, const geom_path *path, geom_matrix to_ground) {
    tracer->vertices.count = 0;
    tracer->hull = GEOM_NO_BOX;
    tracer->has_open_subpath = false;
    geom_walk walk = {.path = path};
    geom_point start = {0, 0};
    for (geom_segment s; job_ok(tracer->builder.job) && geom_walk_next(&walk, &s);) {
        s.to = geom_apply(to_ground, s.to);
        if (s.verb == GEOM_MOVE) {
            tracer->has_open_subpath |= ends_open(tracer, start);
            start = s.to;
        } else if (s.verb == GEOM_CUBIC) {
            s.from = geom_apply(to_ground, s.from);
            s.control1 = geom_apply(to_ground, s.control1);
            s.control2 = geom_apply(to_ground, s.control2);
            add_curve(tracer, &s);
        }
        add_vertex(tracer, (geo_vertex){s.to, s.verb == GEOM_MOVE    ? GEO_BEGIN
                                              : s.verb == GEOM_CLOSE ? GEO_CLOSE
                                                                     : GEO_CONTINUE});
    }
    tracer->has_open_subpath |= ends_open(tracer, start);
}

static void put_point(geo_tracer *tracer, geom_point pixel, bool draws) {
    if (isnan(pixel.x) || !geo_tracer_spend(tracer)) {
        geo_tracer_lift(tracer);
        return;
    }
    (draws ? geom_line_to : geom_move_to)(&tracer->builder, geom_apply(tracer->from_pixels, pixel));
    tracer->last = pixel;
}

/* Subdivides a line until its chords are within tolerance of the projected curve. A piece that never
 * converges crosses a tear, and is left as a gap. */
static void follow(geo_tracer *tracer, const geo_cell *cell, geom_point from, geom_point to, geom_point end,
                   int halvings) {
    geom_point halfway = geom_mix(from, to, 0.5), middle = geo_mesh_map(tracer->mesh, cell, halfway);
    double miss = geom_norm(geom_subtract(middle, geom_mix(tracer->last, end, 0.5)));
    if (miss <= tolerance || (cell->state == GEO_SMOOTH && halvings == MOST_HALVINGS)) {
        put_point(tracer, end, true);
    } else if (isnan(miss) || halvings == MOST_HALVINGS) {
        geo_tracer_lift(tracer);
        put_point(tracer, end, false);
    } else {
        follow(tracer, cell, from, halfway, middle, halvings + 1);
        follow(tracer, cell, halfway, to, end, halvings + 1);
    }
}

static bool stays_straight(const geo_cell *cell, geom_point from, geom_point to) {
    geom_box box = cell->box;
    double part =
        number_max(fabs(to.x - from.x) / (box.x1 - box.x0), fabs(to.y - from.y) / (box.y1 - box.y0));
    return cell->state == GEO_SMOOTH && cell->bow * part * part <= tolerance;
}

void geo_trace_within(geo_tracer *tracer, const geo_cell *cell, geom_point from, geom_point to) {
    if (isnan(tracer->last.x))
        put_point(tracer, geo_mesh_map(tracer->mesh, cell, from), false);
    geom_point end = geo_mesh_map(tracer->mesh, cell, to);
    if (stays_straight(cell, from, to))
        put_point(tracer, end, true);
    else
        follow(tracer, cell, from, to, end, 0);
}

static void trace_through(geo_tracer *tracer, geo_cell *cell, geom_point from, geom_point to) {
    while (geo_mesh_visit(tracer->mesh, cell)->state == GEO_SPLIT) {
        double a = geo_coordinate(from, cell->split_along) - geo_split_of(cell);
        double b = geo_coordinate(to, cell->split_along) - geo_split_of(cell);
        if ((a < 0 && b > 0) || (a > 0 && b < 0)) {
            geom_point crossing = geo_crossing(cell, from, to);
            trace_through(tracer, &cell->halves[a > 0], from, crossing);
            from = crossing;
            a = 0;
        }
        cell = &cell->halves[a > 0 || b > 0];
    }
    if (cell->state == GEO_SMOOTH)
        tracer->mesh->recent = cell;
    if (cell->state == GEO_HIDDEN)
        geo_tracer_lift(tracer);
    else
        geo_trace_within(tracer, cell, from, to);
}

static void trace_line(geo_tracer *tracer, geom_point from, geom_point to) {
    const geo_cell *recent = tracer->mesh->recent;
    if (recent && geo_cell_holds(recent, from) && geo_cell_holds(recent, to))
        geo_trace_within(tracer, recent, from, to);
    else
        trace_through(tracer, &tracer->mesh->root, from, to);
}

void geo_trace_lines(geo_tracer *tracer, bool closes) {
    const geo_vertex *vertices = tracer->vertices.items;
    for (size_t i = 0, first = 0; i < tracer->vertices.count && job_ok(tracer->builder.job); i++) {
        if (vertices[i].step == GEO_BEGIN) {
            first = i;
            tracer->last.x = NAN;
            tracer->was_lifted = false;
            continue;
        }
        geom_point to = vertices[i].point;
        bool is_closing = vertices[i].step == GEO_CLOSE;
        if (!is_closing || i == first + 1 || !geom_same_point(vertices[i - 1].point, to))
            trace_line(tracer, vertices[i - 1].point, to);
        if (is_closing && !tracer->was_lifted)
            geom_close(&tracer->builder);
        bool is_last = i + 1 == tracer->vertices.count || vertices[i + 1].step == GEO_BEGIN;
        if (closes && is_last && !geom_same_point(to, vertices[first].point))
            trace_line(tracer, to, vertices[first].point);
    }
}

void geo_tracer_release(geo_tracer *tracer) {
    VECTOR_RELEASE(&tracer->vertices);
    geom_builder_release(&tracer->builder);
}
