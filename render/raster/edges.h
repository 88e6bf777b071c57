/* edges.h: an outline as the rasterizer takes it: chains of edges, in fixed point from the mask's corner. */
#pragma once

#include "lib/geom/clip.h"
#include "lib/scene/pixels.h"

enum {
    EDGES_SHIFT = 8, /* Points are rounded to 1/256 of a pixel, as in cairo. */
    EDGES_UNIT = 1 << EDGES_SHIFT,
    EDGES_LONGEST_SIDE = 4096, /* Of a mask, in pixels. A coordinate then has 20 bits. */
};

typedef struct {
    int32_t x, y;
} edge_point;

/* Edge i leads from point i to point i + 1, unless point i ends its chain. Zero is an empty list. */
typedef struct {
    VECTOR(edge_point) points;
    VECTOR(uint32_t) ends; /* For each chain, the index after its last point. */
} edge_list;

/* Replaces the list with one closed chain for each polygon that keeps three corners or more. `mask` holds
 * them all. */
bool edges_from_polygons(edge_list *edges, const geom_polygons *polygons, pixel_area mask);
void edges_release(edge_list *edges);

static inline bool edge_points_equal(edge_point a, edge_point b) {
    return ((a.x ^ b.x) | (a.y ^ b.y)) == 0;
}
