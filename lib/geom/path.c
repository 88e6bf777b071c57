#include "lib/geom/path.h"

#include "lib/geom/curve.h"

static bool make_room(geom_builder *builder, size_t count) {
    job_context *job = builder->job;
    bool must_grow = builder->points.capacity - builder->points.count < count;
    if (must_grow && job && !budget_may_have(job, BUDGET_POINTS_IN_PATH, builder->points.count, JOB_NOWHERE))
        return false;
    return VECTOR_RESERVE(job, &builder->verbs, 1) && VECTOR_RESERVE(job, &builder->points, count);
}

static void append(geom_builder *builder, geom_verb verb, const geom_point *points, size_t count) {
    if (!make_room(builder, count))
        return;
    builder->verbs.items[builder->verbs.count++] = (uint8_t)verb;
    for (size_t i = 0; i < count; i++)
        builder->points.items[builder->points.count++] = points[i];
    builder->is_open = verb != GEOM_CLOSE;
}

static void mark_not_a_vertex(geom_builder *builder) {
    if (builder->is_open)
        builder->verbs.items[builder->verbs.count - 1] |= GEOM_NOT_A_VERTEX;
}

/* Drawing after Z starts a new subpath at the same point (SVG 2 §9.3.4). */
static bool ensure_open(geom_builder *builder) {
    if (!builder->is_open) {
        geom_move_to(builder, builder->current);
        mark_not_a_vertex(builder);
    }
    return builder->is_open;
}

void geom_move_to(geom_builder *builder, geom_point to) {
    append(builder, GEOM_MOVE, &to, 1);
    builder->start = builder->current = to;
}

void geom_line_to(geom_builder *builder, geom_point to) {
    if (ensure_open(builder))
        append(builder, GEOM_LINE, &to, 1);
    builder->current = to;
}

void geom_cubic_to(geom_builder *builder, geom_point control1, geom_point control2, geom_point to) {
    if (ensure_open(builder))
        append(builder, GEOM_CUBIC, (geom_point[]){control1, control2, to}, 3);
    builder->current = to;
}

void geom_quadratic_to(geom_builder *builder, geom_point control, geom_point to) {
    geom_cubic_to(builder, geom_mix(builder->current, control, 2.0 / 3), geom_mix(to, control, 2.0 / 3), to);
}

void geom_close(geom_builder *builder) {
    if (builder->is_open)
        append(builder, GEOM_CLOSE, NULL, 0);
    builder->current = builder->start;
}

/* A cubic over 45 degrees strays from its circle by four millionths of the radius. */
void geom_sweep_to(geom_builder *builder, geom_matrix ellipse, double from, double sweep, geom_point to) {
    int pieces = int_clamp(number_to_int(ceil(fabs(sweep) / M_PI_4 - 1e-9)), 1, 8);
    double step = sweep / pieces, handle = 4.0 / 3 * tan(step / 4);
    geom_point start = {cos(from), sin(from)}, turn = {cos(step), sin(step)};
    for (int i = 1; i <= pieces; i++) {
        geom_point end = {start.x * turn.x - start.y * turn.y, start.x * turn.y + start.y * turn.x};
        geom_point corner = i == pieces ? to : geom_apply(ellipse, end);
        geom_point leaving = geom_apply_to_vector(ellipse, (geom_point){-start.y * handle, start.x * handle});
        geom_point arriving = geom_apply_to_vector(ellipse, (geom_point){end.y * handle, -end.x * handle});
        geom_cubic_to(builder, geom_add(builder->current, leaving), geom_add(corner, arriving), corner);
        if (i < pieces)
            mark_not_a_vertex(builder);
        start = end;
    }
}

/* Works in the space where the ellipse is the unit circle and the chord's middle is the origin. */
void geom_arc_to(geom_builder *builder, geom_size radii, double degrees, bool large, bool sweep,
                 geom_point to) {
    geom_point from = builder->current;
    if (geom_same_point(from, to))
        return;
    geom_matrix ellipse =
        geom_then(geom_scaling(fabs(radii.width), fabs(radii.height)), geom_rotation(degrees));
    geom_matrix to_circle = {0};
    geom_invert(ellipse, &to_circle);
    geom_point half = geom_apply_to_vector(to_circle, geom_times(geom_subtract(from, to), 0.5));
    double reach = geom_norm(half);
    if (!isnormal(reach)) {
        geom_line_to(builder, to);
        return;
    }
    if (reach > 1) { /* The radii are too small: grow them until the chord is a diameter. */
        ellipse = geom_then(geom_scaling(reach, reach), ellipse);
        half = geom_times(half, 1 / reach);
        reach = 1;
    }
    double side = (large != sweep ? 1 : -1) * sqrt(1 - reach * reach) / reach;
    geom_point centre = {side * half.y, -side * half.x}, start = geom_subtract(half, centre);
    double angle = large ? 2 * M_PI - 2 * asin(reach) : 2 * asin(reach);
    geom_point origin = geom_add(geom_mix(from, to, 0.5), geom_apply_to_vector(ellipse, centre));
    geom_sweep_to(builder, geom_then_translate(ellipse, origin.x, origin.y), atan2(start.y, start.x),
                  sweep ? angle : -angle, to);
}

void geom_add_rect(geom_builder *builder, geom_rect rect) {
    geom_box box = geom_box_of(rect);
    geom_move_to(builder, (geom_point){box.x0, box.y0});
    geom_line_to(builder, (geom_point){box.x1, box.y0});
    geom_line_to(builder, (geom_point){box.x1, box.y1});
    geom_line_to(builder, (geom_point){box.x0, box.y1});
    geom_close(builder);
}

/* A quarter turn clockwise, starting `quarter` quarters after three o'clock. */
static void add_quarter(geom_builder *builder, geom_point centre, geom_size radii, int quarter) {
    static const geom_point ends[] = {{0, 1}, {-1, 0}, {0, -1}, {1, 0}};
    geom_matrix ellipse = {radii.width, 0, 0, radii.height, centre.x, centre.y};
    if (radii.width > 0 || radii.height > 0)
        geom_sweep_to(builder, ellipse, quarter * M_PI_2, M_PI_2, geom_apply(ellipse, ends[quarter]));
}

void geom_add_rounded_rect(geom_builder *builder, geom_rect rect, const geom_size radii[4]) {
    double fit = number_min(
        rect.width / number_max(radii[0].width + radii[1].width, radii[2].width + radii[3].width), 1);
    fit = number_min(
        rect.height / number_max(radii[0].height + radii[3].height, radii[1].height + radii[2].height), fit);
    geom_size r[4];
    for (int i = 0; i < 4; i++) {
        bool is_round = radii[i].width > 0 && radii[i].height > 0;
        r[i] = is_round ? (geom_size){radii[i].width * fit, radii[i].height * fit} : (geom_size){0};
    }
    geom_box box = geom_box_of(rect);
    geom_move_to(builder, (geom_point){box.x0 + r[0].width, box.y0});
    geom_line_to(builder, (geom_point){box.x1 - r[1].width, box.y0});
    add_quarter(builder, (geom_point){box.x1 - r[1].width, box.y0 + r[1].height}, r[1], 3);
    geom_line_to(builder, (geom_point){box.x1, box.y1 - r[2].height});
    add_quarter(builder, (geom_point){box.x1 - r[2].width, box.y1 - r[2].height}, r[2], 0);
    geom_line_to(builder, (geom_point){box.x0 + r[3].width, box.y1});
    add_quarter(builder, (geom_point){box.x0 + r[3].width, box.y1 - r[3].height}, r[3], 1);
    geom_line_to(builder, (geom_point){box.x0, box.y0 + r[0].height});
    add_quarter(builder, (geom_point){box.x0 + r[0].width, box.y0 + r[0].height}, r[0], 2);
    if (r[0].width > 0)
        mark_not_a_vertex(builder); /* The close that follows has no length, and stands for this vertex. */
    geom_close(builder);
}

void geom_add_ellipse(geom_builder *builder, geom_point centre, geom_size radii) {
    geom_move_to(builder, (geom_point){centre.x + radii.width, centre.y});
    for (int quarter = 0; quarter < 4; quarter++)
        add_quarter(builder, centre, radii, quarter);
    mark_not_a_vertex(builder);
    geom_close(builder);
}

void geom_add_path(geom_builder *builder, const geom_path *path, geom_matrix matrix) {
    geom_segment s;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &s);) {
        geom_point to = geom_apply(matrix, s.to);
        switch (s.verb) {
        case GEOM_MOVE: geom_move_to(builder, to); break;
        case GEOM_LINE: geom_line_to(builder, to); break;
        case GEOM_CUBIC:
            geom_cubic_to(builder, geom_apply(matrix, s.control1), geom_apply(matrix, s.control2), to);
            break;
        case GEOM_CLOSE: geom_close(builder); break;
        }
        if (!s.ends_at_vertex)
            mark_not_a_vertex(builder);
    }
}

geom_path geom_builder_view(const geom_builder *builder) {
    geom_path path = {builder->verbs.items, builder->points.items, builder->verbs.count,
                      builder->points.count, GEOM_NO_BOX};
    for (size_t i = 0; i < path.point_count; i++)
        path.hull = geom_box_include(path.hull, path.points[i]);
    return path;
}

const geom_path *geom_builder_finish(geom_builder *builder, arena *memory) {
    geom_path path = geom_builder_view(builder);
    path.verbs = arena_copy(memory, path.verbs, path.verb_count, sizeof *path.verbs);
    path.points = arena_copy(memory, path.points, path.point_count, sizeof *path.points);
    geom_builder_clear(builder);
    return path.verbs && path.points ? arena_copy(memory, &path, 1, sizeof path) : NULL;
}

void geom_builder_clear(geom_builder *builder) {
    builder->verbs.count = builder->points.count = 0;
    builder->start = builder->current = (geom_point){0};
    builder->is_open = false;
}

void geom_builder_release(geom_builder *builder) {
    VECTOR_RELEASE(&builder->verbs);
    VECTOR_RELEASE(&builder->points);
    geom_builder_clear(builder);
}

/* Includes the points where one coordinate of the curve, with control values p0 to p3, turns round. */
static geom_box include_extremes(geom_box box, const geom_segment *curve, double p0, double p1, double p2,
                                 double p3) {
    double a = p3 - p0 + 3 * (p1 - p2), b = 2 * (p0 - 2 * p1 + p2), c = p1 - p0;
    double discriminant = b * b - 4 * a * c;
    if (!(discriminant >= 0))
        return box;
    double q = -(b + copysign(sqrt(discriminant), b)) / 2; /* This form stays exact as `a` nears 0. */
    double roots[] = {q / a, c / q};
    for (size_t i = 0; i < COUNT_OF(roots); i++)
        if (roots[i] > 0 && roots[i] < 1)
            box = geom_box_include(box, geom_segment_point(curve, roots[i]));
    return box;
}

geom_box geom_path_bounds(const geom_path *path, geom_matrix matrix) {
    geom_box box = GEOM_NO_BOX;
    geom_segment s;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &s);) {
        s.to = geom_apply(matrix, s.to);
        box = geom_box_include(box, s.to);
        if (s.verb != GEOM_CUBIC)
            continue;
        s.from = geom_apply(matrix, s.from);
        s.control1 = geom_apply(matrix, s.control1);
        s.control2 = geom_apply(matrix, s.control2);
        if (geom_box_contains(box, geom_box_include(geom_box_include(GEOM_NO_BOX, s.control1), s.control2)))
            continue;
        box = include_extremes(box, &s, s.from.x, s.control1.x, s.control2.x, s.to.x);
        box = include_extremes(box, &s, s.from.y, s.control1.y, s.control2.y, s.to.y);
    }
    return box;
}

bool geom_path_is_rect(const geom_path *path) {
    const geom_point *p = path->points;
    size_t count = path->point_count;
    if (count != 4 && !(count == 5 && geom_same_point(p[0], p[4])))
        return false;
    if (path->verb_count != count + 1 || (path->verbs[count] & GEOM_VERB_MASK) != GEOM_CLOSE)
        return false;
    for (size_t i = 1; i < count; i++)
        if ((path->verbs[i] & GEOM_VERB_MASK) != GEOM_LINE)
            return false;
    return (p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x) ||
           (p[0].x == p[1].x && p[1].y == p[2].y && p[2].x == p[3].x && p[3].y == p[0].y);
}
