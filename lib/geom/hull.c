#include "lib/geom/hull.h"

#include <stdlib.h>

static int compare_points(const void *first, const void *second) {
    const geom_point *p = first, *q = second;
    return p->x != q->x ? (p->x > q->x) - (p->x < q->x) : (p->y > q->y) - (p->y < q->y);
}

static int compare_backwards(const void *first, const void *second) {
    return compare_points(second, first);
}

static bool turns_left(geom_point a, geom_point b, geom_point c) {
    return geom_cross(geom_subtract(b, a), geom_subtract(c, a)) > 0;
}

/* Andrew's monotone chain, in place: one side of the hull ends up in front, the other points behind it. */
static size_t gather_chain(geom_point *points, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        geom_point next = points[i];
        while (kept >= 2 && !turns_left(points[kept - 2], points[kept - 1], next))
            kept--;
        points[i] = points[kept];
        points[kept++] = next;
    }
    return kept;
}

size_t geom_keep_hull(geom_point *points, size_t count) {
    if (count < 4)
        return count;
    qsort(points, count, sizeof *points, compare_points);
    size_t lower = gather_chain(points, count);
    /* The upper side runs back from the lower one's end to its start, so those two go with the rest. */
    geom_point start = points[0];
    points[0] = points[lower - 2];
    points[lower - 2] = start;
    geom_point *rest = points + lower - 2;
    qsort(rest, count - lower + 2, sizeof *points, compare_backwards);
    return lower - 2 + gather_chain(rest, count - lower + 2);
}
