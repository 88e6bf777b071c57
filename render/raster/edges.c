#include "render/raster/edges.h"

static inline edge_point to_fixed(geom_point point, geom_point origin) {
    return (edge_point){(int32_t)((point.x - origin.x) * EDGES_UNIT + 0.5),
                        (int32_t)((point.y - origin.y) * EDGES_UNIT + 0.5)};
}

bool edges_from_polygons(edge_list *edges, const geom_polygons *polygons, pixel_area mask) {
    edges->points.count = edges->ends.count = 0;
    if (!VECTOR_RESERVE(polygons->job, &edges->points, polygons->points.count + polygons->ends.count) ||
        !VECTOR_RESERVE(polygons->job, &edges->ends, polygons->ends.count))
        return false;
    geom_point origin = {mask.x0, mask.y0};
    const geom_point *given = polygons->points.items;
    edge_point *points = edges->points.items;
    for (size_t polygon = 0, i = 0; polygon < polygons->ends.count; polygon++) {
        size_t first = edges->points.count, count = first, end = polygons->ends.items[polygon];
        edge_point last = points[count++] = to_fixed(given[end - 1], origin);
        for (; i < end; i++) {
            edge_point next = points[count] = to_fixed(given[i], origin);
            count += !edge_points_equal(last, next);
            last = next;
        }
        if (count - first > 3)
            edges->ends.items[edges->ends.count++] = (uint32_t)(edges->points.count = count);
    }
    return true;
}

void edges_release(edge_list *edges) {
    VECTOR_RELEASE(&edges->points);
    VECTOR_RELEASE(&edges->ends);
}
