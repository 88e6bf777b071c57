/* matrix.h: points, boxes and affine maps, all in doubles and passed by value. */
#pragma once

#include "lib/base/number.h"

#include <stdbool.h>

typedef struct {
    double x, y;
} geom_point;
typedef struct {
    double width, height;
} geom_size;
typedef struct { /* As attributes give it. */
    double x, y, width, height;
} geom_rect;
typedef struct { /* An extent. It may be a line or a point; with x0 > x1 it holds nothing. */
    double x0, y0, x1, y1;
} geom_box;
typedef struct { /* As in SVG's matrix(a b c d e f). */
    double a, b, c, d, e, f;
} geom_matrix;

#define GEOM_NO_BOX ((geom_box){INFINITY, INFINITY, -INFINITY, -INFINITY})
#define GEOM_IDENTITY ((geom_matrix){1, 0, 0, 1, 0, 0})

static inline geom_point geom_add(geom_point p, geom_point q) {
    return (geom_point){p.x + q.x, p.y + q.y};
}
static inline geom_point geom_subtract(geom_point p, geom_point q) {
    return (geom_point){p.x - q.x, p.y - q.y};
}
static inline geom_point geom_times(geom_point p, double factor) {
    return (geom_point){p.x * factor, p.y * factor};
}
static inline geom_point geom_mix(geom_point p, geom_point q, double t) {
    return (geom_point){p.x + (q.x - p.x) * t, p.y + (q.y - p.y) * t};
}
static inline double geom_dot(geom_point p, geom_point q) {
    return p.x * q.x + p.y * q.y;
}
static inline double geom_cross(geom_point p, geom_point q) {
    return p.x * q.y - p.y * q.x;
}
static inline double geom_norm(geom_point p) {
    return sqrt(geom_dot(p, p));
}
static inline bool geom_same_point(geom_point p, geom_point q) {
    return p.x == q.x && p.y == q.y;
}

/* `index` runs from 0 to 3. */
static inline geom_point geom_box_corner(geom_box box, int index) {
    return (geom_point){index & 1 ? box.x1 : box.x0, index & 2 ? box.y1 : box.y0};
}
static inline geom_box geom_box_of(geom_rect r) {
    return (geom_box){r.x, r.y, r.x + r.width, r.y + r.height};
}
/* Whether the box holds at least a point. */
static inline bool geom_box_exists(geom_box box) {
    return box.x0 <= box.x1 && box.y0 <= box.y1;
}
static inline bool geom_box_has_area(geom_box box) {
    return box.x0 < box.x1 && box.y0 < box.y1;
}
/* No box becomes (0, 0, 0, 0). */
static inline geom_rect geom_rect_of(geom_box box) {
    return geom_box_exists(box) ? (geom_rect){box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0}
                                : (geom_rect){0};
}
static inline geom_box geom_box_union(geom_box a, geom_box b) {
    return (geom_box){number_min(b.x0, a.x0), number_min(b.y0, a.y0), number_max(b.x1, a.x1),
                      number_max(b.y1, a.y1)};
}
static inline geom_box geom_box_include(geom_box box, geom_point p) {
    return geom_box_union(box, (geom_box){p.x, p.y, p.x, p.y});
}
static inline geom_box geom_box_intersect(geom_box a, geom_box b) {
    geom_box both = {number_max(b.x0, a.x0), number_max(b.y0, a.y0), number_min(b.x1, a.x1),
                     number_min(b.y1, a.y1)};
    return geom_box_exists(both) ? both : GEOM_NO_BOX;
}
static inline geom_box geom_box_grow(geom_box box, double dx, double dy) {
    return geom_box_exists(box) ? (geom_box){box.x0 - dx, box.y0 - dy, box.x1 + dx, box.y1 + dy} : box;
}
static inline bool geom_boxes_touch(geom_box a, geom_box b) {
    return a.y0 <= b.y1 && b.y0 <= a.y1 && a.x0 <= b.x1 && b.x0 <= a.x1;
}
static inline bool geom_box_contains(geom_box outer, geom_box inner) {
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 && outer.y1 >= inner.y1;
}

static inline geom_matrix geom_translation(double dx, double dy) {
    return (geom_matrix){1, 0, 0, 1, dx, dy};
}
static inline geom_matrix geom_scaling(double sx, double sy) {
    return (geom_matrix){sx, 0, 0, sy, 0, 0};
}
/* Maps the unit square to `r`: objectBoundingBox units (SVG 2 §8.11). */
static inline geom_matrix geom_unit_square_to(geom_rect r) {
    return (geom_matrix){r.width, 0, 0, r.height, r.x, r.y};
}
/* Exact at multiples of 90 degrees. */
geom_matrix geom_rotation(double degrees);

/* Applies `first`, then `second`. */
static inline geom_matrix geom_then(geom_matrix first, geom_matrix second) {
    return (geom_matrix){second.a * first.a + second.c * first.b,
                         second.b * first.a + second.d * first.b,
                         second.a * first.c + second.c * first.d,
                         second.b * first.c + second.d * first.d,
                         second.a * first.e + second.c * first.f + second.e,
                         second.b * first.e + second.d * first.f + second.f};
}
static inline geom_matrix geom_then_translate(geom_matrix m, double dx, double dy) {
    return (geom_matrix){m.a, m.b, m.c, m.d, m.e + dx, m.f + dy};
}
static inline geom_matrix geom_linear_part(geom_matrix m) {
    return (geom_matrix){m.a, m.b, m.c, m.d, 0, 0};
}
static inline geom_point geom_apply(geom_matrix m, geom_point p) {
    return (geom_point){m.a * p.x + m.c * p.y + m.e, m.b * p.x + m.d * p.y + m.f};
}
static inline geom_point geom_apply_to_vector(geom_matrix m, geom_point v) {
    return (geom_point){m.a * v.x + m.c * v.y, m.b * v.x + m.d * v.y};
}
static inline double geom_determinant(geom_matrix m) {
    return m.a * m.d - m.b * m.c;
}
static inline bool geom_is_identity(geom_matrix m) {
    return m.a == 1 && m.b == 0 && m.c == 0 && m.d == 1 && m.e == 0 && m.f == 0;
}
/* Whether upright rectangles stay upright rectangles. */
static inline bool geom_keeps_axes(geom_matrix m) {
    return (m.b == 0 && m.c == 0) || (m.a == 0 && m.d == 0);
}
bool geom_is_finite(geom_matrix m);
/* False if the matrix is singular, or it or its inverse is not finite. */
bool geom_invert(geom_matrix m, geom_matrix *out);
/* The most and the least that the matrix stretches any vector. */
double geom_largest_scale(geom_matrix m);
double geom_smallest_scale(geom_matrix m);
/* The box around the mapped box. */
geom_box geom_apply_to_box(geom_matrix m, geom_box box);
