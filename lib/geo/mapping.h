/* mapping.h: the exact mapping, through PROJ, between a map's ground and the pixels of a base map. */
#pragma once

#include "lib/geo/ground.h"
#include "lib/geo/mesh.h"

typedef struct geo_mapping {
    geo_proj proj;
    proj_object *operation;
    geo_ground map, base;
    geom_matrix base_to_pixel, pixel_to_base;
    geom_size pixels;
    geom_point middle, seam_step; /* On the base's ground; see geo_step_over_seam(). */
    geom_box focus;               /* Around the ground that the pixels show; no box if none was found. */
    geom_matrix ground_to_draft;  /* Affine approximation at a typical visible point. */
} geo_mapping;

/* `base_to_pixel`, `pixel_to_base` and `pixels` must be set. Close `proj`, whatever this returns. */
bool geo_mapping_open(geo_mapping *mapping, job_context *job, const geo_crs *map_crs,
                      const geo_crs *base_crs);

/* Each takes the mapping as its `user`. */
geo_map_fn geo_mapping_to_pixels, geo_mapping_to_draft;

/* A box that holds all of the map's ground. */
geom_box geo_mapping_limits(const geo_mapping *mapping);
/* The step on the map's ground that goes once round the globe; zero unless it is geographic. */
geom_point geo_mapping_period(const geo_mapping *mapping);
