/* definition.h: hands a CRS that the metadata defines in full to PROJ, as PROJJSON. */
#pragma once

#include "lib/geo/crs.h"
#include "lib/geo/proj.h"

/* The registered object, kept by the session; NULL, with the job still well, if PROJ does not know it. */
proj_object *geo_look_up(geo_proj *proj, const geo_identity *identity, proj_category category);

/* The CRS by its code, or else by its definition. NULL, with the job failed at `place`, if neither works. */
proj_object *geo_define(geo_proj *proj, const geo_system *system, job_place place);
