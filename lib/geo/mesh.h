/* mesh.h: approximates a projection, treated as a black box, with an adaptive mesh. The plane is subdivided
 * on demand until each cell is smooth (a bicubic patch maps it to within a small fraction of a pixel),
 * hidden, or a sliver around a tear. A tear is a discontinuity: a cut such as the antimeridian, or the edge
 * of the projection's domain. */
#pragma once

#include "lib/base/arena.h"
#include "lib/geom/matrix.h"

typedef enum { GEO_X, GEO_Y } geo_direction;

typedef struct geo_cell geo_cell;
struct geo_cell {
    geom_box box;
    enum { GEO_UNSEEN, GEO_SPLIT, GEO_SMOOTH, GEO_HIDDEN, GEO_TORN } state;
    geo_direction split_along;
    bool is_all_smooth; /* Known of every cell below it. */
    bool is_trusted;    /* Its parent's samples survived a round trip, so skip that check. */
    bool is_thin;       /* Within a pixel of a tear. Never hidden, since map borders often run there. */
    double bow; /* Of a smooth cell: bounds how far, in pixels, a line across it strays from its chord. */
    union {
        geo_cell *halves;          /* Low, then high. */
        const geom_point *samples; /* Four rows of four. */
    };
};

/* Maps up to GEO_BATCH points in place, to NaN outside the domain. Only with `verify` must it find the
 * points for which a projection's formulas still give numbers, but wrong ones. */
typedef void geo_map_fn(void *user, geom_point *points, size_t count, bool verify);
enum { GEO_BATCH = 16 };

typedef struct { /* Set the first five fields, then call geo_mesh_begin(). */
    job_context *job;
    geo_map_fn *map;
    void *user;
    geom_box view;  /* What maps outside it may be hidden. */
    geom_box focus; /* About where the view's points come from. */

    arena memory;
    geom_box domain;
    geo_cell root;
    geo_cell *recent;
    size_t cell_count;
} geo_mesh;

/* Everything outside `domain` is hidden. Release `memory` afterwards. */
void geo_mesh_begin(geo_mesh *mesh, geom_box domain);

/* Settles the cell's state, if that is still to do, and returns the cell. After a failure all is hidden. */
geo_cell *geo_mesh_visit(geo_mesh *mesh, geo_cell *cell);
/* The undivided cell that holds a point. */
geo_cell *geo_mesh_find(geo_mesh *mesh, geom_point point);
/* Whether only smooth cells touch the box. */
bool geo_mesh_is_smooth(geo_mesh *mesh, geom_box box);

/* By the cell's patch if it is smooth, else exactly. NaN outside the domain. */
geom_point geo_mesh_map(const geo_mesh *mesh, const geo_cell *cell, geom_point point);
/* The affine map that fits best at a point. False if the point is hidden or the map is singular there. */
bool geo_mesh_tangent(geo_mesh *mesh, geom_point point, geom_matrix *out);

static inline double geo_coordinate(geom_point point, geo_direction direction) {
    return direction == GEO_X ? point.x : point.y;
}
static inline double geo_split_of(const geo_cell *cell) {
    return cell->split_along == GEO_X ? cell->halves[0].box.x1 : cell->halves[0].box.y1;
}
static inline bool geo_cell_holds(const geo_cell *cell, geom_point point) {
    return geom_box_contains(cell->box, (geom_box){point.x, point.y, point.x, point.y});
}
/* Where the line from `a` to `b` meets the cell's split; it lies exactly on the split. */
static inline geom_point geo_crossing(const geo_cell *cell, geom_point a, geom_point b) {
    double split = geo_split_of(cell), from = geo_coordinate(a, cell->split_along);
    geom_point p = geom_mix(a, b, (split - from) / (geo_coordinate(b, cell->split_along) - from));
    return cell->split_along == GEO_X ? (geom_point){split, p.y} : (geom_point){p.x, split};
}
