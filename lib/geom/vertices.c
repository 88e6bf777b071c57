#include "lib/geom/vertices.h"

#include "lib/geom/curve.h"

static bool is_zero(geom_point direction) {
    return direction.x == 0 && direction.y == 0;
}

/* A segment without length points the way of the one before, or else the one after (SVG 2 §9.4). */
static void finish_subpath(geom_vertex *vertices, size_t count, bool is_closed) {
    geom_point known = {0};
    for (size_t i = 1; i < count && is_zero(known); i++)
        known = vertices[i - 1].leaving;
    for (size_t i = 1; i < count; i++) {
        if (is_zero(vertices[i].arriving))
            vertices[i - 1].leaving = vertices[i].arriving = known;
        known = vertices[i].arriving;
    }
    if (is_closed && count > 1) {
        vertices[0].arriving = vertices[count - 1].arriving;
        vertices[count - 1].leaving = vertices[0].leaving;
    }
}

bool geom_find_vertices(job_context *job, const geom_path *path, geom_vertices *out) {
    if (path->verb_count == 0 || !VECTOR_RESERVE(job, out, path->verb_count))
        return path->verb_count == 0;
    size_t first = out->count; /* Of the subpath. */
    bool start_is_implied = false;
    geom_point arriving = {0};
    geom_segment segment;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &segment);) {
        if (segment.verb == GEOM_MOVE) {
            first = out->count;
            start_is_implied = !segment.ends_at_vertex;
            out->items[out->count++] = (geom_vertex){.at = segment.to};
        } else {
            geom_vertex *last = &out->items[out->count - 1];
            geom_point direction = geom_segment_direction(&segment, 1);
            if (is_zero(last->leaving))
                last->leaving = geom_segment_direction(&segment, 0);
            if (!is_zero(direction))
                arriving = direction;
            if (segment.ends_at_vertex) {
                out->items[out->count++] = (geom_vertex){.at = segment.to, .arriving = arriving};
                arriving = (geom_point){0};
            }
        }
        if (walk.verb < path->verb_count && (path->verbs[walk.verb] & GEOM_VERB_MASK) != GEOM_MOVE)
            continue;
        finish_subpath(out->items + first, out->count - first, segment.verb == GEOM_CLOSE);
        if (start_is_implied) /* After Z, the start duplicates the closing vertex; drop it. */
            memmove(out->items + first, out->items + first + 1, (--out->count - first) * sizeof *out->items);
    }
    return true;
}

double geom_vertex_angle(const geom_vertex *vertex) {
    geom_point in = is_zero(vertex->arriving) ? vertex->leaving : vertex->arriving;
    geom_point out = is_zero(vertex->leaving) ? in : vertex->leaving;
    double from = number_degrees(atan2(in.y, in.x)), to = number_degrees(atan2(out.y, out.x));
    return (from + to + (fabs(from - to) > 180 ? 360 : 0)) / 2;
}
