/* degrees.h: what follows from a CRS being in latitude and longitude: poles, and the seam at 180 degrees. */
#pragma once

#include "lib/geo/crs.h"

/* Warns if the middle of `shown`, on the CRS's ground, lies beyond a pole. */
void geo_check_latitude(job_context *job, const geo_crs *crs, geom_box shown);

/* If `shown` runs past 180 degrees and is no wider than the globe: the step on the ground, one full turn,
 * that brings the places beyond that seam into it. Else zero. */
geom_point geo_step_over_seam(job_context *job, const geo_crs *crs, geom_box shown);
