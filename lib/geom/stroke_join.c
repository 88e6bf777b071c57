#include "lib/geom/stroke_join.h"

enum { ARC_JOIN_CHORDS = 32 };

typedef struct {
    geom_point vertex;
    geom_point before, after; /* The directions of travel. */
    double sine, cosine;      /* Of the turn; the sine is not negative. */
    int outer;                /* The side on the outside of the turn. */
} corner;

/* The points strictly between two offsets from `centre`, up to half a turn apart. */
static void add_arc(geom_stroker *stroker, int side, geom_point centre, geom_point from, geom_point to) {
    double cosine = stroker->step.x, sine = side ? -stroker->step.y : stroker->step.y;
    double near_enough = cosine * stroker->radius * stroker->radius;
    for (double turned = 0; turned < M_PI && geom_dot(from, to) < near_enough; turned += stroker->step.y) {
        from = (geom_point){from.x * cosine - from.y * sine, from.x * sine + from.y * cosine};
        stroke_push(stroker, side, geom_add(centre, from));
    }
}

void stroke_add_cap(geom_stroker *stroker, geom_point centre, geom_point direction) {
    geom_point left = stroke_offset(stroker, direction, 0), ahead = geom_times(direction, stroker->radius);
    switch (stroker->pen.cap) {
    case GEOM_CAP_BUTT: break;
    case GEOM_CAP_ROUND:
        add_arc(stroker, 0, centre, left, ahead);
        stroke_push(stroker, 0, geom_add(centre, ahead));
        add_arc(stroker, 0, centre, ahead, geom_times(left, -1));
        break;
    case GEOM_CAP_SQUARE:
        stroke_push(stroker, 0, geom_add(centre, geom_add(ahead, left)));
        stroke_push(stroker, 0, geom_add(centre, geom_subtract(ahead, left)));
        break;
    }
}

/* Where one side's two edges meet, if they are taken as lines. */
static inline geom_point miter_point(const geom_stroker *stroker, const corner *turn, int side) {
    geom_point bisector = geom_times(geom_add(turn->before, turn->after), 1 / (1 + turn->cosine));
    return geom_add(turn->vertex, stroke_offset(stroker, bisector, side));
}

static inline geom_point edge_point(const geom_stroker *stroker, const corner *turn, geom_point direction,
                                    int side) {
    return geom_add(turn->vertex, stroke_offset(stroker, direction, side));
}

/* Between long enough lines, the edges stop where they cross. Otherwise they detour by the vertex, which
 * covers the inside of the corner twice but is right however short the segments are. */
static void add_inner_join(geom_stroker *stroker, const corner *turn, geom_stroke_end *next) {
    int side = !turn->outer;
    double radius = stroker->radius, reach = radius * turn->sine;
    double cut = turn->cosine > -0.999999 ? reach / (1 + turn->cosine) : INFINITY;
    reach = number_max(reach, cut);
    if (reach <= number_min(stroker->last.straight[side], next->straight[side])) {
        stroker->sides[side].items[stroker->sides[side].count - 1] = miter_point(stroker, turn, side);
        stroker->last.straight[side] -= cut;
        next->straight[side] -= cut;
        return;
    }
    stroke_push(stroker, side, turn->vertex);
    stroke_push(stroker, side, edge_point(stroker, turn, next->direction, side));
}

/* The miter, cut off square at the miter limit. */
static void add_clipped_miter(geom_stroker *stroker, const corner *turn) {
    double half_sine = sqrt((1 - turn->cosine) / 2), half_cosine = sqrt(number_max(1 + turn->cosine, 0) / 2);
    double length = stroker->radius * (stroker->pen.miter_limit - half_cosine) / half_sine;
    int side = turn->outer;
    stroke_push(stroker, side,
                geom_add(edge_point(stroker, turn, turn->before, side), geom_times(turn->before, length)));
    stroke_push(stroker, side,
                geom_add(edge_point(stroker, turn, turn->after, side), geom_times(turn->after, -length)));
}

typedef struct { /* An outer edge, continued past the corner at a constant curvature. */
    geom_point start, direction;
    double curvature;
} edge_arc;

static geom_point arc_point(const edge_arc *arc, double distance) {
    double angle = arc->curvature * distance;
    geom_point normal = {-arc->direction.y, arc->direction.x};
    return geom_add(arc->start,
                    geom_add(geom_times(arc->direction, sin(angle) / arc->curvature),
                             geom_times(normal, 2 * sin(angle / 2) * sin(angle / 2) / arc->curvature)));
}

static geom_point arc_centre(const edge_arc *arc) {
    return geom_add(arc->start,
                    geom_times((geom_point){-arc->direction.y, arc->direction.x}, 1 / arc->curvature));
}

static double arc_distance_to(const edge_arc *arc, geom_point point) {
    geom_point chord = geom_subtract(point, arc->start);
    return 2 * atan2(fabs(geom_cross(arc->direction, chord)), geom_dot(arc->direction, chord)) /
           fabs(arc->curvature);
}

/* The crossing that the two arcs reach first; false if their circles have none. */
static bool find_crossing(const edge_arc arcs[2], geom_point *out) {
    geom_point centre = arc_centre(&arcs[0]), between = geom_subtract(arc_centre(&arcs[1]), centre);
    double apart = geom_norm(between), first = 1 / arcs[0].curvature, second = 1 / arcs[1].curvature;
    double along = (apart + (first - second) * (first + second) / apart) / 2;
    double across = sqrt((first - along) * (first + along)), nearest = INFINITY;
    for (int sign = -1; sign <= 1; sign += 2) {
        geom_point offset = geom_add(geom_times(between, along),
                                     geom_times((geom_point){-between.y, between.x}, sign * across));
        geom_point point = geom_add(centre, geom_times(offset, 1 / apart));
        double distance = arc_distance_to(&arcs[0], point) + arc_distance_to(&arcs[1], point);
        if (distance < nearest) {
            nearest = distance;
            *out = point;
        }
    }
    return nearest < INFINITY;
}

/* Circles that miss each other have their radii moved by equal amounts until they touch: both grow, or if
 * one holds the other, they approach. */
static bool make_arcs_meet(edge_arc arcs[2], double most_change, geom_point *tip) {
    if (find_crossing(arcs, tip))
        return true;
    double radii[] = {1 / fabs(arcs[0].curvature), 1 / fabs(arcs[1].curvature)}, gains[] = {1, 1};
    if (geom_norm(geom_subtract(arc_centre(&arcs[0]), arc_centre(&arcs[1]))) < fabs(radii[0] - radii[1])) {
        gains[radii[1] > radii[0]] = -1;
        most_change = fabs(radii[0] - radii[1]) / 2;
    }
    edge_arc moved[] = {arcs[0], arcs[1]};
    bool found = false;
    for (double low = 0, high = most_change; high - low > most_change * 1e-11;) {
        double change = (low + high) / 2;
        for (int i = 0; i < 2; i++)
            moved[i].curvature = copysign(1 / (radii[i] + gains[i] * change), moved[i].curvature);
        bool meets = find_crossing(moved, tip);
        if (meets) {
            arcs[0] = moved[0];
            arcs[1] = moved[1];
            found = true;
        }
        *(meets ? &high : &low) = change;
    }
    return found;
}

/* Follows the arcs to their tip and back, as far as they stay within the miter limit. */
static void add_arc_tip(geom_stroker *stroker, const corner *turn, const edge_arc arcs[2], geom_point tip) {
    geom_point axis = geom_subtract(tip, turn->vertex), previous = arcs[0].start;
    double limit = stroker->pen.miter_limit * stroker->radius * geom_norm(axis);
    double lengths[] = {arc_distance_to(&arcs[0], tip), arc_distance_to(&arcs[1], tip)};
    for (int i = 1; i <= 2 * ARC_JOIN_CHORDS; i++) {
        int back = i > ARC_JOIN_CHORDS, step = back ? 2 * ARC_JOIN_CHORDS - i : i;
        geom_point point = arc_point(&arcs[back], lengths[back] * step / ARC_JOIN_CHORDS);
        double was_past = geom_dot(geom_subtract(previous, turn->vertex), axis) - limit;
        double is_past = geom_dot(geom_subtract(point, turn->vertex), axis) - limit;
        if ((was_past > 0) != (is_past > 0))
            stroke_push(stroker, turn->outer, geom_mix(previous, point, was_past / (was_past - is_past)));
        if (is_past <= 0)
            stroke_push(stroker, turn->outer, point);
        previous = point;
    }
}

/* False where the specification falls back on a round join. */
static bool add_arcs_join(geom_stroker *stroker, const corner *turn, const geom_stroke_end *next) {
    const geom_stroke_end *ends[] = {&stroker->last, next};
    double radius = stroker->radius, longest = 1e6 * radius; /* The radius that stands for a line. */
    edge_arc arcs[2];
    for (int i = 0; i < 2; i++) {
        if (!(fabs(ends[i]->curvature) * radius < 1))
            return false;
        double curvature = ends[i]->curvature / (1 + (turn->outer ? -radius : radius) * ends[i]->curvature);
        curvature = copysign(number_max(fabs(curvature), 1 / longest), curvature);
        arcs[i] = (edge_arc){edge_point(stroker, turn, ends[i]->direction, turn->outer),
                             geom_times(ends[i]->direction, i ? -1 : 1), i ? -curvature : curvature};
    }
    geom_point tip = turn->vertex;
    if (!make_arcs_meet(arcs, longest, &tip))
        return false;
    add_arc_tip(stroker, turn, arcs, tip);
    return true;
}

static void add_outer_join(geom_stroker *stroker, const corner *turn, const geom_stroke_end *next,
                           geom_join join) {
    int side = turn->outer;
    if (join == GEOM_JOIN_ARCS && stroker->last.curvature == 0 && next->curvature == 0)
        join = GEOM_JOIN_MITER_CLIP;
    /* A miter that stands out by less than the tolerance serves for any join, with the fewest points. */
    double limit = 1 + stroker->tolerance / (4 * stroker->radius);
    if (join == GEOM_JOIN_MITER || join == GEOM_JOIN_MITER_CLIP)
        limit = stroker->pen.miter_limit;
    if ((1 + turn->cosine) * limit * limit >= 2) {
        if (stroker->last.straight[side] > 0)
            stroker->sides[side].count--;
        stroke_push(stroker, side, miter_point(stroker, turn, side));
        if (next->straight[side] > 0)
            return;
    } else if (join == GEOM_JOIN_MITER_CLIP) {
        add_clipped_miter(stroker, turn);
    } else if (join == GEOM_JOIN_ROUND || (join == GEOM_JOIN_ARCS && !add_arcs_join(stroker, turn, next))) {
        add_arc(stroker, side, turn->vertex, stroke_offset(stroker, turn->before, side),
                stroke_offset(stroker, turn->after, side));
    }
    stroke_push(stroker, side, edge_point(stroker, turn, turn->after, side));
}

void stroke_add_join(geom_stroker *stroker, geom_stroke_end *next, geom_join join) {
    geom_point before = stroker->last.direction, after = next->direction;
    double sine = geom_cross(before, after);
    corner turn = {stroker->current, before, after, fabs(sine), geom_dot(before, after), sine < 0};
    if (turn.cosine > 0.999 && turn.sine * stroker->radius < stroker->tolerance / 8)
        return;
    add_inner_join(stroker, &turn, next);
    add_outer_join(stroker, &turn, next, join);
}
