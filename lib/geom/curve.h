/* curve.h: evaluates and flattens one segment of a path. */
#pragma once

#include "lib/geom/path.h"

geom_point geom_segment_point(const geom_segment *segment, double t);
/* The direction of travel, not normalised; it looks past control points that lie on an end.
 * Zero only if the segment is a point. */
geom_point geom_segment_direction(const geom_segment *segment, double t);
/* How many equal steps of t keep the chords within `tolerance` of the segment: from 1 to `most`. */
int geom_segment_steps(const geom_segment *segment, double tolerance, int most);
double geom_segment_length(const geom_segment *segment);
