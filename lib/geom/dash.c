#include "lib/geom/dash.h"

#include "lib/geom/clip.h"
#include "lib/geom/curve.h"

enum { STEPS_BETWEEN_CHECKS = 1 << 8, MOST_HALVINGS = 40, DENSITY_SAMPLES = 64 };

typedef struct {
    size_t index; /* Even in a dash, odd in a gap. */
    double left;  /* Of that dash or gap. */
} dash_phase;

typedef struct {
    geom_stroker *stroker;
    const geom_dashes *dashes;
    double slack; /* Lengths that differ by less than `slack` differ by rounding alone. */
    dash_phase phase;
    bool is_drawing;      /* The stroker has an open subpath. */
    bool skips_dash;      /* The first dash of a closed subpath is drawn last, to join the last one. */
    bool stops_at_gap;    /* Set during the second pass, which draws only that first dash. */
    geom_point direction; /* At the last point visited. */
    size_t steps;
} dasher;

typedef struct { /* A segment, and the distance along it at equal steps of its parameter. */
    const geom_segment *segment;
    int steps;
    double distances[GEOM_MOST_CHORDS + 1];
} measured_segment;

double geom_dash_density(const geom_dashes *dashes, geom_pen pen) {
    double caps = pen.cap == GEOM_CAP_BUTT ? 0 : pen.cap == GEOM_CAP_SQUARE ? pen.width : pen.width * M_PI_4;
    double bare = 0, sum = 0;
    for (size_t i = 0; i < dashes->count; i += 2 * (dashes->count / 2 / DENSITY_SAMPLES + 1)) {
        bare += number_max(dashes->lengths[i + 1] - caps / dashes->scale, 0);
        sum += dashes->lengths[i] + dashes->lengths[i + 1];
    }
    return number_clamp(1 - bare / sum, 0, 1);
}

static double length_in_view(geom_point from, geom_point to, geom_box view) {
    geom_segment line = {.verb = GEOM_LINE, .from = from, .to = to};
    double start, end;
    if (!geom_clip_line(&line, view, &start, &end))
        return 0;
    double length = geom_segment_length(&line) * (end - start),
           longest = view.x1 - view.x0 + view.y1 - view.y0;
    return length < longest ? length : longest;
}

/* A curve is taken to be its control polygon. */
double geom_dash_estimate(const geom_dashes *dashes, const geom_path *path, geom_matrix matrix,
                          geom_box view) {
    double length = 0;
    geom_segment s;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &s);) {
        geom_segment_apply(&s, matrix);
        if (s.verb == GEOM_CUBIC)
            length += length_in_view(s.from, s.control1, view) +
                      length_in_view(s.control1, s.control2, view) + length_in_view(s.control2, s.to, view);
        else if (s.verb != GEOM_MOVE)
            length += length_in_view(s.from, s.to, view);
    }
    return length / geom_dash_period(dashes) * (double)dashes->count / 2;
}

static bool may_go_on(dasher *dash) {
    job_context *job = dash->stroker->job;
    return ++dash->steps % STEPS_BETWEEN_CHECKS ? job_ok(job) : job_continue(job);
}

static bool is_finished(const dasher *dash) {
    return dash->stops_at_gap && dash->phase.index % 2;
}

/* `distance` is in the units of the list. Where one interval ends and the next starts, the next counts; but
 * a dash without length is not lost. */
static dash_phase phase_at(const dasher *dash, double distance) {
    const geom_dashes *dashes = dash->dashes;
    const double *ends = dashes->ends, period = ends[dashes->count - 1];
    distance = fmod(distance, period);
    distance = number_max(distance < 0 ? distance + period : distance, 0);
    size_t low = 0;
    for (size_t high = dashes->count - 1; low < high;) {
        size_t middle = (low + high) / 2;
        if (ends[middle] < distance)
            low = middle + 1;
        else
            high = middle;
    }
    if (ends[low] == distance && dashes->lengths[low] > 0 && low + 1 < dashes->count)
        low++;
    return (dash_phase){low, (ends[low] - distance) * dashes->scale};
}

static void end_dash(dasher *dash) {
    if (dash->is_drawing)
        geom_stroker_end(dash->stroker, dash->direction);
    dash->is_drawing = false;
}

static void pass_unseen(dasher *dash, double length) {
    if (!(length > 0))
        return;
    end_dash(dash);
    if (length < dash->phase.left) {
        dash->phase.left -= length;
    } else if (dash->stops_at_gap) {
        dash->phase.index = 1;
    } else {
        double beyond = (length - dash->phase.left) / dash->dashes->scale;
        dash->phase = phase_at(dash, dash->dashes->ends[dash->phase.index] + beyond);
        dash->skips_dash = false;
    }
}

static double parameter_at(const measured_segment *measured, double distance) {
    int step = 1;
    while (step < measured->steps && measured->distances[step] < distance)
        step++;
    double before = measured->distances[step - 1];
    return (step - 1 + number_clamp((distance - before) / (measured->distances[step] - before), 0, 1)) /
           measured->steps;
}

static void draw_part(dasher *dash, const measured_segment *measured, double from, double to) {
    double start = parameter_at(measured, from), end = parameter_at(measured, to);
    geom_segment part = geom_segment_part(measured->segment, start, end);
    if (!dash->is_drawing)
        geom_stroker_begin(dash->stroker, part.from, false);
    dash->is_drawing = true;
    dash->direction = geom_segment_direction(measured->segment, end);
    if (to > from)
        geom_stroker_add(dash->stroker, &part);
}

static void dash_along(dasher *dash, const measured_segment *measured) {
    double length = measured->distances[measured->steps];
    for (double at = 0; at < length - dash->slack && !is_finished(dash) && may_go_on(dash);) {
        bool is_dash = dash->phase.index % 2 == 0 && !dash->skips_dash;
        double end = at + dash->phase.left;
        if (end > length + dash->slack) { /* This dash or gap goes on in the next segment. */
            if (is_dash)
                draw_part(dash, measured, at, length);
            dash->phase.left = end - length;
            return;
        }
        if (is_dash)
            draw_part(dash, measured, at, end);
        end_dash(dash);
        at = end;
        dash->skips_dash = false;
        dash->phase.index = (dash->phase.index + 1) % dash->dashes->count;
        dash->phase.left = dash->dashes->lengths[dash->phase.index] * dash->dashes->scale;
    }
}

static void dash_line(dasher *dash, const geom_segment *line) {
    double length = geom_segment_length(line), from, to;
    if (!(length > 0) || !geom_clip_line(line, dash->stroker->view, &from, &to)) {
        pass_unseen(dash, length);
        return;
    }
    geom_segment seen = geom_segment_part(line, from, to);
    geom_box view = dash->stroker->view;
    measured_segment measured;
    measured.segment = &seen;
    measured.steps = 1;
    measured.distances[0] = 0;
    /* On a huge line `from` and `to` are imprecise, so cap the visible length by the view's size. */
    measured.distances[1] = number_min(length * (to - from), view.x1 - view.x0 + view.y1 - view.y0);
    pass_unseen(dash, length * from);
    dash_along(dash, &measured);
    pass_unseen(dash, length * (1 - to));
}

/* Builds the distance table from chord lengths, then scales it to the more accurate total `length`. */
static void dash_short_curve(dasher *dash, const geom_segment *curve, int steps, double length) {
    measured_segment measured = {.segment = curve, .steps = steps};
    geom_point previous = curve->from;
    for (int i = 1; i <= steps; i++) {
        geom_point point = geom_segment_point(curve, (double)i / steps);
        measured.distances[i] = measured.distances[i - 1] + geom_norm(geom_subtract(point, previous));
        previous = point;
    }
    double stretch = length / measured.distances[steps];
    for (int i = 1; i < steps; i++)
        measured.distances[i] *= stretch;
    measured.distances[steps] = length;
    dash_along(dash, &measured);
}

static double half_perimeter(geom_box box) {
    return box.x1 - box.x0 + box.y1 - box.y0;
}

static void dash_curve(dasher *dash, const geom_segment *curve, int halvings) {
    geom_box hull = geom_segment_hull(curve), view = dash->stroker->view;
    double noise = geom_box_noise(hull);
    int steps = geom_segment_steps(curve, number_max(noise, dash->stroker->tolerance), GEOM_MOST_CHORDS);
    bool is_seen = geom_boxes_touch(hull, view) && half_perimeter(hull) > noise;
    bool is_short = steps < GEOM_MOST_CHORDS && (!is_seen || half_perimeter(hull) < 2 * half_perimeter(view));
    /* The first three subdivisions also happen off screen, so that the length does not depend on the view. */
    if (!is_short && halvings < (is_seen ? MOST_HALVINGS : 3) && half_perimeter(hull) < INFINITY) {
        for (int half = 0; half < 2 && may_go_on(dash); half++) {
            geom_segment part = geom_segment_part(curve, half * 0.5, half * 0.5 + 0.5);
            dash_curve(dash, &part, halvings + 1);
        }
        return;
    }
    double length = geom_segment_length(curve);
    if (is_seen && is_short && length > 0)
        dash_short_curve(dash, curve, steps, length);
    else
        pass_unseen(dash, length);
}

static bool next_in_subpath(geom_walk *walk, geom_matrix matrix, geom_segment *out) {
    if (walk->verb == walk->path->verb_count || (walk->path->verbs[walk->verb] & GEOM_VERB_MASK) == GEOM_MOVE)
        return false;
    geom_walk_next(walk, out);
    geom_segment_apply(out, matrix);
    return true;
}

static void dash_segments(dasher *dash, geom_walk walk, geom_matrix matrix) {
    for (geom_segment s; !is_finished(dash) && may_go_on(dash) && next_in_subpath(&walk, matrix, &s);) {
        if (s.verb == GEOM_CUBIC)
            dash_curve(dash, &s, 0);
        else
            dash_line(dash, &s);
    }
}

static bool is_shorter_than(geom_walk walk, geom_matrix matrix, double length) {
    for (geom_segment s; length >= 0 && next_in_subpath(&walk, matrix, &s);)
        length -= geom_segment_length(&s);
    return length >= 0;
}

static void stroke_solid(geom_stroker *stroker, geom_walk walk, geom_matrix matrix) {
    geom_point facing = {0};
    geom_stroker_begin(stroker, geom_apply(matrix, walk.current), geom_subpath_is_closed(&walk));
    for (geom_segment s; next_in_subpath(&walk, matrix, &s); facing = (geom_point){matrix.a, matrix.b})
        geom_stroker_add(stroker, &s);
    geom_stroker_end(stroker, facing);
}

static void dash_subpath(dasher *dash, geom_walk walk, geom_matrix matrix, dash_phase start) {
    bool starts_in_dash = start.index % 2 == 0;
    if (starts_in_dash && is_shorter_than(walk, matrix, start.left)) {
        stroke_solid(dash->stroker, walk, matrix);
        return;
    }
    bool wraps = starts_in_dash && geom_subpath_is_closed(&walk);
    dash->phase = start;
    dash->skips_dash = wraps;
    dash->stops_at_gap = false;
    dash_segments(dash, walk, matrix);
    if (wraps) {
        dash->phase = start;
        dash->skips_dash = false;
        dash->stops_at_gap = true;
        dash_segments(dash, walk, matrix);
    }
    end_dash(dash);
}

void geom_dash_path(geom_stroker *stroker, const geom_path *path, geom_matrix matrix,
                    const geom_dashes *dashes) {
    dasher dash = {.stroker = stroker, .dashes = dashes, .slack = stroker->tolerance * 1e-6};
    dash_phase start = phase_at(&dash, dashes->offset);
    geom_segment s;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &s) && job_ok(stroker->job);)
        if (s.verb == GEOM_MOVE)
            dash_subpath(&dash, walk, matrix, start);
}
