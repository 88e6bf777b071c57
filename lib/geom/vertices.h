/* vertices.h: where markers go on a path, and which way they point (SVG 2 §13.7.4). */
#pragma once

#include "lib/geom/path.h"

typedef struct {
    geom_point at;
    geom_point arriving, leaving; /* Zero where an open subpath starts or ends. */
} geom_vertex;
typedef VECTOR(geom_vertex) geom_vertices;

/* Appends the vertices that the author wrote. False without memory. */
bool geom_find_vertices(job_context *job, const geom_path *path, geom_vertices *out);

/* The direction halfway between arriving and leaving, in degrees. */
double geom_vertex_angle(const geom_vertex *vertex);
