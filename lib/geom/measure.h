/* measure.h: distance along a path (SVG 2 §9.6). */
#pragma once

#include "lib/geom/path.h"

double geom_path_length(const geom_path *path);

typedef struct geom_ruler geom_ruler;

/* A table for finding many positions on one path. NULL on failure. */
const geom_ruler *geom_ruler_create(arena *memory, const geom_path *path);
double geom_ruler_length(const geom_ruler *ruler);
/* The point and unit direction at `distance`, which is clamped to the path. */
void geom_ruler_locate(const geom_ruler *ruler, double distance, geom_point *point, geom_point *direction);
