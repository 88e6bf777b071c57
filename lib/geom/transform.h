/* transform.h: transform lists (CSS Transforms 1 and 2), for the attribute, the property and the API. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/scan.h"
#include "lib/geom/matrix.h"

typedef enum {                   /* What `values` holds; angles are in degrees. */
               GEOM_MATRIX,      /* a b c d e f */
               GEOM_TRANSLATE,   /* x y z, then the percentages of the reference box to add to x and y */
               GEOM_SCALE,       /* x y z */
               GEOM_ROTATE,      /* angle cx cy */
               GEOM_SKEW_X,      /* angle */
               GEOM_SKEW_Y,      /* angle */
               GEOM_SKEW,        /* x-angle y-angle */
               GEOM_ROTATE_3D,   /* angle x y z */
               GEOM_PERSPECTIVE, /* distance; 0 for none */
               GEOM_MATRIX_3D,   /* sixteen, as in matrix3d() */
} geom_transform_kind;

typedef struct {
    geom_transform_kind kind;
    double values[16];
} geom_transform;

typedef struct {
    const geom_transform *items;
    size_t count;
} geom_transform_list;

typedef struct { /* In the order of matrix3d(): column by column. */
    double m[16];
} geom_matrix4;

/* Parses the `transform` attribute's grammar, "none" and matrix3d() included. False if the text is
 * invalid or memory ran out. */
bool geom_parse_transforms(arena *memory, scan_cursor text, geom_transform_list *out);

/* `box` is what percentages measure. */
geom_matrix4 geom_transform_matrix4(const geom_transform *transform, geom_size box);
geom_matrix4 geom_transforms_matrix4(geom_transform_list list, geom_size box);
/* Applies `first`, then `second`. */
geom_matrix4 geom_then4(const geom_matrix4 *first, const geom_matrix4 *second);
geom_matrix4 geom_matrix4_of(geom_matrix m);
bool geom_matrix4_is_2d(const geom_matrix4 *matrix);
/* Drops depth and perspective, as browsers do for SVG elements. */
geom_matrix geom_flatten(const geom_matrix4 *matrix);
/* Whether flattening loses a perspective that would have moved points of the plane z = 0. */
bool geom_has_perspective(const geom_matrix4 *matrix);

/* Whether any function of the list leaves the plane. */
bool geom_transforms_are_3d(geom_transform_list list);
/* The flattened product, with a short cut for lists that stay in the plane. */
geom_matrix geom_transforms_matrix(geom_transform_list list, geom_size box);
