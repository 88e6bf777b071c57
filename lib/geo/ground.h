/* ground.h: a CRS as PROJ knows it, and the files that tell GIS programs where a picture lies in it. */
#pragma once

#include "lib/base/vector.h"
#include "lib/geo/crs.h"
#include "lib/geo/proj.h"

typedef struct {
    proj_object *object; /* Lives as long as the session. */
    bool is_north_first;
    bool is_geographic;
    double unit; /* In radians or metres. */
} geo_ground;

/* Fails the job unless the CRS is known and has two axes. */
bool geo_find_ground(geo_proj *proj, const geo_crs *crs, geo_ground *out);

/* Writes a world file and GDAL's .aux.xml, each with a NUL after it. */
bool geo_georeference(job_context *job, const geo_crs *crs, geom_matrix user_to_pixel, geom_size pixels,
                      vector_bytes *world_file, vector_bytes *aux_xml);
