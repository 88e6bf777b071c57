#include "lib/geom/curve.h"

geom_point geom_segment_point(const geom_segment *segment, double t) {
    if (segment->verb != GEOM_CUBIC)
        return geom_mix(segment->from, segment->to, t);
    geom_point middle = geom_mix(segment->control1, segment->control2, t);
    return geom_mix(geom_mix(geom_mix(segment->from, segment->control1, t), middle, t),
                    geom_mix(middle, geom_mix(segment->control2, segment->to, t), t), t);
}

static geom_point velocity(const geom_segment *curve, double t) {
    geom_point first = geom_subtract(curve->control1, curve->from);
    geom_point second = geom_subtract(curve->control2, curve->control1);
    geom_point third = geom_subtract(curve->to, curve->control2);
    if (t == 1)
        return geom_times(third, 3);
    return geom_times(geom_mix(geom_mix(first, second, t), geom_mix(second, third, t), t), 3);
}

geom_point geom_segment_direction(const geom_segment *segment, double t) {
    if (segment->verb == GEOM_CUBIC) {
        geom_point candidates[] = {velocity(segment, t), t < 0.5
                                                             ? geom_subtract(segment->control2, segment->from)
                                                             : geom_subtract(segment->to, segment->control1)};
        for (size_t i = 0; i < COUNT_OF(candidates); i++)
            if (candidates[i].x != 0 || candidates[i].y != 0)
                return candidates[i];
    }
    return geom_subtract(segment->to, segment->from);
}

/* Wang's bound, from the largest second difference of the control points. */
int geom_segment_steps(const geom_segment *segment, double tolerance, int most) {
    if (segment->verb != GEOM_CUBIC)
        return 1;
    geom_point first =
        geom_add(geom_subtract(segment->from, geom_times(segment->control1, 2)), segment->control2);
    geom_point second =
        geom_add(geom_subtract(segment->control1, geom_times(segment->control2, 2)), segment->to);
    double bend = sqrt(number_max(geom_dot(first, first), geom_dot(second, second)));
    return (int)number_clamp(ceil(sqrt(0.75 * bend / tolerance)), 1, most);
}

/* Three-point Gauss-Legendre quadrature on each of a few pieces. */
double geom_segment_length(const geom_segment *segment) {
    enum { PIECES = 8 };
    static const double offset = 0.3872983346207417; /* sqrt(3/5) / 2 */
    if (segment->verb != GEOM_CUBIC)
        return segment->verb == GEOM_MOVE ? 0 : geom_norm(geom_subtract(segment->to, segment->from));
    double sum = 0;
    for (int i = 0; i < PIECES; i++)
        sum += 5 * geom_norm(velocity(segment, (i + 0.5 - offset) / PIECES)) +
               8 * geom_norm(velocity(segment, (i + 0.5) / PIECES)) +
               5 * geom_norm(velocity(segment, (i + 0.5 + offset) / PIECES));
    return sum / (18 * PIECES);
}
