/* units.h: units of measure, for the axes and parameters of a CRS. */
#pragma once

#include "lib/geo/crs.h"
#include "lib/geo/proj.h"

typedef enum { GEO_LENGTH, GEO_ANGLE, GEO_SCALE } geo_dimension;

typedef struct {
    geo_dimension dimension;
    const char *name;
    double size;         /* In metres, in radians, or 1. */
    bool is_sexagesimal; /* Written DDD.MMSS. */
} geo_unit;

/* The metre, the degree or unity. */
geo_unit geo_usual_unit(geo_dimension dimension);
/* By its code or its name; the usual one of `dimension` if it has neither. False if it is unknown. */
bool geo_find_unit(geo_proj *proj, const geo_identity *identity, geo_dimension dimension, geo_unit *out);
/* What a projection's parameter measures, for where it names no unit. */
geo_dimension geo_parameter_dimension(const geo_identity *parameter);
/* A value in `unit`, as a plain number of that unit's `size`. */
double geo_plain_value(double value, geo_unit unit);
