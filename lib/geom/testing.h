/* testing.h: oracles for the tests of outlines. */
#pragma once

#include "lib/geom/path.h"

#include <string.h>

/* From 0 up to 1, and the same on every machine. */
static inline double testing_random(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + 1442695040888963407;
    return (double)(*state >> 11) * 0x1p-53;
}

static inline geom_point testing_random_point(uint64_t *state, double low, double high) {
    double x = testing_random(state), y = testing_random(state);
    return (geom_point){low + x * (high - low), low + y * (high - low)};
}

/* How often a closed polygon goes round `at`, clockwise when y points down. */
static inline int testing_winding(const geom_point *points, size_t count, geom_point at) {
    int winding = 0;
    for (size_t i = 0; i < count; i++) {
        geom_point from = points[i], to = points[(i + 1) % count];
        if ((from.y <= at.y) != (to.y <= at.y) &&
            from.x + (to.x - from.x) * (at.y - from.y) / (to.y - from.y) > at.x)
            winding += to.y > from.y ? 1 : -1;
    }
    return winding;
}

/* The same for a path of closed polygons. */
static inline int testing_path_winding(const geom_builder *polygons, geom_point at) {
    int winding = 0;
    for (size_t i = 0, first = 0, end = 0; i < polygons->verbs.count; i++) {
        if ((polygons->verbs.items[i] & GEOM_VERB_MASK) != GEOM_CLOSE) {
            end++;
            continue;
        }
        winding += testing_winding(polygons->points.items + first, end - first, at);
        first = end;
    }
    return winding;
}

static inline geom_path testing_parse(geom_builder *builder, const char *data) {
    geom_builder_clear(builder);
    geom_parse_path(builder, &(scan_cursor){data, data + strlen(data)});
    return geom_builder_view(builder);
}
