/* hull.h: the convex hull of points. */
#pragma once

#include "lib/geom/matrix.h"

#include <stddef.h>

/* Moves the hull's corners to the front of the array, in no useful order, and returns how many they are.
 * The points must be finite. */
size_t geom_keep_hull(geom_point *points, size_t count);
