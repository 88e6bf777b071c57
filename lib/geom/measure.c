#include "lib/geom/measure.h"

#include "lib/geom/curve.h"

enum { CHORDS_PER_CURVE = 64 };

typedef struct {
    geom_segment segment;
    double start, length;
} stretch;

struct geom_ruler {
    stretch *stretches; /* Only segments that have a length. */
    size_t count;
    double length;
    geom_point origin;
};

double geom_path_length(const geom_path *path) {
    double length = 0;
    geom_segment segment;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &segment);)
        length += geom_segment_length(&segment);
    return length;
}

const geom_ruler *geom_ruler_create(arena *memory, const geom_path *path) {
    geom_ruler *ruler = ARENA_NEW(memory, geom_ruler);
    if (!ruler || !(ruler->stretches = arena_take(memory, path->verb_count, sizeof(stretch))))
        return NULL;
    if (path->point_count)
        ruler->origin = path->points[0];
    geom_segment segment;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &segment);) {
        double length = geom_segment_length(&segment);
        if (length > 0 && isfinite(ruler->length + length)) {
            ruler->stretches[ruler->count++] = (stretch){segment, ruler->length, length};
            ruler->length += length;
        }
    }
    return ruler;
}

double geom_ruler_length(const geom_ruler *ruler) {
    return ruler->length;
}

/* The t at which `fraction` of the segment's length is behind. */
static double parameter_at(const geom_segment *segment, double fraction) {
    if (segment->verb != GEOM_CUBIC || fraction == 0 || fraction == 1)
        return fraction;
    double reached[CHORDS_PER_CURVE + 1] = {0};
    geom_point previous = segment->from;
    for (int i = 1; i <= CHORDS_PER_CURVE; i++) {
        geom_point point = geom_segment_point(segment, (double)i / CHORDS_PER_CURVE);
        reached[i] = reached[i - 1] + geom_norm(geom_subtract(point, previous));
        previous = point;
    }
    double wanted = fraction * reached[CHORDS_PER_CURVE];
    int chord = 0;
    while (chord < CHORDS_PER_CURVE - 1 && reached[chord + 1] < wanted)
        chord++;
    double within = (wanted - reached[chord]) / (reached[chord + 1] - reached[chord]);
    return (chord + number_clamp(within, 0, 1)) / CHORDS_PER_CURVE;
}

void geom_ruler_locate(const geom_ruler *ruler, double distance, geom_point *point, geom_point *direction) {
    *point = ruler->origin;
    *direction = (geom_point){1, 0};
    if (!ruler->count)
        return;
    size_t low = 0, high = ruler->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(ruler->stretches[middle].start <= distance ? &low : &high) = middle;
    }
    const stretch *found = &ruler->stretches[low];
    double t = parameter_at(&found->segment, number_clamp((distance - found->start) / found->length, 0, 1));
    geom_point heading = geom_segment_direction(&found->segment, t);
    *point = geom_segment_point(&found->segment, t);
    if (isnormal(geom_norm(heading)))
        *direction = geom_times(heading, 1 / geom_norm(heading));
}
